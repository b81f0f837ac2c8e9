;;; R7RS: characters and strings, with Unicode's full case mappings.

(define-module (scheme char)
  #:export (char-foldcase digit-value (full-string-downcase . string-downcase)
            string-foldcase (full-string-upcase . string-upcase))
  #:re-export (char-alphabetic? char-ci<=? char-ci<? char-ci=? char-ci>=? char-ci>?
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

;; Each code point whose upper case is several characters, followed by those.
(define expansions
  '((#xDF #x53 #x53) (#x149 #x2BC #x4E) (#x1F0 #x4A #x30C) (#x390 #x399 #x308 #x301)
    (#x3B0 #x3A5 #x308 #x301) (#x587 #x535 #x552) (#x1E96 #x48 #x331) (#x1E97 #x54 #x308)
    (#x1E98 #x57 #x30A) (#x1E99 #x59 #x30A) (#x1E9A #x41 #x2BE) (#x1F50 #x3A5 #x313)
    (#x1F52 #x3A5 #x313 #x300) (#x1F54 #x3A5 #x313 #x301) (#x1F56 #x3A5 #x313 #x342)
    (#x1F80 #x1F08 #x399) (#x1F81 #x1F09 #x399) (#x1F82 #x1F0A #x399) (#x1F83 #x1F0B #x399)
    (#x1F84 #x1F0C #x399) (#x1F85 #x1F0D #x399) (#x1F86 #x1F0E #x399) (#x1F87 #x1F0F #x399)
    (#x1F88 #x1F08 #x399) (#x1F89 #x1F09 #x399) (#x1F8A #x1F0A #x399) (#x1F8B #x1F0B #x399)
    (#x1F8C #x1F0C #x399) (#x1F8D #x1F0D #x399) (#x1F8E #x1F0E #x399) (#x1F8F #x1F0F #x399)
    (#x1F90 #x1F28 #x399) (#x1F91 #x1F29 #x399) (#x1F92 #x1F2A #x399) (#x1F93 #x1F2B #x399)
    (#x1F94 #x1F2C #x399) (#x1F95 #x1F2D #x399) (#x1F96 #x1F2E #x399) (#x1F97 #x1F2F #x399)
    (#x1F98 #x1F28 #x399) (#x1F99 #x1F29 #x399) (#x1F9A #x1F2A #x399) (#x1F9B #x1F2B #x399)
    (#x1F9C #x1F2C #x399) (#x1F9D #x1F2D #x399) (#x1F9E #x1F2E #x399) (#x1F9F #x1F2F #x399)
    (#x1FA0 #x1F68 #x399) (#x1FA1 #x1F69 #x399) (#x1FA2 #x1F6A #x399) (#x1FA3 #x1F6B #x399)
    (#x1FA4 #x1F6C #x399) (#x1FA5 #x1F6D #x399) (#x1FA6 #x1F6E #x399) (#x1FA7 #x1F6F #x399)
    (#x1FA8 #x1F68 #x399) (#x1FA9 #x1F69 #x399) (#x1FAA #x1F6A #x399) (#x1FAB #x1F6B #x399)
    (#x1FAC #x1F6C #x399) (#x1FAD #x1F6D #x399) (#x1FAE #x1F6E #x399) (#x1FAF #x1F6F #x399)
    (#x1FB2 #x1FBA #x399) (#x1FB3 #x391 #x399) (#x1FB4 #x386 #x399) (#x1FB6 #x391 #x342)
    (#x1FB7 #x391 #x342 #x399) (#x1FBC #x391 #x399) (#x1FC2 #x1FCA #x399)
    (#x1FC3 #x397 #x399) (#x1FC4 #x389 #x399) (#x1FC6 #x397 #x342)
    (#x1FC7 #x397 #x342 #x399) (#x1FCC #x397 #x399) (#x1FD2 #x399 #x308 #x300)
    (#x1FD3 #x399 #x308 #x301) (#x1FD6 #x399 #x342) (#x1FD7 #x399 #x308 #x342)
    (#x1FE2 #x3A5 #x308 #x300) (#x1FE3 #x3A5 #x308 #x301) (#x1FE4 #x3A1 #x313)
    (#x1FE6 #x3A5 #x342) (#x1FE7 #x3A5 #x308 #x342) (#x1FF2 #x1FFA #x399)
    (#x1FF3 #x3A9 #x399) (#x1FF4 #x38F #x399) (#x1FF6 #x3A9 #x342)
    (#x1FF7 #x3A9 #x342 #x399) (#x1FFC #x3A9 #x399) (#xFB00 #x46 #x46) (#xFB01 #x46 #x49)
    (#xFB02 #x46 #x4C) (#xFB03 #x46 #x46 #x49) (#xFB04 #x46 #x46 #x4C) (#xFB05 #x53 #x54)
    (#xFB06 #x53 #x54) (#xFB13 #x544 #x546) (#xFB14 #x544 #x535) (#xFB15 #x544 #x53B)
    (#xFB16 #x54E #x546) (#xFB17 #x544 #x53D)))

(define (ascii? text) (string-every char-set:ascii text))

(define (upcase-char char)
  (let ((entry (and (char>? char #\delete) (assv (char->integer char) expansions))))
    (if entry (map integer->char (cdr entry)) (list (char-upcase char)))))

(define (downcase-char char)
  (if (= (char->integer char) #x130)
      (list #\i (integer->char #x307))
      (list (char-downcase char))))

(define (map-chars expand text)
  (list->string (string-fold-right (lambda (char rest) (append (expand char) rest)) '() text)))

(define (full-string-upcase text)
  "Return TEXT in upper case, which may make it longer."
  (if (ascii? text) (string-upcase text) (map-chars upcase-char text)))

;; Whether the nearest letter from INDEX in the direction STEP has case.
(define (cased-neighbour? text index step)
  (let ((index (+ index step)))
    (and (< -1 index (string-length text))
         (let ((char (string-ref text index)))
           (case (char-general-category char)
             ((Lu Ll Lt) #t)
             ((Mn Me Cf Lm Sk) (cased-neighbour? text index step))
             (else (and (memv (char->integer char) '(#x27 #x2E #x3A #xB7 #x2018 #x2019))
                        (cased-neighbour? text index step))))))))

(define (full-string-downcase text)
  "Return TEXT in lower case, with the final form of sigma at the end of a word."
  (if (ascii? text)
      (string-downcase text)
      (map-chars downcase-char
                 (string-tabulate (lambda (i)
                                    (if (and (= (char->integer (string-ref text i)) #x3A3)
                                             (cased-neighbour? text i -1)
                                             (not (cased-neighbour? text i 1)))
                                        (integer->char #x3C2)
                                        (string-ref text i)))
                                  (string-length text)))))

(define (string-foldcase text)
  "Return the form of TEXT that is used to compare without regard to case."
  (if (ascii? text)
      (string-downcase text)
      (map-chars (lambda (char)
                   (if (= (char->integer char) #x131)
                       (list char)
                       (map char-foldcase (upcase-char char))))
                 (map-chars downcase-char text))))
