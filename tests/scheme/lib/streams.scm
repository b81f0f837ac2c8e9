(use-modules (harness) (ice-9 streams))

(define naturals (make-stream (lambda (n) (cons n (+ n 1))) 0))

(check (stream-car (stream-cdr naturals)) => 1)
(check (stream->list (stream-map * naturals (list->stream '(5 6 7)))) => '(0 6 14))
(check (stream-fold cons* '() (vector->stream #(a b)) naturals) => '(b 1 a 0))
(check (stream->vector (port->stream (open-input-string "1 2") read)) => #(1 2))
(check (call-with-values (lambda () (stream->reversed-list&length (list->stream '(a b)))) list)
       => '((b a) 2))
(check-output (stream-for-each display (list->stream '(1 2))) "12")
(check-error wrong-type-arg (stream-car (list->stream '())))

(finish)
