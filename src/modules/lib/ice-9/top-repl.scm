;;; The REPL of a program that is given no script.

(define-module (ice-9 top-repl)
  #:use-module (ice-9 history)
  #:use-module (system repl repl)
  #:export (top-repl))

(define (interrupt signal)
  (scm-error 'signal #f "User interrupt" '() (list signal)))

(define (top-repl)
  "Run a REPL in the current module, and return the list of the arguments that it was quit with.  On
a terminal, Ctrl-C stops the evaluation and not the program."
  (let ((is-terminal? (isatty? (current-input-port)))
        (previous #f))
    (process-use-modules '(((ice-9 regex)) ((ice-9 threads))))
    (when is-terminal?
      (simple-format #t "libscheme, compatible with GNU Guile ~A.  Enter `,help' for help.\n"
                     (version)))
    (let ((arguments (dynamic-wind
                       (lambda () (when is-terminal? (set! previous (sigaction SIGINT interrupt))))
                       start-repl
                       (lambda () (when previous (sigaction SIGINT (car previous) (cdr previous)))))))
      (run-hook exit-hook)
      arguments)))
