;;; SRFI 9: record types.
;;;
;;; The constructor, predicate and accessors are small procedures made of instructions, which the
;;; compilers inline.

(define-module (srfi srfi-9)
  #:use-module ((libscheme core) #:select (record-definitions))
  #:export (define-record-type))

(cond-expand-provide (current-module) '(srfi-9))

(define-syntax define-record-type
  (lambda (form)
    "Define a record type, with its constructor, its predicate and the procedures for its fields."
    (record-definitions form 'define-record-type #f)))
