;;; Evaluating code in a lexical environment that has been captured.

(define-module (ice-9 local-eval)
  #:use-module (libscheme core)
  #:re-export (the-environment)
  #:export (local-eval local-compile))

;; C: scm_local_eval
(define (local-eval expression environment)
  "Evaluate EXPRESSION in ENVIRONMENT, which is a module or the value of `the-environment'."
  (cond ((module? environment) (eval expression environment))
        ((direct-instance? environment <lexical-environment>)
         ((compile-in-scope (datum->syntax (struct-ref environment 0) expression)
                            (struct-ref environment 1))))
        (else (error "local-eval: invalid lexical environment" environment))))

(define* (local-compile expression environment #:key opts)
  "The same as `local-eval', since all code is compiled."
  (local-eval expression environment))
