;;; Handlers for the host's events.  Each keeps its state in its own closure.

(define (make-collector label combine state)
  (lambda (detail)
    (set! state (combine state detail))
    (simple-format #t "Scheme: ~A ~S\n" label state)))

(register-callback key-event
                   (make-collector "typed so far:"
                                   (lambda (text code) (string-append text (string (integer->char code))))
                                   ""))

(register-callback click-event (make-collector "sum of clicks:" + 0))

(define (summarise)
  (simple-format #t "Scheme: the C handlers saw ~A keys and ~A clicks\n" (key-count) (click-count)))
