;;; SRFI 26: specializing some of a procedure's parameters.

(define-module (srfi srfi-26)
  #:export (cut cute))

(cond-expand-provide (current-module) '(srfi-26))

(define (specialize form evaluate-now?)
  (define (fresh) (car (generate-temporaries '(t))))
  (syntax-case form ()
    ((_ operator operand ...)
     (let loop ((slots #'(operator operand ...)) (bindings '()) (formals '()) (call '()))
       (syntax-case slots (<> <...>)
         (() #`(let #,(reverse bindings) (lambda #,(reverse formals) #,(reverse call))))
         ((<...>) (pair? call)
          #`(let #,(reverse bindings)
              (lambda (#,@(reverse formals) . rest) (apply #,@(reverse call) rest))))
         ((<...> . _) (syntax-violation #f "<...> must be the last argument" form))
         ((<> . more)
          (let ((name (fresh))) (loop #'more bindings (cons name formals) (cons name call))))
         ((value . more)
          (if evaluate-now?
              (let ((name (fresh)))
                (loop #'more (cons (list name #'value) bindings) formals (cons name call)))
              (loop #'more bindings formals (cons #'value call)))))))))

(define-syntax cut
  (lambda (form)
    "Make a procedure from a call, with a parameter for each <> and a rest list for <...>."
    (specialize form #f)))

(define-syntax cute
  (lambda (form)
    "Like cut, but evaluate the other expressions once, when the procedure is made."
    (specialize form #t)))
