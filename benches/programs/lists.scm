;;; Mapping, filtering, sorting and searching lists.

(define (scramble count)
  (map (lambda (n) (modulo (* n 7919) 10007)) (iota count)))

(define (quicksort items)
  (if (null? items)
      '()
      (let ((pivot (car items)))
        (append (quicksort (filter (lambda (item) (< item pivot)) (cdr items)))
                (cons pivot (quicksort (filter (lambda (item) (>= item pivot)) (cdr items))))))))

(define (permutations items)
  (if (null? items)
      '(())
      (apply append (map (lambda (first)
                           (map (lambda (rest) (cons first rest)) (permutations (delv first items))))
                         items))))

(define (tally items)
  (let count ((items items) (counts '()))
    (cond ((null? items) (length counts))
          ((assv (modulo (car items) 97) counts)
           => (lambda (entry) (set-cdr! entry (+ (cdr entry) 1)) (count (cdr items) counts)))
          (else (count (cdr items) (acons (modulo (car items) 97) 1 counts))))))

(define (repeat times thunk)
  (if (= times 1) (thunk) (begin (thunk) (repeat (- times 1) thunk))))

(write (list (repeat 30 (lambda () (list-ref (quicksort (scramble 10000)) 5000)))
             (repeat 30 (lambda () (list-ref (sort (scramble 10000) <) 5000)))
             (repeat 10 (lambda () (length (permutations (iota 8)))))
             (repeat 50 (lambda () (tally (scramble 10000))))))
