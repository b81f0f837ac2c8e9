(use-modules (harness) (srfi srfi-11))

(check (let ((a 'outer))
         (let-values (((a . b) (values 1 2)) (c (values a))) (list a b c)))
       => '(1 (2) (outer)))
(check (let*-values (((a) 1) ((a b) (values (+ a 1) a))) (list a b)) => '(2 1))
(check (let-values () 1) => 1)

(finish)
