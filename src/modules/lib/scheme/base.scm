;;; The base library of R7RS.

(define-module (scheme base)
  #:use-module ((ice-9 binary-ports) #:select (eof-object))
  #:use-module ((ice-9 exceptions)
                #:select (guard raise-continuable lexical-error?
                          make-exception-with-message exception-with-message? exception-message
                          make-exception-with-irritants exception-with-irritants?
                          exception-irritants))
  #:use-module ((ice-9 rdelim) #:select (read-line))
  #:use-module ((libscheme core)
                #:select (included-forms vector-append vector->string string->vector))
  #:use-module ((rnrs bytevectors)
                #:select (bytevector? make-bytevector bytevector-length bytevector-u8-ref
                          bytevector-u8-set!))
  #:use-module (scheme base ports)
  #:use-module (scheme base sequences)
  #:use-module ((srfi srfi-1) #:select (map for-each member assoc list-copy))
  #:use-module (srfi srfi-9)
  #:use-module (srfi srfi-11)
  #:export (boolean=? (r7rs-error . error)
            error-object-irritants error-object-message (r7rs-expt . expt) features
            file-error? (r7rs-include . include) (r7rs-include-ci . include-ci)
            (r7rs-let-syntax . let-syntax) square symbol=?)
  #:re-export (* + - ... / < <= = => > >= _ abs and append apply assoc assq assv begin
               binary-port? boolean? bytevector bytevector-append
               (r7rs-bytevector-copy . bytevector-copy)
               (r7rs-bytevector-copy! . bytevector-copy!) bytevector-length
               bytevector-u8-ref bytevector-u8-set! bytevector? caar cadr
               call-with-current-continuation call-with-port call-with-values call/cc
               car case cdar cddr cdr ceiling char->integer char-ready? char<=? char<?
               char=? char>=? char>? char? close-input-port close-output-port close-port
               complex? cond cond-expand cons current-error-port current-input-port
               current-output-port define define-record-type define-syntax define-values
               denominator do dynamic-wind else eof-object eof-object? eq? equal? eqv?
               (exception? . error-object?) even? (inexact->exact . exact)
               exact-integer-sqrt exact-integer? exact? floor floor-quotient
               floor-remainder floor/ flush-output-port for-each gcd
               get-output-bytevector get-output-string guard if
               (exact->inexact . inexact) inexact? input-port-open? input-port?
               integer->char integer? lambda lcm length let let* let*-values let-values
               letrec letrec* letrec-syntax list list->string list->vector list-copy
               list-ref list-set! list-tail list? make-bytevector make-list
               make-parameter make-string make-vector map max member memq memv min
               modulo negative? newline not null? number->string number? numerator odd?
               open-input-bytevector open-input-string open-output-bytevector
               open-output-string or output-port-open? output-port? pair? parameterize
               peek-char peek-u8 port? positive? procedure? quasiquote quote quotient
               (raise-exception . raise) raise-continuable rational? rationalize
               read-bytevector read-bytevector! read-char (lexical-error? . read-error?)
               read-line read-string read-u8 real? remainder reverse round set! set-car!
               set-cdr! string string->list string->number string->symbol
               (r7rs-string->utf8 . string->utf8) string->vector string-append
               string-copy string-copy! string-fill! string-length
               (r7rs-string-map . string-map) string-ref string-set! string<=? string<?
               string=? string>=? string>? string? substring symbol->string symbol?
               syntax-error syntax-rules textual-port? truncate truncate-quotient
               truncate-remainder truncate/ u8-ready? unless unquote unquote-splicing
               (r7rs-utf8->string . utf8->string) values vector
               vector->list vector->string vector-append
               vector-copy vector-copy! vector-fill! vector-for-each vector-length
               vector-map vector-ref vector-set! vector? when with-exception-handler
               write-bytevector write-char write-string write-u8 zero?)
  #:re-export-and-replace ((r7rs-string-for-each . string-for-each)))

;;; Syntax

(define (features)
  "Return the feature identifiers that cond-expand always recognizes."
  (list-copy %cond-expand-features))

(define (inclusion fold-case?)
  (lambda (form)
    "Expand to the forms in each of the files."
    (syntax-case form ()
      ((_ file ...)
       (apply append (list #'begin)
              (map (lambda (file) (included-forms form file fold-case?)) #'(file ...)))))))

(define-syntax r7rs-include (inclusion #f))
(define-syntax r7rs-include-ci (inclusion #t))

(define-syntax-rule (r7rs-let-syntax bindings body ...)
  "Bind macros around a body whose definitions stay local to it."
  (let-syntax bindings (let () body ...)))

;;; Booleans, symbols and numbers

(define (all-same? kind? complaint objects)
  (for-each (lambda (x) (unless (kind? x) (error complaint x))) objects)
  (and-map (lambda (x) (eq? x (car objects))) objects))

(define (boolean=? a b . others)
  "Return true if the booleans are all #t or all #f."
  (all-same? boolean? "not a boolean" (cons* a b others)))

(define (symbol=? a b . others)
  "Return true if the symbols are all the same."
  (all-same? symbol? "not a symbol" (cons* a b others)))

(define (square z)
  "Return Z times itself."
  (* z z))

(define (r7rs-expt base power)
  "Return BASE raised to POWER; an inexact zero to an exact power stays inexact."
  (if (eqv? base 0.0) (exact->inexact (expt base power)) (expt base power)))

;;; Errors

(define (r7rs-error message . irritants)
  "Raise an error object that holds MESSAGE and IRRITANTS."
  (raise-exception
   (if (null? irritants)
       (make-exception-with-message message)
       (make-exception (make-exception-with-message message)
                       (make-exception-with-irritants irritants)))))

(define (error-object-message object)
  "Return the message of the error object OBJECT, or #f if it has none."
  (and (exception-with-message? object) (exception-message object)))

(define (error-object-irritants object)
  "Return the list of irritants of OBJECT, or #f if it is not an error object."
  (and (exception? object)
       (or (and (exception-with-irritants? object) (exception-irritants object)) '())))

(define (file-error? object)
  "Return true if OBJECT reports that a file could not be opened or deleted."
  (and (exception? object)
       (eq? (exception-kind object) 'system-error)
       (pair? (exception-args object))
       (member (car (exception-args object)) '("open-file" "open" "open-fdes" "delete-file"))
       #t))
