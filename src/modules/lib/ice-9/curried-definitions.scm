;;; Definitions such as (define ((adder n) x) ...).

(define-module (ice-9 curried-definitions)
  #:replace ((curried-define . define)
             (curried-define* . define*)
             (curried-define-public . define-public)
             (curried-define*-public . define*-public)))

;; A docstring moves outwards, to end up on the procedure that gets the name.
(define-syntax uncurry
  (lambda (form)
    (syntax-case form ()
      ((_ definer abstract ((head . outer) . formals) doc body0 body ...)
       (string? (syntax->datum #'doc))
       #'(uncurry definer abstract (head . outer) doc (abstract formals body0 body ...)))
      ((_ definer abstract (head . formals) body ...)
       #'(uncurry definer abstract head (abstract formals body ...)))
      ((_ definer abstract name value ...) #'(definer name value ...)))))

(define-syntax-rule (define-and-export name value)
  (begin (define name value) (export name)))

(define-syntax-rule (curried-define head body ...)
  "Like define, but the head may nest to define a procedure that returns procedures."
  (uncurry define lambda head body ...))

(define-syntax-rule (curried-define* head body ...)
  "Like the curried define, with the parameter lists of lambda*."
  (uncurry define lambda* head body ...))

(define-syntax-rule (curried-define-public head body ...)
  "Like the curried define, and export the name."
  (uncurry define-and-export lambda head body ...))

(define-syntax-rule (curried-define*-public head body ...)
  "Like the curried define*, and export the name."
  (uncurry define-and-export lambda* head body ...))
