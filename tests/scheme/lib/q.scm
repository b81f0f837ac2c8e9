(use-modules (harness) (ice-9 q))

(define q (make-q))
(enq! q 'b)
(q-push! q 'a)
(enq! q 'c)

(check (list (q? q) (q-length q) (q-front q) (q-rear q)) => '(#t 3 a c))
(check (q-rear (q-remove! q 'c)) => 'b)
(check (let* ((first (deq! q)) (second (q-pop! q))) (list first second)) => '(a b))
(check q => (make-q))
(check-error q-empty (deq! q))

(finish)
