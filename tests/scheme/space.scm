;;; An endless stream is walked in bounded space, whoever has named its start and whatever is made
;;; on the way; and marking needs no more space than there is.

(use-modules (harness) (ice-9 threads))

(define (from n) (cons n (delay (from (+ n 1)))))
(define (tail stream) (force (cdr stream)))

(define (live-bytes)
  (gc)
  (let ((figures (gc-stats)))
    (- (assq-ref figures 'heap-size) (assq-ref figures 'heap-free-size))))

;; An element takes 48 bytes.  A stale word on the native stack may keep those since a collection.
(define steps 400000)
(define (is-bounded? growth) (< growth (* 16 steps)))

(define (growth-while-walking stream)
  (let ((before (live-bytes)))
    (let walk ((stream stream) (left steps))
      (if (zero? left) (- (live-bytes) before) (walk (tail stream) (- left 1))))))

(define (with-named-start)
  (let ((start (from 0)))
    (list (growth-while-walking start))))

(define (with-start-as-argument start)
  (list (growth-while-walking start)))

(define (with-start-used-afterwards start)
  (let ((growth (growth-while-walking start)))
    (list growth (car start))))

(check-true (is-bounded? (car (with-named-start))))
(check-true (is-bounded? (car (with-start-as-argument (from 0)))))

;; These last, and are made while the stream's address is all over the native stack.
(define kept '())
(define (keeping-on-the-way makers stream)
  (if (null? makers)
      (growth-while-walking stream)
      (let ((rest (tail (tail (tail stream)))))
        (set! kept (cons ((car makers)) kept))
        (keeping-on-the-way (cdr makers) rest))))

(check-true
 (is-bounded?
  (keeping-on-the-way (list make-hash-table make-weak-key-hash-table make-mutex make-fluid
                            make-condition-variable open-output-string make-hook make-guardian
                            (lambda () (open-input-string "text"))
                            (lambda () (make-array 0 2 2))
                            (lambda () (char-set #\a))
                            (lambda () string-pad-right)
                            (lambda () list-index)
                            (lambda () (primitive-eval '(lambda* (a #:key b) (car a)))))
                      (from 0))))

(check-true (not (is-bounded? (car (with-start-used-afterwards (from 0))))))

;; Marking this needs a deep stack, which in stress mode cannot grow.
(define (comb n) (if (zero? n) '() (cons* (list n) (make-hash-table) (vector (comb (- n 1)) (list n)))))
(define (sum comb)
  (if (null? comb)
      0
      (+ (caar comb) (hash-count cons (cadr comb)) (car (vector-ref (cddr comb) 1))
         (sum (vector-ref (cddr comb) 0)))))
(check (let ((teeth (comb 20000))) (gc) (sum teeth)) => (* 20000 20001))

(finish)
