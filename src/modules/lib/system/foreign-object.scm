;;; Types of object that wrap words of C data.

(define-module (system foreign-object)
  #:use-module (libscheme core)
  #:export (make-foreign-object-type define-foreign-object-type))

(define* (make-foreign-object-type name slots #:key finalizer)
  "Return a type called NAME whose objects have a word for each of SLOTS."
  (%make-foreign-object-type name slots finalizer))

(define (slot-accessor type name index)
  (define (checked object)
    (require-argument (and (struct? object) (eq? (struct-vtable object) type))
                      (symbol->string name) 1 (struct-vtable-name type) object)
    object)
  (make-procedure-with-setter
   (lambda (object) (struct-ref/unboxed (checked object) index))
   (lambda (object word) (struct-set!/unboxed (checked object) index word))))

(define-syntax define-foreign-object-type
  (lambda (form)
    "Define a type of foreign object, its constructor, and an accessor for each slot."
    (syntax-case form ()
      ((_ type constructor (slot ...) option ...)
       (with-syntax (((index ...) (iota (length #'(slot ...)))))
         #'(begin
             (define type (make-foreign-object-type 'type '(slot ...) option ...))
             (define slot (slot-accessor type 'slot index)) ...
             (define (constructor slot ...) (%make-foreign-object type slot ...))))))))
