(use-modules (harness) (ice-9 regex))

(define m (string-match "([a-z]+)=(x)?([0-9]+)" "1 key=42;"))

(check (map (lambda (n) (match:substring m n)) (iota (match:count m))) => '("key=42" "key" #f "42"))
(check (list (match:prefix m) (match:suffix m) (match:start m 3) (match:end m 2))
       => '("1 " ";" 6 #f))
(check (regexp-substitute #f m 'pre 3 "=" 1 'post) => "1 42=key;")
(check (map match:substring (list-matches "b*" "abbc")) => '("" "bb" ""))
(check (length (list-matches "^a" "aaa")) => 1)
(check (regexp-substitute/global #f "[0-9]+" "a1b22c"
                                 'pre "<" (lambda (m) (match:substring m)) ">" 'post)
       => "a<1>b<22>c")
(check (match:substring (string-match (regexp-quote "(a+)[.]") "x(a+)[.]")) => "(a+)[.]")

;; A pattern changed in place must not find its earlier compiled form.
(check (let ((pattern (string #\a)))
         (string-match pattern "ab")
         (string-set! pattern 0 #\b)
         (match:start (string-match pattern "ab")))
       => 1)
(check-error regular-expression-syntax (string-match "(" ""))

(finish)
