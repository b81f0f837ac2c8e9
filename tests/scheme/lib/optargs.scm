(use-modules (harness) (ice-9 optargs))

(define (optional . rest) (let-optional* rest (a (b (list a))) (list a b rest)))
(check (optional) => '(#f (#f) ()))
(check (optional 1 2 3) => '(1 2 (3)))
(check (let ((rest '()) (a 'outer)) (let-optional rest ((a 1) (b 2)) (list a b))) => '(1 2))

(check (let-keywords '(#:b 1 #:z 0 #:b 2) #t ((a 5) b) (list a b)) => '(5 2))
(check (let-keywords* '(#:a 2) #f (a (b (* a a))) b) => 4)
(check-error keyword-argument-error (let-keywords '(#:z 0) #f (a) a))

(defmacro* scaled (x #:key (by 2)) `(* ,x ,by))
(check (list (scaled 4) (scaled 4 #:by 3)) => '(8 12))

(finish)
