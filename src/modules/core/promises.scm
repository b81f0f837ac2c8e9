;;; Promises.

(internal
 ;; The fields are whether it has been forced, and the value or else the thunk.
 (define <promise>
   (make-vtable "pwpw" (lambda (promise port)
                         (simple-format port "#<promise ~S>" (struct-ref promise 1))))))

;; C: scm_make_promise
(define (make-promise thunk)
  "Return a promise whose value THUNK computes."
  (require-argument (procedure? thunk) "make-promise" 1 "thunk" thunk)
  (make-struct/simple <promise> #f thunk))

;; C: scm_promise_p
(define (promise? obj)
  "Return #t if OBJ is a promise."
  (direct-instance? obj <promise>))

;; C: scm_force
(define (force promise)
  "Return the value of PROMISE, computing it if that has not been done."
  (require-argument (promise? promise) "force" 1 "promise" promise)
  (unless (struct-ref promise 0)
    (let ((value ((struct-ref promise 1))))
      ;; The thunk may have forced this very promise, and the first value stands.
      (unless (struct-ref promise 0)
        (struct-set! promise 1 value)
        (struct-set! promise 0 #t))))
  (struct-ref promise 1))

(define-syntax-rule (delay expression)
  "Return a promise to evaluate EXPRESSION when it is forced."
  (make-promise (lambda () expression)))
