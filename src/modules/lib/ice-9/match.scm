;;; Pattern matching.  The patterns are compiled by (ice-9 match compiler).

(define-module (ice-9 match)
  #:use-module (ice-9 match compiler)
  #:export (match match-lambda match-lambda* match-let match-let* match-letrec))

(define-syntax match
  (lambda (form)
    "Evaluate the body of the first clause whose pattern fits the value."
    (syntax-case form ()
      ((_ subject clause clauses ...)
       (compile-match #'subject #'(clause clauses ...)))
      (_ (syntax-violation 'match "expected an expression and at least one clause" form)))))

(define-syntax-rule (match-lambda clause ...)
  "Make a procedure that matches its one argument against the clauses."
  (lambda (argument) (match argument clause ...)))

(define-syntax-rule (match-lambda* clause ...)
  "Make a procedure that matches the list of its arguments against the clauses."
  (lambda arguments (match arguments clause ...)))

(define-syntax match-let*
  (syntax-rules ()
    "Like let*, with a pattern in place of each variable."
    ((_ () body ...) (let () body ...))
    ((_ ((pattern value) binding ...) body ...)
     (match value (pattern (match-let* (binding ...) body ...))))))

(define-syntax match-let
  (lambda (form)
    "Like let or named let, with a pattern in place of each variable."
    (syntax-case form ()
      ((_ ((pattern value) ...) body ...)
       (with-syntax (((temporary ...) (generate-temporaries #'(value ...))))
         #'(let ((temporary value) ...)
             (match-let* ((pattern temporary) ...) body ...))))
      ((_ name ((pattern value) ...) body ...)
       (identifier? #'name)
       (with-syntax (((temporary ...) (generate-temporaries #'(value ...))))
         #'(let name ((temporary value) ...)
             (match-let* ((pattern temporary) ...) body ...)))))))

(define-syntax match-letrec
  (lambda (form)
    "Like letrec, with a pattern in place of each variable."
    (syntax-case form ()
      ((_ ((pattern value) ...) body ...)
       (let ((variables (pattern-variables #'(pattern ...))))
         (with-syntax (((variable ...) variables)
                       ((result ...) (generate-temporaries variables)))
           #'(let ((variable #f) ...)
               (call-with-values
                   (lambda () (match-let ((pattern value) ...) (values variable ...)))
                 (lambda (result ...)
                   (set! variable result) ...
                   (let () body ...))))))))))
