;;; Arrays: literals, views that share elements, and traversals.

(use-modules (harness) (ice-9 arrays))

(define (grid) (list->array 2 '((1 2 3) (4 5 6))))
(define (reread text) (call-with-input-string text read))

;;; Literals

(for-each (lambda (text) (check (object->string (reread text)) => text))
          '("#0(x)" "#2((a b) (c d))" "#1@-2(1 2)" "#2f64@1@0((1.0) (2.0))" "#2:0:3()"
            "#3:2:0:1(() ())" "#2b((#t #f))" "#2a((#\\x))" "#2(())"))
(check (reread "#1(1 2)") => #(1 2))
(check-output (display (make-array "x" 1 2)) "#2((x x))")
(check-error read-error (reread "#2@1((1))"))
(check-error read-error (reread "#0(1 2)"))
(check-error misc-error (reread "#2((1 2) (3))"))

;;; Elements and shapes

(let ((a (make-typed-array 's16 7 '(-1 1) 2)))
  (array-set! a -9 1 0)
  (check (array->list a) => '((7 7) (7 7) (-9 7)))
  (check (list (array-rank a) (array-type a) (array-length a)) => '(2 s16 3))
  (check (list (array-shape a) (array-dimensions a)) => '(((-1 1) (0 1)) ((-1 1) 2)))
  (check (list (array-in-bounds? a -1 1) (array-in-bounds? a 2 0)) => '(#t #f))
  (check (array-copy a) => a)
  (check-error out-of-range (array-ref a 0 2))
  (check-error out-of-range (array-set! a 40000 0 0))
  (check-error misc-error (array-ref a 0)))
(check (map array-type (list "" #* #vu8() #())) => '(a b vu8 #t))
(check-true (vector? (make-array 0 3)))
(check-error misc-error (make-array 0 -1))
(check-error wrong-type-arg (array-ref 'a 0))

;;; Views

(let* ((a (grid))
       (backwards (make-shared-array a (lambda (j) (list 1 (- 2 j))) 3)))
  (check backwards => #(6 5 4))
  (check (list (shared-array-offset backwards) (shared-array-increments backwards)) => '(5 (-1)))
  (array-set! backwards 'x 0)
  (array-fill! (array-slice (transpose-array a 1 0) 0) 0)
  (check a => #2((0 2 3) (0 5 x))))
(check (transpose-array (grid) 0 0) => #(1 5))
(check (array-contents (grid)) => #(1 2 3 4 5 6))
(check (array-contents (transpose-array (grid) 1 0)) => #f)
(check (list (array-cell-ref (grid) 1) (array-cell-ref (grid) 1 1)) => '(#(4 5 6) 5))
(check (array-cell-set! (grid) #(a b c) 0) => #2((a b c) (4 5 6)))
(check-error misc-error (make-shared-array (vector 1 2) list 3))

;;; Equality

(check-true (equal? (make-shared-array "abc" list 2) "ab"))
(check-false (equal? #1@1(1) #(1)))
(check-false (array-equal? #u8(1) #(1)))
(let ((table (make-hash-table)))
  (hash-set! table (grid) 'grid)
  (hash-set! table (bitvector #t #f) 'bits)
  (check (list (hash-ref table (grid)) (hash-ref table #*10)) => '(grid bits)))

;;; Traversals

(let ((sums (make-typed-array 'f64 0 2 2)))
  (array-map! sums + (grid) (grid) (grid))
  (check sums => #2f64((3 6) (12 15))))
(let ((a (make-array #f '(1 2) '(5 6))))
  (array-index-map! a cons)
  (check (array->list a) => '(((1 . 5) (1 . 6)) ((2 . 5) (2 . 6)))))
(check-output (array-for-each display (transpose-array (grid) 1 0)) "142536")
(check-output (array-slice-for-each 1 display (grid)) "#1(1 2 3)#1(4 5 6)")
(check (let ((a (grid))) (array-copy! #2((a) (b)) a) a) => #2((a 2 3) (b 5 6)))
(check (let ((a (grid))) (sort! (array-slice a 1) >) a) => #2((1 2 3) (6 5 4)))
(check-error misc-error (array-copy! (grid) (make-array 0 2 2)))

;; The procedures on vectors take an array of one dimension, and no other.
(check (vector->list (array-slice (grid) 1)) => '(4 5 6))
(check (vector-copy (array-slice (grid) 1)) => #(4 5 6))
(check-error wrong-type-arg (vector->list (grid)))
(check-error wrong-type-arg (vector->list (make-array 0)))
(check-error wrong-type-arg (vector-copy (make-array 0)))

(finish)
