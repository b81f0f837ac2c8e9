;;; R7RS: the interactive environment.

(define-module (scheme repl)
  #:re-export (interaction-environment))
