;;; The bindings of R5RS, as an R7RS library.

(define-module (scheme r5rs)
  #:use-module ((scheme base)
                #:select ((expt . r7rs-expt) assoc for-each let-syntax map member vector->list))
  #:use-module ((scheme inexact) #:select (log))
  #:use-module ((scheme lazy) #:select (delay force))
  #:use-module ((scheme eval) #:select (environment))
  #:export (null-environment scheme-report-environment)
  #:re-export (* + - ... / < <= = => > >= _ abs acos and angle append apply asin assoc
               assq assv atan begin boolean? caaaar caaadr caaar caadar caaddr caadr
               caar cadaar cadadr cadar caddar cadddr caddr cadr
               call-with-current-continuation call-with-input-file call-with-output-file
               call-with-values car case cdaaar cdaadr cdaar cdadar cdaddr cdadr cdar
               cddaar cddadr cddar cdddar cddddr cdddr cddr cdr ceiling char->integer
               char-alphabetic? char-ci<=? char-ci<? char-ci=? char-ci>=? char-ci>?
               char-downcase char-lower-case? char-numeric? char-ready? char-upcase
               char-upper-case? char-whitespace? char<=? char<? char=? char>=? char>?
               char? close-input-port close-output-port complex? cond cons cos
               current-input-port current-output-port define define-syntax delay
               denominator display do dynamic-wind else eof-object? eq? equal? eqv? eval
               even? exact->inexact exact? exp (r7rs-expt . expt) floor for-each force
               gcd if imag-part inexact->exact inexact? input-port? integer->char
               integer? interaction-environment lambda lcm length let let* let-syntax
               letrec letrec-syntax list list->string list->vector list-ref list-tail
               list? load log magnitude make-polar make-rectangular make-string
               make-vector map max member memq memv min modulo negative? newline not
               null? number->string number? numerator odd? open-input-file
               open-output-file or output-port? pair? peek-char positive? procedure?
               quasiquote quote quotient rational? rationalize read read-char real-part
               real? remainder reverse round set! set-car! set-cdr! sin sqrt string
               string->list string->number string->symbol string-append string-ci<=?
               string-ci<? string-ci=? string-ci>=? string-ci>? string-copy string-fill!
               string-length string-ref string-set! string<=? string<? string=?
               string>=? string>? string? substring symbol->string symbol? syntax-rules
               tan truncate unquote unquote-splicing values vector vector->list
               vector-fill! vector-length vector-ref vector-set! vector?
               with-input-from-file with-output-to-file write write-char zero?))

(define (check-version who version)
  (unless (eqv? version 5)
    (scm-error 'misc-error who "~A is not a valid version" (list version) '())))

(define (null-environment version)
  "Return an environment with only the syntax of R5RS.  VERSION must be 5."
  (check-version 'null-environment version)
  (environment '(only (scheme r5rs)
                      ... => _ and begin case cond define define-syntax delay do else if
                      lambda let let* let-syntax letrec letrec-syntax or quasiquote quote
                      set! syntax-rules unquote unquote-splicing)))

(define (scheme-report-environment version)
  "Return an environment with all the bindings of R5RS.  VERSION must be 5."
  (check-version 'scheme-report-environment version)
  (environment '(scheme r5rs)))
