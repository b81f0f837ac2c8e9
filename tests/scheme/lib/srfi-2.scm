(use-modules (harness) (srfi srfi-2))

(check (and-let* ((entry (assq 'a '((a . 1))))) (cdr entry)) => 1)
(check-true (cond-expand (srfi-2 #t) (else #f)))

(finish)
