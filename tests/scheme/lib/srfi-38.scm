(use-modules (harness) (srfi srfi-38))

(define (parse text) (call-with-input-string text read-with-shared-structure))

(check-output (let ((x (list 'a))) (write-with-shared-structure (vector x x (list 'a))))
              "#(#1=(a) #1# (a))")
(check-output (let ((x (list 1 2 3))) (set-cdr! (cddr x) (cdr x)) (write-with-shared-structure x))
              "(1 . #1=(2 3 . #1#))")
(check (parse "(a ; note\n 'b .5 #\\( \"s\" #(1) . c)") => '(a 'b .5 #\( "s" #(1) . c))
(check-true (let ((x (parse "(#7=(a) #7#)"))) (eq? (car x) (cadr x))))
(check-true (let ((x (parse "#0=#(1 (#0#))"))) (eq? x (car (vector-ref x 1)))))
(check-true (eof-object? (parse " ")))
(check-error read-error (parse "(a"))

(finish)
