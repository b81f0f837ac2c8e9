(use-modules (harness) (ice-9 pretty-print))

(check-output (pretty-print '(a 'b `(,c ,@d) "e")) "(a 'b `(,c ,@d) \"e\")\n")
(check-output (pretty-print '(define (f x) (let loop ((i x)) (if (zero? i) done (loop i))))
                            #:width 24)
              "(define (f x)
  (let loop ((i x))
    (if (zero? i)
      done
      (loop i))))\n")
(check-output (pretty-print '(cond (one "1") (two "2"))
                            #:width 20 #:display? #t #:per-line-prefix "> ")
              "> (cond (one 1)\n>       (two 2))\n")
(check-output (pretty-print #(alpha beta) #:max-expr-width 5) "#(alpha\n  beta)\n")

(define (abridged x width)
  (call-with-output-string
    (lambda (port)
      (set-port-encoding! port "ISO-8859-1")
      (truncated-print x port #:width width))))

(check (abridged (iota 50) 14) => "(0 1 2 3 ...)")
(check (abridged "a rather long string" 10) => "\"a rat...\"")
(check (abridged '(1 2 3 4 . 5) 9) => "(1 2 . #)")
(check (abridged 'unabridgeable 4) => "#")

(finish)
