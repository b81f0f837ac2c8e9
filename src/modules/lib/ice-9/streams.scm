;;; Lazy sequences.

(define-module (ice-9 streams)
  #:use-module (libscheme arguments)
  #:use-module (srfi srfi-9)
  #:use-module (srfi srfi-9 gnu)
  #:export (make-stream stream-car stream-cdr stream-null?
            list->stream vector->stream port->stream
            stream->list stream->reversed-list stream->list&length
            stream->reversed-list&length stream->vector
            stream-fold stream-for-each stream-map))

;; The promise yields the first element paired with the rest, or #f at the end.
(define-record-type <stream>
  (wrap-promise promise)
  stream?
  (promise stream-promise))

(set-record-type-printer! <stream> (lambda (stream port) (display "#<stream ...>" port)))

(define (unwrap stream) (force (stream-promise stream)))

(define (make-stream proc state)
  "Return the stream that PROC generates from STATE.
(PROC state) returns an element paired with the next state, or a non-pair at the end."
  (wrap-promise (delay (let ((step (proc state)))
                         (and (pair? step) (cons (car step) (make-stream proc (cdr step))))))))

(define (stream-null? stream)
  "Return true if STREAM has no elements."
  (not (unwrap stream)))

(define (stream-car stream)
  "Return the first element of STREAM."
  (car (or (unwrap stream) (wrong-type 'stream-car stream))))

(define (stream-cdr stream)
  "Return STREAM without its first element."
  (cdr (or (unwrap stream) (wrong-type 'stream-cdr stream))))

(define (list->stream lst)
  "Return a stream of the elements of LST."
  (make-stream identity lst))

(define (vector->stream v)
  "Return a stream of the elements of the vector V."
  (let ((size (vector-length v)))
    (make-stream (lambda (i) (and (< i size) (cons (vector-ref v i) (+ i 1)))) 0)))

(define (port->stream port read)
  "Return a stream of the results of (READ PORT), up to the end of file."
  (make-stream (lambda (port)
                 (let ((x (read port))) (and (not (eof-object? x)) (cons x port))))
               port))

;; The first elements of STREAMS paired with their rests, or #f if one has ended.
(define (step-all streams)
  (and (not (or-map stream-null? streams))
       (cons (map stream-car streams) (map stream-cdr streams))))

(define (stream-fold proc init stream . others)
  "Combine the elements of the streams by (PROC element ... result), starting from INIT."
  (if (null? others)
      (let loop ((stream stream) (result init))
        (let ((step (unwrap stream)))
          (if step (loop (cdr step) (proc (car step) result)) result)))
      (let loop ((streams (cons stream others)) (result init))
        (let ((step (step-all streams)))
          (if step (loop (cdr step) (apply proc (append (car step) (list result)))) result)))))

(define (stream-for-each proc stream . others)
  "Call PROC on the elements of the streams, up to the end of the shortest."
  (let loop ((streams (cons stream others)))
    (let ((step (step-all streams)))
      (when step
        (apply proc (car step))
        (loop (cdr step))))))

(define (stream-map proc stream . others)
  "Return a stream of the results of PROC on the elements of the streams."
  (make-stream (lambda (streams)
                 (let ((step (step-all streams)))
                   (and step (cons (apply proc (car step)) (cdr step)))))
               (cons stream others)))

(define (stream->reversed-list stream)
  "Return a list of the elements of STREAM, last first."
  (stream-fold cons '() stream))

(define (stream->list stream)
  "Return a list of the elements of STREAM."
  (reverse! (stream->reversed-list stream)))

(define (stream->reversed-list&length stream)
  "Return two values: a list of the elements of STREAM, last first, and its length."
  (let ((lst (stream->reversed-list stream))) (values lst (length lst))))

(define (stream->list&length stream)
  "Return two values: a list of the elements of STREAM, and its length."
  (let ((lst (stream->list stream))) (values lst (length lst))))

(define (stream->vector stream)
  "Return a vector of the elements of STREAM."
  (list->vector (stream->list stream)))
