;;; Splitting and trimming strings.  The splitters pass the parts to a procedure.

(define-module (ice-9 string-fun)
  #:export (split-after-char split-before-char split-discarding-char
            split-after-char-last split-before-char-last split-discarding-char-last
            split-after-predicate split-before-predicate split-discarding-predicate
            separate-fields-after-char separate-fields-before-char
            separate-fields-discarding-char string-prefix-predicate string-prefix=?
            sans-surrounding-whitespace sans-leading-whitespace sans-trailing-whitespace
            sans-final-newline has-trailing-newline? string-replace-substring))

;; The first part ends at INDEX + END and the second starts at INDEX + START.
(define (split text index end start receiver)
  (if index
      (receiver (substring text 0 (+ index end)) (substring text (+ index start)))
      (receiver text "")))

(define (split-after-char char text receiver)
  "Call RECEIVER on the two parts of TEXT, cut just after the first CHAR."
  (split text (string-index text char) 1 1 receiver))

(define (split-after-char-last char text receiver)
  "Call RECEIVER on the two parts of TEXT, cut just after the last CHAR."
  (let ((index (string-rindex text char)))
    (if index (split text index 1 1 receiver) (receiver "" text))))

(define (split-after-predicate pred text receiver)
  "Call RECEIVER on the two parts of TEXT, cut just after the first match for PRED."
  (split text (string-index text pred) 1 1 receiver))

(define (split-before-char char text receiver)
  "Call RECEIVER on the two parts of TEXT, cut just before the first CHAR."
  (split text (string-index text char) 0 0 receiver))

(define (split-before-char-last char text receiver)
  "Call RECEIVER on the two parts of TEXT, cut just before the last CHAR."
  (let ((index (string-rindex text char)))
    (if index (split text index 0 0 receiver) (receiver "" text))))

(define (split-before-predicate pred text receiver)
  "Call RECEIVER on the two parts of TEXT, cut just before the first match for PRED."
  (split text (string-index text pred) 0 0 receiver))

(define (split-discarding-char char text receiver)
  "Call RECEIVER on the two parts of TEXT, cut on either side of the first CHAR."
  (split text (string-index text char) 0 1 receiver))

(define (split-discarding-char-last char text receiver)
  "Call RECEIVER on the two parts of TEXT, cut on either side of the last CHAR."
  (split text (string-rindex text char) 0 1 receiver))

(define (split-discarding-predicate pred text receiver)
  "Call RECEIVER on the two parts of TEXT, cut on either side of the first match for PRED."
  (split text (string-index text pred) 0 1 receiver))

(define (separate-fields-discarding-char char text receiver)
  "Call RECEIVER on the fields of TEXT that CHAR separates."
  (apply receiver (string-split text char)))

(define (separate-fields-after-char char text receiver)
  "Call RECEIVER on the fields of TEXT, cut just after each CHAR."
  (let ((fields (reverse! (string-split text char))))
    (apply receiver
           (reverse! (map (lambda (field) (string-append field (string char))) (cdr fields))
                     (list (car fields))))))

(define (separate-fields-before-char char text receiver)
  "Call RECEIVER on the fields of TEXT, cut just before each CHAR."
  (let ((fields (string-split text char)))
    (apply receiver (car fields)
           (map (lambda (field) (string-append (string char) field)) (cdr fields)))))

(define (string-prefix-predicate same?)
  "Return a procedure of a prefix and a string that tests, by SAME?, whether it so begins."
  (lambda (prefix text)
    (and (<= (string-length prefix) (string-length text))
         (same? prefix (substring text 0 (string-length prefix))))))

(define (string-prefix=? prefix text)
  "Return true if TEXT begins with PREFIX."
  (string-prefix? prefix text))

(define (sans-surrounding-whitespace text)
  "Return TEXT without whitespace at either end."
  (string-trim-both text))

(define (sans-leading-whitespace text)
  "Return TEXT without whitespace at its start."
  (string-trim text))

(define (sans-trailing-whitespace text)
  "Return TEXT without whitespace at its end."
  (string-trim-right text))

(define (has-trailing-newline? text)
  "Return true if TEXT ends in a newline."
  (string-suffix? "\n" text))

(define (sans-final-newline text)
  "Return TEXT without its last character if that is a newline."
  (if (has-trailing-newline? text) (string-drop-right text 1) text))

(define (string-replace-substring text old new)
  "Return TEXT with NEW in place of each occurrence of the non-empty string OLD."
  (when (string-null? old) (error "string-replace-substring: the string to replace is empty"))
  (let loop ((start 0) (parts '()))
    (let ((index (string-contains text old start)))
      (if index
          (loop (+ index (string-length old)) (cons* new (substring text start index) parts))
          (string-concatenate-reverse parts (substring text start))))))
