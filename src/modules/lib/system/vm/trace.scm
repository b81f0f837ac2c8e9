;;; The machine has no tracing hooks, so this module exports nothing.  It exists for the programs,
;;; such as AutoGen, that import it whether or not they trace.

(define-module (system vm trace))
