;;; What threads and asyncs need beyond their primitives.

(internal
 (define cancellation-tag (make-prompt-tag "cancel"))

 (define (call-then-leave-extent thunk)
   (finish-extent thunk))

 ;; The life of a new thread, which starts and ends with asyncs blocked.
 (define (run-thread procedures)
   (let ((thunk (car procedures)) (handler (cdr procedures)))
     (call-with-prompt cancellation-tag
       (lambda ()
         (call-reporting-errors
          (lambda ()
            (push-fluid (async-block-count) 0)
            (note-asyncs-unblocked)
            (call-then-leave-extent (if handler (lambda () (catch #t thunk handler)) thunk)))
          noop))
       (lambda (continuation . results) (apply values results)))))

 (define (call-with-async-block-count count thunk)
   (dynamic-wind note-asyncs-unblocked
                 (lambda ()
                   (push-fluid (async-block-count) count)
                   (note-asyncs-unblocked)
                   (finish-extent thunk))
                 note-asyncs-unblocked))

 ;; Return the values of THUNK; or report its error and return #f; or pass its exit to ON-QUIT.
 (define (call-reporting-errors thunk on-quit)
   (let ((reported? #f))
     (catch #t
       (lambda ()
         (push-handler (lambda (exception)
                         (unless (eq? (exception-kind exception) 'quit)
                           (report-exception exception)
                           (set! reported? #t))
                         (raise-exception exception)))
         (finish-extent thunk))
       (lambda (key . arguments)
         (cond ((eq? key 'quit) (on-quit arguments) #f)
               (else (unless reported? (report-error #f key arguments))
                     #f)))))))

(define* (system-async-mark proc #:optional (thread (current-thread)))
  "Have THREAD call PROC as soon as it can.  Marking one that is already waiting does nothing."
  (post-async proc thread)
  ;; Entering a procedure polls, so the caller's own async has run when this returns.
  (noop (if #f #f)))

(internal
 (define (cancel-thread thread . results)
   "Have THREAD unwind its stack and end, with RESULTS as what `join-thread' returns."
   (system-async-mark
    (lambda ()
      (apply abort-to-prompt cancellation-tag (if (null? results) (list (if #f #f)) results)))
    thread))

 ;; C: scm_cancel_thread
 (define (cancel-thread/no-results thread)
   "Have THREAD unwind its stack and end."
   (cancel-thread thread)))

;; C: scm_call_with_blocked_asyncs
(define (call-with-blocked-asyncs thunk)
  "Call THUNK with asyncs blocked one more time."
  (call-with-async-block-count (+ (fluid-ref (async-block-count)) 1) thunk))

;; C: scm_call_with_unblocked_asyncs
(define (call-with-unblocked-asyncs thunk)
  "Call THUNK with asyncs blocked one time fewer."
  (let ((count (fluid-ref (async-block-count))))
    (when (zero? count)
      (scm-error 'misc-error "call-with-unblocked-asyncs" "asyncs already unblocked" '() #f))
    (call-with-async-block-count (- count 1) thunk)))

(define after-gc-hook (the-after-gc-hook))

;; C: scm_with_continuation_barrier
(define (with-continuation-barrier thunk)
  "Call THUNK so that it returns exactly once.  If it throws, report that and return #f."
  (push-barrier)
  (call-then-leave-extent
   (lambda ()
     (call-reporting-errors thunk (lambda (arguments) (primitive-exit (exit-status arguments)))))))
