;;; The procedures on strings that call procedures.

(internal
 ;; Check the arguments, and run BODY with START and END rebound to indices.
 (define-syntax %with-string-range
   (syntax-rules ()
     ((_ (who proc position string start end) body ...)
      (let* ((range (%string-range who position string start end))
             (start (car range))
             (end (cdr range)))
        (%check-procedure who 1 proc)
        body ...))))

 (define (%char-test->predicate test)
   (cond ((char? test) (lambda (c) (eq? c test)))
         ((char-set? test) (lambda (c) (char-set-contains? test c)))
         (else test))))

;; C: scm_string_any
(define* (string-any test string #:optional start end)
  "Return the first true result of TEST, a character, set or predicate, on the characters of
STRING from START up to END, or #f.  The last call is a tail call."
  (let ((pred (%char-test->predicate test)))
    (%with-string-range ("string-any" pred 2 string start end)
      (and (< start end)
           (let loop ((index start))
             (if (eq? (+ index 1) end)
                 (pred (string-ref string index))
                 (or (pred (string-ref string index)) (loop (+ index 1)))))))))

;; C: scm_string_every
(define* (string-every test string #:optional start end)
  "Apply TEST, a character, set or predicate, to the characters of STRING from START up to END
until it is false, and return its last result or #t.  The last call is a tail call."
  (let ((pred (%char-test->predicate test)))
    (%with-string-range ("string-every" pred 2 string start end)
      (or (eq? start end)
          (let loop ((index start))
            (if (eq? (+ index 1) end)
                (pred (string-ref string index))
                (and (pred (string-ref string index)) (loop (+ index 1)))))))))

(define string-any-c-code string-any)
(define string-every-c-code string-every)

;; C: scm_string_tabulate
(define (string-tabulate proc length)
  "Return a new string of LENGTH characters, each the result of PROC on its index."
  (%check-procedure "string-tabulate" 1 proc)
  (let ((result (make-string length)))
    (do ((index 0 (+ index 1))) ((eq? index length) result)
      (string-set! result index (%checked-char "string-tabulate" proc (proc index))))))

;; C: scm_string_map
(define* (string-map proc string #:optional start end)
  "Return a new string of the results of PROC on the characters of STRING from START up to END."
  (%with-string-range ("string-map" proc 2 string start end)
    (let ((result (make-string (- end start))))
      (do ((index start (+ index 1))) ((eq? index end) result)
        (string-set! result (- index start)
                     (%checked-char "string-map" proc (proc (string-ref string index))))))))

;; C: scm_string_map_x
(define* (string-map! proc string #:optional start end)
  "Replace each character of STRING from START up to END with the result of PROC on it."
  (%with-string-range ("string-map!" proc 2 string start end)
    (do ((index start (+ index 1))) ((eq? index end))
      (string-set! string index
                   (%checked-char "string-map!" proc (proc (string-ref string index)))))))

;; C: scm_string_for_each
(define* (string-for-each proc string #:optional start end)
  "Call PROC on the characters of STRING from START up to END, in order."
  (%with-string-range ("string-for-each" proc 2 string start end)
    (do ((index start (+ index 1))) ((eq? index end))
      (proc (string-ref string index)))))

;; C: scm_string_for_each_index
(define* (string-for-each-index proc string #:optional start end)
  "Call PROC on the indices of STRING from START up to END, in order."
  (%with-string-range ("string-for-each-index" proc 2 string start end)
    (do ((index start (+ index 1))) ((eq? index end))
      (proc index))))

;; C: scm_string_fold
(define* (string-fold kons knil string #:optional start end)
  "Call (KONS CHAR RESULT) on the characters of STRING from START up to END, where RESULT is first
KNIL and then what the last call returned.  Return the last result."
  (%with-string-range ("string-fold" kons 3 string start end)
    (do ((index start (+ index 1))
         (result knil (kons (string-ref string index) result)))
        ((eq? index end) result))))

;; C: scm_string_fold_right
(define* (string-fold-right kons knil string #:optional start end)
  "Like `string-fold', but take the characters from the right."
  (%with-string-range ("string-fold-right" kons 3 string start end)
    (do ((index end (- index 1))
         (result knil (kons (string-ref string (- index 1)) result)))
        ((eq? index start) result))))

;; C: scm_string_unfold
(define* (string-unfold stop? mapper successor seed #:optional (base "") make-final)
  "Return BASE, then MAPPER of each seed, then the string that MAKE-FINAL gives for the last.  The
seeds begin with SEED and follow by SUCCESSOR, and the last is the first to satisfy STOP?."
  (%unfold-chars "string-unfold" stop? mapper successor seed
                 (lambda (chars seed)
                   (string-append base (reverse-list->string chars)
                                  (if make-final (make-final seed) "")))))

;; C: scm_string_unfold_right
(define* (string-unfold-right stop? mapper successor seed #:optional (base "") make-final)
  "Like `string-unfold', but build the string from right to left."
  (%unfold-chars "string-unfold-right" stop? mapper successor seed
                 (lambda (chars seed)
                   (string-append (if make-final (make-final seed) "") (list->string chars) base))))
