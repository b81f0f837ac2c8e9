;;; Asyncs, signals and continuation barriers.

(use-modules (harness))

(define events '())
(define (note event) (set! events (cons event events)))
(define-syntax-rule (noted body ...) (begin (set! events '()) body ... (note 'end) (reverse events)))
(define (mark) (note 'async))

(check (noted (system-async-mark mark)) => '(async end))
(check (noted (call-with-blocked-asyncs
               (lambda () (system-async-mark mark) (system-async-mark mark) (note 'blocked))))
       => '(blocked async end))
(check (noted (call-with-blocked-asyncs
               (lambda ()
                 (system-async-mark mark)
                 (call-with-unblocked-asyncs (lambda () (note 'open))))))
       => '(async open end))
(check (noted (catch 'out
                (lambda () (call-with-blocked-asyncs (lambda () (system-async-mark mark) (throw 'out))))
                noop))
       => '(async end))
(check-error misc-error (call-with-unblocked-asyncs noop))

(add-hook! after-gc-hook mark)
(check-true (memq 'async (noted (gc))))
(remove-hook! after-gc-hook mark)

(check (car (sigaction SIGUSR1 note)) => SIG_DFL)
(check (car (sigaction SIGUSR1)) => note)
(check (noted (raise SIGUSR1)) => (list SIGUSR1 'end))
(sigaction SIGUSR1 SIG_IGN)
(check (noted (raise SIGUSR1)) => '(end))
(restore-signals)
(check (car (sigaction SIGUSR1)) => SIG_DFL)
(check-error out-of-range (sigaction 1000))
(check-error out-of-range (sigaction SIGUSR1 51))
(check-error system-error (sigaction SIGKILL note))

;; A handler can get the program out of a loop or a wait.
(sigaction SIGALRM (lambda (signal) (throw 'timeout)))
(for-each (lambda (wait) (check-error timeout (begin (setitimer ITIMER_REAL 0 0 0 50000) (wait))))
          (list (lambda () (let loop () (loop)))
                pause
                (lambda () (sleep 100))
                (let ((ends (pipe))) (lambda () (read-char (car ends)) ends))))
(check (getitimer ITIMER_REAL) => '((0 . 0) (0 . 0)))
(check (begin (alarm 100) (alarm 0)) => 100)

(define (barred thunk)
  (with-error-to-port (%make-void-port "w") (lambda () (with-continuation-barrier thunk))))
(check (barred (lambda () 1)) => 1)
(check-false (barred (lambda () (throw 'oops))))
(check-false (call/cc (lambda (k) (barred (lambda () (k 'escaped))))))

(finish)
