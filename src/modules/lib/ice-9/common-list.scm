;;; List procedures named after those of Common Lisp.

(define-module (ice-9 common-list)
  #:use-module ((srfi srfi-1) #:select (any count find find-tail fold (every . all)))
  #:export (adjoin union intersection set-difference reduce-init reduce
            some every notany notevery count-if find-if member-if
            remove-if remove-if-not delete-if! delete-if-not! butlast
            and? or? has-duplicates? pick pick-mappings uniq))

(define (adjoin x lst)
  "Return LST with X in front, unless it already has an element eq? to X."
  (if (memq x lst) lst (cons x lst)))

(define (union a b)
  "Return a list of the elements that are in A or in B."
  (if (null? b) a (fold adjoin b a)))

(define (intersection a b)
  "Return the elements of A that are also in B, comparing by eqv?."
  (filter (lambda (x) (memv x b)) a))

(define (set-difference a b)
  "Return the elements of A that are not in B, comparing by eqv?."
  (remove-if (lambda (x) (memv x b)) a))

(define (reduce-init proc init lst)
  "Combine the elements of LST from the left by (PROC result element), starting from INIT."
  (fold (lambda (x result) (proc result x)) init lst))

(define (reduce proc lst)
  "Combine the elements of LST from the left by PROC; an empty LST gives the empty list."
  (if (null? lst) lst (reduce-init proc (car lst) (cdr lst))))

(define (some pred lst . others)
  "Return the first true result of PRED on the elements of the lists, or #f."
  (apply any pred lst others))

(define (every pred lst . others)
  "Return #t if PRED is true of all the elements of the lists, else #f."
  (and (apply all pred lst others) #t))

(define (notany pred . lists)
  "Return #t if PRED is true of none of the elements of LISTS."
  (not (apply some pred lists)))

(define (notevery pred . lists)
  "Return #t if PRED is false of some element of LISTS."
  (not (apply every pred lists)))

(define (count-if pred lst)
  "Return how many elements of LST satisfy PRED."
  (count pred lst))

(define (find-if pred lst)
  "Return the first element of LST that satisfies PRED, or #f."
  (find pred lst))

(define (member-if pred lst)
  "Return the first tail of LST whose car satisfies PRED, or #f."
  (find-tail pred lst))

(define (remove-if pred lst)
  "Return the elements of LST that do not satisfy PRED."
  (filter (negate pred) lst))

(define (remove-if-not pred lst)
  "Return the elements of LST that satisfy PRED."
  (filter pred lst))

(define (delete-if! pred lst)
  "Like remove-if, but reuse the pairs of LST."
  (filter! (negate pred) lst))

(define (delete-if-not! pred lst)
  "Like remove-if-not, but reuse the pairs of LST."
  (filter! pred lst))

(define (butlast lst n)
  "Return all but the last N elements of LST."
  (when (negative? n) (error "negative argument to butlast" n))
  (list-head lst (max 0 (- (length lst) n))))

(define (and? . arguments)
  "Return #t if all of ARGUMENTS are true."
  (every identity arguments))

(define (or? . arguments)
  "Return #t if any of ARGUMENTS is true."
  (not (notany identity arguments)))

(define (has-duplicates? lst)
  "Return #t if two elements of LST are equal?."
  (cond ((null? lst) #f)
        ((member (car lst) (cdr lst)) #t)
        (else (has-duplicates? (cdr lst)))))

(define (pick pred lst)
  "Return the elements of LST that satisfy PRED, in reverse order."
  (reverse (filter pred lst)))

(define (pick-mappings proc lst)
  "Return the true results of PROC on the elements of LST, in reverse order."
  (pick identity (map-in-order proc lst)))

(define (uniq lst)
  "Return LST without the elements that are eq? to an earlier one."
  (reverse! (fold adjoin '() lst)))
