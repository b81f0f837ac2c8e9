;;; The forms that define modules, and that import and export names.

(internal
 ;; The keyword that an option stands for; `:name' is an old spelling of `#:name'.
 (define (option-keyword datum)
   (cond ((keyword? datum) datum)
         ((and (symbol? datum) (string-prefix? ":" (symbol->string datum)))
          (symbol->keyword (string->symbol (substring (symbol->string datum) 1))))
         (else #f)))

 (define (quoted value) (list #'quote value))

 ;; The expression for the arguments of `resolve-interface' that an interface specification gives.
 (define (interface-arguments specification)
   (syntax-case specification ()
     (((part ...) . options)
      (cons* #'list (quoted #'(part ...))
             (let convert ((options #'options))
               (syntax-case options ()
                 (() '())
                 ((option value . rest)
                  (let ((keyword (option-keyword (syntax->datum #'option))))
                    (cons* keyword (if (eq? keyword #:renamer) #'value (quoted #'value))
                           (convert #'rest))))))))
     ((part ...) (list #'list (quoted #'(part ...))))))

 (define (module-arguments form options)
   (let parse ((options options) (imports '()) (lists '()) (others '()))
     (define (add-to keyword items rest)
       (parse rest imports
              (acons keyword (append (or (assq-ref lists keyword) '()) (syntax->datum items))
                     (filter (lambda (entry) (not (eq? (car entry) keyword))) lists))
              others))
     (define (invalid option)
       (syntax-violation 'define-module "unknown keyword or bad argument" form option))
     (syntax-case options ()
       (() (cons* #:imports (cons #'list (reverse imports))
                  (apply append others
                         (map (lambda (entry)
                                (list (car entry) (quoted (datum->syntax form (cdr entry)))))
                              lists))))
       ((option . rest)
        (memq (option-keyword (syntax->datum #'option)) '(#:pure #:no-backtrace))
        (parse #'rest imports lists
               (if (eq? (option-keyword (syntax->datum #'option)) #:pure)
                   (cons* #:pure #t others)
                   others)))
       ((option name bindings . rest)
        (eq? (option-keyword (syntax->datum #'option)) #:autoload)
        (add-to #:autoloads #'(name bindings) #'rest))
       ((option value . rest)
        (let ((keyword (option-keyword (syntax->datum #'option))))
          (case keyword
            ((#:use-module #:use-syntax)
             (parse #'rest (cons (interface-arguments #'value) imports) lists others))
            ((#:export #:export-syntax) (add-to #:exports #'value #'rest))
            ((#:re-export #:re-export-syntax) (add-to #:re-exports #'value #'rest))
            ((#:replace #:replace-syntax) (add-to #:replacements #'value #'rest))
            ((#:re-export-and-replace) (add-to #:re-export-replacements #'value #'rest))
            ((#:version #:duplicates #:filename #:declarative?)
             (parse #'rest imports lists (append others (list keyword (quoted #'value)))))
            (else (invalid #'option)))))
       ((option . rest) (invalid #'option))))))

(define-syntax define-module
  (lambda (form)
    "Make the named module current, after making it or updating its imports and exports."
    (syntax-case form ()
      ((_ (part ...) . options)
       (and-map identifier? #'(part ...))
       (list #'eval-when #'(expand load eval)
             (list #'enter-module
                   (cons* #'define-module* #''(part ...) #:declarative? #t
                          #:filename (and=> (syntax-source form)
                                            (lambda (source) (assq-ref source 'filename)))
                          (module-arguments form #'options))))))))

(internal
 (define (enter-module module)
   (set-current-module module)
   module))

(define-syntax use-modules
  (lambda (form)
    "Import the specified interfaces into the current module."
    (syntax-case form ()
      ((_ specification ...)
       (list #'eval-when #'(expand load eval)
             (list #'process-use-modules
                   (cons #'list (map interface-arguments #'(specification ...)))))))))

(define-syntax-rule (export name ...)
  "Export the names from the current module."
  (eval-when (expand load eval) (module-export! (current-module) '(name ...))))

(define-syntax-rule (export! name ...)
  "Export the names from the current module, to take the place of any other import of them."
  (eval-when (expand load eval) (module-replace! (current-module) '(name ...))))

(define-syntax-rule (re-export name ...)
  "Export the names that the current module imports."
  (eval-when (expand load eval) (module-re-export! (current-module) '(name ...))))

(define-syntax-rule (export-syntax name ...)
  "The same as `export'."
  (export name ...))

(define-syntax-rule (re-export-syntax name ...)
  "The same as `re-export'."
  (re-export name ...))

(define-syntax define-public
  (syntax-rules ()
    "Like `define', and export the name."
    ((_ (name . formals) body ...) (begin (define (name . formals) body ...) (export name)))
    ((_ name value) (begin (define name value) (export name)))))

(define-syntax-rule (define-private part ...)
  "The same as `define'."
  (define part ...))

(define-syntax-rule (defmacro-public name formals body ...)
  "Like `defmacro', and export the name."
  (begin (defmacro name formals body ...) (export name)))
