;;; SRFI 11: let-values and let*-values.

(define-module (srfi srfi-11)
  #:export (let-values let*-values))

(cond-expand-provide (current-module) '(srfi-11))

(define-syntax let*-values
  (syntax-rules ()
    "Bind each list of formals to the values of its expression, one after another."
    ((_ () body ...) (let () body ...))
    ((_ ((formals expression) binding ...) body ...)
     (call-with-values (lambda () expression)
       (lambda formals (let*-values (binding ...) body ...))))))

(define-syntax let-values
  (lambda (form)
    "Bind each list of formals to the values of its expression, all at once."
    (define renamings '())
    ;; Temporaries keep the variables out of sight of the later expressions.
    (define (rename formals)
      (syntax-case formals ()
        (() '())
        ((first . rest) (identifier? #'first) (cons (rename #'first) (rename #'rest)))
        (name (identifier? #'name)
         (let ((temporary (car (generate-temporaries '(t)))))
           (set! renamings (cons (list formals temporary) renamings))
           temporary))
        (_ (syntax-violation 'let-values "bad formals" form formals))))
    (syntax-case form ()
      ((_ (binding) body ...) #'(let*-values (binding) body ...))
      ((_ ((formals expression) ...) body ...)
       (with-syntax (((renamed ...) (map rename #'(formals ...))))
         #`(let*-values ((renamed expression) ...) (let #,renamings body ...)))))))
