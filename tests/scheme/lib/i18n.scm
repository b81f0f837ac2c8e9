;;; (ice-9 i18n), in the locales that every system has.  c-tests/own-locales.sh tries others.

(use-modules (harness) (ice-9 i18n))

(define c (make-locale LC_ALL "C"))
(define-syntax-rule (all-values form) (call-with-values (lambda () form) list))

(check (map locale? (list c %global-locale (make-locale (list LC_TIME LC_NUMERIC) "C" c) "C"))
       => '(#t #t #t #f))
(check-error system-error (make-locale LC_ALL "no such locale"))
(check-error system-error (make-locale LC_TIME "no such locale" %global-locale))
(check-error wrong-type-arg (make-locale 99 "C"))
(check-error wrong-type-arg (make-locale '(a) "C"))
(check-error wrong-type-arg (make-locale LC_ALL "C" 1))

;;; Order

(check (list (string-locale<? "B" "a" c) (string-locale>? "B" "a" c) (string-locale<? "a" "a" c))
       => '(#t #f #f))
(check (list (string-locale-ci<? "a" "B" c) (string-locale-ci>? "a" "B" c)) => '(#t #f))
(check (list (char-locale<? #\B #\a c) (char-locale-ci<? #\B #\a c) (char-locale-ci=? #\é #\É c))
       => '(#t #f #t))
(check-true (string-locale-ci=? "Straße" "STRASSE"))
(check-true (string-locale-ci=? "e\u0301" "É"))
(check-true (string-locale<? "a\x00b" "a\x00c" c))
(check-true (string-locale<? "a" "a\x00" c))
(check-error wrong-type-arg (string-locale<? "a" "b" "C"))

;;; Case

(check (string-locale-upcase "straße i" c) => "STRASSE I")
(check (string-locale-downcase "ΟΔΟΣ I" c) => "οδος i")
(check (string-locale-titlecase "it's a ﬁne-DAY, 3rd ǆa ΩΣ" c) => "It's A Fine-Day, 3Rd ǅa Ως")
(check (list (char-locale-upcase #\é) (char-locale-downcase #\É) (char-locale-titlecase #\ǆ)
             (char-locale-upcase #\ß))
       => '(#\É #\é #\ǅ #\ß))

;;; Numbers

(check (all-values (locale-string->integer " -12x")) => '(-12 4))
(check (all-values (locale-string->integer "0x1f" 16 c)) => '(31 4))
(check (all-values (locale-string->integer "x")) => '(#f 0))
(check-error out-of-range (locale-string->integer "1" 1))
(check (all-values (locale-string->inexact "1.5e2é" c)) => '(150.0 5))
(check (all-values (locale-string->inexact "" c)) => '(#f 0))
(check (list (number->locale-string -1234.5 #t c) (number->locale-string 1234.5 2 c)
             (number->locale-string -inf.0 2 c))
       => '("-1234.5" "1234.50" "-inf.0"))
(check (monetary-amount->locale-string -1234.5 #f c) => "-1234.5")

;;; Conventions

(check (list (locale-day 1 c) (locale-day-short 7 c) (locale-month 3 c) (locale-month-short 12 c))
       => '("Sunday" "Sat" "March" "Dec"))
(check (map (lambda (get) (get c))
            (list locale-am-string locale-pm-string locale-date-format locale-time-format locale-era
                  locale-decimal-point locale-digit-grouping locale-yes-regexp locale-no-regexp))
       => '("AM" "PM" "%m/%d/%y" "%H:%M:%S" "" "." () "^[yY]" "^[nN]"))
(check (list (locale-monetary-fractional-digits #f c) (locale-negative-sign-position #f c))
       => '(#f unspecified))
(check-error out-of-range (locale-day 0))
(check-error out-of-range (locale-month 13))
(check-error wrong-type-arg (locale-day 1 #f))

(finish)
