;;; The names that Unicode gives to characters.

(define-module (ice-9 unicode)
  #:use-module (libscheme core)
  #:re-export (char->formal-name formal-name->char))
