;;; R7RS: evaluation.

(define-module (scheme eval)
  #:export (environment)
  #:re-export (eval))

(define (environment . import-sets)
  "Return an environment for eval that holds just the bindings of IMPORT-SETS."
  (let ((module (make-module)))
    (module-use-interfaces! module (map resolve-r6rs-interface import-sets))
    module))
