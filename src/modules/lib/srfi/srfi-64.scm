;;; SRFI 64: test suites.

(define-module (srfi srfi-64)
  #:use-module (srfi srfi-64 runner)
  #:use-module (srfi srfi-64 simple)
  #:export (test-begin test-end test-group test-group-with-cleanup
            test-assert test-eq test-eqv test-equal test-approximate test-error
            test-read-eval-string test-apply test-with-runner
            test-match-name test-match-nth test-match-all test-match-any
            test-skip test-expect-fail test-result-kind test-passed?
            test-runner-current test-runner-get test-runner-factory test-runner-create)
  #:re-export (test-runner? test-runner-null test-runner-simple test-runner-reset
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
               test-result-remove test-result-clear test-log-to-file
               test-on-group-begin-simple test-on-group-end-simple test-on-test-end-simple
               test-on-bad-count-simple test-on-bad-end-name-simple test-on-final-simple))

(cond-expand-provide (current-module) '(srfi-64))

;;; The current runner

(define test-runner-current (make-parameter #f))
(define test-runner-factory (make-parameter test-runner-simple))

(define (test-runner-create)
  "Return a new runner from the current factory."
  ((test-runner-factory)))

(define (test-runner-get)
  "Return the current runner, or raise an error if there is none."
  (or (test-runner-current) (error "test-runner not initialized - test-begin missing?")))

(define-syntax-rule (test-with-runner runner body ...)
  "Evaluate the body with RUNNER as the current runner."
  (parameterize ((test-runner-current runner)) body ...))

(define* (test-result-kind #:optional (runner (test-runner-get)))
  "Return the latest outcome: pass, fail, xpass, xfail, skip, or #f if there is none."
  (test-result-ref runner 'result-kind))

(define* (test-passed? #:optional (runner (test-runner-get)))
  "Return true if the latest test passed, whether or not it was expected to."
  (memq (test-result-kind runner) '(pass xpass)))

;;; Specifiers

(define (test-match-name name)
  "Return a specifier for the tests called NAME."
  (lambda (runner) (equal? name (test-runner-test-name runner))))

(define* (test-match-nth n #:optional (count 1))
  "Return a specifier for COUNT tests, starting at the Nth one that it is asked about."
  (let ((seen 0))
    (lambda (runner)
      (set! seen (+ seen 1))
      (and (>= seen n) (< seen (+ n count))))))

(define (->specifier x)
  (cond ((procedure? x) x)
        ((integer? x) (test-match-nth 1 x))
        ((string? x) (test-match-name x))
        (else (error "not a valid test specifier" x))))

;; Specifiers may count their calls, so every one is asked every time.
(define (verdicts specifiers runner)
  (map-in-order (lambda (specifier) (and (specifier runner) #t)) specifiers))

(define (any-applies? specifiers runner) (and (memq #t (verdicts specifiers runner)) #t))

(define (test-match-any . specifiers)
  "Return a specifier for the tests that any of SPECIFIERS picks."
  (let ((specifiers (map ->specifier specifiers)))
    (lambda (runner) (any-applies? specifiers runner))))

(define (test-match-all . specifiers)
  "Return a specifier for the tests that all of SPECIFIERS pick."
  (let ((specifiers (map ->specifier specifiers)))
    (lambda (runner) (not (memq #f (verdicts specifiers runner))))))

(define (test-skip . specifiers)
  "Until the current group ends, skip the tests that all of SPECIFIERS pick."
  (let ((runner (test-runner-get)))
    (set-runner-skips! runner (cons (apply test-match-all specifiers) (runner-skips runner)))))

(define (test-expect-fail . specifiers)
  "Until the current group ends, expect failure of the tests that all of SPECIFIERS pick."
  (let ((runner (test-runner-get)))
    (set-runner-failures! runner
                          (cons (apply test-match-all specifiers) (runner-failures runner)))))

(define (test-apply first . rest)
  "Call the thunk that comes last, running only the tests that a specifier before it picks.
The first argument may be the runner to use."
  (cond ((test-runner? first) (test-with-runner first (apply test-apply rest)))
        ((test-runner-current)
         => (lambda (runner)
              (let* ((arguments (reverse (cons first rest)))
                     (outer (runner-selection runner))
                     (inner (if (null? (cdr arguments))
                                outer
                                (append (map ->specifier (cdr arguments)) (or outer '())))))
                (dynamic-wind (lambda () (set-runner-selection! runner inner))
                              (car arguments)
                              (lambda () (set-runner-selection! runner outer))))))
        (else
         (let ((runner (test-runner-create)))
           (apply test-apply runner first rest)
           ((test-runner-on-final runner) runner)))))

;; Note and return `skip', `xfail' or #f for the test that is about to run.
(define (forecast! runner)
  (let* ((selection (runner-selection runner))
         (kind (cond ((or (and selection (not (any-applies? selection runner)))
                          (any-applies? (runner-skips runner) runner))
                      'skip)
                     ((any-applies? (runner-failures runner) runner) 'xfail)
                     (else #f))))
    (when kind (test-result-set! runner 'result-kind kind))
    kind))

;;; Groups

;; Code for a new alist that describes FORM.
(define (describe form)
  (let* ((source (or (syntax-source form) '()))
         (file (assq-ref source 'filename))
         (line (assq-ref source 'line)))
    #`(list #,@(if file (list #`(cons 'source-file #,file)) '())
            #,@(if line (list #`(cons 'source-line #,(+ line 1))) '())
            (cons 'source-form '#,form))))

(define* (test-begin name #:optional count)
  "Start a group of tests called NAME, of which there should be COUNT if it is given."
  (let* ((installed? (not (test-runner-current)))
         (runner (or (test-runner-current) (test-runner-create))))
    (when installed? (test-runner-current runner))
    ((test-runner-on-group-begin runner) runner name count)
    (set-runner-groups! runner (cons (list count (runner-total runner) (runner-skips runner)
                                           (runner-failures runner) installed?)
                                     (runner-groups runner)))
    (test-runner-group-stack! runner (cons name (test-runner-group-stack runner)))))

(define (end-group name description)
  (define runner (test-runner-get))
  (define (close expected total-before skips failures installed?)
    (let ((count (- (runner-total runner) total-before)))
      (when (and expected (not (= count expected)))
        ((test-runner-on-bad-count runner) runner count expected)))
    ((test-runner-on-group-end runner) runner)
    (test-runner-group-stack! runner (cdr (test-runner-group-stack runner)))
    (set-runner-groups! runner (cdr (runner-groups runner)))
    (set-runner-skips! runner skips)
    (set-runner-failures! runner failures)
    (when (null? (runner-groups runner))
      ((test-runner-on-final runner) runner)
      (when installed? (test-runner-current #f))
      runner))
  (test-result-alist! runner description)
  (when (null? (runner-groups runner)) (error "test-end not in a group"))
  (let ((open (car (test-runner-group-stack runner))))
    (when (and name (not (equal? name open)))
      ((test-runner-on-bad-end-name runner) runner name open)))
  (apply close (car (runner-groups runner))))

(define-syntax test-end
  (lambda (form)
    "End the current group, checking its name if one is given."
    (syntax-case form ()
      ((_) #`(end-group #f #,(describe form)))
      ((_ name) #`(end-group name #,(describe form))))))

(define (run-group name thunk)
  (let ((runner (test-runner-current)))
    (when runner (test-result-alist! runner (list (cons 'test-name name))))
    (unless (and runner (eq? (forecast! runner) 'skip))
      (dynamic-wind (lambda () (test-begin name)) thunk (lambda () (end-group name '()))))))

(define-syntax-rule (test-group name body ...)
  "Evaluate the body as a group called NAME, unless the group is to be skipped."
  (run-group name (lambda () body ... (if #f #f))))

(define-syntax-rule (test-group-with-cleanup name body ... cleanup)
  "Like test-group, but evaluate the last form however the others end."
  (test-group name
    (dynamic-wind (lambda () #f) (lambda () body ... #f) (lambda () cleanup))))

;;; Tests

(define (count-outcome! runner kind)
  (define (increment! get store!) (store! runner (+ (get runner) 1)))
  (increment! runner-total set-runner-total!)
  (case kind
    ((pass) (increment! test-runner-pass-count test-runner-pass-count!))
    ((fail) (increment! test-runner-fail-count test-runner-fail-count!))
    ((xpass) (increment! test-runner-xpass-count test-runner-xpass-count!))
    ((xfail) (increment! test-runner-xfail-count test-runner-xfail-count!))
    (else (increment! test-runner-skip-count test-runner-skip-count!))))

;; (PASSES? runner) runs the test itself.
(define (run-test description passes?)
  (let ((runner (test-runner-get)))
    (test-result-alist! runner description)
    (let ((expected (forecast! runner)))
      ((test-runner-on-test-begin runner) runner)
      (let ((kind (cond ((eq? expected 'skip) 'skip)
                        ((passes? runner) (if expected 'xpass 'pass))
                        (else (if expected 'xfail 'fail)))))
        (test-result-set! runner 'result-kind kind)
        (count-outcome! runner kind)
        ((test-runner-on-test-end runner) runner)))))

;; Record the value of THUNK, or what it throws, and return whether it had a value.
(define (attempt! runner thunk)
  (catch #t
    (lambda () (test-result-set! runner 'actual-value (thunk)) #t)
    (lambda thrown (test-result-set! runner 'actual-error thrown) #f)))

(define (judge-truth runner thunk)
  (and (attempt! runner thunk) (test-result-ref runner 'actual-value)))

(define (judge-value runner same? expected thunk)
  (test-result-set! runner 'expected-value expected)
  (and (attempt! runner thunk) (same? expected (test-result-ref runner 'actual-value))))

;; As on Guile, the kind of error is recorded but any error will do.
(define (judge-error runner expected thunk)
  (test-result-set! runner 'expected-error expected)
  (not (attempt! runner thunk)))

(define (within tolerance)
  (lambda (expected actual)
    (and (number? actual)
         (if (and (real? actual) (real? expected))
             (<= (- expected tolerance) actual (+ expected tolerance))
             (<= (magnitude (- actual expected)) tolerance)))))

;; FORM has an optional name, then COUNT operands from which JUDGE makes the
;; call that decides the test, less its first argument, the runner.
(define (expand-test form count judge)
  (define (test description operands)
    (syntax-case (apply judge operands) ()
      ((procedure argument ...)
       #`(run-test #,description (lambda (runner) (procedure runner argument ...))))))
  (syntax-case form ()
    ((_ operand ...) (= (length #'(operand ...)) count)
     (test (describe form) #'(operand ...)))
    ((_ name operand ...) (= (length #'(operand ...)) count)
     (test #`(acons 'test-name name #,(describe form)) #'(operand ...)))
    (_ (syntax-violation #f "wrong number of operands" form))))

(define (expand-comparison form same?)
  (expand-test form 2 (lambda (expected actual)
                        #`(judge-value #,same? #,expected (lambda () #,actual)))))

(define-syntax test-assert
  (lambda (form)
    "(test-assert [NAME] EXPRESSION) passes if the expression is true."
    (expand-test form 1 (lambda (actual) #`(judge-truth (lambda () #,actual))))))

(define-syntax test-eq
  (lambda (form)
    "(test-eq [NAME] EXPECTED EXPRESSION) passes if the two are eq?."
    (expand-comparison form #'eq?)))

(define-syntax test-eqv
  (lambda (form)
    "(test-eqv [NAME] EXPECTED EXPRESSION) passes if the two are eqv?."
    (expand-comparison form #'eqv?)))

(define-syntax test-equal
  (lambda (form)
    "(test-equal [NAME] EXPECTED EXPRESSION) passes if the two are equal?."
    (expand-comparison form #'equal?)))

(define-syntax test-approximate
  (lambda (form)
    "(test-approximate [NAME] EXPECTED EXPRESSION TOLERANCE) passes if the two are that close."
    (expand-test form 3 (lambda (expected actual tolerance)
                          #`(judge-value (within #,tolerance) #,expected
                                         (lambda () #,actual))))))

(define-syntax test-error
  (lambda (form)
    "(test-error [[NAME] KIND] EXPRESSION) passes if the expression raises an exception."
    (syntax-case form ()
      ((_ operand)
       (expand-test form 1 (lambda (actual) #`(judge-error #t (lambda () #,actual)))))
      (_ (expand-test form 2 (lambda (kind actual)
                               #`(judge-error #,kind (lambda () #,actual))))))))

(define (test-read-eval-string text)
  "Read the one datum in TEXT and evaluate it."
  (let* ((port (open-input-string text))
         (form (read port)))
    (unless (eof-object? (read-char port)) (error "text remains after the datum" text))
    (eval form (current-module))))
