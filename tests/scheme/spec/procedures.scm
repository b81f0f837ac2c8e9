;;; Procedures as objects: combining them, their properties, their setters, and inlining.

(use-modules (harness) ((srfi srfi-1) #:select (zip unzip2)))

;;; Combining

(check (list ((const 'same)) ((const 'same) 1 2)) => '(same same))
(check (map (negate even?) '(1 2)) => '(#t #f))
(check ((negate string-suffix?) "ing" "string") => #f)
(check (filter (negate symbol?) '(x 1 "y")) => '(1 "y"))
(check ((compose sqrt 1+ 1+) 7) => 3)
(check ((compose - sqrt) 2.25) => -1.5)
(check-true (eq? (compose car) car))
(check ((compose zip unzip2) '((x 1) (y 2))) => '((x 1) (y 2)))
(check (identity 'itself) => 'itself)
(check (list (and=> #f error) (and=> 4 -)) => '(#f -4))

;;; Properties

(check (map procedure? (list car (lambda () 1) (make-parameter 1) 'car)) => '(#t #t #t #f))
(check (map thunk? (list (lambda () 1) (lambda all 1) (lambda* (#:optional x) 1) car 0))
       => '(#t #t #t #f #f))

(define (annotated)
  "Do little."
  #((cost . low) (author . "nobody"))
  'done)
(check (annotated) => 'done)
(check (procedure-property annotated 'cost) => 'low)
(check (procedure-property annotated 'author) => "nobody")
(check (procedure-property annotated 'documentation) => "Do little.")
(check (procedure-property annotated 'absent) => #f)
(check (procedure-documentation annotated) => "Do little.")
(check (procedure-name annotated) => 'annotated)
(check (procedure-source annotated) => #f)
(check (assq-ref (procedure-properties annotated) 'cost) => 'low)

(set-procedure-property! annotated 'source '(lambda () 'done))
(set-procedure-property! annotated 'name 'renamed)
(check (procedure-source annotated) => '(lambda () 'done))
(check (procedure-name annotated) => 'renamed)
(set-procedure-properties! annotated '((cost . high)))
(check (procedure-property annotated 'cost) => 'high)

(define (only-text) "the result")
(check (list (only-text) (procedure-documentation only-text)) => '("the result" #f))
(check ((lambda () #((a . 1)))) => #((a . 1)))
(check-error wrong-type-arg (procedure-property 'car 'name))

;;; Setters

(define shelf (vector 'cup 'plate))
(define slot (make-procedure-with-setter vector-ref vector-set!))
(check (slot shelf 1) => 'plate)
(set! (slot shelf 0) 'bowl)
(check shelf => #(bowl plate))
(check (map procedure-with-setter? (list slot vector-ref 1)) => '(#t #f #f))
(check (list (procedure slot) (setter slot)) => (list vector-ref vector-set!))
(check-error wrong-type-arg (setter vector-ref))
(check-error wrong-type-arg (procedure vector-ref))
(check-error wrong-type-arg (set! (length '()) 1))

;;; Inlining

(define-inlinable (double x) (+ x x))
(define-inlinable (countdown n) (if (zero? n) '() (cons n (countdown (- n 1)))))
(define (quadruple x) (double (double x)))
(check (map double '(1 2)) => '(2 4))
(check (countdown 3) => '(3 2 1))
(check-output (double (begin (display "once") 1)) "once")
(check-error syntax-error (eval '(double 1 2) (current-module)))
(define-inlinable (double x) 0)
(check (quadruple 1) => 4)
(check (let () (define-inlinable (halve x) (/ x 2)) (list (halve 8) (map halve '(2)))) => '(4 (1)))

(finish)
