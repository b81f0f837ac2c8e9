;;; A catch that keeps the stack of the throw.

(define-module (ice-9 stack-catch)
  #:use-module (ice-9 save-stack)
  #:export (stack-catch))

(define (stack-catch key thunk handler)
  "Like catch, but first save the stack of the throw in the fluid the-last-stack."
  (catch key thunk handler
    (lambda thrown
      (set! stack-saved? #f)
      (save-stack))))
