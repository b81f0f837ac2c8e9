;;; Messages for the programmer: warnings, debugging output and deprecation.

(define (warn . items)
  "Display ITEMS on the warning port, and return the last of them."
  (simple-format (current-warning-port) "\n;;; WARNING ~A\n" items)
  (and (pair? items) (car (last-pair items))))

(define (peek . items)
  "Write ITEMS as a comment on the current output port, and return the last of them."
  (simple-format #t "\n;;; ~S\n" items)
  (and (pair? items) (car (last-pair items))))

(define pk peek)

(internal
 (define issued-deprecation-warnings (make-hash-table)))

;; C: scm_issue_deprecation_warning
(define (issue-deprecation-warning . messages)
  "Display MESSAGES on the warning port, once, if GUILE_WARN_DEPRECATED is \"detailed\"."
  (when (and (equal? (getenv "GUILE_WARN_DEPRECATED") "detailed")
             (not (hash-ref issued-deprecation-warnings messages)))
    (hash-set! issued-deprecation-warnings messages #t)
    (for-each (lambda (message) (simple-format (current-warning-port) "~A\n" message)) messages)))

(define (include-deprecated-features)
  "Return #t, since the body of `begin-deprecated' is always kept."
  #t)

(define-syntax-rule (begin-deprecated form ...)
  "Like `begin', for forms that only support deprecated features."
  (begin form ...))
