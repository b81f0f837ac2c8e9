;;; Integers as English words and Roman numerals, for the ~r directive.

(define-module (ice-9 format words)
  #:use-module (ice-9 format parser)
  #:export (integer->words integer->roman))

(define units
  #("zero" "one" "two" "three" "four" "five" "six" "seven" "eight" "nine" "ten"
    "eleven" "twelve" "thirteen" "fourteen" "fifteen" "sixteen" "seventeen"
    "eighteen" "nineteen"))

(define tens
  #(#f #f "twenty" "thirty" "forty" "fifty" "sixty" "seventy" "eighty" "ninety"))

(define thousands
  #("" " thousand" " million" " billion" " trillion" " quadrillion" " quintillion"
    " sextillion" " septillion" " octillion" " nonillion" " decillion" " undecillion"
    " duodecillion" " tredecillion" " quattuordecillion" " quindecillion"
    " sexdecillion" " septendecillion" " octodecillion" " novemdecillion"
    " vigintillion"))

(define (below-thousand n)
  (define (with-rest head separator rest)
    (if (zero? rest) head (string-append head separator (below-thousand rest))))
  (cond ((< n 20) (vector-ref units n))
        ((< n 100) (with-rest (vector-ref tens (quotient n 10)) "-" (remainder n 10)))
        (else (with-rest (string-append (vector-ref units (quotient n 100)) " hundred")
                         " " (remainder n 100)))))

(define (magnitude-name power)
  (if (< power (vector-length thousands))
      (vector-ref thousands power)
      (string-append " times ten to the " (integer->words (* 3 power) #t) " power")))

(define (cardinal n)
  (cond ((< n 0) (string-append "minus " (cardinal (- n))))
        ((< n 1000) (below-thousand n))
        (else
         (let loop ((n n) (power 0) (groups '()))
           (if (zero? n)
               (string-join groups ", ")
               (let ((group (remainder n 1000)))
                 (loop (quotient n 1000) (+ power 1)
                       (if (zero? group)
                           groups
                           (cons (string-append (below-thousand group) (magnitude-name power))
                                 groups)))))))))

(define ordinal-endings
  '(("one" . "first") ("two" . "second") ("three" . "third") ("five" . "fifth")
    ("eight" . "eighth") ("nine" . "ninth") ("twelve" . "twelfth") ("y" . "ieth")
    ("" . "th")))

(define (make-ordinal words)
  (let loop ((endings ordinal-endings))
    (if (string-suffix? (caar endings) words)
        (string-append (string-drop-right words (string-length (caar endings))) (cdar endings))
        (loop (cdr endings)))))

(define (integer->words n ordinal?)
  "Spell N in English, as an ordinal if ORDINAL? is true."
  (let ((last-two (remainder n 100)))
    (cond ((not ordinal?) (cardinal n))
          ((or (= last-two 0) (= last-two n)) (make-ordinal (cardinal n)))
          (else (string-append (cardinal (- n last-two)) " "
                               (make-ordinal (cardinal (abs last-two))))))))

(define numerals
  '((1000 . "M") (900 . "CM") (500 . "D") (400 . "CD") (100 . "C") (90 . "XC")
    (50 . "L") (40 . "XL") (10 . "X") (9 . "IX") (5 . "V") (4 . "IV") (1 . "I")))

(define (integer->roman n additive?)
  "Write N in Roman numerals, without subtractive pairs such as IV if ADDITIVE? is true."
  (unless (> n 0) (format-error "only a positive integer has a Roman numeral, not ~S" n))
  (let loop ((n n) (numerals numerals) (parts '()))
    (cond ((zero? n) (string-concatenate-reverse parts))
          ((or (< n (caar numerals)) (and additive? (= (string-length (cdar numerals)) 2)))
           (loop n (cdr numerals) parts))
          (else (loop (- n (caar numerals)) numerals (cons (cdar numerals) parts))))))
