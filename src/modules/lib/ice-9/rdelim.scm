;;; Reading lines and other delimited text.

(define-module (ice-9 rdelim)
  #:use-module (libscheme core)
  #:re-export (read-line read-line! %read-line write-line
               read-delimited read-delimited! %read-delimited!
               read-string read-string!))
