;;; R7RS: loading source files.

(define-module (scheme load)
  #:export ((r7rs-load . load)))

(define* (r7rs-load file #:optional (environment (current-module)))
  "Evaluate the forms of FILE in ENVIRONMENT."
  (save-module-excursion
   (lambda ()
     (set-current-module environment)
     (primitive-load file))))
