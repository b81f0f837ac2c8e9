;;; What the record definitions of SRFI 9 expand to.

(internal
 (define (refuse-other-type who obj)
   (scm-error 'wrong-type-arg (symbol->string who) "Wrong type argument: ~S" (list obj) (list obj)))

 (define (make-defined-record-type name fields constructor-fields)
   (let ((rtd (new-record-type name fields (- (ash 1 (length fields)) 1) #f
                               (if (equal? fields constructor-fields)
                                   '()
                                   (list (cons 'constructor-fields constructor-fields))))))
     (struct-set! rtd vtable-index-printer print-record)
     rtd))

 ;; For `set-field': from the binding of a getter to its type's identifier, its field's index and
 ;; the number of fields.
 (define getter-descriptions (make-weak-key-hash-table))

 (define (describe-getters! type bindings)
   (for-each (lambda (binding index)
               (hashq-set! getter-descriptions binding (list type index (length bindings))))
             bindings (iota (length bindings))))

 (define (describe-top-level-getters! type names)
   (describe-getters! (top-level-identifier type)
                      (map (lambda (name) (module-ensure-local-variable! (current-module) name))
                           names)))

 ;; At top level this is done again when the code runs, which may be from the cache.
 (define-syntax note-getters
   (lambda (form)
     (syntax-case form ()
       ((_ type getter ...)
        (let ((name (defined-binding #'type)) (bindings (map defined-binding #'(getter ...))))
          (cond ((symbol? name)
                 (describe-top-level-getters! name bindings)
                 (cons #'describe-top-level-getters!
                       (map (lambda (part) (list #'quote (datum->syntax #f part)))
                            (list name bindings))))
                (else (describe-getters! #'type bindings)
                      #'(begin))))))))

 ;; The expression for a copy of RECORD, in which each index of the alist CHANGES has a new value.
 (define (record-copy type count record changes)
   (cons* #'make-struct/simple type
          (map (lambda (index)
                 (if (assv index changes) (assv-ref changes index) (list #'struct-ref record index)))
               (iota count))))

 (define (record-definitions form who immutable?)
   (define (invalid message part) (syntax-violation who message form part))
   (define (identifiers part)
     (syntax-case part ()
       ((each ...) (and-map identifier? #'(each ...)) #'(each ...))
       (_ '())))
   (define (find-field field among)
     (or-map (lambda (other) (and (bound-identifier=? field other) other)) among))
   (define (find-similar field among)
     (or (find-field field among)
         (or-map (lambda (other) (and (free-identifier=? field other) other)) among)))
   (define (guarded type who body)
     (list #'if (list #'direct-instance? #'record type) body
           (list #'refuse-other-type (list #'quote who) #'record)))
   (define (field-definitions type count specification index)
     (cons (list #'define (list (cadr specification) #'record)
                 (guarded type (cadr specification) (list #'struct-ref #'record index)))
           (map (lambda (setter)
                  (list #'define (list setter #'record #'value)
                        (guarded type setter
                                 (if immutable?
                                     (record-copy type count #'record (list (cons index #'value)))
                                     (list #'struct-set! #'record index #'value)))))
                (cddr specification))))
   (define (definitions type constructor predicate specifications)
     (let* ((fields (map car specifications))
            (header (cond ((not (syntax->datum constructor)) #f)
                          ((identifier? constructor) (cons constructor fields))
                          (else (identifiers constructor))))
            (parameters (map (lambda (parameter)
                               (or (find-similar parameter fields)
                                   (invalid "unknown field in constructor spec" parameter)))
                             (if header (cdr header) fields))))
       (append (list #'begin
                     (list #'define type
                           (cons #'make-defined-record-type
                                 (map (lambda (part) (list #'quote part))
                                      (list type fields parameters)))))
               (if header
                   (list (list #'define (cons (car header) parameters)
                               (cons* #'make-struct/simple type
                                      (map (lambda (field) (find-field field parameters)) fields))))
                   '())
               (if (identifier? predicate)
                   (list (list #'define (list predicate #'obj) (list #'direct-instance? #'obj type)))
                   '())
               (apply append (map (lambda (specification index)
                                    (field-definitions type (length fields) specification index))
                                  specifications (iota (length fields))))
               (list (cons* #'note-getters type (map cadr specifications))))))
   (syntax-case form ()
     ((_ type constructor predicate specification ...)
      (let ((name? (lambda (part) (or (not (syntax->datum part)) (identifier? part)))))
        (unless (identifier? #'type) (invalid "expected type name" #'type))
        (unless (or (name? #'constructor) (pair? (identifiers #'constructor)))
          (invalid "invalid constructor spec" #'constructor))
        (unless (name? #'predicate) (invalid "expected predicate name" #'predicate))
        (definitions #'type #'constructor #'predicate
          (map (lambda (specification)
                 (if (<= 2 (length (identifiers specification)) 3)
                     (identifiers specification)
                     (invalid "invalid field spec" specification)))
               #'(specification ...)))))
     (_ (invalid "invalid record definition syntax" #f)))))
