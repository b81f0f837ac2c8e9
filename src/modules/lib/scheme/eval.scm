;;; R7RS: evaluation.

(define-module (scheme eval)
  #:export (environment)
  #:re-export (eval))

(define (environment . import-sets)
  "Return an environment for eval that holds just the bindings of IMPORT-SETS."
  (let ((module (make-module)))
    (module-add! module 'import (module-variable (resolve-module '(guile)) 'import))
    (eval (cons 'import import-sets) module)
    (module-remove! module 'import)
    module))
