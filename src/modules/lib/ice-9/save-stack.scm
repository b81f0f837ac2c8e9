;;; Keeping the stack of the latest error for later inspection.

(define-module (ice-9 save-stack)
  #:declarative? #f
  #:export (the-last-stack stack-saved? save-stack))

(define the-last-stack (make-fluid))
(define stack-saved? #f)

(define (save-stack . narrowing)
  "Store the current stack in the fluid the-last-stack, unless stack-saved? is true.
NARROWING trims the stack as it does for make-stack."
  (unless stack-saved?
    (fluid-set! the-last-stack (apply make-stack #t narrowing))
    (set! stack-saved? #t)))
