;;; A sampling profiler, for the REPL's `,profile'.  A timer's signal interrupts the program, native
;;; code included, and the handler looks at the stack.

(define-module (system repl profile)
  #:use-module (libscheme core)
  #:export (call-with-profile))

(define interval-microseconds 2000)
(define most-rows 20)

(define (frame-label frame)
  (let* ((name (frame-procedure-name frame))
         (source (frame-source frame))
         (file (and source (cadr source))))
    (cond ((and name file) (simple-format #f "~A (~A)" name file))
          (name (simple-format #f "~A" name))
          (source (simple-format #f "anonymous (~A)" (place->string (frame-place frame))))
          (else "anonymous"))))

;; TOTALS maps a label to a pair of the time spent in that procedure, and in it or its callees.
(define (record! totals stack time)
  (let ((seen (make-hash-table)))
    (let next ((frame (stack-ref stack 0)) (own time))
      (when frame
        (let ((key (or (frame-procedure-name frame) (frame-instruction-pointer frame))))
          (unless (hashv-ref seen key)
            (hashv-set! seen key #t)
            (let* ((label (frame-label frame)) (entry (hash-ref totals label '(0 . 0))))
              (hash-set! totals label (cons (+ (car entry) own) (+ (cdr entry) time))))))
        (next (frame-previous frame) 0)))))

(define (display-profile totals samples)
  (define rows
    (sort (hash-map->list cons totals)
          (lambda (a b) (if (= (cadr a) (cadr b)) (> (cddr a) (cddr b)) (> (cadr a) (cadr b))))))
  (define whole (max 1 (apply + (map cadr rows))))
  (define (column number places)
    (let ((scale (expt 10. places)))
      (string-pad (number->string (/ (round (* number scale)) scale)) 9)))
  (define (seconds time) (column (/ time internal-time-units-per-second) 3))
  (cond ((null? rows) (display "No samples: the expression took too little time.\n"))
        (else
         (display "   % time   self s  total s  procedure\n")
         (for-each (lambda (row)
                     (simple-format #t "~A~A~A  ~A\n" (column (/ (* 100 (cadr row)) whole) 1)
                                    (seconds (cadr row)) (seconds (cddr row)) (car row)))
                   (list-head rows (min most-rows (length rows))))
         (simple-format #t "~A samples.\n" samples))))

(define (call-with-profile thunk)
  "Call THUNK, show where its time went, and return its values."
  (define totals (make-hash-table))
  (define samples 0)
  (define resumed #f)
  (define previous-action #f)
  (define (resume! microseconds)
    (set! resumed (get-internal-run-time))
    (setitimer ITIMER_PROF 0 0 0 microseconds))
  (define (sample signal)
    (when resumed
      (let* ((now (get-internal-run-time)) (stack (make-stack #t sample)))
        (when (and stack (eq? (stack-id stack) 'profile))
          (set! samples (+ samples 1))
          (record! totals stack (- now resumed)))
        ;; A deep stack is slow to look at, so it is looked at less often.
        (resume! (max interval-microseconds
                      (quotient (* 4000000 (- (get-internal-run-time) now))
                                internal-time-units-per-second))))))
  (call-with-values
      (lambda ()
        (dynamic-wind (lambda ()
                        (set! previous-action (sigaction SIGPROF sample SA_RESTART))
                        (resume! interval-microseconds))
                      (lambda () (start-stack 'profile (thunk)))
                      (lambda ()
                        (set! resumed #f)
                        (setitimer ITIMER_PROF 0 0 0 0)
                        (sigaction SIGPROF (car previous-action) (cdr previous-action)))))
    (lambda results
      (display-profile totals samples)
      (apply values results))))
