(use-modules (harness) (srfi srfi-31))

(check ((rec (power n) (if (zero? n) 1 (* 2 (power (- n 1))))) 5) => 32)
(check-true (let ((self (rec self (lambda () self)))) (eq? self (self))))

(finish)
