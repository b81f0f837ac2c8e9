;;; Evaluating code that is not trusted, with few bindings and under limits.

(define-module (ice-9 sandbox)
  #:use-module (libscheme core)
  #:use-module (ice-9 sandbox bindings)
  #:export (call-with-time-limit call-with-allocation-limit call-with-time-and-allocation-limits
            make-sandbox-module eval-in-sandbox))

(module-re-export! (current-module)
                   (module-map (lambda (name variable) name)
                               (resolve-interface '(ice-9 sandbox bindings))))

(define (checked-seconds who seconds)
  (require-argument (and (real? seconds) (>= seconds 0)) who 1 "non-negative real" seconds)
  seconds)

(define (checked-bytes who position bytes)
  (require-argument (and (real? bytes) (>= bytes 0)) who position "non-negative real" bytes)
  (inexact->exact (floor (min bytes most-positive-fixnum))))

(define (call-with-time-limit limit thunk limit-reached)
  "Call THUNK.  If it runs for over LIMIT seconds, stop it and call LIMIT-REACHED instead."
  (call-limited (checked-seconds "call-with-time-limit" limit) #f thunk
                (lambda details (limit-reached))))

(define (call-with-allocation-limit limit thunk limit-reached)
  "Call THUNK.  If it needs over LIMIT bytes of heap or of stack, stop it and call LIMIT-REACHED."
  (call-limited #f (checked-bytes "call-with-allocation-limit" 1 limit) thunk
                (lambda details (limit-reached))))

(define (call-with-time-and-allocation-limits time-limit allocation-limit thunk)
  "Call THUNK under both limits, and throw to `limit-exceeded' if it passes either."
  (let ((who "call-with-time-and-allocation-limits"))
    (call-limited (checked-seconds who time-limit) (checked-bytes who 2 allocation-limit) thunk
                  (lambda details (apply throw 'limit-exceeded details)))))

(define (make-sandbox-module bindings)
  "Return a new module that sees only BINDINGS, a list of module names each followed by imports."
  (let ((module (make-module)))
    (set-module-kind! module 'sandbox)
    (module-use-interfaces! module
                            (map (lambda (set) (resolve-interface (car set) #:select (cdr set)))
                                 bindings))
    module))

;; A module that was never given a name is not in the tree.
(define (sever! module)
  (let ((name (reverse (or (module-field module 5) '()))))
    (when (pair? name)
      (let ((parent (nested-ref-module module-tree (reverse (cdr name)))))
        (when (and parent (eq? (hashq-ref (module-submodules parent) (car name)) module))
          (hashq-remove! (module-submodules parent) (car name)))))))

(define* (eval-in-sandbox exp #:key (time-limit 0.1) (allocation-limit #e10e6)
                          (bindings all-pure-bindings) (module (make-sandbox-module bindings))
                          (sever-module? #t))
  "Evaluate EXP in MODULE, which by default sees only BINDINGS, and under both limits."
  (dynamic-wind (lambda () #t)
                (lambda ()
                  (call-with-time-and-allocation-limits time-limit allocation-limit
                                                        (lambda () (eval exp module))))
                (lambda () (when sever-module? (sever! module)))))
