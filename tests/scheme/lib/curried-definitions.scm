(use-modules (harness) (ice-9 curried-definitions))

(define (((sum a) b) . more) (apply + a b more))
(define* ((scale #:optional (by 2)) x #:key (plus 0)) (+ (* by x) plus))
(define plain 7)

(check (((sum 1) 2) 3 4) => 10)
(check ((scale) 5 #:plus 1) => 11)
(check plain => 7)

(finish)
