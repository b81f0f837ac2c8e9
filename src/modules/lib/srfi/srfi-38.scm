;;; SRFI 38: writing and reading data with shared structure.

(define-module (srfi srfi-38)
  #:use-module ((rnrs bytevectors) #:select (bytevector? bytevector-length))
  #:export (write-with-shared-structure read-with-shared-structure))

(cond-expand-provide (current-module) '(srfi-38))

(define (has-identity? x)
  (or (pair? x)
      (and (vector? x) (> (vector-length x) 0))
      (and (string? x) (not (string-null? x)))
      (and (bytevector? x) (> (bytevector-length x) 0))
      (struct? x) (port? x) (hash-table? x)))

;; A table that maps each object within ROOT to `once' or `shared'.
(define (survey root)
  (let ((seen (make-hash-table)))
    (let visit ((x root))
      (cond ((not (has-identity? x)))
            ((hashq-ref seen x) (hashq-set! seen x 'shared))
            (else
             (hashq-set! seen x 'once)
             (cond ((pair? x) (visit (car x)) (visit (cdr x)))
                   ((vector? x) (for-each visit (vector->list x)))))))
    seen))

(define* (write-with-shared-structure object #:optional (port (current-output-port)) ignored)
  "Write OBJECT to PORT, with a #N= label on each part that occurs more than once."
  (define seen (survey object))
  (define labels 0)
  (define (put-elements pair)
    (put (car pair))
    (let ((rest (cdr pair)))
      (cond ((null? rest))
            ((and (pair? rest) (memq (hashq-ref seen rest) '(once #f)))
             (display " " port)
             (put-elements rest))
            (else (display " . " port) (put rest)))))
  (define (put x)
    (let ((mark (hashq-ref seen x)))
      (when (eq? mark 'shared)
        (set! labels (+ labels 1))
        (hashq-set! seen x labels)
        (simple-format port "#~A=" labels))
      (cond ((number? mark) (simple-format port "#~A#" mark))
            ((pair? x) (display "(" port) (put-elements x) (display ")" port))
            ((and mark (vector? x))
             (display "#(" port) (put-elements (vector->list x)) (display ")" port))
            (else (write x port)))))
  (put object)
  (if #f #f))

(define* (read-with-shared-structure #:optional (port (current-input-port)))
  "Read a datum from PORT, understanding the labels #N= and #N#, as `read' does too."
  (read port))
