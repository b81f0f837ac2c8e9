;;; What a locale says about dates, numbers, money and answers.
;;;
;;; Each item is known by its category and its index there, as langinfo.h numbers them.

(define-module (ice-9 i18n conventions)
  #:use-module (libscheme core)
  #:export (%global-locale locale-day locale-day-short locale-month locale-month-short
            locale-am-string locale-pm-string locale-date+time-format locale-date-format
            locale-time-format locale-time+am/pm-format locale-era locale-era-year
            locale-era-date-format locale-era-date+time-format locale-era-time-format
            locale-decimal-point locale-thousands-separator locale-digit-grouping
            locale-monetary-decimal-point locale-monetary-thousands-separator
            locale-monetary-grouping locale-monetary-positive-sign locale-monetary-negative-sign
            locale-currency-symbol locale-monetary-fractional-digits
            locale-currency-symbol-precedes-positive? locale-currency-symbol-precedes-negative?
            locale-positive-separated-by-space? locale-negative-separated-by-space?
            locale-positive-sign-position locale-negative-sign-position locale-yes-regexp
            locale-no-regexp))

;; Stands for whatever `setlocale' has chosen.
(define %global-locale (the-global-locale))

(define (checked who locale)
  (unless (locale? locale)
    (scm-error 'wrong-type-arg who "Not a locale: ~S" (list locale) (list locale)))
  locale)

(define (text who locale category index)
  (locale-text (checked who locale) category index))

;; One of the COUNT names that start at the index FIRST.
(define (numbered-name who locale first count number)
  (require-argument (exact-integer? number) who 1 "exact integer" number)
  (unless (<= 1 number count)
    (scm-error 'out-of-range who "Argument ~A out of range: ~S" (list 1 number) (list number)))
  (text who locale LC_TIME (+ first number -1)))

;; C's CHAR_MAX, or -1, stands for no value.
(define (specified? byte) (< byte 127))

(define (group-sizes who locale category index)
  (let* ((sizes (locale-bytes (checked who locale) category index))
         (usable (filter specified? sizes)))
    (when (and (pair? usable) (equal? usable sizes))
      (set-cdr! (last-pair usable) (last-pair usable)))
    usable))

;; A small number among the conventions for money, or #f.  Zero is an empty string to C.
(define (setting who locale index)
  (let ((bytes (locale-bytes (checked who locale) LC_MONETARY index)))
    (if (null? bytes) 0 (and (specified? (car bytes)) (car bytes)))))

(define (switch who locale index)
  (not (eqv? (setting who locale index) 0)))

(define (sign-position who locale index)
  (case (setting who locale index)
    ((0) 'parenthesize)
    ((1) 'sign-before)
    ((2) 'sign-after)
    ((3) 'sign-before-currency-symbol)
    ((4) 'sign-after-currency-symbol)
    (else 'unspecified)))

;;; Dates and times

(define* (locale-day day #:optional (locale %global-locale))
  "Return the name of DAY, from 1 for Sunday, in LOCALE."
  (numbered-name "locale-day" locale 7 7 day))

(define* (locale-day-short day #:optional (locale %global-locale))
  "Return the abbreviation of DAY, from 1 for Sunday, in LOCALE."
  (numbered-name "locale-day-short" locale 0 7 day))

(define* (locale-month month #:optional (locale %global-locale))
  "Return the name of MONTH, from 1 for January, in LOCALE."
  (numbered-name "locale-month" locale 26 12 month))

(define* (locale-month-short month #:optional (locale %global-locale))
  "Return the abbreviation of MONTH, from 1 for January, in LOCALE."
  (numbered-name "locale-month-short" locale 14 12 month))

(define* (locale-am-string #:optional (locale %global-locale))
  "Return what marks a time before noon in LOCALE."
  (text "locale-am-string" locale LC_TIME 38))

(define* (locale-pm-string #:optional (locale %global-locale))
  "Return what marks a time after noon in LOCALE."
  (text "locale-pm-string" locale LC_TIME 39))

(define* (locale-date+time-format #:optional (locale %global-locale))
  "Return the `strftime' template for a date with its time in LOCALE."
  (text "locale-date+time-format" locale LC_TIME 40))

(define* (locale-date-format #:optional (locale %global-locale))
  "Return the `strftime' template for a date in LOCALE."
  (text "locale-date-format" locale LC_TIME 41))

(define* (locale-time-format #:optional (locale %global-locale))
  "Return the `strftime' template for a time in LOCALE."
  (text "locale-time-format" locale LC_TIME 42))

(define* (locale-time+am/pm-format #:optional (locale %global-locale))
  "Return the `strftime' template for a time on the twelve-hour clock in LOCALE."
  (text "locale-time+am/pm-format" locale LC_TIME 43))

(define* (locale-era #:optional (locale %global-locale))
  "Return the description of the era, which may be empty, of LOCALE."
  (text "locale-era" locale LC_TIME 44))

(define* (locale-era-year #:optional (locale %global-locale))
  "Return the year of the era, which may be empty, of LOCALE."
  (text "locale-era-year" locale LC_TIME 45))

(define* (locale-era-date-format #:optional (locale %global-locale))
  "Return the `strftime' template for a date in the era of LOCALE."
  (text "locale-era-date-format" locale LC_TIME 46))

(define* (locale-era-date+time-format #:optional (locale %global-locale))
  "Return the `strftime' template for a date with its time in the era of LOCALE."
  (text "locale-era-date+time-format" locale LC_TIME 48))

(define* (locale-era-time-format #:optional (locale %global-locale))
  "Return the `strftime' template for a time in the era of LOCALE."
  (text "locale-era-time-format" locale LC_TIME 49))

;;; Numbers

(define* (locale-decimal-point #:optional (locale %global-locale))
  "Return the string that comes before the fraction of a number in LOCALE."
  (text "locale-decimal-point" locale LC_NUMERIC 0))

(define* (locale-thousands-separator #:optional (locale %global-locale))
  "Return the string that comes between groups of digits in LOCALE."
  (text "locale-thousands-separator" locale LC_NUMERIC 1))

(define* (locale-digit-grouping #:optional (locale %global-locale))
  "Return the sizes of the groups of digits in LOCALE, from the right; circular if the last repeats."
  (group-sizes "locale-digit-grouping" locale LC_NUMERIC 2))

;;; Money

(define* (locale-monetary-decimal-point #:optional (locale %global-locale))
  "Like `locale-decimal-point', for money."
  (text "locale-monetary-decimal-point" locale LC_MONETARY 2))

(define* (locale-monetary-thousands-separator #:optional (locale %global-locale))
  "Like `locale-thousands-separator', for money."
  (text "locale-monetary-thousands-separator" locale LC_MONETARY 3))

(define* (locale-monetary-grouping #:optional (locale %global-locale))
  "Like `locale-digit-grouping', for money."
  (group-sizes "locale-monetary-grouping" locale LC_MONETARY 4))

(define* (locale-monetary-positive-sign #:optional (locale %global-locale))
  "Return the sign of an amount that is not negative in LOCALE."
  (text "locale-monetary-positive-sign" locale LC_MONETARY 5))

(define* (locale-monetary-negative-sign #:optional (locale %global-locale))
  "Return the sign of a negative amount in LOCALE."
  (text "locale-monetary-negative-sign" locale LC_MONETARY 6))

(define* (locale-currency-symbol international? #:optional (locale %global-locale))
  "Return the code of the currency of LOCALE and a space, if INTERNATIONAL? is true.  Otherwise return
its symbol after - if that precedes an amount, or + if it follows."
  (text "locale-currency-symbol" locale LC_MONETARY (if international? 0 15)))

(define* (locale-monetary-fractional-digits international? #:optional (locale %global-locale))
  "Return how many digits follow the point in an amount, or #f if LOCALE does not say."
  (setting "locale-monetary-fractional-digits" locale (if international? 7 8)))

(define* (locale-currency-symbol-precedes-positive? international? #:optional
          (locale %global-locale))
  "Return #t if LOCALE puts the currency before an amount that is not negative."
  (switch "locale-currency-symbol-precedes-positive?" locale (if international? 16 9)))

(define* (locale-currency-symbol-precedes-negative? international? #:optional
          (locale %global-locale))
  "Return #t if LOCALE puts the currency before a negative amount."
  (switch "locale-currency-symbol-precedes-negative?" locale (if international? 18 11)))

(define* (locale-positive-separated-by-space? international? #:optional (locale %global-locale))
  "Return #t if LOCALE puts a space between the currency and an amount that is not negative."
  (switch "locale-positive-separated-by-space?" locale (if international? 17 10)))

(define* (locale-negative-separated-by-space? international? #:optional (locale %global-locale))
  "Return #t if LOCALE puts a space between the currency and a negative amount."
  (switch "locale-negative-separated-by-space?" locale (if international? 19 12)))

(define* (locale-positive-sign-position #:optional international? (locale %global-locale))
  "Return the symbol for where LOCALE puts the sign of an amount that is not negative."
  (sign-position "locale-positive-sign-position" locale (if international? 20 13)))

(define* (locale-negative-sign-position #:optional international? (locale %global-locale))
  "Return the symbol for where LOCALE puts the sign of a negative amount."
  (sign-position "locale-negative-sign-position" locale (if international? 21 14)))

;;; Answers

(define* (locale-yes-regexp #:optional (locale %global-locale))
  "Return a regular expression for the answers that mean yes in LOCALE."
  (text "locale-yes-regexp" locale LC_MESSAGES 0))

(define* (locale-no-regexp #:optional (locale %global-locale))
  "Return a regular expression for the answers that mean no in LOCALE."
  (text "locale-no-regexp" locale LC_MESSAGES 1))
