;;; Converting between strings and encoded bytes.

(define-module (ice-9 iconv)
  #:use-module (libscheme core)
  #:export (call-with-encoded-output-string)
  #:re-export (string->bytevector bytevector->string))

(define* (call-with-encoded-output-string encoding proc #:optional (strategy 'error))
  "Call PROC with a new port, and return the text that it writes there as bytes in ENCODING."
  (let ((port (%open-bytevector-output-port)))
    (set-port-encoding! port encoding)
    (set-port-conversion-strategy! port strategy)
    (call-with-port port proc)
    (%take-output-bytes port)))
