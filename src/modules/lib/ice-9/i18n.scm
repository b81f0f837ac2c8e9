;;; Locales: so far, what is needed to write numbers in the current one.

(define-module (ice-9 i18n)
  #:use-module (libscheme core)
  #:use-module ((ice-9 format) #:select (format))
  #:export (%global-locale locale? locale-decimal-point locale-thousands-separator
            locale-digit-grouping number->locale-string))

(define <locale> (make-record-type 'locale '()))
(define locale? (record-predicate <locale>))

;; Stands for whatever `setlocale' has chosen.
(define %global-locale ((record-constructor <locale>)))

(define (convention who index locale)
  (require-argument (locale? locale) who 1 "locale" locale)
  (list-ref (numeric-conventions) index))

(define* (locale-decimal-point #:optional (locale %global-locale))
  "Return the string that comes before the fraction of a number in LOCALE."
  (convention "locale-decimal-point" 0 locale))

(define* (locale-thousands-separator #:optional (locale %global-locale))
  "Return the string that comes between groups of digits in LOCALE."
  (convention "locale-thousands-separator" 1 locale))

(define* (locale-digit-grouping #:optional (locale %global-locale))
  "Return the sizes of the groups of digits in LOCALE, from the right; circular if the last repeats."
  (let* ((sizes (convention "locale-digit-grouping" 2 locale))
         (usable (filter (lambda (size) (< size 127)) sizes)))
    (when (and (pair? usable) (equal? usable sizes))
      (set-cdr! (last-pair usable) (last-pair usable)))
    usable))

(define (grouped digits sizes separator)
  (if (and (pair? sizes) (> (string-length digits) (car sizes)))
      (string-append (grouped (string-drop-right digits (car sizes)) (cdr sizes) separator)
                     separator
                     (string-take-right digits (car sizes)))
      digits))

(define* (number->locale-string number #:optional (fraction-digits #t) (locale %global-locale))
  "Return NUMBER as LOCALE writes it, with FRACTION-DIGITS digits, or all it needs if that is #t."
  (if (finite? number)
      (let* ((text (cond ((integer? fraction-digits) (format #f "~,vf" fraction-digits (abs number)))
                         ((exact-integer? number) (number->string (abs number)))
                         (else (format #f "~f" (abs number)))))
             (parts (string-split (string-trim-right text #\.) #\.)))
        (string-append (if (negative? number) "-" "")
                       (string-join (cons (grouped (car parts) (locale-digit-grouping locale)
                                                   (locale-thousands-separator locale))
                                          (cdr parts))
                                    (locale-decimal-point locale))))
      (number->string number)))
