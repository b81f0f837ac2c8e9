;;; The test runner of SRFI 64: counts, callbacks and the latest result.

(define-module (srfi srfi-64 runner)
  #:use-module (srfi srfi-9)
  #:export (test-runner? test-runner-null test-runner-reset
            test-runner-pass-count test-runner-pass-count!
            test-runner-fail-count test-runner-fail-count!
            test-runner-xpass-count test-runner-xpass-count!
            test-runner-xfail-count test-runner-xfail-count!
            test-runner-skip-count test-runner-skip-count!
            test-runner-group-stack test-runner-group-stack! test-runner-group-path
            test-runner-on-test-begin test-runner-on-test-begin!
            test-runner-on-test-end test-runner-on-test-end!
            test-runner-on-group-begin test-runner-on-group-begin!
            test-runner-on-group-end test-runner-on-group-end!
            test-runner-on-final test-runner-on-final!
            test-runner-on-bad-count test-runner-on-bad-count!
            test-runner-on-bad-end-name test-runner-on-bad-end-name!
            test-runner-aux-value test-runner-aux-value! test-runner-test-name
            test-result-alist test-result-alist! test-result-ref test-result-set!
            test-result-remove test-result-clear
            runner-skips set-runner-skips! runner-failures set-runner-failures!
            runner-selection set-runner-selection! runner-groups set-runner-groups!
            runner-total set-runner-total!))

(define-record-type test-runner
  (blank-runner)
  test-runner?
  (pass-count test-runner-pass-count test-runner-pass-count!)
  (fail-count test-runner-fail-count test-runner-fail-count!)
  (xpass-count test-runner-xpass-count test-runner-xpass-count!)
  (xfail-count test-runner-xfail-count test-runner-xfail-count!)
  (skip-count test-runner-skip-count test-runner-skip-count!)
  (total runner-total set-runner-total!)
  ;; Specifiers for the tests to skip, to expect to fail, and (unless #f) to run.
  (skips runner-skips set-runner-skips!)
  (failures runner-failures set-runner-failures!)
  (selection runner-selection set-runner-selection!)
  ;; The open groups, innermost first: their names, and what test-end needs.
  (group-stack test-runner-group-stack test-runner-group-stack!)
  (groups runner-groups set-runner-groups!)
  (on-test-begin test-runner-on-test-begin test-runner-on-test-begin!)
  (on-test-end test-runner-on-test-end test-runner-on-test-end!)
  (on-group-begin test-runner-on-group-begin test-runner-on-group-begin!)
  (on-group-end test-runner-on-group-end test-runner-on-group-end!)
  (on-final test-runner-on-final test-runner-on-final!)
  (on-bad-count test-runner-on-bad-count test-runner-on-bad-count!)
  (on-bad-end-name test-runner-on-bad-end-name test-runner-on-bad-end-name!)
  (result-alist test-result-alist test-result-alist!)
  (aux-value test-runner-aux-value test-runner-aux-value!))

(define (test-runner-reset runner)
  "Return RUNNER to its initial state, keeping its callbacks."
  (for-each (lambda (store!) (store! runner 0))
            (list test-runner-pass-count! test-runner-fail-count! test-runner-xpass-count!
                  test-runner-xfail-count! test-runner-skip-count! set-runner-total!))
  (for-each (lambda (store!) (store! runner '()))
            (list set-runner-skips! set-runner-failures! test-runner-group-stack!
                  set-runner-groups! test-result-alist!))
  (set-runner-selection! runner #f))

(define (test-runner-null)
  "Return a runner that counts results and reports nothing."
  (let ((runner (blank-runner)))
    (test-runner-reset runner)
    (test-runner-aux-value! runner #f)
    (for-each (lambda (store!) (store! runner (const #f)))
              (list test-runner-on-test-begin! test-runner-on-test-end!
                    test-runner-on-group-begin! test-runner-on-group-end!
                    test-runner-on-final! test-runner-on-bad-count!
                    test-runner-on-bad-end-name!))
    runner))

(define (test-runner-group-path runner)
  "Return the names of the groups that RUNNER is in, outermost first."
  (reverse (test-runner-group-stack runner)))

(define* (test-result-ref runner property #:optional default)
  "Return PROPERTY of RUNNER's latest result, or DEFAULT."
  (let ((entry (assq property (test-result-alist runner))))
    (if entry (cdr entry) default)))

(define (test-result-set! runner property value)
  "Set PROPERTY of RUNNER's latest result to VALUE."
  (test-result-alist! runner (assq-set! (test-result-alist runner) property value)))

(define (test-result-remove runner property)
  "Remove PROPERTY from RUNNER's latest result."
  (test-result-alist! runner (filter (lambda (entry) (not (eq? (car entry) property)))
                                     (test-result-alist runner))))

(define (test-result-clear runner)
  "Remove every property of RUNNER's latest result."
  (test-result-alist! runner '()))

(define (test-runner-test-name runner)
  "Return the name of RUNNER's current test, or the empty string."
  (test-result-ref runner 'test-name ""))
