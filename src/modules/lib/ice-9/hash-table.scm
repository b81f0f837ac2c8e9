;;; Hash tables from association lists.  The first entry for a key wins.

(define-module (ice-9 hash-table)
  #:export (alist->hash-table alist->hashq-table alist->hashv-table alist->hashx-table))

(define (fill-table store! alist)
  (let ((table (make-hash-table)))
    (for-each (lambda (entry) (store! table (car entry) (cdr entry))) (reverse alist))
    table))

(define (alist->hash-table alist)
  "Return a table of the entries of ALIST, for use with hash-ref."
  (fill-table hash-set! alist))

(define (alist->hashq-table alist)
  "Return a table of the entries of ALIST, for use with hashq-ref."
  (fill-table hashq-set! alist))

(define (alist->hashv-table alist)
  "Return a table of the entries of ALIST, for use with hashv-ref."
  (fill-table hashv-set! alist))

(define (alist->hashx-table hash assoc alist)
  "Return a table of the entries of ALIST, for use with hashx-ref, HASH and ASSOC."
  (fill-table (lambda (table key value) (hashx-set! hash assoc table key value)) alist))
