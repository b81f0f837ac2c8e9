;;; What happens when a module imports one name from two interfaces.
;;;
;;; A handler gets the module, the name, each interface with its value, and the variable and value
;;; chosen so far.  It returns the variable to use, or #f to leave the choice to the next handler.

(define duplicate-handlers
  (let ((handlers (new-module)))
    (define-syntax-rule (define-handler (handler module name first second) body ...)
      (module-define! handlers 'handler
                      (lambda (module name first first-value second second-value variable value)
                        body ...)))
    (define (warn template . arguments)
      (apply simple-format (current-warning-port) template arguments)
      #f)
    (define-handler (check module name first second)
      (scm-error 'misc-error #f "~A: `~A' imported from both ~A and ~A"
                 (list (module-name module) name (module-name first) (module-name second)) #f))
    (define-handler (warn module name first second)
      (warn "WARNING: ~A: `~A' imported from both ~A and ~A\n"
            (module-name module) name (module-name first) (module-name second)))
    (define-handler (replace module name first second)
      (let ((first? (hashq-ref (module-replacements first) name))
            (second? (hashq-ref (module-replacements second) name)))
        (and (not (eq? first? second?)) (module-variable (if first? first second) name))))
    (define-handler (warn-override-core module name first second)
      (and (eq? first the-scm-module)
           (begin
             (warn "WARNING: ~A: imported module ~A overrides core binding `~A'\n"
                   (module-name module) (module-name second) name)
             (module-variable second name))))
    (define-handler (first module name first second) (module-variable first name))
    (define-handler (last module name first second) (module-variable second name))
    (define-handler (noop module name first second) #f)
    handlers))

(define (lookup-duplicates-handlers names)
  "Return the list of the handlers for duplicate imports that have NAMES, a symbol or a list."
  (and names
       (map (lambda (name)
              (or (module-ref duplicate-handlers name #f)
                  (error "invalid duplicate handler name:" name)))
            (if (list? names) names (list names)))))

(define default-duplicate-binding-procedures
  (documented "Return the procedures that choose between two imports of one name."
              (make-parameter (lookup-duplicates-handlers '(replace warn-override-core warn last)))))

(define default-duplicate-binding-handler
  (let ((names '(replace warn-override-core warn last)))
    (case-lambda
      "Return or set the names of the handlers for modules that choose none."
      (() names)
      ((new)
       (default-duplicate-binding-procedures (lookup-duplicates-handlers new))
       (set! names new)))))

(internal
 (define (resolve-duplicate-binding module name first first-variable second second-variable)
   (define (value-of variable) (and (variable-bound? variable) (variable-ref variable)))
   (define (core? interface) (equal? (module-name interface) '(libscheme core)))
   ;; The core has many private names, which yield to any other import.
   (cond ((core? first) second-variable)
         ((core? second) first-variable)
         ;; To import a library of a report is to ask for its meanings.
         ((and (eq? first the-scm-module) (not (module-duplicates-handlers module))
               (memq (car (module-name second)) '(scheme rnrs)))
          second-variable)
         (else (or-map (lambda (handler)
                         (handler module name first (value-of first-variable)
                                  second (value-of second-variable) #f #f))
                       (or (module-duplicates-handlers module)
                           (default-duplicate-binding-procedures)))))))
