;;; The base library of R6RS.

(define-module (rnrs base)
  #:version (6)
  #:use-module ((ice-9 exceptions)
                #:select (make-assertion-failure make-external-error make-exception-with-origin
                          make-exception-with-message make-exception-with-irritants))
  #:use-module ((scheme base sequences) #:prefix shortest:)
  #:use-module ((scheme inexact) #:select (infinite? (log . log-in-base)))
  #:use-module (srfi srfi-11)
  #:export (assert assertion-violation boolean=? integer-valued? rational-valued?
            real-valued? symbol=? vector-for-each vector-map)
  #:replace ((r6rs-error . error) (r6rs-string-for-each . string-for-each))
  #:re-export (* + - ... / < <= = => > >= _ abs acos and angle append apply asin atan
               begin boolean? caaaar caaadr caaar caadar caaddr caadr caar cadaar cadadr
               cadar caddar cadddr caddr cadr call-with-current-continuation
               call-with-values call/cc car case cdaaar cdaadr cdaar cdadar cdaddr cdadr
               cdar cddaar cddadr cddar cdddar cddddr cdddr cddr cdr ceiling
               char->integer char<=? char<? char=? char>=? char>? char? complex? cond
               cons cos define define-syntax denominator (euclidean-quotient . div)
               (euclidean/ . div-and-mod) (centered-quotient . div0)
               (centered/ . div0-and-mod0) dynamic-wind else eq? equal? eqv? even?
               (inexact->exact . exact) exact-integer-sqrt exact? exp expt finite? floor
               for-each gcd identifier-syntax if imag-part (exact->inexact . inexact)
               inexact? infinite? integer->char integer? lambda lcm length let let*
               let*-values let-syntax let-values letrec letrec* letrec-syntax list
               list->string list->vector list-ref list-tail list? magnitude make-polar
               make-rectangular make-string make-vector max min
               (euclidean-remainder . mod) (centered-remainder . mod0) nan? negative?
               not null? number->string number? numerator odd? or pair? positive?
               procedure? quasiquote quote rational? rationalize real-part real? reverse
               round set! sin sqrt string string->list string->number string->symbol
               string-append string-copy string-length string-ref string<=? string<?
               string=? string>=? string>? string? substring symbol->string symbol?
               syntax-rules tan truncate unquote unquote-splicing values vector
               vector->list vector-fill! vector-length vector-ref vector-set! vector?
               zero?)
  #:re-export-and-replace ((log-in-base . log) map))

;;; Errors

(define (raise-described kind who message irritants)
  (raise-exception
   (apply make-exception kind
          (append (if who (list (make-exception-with-origin who)) '())
                  (list (make-exception-with-message message)
                        (make-exception-with-irritants irritants))))))

(define (r6rs-error who message . irritants)
  "Raise an error that arose outside the program, on behalf of WHO unless that is #f."
  (raise-described (make-external-error) who message irritants))

(define (assertion-violation who message . irritants)
  "Report an invalid call, on behalf of WHO unless that is #f."
  (raise-described (make-assertion-failure) who message irritants))

(define (assertion-failed expression)
  (raise-exception
   (make-exception (make-assertion-failure)
                   (make-exception-with-message
                    (simple-format #f "assertion failed: ~S" expression)))))

(define-syntax-rule (assert expression)
  "Return the value of EXPRESSION, or raise an assertion failure if it is #f."
  (or expression (assertion-failed 'expression)))

;;; Predicates

(define (all-same? kind? objects)
  (and-map (lambda (x) (and (kind? x) (eq? x (car objects)))) objects))

(define (boolean=? . objects)
  "Return true if OBJECTS are all #t or all #f."
  (all-same? boolean? objects))

(define (symbol=? . objects)
  "Return true if OBJECTS are all the same symbol."
  (all-same? symbol? objects))

(define (real-valued? object)
  "Return true if OBJECT is a number whose imaginary part is zero."
  (and (number? object) (zero? (imag-part object))))

(define (rational-valued? object)
  "Return true if OBJECT is a number equal to some rational."
  (and (real-valued? object) (rational? (real-part object))))

(define (integer-valued? object)
  "Return true if OBJECT is a number equal to some integer."
  (and (real-valued? object) (integer? (real-part object))))

;;; Traversal.  Unlike R7RS, R6RS wants the sequences to be of one length.

(define (check-lengths who size-of first others)
  (unless (and-map (lambda (other) (= (size-of other) (size-of first))) others)
    (apply assertion-violation who "arguments must all have the same length" first others)))

(define (vector-map proc v . others)
  "Return a vector of the results of PROC on the elements of the vectors."
  (check-lengths 'vector-map vector-length v others)
  (apply shortest:vector-map proc v others))

(define (vector-for-each proc v . others)
  "Call PROC on the elements of the vectors in order."
  (check-lengths 'vector-for-each vector-length v others)
  (apply shortest:vector-for-each proc v others))

(define (r6rs-string-for-each proc text . others)
  "Call PROC on the characters of the strings in order."
  (check-lengths 'string-for-each string-length text others)
  (apply shortest:r7rs-string-for-each proc text others))
