;;; The libraries of R6RS and R7RS, which are modules by another syntax.

(internal
 ;; A library's name as a module's: (srfi 1), (srfi :1) and (srfi :1 lists) are (srfi srfi-1).
 (define (library-module-name parts)
   (define (srfi-number part)
     (if (symbol? part)
         (and (string-prefix? ":" (symbol->string part))
              (string->number (substring (symbol->string part) 1)))
         part))
   (define (symbolic part) (if (number? part) (string->symbol (number->string part)) part))
   (if (and (eq? (car parts) 'srfi) (pair? (cdr parts)) (srfi-number (cadr parts)))
       (cons* 'srfi (symbol-append 'srfi- (symbolic (srfi-number (cadr parts))))
              (map symbolic (if (and (symbol? (cadr parts)) (pair? (cddr parts)))
                                (cdddr parts)
                                (cddr parts))))
       (map symbolic parts)))

 ;; Two values: the module name and the version, or #f, of a library's name.
 (define (parse-library-name name)
   (define (part? part) (or (symbol? part) (exact-integer? part)))
   (let* ((reversed (if (list? name) (reverse name) '()))
          (version (and (pair? reversed) (list? (car reversed)) (car reversed)))
          (parts (reverse (if version (cdr reversed) reversed))))
     (unless (and (pair? parts) (and-map part? parts))
       (syntax-violation 'import "invalid library name" name))
     (values (library-module-name parts) version)))

 ;; A new interface, with each binding of BASE under the name that RENAME gives, unless that is #f.
 (define (derived-interface base names rename)
   (let ((derived (new-module)))
     (set-module-kind! derived 'custom-interface)
     (set-module-name! derived (module-name base))
     (for-each (lambda (name)
                 (and=> (rename name) (lambda (new) (import-binding! derived new base name))))
               names)
     derived))

 (define (interface-names interface)
   (apply append (module-map (lambda (name variable) name) interface)
          (map interface-names (module-uses interface)))))

(define (resolve-r6rs-interface import-set)
  "Return the interface that an import set of R6RS or R7RS describes."
  (define set (syntax->datum import-set))
  (define (named name)
    (call-with-values (lambda () (parse-library-name name))
      (lambda (name version) (resolve-interface name #:version version))))
  (define (base-with names)
    (let ((base (resolve-r6rs-interface (cadr set))))
      (for-each (lambda (name) (exported-variable base name)) names)
      base))
  (define (renamed names rename)
    (let ((base (base-with names)))
      (derived-interface base (interface-names base) rename)))
  (define (all? test) (and-map test (cddr set)))
  (define (renaming? entry) (and (list? entry) (= (length entry) 2) (and-map symbol? entry)))
  (define (is? keyword) (eq? (car set) keyword))
  (cond ((not (and (list? set) (>= (length set) 2) (pair? (cadr set)))) (named set))
        ((is? 'library) (named (cadr set)))
        ((is? 'for) (base-with '()))
        ((and (is? 'only) (all? symbol?)) (derived-interface (base-with '()) (cddr set) identity))
        ((and (is? 'except) (all? symbol?))
         (renamed (cddr set) (lambda (name) (and (not (memq name (cddr set))) name))))
        ((and (is? 'prefix) (= (length set) 3) (all? symbol?))
         (renamed '() (symbol-prefix-proc (caddr set))))
        ((and (is? 'rename) (all? renaming?))
         (let ((derived (renamed (map car (cddr set))
                                 (lambda (name) (and (not (assq name (cddr set))) name))))
               (base (base-with '())))
           (for-each (lambda (entry) (import-binding! derived (cadr entry) base (car entry)))
                     (cddr set))
           derived))
        (else (named set))))

(internal
 (define (import-sets! sets)
   (module-use-interfaces! (current-module) (map resolve-r6rs-interface sets))))

(define-syntax-rule (import set ...)
  "Import the sets of bindings, which are written as in R6RS or R7RS, into the current module."
  (eval-when (expand load eval) (import-sets! '(set ...))))

(internal
 ;; The entries for `module-export!' that an export specification of either report stands for.
 (define (export-entries specification)
   (syntax-case specification ()
     (name (identifier? #'name) (list (syntax->datum #'name)))
     ((rename old new)
      (and (eq? (syntax->datum #'rename) 'rename) (identifier? #'old) (identifier? #'new))
      (syntax->datum #'((old . new))))
     ((rename (old new) ...)
      (and (eq? (syntax->datum #'rename) 'rename) (and-map identifier? #'(old ... new ...)))
      (syntax->datum #'((old . new) ...)))
     (_ (syntax-violation 'export "invalid export specification" specification))))

 ;; The declarations as a flat list of pairs, each `export', `import' or `begin' with one form.
 (define (flat-declarations declarations)
   (define (flatten declaration)
     (syntax-case declaration ()
       ((keyword part ...)
        (let ((kind (syntax->datum #'keyword)) (parts #'(part ...)))
          (define (tagged kind forms) (map (lambda (form) (cons kind form)) forms))
          (define (included fold-case?)
            (apply append (map (lambda (file) (included-forms declaration file fold-case?)) parts)))
          (case kind
            ((export import begin) (tagged kind parts))
            ((include include-ci) (tagged 'begin (included (eq? kind 'include-ci))))
            ((include-library-declarations) (flat-declarations (included #f)))
            ((cond-expand) (flat-declarations (or (chosen-clause declaration) '())))
            (else (invalid declaration)))))
       (_ (invalid declaration))))
   (define (invalid declaration)
     (syntax-violation 'define-library "invalid library declaration" declaration))
   (apply append (map flatten declarations)))

 (define (load-library name declarations)
   (define flat (flat-declarations (syntax-case declarations () ((each ...) #'(each ...)))))
   (define (declared kind) (map cdr (filter (lambda (entry) (eq? (car entry) kind)) flat)))
   (define exports (apply append (map export-entries (declared 'export))))
   (define module
     (call-with-values (lambda () (parse-library-name name))
       (lambda (name version)
         (define-module* name #:pure #t #:version version #:declarative? #t
                         #:filename (source-file declarations)))))
   (with-fluids (((current-module-fluid) module))
     (import-sets! (declared 'import))
     ((compile-form (cons #'begin (syntax-in-module (declared 'begin) module)))))
   ;; Only now is it known which of the names the library defines, and which it passes on.
   (for-each (lambda (entry)
               (export-variables! module (list entry)
                                  (lambda (module name)
                                    (or (find-variable module name)
                                        (module-ensure-local-variable! module name)))
                                  (find-variable the-scm-module (external-name entry))))
             exports)))

(define-syntax-rule (define-library name declaration ...)
  "Define a library of R7RS."
  (eval-when (expand load eval) (load-library 'name (quote-syntax (declaration ...)))))

(define-syntax library
  (lambda (form)
    "Define a library of R6RS."
    (syntax-case form ()
      ((_ name (export . exports) (import . imports) body ...)
       (equal? (syntax->datum #'(export import)) '(export import))
       #'(define-library name (export . exports) (import . imports) (begin body ...))))))

(define-syntax include-library-declarations
  (lambda (form)
    "Stand for the declarations in some files, within `define-library'."
    (syntax-violation 'include-library-declarations "not valid outside of define-library" form)))

(internal
 (define (install-report! extensions . read-options)
   (set! %load-extensions
         (append extensions (filter (lambda (old) (not (member old extensions))) %load-extensions)))
   (for-each read-enable read-options)))

(define (install-r6rs!)
  "Read strings as R6RS does, and look for libraries in .sls files too."
  (install-report! '(".guile.sls" ".sls") 'r6rs-hex-escapes 'hungry-eol-escapes))

(define (install-r7rs!)
  "Read strings and symbols as R7RS does, and look for libraries in .sld files too."
  (install-report! '(".guile.sld" ".sld") 'r7rs-symbols 'r6rs-hex-escapes 'hungry-eol-escapes))

(define (use-srfis numbers)
  "Import into the current module each of the SRFIs with these NUMBERS."
  (import-sets! (map (lambda (number) (list 'srfi number))
                     (filter (lambda (number)
                               (let ((name (library-module-name (list 'srfi number))))
                                 (or (resolve-module name #:ensure #f)
                                     (not (memq (cadr name) %cond-expand-features)))))
                             numbers))))

(define-syntax require-extension
  (lambda (form)
    "Import the SRFIs that clauses such as (srfi 1 9) name."
    (syntax-case form ()
      ((_ (kind number ...) ...)
       (begin
         (for-each (lambda (kind)
                     (unless (eq? (syntax->datum kind) 'srfi)
                       (syntax-violation 'require-extension "Not a recognized extension type" form)))
                   #'(kind ...))
         #'(eval-when (expand load eval) (use-srfis '(number ... ...))))))))
