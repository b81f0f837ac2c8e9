;;; A caller that has named the start of a stream does not keep it alive once it has passed it on.

(use-modules (harness))

(define (from n) (cons n (delay (from (+ n 1)))))
(define (tail stream) (force (cdr stream)))

(define (live-bytes)
  (gc)
  (let ((figures (gc-stats)))
    (- (assq-ref figures 'heap-size) (assq-ref figures 'heap-free-size))))

(define steps 200000)

(define (growth-while-walking stream)
  (let ((before (live-bytes)))
    (let walk ((stream stream) (left steps))
      (if (zero? left) (- (live-bytes) before) (walk (tail stream) (- left 1))))))

;; An element takes 48 bytes.  A false pointer can keep them all in one walk; a caller would in each.
(define (always-keeps-the-stream? walk)
  (> (min (car (walk)) (car (walk)) (car (walk))) (* 40 steps)))

(define (with-named-start)
  (let ((start (from 0)))
    (list (growth-while-walking start))))

(define (with-start-as-argument start)
  (list (growth-while-walking start)))

(define (with-start-used-afterwards start)
  (let ((growth (growth-while-walking start)))
    (list growth (car start))))

(check-true (always-keeps-the-stream? (lambda () (with-start-used-afterwards (from 0)))))
(check-true (not (always-keeps-the-stream? with-named-start)))
(check-true (not (always-keeps-the-stream? (lambda () (with-start-as-argument (from 0))))))

(finish)
