(use-modules (harness) (srfi srfi-8))

(check (receive (q r) (floor/ 7 2) (list q r)) => '(3 1))

(finish)
