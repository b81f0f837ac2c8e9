(use-modules (harness) (srfi srfi-45))

(define (countdown n) (if (zero? n) (eager 'done) (lazy (countdown (- n 1)))))
(check (force (countdown 100000)) => 'done)
(check (let* ((runs 0) (inner (delay (begin (set! runs (+ runs 1)) runs))) (outer (lazy inner)))
         (force outer)
         (force inner)
         runs)
       => 1)
(check (map promise? (list (delay 1) 1)) => '(#t #f))

(finish)
