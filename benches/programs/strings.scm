;;; Building, scanning and interning strings, and counting them in tables.

(define (word number)
  (string-append (string (integer->char (+ 97 (modulo number 26))))
                 (number->string (modulo (* number 31) 1009))))

(define text (string-join (map word (iota 20000)) " "))

(define (count-words text)
  (let ((counts (make-hash-table)))
    (for-each (lambda (word) (hash-set! counts word (+ 1 (hash-ref counts word 0))))
              (string-split text #\space))
    (hash-count (lambda (word count) (> count 1)) counts)))

(define (count-digits text)
  (do ((i 0 (+ i 1))
       (digits 0 (if (char<=? #\0 (string-ref text i) #\9) (+ digits 1) digits)))
      ((= i (string-length text)) digits)))

(define (shout text)
  (call-with-output-string
    (lambda (port)
      (for-each (lambda (word) (display (string->symbol (string-upcase (string-copy word))) port))
                (string-split text #\space)))))

(define (repeat times thunk)
  (if (= times 1) (thunk) (begin (thunk) (repeat (- times 1) thunk))))

(write (list (repeat 20 (lambda () (string-length (string-join (map word (iota 20000))))))
             (repeat 20 (lambda () (count-words text)))
             (repeat 50 (lambda () (count-digits text)))
             (repeat 10 (lambda () (string-length (shout text))))))
