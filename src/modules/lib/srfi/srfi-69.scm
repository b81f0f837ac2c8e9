;;; SRFI 69: hash tables that carry their own equivalence.

(define-module (srfi srfi-69)
  #:use-module (libscheme arguments)
  #:use-module (srfi srfi-9)
  #:export (alist->hash-table hash-table-equivalence-function hash-table-hash-function
            hash-table-ref hash-table-ref/default hash-table-set! hash-table-delete!
            hash-table-exists? hash-table-update! hash-table-update!/default
            hash-table-size hash-table-keys hash-table-values hash-table-walk
            hash-table-fold hash-table->alist hash-table-copy hash-table-merge!
            string-ci-hash hash-by-identity)
  #:replace (make-hash-table hash-table? hash)
  #:re-export (string-hash))

(cond-expand-provide (current-module) '(srfi-69))

;;; Hash functions

(define core-hash (@ (guile) hash))

(define* (hash object #:optional (bound most-positive-fixnum))
  "Return a number below BOUND that is the same for objects that are equal?."
  (core-hash object bound))

(define* (hash-by-identity object #:optional (bound most-positive-fixnum))
  "Return a number below BOUND that is the same for objects that are eq?."
  (hashq object bound))

(define* (string-ci-hash text #:optional (bound most-positive-fixnum))
  "Return a number below BOUND that is the same for strings that are string-ci=?."
  (string-hash (string-downcase (string-upcase text)) bound))

(define (default-hash same?)
  (cond ((eq? same? eq?) hashq)
        ((eq? same? eqv?) hashv)
        ((eq? same? string=?) string-hash)
        ((eq? same? string-ci=?) string-ci-hash)
        (else core-hash)))

;;; Construction

;; REF, STORE and REMOVE are the core procedures that suit the equivalence.
(define-record-type srfi-69:hash-table
  (wrap-table entries size weakness same? hasher ref store remove)
  hash-table?
  (entries table-entries)
  (size table-size set-table-size!)
  (weakness table-weakness)
  (same? hash-table-equivalence-function)
  (hasher hash-table-hash-function)
  (ref table-ref)
  (store table-store)
  (remove table-remove))

(define (new-table same? hasher weakness capacity)
  (define (wrap ref store remove)
    (wrap-table ((case weakness
                   ((#f) (@ (guile) make-hash-table))
                   ((key) make-weak-key-hash-table)
                   ((value) make-weak-value-hash-table)
                   ((key-or-value) make-doubly-weak-hash-table)
                   (else (error "Invalid weak hash table type" weakness)))
                 capacity)
                0 weakness same? hasher ref store remove))
  (define (bucket key bound) (modulo (hasher key bound) bound))
  (define (search key alist)
    (cond ((null? alist) #f)
          ((same? key (caar alist)) (car alist))
          (else (search key (cdr alist)))))
  (check-procedure 'make-hash-table hasher)
  ;; Under a standard equivalence, any valid hash function gives the same table.
  (cond ((eq? same? eq?) (wrap hashq-ref hashq-set! hashq-remove!))
        ((eq? same? eqv?) (wrap hashv-ref hashv-set! hashv-remove!))
        ((and (or (eq? same? equal?) (eq? same? string=?))
              (memq hasher (list hash core-hash string-hash)))
         (wrap hash-ref hash-set! hash-remove!))
        (else
         (wrap (lambda (entries key default) (hashx-ref bucket search entries key default))
               (lambda (entries key value) (hashx-set! bucket search entries key value))
               (lambda (entries key) (hashx-remove! bucket search entries key))))))

(define (make-hash-table . options)
  "Return an empty table.  OPTIONS are [EQUIVALENCE [HASH]] [#:weak KIND] [SIZE]."
  (let loop ((rest options) (same? #f) (hasher #f) (weakness #f) (capacity 31))
    (cond ((null? rest)
           (new-table (or same? equal?) (or hasher (default-hash same?)) weakness capacity))
          ((and (eq? (car rest) #:weak) (pair? (cdr rest)))
           (loop (cddr rest) same? hasher (cadr rest) capacity))
          ((exact-integer? (car rest)) (loop (cdr rest) same? hasher weakness (car rest)))
          ((or hasher (not (procedure? (car rest)))) (wrong-type 'make-hash-table (car rest)))
          (same? (loop (cdr rest) same? (car rest) weakness capacity))
          (else (loop (cdr rest) (car rest) #f weakness capacity)))))

(define (alist->hash-table alist . options)
  "Return a table of the entries of ALIST, where the first for a key wins.
OPTIONS are those of make-hash-table."
  (let ((table (apply make-hash-table options)))
    (for-each (lambda (entry) (hash-table-set! table (car entry) (cdr entry)))
              (reverse alist))
    table))

;;; Single entries

(define absent (list 'absent))

(define (hash-table-ref/default table key default)
  "Return the value for KEY in TABLE, or DEFAULT."
  ((table-ref table) (table-entries table) key default))

(define (missing table key fallback)
  (if fallback (fallback) (error "Key not in table" key table)))

(define* (hash-table-ref table key #:optional fallback)
  "Return the value for KEY in TABLE.  If there is none, call FALLBACK or raise an error."
  (let ((value (hash-table-ref/default table key absent)))
    (if (eq? value absent) (missing table key fallback) value)))

(define (hash-table-exists? table key)
  "Return true if TABLE has a value for KEY."
  (not (eq? (hash-table-ref/default table key absent) absent)))

(define (hash-table-set! table key value)
  "Make VALUE the value for KEY in TABLE."
  (let ((added (if (hash-table-exists? table key) 0 1)))
    ((table-store table) (table-entries table) key value)
    (set-table-size! table (+ (table-size table) added))
    (if #f #f)))

(define (hash-table-delete! table key)
  "Remove any entry for KEY from TABLE."
  (when (hash-table-exists? table key)
    ((table-remove table) (table-entries table) key)
    (set-table-size! table (- (table-size table) 1)))
  (if #f #f))

(define* (hash-table-update! table key proc #:optional fallback)
  "Replace the value for KEY by PROC's result on it, finding it as hash-table-ref does."
  (hash-table-set! table key (proc (hash-table-ref table key fallback))))

(define (hash-table-update!/default table key proc default)
  "Replace the value for KEY by PROC's result on it, or on DEFAULT if there is none."
  (hash-table-set! table key (proc (hash-table-ref/default table key default))))

;;; Whole tables

(define (hash-table-fold table proc init)
  "Combine the entries of TABLE by (PROC key value result), starting from INIT."
  (hash-fold proc init (table-entries table)))

(define (hash-table-size table)
  "Return the number of entries in TABLE."
  (if (table-weakness table)
      (hash-table-fold table (lambda (key value count) (+ count 1)) 0)
      (table-size table)))

(define (hash-table-walk table proc)
  "Call (PROC key value) on each entry of TABLE."
  (hash-table-fold table (lambda (key value unused) (proc key value) unused) (if #f #f)))

(define (hash-table-keys table)
  "Return a list of the keys of TABLE."
  (hash-table-fold table (lambda (key value keys) (cons key keys)) '()))

(define (hash-table-values table)
  "Return a list of the values of TABLE."
  (hash-table-fold table (lambda (key value others) (cons value others)) '()))

(define (hash-table->alist table)
  "Return the entries of TABLE as an association list."
  (hash-table-fold table acons '()))

(define (hash-table-merge! table other)
  "Store every entry of OTHER in TABLE, and return TABLE."
  (hash-table-walk other (lambda (key value) (hash-table-set! table key value)))
  table)

(define (hash-table-copy table)
  "Return a new table with the same entries and behaviour as TABLE."
  (hash-table-merge! (new-table (hash-table-equivalence-function table)
                                (hash-table-hash-function table)
                                (table-weakness table)
                                (hash-table-size table))
                     table))
