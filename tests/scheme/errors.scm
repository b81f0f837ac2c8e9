;;; Throws, exception objects and their handlers.

(use-modules (harness) (ice-9 exceptions))

(define-syntax-rule (thrown form) (catch #t (lambda () form) list))
(define-syntax-rule (raised form) (with-exception-handler identity (lambda () form) #:unwind? #t))

(check (thrown (throw 'mine 1 2)) => '(mine 1 2))
(check (thrown (error "no room:" 3 "kg")) => '(misc-error #f "~A ~S ~S" ("no room:" 3 "kg") #f))
(check (thrown (scm-error 'mine "who" "~A" '(1) '(2))) => '(mine "who" "~A" (1) (2)))
(check (thrown (raise-exception 'plain)) => '(%exception plain))
(check (thrown (catch 'other (lambda () (throw 'mine)) (const 'wrong))) => '(mine))
(check (thrown (catch #t (lambda () (throw 'first)) (lambda _ (throw 'second)))) => '(second))
(check-error wrong-type-arg (car (identity 1)))
(check-error wrong-type-arg ((identity 1) 2))
(check-error out-of-range (vector-ref (vector) (identity 0)))
(check-error numerical-overflow (/ 1 (identity 0)))
(check-error quit (exit 3))

(let ((exception (raised (scm-error 'out-of-range "who" "too far: ~A" '(9) #f))))
  (check (list (error? exception) (exception-kind exception) (exception-origin exception)
               (exception-message exception) (exception-irritants exception))
         => '(#t out-of-range "who" "too far: ~A" (9))))

(check (with-exception-handler 1+ (lambda () (* 2 (raise-continuable 20)))) => 42)
(check-true (non-continuable-error? (raised (with-exception-handler 1+ (lambda () (raise-exception 1))))))
(check (raised (with-exception-handler (lambda (x) (raise-exception (list x)))
                 (lambda () (raise-exception 'inner))))
       => '(inner))
(check (guard (x ((symbol? x) 'outer)) (guard (x ((string? x) 'inner)) (raise-exception 'x))) => 'outer)

;; A throw handler runs before the unwinding, among the handlers of the place of the throw.
(check-output (catch #t
                (lambda ()
                  (with-throw-handler #t
                    (lambda () (dynamic-wind noop (lambda () (throw 'x)) (lambda () (display "left "))))
                    (lambda _ (display "seen "))))
                (lambda _ (display "caught")))
              "seen left caught")
(check (with-throw-handler 'first
         (lambda () (catch 'second (lambda () (throw 'first)) list))
         (lambda _ (throw 'second)))
       => '(second))
(check (with-throw-handler #t
         (lambda () (catch 'x (lambda () (with-throw-handler 'x (lambda () (throw 'x 1))
                                           (lambda _ (false-if-exception (throw 'x 2)))))
                      list))
         noop)
       => '(x 1))

(check-output (print-exception (current-output-port) #f 'misc-error '("who" "~A!" (stop) #f))
              "In procedure who: stop!\n")

(finish)
