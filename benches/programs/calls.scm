;;; Deep and wide recursion on small integers.

(define (fibonacci n)
  (if (< n 2) n (+ (fibonacci (- n 1)) (fibonacci (- n 2)))))

(define (ackermann m n)
  (cond ((= m 0) (+ n 1))
        ((= n 0) (ackermann (- m 1) 1))
        (else (ackermann (- m 1) (ackermann m (- n 1))))))

(define (partitions total largest)
  (cond ((zero? total) 1)
        ((or (negative? total) (zero? largest)) 0)
        (else (+ (partitions (- total largest) largest) (partitions total (- largest 1))))))

(write (list (fibonacci 35) (ackermann 3 9) (partitions 62 62)))
