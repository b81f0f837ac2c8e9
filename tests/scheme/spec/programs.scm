;;; Reflection on compiled procedures.  Guile's own answers differ for code that it interprets.

(use-modules (harness) (system vm program))

(define (capturing value) (lambda () value))
(define closure (car (map capturing '(kept))))
(define* (elaborate a b #:optional c #:key (d 1) #:rest e) (list a b c d e))
(define several (case-lambda ((x) (list x)) ((x y . z) (list y))))

(check (map program? (list closure car 'car (make-parameter 1))) => '(#t #t #f #f))
(check-true (exact-integer? (program-code closure)))
(check (program-code closure) => (program-code (car (map capturing '(other)))))

(check (program-num-free-variables closure) => 1)
(check (program-free-variable-ref closure 0) => 'kept)
(program-free-variable-set! closure 0 'replaced)
(check (closure) => 'replaced)
(check-error out-of-range (program-free-variable-ref closure 1))

(define here (current-source-location)) (define (located x) (list (car x)))
(let ((source (car (program-sources located))))
  (check (source:file source) => (assq-ref here 'filename))
  (check (source:line source) => (assq-ref here 'line))
  (check-true (> (source:column source) (assq-ref here 'column)))
  (check-true (>= (source:addr source) 0)))

(define (summary arity)
  (list (arity:nreq arity) (arity:nopt arity) (arity:rest? arity) (map car (arity:kw arity))
        (arity:allow-other-keys? arity)))
(check (arity:nreq (program-arities (lambda (x) x))) => 1)
(check (map summary (program-arities elaborate)) => '((2 1 #t (#:d) #f)))
(check (map summary (program-arities several)) => '((1 0 #f () #f) (2 0 #t () #f)))
(check (summary (program-arities (lambda* (#:key k #:allow-other-keys) k))) => '(0 0 #f (#:k) #t))
(let ((second (cadr (program-arities several))))
  (check-true (< (arity:start second) (arity:end second)))
  (check (program-arity several (arity:start second)) => second))

(let ((alist (program-arguments-alist elaborate)))
  (check (map car alist) => '(required optional keyword allow-other-keys? rest))
  (check (map (lambda (key) (assq-ref alist key)) '(required optional allow-other-keys? rest))
         => '((a b) (c) #f e))
  (check (assq-ref alist 'keyword) => (arity:kw (program-arities elaborate))))
(check (program-lambda-list elaborate) => '(a b #:optional c #:key d . e))
(check (program-lambda-list (eval '(lambda (p . q) p) (current-module))) => '(p . q))

(finish)
