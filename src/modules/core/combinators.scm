;;; Procedures that make and combine procedures.

(define (identity x)
  "Return X."
  x)

;; C: scm_noop
(define (noop . arguments)
  "Return the first of ARGUMENTS, or #f if there is none."
  (and (pair? arguments) (car arguments)))

(define (const value)
  "Return a procedure that takes any arguments and returns VALUE."
  (lambda ignored value))

(define (negate proc)
  "Return a procedure that returns the opposite of what PROC does."
  (let ((opposite (case-lambda
                    ((x) (not (proc x)))
                    (arguments (not (apply proc arguments)))))
        (arity (procedure-minimum-arity proc)))
    (when arity (apply set-procedure-minimum-arity! opposite arity))
    opposite))

(define (compose proc . more)
  "Return a procedure that calls the last of the procedures, then the one before it with the
results, and so on."
  (if (null? more)
      proc
      (let ((inner (apply compose more)))
        (lambda arguments
          (call-with-values (lambda () (apply inner arguments)) proc)))))

(define (and=> value proc)
  "Return #f if VALUE is #f, and otherwise what PROC returns for VALUE."
  (and value (proc value)))
