;;; R7RS: the process and its environment.

(define-module (scheme process-context)
  #:use-module (srfi srfi-98)
  #:export (emergency-exit)
  #:re-export (command-line exit get-environment-variable get-environment-variables))

(define* (emergency-exit #:optional (status #t))
  "End the process at once, without running any dynamic-wind or exit handlers."
  (primitive-_exit (cond ((exact-integer? status) status) (status 0) (else 1))))
