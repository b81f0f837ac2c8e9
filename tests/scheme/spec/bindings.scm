;;; Definitions and local bindings.

(use-modules (harness))

(define (evaluate form) (eval form (current-module)))

;;; At top level

(define width 1)
(define width-variable (module-variable (current-module) 'width))
(define (current-width) width)
(define width 2)
(check (current-width) => 2)
(check-true (eq? width-variable (module-variable (current-module) 'width)))

(define (list-copy anything) 'shadowed)
(check (list-copy '(1)) => 'shadowed)
(check ((@ (guile) list-copy) '(1)) => '(1))

(define-once settings 'first)
(define-once settings (error "evaluated again"))
(check settings => 'first)
(define-once last-pair 'mine)
(check last-pair => 'mine)

;;; The let family

(check (let ((x 1) (y 2)) (let ((x y) (y x)) (list x y))) => '(2 1))
(check (let () 5) => 5)
(check (call-with-values (lambda () (let ((x 1)) (values x 2))) list) => '(1 2))
(check-error syntax-error (evaluate '(let ((x 1) (x 2)) x)))
(check-error syntax-error (evaluate '(let ((x 1)) (define y x))))
(check-error unbound-variable (let ((early 1) (late early)) late))
(check (let* ((x 2) (y (* x x)) (x (+ y 1))) (list x y)) => '(5 4))
(check (letrec ((ping (lambda (n) (if (zero? n) 'ping (pong (- n 1)))))
                (pong (lambda (n) (if (zero? n) 'pong (ping (- n 1))))))
         (ping 1001))
       => 'pong)
(check-error misc-error (evaluate '(letrec ((base 6) (next (+ base 1))) next)))
(check (letrec* ((base 6) (next (+ base 1))) (* base next)) => 42)
(check-error syntax-error (evaluate '(letrec* ((x 1) (x 2)) x)))
(check (let count ((n 3) (seen '())) (if (zero? n) seen (count (- n 1) (cons n seen)))) => '(1 2 3))

;;; Internal definitions

(check (let ()
         (define outer (lambda () (inner 'kernel)))
         (define inner (lambda (x) (list x)))
         (outer))
       => '(kernel))
(check-false (defined? 'inner))
(check (let () (define x 4) (define y (* x x)) (+ x y)) => 20)
(check-output (let () (define x 1) (display x) (define y (+ x 1)) (display y)) "12")
(check-error syntax-error (evaluate '(let () (define x 1) (define x 2) x)))
(check ((lambda (x) (define x 9) x) 1) => 9)

;;; Reflection

(check (map defined? '(car width no-such-name)) => '(#t #t #f))
(check (defined? 'width (resolve-module '(guile))) => #f)
(check (defined? 'car (resolve-module '(guile))) => #t)

;;; Several values

(define-values (weeks days) (floor/ 30 7))
(define-values (leader . followers) (values 'a 'b 'c))
(define-values everyone (values 'a 'b))
(define-values () (values))
(check (list weeks days leader followers everyone) => '(4 2 a (b c) (a b)))
(check (let () (define-values (x . y) (values 1 2)) (define z 3) (list x y z)) => '(1 (2) 3))
(check-error wrong-number-of-args (evaluate '(define-values (x y) (values 1))))

(finish)
