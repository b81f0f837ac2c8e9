;;; The REPL's commands, which start with a comma.

(define-module (system repl command)
  #:use-module (libscheme core)
  #:autoload (ice-9 pretty-print) (pretty-print)
  #:autoload (ice-9 documentation) (object-documentation)
  #:autoload (system repl profile) (call-with-profile)
  #:autoload (system repl trace) (call-showing-calls)
  #:export (run-command command-names last-error-stack))

(define last-error-stack (make-fluid #f))

;; The procedures that the running REPL evaluates a form and prints values with.
(define repl-procedures (make-fluid))
(define (evaluate form) ((car (fluid-ref repl-procedures)) form))
(define (print . results) (apply (cdr (fluid-ref repl-procedures)) results))

;; Each is a list of its names, the names of its operands, its description and its procedure.
(define commands '())

(define-syntax-rule (define-command (names . operands) description body ...)
  (set! commands
        (append commands (list (list 'names 'operands description (lambda operands body ...))))))

(define (command-names)
  "Return the full name of each command, with its comma."
  (map (lambda (command) (simple-format #f ",~A" (caar command))) commands))

(define (find-command name)
  (or (or-map (lambda (command) (and (memq name (car command)) command)) commands)
      (error "Unknown meta command:" name)))

;; The data on the rest of the line.  One that starts there may go on over more lines.
(define (read-operands port)
  (let ((char (peek-char port)))
    (cond ((eof-object? char) '())
          ((memv char '(#\newline #\;)) (%read-line port) '())
          ((char-whitespace? char) (read-char port) (read-operands port))
          (else (let ((first (read port))) (cons first (read-operands port)))))))

(define (usage command)
  (let describe ((text (simple-format #f ",~A" (caar command))) (operands (cadr command)))
    (define (shown name) (string-upcase (symbol->string name)))
    (cond ((null? operands) text)
          ((symbol? operands) (string-append text " [" (shown operands) "...]"))
          (else (describe (string-append text " " (shown (car operands))) (cdr operands))))))

(define (run-command port evaluate print)
  "Read a command from PORT and carry it out, with the REPL's procedures EVALUATE and PRINT."
  (let* ((words (read-operands port))
         (command (find-command (if (null? words) 'help (car words))))
         (operands (if (null? words) '() (cdr words)))
         (arity (procedure-minimum-arity (cadddr command))))
    (unless ((if (caddr arity) >= =) (length operands) (car arity))
      (error (string-append "Usage: " (usage command))))
    (with-fluids ((repl-procedures (cons evaluate print)))
      (apply (cadddr command) operands))))

(define (module-named words)
  (let ((name (if (pair? (car words)) (car words) words)))
    (or (resolve-module name #:ensure #f) (error "No such module:" name))))

(define-command ((help h) . topics)
  "Describe the commands."
  (for-each (lambda (command)
              (simple-format #t "~A~A~A\n" (string-pad-right (usage command) 28) (caddr command)
                             (if (null? (cdar command)) "" (simple-format #f " [,~A]" (cadar command)))))
            (if (null? topics) commands (map find-command topics))))

(define-command ((describe d) name)
  "Show the documentation of a procedure or macro."
  (let* ((bound (and (symbol? name) (module-ref (current-module) name #f)))
         (object (if (macro? bound) bound (evaluate name))))
    (simple-format #t "~S\n~A\n" (or (usage-of object) object)
                   (or (object-documentation object) "No documentation."))))

(define-command ((apropos a) text)
  "List the visible names that contain TEXT."
  (let ((text (simple-format #f "~A" text)))
    (for-each (lambda (module)
                (for-each (lambda (name)
                            (when (string-contains name text)
                              (simple-format #t "~A: ~A\n" (module-name module) name)))
                          (sort (module-map (lambda (name variable) (symbol->string name)) module)
                                string<?)))
              (cons (current-module) (module-uses (current-module))))))

(define-command ((use import) . modules)
  "Import modules, or list those that are imported."
  (if (null? modules)
      (for-each (lambda (module) (simple-format #t "~A\n" (module-name module)))
                (module-uses (current-module)))
      (evaluate (cons 'use-modules modules))))

(define-command ((module m) . name)
  "Work in another module, or name the current one."
  (if (null? name)
      (simple-format #t "~A\n" (module-name (current-module)))
      (set-current-module (resolve-module (if (pair? (car name)) (car name) name)))))

(define-command ((in) module expression)
  "Evaluate in another module."
  (call-with-values (lambda () (eval expression (module-named (list module)))) print))

(define-command ((reload re) . module)
  "Load a module's file again."
  (reload-module (if (null? module) (current-module) (module-named module))))

(define-command ((load l) file)
  "Load a file."
  (primitive-load (simple-format #f "~A" file)))

(define-command ((expand exp) expression)
  "Show the expansion of the macros."
  (pretty-print (macroexpand expression)))

(define-command ((optimize opt) expression)
  "Show what the optimiser makes of it."
  (pretty-print (optimize-form expression)))

(define-command ((disassemble x) procedure)
  "Show the instructions of a procedure."
  (display (program-disassembly (evaluate procedure))))

(define-command ((pretty-print pp) expression)
  "Evaluate, and lay the value out over several lines."
  (pretty-print (evaluate expression)))

(define-command ((time t) expression)
  "Evaluate, and say how long that took."
  (define (clocks) (list (get-internal-real-time) (get-internal-run-time) (gc-run-time)))
  (define (seconds end start)
    (let ((micro (quotient (* (- end start) 1000000) internal-time-units-per-second)))
      (simple-format #f "~A.~A" (quotient micro 1000000)
                     (string-pad (number->string (remainder micro 1000000)) 6 #\0))))
  (let* ((start (clocks))
         (results (call-with-values (lambda () (evaluate expression)) list))
         (end (clocks)))
    (apply print results)
    (apply simple-format #t ";; ~As real time, ~As run time.  ~As spent in GC.\n"
           (map seconds end start))))

(define-command ((trace tr) expression)
  "Evaluate, and show the calls of your top-level procedures."
  (call-with-values (lambda () (call-showing-calls (lambda () (evaluate expression)))) print))

(define-command ((profile pr) expression)
  "Evaluate, and show which procedures took the time."
  (call-with-values (lambda () (call-with-profile (evaluate (list #'lambda '() expression))))
    print))

(define-command ((backtrace bt) . count)
  "Show the calls that led to the latest error."
  (let ((frames (program-frames (fluid-ref last-error-stack)
                                (if (null? count) (backtrace-depth) (car count)))))
    (if (null? frames)
        (display "No backtrace.\n")
        (display-frames frames 0 (current-output-port)))))

(define-command ((quit q))
  "Leave the REPL."
  (quit))
