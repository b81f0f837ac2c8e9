;;; R7RS: procedures with several arities.

(define-module (scheme case-lambda)
  #:re-export (case-lambda))
