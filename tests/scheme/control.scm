;;; Tail calls, deep recursion, multiple values, continuations, prompts and dynamic-wind.

(use-modules (harness) (ice-9 control) (system vm vm))

(define (within-stack words thunk)
  (let/ec leave
    (call-with-stack-overflow-handler words thunk (lambda () (leave 'overflow)))))

;;; Every tail position runs in constant space.

(define-syntax-rule (check-tail (again n) form ...)
  (begin
    (check (within-stack 2000
                         (lambda ()
                           (let again ((n 5000))
                             (let ((again (car (list again))))
                               (if (zero? n) 'done (let ((n (- n 1))) form))))))
           => 'done)
    ...))

(check-tail (again n)
  (cond (#f 1) (else (again n)))
  (cond (n => again))
  (case 1 ((1) (again n)))
  (and #t (again n))
  (or #f (again n))
  (when #t (again n))
  (let* ((m n)) (define k m) (again k))
  (do () (#t (again n)))
  (apply again (list n))
  (call-with-values (lambda () n) again)
  ((case-lambda (() 0) ((m) (again m))) n)
  ((lambda* (#:key m) (again m)) #:m n))

(define (depth n) (if (zero? n) 0 (+ 1 (depth (- n 1)))))
(check (within-stack 2000 (lambda () (depth 5000))) => 'overflow)
(check (call-with-stack-overflow-handler 100 (lambda () (depth 5000)) (lambda () 1000)) => 5000)
(check (depth 10000000) => 10000000)

;;; Multiple values

(define-syntax-rule (all-values form) (call-with-values (lambda () form) list))
(check (all-values (values)) => '())
(check (all-values (apply values (iota 300))) => (iota 300))
(check (all-values (call/cc (lambda (k) (k 1 2)))) => '(1 2))
(check (all-values (dynamic-wind noop (lambda () (values 1 2)) noop)) => '(1 2))
(check (all-values (catch #t (lambda () (values 1 2)) noop)) => '(1 2))
(check (all-values (eval '(values 1 2) (current-module))) => '(1 2))
(check (+ 1 (values 2 3)) => 3)

;;; Full continuations

(check (let ((again #f) (rounds '()))
         (let ((value (call/cc (lambda (k) (set! again k) 0))))
           (set! rounds (cons value rounds))
           (if (< value 3) (again (+ value 1)) rounds)))
       => '(3 2 1 0))

;; Entering `map' again leaves its earlier result as it was.
(check (let ((again #f) (results '()))
         (let ((mapped (map (lambda (x) (call/cc (lambda (k) (when (= x 2) (set! again k)) x)))
                            '(1 2 3))))
           (set! results (cons mapped results))
           (if (null? (cdr results)) (again 'two) results)))
       => '((1 two 3) (1 2 3)))

(define-syntax-rule (noting name form ...)
  (dynamic-wind (lambda () (display (list name))) (lambda () form ...) (lambda () (display name))))

(check-output (let ((again #f) (done? #f))
                (noting 'a (noting 'b (call/cc (lambda (k) (set! again k)))))
                (unless done?
                  (set! done? #t)
                  (noting 'c (again #f))))
              "(a)(b)ba(c)c(a)(b)ba")
(check-output (catch 'out (lambda () (noting 'a (throw 'out))) (lambda _ (display "!"))) "(a)a!")

;;; Prompts

(define tag (make-prompt-tag))
(check (call-with-prompt tag (lambda () (+ 1 (abort-to-prompt tag 2 3))) (lambda (k . sent) sent))
       => '(2 3))
(check (call-with-prompt tag (lambda () (* 2 (abort-to-prompt tag))) (lambda (k) (k (k (k 1))))) => 8)
(check (reset (cons 'a (shift k (list (k 1) (k 2))))) => '((a . 1) (a . 2)))
(check-error misc-error (abort-to-prompt tag))
(check-output ((call-with-prompt tag (lambda () (noting 'a (abort-to-prompt tag))) identity))
              "(a)a(a)a")
(check (let* ((fluid (make-fluid 'outer))
              (resume (call-with-prompt tag
                        (lambda () (with-fluids ((fluid 'inner)) (abort-to-prompt tag) (fluid-ref fluid)))
                        identity)))
         (list (fluid-ref fluid) (resume)))
       => '(outer inner))
(check (suspendable-continuation? tag) => #f)

(check (let ((i 0) (odd '()))
         (while #t
           (set! i (+ i 1))
           (when (> i 5) (break odd))
           (when (even? i) (continue))
           (set! odd (cons i odd))))
       => '(5 3 1))

;;; Small local procedures that are passed themselves, or each other

(check (let ((factorial (lambda (self n) (if (= n 0) 1 (* (self self (- n 1)) n)))))
         (factorial factorial 5))
       => 120)
(check (let* ((ping (lambda (next other n) (if (= n 0) 'ping (next other next (- n 1)))))
              (pong (lambda (next other n) (if (= n 0) 'pong (next other next (- n 1))))))
         (list (ping pong ping 5) (ping pong ping 2)))
       => '(pong ping))
(check-true (procedure? (lambda () ((lambda (x) (x x)) (lambda (x) (x x))))))

(finish)
