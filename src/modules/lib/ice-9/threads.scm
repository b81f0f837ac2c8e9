;;; Threads, and forms that spread work over them.

(define-module (ice-9 threads)
  #:use-module (libscheme core)
  #:use-module (ice-9 atomic)
  #:autoload (ice-9 futures) (make-future touch)
  #:re-export (call-with-new-thread join-thread cancel-thread yield current-thread all-threads
               thread? thread-exited? total-processor-count current-processor-count
               make-mutex make-recursive-mutex lock-mutex try-mutex unlock-mutex
               mutex? mutex-owner mutex-level mutex-locked?
               make-condition-variable condition-variable? wait-condition-variable
               signal-condition-variable broadcast-condition-variable)
  #:export (begin-thread make-thread with-mutex monitor parallel letpar par-map par-for-each
            n-par-map n-par-for-each n-for-each-par-map %thread-handler))

(define (%thread-handler key . args)
  "Report a throw that has ended a thread, and return #f."
  (display "In thread:\n" (current-error-port))
  (print-exception (current-error-port) #f key args)
  #f)

(define-syntax-rule (begin-thread body more ...)
  "Evaluate the body in a new thread, and return the thread."
  (call-with-new-thread (lambda () body more ...)))

(define-syntax-rule (make-thread proc argument ...)
  "Call PROC with the arguments in a new thread, and return the thread."
  (call-with-new-thread (lambda () (proc argument ...))))

(define-syntax-rule (with-mutex mutex body more ...)
  "Evaluate the body with MUTEX locked."
  (let ((held mutex))
    (dynamic-wind (lambda () (lock-mutex held))
                  (lambda () body more ...)
                  (lambda () (unlock-mutex held)))))

(define monitors (make-hash-table))
(define monitors-mutex (make-mutex))

(define (monitor-mutex id)
  (with-mutex monitors-mutex
    (or (hashq-ref monitors id)
        (let ((mutex (make-mutex)))
          (hashq-set! monitors id mutex)
          mutex))))

(define-syntax monitor
  (lambda (form)
    "Evaluate the body in only one thread at a time."
    (syntax-case form ()
      ((_ body more ...)
       (with-syntax ((id (datum->syntax form (gensym "monitor"))))
         #'(with-mutex (monitor-mutex 'id) body more ...))))))

(define (call-in-parallel . thunks)
  (apply values (map touch (map make-future thunks))))

(define-syntax-rule (parallel expression ...)
  "Evaluate the expressions at the same time, and return their values."
  (call-in-parallel (lambda () expression) ...))

(define-syntax-rule (letpar ((name expression) ...) body more ...)
  "Like `let', evaluating the expressions at the same time."
  (call-with-values (lambda () (parallel expression ...))
    (lambda (name ...) body more ...)))

;; The argument lists of the calls that map over LISTS.
(define (calls-over lists)
  (list->vector (apply map list lists)))

;; A thunk for any number of threads to call, which share the calls of VISIT on 0 to COUNT - 1.
(define (shared-loop count visit)
  (let ((next (make-atomic-box 0)))
    (lambda ()
      (let claim ((index (atomic-box-ref next)))
        (when (< index count)
          (when (eq? index (atomic-box-compare-and-swap! next index (+ index 1)))
            (visit index))
          (claim (atomic-box-ref next)))))))

(define (run-in-futures work)
  (let ((helpers (map (lambda (index) (make-future work))
                      (iota (- (current-processor-count) 1)))))
    (work)
    (for-each touch helpers)))

(define (in-new-threads count)
  (unless (and (exact-integer? count) (positive? count))
    (scm-error 'out-of-range #f "Not a positive number of threads: ~S" (list count) (list count)))
  (lambda (work)
    (for-each join-thread (map (lambda (index) (call-with-new-thread work)) (iota count)))))

(define (map-with run proc lists)
  (let* ((calls (calls-over lists))
         (results (make-vector (vector-length calls) #f)))
    (run (shared-loop (vector-length calls)
                      (lambda (index)
                        (vector-set! results index (apply proc (vector-ref calls index))))))
    (vector->list results)))

(define (for-each-with run proc lists)
  (let ((calls (calls-over lists)))
    (run (shared-loop (vector-length calls)
                      (lambda (index) (apply proc (vector-ref calls index)))))))

(define (par-map proc items . more)
  "Like `map', making the calls on all processors at once."
  (map-with run-in-futures proc (cons items more)))

(define (par-for-each proc items . more)
  "Like `for-each', making the calls on all processors at once."
  (for-each-with run-in-futures proc (cons items more)))

(define (n-par-map n proc items . more)
  "Like `map', making the calls in N new threads."
  (map-with (in-new-threads n) proc (cons items more)))

(define (n-par-for-each n proc items . more)
  "Like `for-each', making the calls in N new threads."
  (for-each-with (in-new-threads n) proc (cons items more)))

(define (n-for-each-par-map n serial-proc parallel-proc items . more)
  "Map PARALLEL-PROC over the lists in N new threads, and call SERIAL-PROC with each result, in order
and one at a time, as they become known."
  (let* ((calls (calls-over (cons items more)))
         (count (vector-length calls))
         (results (make-vector count #f))
         (mutex (make-mutex))
         (next 0)
         (is-consuming? #f))
    ;; The next result, in a list, unless it is not known yet, in which case the turn is given up.
    (define (take!)
      (with-mutex mutex
        (let ((result (and (< next count) (vector-ref results next))))
          (if result (set! next (+ next 1)) (set! is-consuming? #f))
          result)))
    (define (visit index)
      (let ((result (list (apply parallel-proc (vector-ref calls index)))))
        (when (with-mutex mutex
                (vector-set! results index result)
                (and (not is-consuming?) (begin (set! is-consuming? #t) #t)))
          (do ((result (take!) (take!))) ((not result))
            (serial-proc (car result))))))
    ((in-new-threads n) (shared-loop count visit))))
