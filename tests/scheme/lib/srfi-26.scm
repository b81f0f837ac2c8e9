(use-modules (harness) (srfi srfi-26))

(check ((cut list 1 <> 3 <...>) 2 4 5) => '(1 2 3 4 5))
(check ((cut <> 2) -) => -2)
(check (let* ((n 1) (late (cut + n <>)) (early (cute + n <>)))
         (set! n 10)
         (list (late 0) (early 0)))
       => '(10 1))

(finish)
