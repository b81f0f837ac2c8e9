;;; The fields of a module, and its bindings.

(define module-type (module-record-type))

(internal
 (define (module-field module index)
   (require-argument (module? module) #f 1 "module" module)
   (struct-ref module index))

 (define (set-module-field! module index value)
   (require-argument (module? module) #f 1 "module" module)
   (struct-set! module index value)
   (if #f #f)))

(define (module-uses module)
  "Return the interfaces that MODULE imports."
  (module-field module 1))

(define (set-module-uses! module interfaces)
  "Set the interfaces that MODULE imports."
  (set-module-field! module 1 interfaces)
  (hash-clear! (module-import-obarray module)))

(define (module-binder module)
  "Return the procedure that MODULE asks for the names that it lacks."
  (module-field module 2))

(define (set-module-binder! module value)
  "Set the procedure that MODULE asks for the names that it lacks."
  (set-module-field! module 2 value))

(define (module-declarative? module)
  "Return whether MODULE was defined as declarative."
  (module-field module 3))

(define (set-module-declarative?! module value)
  "Set whether MODULE was defined as declarative."
  (set-module-field! module 3 value))

;; C: scm_module_transformer
(define (module-transformer module)
  "Return the transformer recorded for MODULE."
  (module-field module 4))

(define (set-module-transformer! module value)
  "Set the transformer recorded for MODULE."
  (set-module-field! module 4 value))

(define (module-kind module)
  "Return the symbol for what MODULE is used as."
  (module-field module 6))

(define (set-module-kind! module value)
  "Set the symbol for what MODULE is used as."
  (set-module-field! module 6 value))

(define (module-duplicates-handlers module)
  "Return the procedures that settle names that MODULE imports twice."
  (module-field module 7))

(define (set-module-duplicates-handlers! module value)
  "Set the procedures that settle names that MODULE imports twice."
  (set-module-field! module 7 value))

(define (module-observers module)
  "Return the procedures that are told of changes to MODULE."
  (module-field module 9))

(define (set-module-observers! module value)
  "Set the procedures that are told of changes to MODULE."
  (set-module-field! module 9 value))

(define (module-version module)
  "Return the version of MODULE."
  (module-field module 11))

(define (set-module-version! module value)
  "Set the version of MODULE."
  (set-module-field! module 11 value))

(define (module-submodules module)
  "Return the table of the modules named under MODULE."
  (module-field module 12))

(define (set-module-submodules! module value)
  "Set the table of the modules named under MODULE."
  (set-module-field! module 12 value))

(define (module-submodule-binder module)
  "Return the procedure that MODULE asks for the submodules that it lacks."
  (module-field module 13))

(define (set-module-submodule-binder! module value)
  "Set the procedure that MODULE asks for the submodules that it lacks."
  (set-module-field! module 13 value))

;; C: scm_module_public_interface
(define (module-public-interface module)
  "Return the module that holds the exports of MODULE."
  (module-field module 14))

(define (set-module-public-interface! module value)
  "Set the module that holds the exports of MODULE."
  (set-module-field! module 14 value))

(define (module-filename module)
  "Return the file that MODULE was defined in."
  (module-field module 15))

(define (set-module-filename! module value)
  "Set the file that MODULE was defined in."
  (set-module-field! module 15 value))

(define (module-next-unique-id module)
  "Return the counter of MODULE."
  (module-field module 16))

(define (set-module-next-unique-id! module value)
  "Set the counter of MODULE."
  (set-module-field! module 16 value))

(define (module-import-obarray module)
  "Return the table of the imported names that MODULE has looked up."
  (module-field module 8))

(define (module-weak-observers module)
  "Return the table of the observers that MODULE does not keep alive."
  (unless (module-field module 10) (set-module-field! module 10 (make-weak-key-hash-table)))
  (module-field module 10))

(define (module-replacements module)
  "Return the table of the names that MODULE means to replace other imports with."
  (module-field module 17))

(define (set-module-obarray! module table)
  "Set the table from names to the variables that MODULE itself has."
  (set-module-field! module 0 table))

(define (set-module-name! module name)
  "Set the name of MODULE to the list NAME."
  (set-module-field! module 5 name))

(define (module-name module)
  "Return the name of MODULE, after giving it one if it has none."
  (unless (module-field module 5)
    (set-module-name! module (list (gensym)))
    (call-with-module-autoload-lock
     (lambda () (hashq-set! anonymous-modules (car (module-name module)) module))))
  (module-field module 5))

(define* (make-module #:optional (size 0) (uses '()) binder)
  "Return a module that imports the interfaces USES, and asks BINDER for the names that it lacks."
  (unless (and (list? uses) (and-map module? uses)) (error "Incorrect use list." uses))
  (unless (or (not binder) (procedure? binder))
    (error "Lazy-binder expected to be a procedure or #f." binder))
  (let ((module (new-module)))
    (set-module-field! module 1 uses)
    (set-module-binder! module binder)
    module))

(define (module-observe module proc)
  "Have PROC called with MODULE when that changes, and return a token for `module-unobserve'."
  (set-module-observers! module (cons proc (module-observers module)))
  (cons module proc))

(define* (module-observe-weak module observer-id #:optional (proc observer-id))
  "Have PROC called with MODULE when that changes, for as long as OBSERVER-ID is alive."
  (hashq-set! (module-weak-observers module) observer-id proc))

(define (module-unobserve token)
  "Cancel the observation that TOKEN stands for."
  (set-module-observers! (car token) (delq1! (cdr token) (module-observers (car token)))))

(internal
 ;; While observers are deferred, a list whose tail holds the modules that have changed.
 (define deferred-modules (make-thread-local-fluid #f)))

(define (call-with-deferred-observers thunk)
  "Call THUNK, and only then tell the observers of each module that it has changed, once."
  (if (fluid-ref deferred-modules)
      (thunk)
      (let ((changed (list #f)))
        (dynamic-wind noop
                      (lambda () (with-fluid* deferred-modules changed thunk))
                      (lambda () (for-each module-call-observers (cdr changed)))))))

(define (module-modified module)
  "Tell the observers of MODULE that it has changed, now or when they are no longer deferred."
  (when (or (pair? (module-observers module)) (module-field module 10))
    (let ((changed (fluid-ref deferred-modules)))
      (cond ((not changed) (module-call-observers module))
            ((not (memq module changed)) (set-cdr! changed (cons module (cdr changed))))))))

(define (module-call-observers module)
  "Call the observers of MODULE."
  (for-each (lambda (proc) (proc module)) (module-observers module))
  (when (module-field module 10)
    (hash-for-each (lambda (id proc) (proc module)) (module-weak-observers module))))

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
