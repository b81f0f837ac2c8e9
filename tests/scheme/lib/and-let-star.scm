(use-modules (harness) (ice-9 and-let-star))

(check (and-let* ((x 2) ((even? x)) x (y (* x x))) (+ y 1)) => 5)
(check (and-let* ((x 2))) => 2)
(check (and-let* ()) => #t)
(check-false (and-let* ((x #f) ((error "not reached"))) 1))
(check-error syntax-error (eval '(and-let* (1) 2) (current-module)))

(finish)
