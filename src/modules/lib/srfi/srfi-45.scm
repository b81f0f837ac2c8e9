;;; SRFI 45: promises that can be chained in bounded space.

(define-module (srfi srfi-45)
  #:use-module (srfi srfi-9)
  #:use-module (srfi srfi-9 gnu)
  #:export (lazy eager)
  #:replace (delay force promise?))

(cond-expand-provide (current-module) '(srfi-45))

;; The cell is (#t . value) or (#f . thunk); all the promises of a chain share one.
(define-record-type promise
  (wrap-cell cell)
  promise?
  (cell promise-cell set-promise-cell!))

(set-record-type-printer!
 promise
 (lambda (promise port)
   (let ((cell (promise-cell promise)))
     (display (if (car cell) "#<promise = " "#<promise => ") port)
     (write (cdr cell) port)
     (display ">" port))))

(define (eager value)
  "Return a promise that already holds VALUE."
  (wrap-cell (cons #t value)))

(define (suspend thunk) (wrap-cell (cons #f thunk)))

(define-syntax-rule (lazy expression)
  "Return a promise to force the promise that EXPRESSION yields."
  (suspend (lambda () expression)))

(define-syntax-rule (delay expression)
  "Return a promise to evaluate EXPRESSION."
  (lazy (eager expression)))

(define (force promise)
  "Return the value of PROMISE, computing it the first time."
  (let ((cell (promise-cell promise)))
    (if (car cell)
        (cdr cell)
        (let* ((next ((cdr cell)))
               ;; Running the thunk may have forced this very promise.
               (cell (promise-cell promise)))
          (unless (car cell)
            (set-car! cell (car (promise-cell next)))
            (set-cdr! cell (cdr (promise-cell next)))
            (set-promise-cell! next cell))
          (force promise)))))
