;;; Continuations that are only called from their own procedure become jumps, and mean the same.

(use-modules (harness) (ice-9 control) (libscheme core))

(define (first-negative vector)
  (call/cc (lambda (return)
             (do ((i 0 (+ i 1))) ((= i (vector-length vector)) #f)
               (when (negative? (vector-ref vector i)) (return i))))))

(check (map first-negative '(#(1 -2 -3) #(1))) => '(1 #f))
(check-false (string-contains (program-disassembly first-negative) "Closure"))

(define (opaque x) x)

(check (list 1 (let/ec k (list 2 (opaque 3) (k 4))) 5) => '(1 4 5))
(check (map (lambda (x) (if (let/ec k (k x) #t) 'yes 'no)) '(#f 1)) => '(no yes))
(check (call-with-values (lambda () (let/ec k (when (opaque #t) (k 1)) (values 2 3))) (lambda all all))
       => '(1))
(check (call-with-values (lambda () (let/ec k (when (opaque #f) (k 1)) (values 2 3))) (lambda (a b) b))
       => 3)
(check (let/ec outer (+ 1 (let/ec inner (+ 10 (inner (+ 100 (outer 5))))))) => 5)
(check (let/ec outer (+ 1 (let/ec inner (opaque inner) (outer 5)))) => 5)
(check (let/ec k (call-with-values (lambda () (k 1 2)) list) 3) => 1)

;; A wind between the call and its target is still left.
(check-output (let/ec k (dynamic-wind noop (lambda () (k 1)) (lambda () (display "left")))) "left")

(check (let ((n 0) (odd '()))
         (list (while #t
                 (set! n (+ n 1))
                 (when (even? n) (continue))
                 (when (> n 6) (break odd))
                 (set! odd (cons n odd)))
               (while #t (for-each break '(now)))
               (while #t (break))
               (while #f)))
       => '((5 3 1) now #t #f))

(finish)
