;;; An `and' that can name the values it tests.

(define-module (ice-9 and-let-star)
  #:export (and-let*))

(cond-expand-provide (current-module) '(srfi-2))

(define-syntax and-let*
  (lambda (form)
    "Evaluate clauses in turn, stopping at #f, and then the body.
A clause is (VARIABLE EXPRESSION), (EXPRESSION) or a variable."
    (define (expand clauses body)
      (define (guarded value)
        (if (and (null? (cdr clauses)) (null? body))
            value
            #`(if #,value #,(expand (cdr clauses) body) #f)))
      (if (null? clauses)
          (if (null? body) #t #`(let () #,@body))
          (syntax-case (car clauses) ()
            (name (identifier? #'name) (guarded #'name))
            ((value) (guarded #'value))
            ((name value) (identifier? #'name) #`(let ((name value)) #,(guarded #'name)))
            (_ (syntax-violation 'and-let* "Bad clause" form (car clauses))))))
    (syntax-case form ()
      ((_ (clause ...) body ...) (expand #'(clause ...) #'(body ...))))))
