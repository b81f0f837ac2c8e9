;;; Endless streams are walked in bounded space, whoever has named their start.

(use-modules (harness))

(define (from n) (cons n (delay (from (+ n 1)))))
(define (tail stream) (force (cdr stream)))

(define (live-bytes)
  (gc)
  (let ((figures (gc-stats)))
    (- (assq-ref figures 'heap-size) (assq-ref figures 'heap-free-size))))

;; Each element takes 64 bytes, so keeping them all would show plainly.  A stale word on the native
;; stack may keep those of the last collection or two.
(define steps 1000000)

(define (growth-while-walking stream)
  (let ((before (live-bytes)))
    (let walk ((stream stream) (left steps))
      (if (zero? left) (- (live-bytes) before) (walk (tail stream) (- left 1))))))

(define (with-named-start)
  (let ((start (from 0)))
    (list (growth-while-walking start))))

(define (with-start-as-argument start)
  (list (growth-while-walking start)))

(check-true (< (car (with-named-start)) (* 32 steps)))
(check-true (< (car (with-start-as-argument (from 0))) (* 32 steps)))

(finish)
