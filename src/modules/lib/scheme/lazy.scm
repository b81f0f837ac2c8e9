;;; R7RS: lazy evaluation.

(define-module (scheme lazy)
  #:use-module (srfi srfi-45)
  #:export (make-promise)
  #:re-export (delay (lazy . delay-force) force promise?))

(define (make-promise object)
  "Return OBJECT if it is a promise, or else a promise that holds it."
  (if (promise? object) object (eager object)))
