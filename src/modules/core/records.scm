;;; Vtables and record types.

(define <standard-vtable> (standard-metatype))
(define <applicable-struct-vtable> (applicable-metatype))
(define <applicable-struct-with-setter-vtable> (setter-metatype))
(define record-type-vtable (record-metatype))
(define standard-vtable-fields "pwuhuhpwphuhuhuh")
(define vtable-index-layout 0)
(define vtable-index-printer 3)
(define vtable-offset-user 8)

(define (allocate-struct vtable count)
  "Return an instance of VTABLE, which must have COUNT fields, with each set to #f or 0."
  (let ((struct (make-struct/no-tail vtable)))
    (require-argument (eqv? (* 2 count) (string-length (symbol->string (struct-layout struct))))
                      "allocate-struct" 2 "the number of fields" count)
    struct))

(internal
 (define record-types-by-uid (make-hash-table))

 (define (field-name specification)
   (cond ((symbol? specification) specification)
         ((and (list? specification) (= (length specification) 2)
               (memq (car specification) '(mutable immutable))
               (symbol? (cadr specification)))
          (cadr specification))
         (else (error "bad field declaration" specification))))

 (define (mutable-field-bits specifications)
   (if (null? specifications)
       0
       (+ (if (and (pair? (car specifications)) (eq? (caar specifications) 'immutable)) 0 1)
          (* 2 (mutable-field-bits (cdr specifications))))))

 (define (check-distinct-fields names)
   (unless (null? names)
     (when (memq (car names) (cdr names)) (error "duplicate field" (car names)))
     (check-distinct-fields (cdr names))))

 (define (field-index rtd field)
   (let ((fields (record-type-fields rtd)))
     (cond ((and (exact-integer? field) (< -1 field (length fields))) field)
           ((memq field fields) => (lambda (tail) (- (length fields) (length tail))))
           (else (error 'no-such-field field)))))

 (define (refuse-record who rtd obj)
   (scm-error 'wrong-type-arg who "Wrong type argument (want `~S'): ~S"
              (list (record-type-name rtd) obj) #f))

 (define-syntax-rule (check-argument-count procedure arguments count)
   (unless (= (length arguments) count)
     (scm-error 'wrong-number-of-args #f "Wrong number of arguments to ~A" (list procedure) #f)))

 ;; The exact type is tested first, since that is one comparison.
 (define-syntax-rule (record-of-type? obj rtd)
   (or (direct-instance? obj rtd) (record-instance? obj rtd))))

(define* (make-record-type type-name fields #:optional printer
                           #:key parent uid extensible? allow-duplicate-field-names?
                           (opaque? (and parent (record-type-opaque? parent))))
  "Return a record type with FIELDS, each a name or (mutable name) or (immutable name)."
  (when (and parent (not (record-type-extensible? parent)))
    (error "parent type is final" parent))
  (when (and parent (record-type-opaque? parent) (not opaque?))
    (error "can't make non-opaque subtype of opaque type"))
  (unless (or (symbol? type-name) (string? type-name))
    (error "expected a symbol for record type name" type-name))
  (let* ((name (if (string? type-name) (string->symbol type-name) type-name))
         (inherited (if parent (record-type-fields parent) '()))
         (names (append inherited (map field-name fields)))
         (mutable (+ (if parent (record-type-mutable-fields parent) 0)
                     (ash (mutable-field-bits fields) (length inherited))))
         (properties (append (if extensible? '((extensible? . #t)) '())
                             (if opaque? '((opaque? . #t)) '())
                             (if uid (list (cons 'uid uid)) '())))
         (existing (and uid (hashq-ref record-types-by-uid uid))))
    (unless allow-duplicate-field-names? (check-distinct-fields names))
    (cond ((not existing)
           (let ((rtd (new-record-type name names mutable parent properties)))
             (struct-set! rtd vtable-index-printer (or printer print-record))
             (when uid (hashq-set! record-types-by-uid uid rtd))
             rtd))
          ((and (not printer)
                (eq? (record-type-name existing) name)
                (eq? (record-type-parent existing) parent)
                (equal? (record-type-fields existing) names)
                (eqv? (record-type-mutable-fields existing) mutable)
                (equal? (record-type-properties existing) properties))
           existing)
          (else (error "prefab record type declaration incompatible with previous" existing)))))

(define (record-type-extensible? rtd)
  "Return #t if other record types may derive from RTD."
  (assq-ref (record-type-properties rtd) 'extensible?))

(define (record-type-opaque? rtd)
  "Return #t if RTD was declared opaque."
  (assq-ref (record-type-properties rtd) 'opaque?))

(define (record-type-uid rtd)
  "Return the symbol that identifies RTD across definitions, or #f."
  (assq-ref (record-type-properties rtd) 'uid))

(define (record-type-parent rtd)
  "Return the record type that RTD derives from, or #f."
  (let ((parents (record-type-parents rtd)))
    (and (positive? (vector-length parents))
         (vector-ref parents (- (vector-length parents) 1)))))

(define (record-type-has-parent? rtd parent)
  "Return #t if RTD is PARENT or derives from it."
  (or (eq? rtd parent)
      (and=> (record-type-parent rtd) (lambda (next) (record-type-has-parent? next parent)))))

(define (record-type-constructor rtd)
  "Return a procedure that makes a record of type RTD from the values of all its fields."
  (let ((count (length (record-type-fields rtd))))
    (case count
      ((0) (lambda () (make-struct/simple rtd)))
      ((1) (lambda (a) (make-struct/simple rtd a)))
      ((2) (lambda (a b) (make-struct/simple rtd a b)))
      ((3) (lambda (a b c) (make-struct/simple rtd a b c)))
      ((4) (lambda (a b c d) (make-struct/simple rtd a b c d)))
      (else (letrec ((construct (lambda fields
                                  (check-argument-count construct fields count)
                                  (apply make-struct/simple rtd fields))))
              construct)))))

(define* (record-constructor rtd #:optional
                             (fields (assq-ref (record-type-properties rtd) 'constructor-fields)))
  "Return a procedure that makes a record of type RTD from the values of FIELDS, by default all."
  (if fields
      (let ((indexes (map (lambda (field) (field-index rtd field)) fields))
            (count (length fields)))
        (define (construct . values)
          (check-argument-count construct values count)
          (let ((record (make-struct/no-tail rtd)))
            (for-each (lambda (index value) (struct-set! record index value)) indexes values)
            record))
        construct)
      (record-type-constructor rtd)))

(define (record-predicate rtd)
  "Return a procedure that tells whether its argument is a record of type RTD."
  (if (record-type-extensible? rtd)
      (lambda (obj) (record-of-type? obj rtd))
      (lambda (obj) (direct-instance? obj rtd))))

(define (record-accessor rtd field)
  "Return a procedure that reads FIELD, a name or an index, of a record of type RTD."
  (let ((index (field-index rtd field)))
    (lambda (obj)
      (if (record-of-type? obj rtd)
          (struct-ref obj index)
          (refuse-record 'record-accessor rtd obj)))))

(define (record-modifier rtd field)
  "Return a procedure that sets FIELD, a name or an index, of a record of type RTD."
  (let ((index (field-index rtd field)))
    (unless (logbit? index (record-type-mutable-fields rtd))
      (error "field is immutable" rtd field))
    (lambda (obj value)
      (if (record-of-type? obj rtd)
          (struct-set! obj index value)
          (refuse-record 'record-modifier rtd obj)))))
