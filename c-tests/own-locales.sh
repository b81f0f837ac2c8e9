# (ice-9 i18n) in locales other than "C", which are compiled here from the C library's sources.
# tests/run sets prefix and work.
# shellcheck disable=SC2154

. c-tests/expect.bash
export LOCPATH=$work/locales LC_ALL=C
mkdir -p "$LOCPATH"
for name in de_DE.ISO-8859-1 en_HK.UTF-8 tr_TR.UTF-8; do
  [ -d "$LOCPATH/$name" ] || localedef -i "${name%.*}" -f "${name#*.}" "$LOCPATH/$name"
done

cat >"$work/in-locale.scm" <<'END'
(use-modules (ice-9 i18n))
(define locale (make-locale LC_ALL (cadr (command-line))))
(call-with-values (lambda () (eval (read) (current-module))) (lambda all (for-each write all)))
END
# in_locale NAME EXPRESSION
in_locale() { "$prefix/bin/lscheme" "$work/in-locale.scm" "$1" <<<"$2"; }
german() { in_locale de_DE.ISO-8859-1 "$1"; }
hong_kong() { in_locale en_HK.UTF-8 "$1"; }
turkish() { in_locale tr_TR.UTF-8 "$1"; }

expect '"ISO-8859-1""März"[0]' german '(values (locale-encoding locale) (locale-month 3 locale))'
expect '"März"[0]' german '(locale-month 3 (make-locale LC_TIME "de_DE.ISO-8859-1"))'
expect '"Sonntag""."[0]' german '(let ((mixed (make-locale LC_NUMERIC "C" locale)))
  (values (locale-day 1 mixed) (locale-decimal-point mixed)))'
expect '"Sunday""Sonntag"[0]' german '(let ((before (locale-day 1)))
  (setlocale LC_TIME "de_DE.ISO-8859-1")
  (values before (locale-day 1 %global-locale)))'
expect '("a" "ä" "B")[0]' german '(sort (list "B" "ä" "a") (lambda (a b) (string-locale<? a b locale)))'
expect '#t#f[0]' german '(values (string-locale<? "\u03bb" "\u03bc" locale)
  (string-locale-ci=? "\u03bb" "\u03bc" locale))'
expect '1.53[0]' german '(locale-string->inexact "1,5.2" locale)'
expect '"-1.234.567,50"[0]' german '(number->locale-string -1234567.5 2 locale)'
expect '"-1.234,50 EUR"[0]' german '(monetary-amount->locale-string -1234.5 #t locale)'
expect '"HK$1,234.50""(HK$1.00)""HKD 0.00"[0]' hong_kong '(values
  (monetary-amount->locale-string 1234.5 #f locale)
  (monetary-amount->locale-string -1 #f locale)
  (monetary-amount->locale-string 0 #t locale))'
expect '"İI""ıi""İyi Işık"[0]' turkish '(values (string-locale-upcase "iı" locale)
  (string-locale-downcase "Iİ" locale) (string-locale-titlecase "iYİ ışık" locale))'
expect '#f#t[0]' turkish '(values (string-locale-ci=? "I" "i" locale) (char-locale-ci=? #\İ #\i locale))'

echo "$passed passed, $failed failed"
