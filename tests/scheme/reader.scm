;;; The reader.

(use-modules (harness))

(define (parse text) (call-with-input-string text read))

(define (parse-all text)
  (let ((port (open-input-string text)))
    (let more ((data '()))
      (let ((datum (read port)))
        (if (eof-object? datum) (reverse data) (more (cons datum data)))))))

(define (parse-with options text)
  (let ((saved (read-options)))
    (dynamic-wind (lambda () (read-options options))
                  (lambda () (parse-all text))
                  (lambda () (read-options saved)))))

(define (complaint text)
  (catch 'read-error
    (lambda () (parse text))
    (lambda (key who message irritants . _) (apply simple-format #f message irritants))))

(define symbol string->symbol)

;; Atoms and lists.
(check (parse-all "1 -2 +.5 1/2 #xff #e1.5 + - ... 1+ a.b")
       => '(1 -2 .5 1/2 255 3/2 + - ... 1+ a.b))
(check (parse-all "#t #f #true #FALSE #tx") => '(#t #f #t #f #t x))
(check-true (eq? (parse "#nil") #nil))
(check (parse-all "(a . b) (a . (b c)) [a [b]] () #(1 #(2))")
       => '((a . b) (a b c) (a (b)) () #(1 #(2))))
(check (parse-all "'a `(b ,c ,@d) #'e #`(#,f #,@g)")
       => '((quote a) (quasiquote (b (unquote c) (unquote-splicing d)))
            (syntax e) (quasisyntax ((unsyntax f) (unsyntax-splicing g)))))
(check (parse "#vu8(0 #xff)") => #vu8(0 255))
(check (parse-all "#:key été a'b") => (list #:key (symbol "été") (symbol "a'b")))
(check-true (eof-object? (parse " ; nothing\n #| at #| all |# |# #;(here)")))
(check (parse "(a #;b . #;c d #;e)") => '(a . d))

;; Text.
(check (map char->integer (parse-all "#\\a #\\( #\\space #\\nul #\\x3bb #\\101 #\\λ #\\x"))
       => '(97 40 32 0 955 65 955 120))
(check (map char->integer (string->list (parse "\"\\a\\t\\x41\\u03bb\\U01f600\\\\\\\"\"")))
       => '(7 9 65 955 128512 92 34))
(check (parse "\"one\\\n two\"") => "one two")
(check (parse-all "#{a b}# #{}# #{x\\x7d;y}#") => (map symbol '("a b" "" "x}y")))
(check (string-length (parse (string-append "\"" (make-string 50000 #\é) "\""))) => 50000)

;; Options and directives.
(check (parse-with '(case-insensitive) "AbC #{AbC}#") => (map symbol '("abc" "AbC")))
(check (parse-with '(keywords prefix) ":a b:") => (list #:a (symbol "b:")))
(check (parse-with '(keywords postfix) ":a b: :") => (list (symbol ":a") #:b (symbol ":")))
(check (parse-with '(r7rs-symbols) "|a b| |\\x41;\\||") => (map symbol '("a b" "A|")))
(check (parse-with '() "a[0]") => (list (symbol "a[0]")))
(check (parse-all "A #!fold-case B #!no-fold-case C") => '(A b C))
(check (parse "#!r6rs \"\\x3bb;\\\n   x\"") => "λx")
(check (parse "#!curly-infix {a * {b + c + f(x y)}}") => '(* a (+ b c (f x y))))
(check (parse "#!curly-infix ({a + b * c} {v[i]} {-{x}} g(x))")
       => '(($nfx$ a + b * c) ($bracket-apply$ v i) (- x) g (x)))
(check (parse "#!/bin/sh\nexec guile -s \"$0\"\n!#\n(go)") => '(go))
(check (with-fluids ((%read-hash-procedures '()))
         (read-hash-extend #\~ (lambda (char port) (list char (read port))))
         (parse "(1 #~(2) 3)"))
       => '(1 (#\~ (2)) 3))
(check (with-fluids ((read-eval? #t)) (parse "#.(+ 1 2)")) => 3)
(check-error misc-error (parse "#.(+ 1 2)"))
(check-error misc-error (read-enable 'no-such-option))

;; Positions.
(let ((datum (parse "\n  (a\n\t(b))")))
  (check (map (lambda (key) (source-property datum key)) '(filename line column)) => '(#f 1 2))
  (check (source-property (cadr datum) 'column) => 8)
  (set-source-property! datum 'note 'seen)
  (check (map (lambda (key) (source-property datum key)) '(note line)) => '(seen 1))
  (check (source-property (cons-source datum 1 2) 'line) => 1))
(check (source-properties (car (parse-with '() "(a)"))) => '())
(check (syntax->datum (call-with-input-string "(a #(b) . \"c\")" read-syntax)) => '(a #(b) . "c"))
(let ((port (open-input-string "first second")))
  (read port)
  (check (list (port-column port) (read-char port)) => '(5 #\space)))

;; Errors.
(check (complaint "(a\n b")
       => "#<unknown port>:2:3: unexpected end of input while searching for: )")
(check (complaint "(a]") => "#<unknown port>:1:4: mismatched close paren: ]")
(check (complaint "\"\\q\"") => "#<unknown port>:1:4: invalid character in escape sequence: #\\q")
(for-each (lambda (text) (check-error read-error (parse text)))
          '(")" "(a . )" "(a . b c)" "'" "#" "#;" "#\\" "#\\nonesuch" "\"open" "#|" "#{"
            "#:1" "#<x>"
            "#xzz" "#vu9()" "#!open"))

(finish)
