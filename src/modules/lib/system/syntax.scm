;;; Reflection on syntax objects, for macros.

(define-module (system syntax)
  #:use-module (libscheme core)
  #:re-export (syntax? syntax-module syntax-locally-bound-identifiers)
  #:export (syntax-local-binding syntax-sourcev syntax-session-id))

(define* (syntax-local-binding id #:key (resolve-syntax-parameters? #t))
  "Return the kind of binding that the identifier ID has, and the details of it."
  (call-with-values (lambda () (identifier-binding id resolve-syntax-parameters?))
    (lambda (kind details)
      (values kind (if (macro? details) (macro-transformer details) details)))))

(define (syntax-sourcev syntax)
  "Return the vector of the file, line and column of SYNTAX, or #f."
  (and=> (syntax-source syntax)
         (lambda (source)
           (list->vector (map (lambda (key) (assq-ref source key)) '(filename line column))))))

(define session-id (number->string (+ (* (current-time) 4194304) (getpid)) 36))

(define (syntax-session-id)
  "Return a string that tells this run of the program from others."
  session-id)
