;;; SRFI 28: basic format strings.

(define-module (srfi srfi-28)
  #:replace (format))

(cond-expand-provide (current-module) '(srfi-28))

(define (format template . arguments)
  "Return TEMPLATE with ~a and ~s filled from ARGUMENTS, ~% as a newline and ~~ as a tilde."
  (apply simple-format #f template arguments))
