(use-modules (harness) (srfi srfi-9) (srfi srfi-9 gnu))

(define-record-type <point> (point x y) point? (x point-x set-point-x!) (y point-y))
(define-immutable-record-type <line> (line to) line? (from line-from with-from) (to line-to))

(define origin (point 0 0))
(check (list (point? origin) (point? (line origin)) (point? 0)) => '(#t #f #f))
(check (object->string origin) => "#<<point> x: 0 y: 0>")
(check (let ((moved (point 1 2))) (set-point-x! moved 5) (point-x moved)) => 5)
(check-error wrong-type-arg (point-x (line origin)))

(define ray (with-from (line (point 3 4)) origin))
(check (line-from ray) => origin)
(check (line-to (set-field ray (line-to point-y) 9)) => (point 3 9))
(check (set-fields ray ((line-to point-x) 1) ((line-from) 'none) ((line-to point-y) 2))
       => (with-from (line (point 1 2)) 'none))
(check (line-to ray) => (point 3 4))
(check-error wrong-type-arg (set-field origin (line-to) 1))
(check-error syntax-error (eval '(set-field ray (car) 1) (current-module)))
(check-error syntax-error (eval '(set-fields ray ((line-to) 1) ((line-to point-x) 2)) (current-module)))
(check (let ()
         (define-record-type box (make-box content) box? (content content))
         (content (set-field (make-box 1) (content) 2)))
       => 2)

(set-record-type-printer! <point> (lambda (point port) (display (point-x point) port)))
(check (object->string (list origin)) => "(0)")

(define-record-type <partial> (make-partial first) partial? (first partial-first) (rest partial-rest))
(check (partial-first ((record-constructor <partial>) 1)) => 1)
(check-error wrong-number-of-args ((record-constructor <partial>) 1 2))

(finish)
