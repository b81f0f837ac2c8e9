;;; Naming, loading, importing and exporting modules.

(define the-root-module (car (initial-modules)))
(define the-scm-module (module-public-interface the-root-module))

(internal
 ;; Every named module is found from here, through the tables of submodules.
 (define module-tree
   (let ((tree (new-module)))
     (set-module-name! tree '())
     (set-module-submodule-binder! tree (lambda (tree name) (hashq-ref anonymous-modules name)))
     (for-each (lambda (module) (nested-define-module! tree (module-field module 5) module))
               (initial-modules))
     tree))

 ;; Those that were given a name because one was asked for.  The name does not keep them alive.
 (define anonymous-modules (make-weak-value-hash-table))

 (define (module-path name)
   (string-join (map symbol->string name) "/"))

 ;; The names of the modules whose files this thread is loading.
 (define modules-being-loaded (make-thread-local-fluid '()))

 (define (checked-version module version)
   (when (and version (not (version-matches? version (or (module-version module) '()))))
     (error "incompatible module version already loaded" (module-name module)))
   module))

(internal
 (define module-mutex (make-recursive-mutex)))

(define (call-with-module-autoload-lock thunk)
  "Call THUNK while no other thread can look up or load a module."
  (dynamic-wind (lambda () (lock-mutex module-mutex))
                thunk
                (unstoppable-thunk unlock-mutex module-mutex)))

(define (module-ref-submodule module name)
  "Return the module that is named NAME under MODULE, or #f."
  (or (hashq-ref (module-submodules module) name)
      (and=> (module-submodule-binder module) (lambda (binder) (binder module name)))))

(define (module-define-submodule! module name submodule)
  "Name SUBMODULE as NAME under MODULE."
  (hashq-set! (module-submodules module) name submodule))

(define (nested-ref-module root names)
  "Return the module that the list NAMES leads to from ROOT, or #f."
  (if (or (not root) (null? names))
      root
      (nested-ref-module (module-ref-submodule root (car names)) (cdr names))))

(define (make-modules-in root names)
  "Return the module that the list NAMES leads to from ROOT, making any that are missing."
  (if (null? names)
      root
      (make-modules-in (or (module-ref-submodule root (car names))
                           (let ((module (new-module)))
                             (set-module-kind! module 'directory)
                             (set-module-name! module (append (module-name root) (list (car names))))
                             (module-define-submodule! root (car names) module)
                             module))
                       (cdr names))))

(define (nested-define-module! root names module)
  "Make the list NAMES lead to MODULE from ROOT."
  (let ((reversed (reverse names)))
    (module-define-submodule! (make-modules-in root (reverse (cdr reversed))) (car reversed) module)))

(define (beautify-user-module! module)
  "Give MODULE an interface if it has none, and have it import the default environment."
  (unless (module-public-interface module)
    (let ((interface (new-module)))
      (set-module-name! interface (module-name module))
      (set-module-version! interface (module-version module))
      (set-module-kind! interface 'interface)
      (set-module-public-interface! module interface)))
  (unless (eq? module the-root-module)
    (module-use! module the-scm-module)))

(define (purify-module! module)
  "Stop MODULE importing the default environment."
  (set-module-uses! module (delq the-scm-module (module-uses module))))

(define (make-fresh-user-module)
  "Return a new module that imports the default environment."
  (let ((module (new-module)))
    (set-module-kind! module 'directory)
    (beautify-user-module! module)
    module))

(define (version-matches? reference version)
  "Return true if the list of integers VERSION satisfies the R6RS version REFERENCE."
  (define (combination? reference) (and (pair? reference) (memq (car reference) '(and or not))))
  (define (combine reference matches? subject)
    (let ((holds? (lambda (part) (matches? part subject))))
      (case (car reference)
        ((and) (and-map holds? (cdr reference)))
        ((or) (or-map holds? (cdr reference)))
        (else (not (holds? (cadr reference)))))))
  (define (part-matches? reference number)
    (cond ((number? reference) (= reference number))
          ((combination? reference) (combine reference part-matches? number))
          ((and (pair? reference) (eq? (car reference) '>=)) (>= number (cadr reference)))
          ((and (pair? reference) (eq? (car reference) '<=)) (<= number (cadr reference)))
          (else (error "Invalid sub-version reference" reference))))
  (cond ((null? reference))
        ((combination? reference) (combine reference version-matches? version))
        (else (and (pair? version)
                   (part-matches? (car reference) (car version))
                   (version-matches? (cdr reference) (cdr version))))))

(define* (try-load-module name #:optional version)
  "Load the source of the module NAME, and return #t; or return #f if there is none."
  (let* ((path (module-path name))
         (embedded (open-embedded-module path))
         (file (and (not embedded) (%search-load-path path))))
    (and (or embedded file)
         (not (member name (fluid-ref modules-being-loaded)))
         (with-fluids ((modules-being-loaded (cons name (fluid-ref modules-being-loaded)))
                       (current-reader #f)
                       ((current-module-fluid) (make-fresh-user-module)))
           (forget-if-unfinished name
                                 (lambda ()
                                   (if embedded
                                       (call-unlimited load-embedded embedded)
                                       (primitive-load file))))
           #t))))

(internal
 ;; A new module whose loading fails loses its interface, so that the next import tries again.
 (define (forget-if-unfinished name load)
   (define (interface) (and=> (nested-ref-module module-tree name) module-public-interface))
   (let ((keep? (interface)))
     (push-wind (lambda () #t)
                (lambda ()
                  (when (and (not keep?) (interface))
                    (set-module-public-interface! (nested-ref-module module-tree name) #f))))
     (finish-extent load))))

(define try-module-autoload try-load-module)

(internal
 ;; C: scm_resolve_module
 (define (find-or-make-module name)
   "Return the module NAME, after loading it or else making it if need be."
   (resolve-module name)))

(define* (resolve-module name #:optional (autoload #t) version #:key (ensure #t))
  "Return the module NAME, loading it if need be.  If there is none, make one or return #f."
  (call-with-module-autoload-lock
   (lambda ()
     (let find ((autoload autoload))
       (let ((known (nested-ref-module module-tree name)))
         (cond ((and known (or (not autoload) (module-public-interface known)))
                (checked-version known version))
               ((and autoload (pair? name))
                (try-load-module name)
                (find #f))
               (else (and ensure (make-modules-in module-tree name)))))))))

(define (reload-module module)
  "Load the source of MODULE again."
  (unless (try-load-module (module-name module))
    (save-module-excursion
     (lambda ()
       (primitive-load-path (or (module-filename module)
                                (error "unknown file name for module" module))))))
  module)

(internal
 (define (exported-variable interface name)
   (or (find-variable interface name)
       (scm-error 'unbound-variable #f "no binding `~A' in module ~A"
                  (list name (module-name interface)) #f)))

 ;; Give the interface TO, under the name NEW, what the interface FROM has for NAME.
 (define (import-binding! to new from name)
   (module-add! to new (exported-variable from name))
   (when (hashq-ref (module-replacements from) name)
     (hashq-set! (module-replacements to) new #t))))

(define* (resolve-interface name #:key select (hide '()) prefix renamer version)
  "Return the interface of the module NAME, or one with the chosen and renamed parts of it."
  (let* ((module (resolve-module name #t version #:ensure #f))
         (public (or (and module (module-public-interface module))
                     (scm-error 'misc-error #f "no code for module ~S" (list name) #f)))
         (rename (or renamer (if prefix (symbol-prefix-proc prefix) identity))))
    (if (or select prefix renamer (pair? hide))
        (let ((custom (new-module)))
          (set-module-kind! custom 'custom-interface)
          (set-module-name! custom name)
          (for-each (lambda (name) (exported-variable public name)) hide)
          (for-each (lambda (entry)
                      (unless (memq (internal-name entry) hide)
                        (import-binding! custom (rename (external-name entry))
                                         public (internal-name entry))))
                    (or select (module-map (lambda (name variable) name) public)))
          custom)
        public)))

(define (make-autoload-interface module name bindings)
  "Return an interface that loads the module NAME when one of BINDINGS is first looked up."
  (let ((interface (new-module)))
    (set-module-name! interface name)
    (set-module-kind! interface 'autoload)
    (set-module-binder! interface
                        (lambda (interface symbol define?)
                          (and (memq symbol bindings)
                               (false-if-exception (module-variable (resolve-interface name) symbol)
                                                   #:warning "Failed to autoload ~A in ~A:\n"
                                                   symbol name))))
    interface))

(internal
 (define (compiler-variable name)
   (module-variable (resolve-interface '(system base compile)) name)))

(define (module-autoload! module . names-and-bindings)
  "Have MODULE load each named module when one of the bindings listed after it is looked up."
  (unless (null? names-and-bindings)
    (module-use! module (make-autoload-interface module (car names-and-bindings)
                                                 (cadr names-and-bindings)))
    (apply module-autoload! module (cddr names-and-bindings))))

(define (module-use! module interface)
  "Have MODULE import INTERFACE."
  (require-argument (module? interface) "module-use!" 2 "module" interface)
  (unless (or (eq? module interface) (memq interface (module-uses module)))
    (set-module-uses! module (append (module-uses module) (list interface)))
    (module-modified module)))

(define (module-use-interfaces! module interfaces)
  "Have MODULE import each of INTERFACES."
  (for-each (lambda (interface) (module-use! module interface)) interfaces))

(internal
 ;; An entry of an export or selection list is a name, or a pair of the old and the new name.
 (define (internal-name entry) (if (pair? entry) (car entry) entry))
 (define (external-name entry) (if (pair? entry) (cdr entry) entry))

 (define (export-variables! module entries variable-for replace?)
   (let ((interface (module-public-interface module)))
     (for-each (lambda (entry)
                 (when replace? (hashq-set! (module-replacements interface) (external-name entry) #t))
                 (module-add! interface (external-name entry)
                              (variable-for module (internal-name entry))))
               entries))))

(internal
 ;; C: scm_module_export
 (define (export-names! module names)
   "Export the variables that MODULE itself has, or will have, for the list NAMES."
   (export-variables! module names module-ensure-local-variable! #f)))

(define* (module-export! module names #:key replace?)
  "Export the variables that MODULE itself has, or will have, for NAMES."
  (export-variables! module names module-ensure-local-variable! replace?))

(define (module-replace! module names)
  "Export NAMES from MODULE, to take the place of any other import of them."
  (export-variables! module names module-ensure-local-variable! #t))

(define (module-export-all! module)
  "Export all the present and future bindings of MODULE."
  (set-module-obarray! (module-public-interface module) (module-obarray module)))

(define* (module-re-export! module names #:key replace?)
  "Export the variables that MODULE imports under NAMES."
  (export-variables! module names
                     (lambda (module name)
                       (or (find-variable module name) (error "Undefined variable:" name)))
                     replace?))

(define (process-use-modules specifications)
  "Have the current module import the interface that each list of arguments describes."
  (module-use-interfaces! (current-module)
                          (map (lambda (arguments) (apply resolve-interface arguments))
                               specifications)))

(define* (define-module* name #:key filename pure version (imports '()) (exports '())
                         (replacements '()) (re-exports '()) (re-export-replacements '())
                         (autoloads '()) duplicates transformer declarative?)
  "Make or update the module NAME, as `define-module' does, and return it."
  (let ((module (resolve-module name #f)))
    (when version (set-module-version! module version))
    (beautify-user-module! module)
    (when filename (set-module-filename! module filename))
    (set-module-declarative?! module declarative?)
    (when pure (purify-module! module))
    ;; Exports come first, so that a module that is imported in a cycle has its variables.
    (module-export! module exports)
    (module-replace! module replacements)
    (when duplicates (set-module-duplicates-handlers! module (lookup-duplicates-handlers duplicates)))
    (for-each (lambda (arguments) (module-use! module (apply resolve-interface arguments))) imports)
    (apply module-autoload! module autoloads)
    (module-re-export! module re-exports)
    (module-re-export! module re-export-replacements #:replace? #t)
    (run-hook module-defined-hook module)
    module))

(define module-defined-hook (make-hook 1))
(define user-modules-declarative?
  (documented "Return #t if new modules are declarative by default." (make-parameter #t)))
