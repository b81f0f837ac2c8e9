;;; More about frames than the default environment tells.

(define-module (system vm frame)
  #:use-module (libscheme core)
  #:export (frame-call-representation))

(define* (frame-call-representation frame #:key top-frame?)
  "Return a list of the name of the procedure of FRAME, or _, and its arguments."
  (frame-call frame))
