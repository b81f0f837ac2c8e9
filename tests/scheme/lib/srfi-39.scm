(use-modules (harness) (srfi srfi-39))

(define doubled (make-parameter 1 (lambda (x) (* x 2))))
(check (with-parameters* (list doubled) '(5) doubled) => 10)
(check (doubled) => 2)

(finish)
