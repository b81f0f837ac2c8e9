;;; Reflection on compiled procedures.

(define-module (system vm program)
  #:use-module (libscheme core)
  #:re-export (program? program-code program-num-free-variables program-free-variable-ref
               program-free-variable-set! program-sources program-arities
               program-arguments-alist program-arguments-alists program-lambda-list
               (program-num-free-variables . program-num-free-variable))
  #:export (program-free-variables program-source program-arity print-program
            source:addr source:file source:line source:column source:line-for-user
            arity:start arity:end arity:nreq arity:nopt arity:rest? arity:kw
            arity:allow-other-keys?))

(define (program-free-variables program)
  "Return the list of the variables that PROGRAM has captured."
  (map (lambda (index) (program-free-variable-ref program index))
       (iota (program-num-free-variables program))))

(define* (print-program program #:optional (port (current-output-port)))
  "Write PROGRAM to PORT."
  (write program port))

(define (source:addr source)
  "Return the offset in its program of the code that SOURCE describes."
  (car source))

(define (source:file source)
  "Return the name of the file of SOURCE, or #f."
  (cadr source))

(define (source:line source)
  "Return the line of SOURCE, counting from zero."
  (caddr source))

(define (source:line-for-user source)
  "Return the line of SOURCE, counting from one."
  (+ 1 (source:line source)))

(define (source:column source)
  "Return the column of SOURCE, counting from zero."
  (cdddr source))

(define (offset-in program ip)
  (if (>= ip (program-code program)) (- ip (program-code program)) ip))

(define* (program-source program ip #:optional (sources (program-sources program)))
  "Return the source of the instruction of PROGRAM at IP, an offset or an address; or #f."
  (let search ((sources sources) (found #f))
    (if (and (pair? sources) (<= (source:addr (car sources)) (offset-in program ip)))
        (search (cdr sources) (car sources))
        found)))

(define (program-arity program ip)
  "Return the arity of the clause of PROGRAM at IP, an offset or an address; or #f."
  (or-map (lambda (arity)
            (and (or (not ip) (<= (arity:start arity) (offset-in program ip) (- (arity:end arity) 1)))
                 arity))
          (program-arities program)))

;; The list of a procedure's one arity stands for that arity.
(define (arity-field arity index)
  (list-ref (if (pair? (car arity)) (car arity) arity) index))

(define (arity:start arity)
  "Return the offset at which the code for ARITY starts."
  (arity-field arity 0))

(define (arity:end arity)
  "Return the offset at which the code for ARITY ends."
  (arity-field arity 1))

(define (arity:nreq arity)
  "Return the number of required parameters of ARITY."
  (arity-field arity 2))

(define (arity:nopt arity)
  "Return the number of optional parameters of ARITY."
  (arity-field arity 3))

(define (arity:rest? arity)
  "Return #t if ARITY has a rest parameter."
  (arity-field arity 4))

(define (arity:kw arity)
  "Return each keyword of ARITY, paired with the index of its variable in the frame."
  (arity-field arity 5))

(define (arity:allow-other-keys? arity)
  "Return #t if ARITY accepts keywords that it does not know."
  (arity-field arity 6))
