;;; Control of the virtual machine.  There is one engine, and it has no tracing hooks.

(define-module (system vm vm)
  #:use-module (libscheme core)
  #:export (call-with-vm vm-engine call-with-stack-overflow-handler))

;; C: scm_call_with_vm
(define (call-with-vm proc . arguments)
  "Call PROC with ARGUMENTS."
  (apply proc arguments))

(define (vm-engine)
  "Return the name of the engine that is running."
  'regular)

(define (checked-words words)
  (require-argument (exact-integer? words) "call-with-stack-overflow-handler" 1 "exact integer" words)
  (unless (< 0 words (ash 1 56))
    (scm-error 'out-of-range "call-with-stack-overflow-handler" "Value out of range: ~S"
               (list words) (list words)))
  words)

(define (call-with-limits limits thunk)
  (dynamic-wind review-stack-limits
                (lambda ()
                  (push-fluid (stack-limits-fluid) limits)
                  (review-stack-limits)
                  (finish-extent thunk))
                review-stack-limits))

;; C: scm_call_with_stack_overflow_handler
(define (call-with-stack-overflow-handler words thunk handler)
  "Call THUNK.  When it needs over WORDS of stack, call HANDLER, which escapes or grants more."
  (let* ((outer (fluid-ref (stack-limits-fluid)))
         (end (+ (stack-height) (checked-words words)))
         (limit (cons end #f)))
    (set-cdr! limit
              (lambda ()
                (call-with-limits outer
                                  (lambda ()
                                    (set-car! limit end)
                                    (set! end (+ end (checked-words (handler))))
                                    (set-car! limit end)))))
    (call-with-limits (cons limit outer) thunk)))
