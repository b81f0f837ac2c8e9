;;; `syntax-case' was once a module of its own, which old programs still ask for.

(define-module (ice-9 syncase)
  #:re-export ((datum->syntax . datum->syntax-object) (syntax->datum . syntax-object->datum)
               (macroexpand . sc-expand)))
