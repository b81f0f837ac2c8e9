;;; Regular expressions: syntax, errors, groups, and seeded patterns against a naive matcher.

(use-modules (harness) (ice-9 match) (ice-9 regex) (srfi srfi-1))

(define (spans pattern text . flags)
  (and=> (regexp-exec (apply make-regexp pattern flags) text)
         (lambda (found) (cdr (vector->list found)))))

(define (matched pattern text . flags)
  (and=> (regexp-exec (apply make-regexp pattern flags) text) match:substring))

(define (complaint pattern . flags)
  (catch 'regular-expression-syntax
    (lambda () (apply make-regexp pattern flags))
    (lambda (key who message . rest) message)))

;; The first match, and of those the longest.
(check (matched "a|ab|abc" "xabcd") => "abc")
(check (matched "bcd|abcde|c" "abcdf") => "bcd")
(check (matched "x*" "abc") => "")
(check (matched "a{2,3}b{,2}c{2}d{1,}" "aaaabccddd") => "aaabccddd")

;; Groups
(check (spans "(a|ab)(c|bcd)(d*)" "abcd") => '((0 . 4) (0 . 1) (1 . 4) (4 . 4)))
(check (spans "((a)|b)*" "aab") => '((0 . 3) (2 . 3) (1 . 2)))
(check (spans "(a)|(b)" "b") => '((0 . 1) (-1 . -1) (0 . 1)))
(check (spans "(a*)*" "aab") => '((0 . 2) (0 . 2)))
(check (spans "(a*)+" "b") => '((0 . 0) (0 . 0)))
(check (spans "(|a)a*" "aa") => '((0 . 2) (0 . 1)))
(check (spans "(aa|a){0,2}" "aa") => '((0 . 2) (1 . 2)))
(check (spans "(a){0}b" "ab") => '((1 . 2) (-1 . -1)))

;; Back-references
(check (matched "([a-z]+) \\1" "one two two") => "two two")
(check (matched "(a|ab)b?\\1" "abab") => "abab")
(check (matched "(a)\\1" "aA" regexp/icase) => "aA")
(check (matched "((a)|b)\\2" "bb") => #f)
(check (matched "^(a*)*x\\1$" "aaxa") => "aaxa")

;; Brackets and classes
(check (matched "[]a-c-]+" "x]b-d") => "]b-")
(check (matched "[[.-.]-0[=a=]]+" "+-/0a") => "-/0a")
(check (matched "[\\w]+" "a\\w") => "\\w")
(check (matched "[[:upper:]]+" "1aB" regexp/icase) => "aB")
(check (matched "[^a]" "Ab" regexp/icase) => "b")
(check (matched "\\w+\\s\\W\\S" "(a_1 -x)") => "a_1 -x")
(check (matched "[[:alpha:]]+" "1éλ漢2") => "éλ漢")
(check (matched "éσÿ[а-я]" "ÉΣŸЖ" regexp/icase) => "ÉΣŸЖ")
(check (map (lambda (name) (length (list-matches (string-append "[[:" name ":]]")
                                                 (list->string (map integer->char (iota 127 1))))))
            '("alnum" "alpha" "blank" "cntrl" "digit" "graph" "lower" "print" "punct" "space" "xdigit"))
       => '(62 52 2 32 10 94 26 95 32 6 22))

;; Anchors
(check (spans "\\<b\\w*\\>" "ab bé.") => '((3 . 5)))
(check (spans "\\Bb\\b" "b bb") => '((3 . 4)))
(check (spans "^b$" "a\nb\nc" regexp/newline) => '((2 . 3)))
(check (spans "\\`b|b\\'" "a\nb\nc" regexp/newline) => #f)
(check (map (lambda (flags) (matched "a.b|a[^x]b" "a\nb" flags)) (list regexp/extended regexp/newline))
       => '("a\nb" #f))
(check (map (lambda (pattern)
              (regexp-match? (regexp-exec (make-regexp pattern) "a" 0 (+ regexp/notbol regexp/noteol))))
            '("^a" "a$" "\\`a\\'"))
       => '(#f #f #t))

;; The basic syntax
(check (matched "\\(a\\|b\\)\\{2\\}c\\+d\\?" "abccd" regexp/basic) => "abccd")
(check (matched "*(a|b){1}+?^$." "*(a|b){1}+?^$." regexp/basic) => "*(a|b){1}+?^$.")
(check (spans "\\(^*\\)\\|x$" "*" regexp/basic) => '((0 . 1) (0 . 1)))

;; Errors
(for-each (match-lambda
            ((message . patterns)
             (check (map complaint patterns) => (map (const message) patterns))))
          '(("Invalid preceding regular expression" "*a" "a|+" "^*" "{1}")
            ("Unmatched ( or \\(" "(a")
            ("Unmatched \\{" "a{1" "a{1x")
            ("Invalid content of \\{\\}" "a{}" "a{2,1}" "a{1,2,3}")
            ("Unmatched [, [^, [:, [., or [=" "[a" "[]" "[[:alpha:")
            ("Invalid regular expression" "[" "[^")
            ("Invalid range end" "[b-a]" "[a-c-e]" "[a-[:alpha:]]")
            ("Invalid character class name" "[[:vowel:]]")
            ("Invalid collation character" "[[.ab.]]")
            ("Invalid back reference" "\\1" "(a\\1)" "(a)|\\1")
            ("Trailing backslash" "a\\")
            ("Regular expression too big" "a{32768}" "((a{1000}){1000}){1000}")))
(check (complaint "a**" regexp/basic) => "Invalid preceding regular expression")
(check (complaint "a\\)" regexp/basic) => "Unmatched ( or \\(")

;; Patterns and texts that defeat recursion or plain backtracking.
(define many (make-string 600000 #\a))
(check (spans "(a|aa)*(a*)*b" many) => #f)
(check (spans "(a|b)*(.*)b" (string-append many "b")) => '((0 . 600001) (599999 . 600000) (600000 . 600000)))
(check (spans "needle" (string-append (substring many 0 262143) "needle")) => '((262143 . 262149)))
(check (spans "(a*)*\\1b" (substring many 0 40)) => #f)
(check (last (spans (string-append (make-string 20000 #\() "a" (make-string 20000 #\))) "ba")) => '(1 . 2))

(define state (seed->random-state 7))
(define (pick . choices) (list-ref choices (random (length choices) state)))
(define (random-text length . letters) (string-tabulate (lambda (_) (apply pick letters)) length))

;; This needs more states than an automaton keeps.
(let ((text (string-append (random-text 60000 #\a #\b) "a" (make-string 16 #\b) "c")))
  (check (spans "a[ab]{16}c" text) => '((60000 . 60018))))

;; A naive matcher gives every position at which a tree can end.
(define (random-tree depth)
  (case (if (zero? depth) 'leaf (pick 'leaf 'then 'then 'or 'repeat))
    ((leaf) (pick #\a #\a #\b #\λ "." "^" "$" "\\b" "\\<"))
    ((repeat) (cons* 'repeat (random-tree (- depth 1)) (pick '(0 #f) '(1 #f) '(0 1) '(1 3) '(2 #f))))
    (else => (lambda (kind) (list kind (random-tree (- depth 1)) (random-tree (- depth 1)))))))

(define tree->pattern
  (match-lambda
    (('then a b) (string-append (tree->pattern a) (tree->pattern b)))
    (('or a b) (simple-format #f "(~a|~a)" (tree->pattern a) (tree->pattern b)))
    (('repeat a least most) (simple-format #f "(~a){~a,~a}" (tree->pattern a) least (or most "")))
    (leaf (simple-format #f "~a" leaf))))

(define (ends tree text starts)
  (define size (string-length text))
  (define (word? at) (and (< -1 at size) (char-alphabetic? (string-ref text at))))
  (define (over accept?)
    (filter-map (lambda (at) (and (< at size) (accept? (string-ref text at)) (+ at 1))) starts))
  (match tree
    (('then a b) (ends b text (ends a text starts)))
    (('or a b) (lset-union = (ends a text starts) (ends b text starts)))
    (('repeat a least most)
     (let more ((count 0) (reached starts))
       (lset-union = (if (< count least) '() reached)
                   (if (= count (or most (+ least size))) '() (more (+ count 1) (ends a text reached))))))
    ("." (over char?))
    ("^" (filter zero? starts))
    ("$" (filter (lambda (at) (= at size)) starts))
    ("\\b" (remove (lambda (at) (eq? (word? (- at 1)) (word? at))) starts))
    ("\\<" (filter (lambda (at) (and (word? at) (not (word? (- at 1))))) starts))
    (letter (over (lambda (char) (char=? char letter))))))

(define (naive-span tree text)
  (any (lambda (start)
         (match (ends tree text (list start))
           (() #f)
           (all (cons start (apply max all)))))
       (iota (+ (string-length text) 1))))

(define (disagreement _)
  (let* ((tree (random-tree 4))
         (pattern (tree->pattern tree))
         (text (random-text (random 7 state) #\a #\a #\b #\space (pick #\b #\λ))))
    ;; An empty back-reference changes nothing but which matcher is used.
    (and (not (every (lambda (pattern) (equal? (and=> (spans pattern text) car) (naive-span tree text)))
                     (list pattern (string-append "()" pattern "\\1"))))
         (list pattern text))))

(check (filter-map disagreement (iota 1500)) => '())

(finish)
