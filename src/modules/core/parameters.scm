;;; Parameters.

(define <parameter>
  (let ((vtable (make-struct/no-tail
                 <applicable-struct-vtable> 'pwpwpw
                 (lambda (parameter port)
                   (simple-format port "#<<parameter> ~A proc: ~S>"
                                  (number->string (object-address parameter) 16)
                                  (struct-ref parameter 0))))))
    (set-struct-vtable-name! vtable '<parameter>)
    vtable))

(define* (fluid->parameter fluid #:optional (converter identity))
  "Return a parameter whose value is kept in FLUID, and whose new values pass through CONVERTER."
  (make-struct/simple <parameter>
                      (case-lambda
                        (() (fluid-ref fluid))
                        ((value)
                         (let ((previous (fluid-ref fluid)))
                           (fluid-set! fluid (converter value))
                           previous)))
                      fluid
                      converter))

(define* (make-parameter init #:optional (converter identity))
  "Return a parameter with the value INIT.  That and later values pass through CONVERTER."
  (fluid->parameter (make-fluid (converter init)) converter))

(define (parameter? obj)
  "Return #t if OBJ is a parameter."
  (direct-instance? obj <parameter>))

(internal
 (define (checked-parameter who obj)
   (if (parameter? obj)
       obj
       (scm-error 'wrong-type-arg who "Not a parameter: ~S" (list obj) #f)))

 (define (call-with-parameter parameter value thunk)
   (checked-parameter "parameterize" parameter)
   (with-fluid* (struct-ref parameter 1) ((struct-ref parameter 2) value) thunk))

 (define (call-with-parameters parameters values thunk)
   (for-each (lambda (parameter) (checked-parameter "parameterize" parameter)) parameters)
   (with-fluids* (map parameter-fluid parameters)
                 (map (lambda (parameter value) ((parameter-converter parameter) value))
                      parameters values)
                 thunk)))

(define (parameter-fluid parameter)
  "Return the fluid that holds the value of PARAMETER."
  (struct-ref (checked-parameter "parameter-fluid" parameter) 1))

(define (parameter-converter parameter)
  "Return the procedure that new values of PARAMETER pass through."
  (struct-ref (checked-parameter "parameter-converter" parameter) 2))

(define-syntax parameterize
  (syntax-rules ()
    "Evaluate the body while each parameter has the value given for it."
    ((_ ((parameter value)) body more ...)
     (call-with-parameter parameter value (lambda () body more ...)))
    ((_ ((parameter value) ...) body more ...)
     (call-with-parameters (list parameter ...) (list value ...) (lambda () body more ...)))))
