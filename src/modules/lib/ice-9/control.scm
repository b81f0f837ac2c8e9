;;; Delimited control operators, built on prompts.

(define-module (ice-9 control)
  #:use-module ((libscheme core) #:select (suspendable-continuation? call-with-escape-continuation))
  #:re-export (call-with-prompt abort-to-prompt default-prompt-tag make-prompt-tag
               suspendable-continuation? call-with-escape-continuation
               (call-with-escape-continuation . call/ec))
  #:export (% abort shift reset shift* reset*
            let-escape-continuation let/ec))

(define (abort . arguments)
  "Abort to the default prompt, passing ARGUMENTS to its handler."
  (apply abort-to-prompt (default-prompt-tag) arguments))

(define (call-under-new-prompt continuation proc)
  (call-with-prompt (default-prompt-tag)
    (lambda () (proc continuation))
    call-under-new-prompt))

(define-syntax %
  (syntax-rules ()
    "Evaluate an expression under a prompt: (% [TAG] EXPRESSION [HANDLER])."
    ((_ expression) (% expression call-under-new-prompt))
    ((_ expression handler) (% (default-prompt-tag) expression handler))
    ((_ tag expression handler) (call-with-prompt tag (lambda () expression) handler))))

(define (reset* thunk)
  "Call THUNK as the limit of the continuations that shift captures."
  (call-with-prompt (default-prompt-tag) thunk call-under-new-prompt))

(define (shift* proc)
  "Remove the continuation up to the nearest reset, and call PROC on it."
  (abort-to-prompt (default-prompt-tag)
                   (lambda (continuation)
                     (proc (lambda results
                             (reset* (lambda () (apply continuation results))))))))

(define-syntax-rule (reset body ...)
  "Evaluate the body as the limit of the continuations that shift captures."
  (reset* (lambda () body ...)))

(define-syntax-rule (shift continuation body ...)
  "Evaluate the body in place of the nearest reset, with CONTINUATION bound to what was skipped."
  (shift* (lambda (continuation) body ...)))

(define-syntax-rule (let-escape-continuation escape body ...)
  "Evaluate the body with ESCAPE bound to a procedure that leaves it."
  (call-with-escape-continuation (lambda (escape) body ...)))

(define-syntax-rule (let/ec escape body ...)
  "Short for let-escape-continuation."
  (call-with-escape-continuation (lambda (escape) body ...)))
