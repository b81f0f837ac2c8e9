;;; Loops over hash tables, and what is built on weak references.

(internal
 (define (%check-procedure who position object)
   (unless (procedure? object) (%refuse-argument who position object)))

 (define (%refuse-type who position expected object)
   (scm-error 'wrong-type-arg who "Wrong type argument in position ~A (expecting ~A): ~S"
              (list position expected object) (list object)))

 (define (%triples-for who proc table position)
   (%check-procedure who 1 proc)
   (unless (hash-table? table) (%refuse-type who position "hash-table" table))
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

;; C: scm_make_guardian
(define (make-guardian)
  "Return a guardian.  Called with an object, it watches that object.  Called with none, it
returns a watched object that has become unreachable, or #f."
  (let ((queue (%make-guardian-queue)))
    (define guardian
      (case-lambda
        (() (%guardian-take! queue))
        ((object) (%guardian-watch! queue object))))
    guardian))

(define (make-object-property)
  "Return a procedure with a setter that keeps one value for any object, by default #f."
  (let ((table (make-weak-key-hash-table)))
    (make-procedure-with-setter (lambda (object) (hashq-ref table object))
                                (lambda (object value) (hashq-set! table object value)))))

(internal
 (define %symbol-functions (make-weak-key-hash-table))
 (define %symbol-properties (make-weak-key-hash-table))

 (define (%checked-symbol who object)
   (if (symbol? object) object (%refuse-type who 1 "symbol" object))))

;; C: scm_symbol_fref
(define (symbol-fref symbol)
  "Return what `symbol-fset!' stored for SYMBOL, or #f."
  (hashq-ref %symbol-functions (%checked-symbol "symbol-fref" symbol)))

;; C: scm_symbol_fset_x
(define (symbol-fset! symbol value)
  "Store VALUE as the function of SYMBOL."
  (hashq-set! %symbol-functions (%checked-symbol "symbol-fset!" symbol) value)
  (if #f #f))

;; C: scm_symbol_pref
(define (symbol-pref symbol)
  "Return the property list of SYMBOL."
  (hashq-ref %symbol-properties (%checked-symbol "symbol-pref" symbol) '()))

;; C: scm_symbol_pset_x
(define (symbol-pset! symbol properties)
  "Make PROPERTIES the property list of SYMBOL."
  (hashq-set! %symbol-properties (%checked-symbol "symbol-pset!" symbol) properties)
  (if #f #f))

(define (symbol-property symbol key)
  "Return the property of SYMBOL named KEY, or #f."
  (assoc-ref (symbol-pref symbol) key))

(define (set-symbol-property! symbol key value)
  "Make VALUE the property of SYMBOL named KEY."
  (symbol-pset! symbol (assoc-set! (symbol-pref symbol) key value)))

(define (symbol-property-remove! symbol key)
  "Remove the property of SYMBOL named KEY."
  (symbol-pset! symbol (assoc-remove! (symbol-pref symbol) key)))
