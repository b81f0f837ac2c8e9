;;; The standard types of exception, and `guard'.

(define-module (ice-9 exceptions)
  #:use-module (libscheme core)
  #:re-export (&exception make-exception make-exception-type simple-exceptions exception?
               exception-type? exception-predicate exception-accessor exception-kind exception-args
               raise-exception with-exception-handler
               &error &programming-error &non-continuable &quit-exception &warning &message
               &irritants &origin &external-error &assertion-failure &implementation-restriction
               &lexical &syntax &undefined-variable)
  #:export (define-exception-type raise-continuable guard
            make-error error? make-programming-error programming-error?
            make-non-continuable-error non-continuable-error? make-quit-exception quit-exception?
            make-warning warning? make-external-error external-error?
            make-exception-with-message exception-with-message? exception-message
            make-exception-with-irritants exception-with-irritants? exception-irritants
            make-exception-with-origin exception-with-origin? exception-origin
            make-assertion-failure assertion-failure?
            make-implementation-restriction-error implementation-restriction-error?
            make-lexical-error lexical-error?
            make-syntax-error syntax-error? syntax-error-form syntax-error-subform
            make-undefined-variable-error undefined-variable-error?))

(define-syntax-rule (define-procedures type constructor predicate (field accessor) ...)
  (begin
    (define constructor (record-constructor type))
    (define predicate (exception-predicate type))
    (define accessor (exception-accessor type (record-accessor type 'field)))
    ...))

(define-syntax-rule (define-exception-type type parent constructor predicate (field accessor) ...)
  "Define a type of exception, with its constructor, its predicate and its accessors."
  (begin
    (define type (make-exception-type 'type parent '(field ...)))
    (define-procedures type constructor predicate (field accessor) ...)))

(define-procedures &error make-error error?)
(define-procedures &programming-error make-programming-error programming-error?)
(define-procedures &non-continuable make-non-continuable-error non-continuable-error?)
(define-procedures &quit-exception make-quit-exception quit-exception?)
(define-procedures &warning make-warning warning?)
(define-procedures &external-error make-external-error external-error?)
(define-procedures &message make-exception-with-message exception-with-message?
  (message exception-message))
(define-procedures &irritants make-exception-with-irritants exception-with-irritants?
  (irritants exception-irritants))
(define-procedures &origin make-exception-with-origin exception-with-origin?
  (origin exception-origin))
(define-procedures &assertion-failure make-assertion-failure assertion-failure?)
(define-procedures &implementation-restriction make-implementation-restriction-error
  implementation-restriction-error?)
(define-procedures &lexical make-lexical-error lexical-error?)
(define-procedures &syntax make-syntax-error syntax-error?
  (form syntax-error-form) (subform syntax-error-subform))
(define-procedures &undefined-variable make-undefined-variable-error undefined-variable-error?)

(define (raise-continuable obj)
  "Call the current handler with OBJ, and return what it returns."
  (raise-exception obj #:continuable? #t))

;; CHOOSE gets the exception where it was raised, and returns #f or a thunk to call after unwinding.
(define (call-with-guard thunk choose)
  (let ((tag (make-prompt-tag "guard")))
    (call-with-prompt tag
      (lambda ()
        (with-exception-handler
         (lambda (exception)
           (let ((consequent (choose exception)))
             (if consequent (abort-to-prompt tag consequent) (raise-continuable exception))))
         thunk))
      (lambda (_ consequent) (consequent)))))

(define-syntax choose-clause
  (syntax-rules (else =>)
    ((_) #f)
    ((_ (else body more ...)) (lambda () body more ...))
    ((_ (test) clause ...) (let ((value test)) (if value (lambda () value) (choose-clause clause ...))))
    ((_ (test => receiver) clause ...)
     (let ((value test)) (if value (lambda () (receiver value)) (choose-clause clause ...))))
    ((_ (test body more ...) clause ...) (if test (lambda () body more ...) (choose-clause clause ...)))))

(define-syntax guard
  (syntax-rules (else)
    "Evaluate the body.  If it raises, bind the exception and try the clauses as `cond' does."
    ((_ (variable clause ... (else last ...)) body more ...)
     (with-exception-handler (lambda (variable) (cond clause ... (else last ...)))
       (lambda () body more ...)
       #:unwind? #t))
    ((_ (variable clause ...) body more ...)
     (call-with-guard (lambda () body more ...) (lambda (variable) (choose-clause clause ...))))))
