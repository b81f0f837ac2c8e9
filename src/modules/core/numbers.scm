;;; The variables that go with the numeric procedures.

(define most-positive-fixnum 2305843009213693951)

(define most-negative-fixnum -2305843009213693952)

;; Programs that never seed the generator see the same numbers as in Guile.
(define *random-state*
  (datum->random-state '(multiply-with-carry 2949168711 2705065630)))
