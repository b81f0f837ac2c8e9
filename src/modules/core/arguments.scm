;;; Checks of the arguments of the builtins that are written in Scheme.

(internal
 (define (refuse-argument who position expected value)
   (scm-error 'wrong-type-arg who "Wrong type argument in position ~A (expecting ~A): ~S"
              (list position expected value) (list value)))

 (define-syntax-rule (require-argument test who position expected value)
   (unless test (refuse-argument who position expected value)))

 ;; For the procedures whose message does not say what was expected.
 (define (refuse-plainly who position value)
   (scm-error 'wrong-type-arg who "Wrong type argument in position ~A: ~S"
              (list position value) (list value)))

 (define (%check-procedure who position value)
   (unless (procedure? value) (refuse-plainly who position value))))
