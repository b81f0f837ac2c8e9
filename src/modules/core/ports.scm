;;; The current ports, and the procedures that call a procedure with a port.

(internal
 (define (port-parameter fluid valid? message)
   (fluid->parameter fluid (lambda (port) (if (valid? port) port (error message port))))))

(define current-input-port
  (documented "Return the port that is read by default."
              (port-parameter (%input-port-fluid) input-port? "expected an input port")))

(define current-output-port
  (documented "Return the port that is written to by default."
              (port-parameter (%output-port-fluid) output-port? "expected an output port")))

(define current-error-port
  (documented "Return the port that errors are reported on."
              (port-parameter (%error-port-fluid) output-port? "expected an output port")))

(define current-warning-port
  (documented "Return the port that warnings are written to."
              (port-parameter (%warning-port-fluid) output-port? "expected an output port")))

(define %default-port-encoding (%port-encoding-fluid))
(define %default-port-conversion-strategy (%conversion-strategy-fluid))
(define %file-port-name-canonicalization (%canonicalization-fluid))

(define the-eof-object (eof-object))
(define *null-device* "/dev/null")
(define OPEN_READ "r")
(define OPEN_WRITE "w")
(define OPEN_BOTH "r+")
(define SEEK_SET 0)
(define SEEK_CUR 1)
(define SEEK_END 2)
(define SEEK_DATA 3)
(define SEEK_HOLE 4)

;; C: scm_port_for_each
(define (port-for-each proc)
  "Call PROC with each open file port."
  (for-each proc (%open-ports)))

(define (call-with-port port proc)
  "Call PROC with PORT, close PORT if it returns, and return what it did."
  (call-with-values (lambda () (proc port))
    (lambda results
      (close-port port)
      (apply values results))))

(define (call-with-input-file file proc . options)
  "Call PROC with a port that reads FILE, opened with OPTIONS as by `open-input-file'."
  (call-with-port (apply open-input-file file options) proc))

(define (call-with-output-file file proc . options)
  "Call PROC with a port that writes FILE, opened with OPTIONS as by `open-output-file'."
  (call-with-port (apply open-output-file file options) proc))

(define (with-input-from-port port thunk)
  "Call THUNK with PORT as the current input port."
  (parameterize ((current-input-port port)) (thunk)))

(define (with-output-to-port port thunk)
  "Call THUNK with PORT as the current output port."
  (parameterize ((current-output-port port)) (thunk)))

(define (with-error-to-port port thunk)
  "Call THUNK with PORT as the current error port."
  (parameterize ((current-error-port port)) (thunk)))

(define (with-input-from-file file thunk . options)
  "Call THUNK with the current input port reading FILE."
  (apply call-with-input-file file (lambda (port) (with-input-from-port port thunk)) options))

(define (with-output-to-file file thunk . options)
  "Call THUNK with the current output port writing FILE."
  (apply call-with-output-file file (lambda (port) (with-output-to-port port thunk)) options))

(define (with-error-to-file file thunk . options)
  "Call THUNK with the current error port writing FILE."
  (apply call-with-output-file file (lambda (port) (with-error-to-port port thunk)) options))

;; C: scm_call_with_input_string
(define (call-with-input-string string proc)
  "Call PROC with a port that reads STRING."
  (proc (open-input-string string)))

;; C: scm_call_with_output_string
(define (call-with-output-string proc)
  "Call PROC with a new port, and return what it writes there as a string."
  (let ((port (open-output-string)))
    (proc port)
    (get-output-string port)))

(define (with-input-from-string string thunk)
  "Call THUNK with the current input port reading STRING."
  (with-input-from-port (open-input-string string) thunk))

(define (with-output-to-string thunk)
  "Call THUNK, and return what it writes to the current output port as a string."
  (call-with-output-string (lambda (port) (with-output-to-port port thunk))))

(define (with-error-to-string thunk)
  "Call THUNK, and return what it writes to the current error port as a string."
  (call-with-output-string (lambda (port) (with-error-to-port port thunk))))

(internal
 (define (transcode-if transcoder port)
   (if transcoder
       ((module-ref (resolve-interface '(rnrs io ports transcoders)) 'use-transcoder!)
        port transcoder)
       port))

 ;; C: scm_open_bytevector_input_port
 (define* (open-bytevector-input-port bytes #:optional transcoder)
   "Return a port that reads BYTES: a binary one, or a textual one through TRANSCODER."
   (transcode-if transcoder (%open-bytevector-input-port bytes)))

 ;; C: scm_open_bytevector_output_port
 (define* (open-bytevector-output-port #:optional transcoder)
   "Return a port, and a thunk that removes and returns the bytes written to it so far."
   (let ((port (transcode-if transcoder (%open-bytevector-output-port))))
     (values port (lambda () (%take-output-bytes port))))))
