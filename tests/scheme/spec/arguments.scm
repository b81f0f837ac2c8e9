;;; Parameter lists: lambda, lambda*, case-lambda and (ice-9 optargs).

(use-modules (harness) (ice-9 optargs))

;;; lambda

(check ((lambda (n) (* n n)) 7) => 49)
(define triple (let ((factor 3)) (lambda (n) (* factor n))))
(check (triple 5) => 15)
(check ((lambda all all) 1 2) => '(1 2))
(check ((lambda (a b . more) more) 1 2) => '())
(check-error wrong-number-of-args (triple 1 2))
(check (let ((given (list 1 2)))
         (apply (lambda all (set-car! all 'changed)) given)
         given)
       => '(1 2))

;;; lambda* and define*

(define* (gather a #:optional b c . more) (list a b c more))
(check (gather 1) => '(1 #f #f ()))
(check (gather 1 2 3 4) => '(1 2 3 (4)))

(define* (brew #:key leaf minutes) (list leaf minutes))
(check (brew) => '(#f #f))
(check (brew #:minutes 4) => '(#f 4))
(check (brew #:minutes 4 #:leaf 'oolong) => '(oolong 4))
(check (brew #:minutes 4 #:leaf 'green #:minutes 2) => '(green 2))
(check-error keyword-argument-error (brew #:sugar 1))
(check-error keyword-argument-error (brew #:leaf))
(check-error keyword-argument-error (brew 'oolong 4))

(define* (window title #:optional (rows 24) #:key (columns 80)) (list title rows columns))
(check (window 'log) => '(log 24 80))
(check (window 'log #:columns 132) => '(log 24 132))
(check (window 'log 50 #:columns 132) => '(log 50 132))
(check ((lambda* (#:optional (x (error "not needed"))) x) 1) => 1)
(check ((lambda* (#:key x #:allow-other-keys) x) #:y 1 #:x 2) => 2)
(check ((lambda* (a #:rest more) (list a more)) 1 2) => '(1 (2)))
(check ((lambda* (#:key x #:allow-other-keys #:rest all) all) #:x 1 #:y 2) => '(#:x 1 #:y 2))
(check ((lambda* (low #:optional (high (* low 2)) #:key (step (- high low))) step) 5) => 5)
(check ((lambda* (#:key (count (length all)) other #:rest all) count) #:other 1) => 2)

;;; (ice-9 optargs)

(check (let ((given '(1))) (let-optional given (a (b 2) c) (list a b c given))) => '(1 2 #f ()))
(check (let ((given '(1 2 3))) (let-optional given (a) (list a given))) => '(1 (2 3)))
(check (let ((given '(1))) (let-optional* given (a (b (+ a 1))) (list a b))) => '(1 2))

(define style '(#:weight bold #:colour red))
(check (let-keywords style #t ((colour 'black) (size (* 2 6))) (list colour size)) => '(red 12))
(check (let-keywords* style #t ((colour 'black) (border colour)) border) => 'red)
(check-error keyword-argument-error (let-keywords style #f ((colour 'black)) colour))

(define*-public (scaled x #:optional (factor 10)) (* x factor))
(defmacro* sum-of (a #:optional (b 1) #:key (c 0)) `(+ ,a ,b ,c))
(defmacro*-public quoted (#:optional datum) `',datum)
(defmacro* never-used (a #:optional b) (a 1))
(check (list (scaled 2) (sum-of 1) (sum-of 1 2 #:c 3) (quoted x) (quoted)) => '(20 2 6 x #f))
(check (map (lambda (name) (defined? name (module-public-interface (current-module))))
            '(scaled quoted sum-of))
       => '(#t #t #f))

;;; case-lambda

(define gauge
  (let ((reading 5))
    (case-lambda
      (() reading)
      ((change) (set! reading (+ reading change)) reading))))
(check (gauge) => 5)
(check (gauge 2) => 7)
(check (gauge) => 7)
(check-error wrong-number-of-args (gauge 1 2))
(check-error wrong-number-of-args ((case-lambda)))

(define product
  (case-lambda
    "Multiply."
    (() 1)
    ((a) a)
    ((a b) (* a b))
    ((a b . more) (apply product (* a b) more))))
(check (list (product) (product 2 3 4)) => '(1 24))
(check (procedure-documentation product) => "Multiply.")

;; Only positional arguments choose a clause.
(define choose
  (case-lambda*
    ((x #:optional y) 'positional)
    ((x #:optional y #:key near) 'near)
    ((x #:key far) 'far)
    ((#:key any #:rest all) 'rest)))
(check (choose) => 'rest)
(check (choose 0) => 'positional)
(check (choose #:any 0) => 'positional)
(check (choose 0 #:unknown) => 'positional)
(check (choose 0 #:near 1) => 'near)
(check (choose 0 1 2) => 'rest)
(check-error keyword-argument-error (choose 0 #:far 1))

(finish)
