;;; Deep copies of pairs and vectors.

(define-module (ice-9 copy-tree)
  #:replace (copy-tree))

(define (copy-tree tree)
  "Return a copy of TREE that shares none of its pairs or vectors.  A cycle is an error."
  ;; Brent's method: MARK is the ancestor at the last depth that was a power of two.
  (let copy ((x tree) (mark #f) (depth 1))
    (cond ((not (or (pair? x) (vector? x))) x)
          ((eq? x mark)
           (scm-error 'wrong-type-arg "copy-tree" "Expected non-circular data structure: ~S"
                      (list tree) #f))
          (else
           (let ((mark (if (zero? (logand depth (- depth 1))) x mark))
                 (depth (+ depth 1)))
             (if (pair? x)
                 (let ((head (copy (car x) mark depth)))
                   (cons head (copy (cdr x) mark depth)))
                 (list->vector (map (lambda (item) (copy item mark depth))
                                    (vector->list x)))))))))
