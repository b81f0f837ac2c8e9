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

;; A macro with a deep pattern and template may be used where little native stack is left.
(define (nested depth form) (if (zero? depth) form (nested (- depth 1) (list form))))
(define (with-little-stack thunk)
  (catch 'stack-overflow
    (lambda () (string-index "a" (lambda (char) (with-little-stack thunk))))
    (lambda thrown (thunk))))

(evaluate `(define-syntax deep (syntax-rules () ((_ ,(nested 4000 'a)) (quote ,(nested 4000 'a))))))
(check (let ((use `(deep ,(nested 4000 1))) (result #f))
         (with-little-stack (lambda () (set! result (evaluate use))))
         result)
       => (nested 4000 1))

(finish)
