;;; Binary input and output.

(define-module (ice-9 binary-ports)
  #:use-module (libscheme core)
  #:export (call-with-input-bytevector call-with-output-bytevector)
  #:re-export (eof-object get-u8 lookahead-u8 unget-bytevector put-u8 put-bytevector
               get-bytevector-n get-bytevector-n! get-bytevector-some get-bytevector-some!
               get-bytevector-all get-string-n!
               open-bytevector-input-port open-bytevector-output-port
               make-custom-binary-input-port make-custom-binary-output-port
               make-custom-binary-input/output-port))

(define (call-with-input-bytevector bytes proc)
  "Call PROC with a binary port that reads BYTES."
  (proc (%open-bytevector-input-port bytes)))

(define (call-with-output-bytevector proc)
  "Call PROC with a new binary port, and return what it writes there as a bytevector."
  (let ((port (%open-bytevector-output-port)))
    (proc port)
    (%take-output-bytes port)))
