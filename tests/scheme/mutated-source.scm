;;; The reader and the expander, given seeded mutations of good source, raise an error or return.
;;;
;;; MUTATION_SEED and MUTATION_ROUNDS vary the run. Only a sandbox's macros and procedures are in reach.

(use-modules (harness) (ice-9 sandbox) (srfi srfi-1))

(define (setting name default) (or (and=> (getenv name) string->number) default))
(define rounds (setting "MUTATION_ROUNDS" (if (positive? (setting "LIBSCHEME_GC_STRESS" 0)) 10 300)))
(define state (seed->random-state (setting "MUTATION_SEED" 1)))
(define (pick items) (list-ref items (random (length items) state)))

(define texts
  '("(a . b) #(1 2) #vu8(1 2) #f32(1.5) #2u8@1:1@0:2((1 2)) #*101 #0(a) #1@-1(a)"
    "#\\a #\\x41 #\\space #\\101 \"a\\x41;\\n\\u03bb\\U01f600\\\n b\" #{a b\\x41;}# |a b| #:k #nil #true"
    "1/2 -1.5e10 #x-ff #e1.5e3 #i1/3 +inf.0 1+2i 1@2 #b101 1#.# #e#x10"
    "'a `(a ,b ,@c) #'a #`(#,a #,@b) #;(a) #| a #| b |# |# [a] #! a !# ; c"
    "#!fold-case Ab #!r6rs \"\\x41;\" #!curly-infix {a + b(c) + d[e]} #0=(a . #0#)"))

(define (mutate-text text)
  (let* ((at (random (string-length text) state))
         (other (pick texts))
         (from (random (string-length other) state)))
    (string-replace text
                    (pick (list "" "99999999999999999999" "#" "\x00" "λ" "(" ")" "-" "4294967296"
                                (substring other from (min (string-length other) (+ from 3)))))
                    at (min (- (string-length text) 1) (+ at (random 3 state))))))

(define forms
  '((let loop ((a 1) (b 2)) (define c a) (if a (loop #f c) (set! b c)))
    (letrec* ((f (lambda* (a #:optional (b 1) #:key (c a) #:allow-other-keys . d) b))) (f 1))
    (case-lambda ((a) "doc" a) ((a . b) (let* ((c a)) (and c (or b (when a (unless b c)))))))
    (cond (1 => list) ((values 1) number? => list) (else (case 1 ((1 2) => list) (else 3))))
    (do ((i 0 (+ i 1))) ((= i 2) `(1 ,i ,@(list i) #(,i) `(,,i) . ,i)) (while #f (break)))
    (let-syntax ((m (syntax-rules (k) ((_ k (a b ...) ... #(c ...) . d) '((b ... a) ... (... ...) d)))))
      (m k (1 2) #(3)))
    (begin (define-syntax m
             (lambda (x) (syntax-case x () ((_ a ...) #t (with-syntax ((b 1)) #`(list b #,@#'(a ...)))))))
           (m 1 2))
    (let () (define-syntax-parameter p (identifier-syntax 1)) (define-values (a . b) (values 1))
      (syntax-parameterize ((p (syntax-rules ::: () ((_ a :::) (list a :::))))) (p a)))
    (begin (define-macro (m a . b) `(list ,a)) (define* (f #:rest r) (parameterize () (m (delay r)))))))

(define (some-part form)
  (if (and (pair? form) (positive? (random 6 state)))
      (some-part (if (zero? (random 2 state)) (car form) (cdr form)))
      form))

(define (mutate-form form)
  (if (and (pair? form) (positive? (random 12 state)))
      (if (zero? (random (if (pair? (car form)) 2 4) state))
          (cons (mutate-form (car form)) (cdr form))
          (cons (car form) (mutate-form (cdr form))))
      (let ((part (some-part (pick forms))))
        (pick (list part '() '... (list form) (vector form) (cons part form) (some-part form))))))

(define (repeatedly mutate seed)
  (fold (lambda (_ input) (mutate input)) seed (iota (+ 1 (random 3 state)))))

;; The first mutation of SEED for which USE ends in an internal error, or #f.
(define (search mutate use seed)
  (any (lambda (_)
         (let ((input (repeatedly mutate seed)))
           (catch #t
             (lambda () (use input) #f)
             (lambda (key . details)
               (and (> (length details) 1) (string? (cadr details))
                    (string-prefix? "internal error" (cadr details))
                    (list input details))))))
       (iota rounds)))

(define (read-all text)
  (let ((port (open-input-string text)))
    (call-with-time-and-allocation-limits
     1 20000000
     (lambda () (while (not (eof-object? (read port))))))))

(define module (make-sandbox-module (cons '((guile) set!) all-pure-bindings)))

(for-each (lambda (text) (check-false (search mutate-text read-all text))) texts)
(for-each (lambda (form)
            (check-false (search mutate-form
                                 (lambda (form) (eval-in-sandbox form #:module module #:time-limit 0.01))
                                 form)))
          forms)
(finish)
