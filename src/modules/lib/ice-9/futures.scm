;;; Futures: expressions that a pool of threads evaluates ahead of need.
;;;
;;; Touching a future that no thread has started evaluates it on the spot.  A thread thus only ever
;;; waits for one that is being worked on, and futures can nest to any depth.

(define-module (ice-9 futures)
  #:use-module (libscheme core)
  #:use-module (ice-9 atomic)
  #:use-module (ice-9 q)
  #:export (future make-future future? touch))

;; `work' is an atomic box that holds the thunk until a thread claims it.  `outcome' is #f, and then
;; a thunk that returns the values or raises the exception.
(define <future>
  (make-record-type 'future '(work outcome)
                    (lambda (future port)
                      (simple-format port "#<future ~A ~A>"
                                     (number->string (object-address future) 16)
                                     (if (future-outcome future) "done" "pending")))))
(define new-future (record-constructor <future>))
(define future? (record-predicate <future>))
(define future-work (record-accessor <future> 'work))
(define future-outcome (record-accessor <future> 'outcome))
(define set-future-outcome! (record-modifier <future> 'outcome))

(define mutex (make-mutex))
(define work-arrived (make-condition-variable))
(define work-finished (make-condition-variable))
(define queue (make-q))
(define workers-wanted (- (current-processor-count) 1))
(define has-workers? (positive? workers-wanted))

(define-syntax-rule (locked body ...)
  (dynamic-wind (lambda () (lock-mutex mutex))
                (lambda () body ...)
                (lambda () (unlock-mutex mutex))))

(define (outcome-of thunk)
  (with-exception-handler (lambda (exception) (lambda () (raise-exception exception)))
    (lambda () (call-with-values thunk (lambda results (lambda () (apply values results)))))
    #:unwind? #t))

(define (abandoned)
  (error "the evaluation of a future was abandoned"))

(define (evaluate-if-unclaimed! future)
  (let ((thunk (atomic-box-swap! (future-work future) #f))
        (outcome abandoned))
    (when thunk
      (dynamic-wind noop
                    (lambda () (set! outcome (outcome-of thunk)))
                    (lambda ()
                      (locked (set-future-outcome! future outcome)
                              (broadcast-condition-variable work-finished)))))))

(define (work)
  (evaluate-if-unclaimed! (locked (do () ((not (q-empty? queue)) (deq! queue))
                                    (wait-condition-variable work-arrived mutex))))
  (work))

(define (make-future thunk)
  "Return a future for the values of THUNK, which may start running at once in another thread."
  (unless (procedure? thunk)
    (scm-error 'wrong-type-arg "make-future" "Not a thunk: ~S" (list thunk) (list thunk)))
  (let ((future (new-future (make-atomic-box thunk) #f)))
    (when has-workers?
      (locked (when (positive? workers-wanted)
                (set! workers-wanted (- workers-wanted 1))
                (call-with-new-thread work))
              (enq! queue future)
              (signal-condition-variable work-arrived)))
    future))

(define-syntax-rule (future expression)
  "Return a future for the values of EXPRESSION."
  (make-future (lambda () expression)))

(define (touch future)
  "Return the values of FUTURE, or raise its exception, waiting for it if need be."
  (evaluate-if-unclaimed! future)
  ((locked (do () ((future-outcome future) (future-outcome future))
             (wait-condition-variable work-finished mutex)))))
