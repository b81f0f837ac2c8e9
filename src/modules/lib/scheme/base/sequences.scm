;;; The vector, string and bytevector procedures that R7RS adds or changes.
;;; Those whose names are already taken have the prefix r7rs-.

(define-module (scheme base sequences)
  #:use-module (libscheme arguments)
  #:use-module ((rnrs bytevectors)
                #:select (make-bytevector bytevector-length bytevector-copy!
                          u8-list->bytevector string->utf8 utf8->string))
  #:export (vector-map vector-for-each r7rs-string-map r7rs-string-for-each
            bytevector bytevector-append r7rs-bytevector-copy r7rs-bytevector-copy!
            r7rs-string->utf8 r7rs-utf8->string))

(define (check-range who start end size)
  (check-count who start)
  (check-count who end)
  (cond ((> end size) (out-of-range who end))
        ((> start end) (out-of-range who start))))

;; Call PROC across SEQUENCES at each index of the shortest.  With COLLECT?,
;; return the results as a list, which stays right if PROC returns twice.
(define (traverse proc sequences size-of ref collect?)
  (let ((size (apply min (map size-of sequences))))
    (define (call i) (apply proc (map (lambda (sequence) (ref sequence i)) sequences)))
    (let loop ((i 0) (results '()))
      (cond ((= i size) (if collect? (reverse results) (if #f #f)))
            (collect? (loop (+ i 1) (cons (call i) results)))
            (else (call i) (loop (+ i 1) results))))))

;;; Vectors

(define (vector-map proc v . others)
  "Return a vector of the results of PROC on the elements of the vectors."
  (list->vector (if (null? others)
                    (map proc (vector->list v))
                    (traverse proc (cons v others) vector-length vector-ref #t))))

(define (vector-for-each proc v . others)
  "Call PROC on the elements of the vectors in order, up to the end of the shortest."
  (if (null? others)
      (do ((i 0 (+ i 1))) ((= i (vector-length v))) (proc (vector-ref v i)))
      (traverse proc (cons v others) vector-length vector-ref #f)))

;;; Strings

(define (r7rs-string-map proc text . others)
  "Return a string of the results of PROC on the characters of the strings."
  (list->string (if (null? others)
                    (map proc (string->list text))
                    (traverse proc (cons text others) string-length string-ref #t))))

(define (r7rs-string-for-each proc text . others)
  "Call PROC on the characters of the strings in order, up to the end of the shortest."
  (if (and (pair? others) (string? (car others)))
      (traverse proc (cons text others) string-length string-ref #f)
      ;; Guile programs may pass the start and end of SRFI 13.
      (apply string-for-each proc text others)))

;;; Bytevectors

(define (bytevector . bytes)
  "Return a bytevector of BYTES."
  (u8-list->bytevector bytes))

(define (bytevector-append . parts)
  "Return a new bytevector of the bytes of each of PARTS."
  (let ((result (make-bytevector (apply + (map bytevector-length parts)))))
    (let loop ((parts parts) (at 0))
      (if (null? parts)
          result
          (let ((size (bytevector-length (car parts))))
            (bytevector-copy! (car parts) 0 result at size)
            (loop (cdr parts) (+ at size)))))))

(define* (r7rs-bytevector-copy bytes #:optional (start 0) (end (bytevector-length bytes)))
  "Return a new bytevector of the part of BYTES from START to END."
  (check-range 'bytevector-copy start end (bytevector-length bytes))
  (let ((result (make-bytevector (- end start))))
    (bytevector-copy! bytes start result 0 (- end start))
    result))

(define* (r7rs-bytevector-copy! target at source
                                #:optional (start 0) (end (bytevector-length source)))
  "Copy the part of SOURCE from START to END into TARGET at AT."
  (check-range 'bytevector-copy! start end (bytevector-length source))
  (check-count 'bytevector-copy! at)
  (bytevector-copy! source start target at (- end start)))

(define* (r7rs-string->utf8 text #:optional (start 0) (end (string-length text)))
  "Return the UTF-8 encoding of TEXT from START to END."
  (string->utf8 (substring/shared text start end)))

(define* (r7rs-utf8->string bytes #:optional start (end (bytevector-length bytes)))
  "Decode the part of BYTES from START to END as UTF-8."
  (utf8->string (if start (r7rs-bytevector-copy bytes start end) bytes)))
