;;; Allocates ten gigabytes of pairs, flonums, vectors and strings, and keeps almost none.

(define kept (make-vector 100 #f))

(define (allocated) (assq-ref (gc-stats) 'heap-total-allocated))

(do () ((> (allocated) 1e10))
  (do ((n 0 (+ n 1))) ((= n 100000))
    (vector-set! kept (modulo n 100) (list (* n 1.5) (make-vector (modulo n 50) n) (make-string 40 #\a)))))

(display (round (/ (allocated) 1e9)))
