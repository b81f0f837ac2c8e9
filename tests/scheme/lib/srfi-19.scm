(use-modules (harness) (srfi srfi-19))

(define leap-day (make-date 250000000 9 5 15 29 2 2024 -12600))

(check (date->string leap-day "~A ~e ~B ~Y, ~I:~M ~p ~z")
       => "Thursday 29 February 2024, 03:05 PM -0330")
(check (date->string leap-day "~j ~U ~W ~w ~f ~s") => "060 08 08 4 9.25 1709231709")
(check (date->string (time-utc->date (date->time-utc leap-day) 0) "~4") => "2024-02-29T18:35:09Z")
(check (date->string (time-utc->date (make-time time-utc 0 -1) 0) "~5") => "1969-12-31T23:59:59")
(check (date->string (modified-julian-day->date 0 0) "~1") => "1858-11-17")
(check (date->julian-day (make-date 0 0 0 12 1 1 2000 0)) => 2451545)
(check (date->string (time-tai->date (make-time time-tai 0 1483228836) 0) "~T") => "23:59:60")
(check (time-second (time-utc->time-tai (make-time time-utc 0 1600000000))) => 1600000037)

(check (date->string (string->date "3 Mar 1999 07:08:09.5 +0100" "~d ~b ~Y ~H:~M:~S.~N ~z")
                     "~4 ~N")
       => "1999-03-03T07:08:09+0100 500000000")

(define earlier (make-time time-utc 900000000 10))
(define later (add-duration earlier (make-time time-duration 200000000 1)))
(check (list (time-second later) (time-nanosecond later)) => '(12 100000000))
(check (let ((gap (time-difference earlier later))) (list (time-second gap) (time-nanosecond gap)))
       => '(-1 -200000000))
(check-true (time<? earlier later))

(check-error misc-error (time<? earlier (make-time time-tai 0 0)))
(check-error misc-error (date->string leap-day "~Q"))
(check-error misc-error (string->date "soon" "~Y"))

(finish)
