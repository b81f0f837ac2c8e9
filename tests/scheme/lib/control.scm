(use-modules (harness) (ice-9 control))

(check (+ 1 (reset (* 2 (shift k (k (k 5)))))) => 21)
(check (reset (list (shift a (cons 0 (a 1))) (shift b (b 2)))) => '(0 1 2))
(check (reset* (lambda () (+ 1 (shift* (lambda (k) 'dropped))))) => 'dropped)
(check (% (* 2 (abort 4)) (lambda (k n) (k (+ n 1)))) => 10)
(check (% (* 2 (abort (lambda (k) (k 4))))) => 8)
(check (let/ec return (for-each return '(7 8)) 'none) => 7)
(check (call-with-values (lambda () (call/ec (lambda (k) (k 1 2)))) list) => '(1 2))

(finish)
