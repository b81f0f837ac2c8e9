;;; SRFI 35: conditions, which are the core's exception objects by other names.

(define-module (srfi srfi-35)
  #:use-module ((ice-9 exceptions)
                #:select (&message exception-with-message? exception-message
                          &external-error external-error? (error? . serious?)))
  #:export (make-condition-type make-condition condition-has-type? condition-ref
            extract-condition define-condition-type condition)
  #:re-export ((&exception . &condition)
               (exception? . condition?)
               (exception-type? . condition-type?)
               (make-exception . make-compound-condition)
               &message
               (exception-with-message? . message-condition?)
               (exception-message . condition-message)
               (&error . &serious)
               (serious? . serious-condition?)
               (external-error? . error?))
  #:re-export-and-replace ((&external-error . &error)))

(cond-expand-provide (current-module) '(srfi-35))

(define (make-condition-type name parent fields)
  "Return a new condition type that adds FIELDS, a list of symbols, to those of PARENT."
  (unless (exception-type? parent) (error "parent is not a condition type" parent))
  (make-exception-type name parent fields))

(define (has-field? type field) (memq field (record-type-fields type)))

;; (MISSING field) supplies the value of any field that the alist GIVEN lacks.
(define (instantiate type given missing)
  (unless (exception-type? type) (error "not a condition type" type))
  (for-each (lambda (entry)
              (unless (has-field? type (car entry)) (error "unknown field" (car entry))))
            given)
  (apply (record-constructor type)
         (map (lambda (field)
                (let ((entry (assq field given))) (if entry (cdr entry) (missing field))))
              (record-type-fields type))))

(define (unspecified-field field) (error "field not specified" field))

(define (make-condition type . fields-and-values)
  "Return a condition of TYPE, given each of its field names followed by the value."
  (instantiate type
               (let loop ((rest fields-and-values))
                 (cond ((null? rest) '())
                       ((null? (cdr rest)) (error "field has no value" (car rest)))
                       (else (acons (car rest) (cadr rest) (loop (cddr rest))))))
               unspecified-field))

(define (find-component condition wanted?)
  (or-map (lambda (part) (and (wanted? part) part)) (simple-exceptions condition)))

(define (extract-condition condition type)
  "Return the first part of CONDITION that belongs to TYPE, or #f."
  (find-component condition (exception-predicate type)))

(define (condition-has-type? condition type)
  "Return true if CONDITION, or one of its parts, belongs to TYPE."
  (and (extract-condition condition type) #t))

(define (condition-ref condition field)
  "Return the value of FIELD in the first part of CONDITION that has it."
  (let ((part (find-component condition
                              (lambda (part) (has-field? (record-type-descriptor part) field)))))
    (unless part (error "invalid field name" field))
    ((record-accessor (record-type-descriptor part) field) part)))

(define-syntax-rule (define-condition-type name parent predicate (field accessor) ...)
  "Define a condition type with its predicate and an accessor for each new field."
  (begin
    (define name (make-condition-type 'name parent '(field ...)))
    (define predicate (exception-predicate name))
    (define accessor (exception-accessor name (record-accessor name 'field)))
    ...))

(define (field-owner type field)
  (let ((parent (record-type-parent type)))
    (if (and parent (has-field? parent field)) (field-owner parent field) type)))

;; Each of PARTS pairs a type with an alist.  A field that several of the
;; types inherit from one ancestor need only be given once.
(define (build-condition parts)
  (define (inherited type field)
    (let ((entry (or-map (lambda (part)
                           (and (has-field? (car part) field)
                                (eq? (field-owner (car part) field) (field-owner type field))
                                (assq field (cdr part))))
                         parts)))
      (if entry (cdr entry) (unspecified-field field))))
  (apply make-exception
         (map (lambda (part)
                (instantiate (car part) (cdr part) (lambda (field) (inherited (car part) field))))
              parts)))

(define-syntax-rule (condition (type (field value) ...) ...)
  "Make a condition with one part for each type listed."
  (build-condition (list (list type (cons 'field value) ...) ...)))
