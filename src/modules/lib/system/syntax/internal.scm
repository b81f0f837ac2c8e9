;;; The parts of syntax objects.  Wraps have a form of their own here, and are not given out.

(define-module (system syntax internal)
  #:use-module ((libscheme core) #:select (syntax-expression))
  #:use-module (system syntax)
  #:re-export (syntax? syntax-expression syntax-module syntax-sourcev syntax-session-id
               syntax-local-binding syntax-locally-bound-identifiers))
