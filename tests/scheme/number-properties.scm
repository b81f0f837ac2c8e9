;;; Laws of arithmetic, on seeded random operands around the fixnum and limb boundaries.

(use-modules (harness))

(define state (seed->random-state 20240607))
(define rounds 150)

(define (pick . choices) (list-ref choices (random (length choices) state)))

(define (some-integer)
  (let ((edge (ash 1 (pick 0 8 31 32 53 60 61 61 62 63 64 64 122 127 128 192 520 700))))
    (* (pick 1 -1)
       (pick (+ edge (- (random 5 state) 2)) (random edge state)))))

(define (some-divisor)
  (let ((n (some-integer)))
    (if (zero? n) (some-divisor) n)))

(define (some-ratio) (/ (some-integer) (some-divisor)))
(define (some-shift) (pick (random 200 state) 61 64 128))
(define (some-radix) (+ 2 (random 35 state)))

(define (some-flonum)
  (exact->inexact (* (pick 1 -1) (+ 1 (random (ash 1 53) state))
                     (expt 2 (pick (- (random 2040 state) 1074) -53 -1074)))))

(define (counterexample law . generators)
  (let loop ((left rounds))
    (and (positive? left)
         (let ((operands (map-in-order (lambda (generate) (generate)) generators)))
           (if (apply law operands) (loop (- left 1)) operands)))))

(define-syntax-rule (for-all ((name generator) ...) law ...)
  (begin (check (counterexample (lambda (name ...) law) generator ...) => #f) ...))

(define (canonical? n)
  "Whether N is a fixnum, which eq? can compare, if it is small enough to be one."
  (or (not (<= most-negative-fixnum n most-positive-fixnum))
      (eq? n (string->number (number->string n)))))

(for-all ((a some-integer) (b some-integer) (c some-integer))
  (eqv? (- (+ a b) b) a)
  (eqv? (* a (+ b c)) (+ (* a b) (* c a)))
  (eqv? (* (* a b) c) (* a (* b c)))
  (and (canonical? (+ a b)) (canonical? (- a b)) (canonical? (* a b)) (canonical? (- a)))
  (eq? (< a b) (negative? (- a b)))
  (eqv? (* (gcd a b) (lcm a b)) (abs (* a b)))
  (eqv? (+ (logand a b) (logior a b)) (+ a b))
  (eqv? (logxor a b) (- (logior a b) (logand a b)))
  (eqv? (lognot (logand a b)) (logior (lognot a) (lognot b)))
  (call-with-values (lambda () (exact-integer-sqrt (abs a)))
    (lambda (root rest) (and (= (abs a) (+ (* root root) rest)) (<= 0 rest (* 2 root))))))

(define (divides-well? divide quotient-of remainder-of in-range? n d)
  (call-with-values (lambda () (divide n d))
    (lambda (q r)
      (and (eqv? n (+ (* q d) r)) (in-range? r) (canonical? q)
           (eqv? q (quotient-of n d)) (eqv? r (remainder-of n d))))))

(for-each
 (lambda (some-dividend)
   (for-all ((n some-dividend) (d some-divisor))
     (divides-well? floor/ floor-quotient floor-remainder
                    (lambda (r) (and (<= 0 (/ r d)) (< (/ r d) 1))) n d)
     (divides-well? ceiling/ ceiling-quotient ceiling-remainder
                    (lambda (r) (and (< -1 (/ r d)) (<= (/ r d) 0))) n d)
     (divides-well? truncate/ truncate-quotient truncate-remainder
                    (lambda (r) (and (< (abs r) (abs d)) (>= (* r n) 0))) n d)
     (divides-well? round/ round-quotient round-remainder
                    (lambda (r) (<= (abs (* 2 r)) (abs d))) n d)
     (divides-well? euclidean/ euclidean-quotient euclidean-remainder
                    (lambda (r) (and (<= 0 r) (< r (abs d)))) n d)
     (divides-well? centered/ centered-quotient centered-remainder
                    (lambda (r) (and (<= (- (abs d)) (* 2 r)) (< (* 2 r) (abs d)))) n d)))
 (list some-integer some-ratio))

(for-all ((n some-integer) (k some-shift))
  (eqv? (ash n k) (* n (expt 2 k)))
  (eqv? (ash n (- k)) (floor (/ n (expt 2 k))))
  (eqv? (round-ash n (- k)) (round (/ n (expt 2 k))))
  (eq? (logbit? k n) (odd? (ash n (- k))))
  (eqv? (bit-extract n 0 k) (modulo n (expt 2 k))))

(for-all ((n some-integer) (m some-divisor))
  (eqv? (modulo-expt n 5 m) (modulo (* n n n n n) m)))

(for-all ((p some-ratio) (q some-ratio) (radix some-radix))
  (eqv? (- (+ p q) q) p)
  (or (zero? q) (eqv? (* (/ p q) q) p))
  (eqv? 1 (gcd (numerator (+ p q)) (denominator (+ p q))))
  (eqv? (sqrt (* p p)) (abs p))
  (eqv? (string->number (number->string p radix) radix) p)
  (<= (abs (- (inexact->exact (exact->inexact p)) p)) (/ (abs p) (ash 1 53))))

(for-all ((x some-flonum) (y some-flonum))
  (eqv? (string->number (number->string x)) x)
  (eqv? (exact->inexact (inexact->exact x)) x)
  (eqv? (exact->inexact (/ (inexact->exact x) (inexact->exact y))) (/ x y))
  (eqv? (exact->inexact (+ (inexact->exact x) (inexact->exact y))) (+ x y)))

(for-all ((n some-integer))
  (let ((x (exact->inexact n)))
    (and (eq? (< n x) (< n (inexact->exact x))) (eq? (= n x) (= n (inexact->exact x))))))

(finish)
