;;; The port procedures that R7RS adds to the core.

(define-module (scheme base ports)
  #:use-module (ice-9 binary-ports)
  #:use-module (libscheme arguments)
  #:use-module (rnrs bytevectors)
  #:use-module (scheme base sequences)
  #:export (binary-port? textual-port? input-port-open? output-port-open?
            flush-output-port open-input-bytevector open-output-bytevector
            get-output-bytevector read-u8 peek-u8 u8-ready? read-bytevector read-bytevector!
            read-string write-u8 write-bytevector write-string))

(define (binary-port? object)
  "Return true if OBJECT is a port; every port can carry bytes."
  (port? object))

(define (textual-port? object)
  "Return true if OBJECT is a port; every port can carry text."
  (port? object))

(define (input-port-open? port)
  "Return true if PORT can still be read."
  (and (not (port-closed? port)) (input-port? port)))

(define (output-port-open? port)
  "Return true if PORT can still be written."
  (and (not (port-closed? port)) (output-port? port)))

(define* (flush-output-port #:optional (port (current-output-port)))
  "Send on whatever PORT has buffered."
  (force-output port))

(define (open-input-bytevector bytes)
  "Return a port that reads the bytevector BYTES."
  (open-bytevector-input-port bytes))

;; A variable with the chunks written to the port, last first.  It must not
;; refer to the port, which could then never be collected.
(define written-chunks (make-object-property))

(define (open-output-bytevector)
  "Return a port that collects bytes for get-output-bytevector."
  (let* ((chunks (make-variable '()))
         (port (make-custom-binary-output-port
                "bytevector"
                (lambda (bytes start count)
                  (variable-set! chunks (cons (r7rs-bytevector-copy bytes start (+ start count))
                                              (variable-ref chunks)))
                  count)
                #f #f #f)))
    (set! (written-chunks port) chunks)
    port))

(define (get-output-bytevector port)
  "Return all the bytes written so far to PORT, which open-output-bytevector made."
  (let ((chunks (or (written-chunks port) (wrong-type 'get-output-bytevector port))))
    (unless (port-closed? port) (force-output port))
    (apply bytevector-append (reverse (variable-ref chunks)))))

(define* (read-u8 #:optional (port (current-input-port)))
  "Read a byte from PORT, or return the end-of-file object."
  (get-u8 port))

(define* (peek-u8 #:optional (port (current-input-port)))
  "Like read-u8, but leave the byte to be read again."
  (lookahead-u8 port))

(define* (u8-ready? #:optional (port (current-input-port)))
  "Return true if a byte can be read from PORT without waiting."
  (char-ready? port))

(define* (read-bytevector count #:optional (port (current-input-port)))
  "Read up to COUNT bytes from PORT, or return the end-of-file object."
  (get-bytevector-n port count))

(define* (read-bytevector! bytes #:optional (port (current-input-port))
                           (start 0) (end (bytevector-length bytes)))
  "Read from PORT into BYTES between START and END; return the count or the end-of-file object."
  (get-bytevector-n! port bytes start (- end start)))

(define* (read-string count #:optional (port (current-input-port)))
  "Read up to COUNT characters from PORT, or return the end-of-file object."
  (check-count 'read-string count)
  (let loop ((left count) (chars '()))
    (let ((char (and (> left 0) (read-char port))))
      (cond ((char? char) (loop (- left 1) (cons char chars)))
            ((and char (null? chars)) char)
            (else (reverse-list->string chars))))))

(define* (write-u8 byte #:optional (port (current-output-port)))
  "Write BYTE to PORT."
  (put-u8 port byte))

(define* (write-bytevector bytes #:optional (port (current-output-port))
                           (start 0) (end (bytevector-length bytes)))
  "Write the part of BYTES from START to END to PORT."
  (put-bytevector port bytes start (- end start)))

(define* (write-string text #:optional (port (current-output-port))
                       (start 0) (end (string-length text)))
  "Write the part of TEXT from START to END to PORT."
  (display (substring/shared text start end) port))
