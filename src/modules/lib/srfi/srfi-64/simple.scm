;;; The default runner of SRFI 64.  It prints failures and a summary, and
;;; writes every detail to a log, whose port it keeps as its auxiliary value.

(define-module (srfi srfi-64 simple)
  #:use-module (srfi srfi-64 runner)
  ;; Users assign to test-log-to-file.
  #:declarative? #f
  #:export (test-runner-simple test-log-to-file
            test-on-group-begin-simple test-on-group-end-simple test-on-test-end-simple
            test-on-bad-count-simple test-on-bad-end-name-simple test-on-final-simple))

;; #t logs to a file named after the outermost group; a file name, a port or #f also do.
(define test-log-to-file #t)

(define (log runner template . arguments)
  (let ((port (test-runner-aux-value runner)))
    (when (and (output-port? port) (not (port-closed? port)))
      (apply simple-format port template arguments))))

(define (announce runner template . arguments)
  (apply simple-format #t template arguments)
  (apply log runner template arguments))

(define (location runner)
  (let ((line (test-result-ref runner 'source-line)))
    (if line (simple-format #f "~A:~A: " (test-result-ref runner 'source-file "") line) "")))

(define (open-log! runner name)
  (cond ((output-port? test-log-to-file) (test-runner-aux-value! runner test-log-to-file))
        (test-log-to-file
         (let ((file (if (string? test-log-to-file)
                         test-log-to-file
                         (simple-format #f "~A.log" name))))
           (test-runner-aux-value! runner (open-output-file file))
           (simple-format #t "  (Writing full log to ~S)" file)))))

(define (test-on-group-begin-simple runner name count)
  "Log the start of the group NAME, first opening the log if it is the outermost."
  (when (null? (test-runner-group-stack runner))
    (simple-format #t "%%%% Starting test ~A" name)
    (open-log! runner name)
    (newline)
    (log runner "%%%% Starting test ~A\n" name))
  (log runner "Group begin: ~A\n" name)
  #f)

(define (test-on-group-end-simple runner)
  "Log the end of the current group."
  (log runner "Group end: ~A\n" (car (test-runner-group-stack runner)))
  #f)

(define (log-properties runner heading description?)
  (log runner "~A\n" heading)
  (for-each (lambda (entry)
              (when (eq? description?
                         (and (memq (car entry) '(test-name source-file source-line source-form))
                              #t))
                (log runner "  ~A: ~S\n" (car entry) (cdr entry))))
            (test-result-alist runner)))

(define (test-on-test-begin-simple runner)
  (log-properties runner "Test begin:" #t))

(define (test-on-test-end-simple runner)
  "Log the latest result, and print it if it was unexpected."
  (let ((kind (test-result-ref runner 'result-kind))
        (name (test-result-ref runner 'test-name)))
    (when (memq kind '(fail xpass))
      (simple-format #t "~A~A~A~A\n" (location runner) (if (eq? kind 'fail) "FAIL" "XPASS")
                     (if name " " "") (or name "")))
    (log-properties runner "Test end:" #f)))

(define (test-on-bad-count-simple runner count expected)
  "Report that a group ran COUNT tests where it announced EXPECTED."
  (announce runner "*** Total number of tests was ~A but should be ~A. ***\n" count expected)
  (announce runner "*** Discrepancy indicates testsuite error or exceptions. ***\n"))

(define (test-on-bad-end-name-simple runner given expected)
  "Raise the error for a test-end that names GIVEN inside the group EXPECTED."
  (error (simple-format #f "~Atest-end ~A does not match test-begin ~A"
                        (location runner) given expected)))

(define (test-on-final-simple runner)
  "Print and log how many tests had each outcome."
  (define (tally label count)
    (when (> count 0) (announce runner "# of ~A~A\n" (string-pad-right label 21) count)))
  (tally "expected passes" (test-runner-pass-count runner))
  (tally "expected failures" (test-runner-xfail-count runner))
  (tally "unexpected successes" (test-runner-xpass-count runner))
  (tally "unexpected failures" (test-runner-fail-count runner))
  (tally "skipped tests" (test-runner-skip-count runner))
  (let ((port (test-runner-aux-value runner)))
    (when (and (output-port? port) (not (port-closed? port))) (force-output port))))

(define (test-runner-simple)
  "Return a runner that prints failures and a summary, and keeps a log."
  (let ((runner (test-runner-null)))
    (test-runner-on-group-begin! runner test-on-group-begin-simple)
    (test-runner-on-group-end! runner test-on-group-end-simple)
    (test-runner-on-test-begin! runner test-on-test-begin-simple)
    (test-runner-on-test-end! runner test-on-test-end-simple)
    (test-runner-on-bad-count! runner test-on-bad-count-simple)
    (test-runner-on-bad-end-name! runner test-on-bad-end-name-simple)
    (test-runner-on-final! runner test-on-final-simple)
    runner))
