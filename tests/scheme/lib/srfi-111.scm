(use-modules (harness) (srfi srfi-111))

(check (let ((b (box 1))) (set-box! b 2) (unbox b)) => 2)
(check (map box? (list (box 1) 1)) => '(#t #f))
(check-error wrong-type-arg (unbox 1))

(finish)
