;;; The checks that every Scheme test file uses.  It keeps to what Guile also
;;; provides, so that a test's expectations can be confirmed there.

(define-module (harness)
  #:export (check check-true check-false check-error check-output finish))

(define passed 0)
(define failed 0)

(define (record! ok? form expected actual)
  (if ok?
      (set! passed (+ passed 1))
      (begin
        (set! failed (+ failed 1))
        (simple-format #t "FAIL ~S\n  expected ~S\n  got      ~S\n" form expected actual))))

(define (run-check form thunk accept? expected)
  (catch #t
    (lambda ()
      (let ((actual (thunk)))
        (record! (accept? actual) form expected actual)))
    (lambda thrown (record! #f form expected (cons 'thrown thrown)))))

(define (thrown-key thunk)
  (catch #t (lambda () (thunk) 'no-error) (lambda (key . args) key)))

;; (check EXPRESSION => EXPECTED) compares with equal?.
(define-syntax check
  (syntax-rules (=>)
    ((_ form => expected)
     (let ((wanted expected))
       (run-check 'form (lambda () form) (lambda (actual) (equal? actual wanted)) wanted)))))

(define-syntax-rule (check-true form)
  (run-check 'form (lambda () form) (lambda (actual) actual) 'a-true-value))

(define-syntax-rule (check-false form)
  (check form => #f))

;; (check-error KEY EXPRESSION) expects a throw to the unquoted symbol KEY.
(define-syntax-rule (check-error key form)
  (check (thrown-key (lambda () form)) => 'key))

(define-syntax-rule (check-output form text)
  (check (with-output-to-string (lambda () form)) => text))

(define (finish)
  "Print the tally and exit, with status 0 only if checks ran and all passed."
  (simple-format #t "~A passed, ~A failed\n" passed failed)
  (exit (and (zero? failed) (positive? passed))))
