;;; Text, numbers and money by the conventions of a locale.

(define-module (ice-9 i18n)
  #:use-module (libscheme core)
  #:use-module (ice-9 i18n conventions)
  #:re-export (make-locale locale? locale-encoding locale-string->integer locale-string->inexact
               string-locale<? string-locale>? string-locale-ci<? string-locale-ci>?
               string-locale-ci=? char-locale<? char-locale>? char-locale-ci<? char-locale-ci>?
               char-locale-ci=? string-locale-upcase string-locale-downcase string-locale-titlecase
               char-locale-upcase char-locale-downcase char-locale-titlecase)
  #:export (number->locale-string monetary-amount->locale-string))

(module-re-export! (current-module)
                   (module-map (lambda (name variable) name)
                               (resolve-interface '(ice-9 i18n conventions))))

(define (grouped digits sizes separator)
  (let loop ((end (string-length digits)) (sizes sizes) (groups '()))
    (if (and (pair? sizes) (> end (car sizes)))
        (let ((start (- end (car sizes))))
          (loop start (cdr sizes) (cons (substring digits start end) groups)))
        (string-join (cons (substring digits 0 end) groups) separator))))

;; The digits of NUMBER, with no sign.
(define (punctuated number fraction-digits point separator sizes)
  (if (finite? number)
      (let* ((text (cond ((integer? fraction-digits) (format #f "~,vf" fraction-digits (abs number)))
                         ((exact-integer? number) (number->string (abs number)))
                         (else (format #f "~f" (abs number)))))
             (parts (string-split (string-trim-right text #\.) #\.)))
        (string-join (cons (grouped (car parts) sizes separator) (cdr parts)) point))
      (string-drop (number->string number) 1)))

(define* (number->locale-string number #:optional (fraction-digits #t) (locale %global-locale))
  "Return NUMBER as LOCALE writes it, with FRACTION-DIGITS digits, or all it needs if that is #t."
  (if (finite? number)
      (string-append (if (negative? number) "-" "")
                     (punctuated number fraction-digits (locale-decimal-point locale)
                                 (locale-thousands-separator locale)
                                 (locale-digit-grouping locale)))
      (number->string number)))

(define (or-if-empty text default)
  (if (string-null? text) default text))

;; An international symbol ends with a space, and a local one starts with a mark of where it goes.
(define (bare-symbol international? locale)
  (let ((symbol (locale-currency-symbol international? locale)))
    (if (or international? (string-null? symbol)) (string-trim-right symbol) (string-drop symbol 1))))

(define (arrange quantity symbol sign precedes? spaced? position)
  (let* ((gap (if (and spaced? (not (string-null? symbol))) " " ""))
         (join (lambda (symbol)
                 (if precedes? (string-append symbol gap quantity) (string-append quantity gap symbol)))))
    (case position
      ((parenthesize) (if (string-null? sign) (join symbol) (string-append "(" (join symbol) ")")))
      ((sign-before) (string-append sign (join symbol)))
      ((sign-after) (string-append (join symbol) sign))
      ((sign-before-currency-symbol) (join (string-append sign symbol)))
      ((sign-after-currency-symbol) (join (string-append symbol sign)))
      (else (string-append sign (join symbol))))))

(define* (monetary-amount->locale-string amount international? #:optional (locale %global-locale))
  "Return AMOUNT as LOCALE writes money, with the currency's code if INTERNATIONAL? is true."
  (define (by-sign positive negative)
    ((if (negative? amount) negative positive) international? locale))
  (arrange (punctuated amount (locale-monetary-fractional-digits international? locale)
                       (or-if-empty (locale-monetary-decimal-point locale) ".")
                       (locale-monetary-thousands-separator locale)
                       (locale-monetary-grouping locale))
           (bare-symbol international? locale)
           (if (negative? amount)
               (or-if-empty (locale-monetary-negative-sign locale) "-")
               (locale-monetary-positive-sign locale))
           (by-sign locale-currency-symbol-precedes-positive?
                    locale-currency-symbol-precedes-negative?)
           (or international?
               (by-sign locale-positive-separated-by-space? locale-negative-separated-by-space?))
           (by-sign locale-positive-sign-position locale-negative-sign-position)))
