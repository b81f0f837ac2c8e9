;;; The floating-point directives ~f ~e ~g ~$ ~i and ~h.
;;;
;;; A number is taken at its shortest decimal spelling and handled as an exact
;;; rational from there, so 2.675 rounds up to 2.68 as it does on paper.

(define-module (ice-9 format reals)
  #:use-module (ice-9 format parser)
  #:export (real->text))

(define (decimal-magnitude argument)
  (abs (string->number
        (string-append "#e" (if (string? argument)
                                argument
                                (number->string (exact->inexact argument)))))))

;; The fewest decimals that show the terminating decimal X in full.
(define (decimals-needed x)
  (let loop ((rest (denominator x)) (count 0))
    (if (= rest 1) count (loop (quotient rest (gcd rest 10)) (+ count 1)))))

;; The N for which 10^(N-1) <= X < 10^N, or 0 for zero.
(define (decimal-order x)
  (if (zero? x)
      0
      (let ((decimals (decimals-needed x)))
        (- (string-length (number->string (* x (expt 10 decimals)))) decimals))))

(define (pad-left text width fill)
  (if (and width (< (string-length text) width)) (string-pad text width fill) text))

;; X rounded half up to DECIMALS, with at least WHOLE digits before the point.
(define (point-digits x decimals whole)
  (let* ((scaled (floor (+ (* x (expt 10 decimals)) 1/2)))
         (digits (pad-left (if (zero? scaled) "" (number->string scaled))
                           (+ decimals whole) #\0)))
    (string-append (string-drop-right digits decimals) "." (string-take-right digits decimals))))

(define (fit text width overflow fill)
  (if (and width overflow (> (string-length text) width))
      (make-string width overflow)
      (pad-left text width fill)))

;; X with as many of its decimals as WIDTH leaves room for beside SIGN and SUFFIX.
(define (free-digits sign x suffix width)
  (let* ((wanted (max 1 (decimals-needed x)))
         (room (and width (- width (string-length sign) (max 1 (decimal-order x)) 1
                             (string-length suffix)))))
    (string-append sign (point-digits x (if (and room (<= 0 room wanted)) room wanted) 1)
                   suffix)))

(define (fixed sign x width decimals overflow fill)
  (fit (if decimals
           (string-append
            sign (point-digits x decimals (if (and width (<= width (+ decimals 1))) 0 1)))
           (free-digits sign x "" width))
       width overflow fill))

(define (exponential sign x parameters)
  (let* ((width (count-parameter parameters 0 #f))
         (digits (count-parameter parameters 1 #f))
         (exponent-width (count-parameter parameters 2 #f))
         (leading (integer-parameter parameters 3 1))
         (exponent (if (zero? x) 0 (- (decimal-order x) leading)))
         (mantissa (/ x (expt 10 exponent)))
         (suffix (string-append
                  (string (char-parameter parameters 6 #\E) (if (< exponent 0) #\- #\+))
                  (pad-left (number->string (abs exponent)) exponent-width #\0))))
    (fit (if digits
             (let ((decimals (if (> leading 0) (max 0 (- digits leading -1)) digits)))
               (string-append
                sign
                (point-digits mantissa decimals
                              (if (and width (> x 0) (> decimals 0)
                                       (<= width (+ decimals 1 (string-length suffix))))
                                  0
                                  1))
                suffix))
             (free-digits sign mantissa suffix width))
         width (char-parameter parameters 4 #f) (char-parameter parameters 5 #\space))))

(define (general sign x parameters)
  (let ((width (count-parameter parameters 0 #f))
        (digits (count-parameter parameters 1 #f))
        (gap (+ 2 (count-parameter parameters 2 2)))
        (order (decimal-order x)))
    (if (<= 0 order (or digits order))
        (string-append (fixed sign x (and width (max 0 (- width gap)))
                              (if digits (- digits order) (max 1 (decimals-needed x)))
                              (char-parameter parameters 4 #f)
                              (char-parameter parameters 5 #\space))
                       (make-string gap #\space))
        (exponential sign x parameters))))

(define (monetary sign x parameters sign-first?)
  (let ((digits (point-digits x (count-parameter parameters 0 2)
                              (count-parameter parameters 1 1)))
        (width (count-parameter parameters 2 0))
        (fill (char-parameter parameters 3 #\space)))
    (if sign-first?
        (string-append sign (pad-left digits (- width (string-length sign)) fill))
        (pad-left (string-append sign digits) width fill))))

;; Pad an infinity or NaN so that its point lines up with those of other numbers.
(define (non-finite code number parameters)
  (let* ((text (number->string number))
         (width (count-parameter parameters (if (eqv? code #\$) 2 0) 0))
         (decimals (if (eqv? code #\$)
                       (count-parameter parameters 0 2)
                       (count-parameter parameters 1 0)))
         (exponent-width (and (memv code '(#\e #\g)) (count-parameter parameters 2 #f)))
         (fill (char-parameter parameters (case code ((#\$) 3) ((#\f) 4) (else 5)) #\space))
         (overflow (and (not (eqv? code #\$)) (> width 0)
                        (char-parameter parameters (if (eqv? code #\f) 3 4) #f)))
         (after (min (- width (string-length text))
                     (+ decimals -1 (if exponent-width (+ exponent-width 2) 0)))))
    (fit (string-append text (make-string (max 0 after) fill)) width overflow fill)))

(define (localized number parameters locale)
  (pad-left (apply (module-ref (resolve-interface '(ice-9 i18n)) 'number->locale-string)
                   number (or (count-parameter parameters 1 #f) #t) (if locale (list locale) '()))
            (count-parameter parameters 0 #f) (char-parameter parameters 2 #\space)))

(define (real->text code argument parameters colon? at? locale)
  "Return ARGUMENT, a number or a decimal string, as the directive CODE shows it."
  (let ((number (if (string? argument)
                    (and (not (string-index argument (char-set #\/ #\#)))
                         (string->number argument))
                    argument)))
    (cond ((and (eqv? code #\i) (number? number))
           (string-append (real->text #\f (real-part number) parameters colon? at? #f)
                          (real->text #\f (imag-part number) parameters colon? #t #f)
                          "i"))
          ((not (real? number)) (format-error "expected a real number, got ~S" argument))
          ((eqv? code #\h) (localized number parameters locale))
          ((not (finite? (exact->inexact number)))
           (non-finite code (exact->inexact number) parameters))
          (else
           (let ((sign (cond ((or (< number 0) (eqv? number -0.0)) "-") (at? "+") (else "")))
                 (x (decimal-magnitude argument)))
             (case code
               ((#\f) (fixed sign (* x (expt 10 (integer-parameter parameters 2 0)))
                             (count-parameter parameters 0 #f)
                             (count-parameter parameters 1 #f)
                             (char-parameter parameters 3 #f)
                             (char-parameter parameters 4 #\space)))
               ((#\e) (exponential sign x parameters))
               ((#\g) (general sign x parameters))
               (else (monetary sign x parameters colon?))))))))
