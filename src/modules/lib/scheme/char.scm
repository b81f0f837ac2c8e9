;;; R7RS: characters and strings, with Unicode's full case mappings.

(define-module (scheme char)
  #:use-module ((libscheme core) #:select (full-string-downcase full-string-upcase))
  #:export (char-foldcase digit-value string-foldcase)
  #:re-export ((full-string-downcase . string-downcase) (full-string-upcase . string-upcase)
               char-alphabetic? char-ci<=? char-ci<? char-ci=? char-ci>=? char-ci>?
               char-downcase char-lower-case? char-numeric? char-upcase char-upper-case?
               char-whitespace? string-ci<=? string-ci<? string-ci=? string-ci>=?
               string-ci>?))

(define (char-foldcase char)
  "Return the form of CHAR that is used to compare without regard to case."
  ;; The Turkish dotted and dotless i fold only to themselves.
  (if (<= #x130 (char->integer char) #x131) char (char-downcase (char-upcase char))))

(define (digit-value char)
  "Return the value of CHAR as a decimal digit of any script, or #f."
  (define (digit? code) (eq? (char-general-category (integer->char code)) 'Nd))
  ;; Unicode keeps digits in runs from zero to nine, some of which adjoin.
  (let ((code (char->integer char)))
    (and (digit? code)
         (let loop ((first code))
           (if (digit? (- first 1)) (loop (- first 1)) (modulo (- code first) 10))))))

(define (string-foldcase text)
  "Return the form of TEXT that is used to compare without regard to case."
  (define (fold char)
    (if (eqv? char #\x131) "\u0131" (string-map char-foldcase (full-string-upcase (string char)))))
  (if (string-every char-set:ascii text)
      (string-downcase text)
      (string-concatenate (map fold (string->list (full-string-downcase text))))))
