;;; SRFI 34: exception handling.

(define-module (srfi srfi-34)
  #:use-module ((ice-9 exceptions) #:select (guard))
  #:re-export (with-exception-handler guard)
  #:re-export-and-replace ((raise-exception . raise)))

(cond-expand-provide (current-module) '(srfi-34))
