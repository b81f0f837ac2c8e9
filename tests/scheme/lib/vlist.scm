(use-modules (harness) (ice-9 vlist))

(define numbers (list->vlist (iota 100)))

(check (map (lambda (i) (vlist-ref numbers i)) (iota 100)) => (iota 100))
(check (map (lambda (i) (vlist-length (vlist-drop numbers i))) (iota 101)) => (iota 101 100 -1))
(check (let* ((tail (vlist-drop numbers 98)) (a (vlist-cons 'a tail)) (b (vlist-cons 'b tail)))
         (list (vlist->list a) (vlist->list b) (vlist-ref numbers 97)))
       => '((a 98 99) (b 98 99) 97))
(check (vlist->list (vlist-append (vlist-take numbers 2) (vlist-reverse (vlist-take numbers 3))))
       => '(0 1 2 1 0))
(check (vlist->list (vlist-map - (vlist-filter (lambda (n) (> n 97)) numbers))) => '(-98 -99))
(check (vlist->list (vlist-unfold zero? - 1- 2)) => '(-2 -1))

(define table (alist->vhash (map (lambda (n) (cons (modulo n 40) n)) (iota 100))))
(check (vhash-assoc 7 table) => '(7 . 7))
(check (vhash-assoc 7 (vlist-drop table 8)) => '(7 . 47))
(check (vhash-fold* cons '() 7 table) => '(87 47 7))
(check-false (vhash-assoc 7 (vhash-delete 7 table)))
(check (vhash-assq 'k (vhash-consq 'k 1 vlist-null)) => '(k . 1))
(check (map vhash? (list table numbers)) => '(#t #f))

(finish)
