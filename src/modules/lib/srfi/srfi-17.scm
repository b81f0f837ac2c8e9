;;; SRFI 17: generalized set!.

(define-module (srfi srfi-17)
  #:export (getter-with-setter)
  #:replace (setter string-ref vector-ref car cdr caar cadr cdar cddr caaar caadr
             cadar caddr cdaar cdadr cddar cdddr caaaar caaadr caadar caaddr cadaar
             cadadr caddar cadddr cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar
             cddddr))

(cond-expand-provide (current-module) '(srfi-17))

(define (getter-with-setter get set)
  "Return a procedure that acts as GET, and as SET when it is the target of set!."
  (make-procedure-with-setter get set))

(define setter
  (getter-with-setter (@ (guile) setter)
                      (lambda arguments (error "a procedure's setter cannot be changed"))))

(define string-ref (getter-with-setter (@ (guile) string-ref) string-set!))
(define vector-ref (getter-with-setter (@ (guile) vector-ref) vector-set!))
(define car (getter-with-setter (@ (guile) car) set-car!))
(define cdr (getter-with-setter (@ (guile) cdr) set-cdr!))

;; GET reads the field that STORE! writes, in the pair that LOCATE finds.
(define (nested get store! locate)
  (getter-with-setter get (lambda (x value) (store! (locate x) value))))

(define caar (nested (@ (guile) caar) set-car! car))
(define cadr (nested (@ (guile) cadr) set-car! cdr))
(define cdar (nested (@ (guile) cdar) set-cdr! car))
(define cddr (nested (@ (guile) cddr) set-cdr! cdr))
(define caaar (nested (@ (guile) caaar) set-car! caar))
(define caadr (nested (@ (guile) caadr) set-car! cadr))
(define cadar (nested (@ (guile) cadar) set-car! cdar))
(define caddr (nested (@ (guile) caddr) set-car! cddr))
(define cdaar (nested (@ (guile) cdaar) set-cdr! caar))
(define cdadr (nested (@ (guile) cdadr) set-cdr! cadr))
(define cddar (nested (@ (guile) cddar) set-cdr! cdar))
(define cdddr (nested (@ (guile) cdddr) set-cdr! cddr))
(define caaaar (nested (@ (guile) caaaar) set-car! caaar))
(define caaadr (nested (@ (guile) caaadr) set-car! caadr))
(define caadar (nested (@ (guile) caadar) set-car! cadar))
(define caaddr (nested (@ (guile) caaddr) set-car! caddr))
(define cadaar (nested (@ (guile) cadaar) set-car! cdaar))
(define cadadr (nested (@ (guile) cadadr) set-car! cdadr))
(define caddar (nested (@ (guile) caddar) set-car! cddar))
(define cadddr (nested (@ (guile) cadddr) set-car! cdddr))
(define cdaaar (nested (@ (guile) cdaaar) set-cdr! caaar))
(define cdaadr (nested (@ (guile) cdaadr) set-cdr! caadr))
(define cdadar (nested (@ (guile) cdadar) set-cdr! cadar))
(define cdaddr (nested (@ (guile) cdaddr) set-cdr! caddr))
(define cddaar (nested (@ (guile) cddaar) set-cdr! cdaar))
(define cddadr (nested (@ (guile) cddadr) set-cdr! cdadr))
(define cdddar (nested (@ (guile) cdddar) set-cdr! cddar))
(define cddddr (nested (@ (guile) cddddr) set-cdr! cdddr))
