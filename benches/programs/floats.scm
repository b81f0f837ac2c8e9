;;; Floating-point loops, in registers and in vectors.

(define (escape-time re im)
  (let iterate ((x 0.0) (y 0.0) (steps 0))
    (if (or (= steps 200) (> (+ (* x x) (* y y)) 4.0))
        steps
        (iterate (+ (- (* x x) (* y y)) re) (+ (* 2.0 x y) im) (+ steps 1)))))

(define (mandelbrot size)
  (do ((row 0 (+ row 1))
       (total 0 (do ((column 0 (+ column 1))
                     (total total (+ total (escape-time (- (/ (* 3.0 column) size) 2.0)
                                                        (- (/ (* 2.0 row) size) 1.0)))))
                    ((= column size) total))))
      ((= row size) total)))

(define (diffuse size rounds)
  (let ((heat (make-vector size 0.0)))
    (vector-set! heat 0 100.0)
    (do ((round 0 (+ round 1))) ((= round rounds) (vector-ref heat 10))
      (do ((i 1 (+ i 1))) ((= i (- size 1)))
        (vector-set! heat i (* 0.5 (+ (vector-ref heat (- i 1)) (vector-ref heat (+ i 1)))))))))

(define (arc-length steps)
  (do ((i 0 (+ i 1))
       (sum 0.0 (let ((slope (cos (/ (exact->inexact i) steps))))
                  (+ sum (/ (sqrt (+ 1.0 (* slope slope))) steps)))))
      ((= i steps) sum)))

(write (list (mandelbrot 250) (diffuse 200 10000) (arc-length 1000000)))
