;;; R7RS: time.

(define-module (scheme time)
  #:export (current-jiffy current-second jiffies-per-second))

(define (current-jiffy)
  "Return the number of jiffies since the process started."
  (get-internal-real-time))

(define (jiffies-per-second)
  "Return the number of jiffies in a second."
  internal-time-units-per-second)

;; In seconds, since the start of 2017.
(define tai-lead-over-utc 37)

(define (current-second)
  "Return the seconds since the start of 1970 on the TAI scale, as an inexact number."
  (let ((now (gettimeofday)))
    (+ (car now) tai-lead-over-utc (/ (cdr now) 1e6))))
