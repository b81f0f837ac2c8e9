(use-modules (harness) (ice-9 copy-tree))

(define shared (list 1))
(define original (list shared (vector shared) "leaf"))
(define copy (copy-tree original))

(check copy => original)
(check-false (eq? (vector-ref (cadr copy) 0) shared))
(check-true (eq? (caddr copy) (caddr original)))
(check-error wrong-type-arg (let ((x (list 1 2 3))) (set-car! (cddr x) (cdr x)) (copy-tree x)))

(finish)
