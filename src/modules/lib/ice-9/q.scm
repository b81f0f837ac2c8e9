;;; Queues.  A queue pairs a list with its last pair, or with #f when it is empty.

(define-module (ice-9 q)
  #:export (make-q q? q-empty? q-empty-check q-length q-front q-rear
            enq! q-push! deq! q-pop! q-remove! sync-q!))

(define (make-q)
  "Return an empty queue."
  (cons '() #f))

(define (q? object)
  "Return true if OBJECT has the shape of a queue."
  (and (pair? object)
       (list? (car object))
       (eq? (cdr object) (and (pair? (car object)) (last-pair (car object))))))

(define (sync-q! q)
  "Repair Q after its list was changed directly, and return it."
  (set-cdr! q (and (pair? (car q)) (last-pair (car q))))
  q)

(define (q-empty? q)
  "Return true if Q has no elements."
  (null? (car q)))

(define (q-empty-check q)
  "Throw to q-empty if Q has no elements."
  (when (q-empty? q) (throw 'q-empty q)))

(define (q-length q)
  "Return the number of elements in Q."
  (length (car q)))

(define (q-front q)
  "Return the first element of Q."
  (q-empty-check q)
  (caar q))

(define (q-rear q)
  "Return the last element of Q."
  (q-empty-check q)
  (cadr q))

(define (enq! q object)
  "Add OBJECT at the rear of Q, and return Q."
  (let ((pair (list object)))
    (if (q-empty? q) (set-car! q pair) (set-cdr! (cdr q) pair))
    (set-cdr! q pair)
    q))

(define (q-push! q object)
  "Add OBJECT at the front of Q, and return Q."
  (set-car! q (cons object (car q)))
  (unless (cdr q) (set-cdr! q (car q)))
  q)

(define (q-pop! q)
  "Remove and return the first element of Q."
  (let ((front (q-front q)))
    (set-car! q (cdar q))
    (when (q-empty? q) (set-cdr! q #f))
    front))

(define deq! q-pop!)

(define (q-remove! q object)
  "Remove from Q every element that is eq? to OBJECT, and return Q."
  (set-car! q (delq! object (car q)))
  (sync-q! q))
