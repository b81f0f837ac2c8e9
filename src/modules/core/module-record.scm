;;; The fields of a module.  `FIELD_NAMES' in types/module.rs gives their numbers.

(define module-type (module-record-type))

(internal
 (define (module-field module index)
   (require-argument (module? module) #f 1 "module" module)
   (struct-ref module index))

 ;; The table, or #f if none has been asked for.
 (define (existing-weak-observers module) (module-field module 10))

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
  (unless (existing-weak-observers module) (set-module-field! module 10 (make-weak-key-hash-table)))
  (existing-weak-observers module))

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
