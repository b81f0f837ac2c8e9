;;; Reading and changing the bindings of a module.

(define (module-locally-bound? module name)
  "Return #t if MODULE itself has a value for NAME."
  (and=> (module-local-variable module name) variable-bound?))

(define (module-bound? module name)
  "Return #t if NAME has a value in MODULE."
  (defined? name module))

(define module-defined? module-bound?)

(define module-ref
  (case-lambda
    "Return the value of NAME in MODULE, or DEFAULT, if given, when it has none."
    ((module name)
     (if (defined? name module)
         (variable-ref (module-variable module name))
         (error "No variable named" name 'in module)))
    ((module name default)
     (if (defined? name module) (module-ref module name) default))))

(define (module-set! module name value)
  "Assign VALUE to the variable that NAME means in MODULE."
  (variable-set! (or (module-variable module name) (error "No variable named" name 'in module))
                 value))

(define (module-remove! module name)
  "Remove the binding that MODULE itself has for NAME."
  (hashq-remove! (module-obarray module) name)
  (module-modified module))

(define (module-clear! module)
  "Remove all the bindings that MODULE itself has."
  (hash-clear! (module-obarray module))
  (module-modified module))

(define (module-for-each proc module)
  "Call PROC with the name and the variable of each binding that MODULE itself has."
  (hash-for-each proc (module-obarray module)))

(define (module-map proc module)
  "Return the list of what PROC returns for each name and variable that MODULE itself has."
  (hash-map->list proc (module-obarray module)))

;; C: scm_module_reverse_lookup
(define (module-reverse-lookup module variable)
  "Return a name that means VARIABLE in MODULE, or #f."
  (require-argument (variable? variable) "module-reverse-lookup" 2 "variable" variable)
  (module-search (lambda (module variable)
                   (hash-fold (lambda (name other found) (if (eq? other variable) name found))
                              #f (module-obarray module)))
                 (or module the-root-module) variable))

;; C: scm_module_import_interface
(define (module-import-interface module name)
  "Return the interface from which MODULE gets NAME; MODULE if it binds NAME itself; or #f."
  (let ((variable (module-variable module name)))
    (and variable
         (if (eq? variable (module-local-variable module name))
             module
             (or-map (lambda (interface)
                       (and (eq? variable (module-variable interface name)) interface))
                     (module-uses module))))))

(define (save-module-excursion thunk)
  "Call THUNK, and restore the current module whenever control leaves it."
  (with-fluid* (current-module-fluid) (current-module) thunk))
