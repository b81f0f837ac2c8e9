;;; Sorting and merging.  Every sort is one stable merge sort over a vector.

(internal
 ;; Each level merges from one vector into the other, so nothing is copied back.
 (define (%sort-vector! elements less)
   (define (merge-halves! from to start middle end)
     (let loop ((left start) (x (vector-ref from start))
                (right middle) (y (vector-ref from middle))
                (at start))
       (if (less y x)
           (let ((right (+ right 1)))
             (vector-set! to at y)
             (if (< right end)
                 (loop left x right (vector-ref from right) (+ at 1))
                 (move! from left middle to (+ at 1))))
           (let ((left (+ left 1)))
             (vector-set! to at x)
             (if (< left middle)
                 (loop left (vector-ref from left) right y (+ at 1))
                 (move! from right end to (+ at 1)))))))
   (define (move! from start end to at)
     (when (< start end)
       (vector-set! to at (vector-ref from start))
       (move! from (+ start 1) end to (+ at 1))))
   (define (sort-into! to spare start end)
     (let ((count (- end start)))
       (cond
        ((> count 2)
         (let ((middle (+ start (ash count -1))))
           (sort-into! spare to start middle)
           (sort-into! spare to middle end)
           (if (or (< count 16) (less (vector-ref spare middle) (vector-ref spare (- middle 1))))
               (merge-halves! spare to start middle end)
               (vector-copy! to start spare start end))))
        ((eq? count 2)
         (let ((x (vector-ref to start)) (y (vector-ref to (+ start 1))))
           (when (less y x)
             (vector-set! to start y)
             (vector-set! to (+ start 1) x)))))))
   (sort-into! elements (vector-copy elements) 0 (vector-length elements))
   elements)

 (define (%first-index items)
   (car (car (array-shape items))))

 ;; A new vector of the elements of a list or a one-dimensional array.
 (define (%sequence->vector who items)
   (cond ((list? items) (list->vector items))
         ((vector? items) (vector-copy items))
         ((and (array? items) (eq? (array-rank items) 1)) (list->vector (array->list items)))
         (else (refuse-plainly who 1 items))))

 ;; Store the ELEMENTS in ITEMS from position START on, and return ITEMS.
 (define (%store-sequence! items start elements)
   (cond ((vector? items) (vector-copy! items start elements))
         ((or (pair? items) (null? items))
          (let loop ((rest items) (index 0))
            (when (and (pair? rest) (< index (vector-length elements)))
              (set-car! rest (vector-ref elements index))
              (loop (cdr rest) (+ index 1)))))
         (else
          (let ((first (+ start (%first-index items))))
            (do ((index 0 (+ index 1))) ((= index (vector-length elements)))
              (array-set! items (vector-ref elements index) (+ first index))))))
   items)

 (define (%sort who items less)
   (let ((sorted (%sort-vector! (%sequence->vector who items) less)))
     (cond ((vector? items) sorted)
           ((or (pair? items) (null? items)) (vector->list sorted))
           (else (list->typed-array (array-type items) (list (%first-index items))
                                    (vector->list sorted))))))

 ;; Sorting a copy means that ITEMS lose nothing if LESS does not return.
 (define (%sort! who items less)
   (%store-sequence! items 0 (%sort-vector! (%sequence->vector who items) less)))

 (define (%checked-list who position items)
   (if (list? items) items (refuse-plainly who position items))))

;; C: scm_sort
(define (sort items less)
  "Return a copy of the list or one-dimensional array ITEMS, in the order that LESS gives."
  (%sort "sort" items less))

;; C: scm_sort_x
(define (sort! items less)
  "Put the list or one-dimensional array ITEMS in the order that LESS gives, and return it."
  (%sort! "sort!" items less))

;; C: scm_stable_sort
(define (stable-sort items less)
  "Like `sort'.  Elements of which neither is LESS than the other keep their order."
  (%sort "stable-sort" items less))

;; C: scm_stable_sort_x
(define (stable-sort! items less)
  "Like `sort!'.  Elements of which neither is LESS than the other keep their order."
  (%sort! "stable-sort!" items less))

;; C: scm_sort_list
(define (sort-list items less)
  "Like `stable-sort', for lists only."
  (%sort "sort-list" (%checked-list "sort-list" 1 items) less))

;; C: scm_sort_list_x
(define (sort-list! items less)
  "Like `stable-sort!', for lists only."
  (%sort! "sort-list!" (%checked-list "sort-list!" 1 items) less))

;; C: scm_restricted_vector_sort_x
(define (restricted-vector-sort! items less start end)
  "Sort the elements of the one-dimensional array ITEMS from index START up to END."
  (define who "restricted-vector-sort!")
  (when (list? items) (refuse-plainly who 1 items))
  (let ((elements (if (vector? items) items (%sequence->vector who items)))
        (first (if (vector? items) 0 (%first-index items))))
    (unless (exact-integer? start) (refuse-plainly who 3 start))
    (unless (exact-integer? end) (refuse-plainly who 4 end))
    (when (< start first)
      (scm-error 'out-of-range who "startpos ~s out of range of ~s" (list start items) (list start)))
    (when (> end (+ first (vector-length elements)))
      (scm-error 'out-of-range who "endpos ~s out of range of ~s" (list end items) (list end)))
    (when (< start end)
      (let ((part (vector-copy elements (- start first) (- end first))))
        (%store-sequence! items (- start first) (%sort-vector! part less))
        (if #f #f)))))

;; C: scm_sorted_p
(define (sorted? items less)
  "Return #t if no element of the list or one-dimensional array ITEMS is LESS than the one before."
  (let ((elements (if (vector? items) items (%sequence->vector "sorted?" items))))
    (let loop ((index 1))
      (or (>= index (vector-length elements))
          (and (not (less (vector-ref elements index) (vector-ref elements (- index 1))))
               (loop (+ index 1)))))))

;; C: scm_merge
(define (merge left right less)
  "Return one sorted list of the elements of the sorted lists LEFT and RIGHT."
  (let loop ((left (%checked-list "merge" 1 left)) (right (%checked-list "merge" 2 right)))
    (cond ((null? left) right)
          ((null? right) left)
          ((less (car right) (car left)) (cons (car right) (loop left (cdr right))))
          (else (cons (car left) (loop (cdr left) right))))))

;; C: scm_merge_x
(define (merge! left right less)
  "Like `merge', but link the pairs of LEFT and RIGHT into the result."
  (let ((head (cons #f '())))
    (let loop ((last head)
               (left (%checked-list "merge!" 1 left))
               (right (%checked-list "merge!" 2 right)))
      (cond ((null? left) (set-cdr! last right))
            ((null? right) (set-cdr! last left))
            ((less (car right) (car left)) (set-cdr! last right) (loop right left (cdr right)))
            (else (set-cdr! last left) (loop left (cdr left) right))))
    (cdr head)))
