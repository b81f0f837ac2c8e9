;;; Rest lists, apply, keywords and multiple values.

(define (total . numbers)
  (if (null? numbers) 0 (+ (car numbers) (apply total (cdr numbers)))))

(define* (scale value #:optional (factor 2) #:key (offset 0) (limit 1000))
  (min limit (+ (* value factor) offset)))

(define (split n) (values (quotient n 10) (remainder n 10)))

(define (digit-sum n)
  (if (zero? n) 0 (call-with-values (lambda () (split n)) (lambda (rest digit) (+ digit (digit-sum rest))))))

(define (sum-over procedure count)
  (do ((n 0 (+ n 1)) (sum 0 (+ sum (procedure n)))) ((= n count) sum)))

(write (list (sum-over (lambda (n) (total n 1 2 3 4)) 500000)
             (sum-over (lambda (n) (+ (scale n) (scale n 3 #:offset 1))) 1000000)
             (sum-over digit-sum 1000000)))
