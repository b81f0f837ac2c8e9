;;; The parts of running a command line that need Scheme, and what programs know of the REPL.

(internal
 ;; TEXT is an expression, a module's name (for its `main'), or a module's name and a procedure's.
 (define (call-entry-point text)
   (let* ((port (open-input-string text))
          (first (read port))
          (second (read port))
          (names-module? (and (pair? first) (list? first) (and-map symbol? first)
                              (not (memq (car first) '(@ @@))))))
     ((primitive-eval (if names-module?
                          (list '@ first (if (symbol? second) second 'main))
                          first))
      (command-line))))

 (define (compile-from-command-line file output)
   (let ((compile-file (module-ref (resolve-interface '(system base compile)) 'compile-file)))
     (simple-format #t "wrote `~A'\n" (compile-file file #:output-file output))))

 (define (run-interactively)
   (apply quit ((module-ref (resolve-interface '(ice-9 top-repl)) 'top-repl)))))

(define (load-user-init)
  "Load the file .guile in the user's home folder, if there is one."
  (let* ((home (or (getenv "HOME") (false-if-exception (passwd:dir (getpwuid (getuid))))))
         (file (and home (in-vicinity home ".guile"))))
    (when (and file (file-exists? file))
      (primitive-load file))))

(define *repl-stack* (make-fluid '()))

(define (batch-mode?)
  "Return #t unless the caller is running under a REPL."
  (null? (fluid-ref *repl-stack*)))

(define (ensure-batch-mode!)
  "Make `batch-mode?' return #t."
  (fluid-set! *repl-stack* '()))

(define before-read-hook (make-hook))
(define after-read-hook (make-hook))
(define before-eval-hook (make-hook 1))
(define after-eval-hook (make-hook 1))
(define before-print-hook (make-hook 1))
(define after-print-hook (make-hook 1))
(define before-error-hook (make-hook))
(define after-error-hook (make-hook))
(define exit-hook (make-hook))
