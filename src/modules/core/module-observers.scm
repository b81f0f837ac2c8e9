;;; Observers: procedures that are told when a module changes.

(define (module-observe module proc)
  "Have PROC called with MODULE when that changes, and return a token for `module-unobserve'."
  (set-module-observers! module (cons proc (module-observers module)))
  (cons module proc))

(define* (module-observe-weak module observer-id #:optional (proc observer-id))
  "Have PROC called with MODULE when that changes, for as long as OBSERVER-ID is alive."
  (hashq-set! (module-weak-observers module) observer-id proc))

(define (module-unobserve token)
  "Cancel the observation that TOKEN stands for."
  (set-module-observers! (car token) (delq1! (cdr token) (module-observers (car token)))))

(internal
 ;; While observers are deferred, a list whose tail holds the modules that have changed.
 (define deferred-modules (make-thread-local-fluid #f)))

(define (call-with-deferred-observers thunk)
  "Call THUNK, and only then tell the observers of each module that it has changed, once."
  (if (fluid-ref deferred-modules)
      (thunk)
      (let ((changed (list #f)))
        (dynamic-wind noop
                      (lambda () (with-fluid* deferred-modules changed thunk))
                      (lambda () (for-each module-call-observers (cdr changed)))))))

(define (module-modified module)
  "Tell the observers of MODULE that it has changed, now or when they are no longer deferred."
  (when (or (pair? (module-observers module)) (existing-weak-observers module))
    (let ((changed (fluid-ref deferred-modules)))
      (cond ((not changed) (module-call-observers module))
            ((not (memq module changed)) (set-cdr! changed (cons module (cdr changed))))))))

(define (module-call-observers module)
  "Call the observers of MODULE."
  (for-each (lambda (proc) (proc module)) (module-observers module))
  (when (existing-weak-observers module)
    (hash-for-each (lambda (id proc) (proc module)) (module-weak-observers module))))
