(use-modules (harness) (srfi srfi-60))

(check (bitwise-if #b1100 #b1010 #b0101) => #b1001)
(check (map first-set-bit (list 0 12 -16 (expt 2 80))) => '(-1 2 4 80))
(check (list (copy-bit 70 0 #t) (copy-bit 0 -1 #f)) => (list (expt 2 70) -2))
(check (copy-bit-field #b11111 0 1 3) => #b11001)
(check (rotate-bit-field #b10010 -1 1 4) => #b11000)
(check (reverse-bit-field #b10011 0 4) => #b11100)
(check (integer->list 5 4) => '(#f #t #f #t))
(check (booleans->integer #t #t #f) => 6)
(check (bit-count 7) => 3)

(finish)
