(use-modules (harness) (ice-9 common-list))

(check (union '(a b c) '(c d)) => '(b a c d))
(check (list (intersection '(1 2 3) '(3 1)) (set-difference '(1 2 3) '(3 1))) => '((1 3) (2)))
(check (list (reduce - '(9 2 3)) (reduce-init - 0 '(1 2))) => '(4 -3))
(check (list (some + '(1) '(2)) (every + '(1)) (notany odd? '(2)) (notevery odd? '(1)))
       => '(3 #t #t #f))
(check (list (count-if odd? '(1 3)) (find-if even? '(1 2)) (member-if even? '(1 2))) => '(2 2 (2)))
(check (list (butlast '(1 2 3) 2) (butlast '(1) 5)) => '((1) ()))
(check (list (and? 1 2) (or? #f 2) (has-duplicates? '((a) (a)))) => '(#t #t #t))
(check (list (pick odd? '(1 2 3)) (uniq '(a b a))) => '((3 1) (a b)))

(finish)
