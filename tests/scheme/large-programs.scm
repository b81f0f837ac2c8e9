;;; Generated code that is far longer or deeper than the native stack allows for.

(use-modules (harness))

(define (name index) (symbol-append 'f (string->symbol (number->string index))))
(define (evaluate form) (eval form (current-module)))
(define size 12000)

(check ((evaluate `(lambda (x) (case x ,@(map (lambda (n) `((,n) ,(* 2 n))) (iota size))))) (- size 1))
       => (* 2 (- size 1)))

(check (evaluate (let nest ((depth size) (form 0)) (if (zero? depth) form (nest (- depth 1) `(1+ ,form)))))
       => size)

(check (evaluate `(let ()
                    ,@(map (lambda (n)
                             `(define (,(name n) left)
                                (if (zero? left) ,n (,(name (modulo (* 7 (+ n 1)) 101)) (- left 1)))))
                           (iota 101))
                    (f0 2)))
       => 56)

(finish)
