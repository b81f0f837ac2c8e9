;;; SRFI 1: the list library.

(define-module (srfi srfi-1)
  #:use-module (libscheme arguments)
  #:use-module (srfi srfi-1 sets)
  #:use-module (srfi srfi-1 traversal)
  #:export (xcons list-tabulate circular-list
            proper-list? circular-list? dotted-list? not-pair? null-list? list=
            first second third fourth fifth sixth seventh eighth ninth tenth
            car+cdr take drop take-right drop-right take! drop-right!
            split-at split-at! last
            concatenate concatenate! append-reverse append-reverse!
            zip unzip1 unzip2 unzip3 unzip4 unzip5 unfold unfold-right
            partition partition! remove remove!
            find find-tail take-while take-while! drop-while span span! break break!
            delete-duplicates delete-duplicates!
            alist-cons alist-copy alist-delete alist-delete!)
  #:replace (list-copy member assoc delete delete!)
  #:re-export (cons list cons* make-list iota pair? null? car cdr set-car! set-cdr!
               caar cadr cdar cddr caaar caadr cadar caddr cdaar cdadr cddar cdddr
               caaaar caaadr caadar caaddr cadaar cadadr caddar cadddr
               cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr
               list-ref last-pair length append append! reverse reverse!
               filter filter! memq memv assq assv
               length+ count fold fold-right pair-fold pair-fold-right
               reduce reduce-right append-map append-map! pair-for-each filter-map
               any every map!
               lset<= lset= lset-adjoin lset-union lset-union!
               lset-intersection lset-intersection! lset-difference lset-difference!
               lset-xor lset-xor! lset-diff+intersection lset-diff+intersection!)
  #:re-export-and-replace (map map-in-order for-each list-index))

(cond-expand-provide (current-module) '(srfi-1))

;;; Constructors

(define (xcons tail head)
  "Return a pair of HEAD and TAIL: cons with its arguments swapped."
  (cons head tail))

(define (list-tabulate n proc)
  "Return the list of (PROC i) for each i from 0 below N."
  (unless (and (integer? n) (>= n 0)) (wrong-type 'list-tabulate n))
  (let loop ((i (- n 1)) (result '()))
    (if (< i 0) result (loop (- i 1) (cons (proc i) result)))))

(define (list-copy lst)
  "Return a copy of the pairs of LST, keeping the end of a dotted list."
  (when (circular-list? lst) (wrong-type 'list-copy lst))
  (let ((head (cons #f lst)))
    (let loop ((tail head) (lst lst))
      (if (pair? lst)
          (let ((pair (cons (car lst) (cdr lst))))
            (set-cdr! tail pair)
            (loop pair (cdr lst)))
          (cdr head)))))

(define (circular-list . elements)
  "Return a list that repeats ELEMENTS without end."
  (unless (null? elements) (set-cdr! (last-pair elements) elements))
  elements)

;;; Predicates

(define (proper-list? x)
  "Return true if X is a finite list that ends in the empty list."
  (list? x))

(define (circular-list? x)
  "Return true if following the cdrs of X never reaches an end."
  (let loop ((slow x) (fast x))
    (and (pair? fast)
         (pair? (cdr fast))
         (let ((slow (cdr slow)) (fast (cddr fast)))
           (or (eq? slow fast) (loop slow fast))))))

(define (dotted-list? x)
  "Return true if the cdrs of X end in something other than the empty list."
  (not (or (list? x) (circular-list? x))))

(define (not-pair? x)
  "Return true if X is anything but a pair."
  (not (pair? x)))

(define (null-list? lst)
  "Return true for the empty list and false for a pair; anything else is an error."
  (cond ((pair? lst) #f)
        ((null? lst) #t)
        (else (error "not a proper list in null-list?"))))

(define (list= same? . lists)
  "Return true if each of LISTS has the same elements as the next, by SAME?."
  (define (same-list? a b)
    (if (or (null? a) (null? b))
        (and (null? a) (null? b))
        (and (same? (car a) (car b)) (same-list? (cdr a) (cdr b)))))
  (check-procedure 'list= same?)
  (or (null? lists)
      (let loop ((a (car lists)) (rest (cdr lists)))
        (or (null? rest)
            (and (or (eq? a (car rest)) (same-list? a (car rest)))
                 (loop (car rest) (cdr rest)))))))

;;; Selectors

(define (first lst) "Return the first element of LST." (car lst))
(define (second lst) "Return the second element of LST." (cadr lst))
(define (third lst) "Return the third element of LST." (caddr lst))
(define (fourth lst) "Return the fourth element of LST." (cadddr lst))
(define (fifth lst) "Return the fifth element of LST." (car (cddddr lst)))
(define (sixth lst) "Return the sixth element of LST." (cadr (cddddr lst)))
(define (seventh lst) "Return the seventh element of LST." (caddr (cddddr lst)))
(define (eighth lst) "Return the eighth element of LST." (cadddr (cddddr lst)))
(define (ninth lst) "Return the ninth element of LST." (car (cddddr (cddddr lst))))
(define (tenth lst) "Return the tenth element of LST." (cadr (cddddr (cddddr lst))))

(define (car+cdr pair)
  "Return the car and the cdr of PAIR as two values."
  (values (car pair) (cdr pair)))

(define (take lst k)
  "Return a new list of the first K elements of LST."
  (check-count 'take k)
  (list-head lst k))

(define (drop lst k)
  "Return what is left of LST after its first K elements."
  (check-count 'drop k)
  (list-tail lst k))

(define (take-right lst k)
  "Return the tail of LST that holds its last K elements."
  (let loop ((lead (drop lst k)) (lag lst))
    (if (pair? lead) (loop (cdr lead) (cdr lag)) lag)))

(define (drop-right lst k)
  "Return a new list of all but the last K elements of LST."
  (let loop ((lead (drop lst k)) (lag lst) (kept '()))
    (if (pair? lead)
        (loop (cdr lead) (cdr lag) (cons (car lag) kept))
        (reverse! kept))))

(define (take! lst k)
  "Cut LST short after K elements and return it."
  (if (eqv? k 0)
      '()
      (begin (set-cdr! (drop lst (- k 1)) '()) lst)))

(define (drop-right! lst k)
  "Cut the last K elements off LST and return it."
  (let ((lead (drop lst k)))
    (if (pair? lead)
        (let loop ((lead (cdr lead)) (lag lst))
          (if (pair? lead)
              (loop (cdr lead) (cdr lag))
              (begin (set-cdr! lag '()) lst)))
        '())))

(define (split-at lst k)
  "Return two values: a list of the first K elements of LST, and the rest."
  (let ((rest (drop lst k)))
    (values (list-head lst k) rest)))

(define (split-at! lst k)
  "Like split-at, but cut LST itself in two."
  (let ((rest (drop lst k)))
    (values (take! lst k) rest)))

(define (last lst)
  "Return the final element of the non-empty list LST."
  (car (last-pair lst)))

;;; Joining and splitting

(define (concatenate lists)
  "Append the lists in LISTS."
  (check-list 'concatenate lists)
  (apply append lists))

(define (concatenate! lists)
  "Append the lists in LISTS by linking their pairs."
  (check-list 'concatenate! lists)
  (apply append! lists))

(define (append-reverse reversed tail)
  "Return the elements of REVERSED in the opposite order, followed by TAIL."
  (if (null? reversed)
      tail
      (append-reverse (cdr reversed) (cons (car reversed) tail))))

(define (append-reverse! reversed tail)
  "Like append-reverse, but reuse the pairs of REVERSED."
  (reverse! reversed tail))

(define (zip lst . lists)
  "Return a list of lists: the first elements of the arguments, then the second, and so on."
  (apply map list lst lists))

(define (unzip1 rows)
  "Return the first element of each list in ROWS."
  (map car rows))

(define (unzip2 rows)
  "Return the first two columns of ROWS, a list of lists, as two values."
  (values (map car rows) (map cadr rows)))

(define (unzip3 rows)
  "Return the first three columns of ROWS, a list of lists, as three values."
  (values (map car rows) (map cadr rows) (map caddr rows)))

(define (unzip4 rows)
  "Return the first four columns of ROWS, a list of lists, as four values."
  (values (map car rows) (map cadr rows) (map caddr rows) (map cadddr rows)))

(define (unzip5 rows)
  "Return the first five columns of ROWS, a list of lists, as five values."
  (values (map car rows) (map cadr rows) (map caddr rows) (map cadddr rows)
          (map fifth rows)))

(define* (unfold stop? element next seed #:optional make-tail)
  "List (ELEMENT seed) for SEED, (NEXT SEED) and so on until STOP? holds.
MAKE-TAIL, if given, turns the final seed into the end of the list."
  (let loop ((seed seed) (result '()))
    (if (stop? seed)
        (append-reverse result (if make-tail (make-tail seed) '()))
        (let ((x (element seed)))
          (loop (next seed) (cons x result))))))

(define* (unfold-right stop? element next seed #:optional (tail '()))
  "Like unfold, but build the list from its end, in front of TAIL."
  (let loop ((seed seed) (result tail))
    (if (stop? seed)
        result
        (let ((x (element seed)))
          (loop (next seed) (cons x result))))))

;;; Filtering

(define (partition pred lst)
  "Return two lists: the elements of LST that satisfy PRED, and the others."
  (check-list 'partition lst)
  (let loop ((lst lst) (in '()) (out '()))
    (cond ((null? lst) (values (reverse! in) (reverse! out)))
          ((pred (car lst)) (loop (cdr lst) (cons (car lst) in) out))
          (else (loop (cdr lst) in (cons (car lst) out))))))

(define (partition! pred lst)
  "Like partition, but reuse the pairs of LST."
  (check-list 'partition! lst)
  (let loop ((lst lst) (in '()) (out '()))
    (if (null? lst)
        (values (reverse! in) (reverse! out))
        (let ((rest (cdr lst)))
          (if (pred (car lst))
              (begin (set-cdr! lst in) (loop rest lst out))
              (begin (set-cdr! lst out) (loop rest in lst)))))))

(define (remove pred lst)
  "Return the elements of LST that do not satisfy PRED."
  (check-list 'remove lst)
  (let loop ((lst lst) (kept '()))
    (cond ((null? lst) (reverse! kept))
          ((pred (car lst)) (loop (cdr lst) kept))
          (else (loop (cdr lst) (cons (car lst) kept))))))

(define (remove! pred lst)
  "Like remove, but reuse the pairs of LST."
  (filter! (lambda (x) (not (pred x))) lst))

;;; Searching

(define (find pred lst)
  "Return the first element of LST that satisfies PRED, or #f."
  (check-procedure 'find pred)
  (let loop ((lst lst))
    (cond ((null? lst) #f)
          ((pred (car lst)) (car lst))
          (else (loop (cdr lst))))))

(define (find-tail pred lst)
  "Return the first tail of LST whose car satisfies PRED, or #f."
  (check-procedure 'find-tail pred)
  (let loop ((lst lst))
    (cond ((null? lst) #f)
          ((pred (car lst)) lst)
          (else (loop (cdr lst))))))

(define (take-while pred lst)
  "Return the leading elements of LST that satisfy PRED."
  (let loop ((lst lst) (kept '()))
    (if (and (not (null? lst)) (pred (car lst)))
        (loop (cdr lst) (cons (car lst) kept))
        (reverse! kept))))

(define (take-while! pred lst)
  "Like take-while, but cut LST itself short."
  (call-with-values (lambda () (span! pred lst)) (lambda (head rest) head)))

(define (drop-while pred lst)
  "Return the tail of LST that starts at the first element not satisfying PRED."
  (if (and (not (null? lst)) (pred (car lst)))
      (drop-while pred (cdr lst))
      lst))

(define (span pred lst)
  "Return two values: the leading elements of LST that satisfy PRED, and the rest."
  (let loop ((lst lst) (kept '()))
    (if (and (not (null? lst)) (pred (car lst)))
        (loop (cdr lst) (cons (car lst) kept))
        (values (reverse! kept) lst))))

(define (span! pred lst)
  "Like span, but cut LST itself in two."
  (let loop ((previous #f) (rest lst))
    (cond ((and (not (null? rest)) (pred (car rest))) (loop rest (cdr rest)))
          (previous (set-cdr! previous '()) (values lst rest))
          (else (values '() rest)))))

(define (break pred lst)
  "Return two values: the elements of LST before the first that satisfies PRED, and the rest."
  (span (lambda (x) (not (pred x))) lst))

(define (break! pred lst)
  "Like break, but cut LST itself in two."
  (span! (lambda (x) (not (pred x))) lst))

(define member
  (case-lambda
    "Return the first tail of LST whose car is X, comparing by SAME? or equal?."
    ((x lst) ((@ (guile) member) x lst))
    ((x lst same?)
     (let loop ((lst lst))
       (cond ((null? lst) #f)
             ((same? x (car lst)) lst)
             (else (loop (cdr lst))))))))

;;; Deleting

(define delete
  (case-lambda
    "Return LST without the elements that are X, comparing by SAME? or equal?."
    ((x lst) (check-list 'delete lst) ((@ (guile) delete) x lst))
    ((x lst same?) (remove (lambda (y) (same? x y)) lst))))

(define delete!
  (case-lambda
    "Like delete, but reuse the pairs of LST."
    ((x lst) (check-list 'delete! lst) ((@ (guile) delete!) x lst))
    ((x lst same?) (remove! (lambda (y) (same? x y)) lst))))

(define (distinct-by-search lst same?)
  (let loop ((lst lst) (kept '()))
    (if (null? lst)
        (reverse! kept)
        (let ((x (car lst)))
          (let search ((earlier kept))
            (cond ((null? earlier) (loop (cdr lst) (cons x kept)))
                  ((same? (car earlier) x) (loop (cdr lst) kept))
                  (else (search (cdr earlier)))))))))

(define (distinct-by-table lst create-handle!)
  (let ((seen (make-hash-table)))
    (filter (lambda (x)
              (let ((handle (create-handle! seen x #t)))
                (and (cdr handle) (begin (set-cdr! handle #f) #t))))
            lst)))

;; Instances of other types may be equal? without hashing alike.
(define (plain-atom? x)
  (or (symbol? x) (number? x) (string? x) (char? x) (keyword? x)))

(define* (delete-duplicates lst #:optional (same? equal?))
  "Return LST with only the first of each group of elements that SAME? finds alike."
  (check-procedure 'delete-duplicates same?)
  (check-list 'delete-duplicates lst)
  (cond ((< (length lst) 32) (distinct-by-search lst same?))
        ((eq? same? eq?) (distinct-by-table lst hashq-create-handle!))
        ((eq? same? eqv?) (distinct-by-table lst hashv-create-handle!))
        ((or (and (eq? same? equal?) (every plain-atom? lst))
             (and (eq? same? string=?) (every string? lst)))
         (distinct-by-table lst hash-create-handle!))
        (else (distinct-by-search lst same?))))

(define* (delete-duplicates! lst #:optional (same? equal?))
  "Like delete-duplicates, but LST may be reused."
  (delete-duplicates lst same?))

;;; Association lists

(define assoc
  (case-lambda
    "Return the first pair in ALIST whose car is KEY, comparing by SAME? or equal?."
    ((key alist) ((@ (guile) assoc) key alist))
    ((key alist same?)
     (let loop ((alist alist))
       (cond ((null? alist) #f)
             ((same? key (caar alist)) (car alist))
             (else (loop (cdr alist))))))))

(define (alist-cons key value alist)
  "Return ALIST with an entry from KEY to VALUE in front."
  (cons (cons key value) alist))

(define (alist-copy alist)
  "Return a copy of ALIST in which each entry is a new pair too."
  (map (lambda (entry) (if (pair? entry) (cons (car entry) (cdr entry)) entry))
       alist))

(define* (alist-delete key alist #:optional (same? equal?))
  "Return ALIST without any entry for KEY, comparing by SAME?."
  (check-procedure 'alist-delete same?)
  (remove (lambda (entry) (same? key (car entry))) alist))

(define* (alist-delete! key alist #:optional (same? equal?))
  "Like alist-delete, but ALIST may be reused."
  (alist-delete key alist same?))
