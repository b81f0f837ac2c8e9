;;; The bindings of R5RS.

(define-module (ice-9 r5rs)
  #:use-module ((scheme r5rs) #:select (null-environment scheme-report-environment))
  #:re-export (null-environment scheme-report-environment))

(module-use! (module-public-interface (current-module)) (resolve-interface '(scheme r5rs)))
