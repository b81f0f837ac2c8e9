;;; Data, procedures as values, evaluation and closure.

(use-modules (harness))

;;; A variable has no type of its own.

(define crew 3)
(define vessel "Meridian")
(set! crew (* crew 4))
(set! vessel 1907)
(check (list crew vessel) => '(12 1907))
(set! vessel 2.5)
(check vessel => 2.5)
(check-error unbound-variable (set! never-defined 1))
(check-error unbound-variable never-defined)

;;; A procedure is a value, which outlives the name that it had.

(define backwards string-reverse)
(set! string-reverse "gone")
(check (backwards "ab") => "ba")
(check-error wrong-type-arg (string-reverse "ab"))
(check (call/cc (lambda (leave) (leave 'out) 'in)) => 'out)
(check-output (write string-append) "#<procedure string-append _>")

;;; Calls

(check (string-append "/srv" "/" "maps") => "/srv/maps")
(check (string-length (string-append "/srv" "/" "maps")) => 9)
(check-error wrong-type-arg (string-append "/srv" (string-length "maps")))
(check-error wrong-number-of-args (string-length))
(check ((lambda (key value) (string-append key "=" value)) "depth" "40") => "depth=40")

(define setting (lambda (key value) (string-append key "=" value)))
(define (setting* key value) (string-append key "=" value))
(define (head-and-more head . more) (list head more))
(define (everything . all) all)
(check (list (setting "a" "b") (setting* "a" "b")) => '("a=b" "a=b"))
(check (head-and-more 1) => '(1 ()))
(check (head-and-more 1 2 3) => '(1 (2 3)))
(check (everything) => '())

;;; Literals stand for themselves, and special forms evaluate only what they need.

(check (list "text" 7 #t #\x #:key) => '("text" 7 #t #\x #:key))
(check-output (if (string=? "no" "yes") (display "removed")) "")
(check (and 1 #f (error "unreached")) => #f)
(check (or #f 2 (error "unreached")) => 2)
(check (cond (#f 1) ((assv 2 '((2 . two))) => cdr) (else 3)) => 'two)
(check (case (* 2 3) ((2 3 5) 'prime) ((4 6) 'composite)) => 'composite)
(check (begin 1 2 3) => 3)
(check (do ((i 0 (+ i 1)) (sum 0 (+ sum i))) ((= i 5) sum)) => 10)

;;; Scope is lexical.

(define side-a 3.0)
(define side-b 4.0)
(define side-c 5.0)
(define half "a top-level value")
(define area
  (let ((half (/ (+ side-a side-b side-c) 2)))
    (sqrt (* half (- half side-a) (- half side-b) (- half side-c)))))
(check (list area half) => '(6.0 "a top-level value"))

(define unit "m")
(define (measure amount) (string-append (number->string amount) unit))
(define (measure-with-binding amount) (let ((unit "ft")) (measure amount)))
(define (measure-with-assignment amount)
  (set! unit "ft")
  (let ((text (measure amount)))
    (set! unit "m")
    text))
(check (measure-with-binding 12) => "12m")
(check (measure-with-assignment 12) => "12ft")

;;; Closures keep their variables, and may share them.

(define (ticket-machine)
  (let ((issued 0))
    (lambda () (set! issued (+ issued 1)) issued)))
(define front-desk (ticket-machine))
(define back-desk (ticket-machine))
(check (let* ((a (front-desk)) (b (front-desk)) (c (back-desk))) (list a b c)) => '(1 2 1))

(define level #f)
(define pour #f)
(let ((litres 0))
  (set! level (lambda () litres))
  (set! pour (lambda (amount) (set! litres (+ litres amount)) litres)))
(define (drain amount) (pour (- amount)))
(check (level) => 0)
(check (pour 30) => 30)
(check (drain 45) => -15)

;; A callback needs no argument for user data.
(define listeners '())
(define (listen! event proc) (set! listeners (acons event proc listeners)))
(define (listener event note) (lambda () (list event note)))
(listen! 'open (listener 'open "door"))
(listen! 'close (listener 'close "hatch"))
(check ((assq-ref listeners 'open)) => '(open "door"))

(define (make-tank)
  (let ((litres 0))
    (define (level) litres)
    (define (pour amount) (set! litres (+ litres amount)) litres)
    (define (drain amount) (pour (- amount)))
    (lambda message
      (apply (case (car message)
               ((level) level)
               ((pour) pour)
               ((drain) drain)
               (else (error "no such method")))
             (cdr message)))))
(define tank (make-tank))
(check-true (string-suffix? " message>" (object->string tank)))
(check (tank 'drain 8) => -8)
(check (tank 'pour 100) => 92)
(check (tank 'level) => 92)
(check ((make-tank) 'level) => 0)
(check-error misc-error (tank 'boil))

(finish)
