;;; R6RS: ports.

(define-module (rnrs io ports)
  #:use-module (ice-9 binary-ports)
  #:use-module ((ice-9 textual-ports) #:prefix plain:)
  #:use-module ((libscheme core)
                #:select (%take-output-bytes output-port-buffer-mode port-has-port-position?
                          port-has-set-port-position!? (bytevector->string . decode)))
  #:use-module (rnrs io ports conditions)
  #:use-module (rnrs io ports transcoders)
  #:export (file-options buffer-mode buffer-mode? eol-style error-handling-mode
            port-position set-port-position! port-eof? flush-output-port
            open-file-input-port open-file-output-port open-file-input/output-port
            open-string-input-port open-string-output-port make-custom-textual-output-port
            call-with-bytevector-output-port call-with-string-output-port
            standard-input-port standard-output-port standard-error-port
            get-char lookahead-char get-line get-string-all get-string-n get-datum
            put-char put-string put-datum)
  #:re-export (eof-object eof-object? port? input-port? output-port? close-port call-with-port
               current-input-port current-output-port current-error-port
               output-port-buffer-mode port-has-port-position? port-has-set-port-position!?
               get-u8 lookahead-u8 get-bytevector-n get-bytevector-n! get-bytevector-some
               get-bytevector-all get-string-n! put-u8 put-bytevector
               open-bytevector-input-port open-bytevector-output-port
               make-custom-binary-input-port make-custom-binary-output-port
               make-custom-binary-input/output-port

               latin-1-codec utf-8-codec utf-16-codec native-eol-style native-transcoder
               make-transcoder transcoder-codec transcoder-eol-style
               transcoder-error-handling-mode string->bytevector bytevector->string
               binary-port? textual-port? port-transcoder transcoded-port

               &i/o make-i/o-error i/o-error?
               &i/o-read make-i/o-read-error i/o-read-error?
               &i/o-write make-i/o-write-error i/o-write-error?
               &i/o-invalid-position make-i/o-invalid-position-error i/o-invalid-position-error?
               i/o-error-position
               &i/o-filename make-i/o-filename-error i/o-filename-error? i/o-error-filename
               &i/o-file-protection make-i/o-file-protection-error i/o-file-protection-error?
               &i/o-file-is-read-only make-i/o-file-is-read-only-error
               i/o-file-is-read-only-error?
               &i/o-file-already-exists make-i/o-file-already-exists-error
               i/o-file-already-exists-error?
               &i/o-file-does-not-exist make-i/o-file-does-not-exist-error
               i/o-file-does-not-exist-error?
               &i/o-port make-i/o-port-error i/o-port-error? i/o-error-port
               &i/o-decoding make-i/o-decoding-error i/o-decoding-error?
               &i/o-encoding make-i/o-encoding-error i/o-encoding-error? i/o-encoding-error-char))

;; Define KEYWORD as a macro that quotes a symbol, which must be one of the CHOICES.
(define-syntax-rule (define-choice keyword choice ...)
  (define-syntax keyword
    (lambda (form)
      (syntax-case form ()
        ((_ name) (memq (syntax->datum #'name) '(choice ...)) #''name)))))

(define-choice buffer-mode none line block)
(define-choice eol-style lf cr crlf nel crnel ls none)
(define-choice error-handling-mode ignore raise replace)
(define-choice file-option no-create no-fail no-truncate)

(define-syntax-rule (file-options name ...)
  (list (file-option name) ...))

(define (buffer-mode? object)
  "Return true if OBJECT is a symbol that `buffer-mode' accepts."
  (and (memq object '(none line block)) #t))

(define (port-position port)
  "Return the position of PORT, in bytes."
  (seek port 0 SEEK_CUR))

(define (set-port-position! port position)
  "Move PORT to POSITION, in bytes."
  (seek port position SEEK_SET))

(define (port-eof? port)
  "Return true if PORT has no more input."
  (eof-object? (lookahead-u8 port)))

(define (flush-output-port port)
  "Send on the buffered output of PORT."
  (force-output port))

(define (open-with filename flags mode transcoder)
  (let ((port (with-file-conditions filename (lambda () (open filename flags)))))
    (setvbuf port mode)
    (set-port-encoding! port (latin-1-codec))
    (if transcoder (use-transcoder! port transcoder) port)))

(define (creation-flags options)
  (logior (cond ((memq 'no-create options) 0)
                ((memq 'no-fail options) O_CREAT)
                (else (logior O_CREAT O_EXCL)))
          (if (memq 'no-truncate options) 0 O_TRUNC)))

(define* (open-file-input-port filename #:optional (options '()) (mode 'block) transcoder)
  "Return a port that reads FILENAME: a binary one, or a textual one through TRANSCODER."
  (open-with filename O_RDONLY mode transcoder))

(define* (open-file-output-port filename #:optional (options '()) (mode 'block) transcoder)
  "Return a port that writes FILENAME, which must be new unless OPTIONS say otherwise."
  (open-with filename (logior O_WRONLY (creation-flags options)) mode transcoder))

(define* (open-file-input/output-port filename #:optional (options '()) (mode 'block) transcoder)
  "As `open-file-output-port', for a port that also reads."
  (open-with filename (logior O_RDWR (creation-flags options)) mode transcoder))

(define (open-string-input-port string)
  "Return a port that reads STRING."
  (open-input-string string))

(define (open-string-output-port)
  "Return a port, and a thunk that removes and returns the text written to it so far."
  (let ((port (open-output-string)))
    (values port (lambda () (decode (%take-output-bytes port) "UTF-8" 'substitute)))))

(define (call-with-string-output-port proc)
  "Call PROC with a new port, and return what it writes there as a string."
  (call-with-values open-string-output-port
    (lambda (port take) (proc port) (take))))

(define* (call-with-bytevector-output-port proc #:optional transcoder)
  "Call PROC with a new port, and return what it writes there as a bytevector."
  (call-with-values (lambda () (open-bytevector-output-port transcoder))
    (lambda (port take)
      (call-with-port port proc)
      (take))))

(define (make-custom-textual-output-port id write! get-position set-position! close)
  "Return a port that calls WRITE! with a string, a start and a count, and is told how many
characters were taken."
  (define (write-all string)
    (let more ((start 0))
      (when (< start (string-length string))
        (more (+ start (write! string start (- (string-length string) start)))))))
  (let ((port (make-soft-port (vector #f write-all #f #f close) "w")))
    (set-port-encoding! port (utf-8-codec))
    port))

(define (standard-input-port)
  "Return a new binary port on the standard input."
  (dup->port 0 "rb"))

(define (standard-output-port)
  "Return a new binary port on the standard output."
  (dup->port 1 "wb"))

(define (standard-error-port)
  "Return a new binary port on the standard error."
  (dup->port 2 "wb"))

(define-syntax-rule (reading port expression)
  (with-port-conditions port make-i/o-read-error (lambda () expression)))

(define-syntax-rule (writing port expression)
  (with-port-conditions port make-i/o-write-error (lambda () expression)))

(define (get-char port)
  "Read a character from PORT, or return the end-of-file object."
  (reading port (read-char port)))

(define (lookahead-char port)
  "Return what `get-char' would, and leave it unread."
  (reading port (peek-char port)))

(define (get-line port)
  "Return the next line of PORT without its newline, or the end-of-file object."
  (reading port (plain:get-line port)))

(define (get-string-all port)
  "Return the rest of the text of PORT."
  (reading port (plain:get-string-all port)))

(define (get-string-n port count)
  "Return the next COUNT characters of PORT, fewer at its end, or the end-of-file object if none."
  (reading port (plain:get-string-n port count)))

(define (get-datum port)
  "Read a datum from PORT, or return the end-of-file object."
  (reading port (read port)))

(define (put-char port char)
  "Write CHAR to PORT."
  (writing port (write-char char port)))

(define (put-string port string . range)
  "Write STRING to PORT, or the part that a start and a count in RANGE select."
  (writing port (apply plain:put-string port string range)))

(define (put-datum port datum)
  "Write DATUM to PORT as `write' does."
  (writing port (write datum port)))
