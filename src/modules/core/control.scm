;;; Procedures that call a thunk in a new dynamic extent.

(define call/cc call-with-current-continuation)

(define (call-with-values producer consumer)
  "Call CONSUMER with the values that the thunk PRODUCER returns."
  (apply consumer (values->list producer)))

(internal
 ;; Inside its own definition `call-with-values' is an ordinary call, so this stands apart.
 (define (values->list producer)
   (call-with-values (lambda () (producer)) (lambda results results))))

(internal
 ;; Call THUNK in the extent that was just entered, leave that, and run the AFTER forms.
 (define-syntax-rule (finish-extent thunk after ...)
   (let ((results (pack (thunk))))
     (pop-extent)
     after ...
     (unpack results)))

 ;; What (not (test argument ...)) does once either name has been redefined.
 (define (call-negated negation test . arguments)
   (negation (apply test arguments)))

 (define the-default-prompt-tag (make-prompt-tag)))

(define (default-prompt-tag)
  "Return the tag of the prompts that are made without one."
  the-default-prompt-tag)

(define (call-with-prompt tag thunk handler)
  "Call THUNK.  If it aborts to TAG, call HANDLER with the continuation and the abort's arguments."
  (push-prompt tag handler)
  (finish-extent thunk))

(internal
 (define (call-with-escape-continuation proc)
   "Call PROC on a procedure that returns its arguments from this call, while it lasts."
   (let ((tag (make-prompt-tag "escape")))
     (call-with-prompt tag
       (lambda ()
         (proc (case-lambda
                 ((result) (abort-to-prompt tag result))
                 (results (apply abort-to-prompt tag results)))))
       (case-lambda
         ((unused result) result)
         ((unused . results) (apply values results)))))))

;; C: scm_dynamic_wind
(define (dynamic-wind before thunk after)
  "Call THUNK, calling BEFORE whenever control enters it and AFTER whenever control leaves it."
  (require-argument (procedure? after) "dynamic-wind" 3 "thunk" after)
  (before)
  (push-wind before after)
  (finish-extent thunk (after)))

;; C: scm_with_fluid
(define (with-fluid* fluid value thunk)
  "Call THUNK while FLUID has VALUE."
  (push-fluid fluid value)
  (finish-extent thunk))

;; C: scm_with_fluids
(define (with-fluids* fluids values thunk)
  "Call THUNK while each of FLUIDS has the corresponding one of VALUES."
  (unless (= (length fluids) (length values))
    (scm-error 'out-of-range "with-fluids*" "Argument ~A out of range: ~S"
               (list 2 values) (list values)))
  (let bind ((fluids fluids) (values values))
    (if (null? fluids)
        (thunk)
        (with-fluid* (car fluids) (car values) (lambda () (bind (cdr fluids) (cdr values)))))))

(define-syntax with-fluids
  (syntax-rules ()
    "Evaluate the body while each fluid has the value given for it."
    ((_ () body more ...) (let () body more ...))
    ((_ ((fluid value)) body more ...) (with-fluid* fluid value (lambda () body more ...)))
    ((_ ((fluid value) ...) body more ...)
     (with-fluids* (list fluid ...) (list value ...) (lambda () body more ...)))))

;; C: scm_with_dynamic_state
(define (with-dynamic-state state thunk)
  "Call THUNK while the fluids have the values in the dynamic state STATE."
  (define (swap!) (set! state (set-current-dynamic-state state)))
  (dynamic-wind swap! thunk swap!))
