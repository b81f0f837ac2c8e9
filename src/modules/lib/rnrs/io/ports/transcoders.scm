;;; R6RS transcoders.  A codec is the name of an encoding, and line ends are left as they are.

(define-module (rnrs io ports transcoders)
  #:use-module ((libscheme core)
                #:select (%make-stream-port get-bytevector-some! put-bytevector
                          (string->bytevector . encode) (bytevector->string . decode)))
  #:use-module (srfi srfi-9)
  #:export (latin-1-codec utf-8-codec utf-16-codec native-eol-style native-transcoder
            make-transcoder transcoder-codec transcoder-eol-style transcoder-error-handling-mode
            string->bytevector bytevector->string
            binary-port? textual-port? port-transcoder transcoded-port use-transcoder!))

(define (latin-1-codec) "Return the codec for ISO 8859-1." "ISO-8859-1")
(define (utf-8-codec) "Return the codec for UTF-8." "UTF-8")
(define (utf-16-codec) "Return the codec for UTF-16." "UTF-16")
(define (native-eol-style) "Return the style of line ends that is used by default." 'none)

(define-record-type transcoder
  (new-transcoder codec eol-style error-handling-mode)
  transcoder?
  (codec transcoder-codec)
  (eol-style transcoder-eol-style)
  (error-handling-mode transcoder-error-handling-mode))

(define* (make-transcoder codec #:optional (eol-style (native-eol-style)) (mode 'replace))
  "Return a transcoder for CODEC that handles errors as MODE says."
  (new-transcoder codec eol-style mode))

(define (native-transcoder)
  "Return a transcoder for the default encoding of ports."
  (make-transcoder (or (fluid-ref %default-port-encoding) (latin-1-codec))))

(define (strategy transcoder)
  (if (eq? (transcoder-error-handling-mode transcoder) 'raise) 'error 'substitute))

(define (string->bytevector string transcoder)
  "Return the bytes that TRANSCODER gives for STRING."
  (encode string (transcoder-codec transcoder) (strategy transcoder)))

(define (bytevector->string bytes transcoder)
  "Return the string that TRANSCODER gives for BYTES."
  (decode bytes (transcoder-codec transcoder) (strategy transcoder)))

(define (binary-port? port)
  "Return true if PORT has a character for each byte, as ports that are opened for bytes do."
  (and (port? port)
       (not (%port-property port 'transcoder))
       (string=? (port-encoding port) (latin-1-codec))))

(define (textual-port? port)
  "Return true if PORT is a port; every port can carry text."
  (port? port))

(define (port-transcoder port)
  "Return the transcoder of PORT, or #f if it is binary."
  (or (%port-property port 'transcoder)
      (and (not (binary-port? port))
           (make-transcoder (port-encoding port)
                            (native-eol-style)
                            (if (eq? (port-conversion-strategy port) 'error) 'raise 'replace)))))

(define (use-transcoder! port transcoder)
  "Make PORT convert its text as TRANSCODER says, and return it."
  (set-port-encoding! port (transcoder-codec transcoder))
  (set-port-conversion-strategy! port (strategy transcoder))
  (%set-port-property! port 'transcoder transcoder)
  port)

(define (transcoded-port source transcoder)
  "Return a textual port that converts the bytes of the port SOURCE with TRANSCODER, and closes it
when it is closed itself."
  (let ((port (%make-stream-port
               (and (input-port? source)
                    (lambda (bytes start count)
                      (let ((read (get-bytevector-some! source bytes start count)))
                        (if (eof-object? read) 0 read))))
               (and (output-port? source)
                    (lambda (bytes start count)
                      (put-bytevector source bytes start count)
                      (force-output source)
                      count))
               (lambda () (char-ready? source))
               (lambda () (close-port source)))))
    (use-transcoder! port transcoder)))
