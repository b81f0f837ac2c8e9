;;; Hygiene, syntax-case and reflection on syntax.

(use-modules (harness) (system syntax) (ice-9 local-eval))

(define (evaluate form) (eval form (current-module)))

(define-syntax-rule (swap! a b) (let ((held a)) (set! a b) (set! b held)))
(check (let ((held 1) (let 2)) (swap! held let) (list held let)) => '(2 1))
(check (let ((x 'outer)) (let-syntax ((m (syntax-rules () ((_) x)))) (let ((x 'inner)) (m)))) => 'outer)
(check (let ((else #f)) (cond (else 'shadowed) (#t 'last))) => 'last)

(define-syntax-rule (define-counter next) (begin (define count 0) (define (next) (set! count (+ count 1)) count)))
(define-counter tick)
(check (list (tick) (defined? 'count)) => '(1 #f))

(define-syntax flatten (syntax-rules () ((_ (x ...) ... #(y ... z) . tail) '(x ... ... z y ... tail))))
(check (flatten (1 2) (3) #(4 5) . 6) => '(1 2 3 5 4 6))
(define-syntax-rule (define-lister name) (define-syntax-rule (name x (... ...)) (list x (... ...))))
(define-lister listed)
(check (listed 1 2) => '(1 2))
(check (let-syntax ((m (syntax-rules etc () ((_ x etc) '(x etc ...))))) (m 1 2)) => '(1 2 ...))

(define-syntax with-it
  (lambda (form)
    (syntax-case form ()
      ((keyword value body) #`(let ((#,(datum->syntax #'keyword 'it) value)) body)))))
(check (with-it 4 (* it it)) => 16)
(check (syntax-case '(a 1) () ((x y) (list #'y #'x))) => '(1 a))
(check (map syntax->datum #'(a (b) c)) => '(a (b) c))
(check (syntax->datum #`(a #,@(map (lambda (x) #`(#,x)) #'(b c)))) => '(a (b) (c)))
(check (with-ellipsis etc (syntax-case '(1 2) () ((x etc) (syntax->datum #'(x etc ...))))) => '(1 2 ...))

(define-syntax x-near (lambda (form) (syntax-case form () ((_ text) (datum->syntax #'text 'x)))))
(check (let ((x 'found)) (x-near "a constant")) => 'found)

(define ring (let ((pairs (list 1 2))) (set-cdr! (cdr pairs) pairs) pairs))
(check (caddr (evaluate (list 'quasiquote ring))) => 1)
(check (caddr (evaluate `(let-syntax ((m (syntax-rules () ((_) ',ring)))) (m)))) => 1)
(check-error syntax-error (evaluate `(listed . ,ring)))
(check (length (evaluate (list 'quasiquote (append (iota 20000) '(,ring))))) => 20001)

(define-syntax-parameter self (lambda (form) (syntax-violation 'self "misplaced" form)))
(check (syntax-parameterize ((self (identifier-syntax 7))) (+ self 1)) => 8)
(check-error syntax-error (evaluate 'self))

(define cell (list 0))
(define-syntax content (identifier-syntax (_ (car cell)) ((set! _ value) (set-car! cell value))))
(set! content 5)
(check (list content cell) => '(5 (5)))

(define-macro (twice form) `(begin ,form ,form))
(check-output (twice (display "x")) "xx")

(define-syntax only-names (syntax-rules () ((_ (x . y)) (syntax-error "not a name:" (x . y)))))
(check (catch 'syntax-error (lambda () (evaluate '(only-names (1))))
         (lambda (key who message source form . _) (list who message form)))
       => '(only-names "not a name: (1)" (only-names (1))))

(define-syntax binding-kind
  (lambda (form)
    (syntax-case form ()
      ((_ id) (call-with-values (lambda () (syntax-local-binding #'id))
                (lambda (kind details) #`'#,(datum->syntax #'id kind)))))))
(check (let ((x 1)) (list (binding-kind x) (binding-kind car) (binding-kind swap!)))
       => '(lexical global macro))

(define-syntax values-in-scope
  (lambda (form)
    (syntax-case form () ((keyword) #`(list #,@(syntax-locally-bound-identifiers #'keyword))))))
(check (evaluate '(let ((x 1)) (let ((x 2)) (values-in-scope)))) => '(1 2))

(define scope (let ((total 1)) (define-syntax-rule (doubled x) (* 2 x)) (the-environment)))
(local-eval '(set! total (doubled 21)) scope)
(check (local-eval 'total scope) => 42)
(check (local-eval '(list total more) (local-eval '(let ((more 1)) (the-environment)) scope)) => '(42 1))

(let ((circular (list '(line . 1))))
  (set-cdr! circular circular)
  (check (syntax-source (datum->syntax #f 'x #:source circular)) => #f))

(finish)
