;;; Stacks, frames and backtraces.

(use-modules (harness) (system vm vm))

(define (names stack)
  (map (lambda (index) (frame-procedure-name (stack-ref stack index))) (iota (stack-length stack))))

(define (inner thunk x) (car (list (thunk) x)))
(define (outer thunk) (car (list (inner thunk "argument"))))
(define (snapshot . cuts) (start-stack 'test (outer (lambda () (apply make-stack #t cuts)))))

(check (names (snapshot)) => '(make-stack inner outer))
(check (names (snapshot 1)) => '(inner outer))
(check (names (snapshot 0 1)) => '(make-stack inner))
(check (names (snapshot inner)) => '(outer))
(check-false (snapshot 100))
(check (stack-id (snapshot)) => 'test)
(check-error out-of-range (stack-ref (snapshot) 3))
(check-error wrong-type-arg (make-stack 'other))

(let ((frame (stack-ref (snapshot) 1)))
  (check (cadr (frame-arguments frame)) => "argument")
  (check (frame-procedure-name (frame-previous frame)) => 'outer)
  (check (basename (cadr (frame-source frame))) => "stacks.scm")
  (check (caddr (frame-source frame)) => 7)
  (check (names (make-stack frame)) => '(inner outer)))

(check (call-with-prompt 'tag
         (lambda () (outer (lambda () (abort-to-prompt 'tag))))
         (lambda (k) (names (make-stack k))))
       => '(inner outer))
(check (list-head (names (outer (lambda () (call/cc make-stack)))) 2) => '(inner outer))
(check (call-with-prompt 'tag (lambda () (names (outer (lambda () (make-stack #t 1 'tag))))) noop)
       => '(inner outer #f))

;; A handler sees the primitive that failed.
(check-true (catch #t
              (lambda ()
                (with-throw-handler #t
                  (lambda () (substring 'a 1))
                  (lambda _ (throw 'names (names (make-stack #t))))))
              (lambda (key names) (memq 'substring names))))

(define (backtrace-text stack)
  (call-with-output-string (lambda (port) (display-backtrace stack port))))
(check-true (string-contains (backtrace-text (snapshot)) " 1 (inner "))
(let ((circle (list 1 2)))
  (set-cdr! (cdr circle) circle)
  (check-true (string-contains (backtrace-text (inner (lambda () (make-stack #t)) circle)) "(1 2 1 2")))
(debug-set! depth 1)
(check-false (string-contains (backtrace-text (snapshot)) "inner"))
(check (cadr (memq 'depth (debug-options))) => 1)
(check-output (display-error #f (current-output-port) "f" "bad ~S" '("x") '())
              "In procedure f: bad \"x\"\n")

(define (depth n) (if (zero? n) 0 (+ 1 (depth (- n 1)))))
(check-error deep (call-with-stack-overflow-handler 500 (lambda () (depth 5000)) (lambda () (throw 'deep))))
(check (depth 5000) => 5000)
(let ((calls 0))
  (check (call-with-stack-overflow-handler 500 (lambda () (depth 5000))
           (lambda () (set! calls (+ calls 1)) 2000))
         => 5000)
  (check-true (< 1 calls 50)))

(finish)
