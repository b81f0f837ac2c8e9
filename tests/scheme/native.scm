;;; Code that has become hot still means the same when what it assumed stops being true.

(use-modules (harness) (srfi srfi-9) (system vm program) (rnrs bytevectors) (srfi srfi-4))

;; Call THUNK often enough for it to be compiled, and return its last value.
(define (heat thunk)
  (do ((turn 0 (+ turn 1))) ((= turn 1000) (thunk)) (thunk)))

;;; Redefinition

(define (step n) (+ n 1))
(define (two-steps n) (step (step n)))
(check (heat (lambda () (two-steps 1))) => 3)
(define (step n) (* n 10))
(check (two-steps 1) => 100)

(define limit 5)
(define (over? n) (> n limit))
(check-true (heat (lambda () (over? 6))))
(variable-set! (module-variable (current-module) 'limit) 7)
(check-false (over? 6))

(define (factor) 1)
(define (sum-changing-midway)
  (do ((n 0 (+ n 1)) (sum 0 (+ sum (factor)))) ((= n 2000) sum)
    (when (= n 1000) (module-define! (current-module) 'factor (lambda () 2)))))
(check (sum-changing-midway) => 3000)

(define (second items) (cadr items))
(check (heat (lambda () (second '(1 2 3)))) => 2)
(define (cadr items) 'mine)
(check (second '(1 2 3)) => 'mine)

(define add-captured (let ((n (string->number "1"))) (lambda (x) (+ x n))))
(define (use-captured) (add-captured 1))
(check (heat use-captured) => 2)
(program-free-variable-set! add-captured 0 10)
(check (use-captured) => 11)

;;; Types that were not expected

(define (add a b) (+ a b))
(check (heat (lambda () (add 1 2))) => 3)
(check (heat (lambda () (add 1.5 2.0))) => 3.5)
(check (heat (lambda () (add 1 2.5))) => 3.5)
(check (heat (lambda () (add most-positive-fixnum 1))) => (expt 2 61))
(check (heat (lambda () (add 1/2 1/3))) => 5/6)
(check-error wrong-type-arg (add 'one 2))

(define (powers base count)
  (do ((n 0 (+ n 1)) (product 1 (* product base))) ((= n count) product)))
(check (heat (lambda () (powers 2 10))) => 1024)
(check (powers 2 100) => (expt 2 100))
(check (powers 0.5 3) => 0.125)

(define (divisions n) (list (quotient n 7) (remainder n 7) (modulo n 7) (modulo n 8) (quotient n -1)))
(heat (lambda () (divisions 20)))
(check (divisions -20) => '(-2 -6 1 4 20))
(check (divisions most-negative-fixnum)
       => '(-329406144173384850 -2 5 0 2305843009213693952))

(define (compare a b) (list (< a b) (= a b) (>= a b)))
(heat (lambda () (compare 1 2.0)))
(check (compare (+ (expt 2 53) 1) (exact->inexact (expt 2 53))) => '(#f #f #t))
(check (compare 1 +nan.0) => '(#f #f #f))

(define (root x) (sqrt x))
(check (heat (lambda () (root 4.0))) => 2.0)
(check (root -4.0) => +2.0i)
(check (root 9) => 3)

;;; Bounds

(define (element container index)
  (cond ((vector? container) (vector-ref container index))
        ((string? container) (string-ref container index))
        ((f64vector? container) (f64vector-ref container index))
        (else (bytevector-u8-ref container index))))

(for-each (lambda (container last)
            (check (heat (lambda () (element container 1))) => last)
            (check-error out-of-range (element container 2))
            (check-error out-of-range (element container (expt 2 60)))
            (check-false (false-if-exception (element container -1))))
          (list (vector 1 2) "aλ" (f64vector 1.0 2.0) (u8-list->bytevector '(1 2)))
          (list 2 #\λ 2.0 2))

(define (store-and-load make set ref)
  (let ((access (eval `(let ((vector (,make 4 0)))
                         (lambda (value) (,set vector 1 value) (,ref vector 1)))
                      (current-module))))
    (heat (lambda () (access 1)))
    (lambda (value) (false-if-exception (access value)))))

(check (map (store-and-load 'make-s8vector 's8vector-set! 's8vector-ref) '(-128 127 128 -129))
       => '(-128 127 #f #f))
(check (map (store-and-load 'make-u16vector 'u16vector-set! 'u16vector-ref) '(65535 65536 -1))
       => '(65535 #f #f))
(check (map (store-and-load 'make-s32vector 's32vector-set! 's32vector-ref) '(-2147483648 2147483648))
       => '(-2147483648 #f))
(check (map (store-and-load 'make-u32vector 'u32vector-set! 'u32vector-ref) '(4294967295 4294967296))
       => '(4294967295 #f))
(check (map (store-and-load 'make-f32vector 'f32vector-set! 'f32vector-ref) '(0.5 2 x)) => '(0.5 2.0 #f))

;;; Primitives and parameters as values

(check (heat (lambda () (map car '((1) (2))))) => '(1 2))
(check-error wrong-type-arg (map car '(1)))
(check (heat (lambda () (map + '(1 2) '(3 4)))) => '(4 6))
(check (heat (lambda () (map + '(1.5 1/2) '(3 4)))) => '(4.5 9/2))
(check (heat (lambda () (map + '(1 2)))) => '(1 2))

(define level (make-parameter 1))
(define (read-level) (level))
(check (heat read-level) => 1)
(check (parameterize ((level 2)) (read-level)) => 2)

(define (local-records count)
  (define-record-type box (make-box content) box? (content content set-content!))
  (let ((box (make-box 0)))
    (do ((n 0 (+ n 1))) ((= n count) (content box))
      (set-content! box (content (make-box n))))))
(check (local-records 1000) => 999)

;;; Control

(define (innermost x) (car x))
(define (middle x) (+ 1 (innermost x)))
(define (outermost x) (list (middle x)))
(check (heat (lambda () (outermost '(1)))) => '(2))

(define (frames-at-error thunk)
  (call/cc (lambda (return)
             (with-exception-handler
              (lambda (exception)
                (let ((stack (make-stack #t)))
                  (return (map (lambda (index)
                                 (let ((frame (stack-ref stack index)))
                                   (cons (frame-procedure-name frame)
                                         (and=> (frame-source frame) source:line))))
                               (iota (stack-length stack))))))
              thunk))))

(let* ((frames (frames-at-error (lambda () (outermost 'no-pair))))
       (line (lambda (name) (assq-ref frames name))))
  (check (list (- (line 'middle) (line 'innermost)) (- (line 'outermost) (line 'middle))) => '(1 1)))

(define (sum-with-reentry)
  (let ((again #f) (entries 0))
    (let ((sum (do ((n 0 (+ n 1))
                    (sum 0.0 (+ sum (if (= n 900) (call/cc (lambda (k) (set! again k) 0.5)) 0.5))))
                   ((= n 1000) sum))))
      (set! entries (+ entries 1))
      (if (< entries 3) (again 10.5) (list entries sum)))))
(check (sum-with-reentry) => '(3 510.0))

(define (some-values count) (case count ((0) (values)) ((1) 1) (else (values 1 2))))
(define (gather count) (call-with-values (lambda () (some-values count)) (lambda all all)))
(define (exactly-two count) (call-with-values (lambda () (some-values count)) (lambda (a b) b)))
(check (heat (lambda () (map gather '(0 1 2)))) => '(() (1) (1 2)))
(check (heat (lambda () (exactly-two 2))) => 2)
(check-error wrong-number-of-args (exactly-two 1))

(define (count-arguments . arguments) (length arguments))
(define (spread items) (apply count-arguments 0 items))
(check (heat (lambda () (spread '(1 2)))) => 3)
(check (spread (iota 1000)) => 1001)
(check-error wrong-type-arg (spread '(1 . 2)))

;;; Folded constants follow a redefinition too.

(let ((module (make-fresh-user-module)))
  (eval '(define (folded x) (list (* 2 (+ 3 4)) (if (< 1 2) x 'no) (- 5.0))) module)
  (let ((run (lambda () (do ((i 0 (+ i 1)) (last #f ((module-ref module 'folded) i))) ((= i 500) last)))))
    (check (run) => '(14 499 -5.0))
    (eval '(define (+ a b) 10) module)
    (check (run) => '(20 499 -5.0))
    (eval '(define < >) module)
    (check (run) => '(20 no -5.0))))

(finish)
