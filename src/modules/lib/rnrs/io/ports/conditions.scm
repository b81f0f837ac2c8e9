;;; The conditions of R6RS input and output, and how the core's errors become them.

(define-module (rnrs io ports conditions)
  #:use-module ((ice-9 exceptions) #:select (&external-error define-exception-type))
  #:export (&i/o make-i/o-error i/o-error?
            &i/o-read make-i/o-read-error i/o-read-error?
            &i/o-write make-i/o-write-error i/o-write-error?
            &i/o-invalid-position make-i/o-invalid-position-error i/o-invalid-position-error?
            i/o-error-position
            &i/o-filename make-i/o-filename-error i/o-filename-error? i/o-error-filename
            &i/o-file-protection make-i/o-file-protection-error i/o-file-protection-error?
            &i/o-file-is-read-only make-i/o-file-is-read-only-error i/o-file-is-read-only-error?
            &i/o-file-already-exists make-i/o-file-already-exists-error
            i/o-file-already-exists-error?
            &i/o-file-does-not-exist make-i/o-file-does-not-exist-error
            i/o-file-does-not-exist-error?
            &i/o-port make-i/o-port-error i/o-port-error? i/o-error-port
            &i/o-decoding make-i/o-decoding-error i/o-decoding-error?
            &i/o-encoding make-i/o-encoding-error i/o-encoding-error? i/o-encoding-error-char
            with-file-conditions with-port-conditions))

(define-exception-type &i/o &external-error make-i/o-error i/o-error?)
(define-exception-type &i/o-read &i/o make-i/o-read-error i/o-read-error?)
(define-exception-type &i/o-write &i/o make-i/o-write-error i/o-write-error?)

(define-exception-type &i/o-invalid-position &i/o
  make-i/o-invalid-position-error i/o-invalid-position-error?
  (position i/o-error-position))

(define-exception-type &i/o-filename &i/o make-i/o-filename-error i/o-filename-error?
  (filename i/o-error-filename))

(define-exception-type &i/o-file-protection &i/o-filename
  make-i/o-file-protection-error i/o-file-protection-error?)

(define-exception-type &i/o-file-is-read-only &i/o-file-protection
  make-i/o-file-is-read-only-error i/o-file-is-read-only-error?)

(define-exception-type &i/o-file-already-exists &i/o-filename
  make-i/o-file-already-exists-error i/o-file-already-exists-error?)

(define-exception-type &i/o-file-does-not-exist &i/o-filename
  make-i/o-file-does-not-exist-error i/o-file-does-not-exist-error?)

(define-exception-type &i/o-port &i/o make-i/o-port-error i/o-port-error?
  (port i/o-error-port))

(define-exception-type &i/o-decoding &i/o-port make-i/o-decoding-error i/o-decoding-error?)

(define-exception-type &i/o-encoding &i/o-port make-i/o-encoding-error i/o-encoding-error?
  (char i/o-encoding-error-char))

(define (with-file-conditions filename thunk)
  "Call THUNK, which opens FILENAME, and raise its system errors as conditions."
  (with-throw-handler 'system-error thunk
    (lambda thrown
      (let ((errno (system-error-errno thrown)))
        (raise-exception
         ((cond ((eqv? errno EACCES) make-i/o-file-protection-error)
                ((eqv? errno EEXIST) make-i/o-file-already-exists-error)
                ((eqv? errno ENOENT) make-i/o-file-does-not-exist-error)
                ((eqv? errno EROFS) make-i/o-file-is-read-only-error)
                (else make-i/o-filename-error))
          filename))))))

(define (with-port-conditions port make-failure thunk)
  "Call THUNK, which uses PORT, and raise its errors of coding and transfer as conditions.  For the
latter, MAKE-FAILURE makes the part that gives the direction."
  (with-throw-handler #t thunk
    (lambda (key . arguments)
      (case key
        ((decoding-error) (raise-exception (make-i/o-decoding-error port)))
        ((encoding-error)
         (raise-exception (make-i/o-encoding-error port (car (last-pair arguments)))))
        ((system-error)
         (raise-exception (make-exception (make-failure) (make-i/o-port-error port))))))))
