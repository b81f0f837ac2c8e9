(use-modules (harness) (srfi srfi-16))

(define arity (case-lambda ((a) 'one) ((a . more) 'many)))
(check (list (arity 1) (arity 1 2)) => '(one many))

(finish)
