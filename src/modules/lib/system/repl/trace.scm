;;; Showing calls as they are made, for the REPL's `,trace'.
;;;
;;; The machine has no hooks.  Each of the program's top-level procedures is wrapped instead, so code
;;; that is not being traced pays nothing.

(define-module (system repl trace)
  #:use-module (libscheme core)
  #:export (call-showing-calls))

(define depth (make-fluid 0))
(define deepest-indent 20)

(define (show text port)
  (let ((depth (fluid-ref depth)))
    (unless (zero? (port-column port)) (newline port))
    (simple-format port "trace: ~A~A~A\n"
                   (string-concatenate (make-list (min depth deepest-indent) "|  "))
                   (if (> depth deepest-indent) (simple-format #f "~A> " depth) "")
                   text)))

(define (traced name procedure port)
  ;; Showing a value may call the program's own printers, and those calls are not shown.
  (define (show-all objects)
    (show (with-fluids ((depth #f))
            (string-join (map (lambda (object) (abbreviate object 70)) objects)))
          port))
  (lambda arguments
    (if (fluid-ref depth)
        (begin
          (show-all (list (cons name arguments)))
          (call-with-values (lambda ()
                              (with-fluids ((depth (+ (fluid-ref depth) 1)))
                                (apply procedure arguments)))
            (lambda results
              (show-all results)
              (apply values results))))
        (apply procedure arguments))))

(define (program-modules)
  (define (is-program-module? module)
    (let ((name (module-name module)))
      (and (eq? (module-kind module) 'interface) (not (equal? name '(guile)))
           (not (open-embedded-module (module-path name))))))
  (cons (current-module)
        (map (lambda (interface) (resolve-module (module-name interface)))
             (filter is-program-module? (module-uses (current-module))))))

;; A list of a variable, its procedure and the wrapper, for each procedure that MODULE defines.
(define (replacements module port)
  (hash-fold (lambda (name variable found)
               (if (and (variable-bound? variable) (program? (variable-ref variable)))
                   (let ((procedure (variable-ref variable)))
                     (cons (list variable procedure (traced name procedure port)) found))
                   found))
             '()
             (if (eq? module the-root-module) (make-hash-table) (module-obarray module))))

(define (call-showing-calls thunk)
  "Call THUNK, and show each call of a top-level procedure of the current module, or of one of the
program's modules that it imports, with its results."
  (let ((all (apply append (map (lambda (module) (replacements module (current-output-port)))
                                (program-modules)))))
    (define (exchange! old new)
      (for-each (lambda (entry)
                  (when (eq? (variable-ref (car entry)) (old entry))
                    (variable-set! (car entry) (new entry))))
                all))
    (dynamic-wind (lambda () (exchange! cadr caddr))
                  thunk
                  (lambda () (exchange! caddr cadr)))))
