;;; R7RS: inexact numbers.

(define-module (scheme inexact)
  #:export ((r7rs-finite? . finite?) infinite? (r7rs-log . log) (r7rs-nan? . nan?))
  #:re-export (acos asin atan cos (inexact->exact . exact) exp
               (exact->inexact . inexact) sin sqrt tan))

(define (r7rs-finite? z)
  "Return true if neither part of Z is infinite or a NaN."
  (and (finite? (real-part z)) (finite? (imag-part z))))

(define (infinite? z)
  "Return true if either part of Z is infinite."
  (or (inf? (real-part z)) (inf? (imag-part z))))

(define (r7rs-nan? z)
  "Return true if either part of Z is a NaN."
  (or (nan? (real-part z)) (nan? (imag-part z))))

(define r7rs-log
  (case-lambda
    "Return the logarithm of Z, natural unless BASE is given."
    ((z) (log z))
    ((z base) (/ (log z) (log base)))))
