;;; SRFI 9: record types.
;;;
;;; The constructor, predicate and accessors are small procedures made of instructions, which the
;;; compilers inline.

(define-module (srfi srfi-9)
  #:use-module (libscheme core)
  #:export (define-record-type))

(cond-expand-provide (current-module) '(srfi-9))

(define (refuse-other-type who obj)
  (scm-error 'wrong-type-arg (symbol->string who) "Wrong type argument: ~S" (list obj) (list obj)))

(define (record-definitions form type constructor predicate specifications)
  (define (invalid message part) (syntax-violation 'define-record-type message form part))
  (define fields
    (map (lambda (specification)
           (syntax-case specification ()
             ((field . procedures)
              (and (identifier? #'field) (memv (false-if-exception (length (syntax->datum #'procedures))) '(1 2)))
              #'field)
             (_ (invalid "invalid field spec" specification))))
         specifications))
  (define (find-field field among)
    (or-map (lambda (other) (and (free-identifier=? field other) other)) among))
  (define (constructor-definition name parameters)
    (for-each (lambda (parameter)
                (unless (find-field parameter fields)
                  (invalid "unknown field in constructor spec" parameter)))
              parameters)
    #`(define (#,name #,@parameters)
        (make-struct/simple #,type #,@(map (lambda (field) (find-field field parameters)) fields))))
  (define (field-definitions specification index)
    (syntax-case specification ()
      ((_ getter setter ...)
       #`(begin
           (define (getter record)
             (if (direct-instance? record #,type)
                 (struct-ref record #,index)
                 (refuse-other-type 'getter record)))
           (define (setter record value)
             (if (direct-instance? record #,type)
                 (struct-set! record #,index value)
                 (refuse-other-type 'setter record)))
           ...))))
  #`(begin
      (define #,type (make-record-type '#,type '#,fields #:allow-duplicate-field-names? #t))
      #,(syntax-case constructor ()
          (#f #'(begin))
          ((name parameter ...) (constructor-definition #'name #'(parameter ...)))
          (name (identifier? #'name) (constructor-definition #'name fields))
          (_ (invalid "invalid constructor spec" constructor)))
      #,(if predicate #`(define (#,predicate obj) (direct-instance? obj #,type)) #'(begin))
      #,@(map field-definitions specifications (iota (length fields)))))

(define-syntax define-record-type
  (lambda (form)
    "Define a record type, with its constructor, its predicate and the procedures for its fields."
    (syntax-case form ()
      ((_ type constructor predicate specification ...)
       (and (identifier? #'type) (or (not #'predicate) (identifier? #'predicate)))
       (record-definitions form #'type #'constructor #'predicate #'(specification ...)))
      (_ (syntax-violation 'define-record-type "invalid record definition syntax" form)))))
