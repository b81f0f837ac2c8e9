;;; Closures as objects, and an evaluator that compiles to closures.

(define (make-account balance)
  (define (deposit amount) (set! balance (+ balance amount)) balance)
  (define (withdraw amount) (if (> amount balance) #f (deposit (- amount))))
  (lambda (message)
    (case message
      ((deposit) deposit)
      ((withdraw) withdraw)
      (else balance))))

(define (trade rounds)
  (do ((round 0 (+ round 1))
       (total 0 (let ((account (make-account round)))
                  ((account 'deposit) 10)
                  ((account 'withdraw) 3)
                  (+ total (account 'balance)))))
      ((= round rounds) total)))

(define (analyse expression)
  (cond ((number? expression) (lambda (x) expression))
        ((symbol? expression) (lambda (x) x))
        (else (let ((left (analyse (cadr expression))) (right (analyse (caddr expression))))
                (case (car expression)
                  ((+) (lambda (x) (+ (left x) (right x))))
                  ((-) (lambda (x) (- (left x) (right x))))
                  (else (lambda (x) (modulo (* (left x) (right x)) 10007))))))))

(define (sum-over procedure count)
  (do ((x 0 (+ x 1)) (sum 0 (+ sum (procedure x)))) ((= x count) sum)))

(write (list (trade 2000000)
             (sum-over (analyse '(+ (* (+ x 1) (- x 7)) (* (* x x) (+ 3 (- x 2))))) 2000000)))
