;;; The numeric tower: syntax, exactness, and the corners of each procedure.

(use-modules (harness))

(define (both thunk) (call-with-values thunk list))
(define (close? x y) (< (magnitude (- x y)) 1e-12))

;;; Reading

(check (map string->number '("#x-Ff" "#e1.25" "#b#i101" "6/4" "1e3" "-.5" "7#" "2.5d-1" "#e1e3"))
       => '(-255 5/4 5.0 3/2 1000.0 -0.5 70.0 0.25 1000))
(check (map string->number '("" "+" "." "1e" "1/0" "--1" "1.2.3" "#x1.5" "inf.0" "2i" "#e+inf.0"))
       => (make-list 11 #f))
(check (string->number "zz" 36) => 1295)
(check (string->number "1+0i") => 1)
(check (string->number "-i") => (make-rectangular 0.0 -1.0))
(check (string->number "3@0") => 3)
(check (string->number "#i-0") => -0.0)
(check (string->number "9007199254740993.0") => 9007199254740992.0)
(check (string->number "9007199254740993.000000000000000000001") => 9007199254740994.0)
(check-error out-of-range (string->number "#e1e99999999999999999999"))
(check-error out-of-range (string->number "1e999999"))
(check (map string->number '("1e99999" "-1.5e-99999" "0e99999"))
       => '(+inf.0 -0.0 0.0))

;;; Printing

(check (map number->string '(100.0 1e7 12345678.0 0.001 0.0001 1.5e300 -0.0 5e-324 +inf.0))
       => '("100.0" "1.0e7" "12345678.0" "0.001" "1.0e-4" "1.5e300" "-0.0" "5.0e-324" "+inf.0"))
(check (map number->string '(1125899906842624.25 1125899906842624.75))
       => '("1125899906842624.2" "1125899906842624.8"))
(check (number->string -255/16 16) => "-ff/10")
(check (number->string 5.625 2) => "101.101")
(check (number->string 0.1 16) => "0.1999999999999a")
(check (number->string (expt 36 20) 36) => "100000000000000000000")
(check (number->string (make-rectangular 1 -inf.0)) => "1.0-inf.0i")
(check-error out-of-range (number->string 1 37))

;;; Arithmetic

(check (list (+) (*) (- 5) (/ 4) (- 10 1 2) (/ 12 2 4)) => '(0 1 -5 1/4 7 3/2))
(check (+ 1.0 2.0 3.0 1/2 1) => 7.5)
(check (+ 1/6 1/3 1/2) => 1)
(check (* 2/3 9/4) => 3/2)
(check (/ 1/2 -1/4) => -2)
(check (* 0 1.5) => 0.0)
(check (- 0.0) => -0.0)
(check (* +i +i) => (make-rectangular -1.0 0.0))
(check (/ 1 0.0) => +inf.0)
(check (- most-negative-fixnum) => (+ most-positive-fixnum 1))
(check-error numerical-overflow (/ 1.0 0))
(check-error wrong-type-arg (+ 1 'one))
(check-error wrong-type-arg (< 1 +i))
(check-error wrong-number-of-args (apply max '()))

;;; Comparison

(check (list (< 1 3/2 2.0) (< 1 3 2) (>= 2 2.0 -inf.0) (= 1/2 0.5)) => '(#t #f #t #t))
(check-false (= 9007199254740993 9007199254740992.0))
(check-true (< (expt 10 400) +inf.0))
(check (list (< +nan.0 1) (>= +nan.0 1) (= +nan.0 +nan.0) (eqv? +nan.0 +nan.0)) => '(#f #f #f #t))
(check-false (eqv? 0.0 -0.0))
(check-true (eqv? (expt 7 40) (expt 7 40)))
(check (list (max 1 2.0 3) (min 1/2 1/3) (max -0.0 0.0)) => '(3.0 1/3 0.0))
(check-true (nan? (min 1 +nan.0 0)))
(check (map integer? '(2.0 5/2 +inf.0 a)) => '(#t #f #f #f))
(check (map rational? '(2.5 +nan.0 +i)) => '(#t #f #f))

;;; Division and rounding

(check (list (quotient -7 2) (remainder -7 2) (modulo -7 2) (modulo 7.0 -2)) => '(-3 -1 1 -1.0))
(check (map (lambda (divide) (both (lambda () (divide -25 10))))
            (list floor/ ceiling/ truncate/ round/ euclidean/ centered/))
       => '((-3 5) (-2 -5) (-2 -5) (-2 -5) (-3 5) (-2 -5)))
(check (both (lambda () (centered/ 25 10))) => '(3 -5))
(check (both (lambda () (floor/ 7/2 2/3))) => '(5 1/6))
(check (map round '(5/2 7/2 -2.5 0.49999999999999994)) => '(2 4 -2.0 0.0))
(check (list (gcd) (gcd -12 18) (lcm 4 -6) (gcd 4.0 6) (lcm 0 5)) => '(0 6 12 2.0 0))
(check-error numerical-overflow (modulo 1 0))
(check-error wrong-type-arg (quotient 1.5 1))

;;; Exactness

(check (inexact->exact 0.1) => 3602879701896397/36028797018963968)
(check (exact->inexact (/ (+ (expt 10 400) 1) (expt 10 399))) => 10.0)
(check (exact->inexact (/ 3 (expt 2 1075))) => 1e-323)
(check (exact->inexact (expt 2 1024)) => +inf.0)
(check (list (numerator 0.75) (denominator 0.75) (denominator 5)) => '(3.0 4.0 1))
(check (list (rationalize 22/7 1/5) (rationalize -0.26 1/50)) => '(3 -0.25))
(check-error out-of-range (inexact->exact +nan.0))

;;; Powers and transcendental functions

(check (list (expt 2 -2) (expt -2/3 3) (expt 2.0 3) (expt 4 0.5) (expt 0.0 0)) => '(1/4 -8/27 8.0 2.0 1))
(check (expt -1 (+ (expt 10 30) 1)) => -1)
(check (list (sqrt 49/4) (sqrt (expt 10 60)) (sqrt 2.25)) => (list 7/2 (expt 10 30) 1.5))
(check-true (close? (/ (sqrt (+ (expt 10 600) 1)) 1e300) 1))
(check (sqrt -9) => (make-rectangular 0.0 3.0))
(check (both (lambda () (exact-integer-sqrt (+ (expt 10 40) 7)))) => (list (expt 10 20) 7))
(check (list (modulo-expt 3 200 1000) (modulo-expt 3 -1 7) (modulo-expt 2 3 -5)) => '(1 5 -2))
(check (list (sin 0) (cos 0) (acos 1) (exp 0)) => '(0 1 0 1.0))
(check-true (close? (/ (log (expt 3 5000)) 5000) (log 3)))
(check-true (close? (exp (log -2)) -2))
(for-each (lambda (forward inverse)
            (for-each (lambda (z) (check-true (close? (forward (inverse z)) z)))
                      '(0.5 3 -3 1+2i -0.5-0.25i)))
          (list sin cos tan sinh cosh tanh)
          (list asin acos atan asinh acosh atanh))
(check-error numerical-overflow (log 0))
(check-error numerical-overflow (ash 1 (expt 2 40)))

;;; Bits

(check (list (logand) (logand 12 10) (logior 12 10) (logxor 12 10 1) (lognot 0)) => '(-1 8 14 7 -1))
(check (logand (- (expt 2 64)) (- (expt 2 70) 1)) => (- (expt 2 70) (expt 2 64)))
(check (map integer-length (list 0 -1 255 -256 (- (expt 2 64)))) => '(0 0 8 8 64))
(check (map logcount (list 7 -8 (- (expt 2 80) 1))) => '(3 3 80))
(check (list (ash -5 -1) (round-ash 5 -1) (round-ash 7 -1) (ash -1 -1000)) => '(-3 2 4 -1))
(check (bit-extract -1 60 130) => (- (expt 2 70) 1))

;;; Random numbers

(let* ((state (seed->random-state "a seed"))
       (copy (copy-random-state state))
       (restored (datum->random-state (random-state->datum state)))
       (draw (lambda (state)
               (map-in-order (lambda (limit) (random limit state)) (list 6 (expt 10 30) 1.0)))))
  (let ((first (draw state)))
    (check (draw copy) => first)
    (check (draw restored) => first)))
(let ((state (datum->random-state '(multiply-with-carry 1 0))))
  (check (map-in-order (lambda (limit) (random limit state)) '(100 100 100 100)) => '(17 12 91 56)))
(let ((saved *random-state*))
  (set! *random-state* (seed->random-state 7))
  (check (random 1000000) => (random 1000000 (seed->random-state 7)))
  (set! *random-state* saved))
(let ((point (make-f64vector 3)))
  (random:hollow-sphere! point)
  (check-true (close? (apply + (map (lambda (x) (* x x)) (f64vector->list point))) 1)))
(check-error out-of-range (random 0))

(finish)
