(use-modules (harness) (srfi srfi-27))

(define (draws source)
  (let ((next (random-source-make-integers source)))
    (map-in-order (lambda (i) (next 1000000)) (iota 5))))

(define (seeded i j)
  (let ((source (make-random-source)))
    (random-source-pseudo-randomize! source i j)
    source))

(check (draws (seeded 1 2)) => (draws (seeded 1 2)))
(check-false (equal? (draws (seeded 1 2)) (draws (seeded 2 1))))
(check-true (let* ((source (seeded 3 4))
                   (state (random-source-state-ref source))
                   (first (draws source)))
              (random-source-state-set! source state)
              (equal? first (draws source))))
(check-true (< 0 (random-real) 1))
(check (random-integer 1) => 0)
(check-error misc-error (random-source-make-reals default-random-source 2))

(finish)
