;;; SRFI 39: parameter objects.

(define-module (srfi srfi-39)
  #:use-module ((libscheme core) #:select (call-with-parameters))
  #:export (with-parameters*)
  #:re-export (make-parameter parameterize
               current-input-port current-output-port current-error-port))

(cond-expand-provide (current-module) '(srfi-39))

(define (with-parameters* parameters settings thunk)
  "Call THUNK with each of PARAMETERS bound to the matching item of SETTINGS."
  (call-with-parameters parameters settings thunk))
