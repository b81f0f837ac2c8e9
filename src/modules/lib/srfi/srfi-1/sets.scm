;;; The procedures of SRFI 1 that treat lists as sets.

(define-module (srfi srfi-1 sets)
  #:use-module (libscheme arguments)
  #:use-module ((srfi srfi-1 traversal) #:select (any every fold reduce))
  #:export (lset<= lset= lset-adjoin lset-union lset-union!
            lset-intersection lset-intersection! lset-difference lset-difference!
            lset-xor lset-xor! lset-diff+intersection lset-diff+intersection!))

;; SAME? need not be symmetric, so the side that X goes on matters.
(define (in? same? x lst)
  (if (eq? same? eq?)
      (memq x lst)
      (let loop ((lst lst))
        (and (not (null? lst)) (or (same? x (car lst)) (loop (cdr lst)))))))

(define (holds? same? lst x)
  (and (not (null? lst)) (or (same? (car lst) x) (holds? same? (cdr lst) x))))

(define (subset? same? a b)
  (or (eq? a b) (every (lambda (x) (in? same? x b)) a)))

(define (neighbours-all? related? lists)
  (or (null? lists) (and (every related? lists (cdr lists)) #t)))

(define (lset<= same? . lists)
  "Return true if each of LISTS is a subset of the next."
  (check-procedure 'lset<= same?)
  (neighbours-all? (lambda (a b) (subset? same? a b)) lists))

(define (lset= same? . lists)
  "Return true if all of LISTS hold the same elements, in any order."
  (check-procedure 'lset= same?)
  (neighbours-all? (lambda (a b)
                     (and (subset? same? a b) (every (lambda (x) (holds? same? a x)) b)))
                   lists))

(define (adjoin-all same? set elements)
  (fold (lambda (x set) (if (holds? same? set x) set (cons x set))) set elements))

(define (lset-adjoin same? lst . elements)
  "Add to the front of LST each of ELEMENTS that it lacks."
  (check-procedure 'lset-adjoin same?)
  (adjoin-all same? lst elements))

(define (lset-union same? . lists)
  "Return a list of the elements found in any of LISTS."
  (check-procedure 'lset-union same?)
  (reduce (lambda (lst union)
            (if (or (null? union) (eq? lst union)) lst (adjoin-all same? union lst)))
          '() lists))

(define (lset-intersection same? lst . lists)
  "Return the elements of LST that are also in every one of LISTS."
  (check-procedure 'lset-intersection same?)
  (filter (lambda (x) (every (lambda (other) (in? same? x other)) lists)) lst))

(define (in-any? same? x lists)
  (any (lambda (other) (in? same? x other)) lists))

(define (lset-difference same? lst . lists)
  "Return the elements of LST that are in none of LISTS."
  (check-procedure 'lset-difference same?)
  (if (null? lists) lst (filter (lambda (x) (not (in-any? same? x lists))) lst)))

(define (lset-diff+intersection same? lst . lists)
  "Return two lists: the elements of LST that are in none of LISTS, and the others."
  (check-procedure 'lset-diff+intersection same?)
  (let loop ((lst lst) (only '()) (shared '()))
    (cond ((null? lst) (values (reverse! only) (reverse! shared)))
          ((in-any? same? (car lst) lists) (loop (cdr lst) only (cons (car lst) shared)))
          (else (loop (cdr lst) (cons (car lst) only) shared)))))

(define (lset-xor same? . lists)
  "Return the elements that are in an odd number of LISTS."
  (check-procedure 'lset-xor same?)
  (reduce (lambda (lst result)
            (append (lset-difference same? lst result) (lset-difference same? result lst)))
          '() lists))

;; The linear-update forms may reuse their arguments but do not have to.
(define lset-union! lset-union)
(define lset-intersection! lset-intersection)
(define lset-difference! lset-difference)
(define lset-diff+intersection! lset-diff+intersection)
(define lset-xor! lset-xor)
