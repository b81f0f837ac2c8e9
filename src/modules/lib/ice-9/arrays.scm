;;; Copies of arrays.

(define-module (ice-9 arrays)
  #:export (array-copy))

(define (array-copy source)
  "Return a new array with the type, bounds and elements of SOURCE."
  (let ((copy (apply make-typed-array (array-type source) *unspecified* (array-shape source))))
    (array-copy! source copy)
    copy))
