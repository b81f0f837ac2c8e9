(use-modules (harness) (ice-9 hash-table))

(check (hash-ref (alist->hash-table '(("a" . 1) ("a" . 2))) "a") => 1)
(check (hashq-ref (alist->hashq-table '((a . 1))) 'a) => 1)
(check (hashv-ref (alist->hashv-table '((1.5 . a))) 1.5) => 'a)
(check (hashx-ref hash assoc (alist->hashx-table hash assoc '(((k) . 1))) '(k)) => 1)

(finish)
