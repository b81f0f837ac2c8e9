;;; The read-eval-print loop.  It prompts only on a terminal, so what it writes to a pipe is just
;;; the results.

(define-module (system repl repl)
  #:use-module (libscheme core)
  #:use-module (system repl command)
  #:export (start-repl))

;; Skip white space and comments, and return the character that follows.  On a terminal, prompt for
;; each line that has to be waited for.
(define (await-input port)
  (when (and (isatty? port) (not (char-ready? port))) (prompt))
  (force-output)
  (let skip ((char (peek-char port)))
    (cond ((eof-object? char) char)
          ((memv char '(#\newline #\;)) (%read-line port) (await-input port))
          ((char-whitespace? char) (read-char port) (skip (peek-char port)))
          (else char))))

(define (prompt)
  (unless (zero? (port-column (current-output-port))) (newline))
  (simple-format #t "scheme@~A> " (module-name (current-module)))
  ;; The terminal's echo of the line's end will put the cursor back.
  (set-port-column! (current-output-port) 0))

(define (evaluate form)
  (run-hook before-eval-hook form)
  (let ((thunk (compile-form form)))
    (call-with-values (lambda () (call-with-prompt (default-prompt-tag)
                                   (lambda () (start-stack #t (thunk)))
                                   (lambda (continuation handler) (handler continuation))))
      (lambda results
        (run-hook after-eval-hook form)
        (apply values results)))))

(define (print . results)
  (for-each (lambda (value)
              (unless (unspecified? value)
                (unless (zero? (port-column (current-output-port))) (newline))
                (run-hook before-print-hook value)
                (write value)
                (newline)
                (run-hook after-print-hook value)))
            results))

(define (read-evaluate-print port)
  (run-hook before-read-hook)
  (if (eqv? (await-input port) #\,)
      (begin (read-char port)
             (run-command port evaluate print))
      (let ((form (read-code port)))
        (run-hook after-read-hook)
        (when (eof-object? form)
          (when (isatty? port) (newline))
          (quit))
        (call-with-values (lambda () (evaluate form)) print))))

(define (recover port key arguments stack)
  (run-hook before-error-hook)
  (fluid-set! last-error-stack stack)
  (force-output)
  (display-place (let ((frame (innermost-own-frame (program-frames stack 20))))
                   (and frame (cadr (frame-source frame)) frame))
                 (current-error-port))
  (display-message key arguments (current-error-port))
  (display-hint key arguments (current-error-port))
  ;; What is left of a line that could not be read would only give more errors.
  (when (and (eq? key 'read-error) (positive? (port-column port)))
    (%read-line port))
  (run-hook after-error-hook))

(define* (start-repl #:optional (language 'scheme) #:key debug)
  "Read, evaluate and print until the input ends or `quit' is called, and return the list of the
arguments of that."
  (unless (eq? language 'scheme) (error "no such language" language))
  (let ((port (current-input-port)))
    (with-fluids ((*repl-stack* (cons port (fluid-ref *repl-stack*))))
      (let loop ()
        (let* ((stack #f)
               (thrown (catch #t
                         (lambda () (read-evaluate-print port) #f)
                         list
                         (lambda (key . arguments)
                           (set! stack (and (not (memq key '(quit read-error syntax-error)))
                                            (make-stack #t)))))))
          (cond ((and thrown (eq? (car thrown) 'quit)) (cdr thrown))
                ((port-closed? port) '())
                (else (when thrown
                        (false-if-exception (recover port (car thrown) (cdr thrown) stack)))
                      (loop))))))))
