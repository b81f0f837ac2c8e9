;;; Deep copies of pairs and vectors.

(define-module (ice-9 copy-tree)
  #:re-export (copy-tree))
