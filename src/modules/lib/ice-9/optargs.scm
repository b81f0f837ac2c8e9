;;; Optional and keyword arguments taken from a list.

(define-module (ice-9 optargs)
  #:re-export (lambda* define*)
  #:export (let-optional let-optional* let-keywords let-keywords*
            define*-public defmacro* defmacro*-public))

(define (binding-parts binding)
  (syntax-case binding ()
    (name (identifier? #'name) #'(name #f))
    ((name default) (identifier? #'name) #'(name default))
    (_ (syntax-violation #f "expected a variable, or a variable and its default" binding))))

(define (expand-optional form binder)
  (syntax-case form ()
    ((_ rest (binding ...) body0 body ...)
     (identifier? #'rest)
     (with-syntax ((binder binder)
                   (((name default) ...) (map binding-parts #'(binding ...)))
                   ((index ...) (iota (length #'(binding ...))))
                   (total (length #'(binding ...))))
       #'(let* ((given rest) (count (length given)))
           (binder ((name (if (< index count) (list-ref given index) default)) ...)
             (let ((rest (list-tail given (min count total))))
               body0 body ...)))))))

(define-syntax let-optional
  (lambda (form)
    "Bind variables to the items of a rest list, or to defaults when it runs out."
    (expand-optional form #'let)))

(define-syntax let-optional*
  (lambda (form)
    "Like let-optional, but each default sees the variables before it."
    (expand-optional form #'let*)))

;; An alist of the keyword arguments, last first so that the last one wins.
(define (parse-keywords arguments known allow-other-keys?)
  (let loop ((rest arguments) (found '()))
    (define (fail message) (scm-error 'keyword-argument-error #f message '() (list (car rest))))
    (cond ((null? rest) found)
          ((not (keyword? (car rest))) (fail "Invalid keyword"))
          ((not (or allow-other-keys? (memq (car rest) known))) (fail "Unrecognized keyword"))
          ((null? (cdr rest)) (fail "Keyword argument has no value"))
          (else (loop (cddr rest) (acons (car rest) (cadr rest) found))))))

(define (expand-keywords form binder)
  (syntax-case form ()
    ((_ arguments allow-other-keys? (binding ...) body0 body ...)
     (with-syntax ((binder binder)
                   (((name default) ...) (map binding-parts #'(binding ...))))
       (with-syntax (((key ...) (map symbol->keyword (syntax->datum #'(name ...)))))
         #'(let ((found (parse-keywords arguments '(key ...) allow-other-keys?)))
             (binder ((name (let ((entry (assq 'key found))) (if entry (cdr entry) default)))
                      ...)
               body0 body ...)))))))

(define-syntax let-keywords
  (lambda (form)
    "Bind variables to the values of like-named keywords in a list, or to defaults."
    (expand-keywords form #'let)))

(define-syntax let-keywords*
  (lambda (form)
    "Like let-keywords, but each default sees the variables before it."
    (expand-keywords form #'let*)))

(define-syntax define*-public
  (syntax-rules ()
    "Like define*, and export the name."
    ((_ (name . formals) body ...) (begin (define* (name . formals) body ...) (export name)))
    ((_ name value) (begin (define name value) (export name)))))

(define-syntax-rule (defmacro* name formals body ...)
  "Define an unhygienic macro whose parameters are those of lambda*."
  (define-macro name (lambda* formals body ...)))

(define-syntax-rule (defmacro*-public name formals body ...)
  "Like defmacro*, and export the name."
  (begin (defmacro* name formals body ...) (export name)))
