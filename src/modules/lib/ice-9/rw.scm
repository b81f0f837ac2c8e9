;;; Reading and writing blocks of bytes that are held in strings.

(define-module (ice-9 rw)
  #:use-module (libscheme core)
  #:re-export (read-string!/partial write-string/partial))
