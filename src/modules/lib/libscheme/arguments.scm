;;; Argument errors for the library modules, shaped like those of the core.

(define-module (libscheme arguments)
  #:export (wrong-type out-of-range check-procedure check-list check-count))

(define (wrong-type who value)
  "Report that VALUE is the wrong kind of argument for the procedure named WHO."
  (scm-error 'wrong-type-arg (symbol->string who) "Wrong type argument: ~S"
             (list value) (list value)))

(define (out-of-range who value)
  "Report that VALUE lies outside what the procedure named WHO accepts."
  (scm-error 'out-of-range (symbol->string who) "Value out of range: ~S"
             (list value) (list value)))

(define (check-procedure who value)
  "Raise an error on behalf of WHO unless VALUE is a procedure."
  (unless (procedure? value) (wrong-type who value)))

(define (check-list who value)
  "Raise an error on behalf of WHO unless VALUE is a proper list."
  (unless (list? value) (wrong-type who value)))

(define (check-count who value)
  "Raise an error on behalf of WHO unless VALUE is an exact integer, zero or more."
  (cond ((not (exact-integer? value)) (wrong-type who value))
        ((< value 0) (out-of-range who value))))
