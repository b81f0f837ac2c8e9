;;; SRFI 31: self-referring expressions.

(define-module (srfi srfi-31)
  #:export (rec))

(cond-expand-provide (current-module) '(srfi-31))

(define-syntax rec
  (syntax-rules ()
    "Return a value or procedure that can refer to itself by the given name."
    ((_ (name . formals) body ...) (rec name (lambda formals body ...)))
    ((_ name value) (letrec ((name value)) name))))
