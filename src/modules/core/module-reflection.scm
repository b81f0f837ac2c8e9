;;; Less usual ways into modules: by path, by search, and by table.

(internal
 ;; Call PROC with the module that all but the last of NAMES lead to, and that last name.
 (define (at-path root names find-module proc)
   (let ((module (find-module root (list-head names (- (length names) 1)))))
     (and module (proc module (car (last-pair names))))))

 (define (unresolved-path names) (error "failed to resolve module" names)))

(define (nested-ref root names)
  "Return the value that the list NAMES leads to from the module ROOT, or #f."
  (if (null? names)
      root
      (at-path root names nested-ref-module (lambda (module name) (module-ref module name #f)))))

(define (nested-set! root names value)
  "Assign VALUE to the variable that the list NAMES leads to from the module ROOT."
  (or (at-path root names nested-ref-module (lambda (module name) (module-set! module name value)))
      (unresolved-path names)))

(define (nested-define! root names value)
  "Define as VALUE the variable that the list NAMES leads to from the module ROOT."
  (or (at-path root names nested-ref-module
               (lambda (module name) (module-define! module name value)))
      (unresolved-path names)))

(define (nested-remove! root names)
  "Remove the variable that the list NAMES leads to from the module ROOT."
  (or (at-path root names nested-ref-module module-remove!)
      (unresolved-path names)))

(define (local-ref names)
  "Like `nested-ref', from the current module."
  (nested-ref (current-module) names))

(define (local-set! names value)
  "Like `nested-set!', from the current module."
  (nested-set! (current-module) names value))

(define (local-define names value)
  "Like `nested-define!', from the current module."
  (nested-define! (current-module) names value))

(define (local-remove names)
  "Like `nested-remove!', from the current module."
  (nested-remove! (current-module) names))

(define (local-ref-module names)
  "Like `nested-ref-module', from the current module."
  (nested-ref-module (current-module) names))

(define (local-define-module names module)
  "Like `nested-define-module!', from the current module."
  (nested-define-module! (current-module) names module))

(define (module-search proc module name)
  "Return the first true value of PROC for NAME and MODULE, or a module that it imports."
  (or (proc module name)
      (or-map (lambda (interface) (module-search proc interface name)) (module-uses module))))

(define (module-symbol-locally-interned? module name)
  "Return #t if MODULE itself has a variable for NAME, with a value or not."
  (and (module-obarray-get-handle (module-obarray module) name) #t))

(define (module-symbol-interned? module name)
  "Return #t if MODULE, or a module that it imports, has a variable for NAME."
  (module-search module-symbol-locally-interned? module name))

(internal
 (define (value-or-default variable default complaint name)
   (cond ((and variable (variable-bound? variable)) (variable-ref variable))
         ((pair? default) (car default))
         (else (error complaint name)))))

(define (module-symbol-local-binding module name . default)
  "Return the value that MODULE itself has for NAME, or else DEFAULT if that is given."
  (value-or-default (module-local-variable module name) default "Locally unbound variable." name))

(define (module-symbol-binding module name . default)
  "Return the value of NAME in MODULE, or else DEFAULT if that is given."
  (value-or-default (module-variable module name) default "Unbound variable." name))

(define module-obarray-get-handle hashq-get-handle)
(define module-obarray-ref hashq-ref)
(define module-obarray-set! hashq-set!)
(define module-obarray-remove! hashq-remove!)

(define (module-generate-unique-id! module)
  "Return an integer that this has not yet returned for MODULE."
  (let ((id (module-next-unique-id module)))
    (set-module-next-unique-id! module (+ id 1))
    id))

(define* (module-gensym #:optional (prefix " mg") (module (current-module)))
  "Return a symbol that starts with PREFIX, is new in MODULE, and is the same on every run."
  (string->symbol
   (string-append prefix "-" (number->string (hash (module-name module) most-positive-fixnum) 16)
                  "-" (number->string (module-generate-unique-id! module) 16))))
