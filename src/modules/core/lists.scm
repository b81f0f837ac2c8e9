;;; The procedures on lists that are written in Scheme, most because they call procedures.

(internal
 (define (%not-a-list who object)
   (scm-error 'wrong-type-arg who "Not a list: ~S" (list object) #f))

 (define (%check-same-length who first others)
   (let ((count (length first)))
     (let loop ((others others))
       (when (pair? others)
         (unless (eq? (length (car others)) count)
           (scm-error 'wrong-type-arg who "List of wrong length: ~S" (list (car others)) #f))
         (loop (cdr others))))))

 (define (%cars lists)
   (if (pair? lists) (cons (car (car lists)) (%cars (cdr lists))) '()))

 (define (%cdrs lists)
   (if (pair? lists) (cons (cdr (car lists)) (%cdrs (cdr lists))) '()))

 ;; C: scm_map
 (define (%map-lists proc first . others)
   "Return the list of the results of PROC on the elements of FIRST and the OTHERS."
   (apply map proc first others))

 ;; C: scm_for_each
 (define (%for-each-lists proc first . others)
   "Call PROC on the elements of FIRST and the OTHERS, in order."
   (apply for-each proc first others)))

;; The results are consed on the way back, so that returning twice from PROC
;; leaves the first result intact.
(define map
  (case-lambda
    "Return the list of the results of PROC on the elements of the lists, in order."
    ((proc items)
     (unless (list? items) (%not-a-list "map" items))
     (let loop ((items items))
       (if (pair? items)
           (let ((result (proc (car items))))
             (cons result (loop (cdr items))))
           '())))
    ((proc left right)
     (unless (eq? (length left) (length right)) (%check-same-length "map" left (list right)))
     (let loop ((left left) (right right))
       (if (pair? left)
           (let ((result (proc (car left) (car right))))
             (cons result (loop (cdr left) (cdr right))))
           '())))
    ((proc first . others)
     (%check-same-length "map" first others)
     (let loop ((first first) (others others))
       (if (pair? first)
           (let ((result (apply proc (car first) (%cars others))))
             (cons result (loop (cdr first) (%cdrs others))))
           '())))))

(define map-in-order map)

(define for-each
  (case-lambda
    "Call PROC on the elements of the lists, in order."
    ((proc items)
     (unless (list? items) (%not-a-list "for-each" items))
     (let loop ((items items))
       (when (pair? items)
         (proc (car items))
         (loop (cdr items)))))
    ((proc left right)
     (unless (eq? (length left) (length right))
       (%check-same-length "for-each" left (list right)))
     (let loop ((left left) (right right))
       (when (pair? left)
         (proc (car left) (car right))
         (loop (cdr left) (cdr right)))))
    ((proc first . others)
     (%check-same-length "for-each" first others)
     (let loop ((first first) (others others))
       (when (pair? first)
         (apply proc (car first) (%cars others))
         (loop (cdr first) (%cdrs others)))))))

;; C: scm_filter
(define (filter pred items)
  "Return a new list of the ITEMS that satisfy PRED, in order."
  (unless (procedure? pred) (refuse-plainly "filter" 1 pred))
  (unless (list? items) (refuse-plainly "filter" 2 items))
  (let loop ((items items))
    (cond ((not (pair? items)) '())
          ((pred (car items)) (let ((kept (car items))) (cons kept (loop (cdr items)))))
          (else (loop (cdr items))))))

;; C: scm_filter_x
(define (filter! pred items)
  "Unlink the ITEMS that do not satisfy PRED, and return what is left."
  (unless (procedure? pred) (refuse-plainly "filter!" 1 pred))
  (unless (list? items) (refuse-plainly "filter!" 2 items))
  (let ((head (cons #f items)))
    (let loop ((kept head) (items items))
      (cond ((not (pair? items)) (cdr head))
            ((pred (car items)) (loop items (cdr items)))
            (else (set-cdr! kept (cdr items))
                  (loop kept (cdr items)))))))

(define (and-map proc items)
  "Call PROC on the ITEMS until it returns false, and return its last result or #t."
  (let loop ((result #t) (items items))
    (if (and result (not (null? items)))
        (loop (proc (car items)) (cdr items))
        result)))

(define (or-map proc items)
  "Return the first true result of PROC on the ITEMS, or #f."
  (let loop ((items items))
    (and (not (null? items))
         (or (proc (car items)) (loop (cdr items))))))

(define* (iota count #:optional (start 0) (step 1))
  "Return a list of COUNT numbers that begins at START and goes up by STEP."
  (unless (and (integer? count) (>= count 0)) (refuse-plainly "iota" 1 count))
  (let loop ((index (- count 1)) (numbers '()))
    (if (< index 0)
        numbers
        (loop (- index 1) (cons (+ start (* index step)) numbers)))))

(define (symbol-prefix-proc prefix)
  "Return a procedure that puts the symbol PREFIX in front of a symbol."
  (lambda (name) (symbol-append prefix name)))

;; A path that never ends goes round a cycle.  LANDMARK is the ancestor at the
;; last depth that was a power of two, and such a path comes back to it.
;; C: scm_copy_tree
(define (copy-tree tree)
  "Return a copy of TREE in which every pair and vector is new.  TREE must have no cycle."
  (let copy ((node tree) (landmark #f) (depth 1))
    (cond
     ((not (or (pair? node) (vector? node))) node)
     ((eq? node landmark)
      (scm-error 'wrong-type-arg "copy-tree" "Expected non-circular data structure: ~S"
                 (list tree) #f))
     (else
      (let ((landmark (if (eq? 0 (logand depth (- depth 1))) node landmark))
            (depth (+ depth 1)))
        (if (pair? node)
            (let ((first (copy (car node) landmark depth)))
              (cons first (copy (cdr node) landmark depth)))
            (let ((elements (vector-copy node)))
              (do ((index 0 (+ index 1)))
                  ((= index (vector-length elements)) elements)
                (vector-set! elements index
                             (copy (vector-ref elements index) landmark depth))))))))))
