(use-modules (harness) (srfi srfi-34))

(check (guard (e ((string? e) 'outer)) (guard (e ((number? e) 'inner)) (raise "x"))) => 'outer)
(check (call/cc (lambda (k) (with-exception-handler k (lambda () (raise 'oops))))) => 'oops)

(finish)
