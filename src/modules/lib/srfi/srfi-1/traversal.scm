;;; The procedures of SRFI 1 that walk one or several lists in step.

(define-module (srfi srfi-1 traversal)
  #:use-module (libscheme arguments)
  #:export (length+ count fold fold-right pair-fold pair-fold-right
            reduce reduce-right append-map append-map! map! pair-for-each
            filter-map any every)
  #:replace (map map-in-order for-each list-index))

(define (length+ lst)
  "Return the length of LST, or #f if it is circular."
  (let loop ((slow lst) (fast lst) (n 0))
    (cond ((null? fast) n)
          ((not (pair? fast)) (wrong-type 'length+ lst))
          ((even? n) (loop slow (cdr fast) (+ n 1)))
          ((eq? (cdr slow) (cdr fast)) #f)
          (else (loop (cdr slow) (cdr fast) (+ n 1))))))

(define (any-null? lists)
  (and (pair? lists) (or (null? (car lists)) (any-null? (cdr lists)))))

(define (cars lists tail)
  (if (null? lists) tail (cons (caar lists) (cars (cdr lists) tail))))

(define (cdrs lists)
  (if (null? lists) '() (cons (cdar lists) (cdrs (cdr lists)))))

(define (check-one-finite who lists)
  (let loop ((rest lists))
    (cond ((null? rest) (wrong-type who lists))
          ((not (list? (car rest))) (loop (cdr rest))))))

(define map
  (case-lambda
    "List the results of PROC on the elements of the lists, up to the end of the shortest."
    ((proc lst)
     (check-procedure 'map proc)
     (check-list 'map lst)
     (let loop ((lst lst))
       (if (pair? lst)
           (let ((x (proc (car lst)))) (cons x (loop (cdr lst))))
           '())))
    ((proc a b)
     (check-procedure 'map proc)
     (unless (list? a) (check-list 'map b))
     (let loop ((a a) (b b))
       (if (or (null? a) (null? b))
           '()
           (let ((x (proc (car a) (car b)))) (cons x (loop (cdr a) (cdr b)))))))
    ((proc lst . rest)
     (check-procedure 'map proc)
     (check-one-finite 'map (cons lst rest))
     (let loop ((lists (cons lst rest)))
       (if (any-null? lists)
           '()
           (let ((x (apply proc (cars lists '())))) (cons x (loop (cdrs lists)))))))))

(define map-in-order map)
(define map! map)

(define for-each
  (case-lambda
    "Call PROC on the elements of the lists in order, up to the end of the shortest."
    ((proc lst)
     (check-procedure 'for-each proc)
     (check-list 'for-each lst)
     (let loop ((lst lst))
       (when (pair? lst) (proc (car lst)) (loop (cdr lst)))))
    ((proc a b)
     (check-procedure 'for-each proc)
     (unless (list? a) (check-list 'for-each b))
     (let loop ((a a) (b b))
       (unless (or (null? a) (null? b))
         (proc (car a) (car b))
         (loop (cdr a) (cdr b)))))
    ((proc lst . rest)
     (check-procedure 'for-each proc)
     (check-one-finite 'for-each (cons lst rest))
     (let loop ((lists (cons lst rest)))
       (unless (any-null? lists)
         (apply proc (cars lists '()))
         (loop (cdrs lists)))))))

(define fold
  (case-lambda
    "Combine the elements from left to right by (KONS element ... result), starting from KNIL."
    ((kons knil lst)
     (check-procedure 'fold kons)
     (check-list 'fold lst)
     (let loop ((lst lst) (result knil))
       (if (pair? lst) (loop (cdr lst) (kons (car lst) result)) result)))
    ((kons knil a b)
     (check-procedure 'fold kons)
     (unless (list? a) (check-list 'fold b))
     (let loop ((a a) (b b) (result knil))
       (if (or (null? a) (null? b))
           result
           (loop (cdr a) (cdr b) (kons (car a) (car b) result)))))
    ((kons knil lst . rest)
     (check-procedure 'fold kons)
     (check-one-finite 'fold (cons lst rest))
     (let loop ((lists (cons lst rest)) (result knil))
       (if (any-null? lists)
           result
           (loop (cdrs lists) (apply kons (cars lists (list result)))))))))

(define (fold-right kons knil lst . rest)
  "Combine the elements from right to left by (KONS element ... result), starting from KNIL."
  (check-procedure 'fold-right kons)
  (if (null? rest)
      (let loop ((lst (reverse lst)) (result knil))
        (if (null? lst) result (loop (cdr lst) (kons (car lst) result))))
      (let ((lists (cons lst rest)))
        (check-one-finite 'fold-right lists)
        (let loop ((lists lists))
          (if (any-null? lists)
              knil
              (apply kons (cars lists (list (loop (cdrs lists))))))))))

(define (pair-fold kons knil lst . rest)
  "Like fold, but pass KONS the successive tails, which it may modify."
  (check-procedure 'pair-fold kons)
  (if (null? rest)
      (let loop ((lst lst) (result knil))
        (if (null? lst)
            result
            (let ((next (cdr lst))) (loop next (kons lst result)))))
      (let loop ((lists (cons lst rest)) (result knil))
        (if (any-null? lists)
            result
            (let ((next (cdrs lists)))
              (loop next (apply kons (append lists (list result)))))))))

(define (pair-fold-right kons knil lst . rest)
  "Like fold-right, but pass KONS the successive tails."
  (check-procedure 'pair-fold-right kons)
  (let loop ((lists (cons lst rest)))
    (if (any-null? lists)
        knil
        (apply kons (append lists (list (loop (cdrs lists))))))))

(define (pair-for-each proc lst . rest)
  "Call PROC on the successive tails of the lists, which it may modify."
  (check-procedure 'pair-for-each proc)
  (let loop ((lists (cons lst rest)))
    (unless (any-null? lists)
      (let ((next (cdrs lists)))
        (apply proc lists)
        (loop next)))))

(define (reduce proc default lst)
  "Fold PROC over LST starting from its first element, or return DEFAULT if it is empty."
  (check-procedure 'reduce proc)
  (if (null? lst) default (fold proc (car lst) (cdr lst))))

(define (reduce-right proc default lst)
  "Fold PROC over LST starting from its last element, or return DEFAULT if it is empty."
  (reduce proc default (reverse lst)))

(define (count pred lst . rest)
  "Return how many elements, taken in step from the lists, satisfy PRED."
  (check-procedure 'count pred)
  (if (null? rest)
      (let loop ((lst lst) (n 0))
        (if (null? lst) n (loop (cdr lst) (if (pred (car lst)) (+ n 1) n))))
      (let loop ((lists (cons lst rest)) (n 0))
        (if (any-null? lists)
            n
            (loop (cdrs lists) (if (apply pred (cars lists '())) (+ n 1) n))))))

(define (append-map proc lst . rest)
  "Map PROC over the lists and append the lists that it returns."
  (if (and (null? rest) (pair? lst) (list? lst))
      (let loop ((lst lst))
        (if (null? (cdr lst))
            (proc (car lst))
            (let ((part (proc (car lst)))) (append part (loop (cdr lst))))))
      (apply append (apply map proc lst rest))))

(define (append-map! proc lst . rest)
  "Like append-map, but link the lists that PROC returns in place."
  (apply append! (apply map proc lst rest)))

(define (filter-map proc lst . rest)
  "Map PROC over the lists and keep only the true results."
  (check-procedure 'filter-map proc)
  (if (null? rest)
      (let loop ((lst lst) (kept '()))
        (if (null? lst)
            (reverse! kept)
            (let ((x (proc (car lst))))
              (loop (cdr lst) (if x (cons x kept) kept)))))
      (let loop ((lists (cons lst rest)) (kept '()))
        (if (any-null? lists)
            (reverse! kept)
            (let ((x (apply proc (cars lists '()))))
              (loop (cdrs lists) (if x (cons x kept) kept)))))))

(define (any pred lst . rest)
  "Return the first true result of PRED on the elements of the lists, or #f."
  (check-procedure 'any pred)
  (if (null? rest)
      (and (not (null? lst))
           (let loop ((x (car lst)) (lst (cdr lst)))
             (if (null? lst) (pred x) (or (pred x) (loop (car lst) (cdr lst))))))
      (let ((lists (cons lst rest)))
        (and (not (any-null? lists))
             (let loop ((xs (cars lists '())) (lists (cdrs lists)))
               (if (any-null? lists)
                   (apply pred xs)
                   (or (apply pred xs) (loop (cars lists '()) (cdrs lists)))))))))

(define (every pred lst . rest)
  "Return #f if PRED fails on some element of the lists, else its last result or #t."
  (check-procedure 'every pred)
  (if (null? rest)
      (or (null? lst)
          (let loop ((x (car lst)) (lst (cdr lst)))
            (if (null? lst) (pred x) (and (pred x) (loop (car lst) (cdr lst))))))
      (let ((lists (cons lst rest)))
        (or (any-null? lists)
            (let loop ((xs (cars lists '())) (lists (cdrs lists)))
              (if (any-null? lists)
                  (apply pred xs)
                  (and (apply pred xs) (loop (cars lists '()) (cdrs lists)))))))))

(define (list-index pred lst . rest)
  "Return the first position at which the elements of the lists satisfy PRED, or #f."
  (check-procedure 'list-index pred)
  (if (null? rest)
      (let loop ((lst lst) (i 0))
        (cond ((null? lst) #f)
              ((pred (car lst)) i)
              (else (loop (cdr lst) (+ i 1)))))
      (let loop ((lists (cons lst rest)) (i 0))
        (cond ((any-null? lists) #f)
              ((apply pred (cars lists '())) i)
              (else (loop (cdrs lists) (+ i 1)))))))
