;;; Short-lived trees beside one that stays alive.

(use-modules (srfi srfi-9))

(define-record-type node (make-node left right) node? (left node-left) (right node-right))

(define (grow depth)
  (if (zero? depth) (make-node #f #f) (make-node (grow (- depth 1)) (grow (- depth 1)))))

(define (size tree)
  (if (node? tree) (+ 1 (size (node-left tree)) (size (node-right tree))) 0))

(define (churn depth times)
  (do ((time 0 (+ time 1)) (total 0 (+ total (size (grow depth))))) ((= time times) total)))

(define lasting (grow 18))

(write (list (churn 4 100000) (churn 10 2000) (churn 16 30) (size lasting)))
