;;; Textual input and output, with the port as the first argument.

(define-module (ice-9 textual-ports)
  #:use-module (libscheme core)
  #:re-export (get-char lookahead-char unget-char unget-string
               get-line get-string-all get-string-n get-string-n!
               put-char put-string))
