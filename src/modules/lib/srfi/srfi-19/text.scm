;;; Printing and parsing the dates of SRFI 19.

(define-module (srfi srfi-19 text)
  #:use-module (srfi srfi-19 time)
  #:use-module (srfi srfi-19 date)
  #:export (date->string string->date))

;; The names come from strftime, and so follow the locale.
;; Day 3 of the epoch is a Sunday, and every 31st day from day 1 is in a new month.
(define (day-name style index) (strftime style (gmtime (* 86400 (+ index 3)))))
(define (month-name style index) (strftime style (gmtime (* 86400 (+ (* index 31) 1)))))

;; The template that the directive CHAR abbreviates, if it does.
(define (shorthand char)
  (case char
    ((#\c) "~a ~b ~d ~H:~M:~S~z ~Y")
    ((#\D #\x) "~m/~d/~y")
    ((#\r) "~I:~M:~S ~p")
    ((#\T #\X #\3) "~H:~M:~S")
    ((#\1) "~Y-~m-~d")
    ((#\2) "~3~z")
    ((#\4) "~1T~2")
    ((#\5) "~1T~3")
    (else #f)))

;; Call LITERAL on each plain character of TEMPLATE and DIRECTIVE on each after a tilde.
(define (walk-template who template literal directive)
  (let loop ((chars (string->list template)))
    (cond ((null? chars))
          ((not (eqv? (car chars) #\~)) (literal (car chars)) (loop (cdr chars)))
          ((null? (cdr chars)) (time-error who 'bad-date-format-string template))
          ((shorthand (cadr chars))
           => (lambda (longer) (loop (append (string->list longer) (cddr chars)))))
          (else (directive (cadr chars)) (loop (cddr chars))))))

;;; Printing

(define* (padded n width #:optional (fill #\0))
  (let ((digits (number->string n)))
    (string-pad digits (max width (string-length digits)) fill)))

(define (zone->string offset)
  (if (zero? offset)
      "Z"
      (let ((minutes (quotient (abs offset) 60)))
        (string-append (if (< offset 0) "-" "+")
                       (padded (quotient minutes 60) 2) (padded (remainder minutes 60) 2)))))

;; The week of 1 January is 0, whether or not it is a full one.
(define (week-of-year date first-day)
  (ceiling-quotient (- (date-year-day date) 1 (modulo (- (date-week-day date) first-day) 7)) 7))

(define (field->string date char template)
  (define (clock-hour) (+ (modulo (- (date-hour date) 1) 12) 1))
  (case char
    ((#\~) "~")
    ((#\n) "\n")
    ((#\t) "\t")
    ((#\a) (day-name "%a" (date-week-day date)))
    ((#\A) (day-name "%A" (date-week-day date)))
    ((#\b #\h) (month-name "%b" (- (date-month date) 1)))
    ((#\B) (month-name "%B" (- (date-month date) 1)))
    ((#\d) (padded (date-day date) 2))
    ((#\e) (padded (date-day date) 2 #\space))
    ((#\f) (let ((fraction (string-trim-right (padded (date-nanosecond date) 9) #\0)))
             (string-append (number->string (date-second date)) "."
                            (if (string-null? fraction) "0" fraction))))
    ((#\H) (padded (date-hour date) 2))
    ((#\I) (padded (clock-hour) 2))
    ((#\j) (padded (date-year-day date) 3))
    ((#\k) (padded (date-hour date) 2 #\space))
    ((#\l) (padded (clock-hour) 2 #\space))
    ((#\m) (padded (date-month date) 2))
    ((#\M) (padded (date-minute date) 2))
    ((#\N) (padded (date-nanosecond date) 9))
    ((#\p) (strftime "%p" (gmtime (* 3600 (date-hour date)))))
    ((#\s) (number->string (time-second (date->time-utc date))))
    ((#\S) (padded (date-second date) 2))
    ((#\U) (padded (week-of-year date 0) 2))
    ((#\V) (padded (iso-week-number date) 2))
    ((#\w) (number->string (date-week-day date)))
    ((#\W) (padded (week-of-year date 1) 2))
    ((#\y) (padded (remainder (abs (date-year date)) 100) 2))
    ((#\Y) (let ((year (astronomical-year date)))
             (string-append (cond ((< year 0) "-") ((> year 9999) "+") (else ""))
                            (padded (abs year) 4))))
    ((#\z #\Z) (zone->string (date-zone-offset date)))
    (else (time-error 'date->string 'bad-date-format-string template))))

(define* (date->string date #:optional (template "~c"))
  "Return TEMPLATE with each ~ directive replaced by that part of DATE."
  (call-with-output-string
    (lambda (port)
      (walk-template 'date->string template
                     (lambda (char) (write-char char port))
                     (lambda (char) (display (field->string date char template) port))))))

;;; Parsing

(define (nearest-year two-digits)
  (let* ((now (date-year (current-date)))
         (year (+ (- now (modulo now 100)) two-digits)))
    (cond ((> year (+ now 50)) (- year 100))
          ((<= year (- now 50)) (+ year 100))
          (else year))))

(define (digit? char) (char<=? #\0 char #\9))

(define (string->date input template)
  "Return the date that INPUT spells in the layout TEMPLATE.
The time of day defaults to midnight and the zone to the local one."
  (define position 0)
  (define nanosecond 0) (define second 0) (define minute 0) (define hour 0)
  (define day #f) (define month #f) (define year #f) (define zone #f)
  (define (fail) (time-error 'string->date 'bad-date-template-string (list input template)))
  (define (accept! char)
    (and (< position (string-length input))
         (eqv? (string-ref input position) char)
         (begin (set! position (+ position 1)) #t)))
  (define (expect! char) (unless (accept! char) (fail)))
  (define (skip-to! wanted?) (set! position (or (string-index input wanted? position) (fail))))
  (define (take! wanted? limit)
    (let* ((start position)
           (bound (min (string-length input) (+ start limit))))
      (set! position (or (string-skip input wanted? start bound) bound))
      (when (= position start) (fail))
      (substring input start position)))
  (define (number! limit) (string->number (take! digit? limit)))
  (define (next-number! limit) (skip-to! digit?) (number! limit))
  (define (blank-padded!) (number! (if (accept! #\space) 1 2)))
  (define (name! name style count)
    (skip-to! char-alphabetic?)
    (let ((word (take! char-alphabetic? (string-length input))))
      (let loop ((index 0))
        (cond ((= index count) (fail))
              ((string-ci=? word (name style index)) index)
              (else (loop (+ index 1)))))))
  (define (zone!)
    (if (or (accept! #\Z) (accept! #\z))
        0
        (let* ((sign (cond ((accept! #\+) 1) ((accept! #\-) -1) (else (fail))))
               (hours (number! 2)))
          (accept! #\:)
          (* sign 60 (+ (* hours 60) (number! 2))))))
  (define (directive! char)
    (case char
      ((#\~) (expect! #\~))
      ((#\a) (name! day-name "%a" 7))
      ((#\A) (name! day-name "%A" 7))
      ((#\b #\h) (set! month (+ (name! month-name "%b" 12) 1)))
      ((#\B) (set! month (+ (name! month-name "%B" 12) 1)))
      ((#\d) (set! day (next-number! 2)))
      ((#\e) (set! day (blank-padded!)))
      ((#\H) (set! hour (next-number! 2)))
      ((#\k) (set! hour (blank-padded!)))
      ((#\m) (set! month (next-number! 2)))
      ((#\M) (set! minute (next-number! 2)))
      ((#\N) (skip-to! digit?)
             (set! nanosecond (string->number (string-pad-right (take! digit? 9) 9 #\0))))
      ((#\S) (set! second (next-number! 2)))
      ((#\y) (set! year (nearest-year (number! 2))))
      ((#\Y) (set! year (next-number! 4)))
      ((#\z) (set! zone (zone!)))
      (else (time-error 'string->date 'bad-date-format-string template))))
  (define (date-at zone) (make-date nanosecond second minute hour day month year zone))
  (define (refine-zone guess) (local-zone-offset (time-second (date->time-utc (date-at guess)))))
  (walk-template 'string->date template expect! directive!)
  (cond (zone (date-at zone))
        ;; The first guess can fall on the wrong side of a change to summer time.
        ((and day month year) (date-at (refine-zone (refine-zone 0))))
        (else (time-error 'string->date 'incomplete-date (list input template)))))
