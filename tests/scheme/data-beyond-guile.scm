;;; Data on which Guile 3.0.8 loops, crashes or refuses, and libscheme does not.

(use-modules (harness))

(define (ring . items)
  (let ((pairs (list-copy items)))
    (set-cdr! (last-pair pairs) pairs)
    pairs))

(define (doubled depth)
  (if (zero? depth) '() (let ((half (doubled (- depth 1)))) (cons half half))))

(define (knot tag)
  (let ((node (vector #f tag #f)))
    (vector-set! node 0 node)
    (vector-set! node 2 (list node))
    node))

(define (deep wrap seed)
  (do ((depth (if (getenv "LIBSCHEME_GC_STRESS") 2000 1000000) (- depth 1))
       (nested seed (wrap nested)))
      ((zero? depth) nested)))

(check-true (equal? (deep list 'x) (deep list 'x)))
(check-false (equal? (deep vector 'x) (deep vector 'y)))
(check-true (equal? (ring 1 2) (ring 1 2 1 2)))
(check-false (equal? (ring 1 2) (ring 1 2 1)))
(check-true (equal? (knot 'a) (knot 'a)))
(check-false (equal? (knot 'a) (knot 'b)))
(check-true (equal? (doubled 100) (doubled 100)))
(check (hash (ring 1 2) 1000003) => (hash (ring 1 2 1 2) 1000003))
(check-error wrong-type-arg (append (ring 1) '()))
(check-error wrong-type-arg (assq 'b (ring '(a))))
(check-error wrong-type-arg (delq! 1 (ring 1 2)))
(check-error out-of-range (list-ref '(1) -1))
(check-error out-of-range (make-string -1))
(check-error out-of-memory (make-vector (expt 2 55)))

(let ((table (make-hash-table)))
  (for-each (lambda (n) (hashv-set! table n #t)) (iota 20))
  (hash-for-each (lambda (key value)
                   (when (< key 20)
                     (hashv-remove! table key)
                     (for-each (lambda (n) (hashv-set! table n #t)) (iota 5 (* 100 (+ key 1))))))
                 table)
  (check (hash-count (const #t) table) => 100))

(let ((items (list 3 1 2)))
  (check-error stop (sort! items (lambda (a b) (throw 'stop))))
  (check items => '(3 1 2)))

(check (xsubstring "abcd" -1 3 1 3) => "cbcb")
(check (let ((text (string-copy "abcde"))) (string-xcopy! text 1 "xy" 1 4) text) => "ayxye")

(define (span pattern text)
  (and=> (regexp-exec (make-regexp pattern) text) (lambda (found) (vector-ref found 1))))
(check (span "[α-ω]+" "aλβé") => '(1 . 3))
(check (span "[^]x-é]+" "]yàλa") => '(3 . 5))
(check (span "[[:digit:]à-ü]+" "a1éb") => '(1 . 3))
(check-error misc-error (span "b" "a\x00b"))
(check-error regular-expression-syntax (make-regexp (make-string 100000 #\()))

(finish)
