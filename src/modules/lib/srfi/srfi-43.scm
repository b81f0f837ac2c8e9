;;; SRFI 43: the vector library.

(define-module (srfi srfi-43)
  #:export (vector-unfold vector-unfold-right vector-reverse-copy
            vector-append vector-concatenate vector-empty? vector=
            vector-fold vector-fold-right vector-map vector-map! vector-for-each
            vector-count vector-index vector-index-right vector-skip vector-skip-right
            vector-binary-search vector-any vector-every
            vector-swap! vector-reverse! vector-reverse-copy!
            reverse-vector->list reverse-list->vector)
  #:replace (vector-copy vector->list list->vector)
  #:re-export (make-vector vector vector? vector-ref vector-set! vector-length
               vector-fill! vector-copy!))

(cond-expand-provide (current-module) '(srfi-43))

(define (complain who problem value)
  (error (string-append (symbol->string who) ": " problem) value))

(define (size-of who v)
  (if (vector? v) (vector-length v) (complain who "expected vector, got" v)))

(define (check-index who what index low high)
  (unless (and (exact-integer? index) (<= low index high))
    (complain who (string-append "invalid " what) index)))

(define (check-range who start end size)
  (check-index who "start index" start 0 size)
  (check-index who "end index" end start size))

;; The length of the shortest vector, once all the arguments are checked.
(define (common-size who proc v others)
  (unless (procedure? proc) (complain who "expected procedure, got" proc))
  (let loop ((size (size-of who v)) (others others))
    (if (null? others) size (loop (min size (size-of who (car others))) (cdr others)))))

(define (column vectors i) (map (lambda (v) (vector-ref v i)) vectors))

;; (call-at i v others proc argument ...) adds element I of each vector to the call.
(define-syntax-rule (call-at i v others proc argument ...)
  (if (null? others)
      (proc argument ... (vector-ref v i))
      (apply proc argument ... (vector-ref v i) (column others i))))

;;; Constructors

(define (unfold-into who proc size seeds from step)
  (check-index who "length" size 0 most-positive-fixnum)
  (let ((result (make-vector size)))
    (let loop ((i from) (seeds seeds))
      (cond ((not (< -1 i size)) result)
            ((null? seeds) (vector-set! result i (proc i)) (loop (+ i step) seeds))
            (else (call-with-values (lambda () (apply proc i seeds))
                    (lambda (x . seeds)
                      (vector-set! result i x)
                      (loop (+ i step) seeds))))))))

(define (vector-unfold proc size . seeds)
  "Make a vector of SIZE, first to last; (PROC index seed ...) gives an element and new seeds."
  (unfold-into 'vector-unfold proc size seeds 0 1))

(define (vector-unfold-right proc size . seeds)
  "Like vector-unfold, but from the last element to the first."
  (unfold-into 'vector-unfold-right proc size seeds (- size 1) -1))

(define* (vector-copy v #:optional (start 0) (end (size-of 'vector-copy v))
                      (fill *unspecified*))
  "Return a new vector of the elements of V from START to END, with FILL past the end of V."
  (let ((size (size-of 'vector-copy v)))
    (if (<= end size)
        ((@ (guile) vector-copy) v start end)
        (let ((result (make-vector (- end start) fill)))
          (vector-copy! result 0 v start size)
          result))))

(define* (vector-reverse-copy v #:optional (start 0) (end (size-of 'vector-reverse-copy v)))
  "Return a new vector of the elements of V from START to END, in reverse."
  (check-range 'vector-reverse-copy start end (size-of 'vector-reverse-copy v))
  (let ((result (vector-copy v start end)))
    (vector-reverse! result)
    result))

(define (vector-concatenate vectors)
  "Return a new vector of the elements of each vector in the list VECTORS."
  (let ((result (make-vector (apply + (map (lambda (v) (size-of 'vector-concatenate v))
                                           vectors)))))
    (let loop ((vectors vectors) (at 0))
      (if (null? vectors)
          result
          (begin (vector-copy! result at (car vectors))
                 (loop (cdr vectors) (+ at (vector-length (car vectors)))))))))

(define (vector-append . vectors)
  "Return a new vector of the elements of each of VECTORS."
  (vector-concatenate vectors))

;;; Predicates

(define (vector-empty? v)
  "Return true if V has no elements."
  (zero? (size-of 'vector-empty? v)))

(define (vector= same? . vectors)
  "Return true if each of VECTORS has the same elements as the next, by SAME?."
  (common-size 'vector= same? #() vectors)
  (let loop ((vectors vectors))
    (or (null? vectors)
        (null? (cdr vectors))
        (let ((a (car vectors)) (b (cadr vectors)))
          (and (= (vector-length a) (vector-length b))
               (vector-every same? a b)
               (loop (cdr vectors)))))))

;;; Iteration

(define (vector-fold kons knil v . others)
  "Combine the elements from left to right by (KONS index result element ...)."
  (let ((size (common-size 'vector-fold kons v others)))
    (let loop ((i 0) (result knil))
      (if (< i size) (loop (+ i 1) (call-at i v others kons i result)) result))))

(define (vector-fold-right kons knil v . others)
  "Combine the elements from right to left by (KONS index result element ...)."
  (let loop ((i (- (common-size 'vector-fold-right kons v others) 1)) (result knil))
    (if (< i 0) result (loop (- i 1) (call-at i v others kons i result)))))

(define (map-into! target size proc v others)
  (do ((i 0 (+ i 1))) ((= i size))
    (vector-set! target i (call-at i v others proc i))))

(define (vector-map proc v . others)
  "Return a new vector of (PROC index element ...) for each index."
  (let* ((size (common-size 'vector-map proc v others))
         (result (make-vector size)))
    (map-into! result size proc v others)
    result))

(define (vector-map! proc v . others)
  "Replace each element of V by (PROC index element ...)."
  (map-into! v (common-size 'vector-map! proc v others) proc v others))

(define (vector-for-each proc v . others)
  "Call (PROC index element ...) for each index in order."
  (let ((size (common-size 'vector-for-each proc v others)))
    (do ((i 0 (+ i 1))) ((= i size))
      (call-at i v others proc i))))

(define (vector-count pred v . others)
  "Return the number of indices for which (PRED index element ...) is true."
  (let ((size (common-size 'vector-count pred v others)))
    (let loop ((i 0) (count 0))
      (if (< i size)
          (loop (+ i 1) (if (call-at i v others pred i) (+ count 1) count))
          count))))

;;; Searching

(define (scan who pred v others step wanted)
  (let ((size (common-size who pred v others)))
    (let loop ((i (if (> step 0) 0 (- size 1))))
      (cond ((not (< -1 i size)) #f)
            ((if (call-at i v others pred) wanted (not wanted)) i)
            (else (loop (+ i step)))))))

(define (vector-index pred v . others)
  "Return the first index whose elements satisfy PRED, or #f."
  (scan 'vector-index pred v others 1 #t))

(define (vector-index-right pred v . others)
  "Return the last index whose elements satisfy PRED, or #f."
  (scan 'vector-index-right pred v others -1 #t))

(define (vector-skip pred v . others)
  "Return the first index whose elements do not satisfy PRED, or #f."
  (scan 'vector-skip pred v others 1 #f))

(define (vector-skip-right pred v . others)
  "Return the last index whose elements do not satisfy PRED, or #f."
  (scan 'vector-skip-right pred v others -1 #f))

(define* (vector-binary-search v value compare
                               #:optional (start 0) (end (size-of 'vector-binary-search v)))
  "Return an index of VALUE in the sorted vector V, or #f.
(COMPARE element VALUE) is negative, zero or positive as the element is less, equal or more."
  (check-range 'vector-binary-search start end (size-of 'vector-binary-search v))
  (let loop ((low start) (high end))
    (and (< low high)
         (let* ((middle (quotient (+ low high) 2))
                (order (compare (vector-ref v middle) value)))
           (cond ((zero? order) middle)
                 ((positive? order) (loop low middle))
                 (else (loop (+ middle 1) high)))))))

(define (vector-any pred v . others)
  "Return the first true result of PRED on the elements, or #f."
  (let ((last (- (common-size 'vector-any pred v others) 1)))
    (let loop ((i 0))
      (cond ((< i last) (or (call-at i v others pred) (loop (+ i 1))))
            ((= i last) (call-at i v others pred))
            (else #f)))))

(define (vector-every pred v . others)
  "Return #f if PRED fails on some elements, else its last result or #t."
  (let ((last (- (common-size 'vector-every pred v others) 1)))
    (let loop ((i 0))
      (cond ((< i last) (and (call-at i v others pred) (loop (+ i 1))))
            ((= i last) (call-at i v others pred))
            (else #t)))))

;;; Mutators

(define (swap! v i j)
  (let ((x (vector-ref v i)))
    (vector-set! v i (vector-ref v j))
    (vector-set! v j x)))

(define (vector-swap! v i j)
  "Exchange elements I and J of V."
  (let ((last (- (size-of 'vector-swap! v) 1)))
    (check-index 'vector-swap! "index" i 0 last)
    (check-index 'vector-swap! "index" j 0 last)
    (swap! v i j)))

(define* (vector-reverse! v #:optional (start 0) (end (size-of 'vector-reverse! v)))
  "Reverse the elements of V from START to END in place."
  (check-range 'vector-reverse! start end (size-of 'vector-reverse! v))
  (do ((i start (+ i 1)) (j (- end 1) (- j 1))) ((>= i j))
    (swap! v i j)))

(define* (vector-reverse-copy! target at source
                               #:optional (start 0)
                               (end (size-of 'vector-reverse-copy! source)))
  "Copy the elements of SOURCE from START to END into TARGET at AT, in reverse."
  (check-range 'vector-reverse-copy! start end (size-of 'vector-reverse-copy! source))
  (check-index 'vector-reverse-copy! "target index" at
               0 (- (size-of 'vector-reverse-copy! target) (- end start)))
  (vector-copy! target at source start end)
  (vector-reverse! target at (+ at (- end start))))

;;; Conversion

(define* (vector->list v #:optional (start 0) (end (size-of 'vector->list v)))
  "Return a list of the elements of V from START to END."
  (check-range 'vector->list start end (size-of 'vector->list v))
  (do ((i (- end 1) (- i 1)) (result '() (cons (vector-ref v i) result)))
      ((< i start) result)))

(define* (reverse-vector->list v #:optional (start 0) (end (size-of 'reverse-vector->list v)))
  "Return a list of the elements of V from START to END, in reverse."
  (reverse! (vector->list v start end)))

(define* (list->vector lst #:optional (start 0) (end (length lst)))
  "Return a vector of the elements of LST from START to END."
  (let ((whole ((@ (guile) list->vector) lst)))
    (check-range 'list->vector start end (vector-length whole))
    (if (= (- end start) (vector-length whole)) whole (vector-copy whole start end))))

(define* (reverse-list->vector lst #:optional (start 0) (end (length lst)))
  "Return a vector of the elements of LST from START to END, in reverse."
  (let ((result (list->vector lst start end)))
    (vector-reverse! result)
    result))
