(use-modules (harness) (srfi srfi-35))

(define-condition-type &io &error io? (path io-path))
(define-condition-type &full &io full? (needed full-needed))
(define problem (condition (&full (path "/a") (needed 5)) (&message (message "no room"))))

(check (list (io? problem) (error? problem) (serious-condition? problem)) => '(#t #t #t))
(check (list (io-path problem) (condition-ref problem 'needed) (condition-message problem))
       => '("/a" 5 "no room"))
(check-false (message-condition? (extract-condition problem &io)))
(check-false (condition-has-type? (make-condition &io 'path "/b") &full))
(check-error misc-error (make-condition &full 'path "/b"))
(check-error misc-error (condition-ref problem 'colour))

(finish)
