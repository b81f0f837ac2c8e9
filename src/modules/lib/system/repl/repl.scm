;;; The read-eval-print loop.  It prompts only on a terminal, so what it writes to a pipe is just
;;; the results.

(define-module (system repl repl)
  #:use-module (libscheme core)
  #:use-module (system repl command)
  #:export (start-repl))

;; Skip white space and comments, and return the character that follows.  On a terminal, prompt for
;; each line that has to be waited for.
(define (await-input port)
  (let skip ((char (first-char port)))
    (cond ((eof-object? char) char)
          ((memv char '(#\newline #\;)) (%read-line port) (await-input port))
          ((char-whitespace? char) (read-char port) (skip (peek-char port)))
          (else char))))

(define (first-char port)
  (cond ((or (not (isatty? port)) (port-has-buffered-input? port))
         (force-output)
         (peek-char port))
        ((and (zero? (fileno port)) (terminal-can-edit?)) (edit-input port))
        (else (display (fresh-prompt))
              ;; The terminal's echo of the line's end will put the cursor back.
              (set-port-column! (current-output-port) 0)
              (force-output)
              (peek-char port))))

(define (fresh-prompt)
  (unless (zero? (port-column (current-output-port))) (newline))
  (force-output)
  (force-output (current-error-port))
  (simple-format #f "scheme@~A> " (module-name (current-module))))

;; What is entered goes into PORT, so that the reader and the program see one stream of input.
(define (edit-input port)
  (let ((text (edit-expressions (fresh-prompt) (append (command-names) (visible-names))))
        (line (port-line port)))
    (cond ((not text) (edit-input port))
          ((eof-object? text) (quit))
          (else (set-port-encoding! port "UTF-8")
                (unread-string (string-append text "\n") port)
                (set-port-line! port line)
                (set-port-column! port 0)
                (peek-char port)))))

(define latest-form (make-fluid #f))

;; The names that start the lists around NAME in FORM, outermost first.
(define (operators-around name form)
  (or (let search ((form form))
        (and (list? form)
             (and=> (if (memq name form) '() (or-map search form))
                    (lambda (inner) (if (symbol? (car form)) (cons (car form) inner) inner)))))
      '()))

(define (evaluate form)
  (fluid-set! latest-form form)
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
  (let ((place (culprit-place (program-frames stack 20) key)))
    (display-diagnosis (and place (car place) place) key arguments (current-error-port)))
  (and=> (unbound-name key arguments)
         (lambda (name)
           (display-import-hint (operators-around name (syntax->datum (fluid-ref latest-form)))
                                name (current-error-port))))
  (when (and (eq? key 'signal) (isatty? port)) (drain-input port))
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
                           ;; With no id, the error is a command's own, and the frames are the REPL's.
                           (set! stack (and (not (memq key '(quit read-error syntax-error)))
                                            (stack-id #t)
                                            (make-stack #t)))))))
          (cond ((and thrown (eq? (car thrown) 'quit)) (cdr thrown))
                ((port-closed? port) '())
                (else (when thrown
                        (false-if-exception (recover port (car thrown) (cdr thrown) stack)))
                      (loop))))))))
