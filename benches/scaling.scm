;;; How compile time and collection time grow with ten times the work.

(define (seconds thunk)
  (let ((start (get-internal-real-time)))
    (thunk)
    (/ (- (get-internal-real-time) start) 1.0 internal-time-units-per-second)))

(define (best thunk) (min (seconds thunk) (seconds thunk) (seconds thunk)))

(define (definitions count)
  (map (lambda (n)
         `(define (,(string->symbol (simple-format #f "f~A" n)) items limit)
            (let loop ((items items) (sum ,n))
              (cond ((null? items) sum)
                    ((> (car items) limit) (loop (cdr items) (+ sum (car items))))
                    (else (map (lambda (item) (* item sum)) items))))))
       (iota count)))

(define (compile-time count)
  (let ((forms (definitions count)))
    (best (lambda () (eval (cons 'begin forms) (make-fresh-user-module))))))

(define (collection-time count)
  (let* ((live (map (lambda (n) (vector n (list n n) (* n 1.5))) (iota count)))
         (time (best gc)))
    (and (pair? live) time)))

(define (report name measure size)
  (let ((small (measure size)) (large (measure (* 10 size))))
    (simple-format #t "~A: ~A ms for ~A, and ~A times that for ten times as many\n"
                   name (/ (round (* small 1e4)) 10) size (/ (round (/ large small 0.1)) 10))))

(report "compiling procedures" compile-time 2000)
(report "collecting live records" collection-time 300000)
