;;; The dates of SRFI 19, in the proleptic Gregorian calendar, and Julian days.

(define-module (srfi srfi-19 date)
  #:use-module (srfi srfi-9)
  #:use-module (srfi srfi-19 time)
  #:export (make-date date? date-nanosecond date-second date-minute date-hour
            date-day date-month date-year date-zone-offset
            date-year-day date-week-day date-week-number
            current-date current-julian-day current-modified-julian-day
            date->julian-day date->modified-julian-day
            date->time-monotonic date->time-tai date->time-utc
            julian-day->date julian-day->time-monotonic
            julian-day->time-tai julian-day->time-utc
            modified-julian-day->date modified-julian-day->time-monotonic
            modified-julian-day->time-tai modified-julian-day->time-utc
            time-monotonic->date time-monotonic->julian-day
            time-monotonic->modified-julian-day
            time-tai->date time-tai->julian-day time-tai->modified-julian-day
            time-utc->date time-utc->julian-day time-utc->modified-julian-day
            astronomical-year iso-week-number local-zone-offset))

(define-record-type date
  (make-date nanosecond second minute hour day month year zone-offset)
  date?
  (nanosecond date-nanosecond)
  (second date-second)
  (minute date-minute)
  (hour date-hour)
  (day date-day)
  (month date-month)
  (year date-year)
  (zone-offset date-zone-offset))

;;; The calendar.  Days are numbered from 1 January 1970.

(define seconds-per-day 86400)

(define (astronomical-year date)
  "Return the year of DATE in the numbering where 1 BC is year 0."
  (let ((year (date-year date))) (if (< year 0) (+ year 1) year)))

;; Counting months from March puts the leap day at the end of the year.
(define (day-number year month day)
  (let ((year (+ year (floor-quotient (- month 3) 12)))
        (month (modulo (- month 3) 12)))
    (+ (* 365 year) (floor-quotient year 4) (- (floor-quotient year 100))
       (floor-quotient year 400) (quotient (+ (* 153 month) 2) 5) day -719469)))

(define (year-containing day)
  (let loop ((year (+ 1971 (floor-quotient (* day 400) 146097))))
    (if (> (day-number year 1 1) day) (loop (- year 1)) year)))

(define (date-day-number date)
  (day-number (astronomical-year date) (date-month date) (date-day date)))

(define (date-year-day date)
  "Return the day of the year of DATE, counting from 1."
  (- (date-day-number date) (day-number (astronomical-year date) 1 0)))

(define (date-week-day date)
  "Return the day of the week of DATE, with Sunday as 0."
  (modulo (+ (date-day-number date) 4) 7))

(define (date-week-number date first-day)
  "Return the week of the year of DATE, where weeks begin on the week day FIRST-DAY.
The first full week is 0."
  (floor-quotient (- (date-year-day date) 1 (modulo (- (date-week-day date) first-day) 7)) 7))

(define (iso-week-number date)
  "Return the week of DATE under ISO 8601, which goes by the week's Thursday."
  (let ((thursday (+ (date-day-number date) 3 (- (modulo (- (date-week-day date) 1) 7)))))
    (+ 1 (quotient (- thursday (day-number (year-containing thursday) 1 1)) 7))))

;;; Dates and times

(define (local-zone-offset utc-second)
  "Return how many seconds the local zone is east of Greenwich at UTC-SECOND."
  (- (tm:gmtoff (localtime utc-second))))

;; With LEAP?, the date is the 61st second of the minute that ends at TIME.
(define (decode time zone leap?)
  (let* ((total (inexact->exact (floor (total-nanoseconds time))))
         (utc (- (floor-quotient total billion) (if leap? 1 0)))
         (zone (or zone (local-zone-offset utc)))
         (day (floor-quotient (+ utc zone) seconds-per-day))
         (second (modulo (+ utc zone) seconds-per-day))
         (year (year-containing day))
         (month (let loop ((month 12))
                  (if (> (day-number year month 1) day) (loop (- month 1)) month))))
    (make-date (modulo total billion)
               (+ (modulo second 60) (if leap? 1 0))
               (modulo (quotient second 60) 60)
               (quotient second 3600)
               (- day (day-number year month 0))
               month
               (if (> year 0) year (- year 1))
               zone)))

(define* (time-utc->date time #:optional zone)
  "Return the date of the UTC time TIME, at the offset ZONE or else in the local zone."
  (check-time-type 'time-utc->date time time-utc)
  (decode time zone #f))

(define* (time-tai->date time #:optional zone)
  "Return the date of the TAI time TIME, at the offset ZONE or else in the local zone."
  (decode (time-tai->time-utc time) zone (leap-second? (time-second time))))

(define* (time-monotonic->date time #:optional zone)
  "Return the date of the monotonic time TIME, at the offset ZONE or else in the local zone."
  (time-tai->date (time-monotonic->time-tai time) zone))

(define* (current-date #:optional zone)
  "Return the present date, at the offset ZONE or else in the local zone."
  (time-utc->date (current-time time-utc) zone))

(define (utc-second date)
  (+ (* (date-day-number date) seconds-per-day) (* (date-hour date) 3600)
     (* (date-minute date) 60) (date-second date) (- (date-zone-offset date))))

(define (date->time-utc date)
  "Return the UTC time of DATE."
  (make-time time-utc (date-nanosecond date) (utc-second date)))

(define (date->time-tai date)
  "Return the TAI time of DATE."
  (let* ((leap (if (= (date-second date) 60) 1 0))
         (time (time-utc->time-tai!
                (make-time time-utc (date-nanosecond date) (- (utc-second date) leap)))))
    (make-time time-tai (time-nanosecond time) (+ (time-second time) leap))))

(define (date->time-monotonic date)
  "Return the monotonic time of DATE."
  (time-tai->time-monotonic! (date->time-tai date)))

;;; Julian days

(define unix-epoch 4881175/2)
(define modified-epoch 4800001/2)

(define (time-utc->julian-day time)
  "Return the Julian day of the UTC time TIME."
  (check-time-type 'time-utc->julian-day time time-utc)
  (+ unix-epoch (/ (total-nanoseconds time) billion seconds-per-day)))

(define (julian-day->time-utc day)
  "Return the UTC time of the Julian day DAY."
  (make-time time-utc
             (round (* (- (inexact->exact day) unix-epoch) seconds-per-day billion))
             0))

(define (date->julian-day date)
  "Return the Julian day of DATE."
  (time-utc->julian-day (date->time-utc date)))

(define (date->modified-julian-day date)
  "Return the modified Julian day of DATE."
  (- (date->julian-day date) modified-epoch))

(define* (julian-day->date day #:optional zone)
  "Return the date of the Julian day DAY, at the offset ZONE or else in the local zone."
  (time-utc->date (julian-day->time-utc day) zone))

(define* (modified-julian-day->date day #:optional zone)
  "Return the date of the modified Julian day DAY, at the offset ZONE or else locally."
  (time-utc->date (modified-julian-day->time-utc day) zone))

(define (current-julian-day)
  "Return the present moment as a Julian day."
  (time-utc->julian-day (current-time time-utc)))

(define (current-modified-julian-day)
  "Return the present moment as a modified Julian day."
  (- (current-julian-day) modified-epoch))

(define (time-utc->modified-julian-day time)
  "Return the modified Julian day of the UTC time TIME."
  (- (time-utc->julian-day time) modified-epoch))

(define (modified-julian-day->time-utc day)
  "Return the UTC time of the modified Julian day DAY."
  (julian-day->time-utc (+ (inexact->exact day) modified-epoch)))

(define (time-tai->julian-day time)
  "Return the Julian day of the TAI time TIME."
  (time-utc->julian-day (time-tai->time-utc time)))

(define (julian-day->time-tai day)
  "Return the TAI time of the Julian day DAY."
  (time-utc->time-tai (julian-day->time-utc day)))

(define (time-tai->modified-julian-day time)
  "Return the modified Julian day of the TAI time TIME."
  (- (time-tai->julian-day time) modified-epoch))

(define (modified-julian-day->time-tai day)
  "Return the TAI time of the modified Julian day DAY."
  (julian-day->time-tai (+ (inexact->exact day) modified-epoch)))

(define (time-monotonic->julian-day time)
  "Return the Julian day of the monotonic time TIME."
  (time-utc->julian-day (time-monotonic->time-utc time)))

(define (julian-day->time-monotonic day)
  "Return the monotonic time of the Julian day DAY."
  (time-utc->time-monotonic (julian-day->time-utc day)))

(define (time-monotonic->modified-julian-day time)
  "Return the modified Julian day of the monotonic time TIME."
  (- (time-monotonic->julian-day time) modified-epoch))

(define (modified-julian-day->time-monotonic day)
  "Return the monotonic time of the modified Julian day DAY."
  (julian-day->time-monotonic (+ (inexact->exact day) modified-epoch)))
