;;; Extensions to SRFI 9: printers, immutable records, and copies with some fields changed.

(define-module (srfi srfi-9 gnu)
  #:use-module ((libscheme core) #:select (record-definitions updated-record))
  #:export (set-record-type-printer! define-immutable-record-type set-field set-fields))

(define (set-record-type-printer! type printer)
  "Have records of TYPE printed by PRINTER, which takes a record and a port."
  (struct-set! type vtable-index-printer printer))

(define-syntax define-immutable-record-type
  (lambda (form)
    "Like `define-record-type', except that a setter returns a changed copy of the record."
    (record-definitions form 'define-immutable-record-type #t)))

(define-syntax set-field
  (lambda (form)
    "Return a copy of a record, with a new value at the end of a path of getters."
    (syntax-case form ()
      ((_ record path value) (updated-record form #'record #'((path value)))))))

(define-syntax set-fields
  (lambda (form)
    "Return a copy of a record, with a new value at the end of each path of getters."
    (syntax-case form ()
      ((_ record change ...) (updated-record form #'record #'(change ...))))))
