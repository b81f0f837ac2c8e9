;;; Loops over hash tables.

(internal
 (define (%triples-for who proc table position)
   (%check-procedure who 1 proc)
   (unless (hash-table? table) (refuse-argument who position "hash-table" table))
   (%hash-table-triples table))

 ;; Give STATE the value of STEP for each entry.  `Table::triples` has the layout.
 (define-syntax %hash-table-loop
   (syntax-rules ()
     ((_ source (key value) (state initial) step)
      (let* ((triples source)
             (end (vector-length triples)))
        (let loop ((at 0) (state initial))
          (if (< at end)
              (let ((hash (vector-ref triples at)))
                (if (or (eq? hash #f) (eq? hash #t))
                    (loop (+ at 3) state)
                    (let ((key (vector-ref triples (+ at 1)))
                          (value (if (< hash #x1000000000000000)
                                     (vector-ref triples (+ at 2))
                                     (cdr (vector-ref triples (+ at 2))))))
                      (loop (+ at 3) step))))
              state)))))))

;; C: scm_hash_fold
(define (hash-fold proc init table)
  "Call (PROC KEY VALUE RESULT) on each entry of TABLE, where RESULT is first INIT and then
what the last call returned.  Return the last result."
  (%hash-table-loop (%triples-for "hash-fold" proc table 3) (key value) (result init)
                    (proc key value result)))

;; C: scm_hash_for_each
(define (hash-for-each proc table)
  "Call (PROC KEY VALUE) on each entry of TABLE."
  (%hash-table-loop (%triples-for "hash-for-each" proc table 2) (key value) (none (if #f #f))
                    (begin (proc key value) none)))

;; C: scm_hash_map_to_list
(define (hash-map->list proc table)
  "Return a list of the results of (PROC KEY VALUE) on the entries of TABLE."
  (%hash-table-loop (%triples-for "hash-map->list" proc table 2) (key value) (results '())
                    (cons (proc key value) results)))

;; C: scm_hash_count
(define (hash-count pred table)
  "Return the number of entries of TABLE for which (PRED KEY VALUE) is true."
  (%hash-table-loop (%triples-for "hash-count" pred table 2) (key value) (count 0)
                    (if (pred key value) (+ count 1) count)))

;; C: scm_hash_for_each_handle
(define (hash-for-each-handle proc table)
  "Call PROC on the handle of each entry of TABLE."
  (%check-procedure "hash-for-each-handle" 1 proc)
  (for-each proc (%hash-table-handles table)))
