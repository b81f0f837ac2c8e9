;;; The time objects of SRFI 19, and the scales they are measured on.

(define-module (srfi srfi-19 time)
  #:use-module (srfi srfi-9)
  #:replace (current-time)
  #:export (time-duration time-monotonic time-process time-tai time-thread time-utc
            make-time time? time-type time-nanosecond time-second
            set-time-type! set-time-nanosecond! set-time-second! copy-time
            time-resolution time<=? time<? time=? time>=? time>?
            time-difference time-difference! add-duration add-duration!
            subtract-duration subtract-duration!
            time-monotonic->time-tai time-monotonic->time-tai!
            time-monotonic->time-utc time-monotonic->time-utc!
            time-tai->time-monotonic time-tai->time-monotonic!
            time-tai->time-utc time-tai->time-utc!
            time-utc->time-monotonic time-utc->time-monotonic!
            time-utc->time-tai time-utc->time-tai!
            billion time-error check-time-type total-nanoseconds leap-second?))

(define time-duration 'time-duration)
(define time-monotonic 'time-monotonic)
(define time-process 'time-process)
(define time-tai 'time-tai)
(define time-thread 'time-thread)
(define time-utc 'time-utc)

(define billion 1000000000)

(define (time-error who kind value)
  "Raise the error of the given KIND about VALUE, on behalf of WHO."
  (scm-error 'misc-error who "TIME-ERROR type ~A: ~S" (list kind value) #f))

(define-record-type time
  (raw-time type nanosecond second)
  time?
  (type time-type set-time-type!)
  (nanosecond time-nanosecond set-time-nanosecond!)
  (second time-second set-time-second!))

(define (check-time-type who time type)
  "Raise an error on behalf of WHO unless TIME is of TYPE."
  (unless (eq? (time-type time) type) (time-error who 'incompatible-time-types time)))

(define (total-nanoseconds time)
  "Return TIME as one count of nanoseconds."
  (+ (* (time-second time) billion) (time-nanosecond time)))

;; The two fields never have opposite signs.
(define (set-total! time nanoseconds)
  (set-time-second! time (truncate-quotient nanoseconds billion))
  (set-time-nanosecond! time (truncate-remainder nanoseconds billion))
  time)

(define (make-time type nanosecond second)
  "Return a time of TYPE, carrying whole seconds over from NANOSECOND."
  (let ((time (raw-time type nanosecond second)))
    (if (and (< -1 nanosecond billion) (>= second 0))
        time
        (set-total! time (total-nanoseconds time)))))

(define (copy-time time)
  "Return a new time equal to TIME."
  (raw-time (time-type time) (time-nanosecond time) (time-second time)))

;;; Clocks

(define* (current-time #:optional (type time-utc))
  "Return the present time on the clock of the given TYPE."
  (case type
    ((time-utc time-tai time-monotonic)
     (let ((now (gettimeofday)))
       (convert! 'current-time (raw-time time-utc (* (cdr now) 1000) (car now)) time-utc type)))
    ((time-process)
     (make-time type
                (quotient (* (get-internal-run-time) billion) internal-time-units-per-second)
                0))
    ((time-thread) (time-error 'current-time 'unsupported-clock-type type))
    (else (time-error 'current-time 'invalid-clock-type type))))

(define* (time-resolution #:optional (type time-utc))
  "Return the number of nanoseconds in one tick of the clock of the given TYPE."
  (case type
    ((time-utc time-tai time-monotonic) 1000)
    ((time-process) (max 1 (quotient billion internal-time-units-per-second)))
    (else (time-error 'time-resolution 'invalid-clock-type type))))

;;; Comparison and arithmetic

(define (difference who a b)
  (unless (eq? (time-type a) (time-type b))
    (time-error who 'incompatible-time-types (cons a b)))
  (- (total-nanoseconds a) (total-nanoseconds b)))

(define (time<? a b) "Return true if A is before B." (< (difference 'time<? a b) 0))
(define (time<=? a b) "Return true unless A is after B." (<= (difference 'time<=? a b) 0))
(define (time=? a b) "Return true if A and B coincide." (= (difference 'time=? a b) 0))
(define (time>=? a b) "Return true unless A is before B." (>= (difference 'time>=? a b) 0))
(define (time>? a b) "Return true if A is after B." (> (difference 'time>? a b) 0))

(define (time-difference! a b)
  "Change A into the duration from B to A, and return it."
  (set-total! a (difference 'time-difference a b))
  (set-time-type! a time-duration)
  a)

(define (time-difference a b)
  "Return the duration from B to A."
  (time-difference! (copy-time a) b))

(define (move! who time direction duration)
  (unless (eq? (time-type duration) time-duration) (time-error who 'not-duration duration))
  (set-total! time (direction (total-nanoseconds time) (total-nanoseconds duration))))

(define (add-duration! time duration)
  "Move TIME later by DURATION, and return it."
  (move! 'add-duration time + duration))

(define (add-duration time duration)
  "Return the time that is DURATION after TIME."
  (add-duration! (copy-time time) duration))

(define (subtract-duration! time duration)
  "Move TIME earlier by DURATION, and return it."
  (move! 'subtract-duration time - duration))

(define (subtract-duration time duration)
  "Return the time that is DURATION before TIME."
  (subtract-duration! (copy-time time) duration))

;;; Conversion between scales.  Monotonic time is TAI.

;; Each UTC second at which TAI's lead changed, with the new lead; latest first.
;; Add an entry whenever the IERS announces a leap second.
(define leaps
  '((1483228800 . 37) (1435708800 . 36) (1341100800 . 35) (1230768000 . 34)
    (1136073600 . 33) (915148800 . 32) (867715200 . 31) (820454400 . 30)
    (773020800 . 29) (741484800 . 28) (709948800 . 27) (662688000 . 26)
    (631152000 . 25) (567993600 . 24) (489024000 . 23) (425865600 . 22)
    (394329600 . 21) (362793600 . 20) (315532800 . 19) (283996800 . 18)
    (252460800 . 17) (220924800 . 16) (189302400 . 15) (157766400 . 14)
    (126230400 . 13) (94694400 . 12) (78796800 . 11) (63072000 . 10)))

(define (tai-lead second utc?)
  (let loop ((leaps leaps))
    (cond ((null? leaps) 0)
          ((>= second (+ (caar leaps) (if utc? 0 (cdar leaps)))) (cdar leaps))
          (else (loop (cdr leaps))))))

(define (leap-second? tai-second)
  "Return true if TAI-SECOND is one that UTC calls 23:59:60."
  (= (tai-lead (+ tai-second 1) #f) (+ (tai-lead tai-second #f) 1)))

(define (convert! who time from to)
  (check-time-type who time from)
  (let ((second (time-second time)))
    (cond ((eq? from to))
          ((eq? from time-utc) (set-time-second! time (+ second (tai-lead second #t))))
          ((eq? to time-utc) (set-time-second! time (- second (tai-lead second #f))))))
  (set-time-type! time to)
  time)

(define (time-utc->time-tai time)
  "Return the UTC time TIME as a new TAI time."
  (convert! 'time-utc->time-tai (copy-time time) time-utc time-tai))

(define (time-utc->time-tai! time)
  "Change the UTC time TIME into a TAI time, and return it."
  (convert! 'time-utc->time-tai! time time-utc time-tai))

(define (time-utc->time-monotonic time)
  "Return the UTC time TIME as a new monotonic time."
  (convert! 'time-utc->time-monotonic (copy-time time) time-utc time-monotonic))

(define (time-utc->time-monotonic! time)
  "Change the UTC time TIME into a monotonic time, and return it."
  (convert! 'time-utc->time-monotonic! time time-utc time-monotonic))

(define (time-tai->time-utc time)
  "Return the TAI time TIME as a new UTC time."
  (convert! 'time-tai->time-utc (copy-time time) time-tai time-utc))

(define (time-tai->time-utc! time)
  "Change the TAI time TIME into a UTC time, and return it."
  (convert! 'time-tai->time-utc! time time-tai time-utc))

(define (time-tai->time-monotonic time)
  "Return the TAI time TIME as a new monotonic time."
  (convert! 'time-tai->time-monotonic (copy-time time) time-tai time-monotonic))

(define (time-tai->time-monotonic! time)
  "Change the TAI time TIME into a monotonic time, and return it."
  (convert! 'time-tai->time-monotonic! time time-tai time-monotonic))

(define (time-monotonic->time-utc time)
  "Return the monotonic time TIME as a new UTC time."
  (convert! 'time-monotonic->time-utc (copy-time time) time-monotonic time-utc))

(define (time-monotonic->time-utc! time)
  "Change the monotonic time TIME into a UTC time, and return it."
  (convert! 'time-monotonic->time-utc! time time-monotonic time-utc))

(define (time-monotonic->time-tai time)
  "Return the monotonic time TIME as a new TAI time."
  (convert! 'time-monotonic->time-tai (copy-time time) time-monotonic time-tai))

(define (time-monotonic->time-tai! time)
  "Change the monotonic time TIME into a TAI time, and return it."
  (convert! 'time-monotonic->time-tai! time time-monotonic time-tai))
