;;; Exception objects and their handlers.
;;;
;;; A throw that reaches a `catch' first needs none of this: the virtual machine unwinds to it
;;; directly.  An exception object is made only when some handler has to see one.

(define &exception (make-record-type '&exception '() #:extensible? #t))
(define &compound-exception (make-record-type '&compound-exception '((immutable components))))

(define (exception-type? obj)
  "Return #t if OBJ is a type of exception."
  (and (record-type? obj) (record-type-has-parent? obj &exception)))

(define (make-exception-type name parent fields)
  "Return a new type of exception that adds FIELDS to those of PARENT."
  (require-argument (exception-type? parent) "make-exception-type" 2 "exception type" parent)
  (make-record-type name (map (lambda (field) (list 'immutable field)) fields)
                    #:parent parent #:extensible? #t))

(define (exception? obj)
  "Return #t if OBJ is an exception object, simple or compound."
  (or (direct-instance? obj &compound-exception) (record-instance? obj &exception)))

(define (simple-exceptions exception)
  "Return the list of the simple exceptions that EXCEPTION is made of."
  (require-argument (exception? exception) "simple-exceptions" 1 "exception" exception)
  (if (direct-instance? exception &compound-exception)
      (struct-ref exception 0)
      (list exception)))

(define (make-exception . exceptions)
  "Return an exception that is made of all of EXCEPTIONS."
  (let ((parts (apply append (map simple-exceptions exceptions))))
    (if (and (pair? parts) (null? (cdr parts)))
        (car parts)
        (make-struct/simple &compound-exception parts))))

(internal
 ;; The first simple exception of type RTD in OBJ, or #f.
 (define (exception-part obj rtd)
   (if (direct-instance? obj &compound-exception)
       (or-map (lambda (part) (and (record-instance? part rtd) part)) (struct-ref obj 0))
       (and (record-instance? obj rtd) obj))))

(define (exception-predicate rtd)
  "Return a procedure that tells whether its argument is or has an exception of type RTD."
  (lambda (obj) (and (exception-part obj rtd) #t)))

(define (exception-accessor rtd proc)
  "Return a procedure that calls PROC with the part of an exception that has type RTD."
  (lambda (obj)
    (proc (or (exception-part obj rtd) (error "object is not an exception of the right type" obj rtd)))))

(define &error (make-exception-type '&error &exception '()))
(define &programming-error (make-exception-type '&programming-error &error '()))
(define &non-continuable (make-exception-type '&non-continuable &programming-error '()))
(define &quit-exception (make-exception-type '&quit-exception &exception '(code)))
(define &exception-with-kind-and-args
  (make-exception-type '&exception-with-kind-and-args &exception '(kind args)))

(internal
 (define &warning (make-exception-type '&warning &exception '()))
 (define &message (make-exception-type '&message &exception '(message)))
 (define &irritants (make-exception-type '&irritants &exception '(irritants)))
 (define &origin (make-exception-type '&origin &exception '(origin)))
 (define &external-error (make-exception-type '&external-error &error '()))
 (define &assertion-failure (make-exception-type '&assertion-failure &programming-error '()))
 (define &implementation-restriction
   (make-exception-type '&implementation-restriction &programming-error '()))
 (define &lexical (make-exception-type '&lexical &programming-error '()))
 (define &syntax (make-exception-type '&syntax &programming-error '(form subform)))
 (define &undefined-variable (make-exception-type '&undefined-variable &programming-error '()))

 (define (exit-status arguments)
   (let ((status (if (pair? arguments) (car arguments) 0)))
     (cond ((exact-integer? status) status)
           (status 0)
           (else 1))))

 ;; The parts that stand for the usual arguments of a throw: procedure, message and irritants.
 (define (usual-parts arguments)
   (if (and (list? arguments) (>= (length arguments) 3) (string? (cadr arguments)))
       (list (make-struct/simple &origin (car arguments))
             (make-struct/simple &message (cadr arguments))
             (make-struct/simple &irritants (caddr arguments)))
       (list (make-struct/simple &irritants arguments))))

 (define (parts-for-throw key arguments)
   (define (usual rtd) (cons (make-struct/simple rtd) (usual-parts arguments)))
   (case key
     ((quit) (list (make-struct/simple &quit-exception (exit-status arguments))
                   (make-struct/simple &irritants arguments)))
     ((syntax-error)
      (if (= (length arguments) 5)
          (list (make-struct/simple &syntax (list-ref arguments 3) (list-ref arguments 4))
                (make-struct/simple &origin (car arguments))
                (make-struct/simple &message (cadr arguments)))
          (usual &error)))
     ((read-error) (usual &lexical))
     ((unbound-variable) (usual &undefined-variable))
     ((wrong-type-arg wrong-number-of-args out-of-range keyword-argument-error
                      regular-expression-syntax)
      (usual &assertion-failure))
     ((numerical-overflow memory-allocation-error stack-overflow out-of-memory)
      (usual &implementation-restriction))
     ((system-error host-not-found getaddrinfo-error no-data no-recovery try-again)
      (usual &external-error))
     (else (usual &error))))

 (define (raise-thrown key arguments)
   (raise-exception (make-exception-from-throw key arguments)))

 (define (catches? type exception)
   (cond ((eq? type #t))
         ((symbol? type) (eq? type (exception-kind exception)))
         (else (exception-part exception type))))

 (define running-throw-handlers (make-thread-local-fluid '()))

 ;; A throw handler is a pair of a key and a procedure.  While it runs it hides only itself, so
 ;; what it throws is first seen by the innermost handlers.
 (define (run-throw-handler handler exception)
   (let ((running (fluid-ref running-throw-handlers)))
     (when (and (catches? (car handler) exception) (not (memq handler running)))
       (with-fluids ((running-throw-handlers (cons handler running)))
         (apply (cdr handler) (exception-kind exception) (exception-args exception))))))

 (define (report-uncaught exception)
   (let ((key (exception-kind exception))
         (arguments (exception-args exception)))
     (unless (eq? key 'quit)
       (report-error (make-stack #t) key arguments))
     (primitive-exit (if (eq? key 'quit) (exit-status arguments) 1)))))

(define (make-exception-from-throw key args)
  "Return the exception object that stands for a throw to KEY with the list ARGS."
  (if (and (eq? key '%exception) (pair? args) (null? (cdr args)))
      (car args)
      (make-struct/simple &compound-exception
                          (append (parts-for-throw key args)
                                  (list (make-struct/simple &exception-with-kind-and-args
                                                            key args))))))

(define (exception-kind exception)
  "Return the key that `catch' sees for EXCEPTION."
  (let ((thrown (exception-part exception &exception-with-kind-and-args)))
    (if thrown (struct-ref thrown 0) '%exception)))

(define (exception-args exception)
  "Return the arguments that `catch' sees for EXCEPTION."
  (let ((thrown (exception-part exception &exception-with-kind-and-args)))
    (if thrown (struct-ref thrown 1) (list exception))))

(define* (raise-exception exception #:key continuable?)
  "Call the current handler with EXCEPTION.  With #:continuable?, return what that returns."
  (let search ((below #f))
    (call-with-values (lambda () (find-handler below))
      (lambda (index type handler)
        (cond ((not index) (report-uncaught exception))
              ((pair? handler)
               (run-throw-handler handler exception)
               (search index))
              (handler
               (push-mask index)
               (let ((results (pack (handler exception))))
                 (unless continuable? (raise-exception (make-struct/simple &non-continuable)))
                 (pop-extent)
                 (unpack results)))
              ((catches? type exception)
               (escape-to-handler index (exception-kind exception) (exception-args exception)
                                  exception))
              (else (search index)))))))

(define* (with-exception-handler handler thunk #:key unwind? (unwind-for-type #t))
  "Call THUNK with HANDLER for its exceptions.  With #:unwind?, THUNK is left before HANDLER runs."
  (require-argument (procedure? handler) "with-exception-handler" 1 "procedure" handler)
  (cond (unwind?
         (require-argument (or (eq? unwind-for-type #t) (symbol? unwind-for-type)
                               (exception-type? unwind-for-type))
                           "with-exception-handler" 4 "exception type" unwind-for-type)
         (push-catch unwind-for-type
                     (case-lambda
                       ((key arguments) (handler (make-exception-from-throw key arguments)))
                       ((key arguments exception) (handler exception)))))
        (else (push-handler handler)))
  (finish-extent thunk))

;; C: scm_catch_with_pre_unwind_handler
(define* (catch key thunk handler #:optional pre-unwind-handler)
  "Call THUNK.  If it throws to KEY, or to any key if that is #t, leave it and call HANDLER."
  (require-argument (or (symbol? key) (eq? key #t)) "catch" 1 "symbol or #t" key)
  (push-catch key (lambda* (key arguments #:optional exception) (apply handler key arguments)))
  (if pre-unwind-handler
      (let ((guarded (lambda () (with-throw-handler key thunk pre-unwind-handler))))
        (finish-extent guarded))
      (finish-extent thunk)))

;; C: scm_with_throw_handler
(define (with-throw-handler key thunk handler)
  "Call THUNK.  If it throws to KEY, call HANDLER right there, and then go on with the throw."
  (require-argument (or (symbol? key) (eq? key #t)) "with-throw-handler" 1 "symbol or #t" key)
  (require-argument (procedure? handler) "with-throw-handler" 3 "procedure" handler)
  (push-handler (cons key handler))
  (finish-extent thunk))

(define (quit . arguments)
  "Leave the program, with the status that the argument gives, after unwinding."
  (apply throw 'quit arguments))

(define exit quit)
