;;; Keeping the values that the REPL prints, as $1, $2 and so on.

(define-module (ice-9 history)
  #:export (value-history-enabled? enable-value-history! disable-value-history!
            clear-value-history!))

(define history (make-module))
(define count 0)
(define is-enabled? #t)

(define (value-history-enabled?)
  "Return #t if printed values are being kept."
  is-enabled?)

(define (enable-value-history!)
  "Keep the values that are printed from now on."
  (set! is-enabled? #t))

(define (disable-value-history!)
  "Stop keeping printed values."
  (set! is-enabled? #f))

(define (clear-value-history!)
  "Forget the values that have been kept."
  (module-for-each (lambda (name variable) (variable-unset! variable)) history)
  (set! count 0))

(define (share-history . ignored)
  (unless (memq history (module-uses (current-module)))
    (module-use! (current-module) history)))

(define (remember value)
  (when (and is-enabled? (not (unspecified? value)))
    (set! count (+ count 1))
    (let ((name (string->symbol (simple-format #f "$~A" count))))
      (module-define! history name value)
      (simple-format #t "~A = " name))))

(add-hook! before-eval-hook share-history)
(add-hook! before-print-hook remember)
