;;; Early exits, generators and exceptions.

(define (find-first wanted? items)
  (call/cc (lambda (return)
             (for-each (lambda (item) (when (wanted? item) (return item))) items)
             #f)))

(define (searches count)
  (let ((items (iota 10)))
    (do ((n 0 (+ n 1)) (sum 0 (+ sum (find-first (lambda (item) (= item (modulo n 10))) items))))
        ((= n count) sum))))

(define (sum-generated count)
  (let ((tag (make-prompt-tag)))
    (let consume ((resume (lambda () (do ((n 0 (+ n 1))) ((= n count) #f) (abort-to-prompt tag n))))
                  (sum 0))
      (let ((step (call-with-prompt tag resume cons)))
        (if step (consume (car step) (+ sum (cdr step))) sum)))))

(define (throws count)
  (do ((n 0 (+ n 1))
       (sum 0 (+ sum (catch 'done
                       (lambda () (dynamic-wind (lambda () #f) (lambda () (throw 'done n)) (lambda () #f)))
                       (lambda (key value) value)))))
      ((= n count) sum)))

(write (list (searches 100000) (sum-generated 500000) (throws 100000)))
