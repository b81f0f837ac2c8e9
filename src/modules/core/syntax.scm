;;; The derived forms that are not built into the expander.

(define-syntax define-syntax-rule
  (syntax-rules ()
    "Define a macro with one pattern and one template."
    ((_ (name . pattern) template)
     (define-syntax name (syntax-rules () ((_ . pattern) template))))
    ((_ (name . pattern) docstring template)
     (define-syntax name (syntax-rules () docstring ((_ . pattern) template))))))

(define* (syntax-violation who message form #:optional subform)
  "Report a syntax error, on behalf of WHO, in FORM or in its part SUBFORM."
  (throw 'syntax-error who message
         (or (vouched-source subform) (vouched-source form))
         (syntax->datum form) (syntax->datum subform)))

(define-syntax syntax-error
  (lambda (form)
    "Report a syntax error, with a message and the forms that it is about."
    (define (report who message arguments source culprit)
      (throw 'syntax-error who
             (apply string-append (syntax->datum message)
                    (map (lambda (datum) (simple-format #f " ~S" datum)) (syntax->datum arguments)))
             (vouched-source source) culprit #f))
    (syntax-case form ()
      ((_ message argument ...)
       (string? (syntax->datum #'message))
       (report #f #'message #'(argument ...) form #f))
      ;; `syntax-rules' puts in the use of the macro whose template this is.
      ((_ use message argument ...)
       (and (pair? (syntax->datum #'use)) (string? (syntax->datum #'message)))
       (let ((culprit (syntax->datum #'use)))
         (report (car culprit) #'message #'(argument ...) #'use culprit))))))

(define-syntax with-syntax
  (syntax-rules ()
    "Evaluate the body with each pattern matched against its value."
    ((_ () body more ...) (let () body more ...))
    ((_ ((pattern value)) body more ...) (syntax-case value () (pattern (let () body more ...))))
    ((_ ((pattern value) ...) body more ...)
     (syntax-case (list value ...) () ((pattern ...) (let () body more ...))))))

(define-syntax quasisyntax
  (lambda (form)
    "Like `syntax', with the values of `unsyntax' and `unsyntax-splicing' forms put in."
    (define holes '())
    (define (hole! expression splice?)
      (let* ((name (car (generate-temporaries '(hole))))
             (pattern (if splice? (list name #'(... ...)) (list name))))
        (set! holes (cons (list (if splice? pattern name) expression) holes))
        pattern))
    (define (holes! expressions splice?)
      (apply append (map (lambda (expression) (hole! expression splice?)) expressions)))
    (define (walk template level)
      (syntax-case template (quasisyntax unsyntax unsyntax-splicing)
        ((unsyntax expression)
         (zero? level)
         (car (hole! #'expression #f)))
        (((unsyntax expression ...) . rest)
         (zero? level)
         (let ((filled (holes! #'(expression ...) #f)))
           (append filled (walk #'rest level))))
        (((unsyntax-splicing expression ...) . rest)
         (zero? level)
         (let ((filled (holes! #'(expression ...) #t)))
           (append filled (walk #'rest level))))
        ((quasisyntax . rest) (cons (head template) (walk #'rest (+ level 1))))
        ((unsyntax . rest) (positive? level) (cons (head template) (walk #'rest (- level 1))))
        ((unsyntax-splicing . rest)
         (positive? level)
         (cons (head template) (walk #'rest (- level 1))))
        ((first . rest)
         (let ((first (walk #'first level)))
           (cons first (walk #'rest level))))
        (#(element ...) (list->vector (walk #'(element ...) level)))
        (_ template)))
    (define (head template)
      (syntax-case template () ((first . _) #'first)))
    (syntax-case form ()
      ((_ template)
       (let ((template (walk #'template 0)))
         (list #'with-syntax (reverse holes) (list #'syntax template)))))))

(define-syntax unsyntax
  (lambda (form)
    "Put a value into a `quasisyntax' template."
    (syntax-violation 'unsyntax "expression not valid outside of quasisyntax" form)))

(define-syntax unsyntax-splicing
  (lambda (form)
    "Put the elements of a list into a `quasisyntax' template."
    (syntax-violation 'unsyntax-splicing "expression not valid outside of quasisyntax" form)))

(define (make-variable-transformer proc)
  "Return a transformer like PROC that is also called for assignments to its keyword."
  (let ((transformer (lambda (form) (proc form))))
    (set-procedure-property! transformer 'variable-transformer #t)
    transformer))

(define-syntax identifier-syntax
  (syntax-rules (set!)
    "Return a transformer that replaces its keyword, wherever that stands, with an expression."
    ((_ expression)
     (lambda (form)
       (syntax-case form ()
         ((_ . operands) #'(expression . operands))
         (_ #'expression))))
    ((_ (keyword expression) ((set! target value) assignment))
     (make-variable-transformer
      (lambda (form)
        (syntax-case form (set!)
          ((set! target value) #'assignment)
          ((keyword . operands) #'(expression . operands))
          (keyword #'expression)))))))

(internal
 (define (unhygienic-transformer proc)
   (let ((transformer
          (lambda (form)
            (syntax-case form ()
              ((_ . operands) (datum->syntax form (apply proc (syntax->datum #'operands))))))))
     (and=> (procedure-documentation proc)
            (lambda (text) (set-procedure-property! transformer 'documentation text)))
     transformer)))

(define-syntax define-macro
  (syntax-rules ()
    "Define a macro whose transformer works on plain lists, with no hygiene."
    ((_ (name . formals) body more ...) (define-macro name (lambda formals body more ...)))
    ((_ name transformer) (define-syntax name (unhygienic-transformer transformer)))
    ((_ name docstring transformer)
     (define-macro name (let ((proc transformer))
                          (lambda operands docstring (apply proc operands)))))))

(define-syntax-rule (defmacro name formals body more ...)
  "Like `define-macro', with the name outside the parameter list."
  (define-macro (name . formals) body more ...))

(define-syntax-rule (λ formals body more ...)
  "The same as `lambda'."
  (lambda formals body more ...))

(define-syntax *unspecified*
  (lambda (form)
    "Stand for the value of an expression that has no useful one."
    (syntax-case form ()
      (name (identifier? #'name) #'(if #f #f))
      ((_ . operands) #'((if #f #f) . operands)))))

(define-syntax-rule (define-once name value)
  "Define NAME as VALUE, unless the current module has a value for it already."
  (define name (if (module-locally-bound? (current-module) 'name) name value)))

(define-syntax define-values
  (lambda (form)
    "Define the variables of a parameter list as the values of an expression."
    (define (variables formals)
      (syntax-case formals ()
        (() '())
        ((first . rest) (identifier? #'first) (cons #'first (variables #'rest)))
        (rest (identifier? #'rest) (list #'rest))))
    (syntax-case form ()
      ((_ formals expression)
       (let ((names (variables #'formals)))
         (with-syntax (((name ...) names)
                       ((index ...) (iota (length names))))
           #'(begin
               (define all (call-with-values (lambda () expression)
                             (lambda formals (vector name ...))))
               (define name (let ((value (vector-ref all index)))
                              (vector-set! all index #f)
                              value))
               ...)))))))

(define-syntax define-inlinable
  (lambda (form)
    "Define a procedure whose body is put in place of each direct call."
    (syntax-case form ()
      ((_ (name parameter ...) body more ...)
       (with-syntax ((procedure
                      (datum->syntax #'name
                                     (symbol-append (string->symbol "% ") (syntax->datum #'name)
                                                    '-procedure)))
                     ((operand ...) (generate-temporaries #'(parameter ...))))
         #'(begin
             (define procedure
               (let ((name (syntax-parameterize ((name (identifier-syntax procedure)))
                             (lambda (parameter ...) body more ...))))
                 name))
             (define-syntax-parameter name
               (lambda (use)
                 (syntax-case use ()
                   ((_ operand ...)
                    #'((syntax-parameterize ((name (identifier-syntax procedure)))
                         (lambda (parameter ...) body more ...))
                       operand ...))
                   ((_ . _) (syntax-violation 'name "Wrong number of arguments" use))
                   (_ #'procedure))))))))))

(internal
 ;; A transformer for `break' or `continue'.  It calls ESCAPE directly where it can, so that the
 ;; compiler makes that a jump.
 (define (loop-exit escape takes-values?)
   (lambda (use)
     (syntax-case use ()
       ((_) (list escape #t))
       ((_ . operands) takes-values? (cons escape #'operands))
       ((keyword . _) (syntax-violation (syntax->datum #'keyword) "too many arguments" use))
       (_ (with-syntax ((escape escape))
            (if takes-values?
                #'(case-lambda (() (escape #t)) (results (apply escape results)))
                #'(lambda () (escape #t)))))))))

(define-syntax while
  (lambda (form)
    "Repeat the body for as long as the test is true.  `break' and `continue' are bound in it."
    (syntax-case form ()
      ((keyword test body ...)
       (with-syntax ((break (datum->syntax #'keyword 'break))
                     (continue (datum->syntax #'keyword 'continue)))
         #'(call-with-escape-continuation
            (lambda (leave)
              (define-syntax break (loop-exit (quote-syntax leave) #t))
              (let repeat ()
                (and (call-with-escape-continuation
                      (lambda (again)
                        (define-syntax continue (loop-exit (quote-syntax again) #f))
                        (and test (begin body ... #t))))
                     (repeat))))))))))

(internal
 (define (warn-of-exception key arguments template . items)
   (let ((text (call-with-output-string
                (lambda (port)
                  (apply simple-format port template items)
                  (print-exception port #f key arguments)))))
     (for-each (lambda (line) (simple-format (current-warning-port) ";;; ~A\n" line))
               (delete "" (string-split text #\newline)))
     #f)))

(define-syntax false-if-exception
  (syntax-rules ()
    "Return the value of an expression, or #f if it raises an exception; with #:warning, say so."
    ((_ expression) (catch #t (lambda () expression) (lambda ignored #f)))
    ((_ expression #:warning template item ...)
     (catch #t
       (lambda () expression)
       (lambda (key . arguments) (warn-of-exception key arguments template item ...))))))

(internal
 ;; The fields are an identifier that has the scope, and the variables that are lent.
 (define <lexical-environment>
   (make-vtable "pwpw" (lambda (environment port)
                         (simple-format port "#<lexical-environment ~S>"
                                        (syntax-module (struct-ref environment 0))))))

 (define (make-lexical-environment scope lent)
   (make-struct/simple <lexical-environment> scope lent)))
