;;; Modules, libraries, and the redefinition of what the compiler inlines.

(use-modules (harness) (ice-9 threads) (system base compile))

(define (run . forms)
  (save-module-excursion
   (lambda ()
     (set-current-module (make-fresh-user-module))
     (car (last-pair (map-in-order primitive-eval forms))))))

(run '(define-module (sample shapes)
        #:export (area (perimeter . outline) squared)
        #:replace (length)
        #:re-export (cons))
     '(define (hidden x) (* x x))
     '(define (area side) (hidden side))
     '(define (perimeter side) (* 4 side))
     '(define (length shape) 'replaced)
     '(define-syntax-rule (squared x) (hidden x)))

(check (run '(use-modules (sample shapes)) '(list (area 3) (outline 3) (squared 4) (length 1)))
       => '(9 12 16 replaced))
(check (run '(use-modules ((sample shapes) #:select ((area . size)) #:prefix s:)) '(s:size 2)) => 4)
(check (run '(use-modules ((sample shapes) #:hide (area))) '(map defined? '(area outline))) => '(#f #t))
(check (run '(list ((@ (sample shapes) area) 2) ((@@ (sample shapes) hidden) 3))) => '(4 9))
(check (run '((@ (sample shapes) squared) 5)) => 25)
(check (run '(define-module (sample lazy) #:autoload (sample shapes) (area)) '(area 6)) => 36)
(check-error unbound-variable (run '(@ (sample shapes) hidden)))
(check-error unbound-variable (run '(use-modules ((sample shapes) #:select (hidden)))))
(check-error misc-error (run '(use-modules (sample missing))))
(check-error unbound-variable (run '(define-module (sample bare) #:pure) 'car))
(check (nested-ref (resolve-module '(sample) #f) '(shapes hidden)) => (@@ (sample shapes) hidden))

(check (let ((module (make-module)) (calls 0))
         (module-observe module (lambda (changed) (set! calls (+ calls 1))))
         (call-with-deferred-observers
          (lambda () (module-define! module 'a 1) (module-define! module 'b 2)))
         calls)
       => 1)

;;; Files

(define folder (mkdtemp (in-vicinity (or (getenv "TMPDIR") "/tmp") "modules-XXXXXX")))
(define (save name text)
  (call-with-output-file (in-vicinity folder name) (lambda (port) (display text port))))
(add-to-load-path folder)

;; A module that failed to load is loaded again.
(save "flaky.scm" "(define-module (flaky) #:export (state)) (error 'early) (define state 'bad)")
(check-error misc-error (run '(use-modules (flaky))))
(save "flaky.scm" "(define-module (flaky) #:export (state)) (include-ci \"part.scm\")")
(save "part.scm" "(DEFINE State 'Good)")
(check (run '(use-modules (flaky)) 'state) => 'good)
(save "part.scm" "(define state 'reloaded)")
(check (module-ref (reload-module (resolve-module '(flaky))) 'state) => 'reloaded)

;; No thread sees a module that another is still loading.
(save "slow.scm" "(define-module (slow) #:export (ready)) (usleep 20000) (define ready #t)")
(check (map join-thread
            (map (lambda (_)
                   (call-with-new-thread (lambda () (module-ref (resolve-interface '(slow)) 'ready))))
                 (iota 4)))
       => '(#t #t #t #t))

(define (compiled text)
  (save "unit.scm" text)
  (compile-file (in-vicinity folder "unit.scm") #:output-file (in-vicinity folder "unit.go")))
(check-output (compiled "(display 'too-early)") "")
(check (load-compiled (compiled "(* 6 7)")) => 42)
(check-error syntax-error (compiled "(let)"))
(save "unit.go" "\x7fELF")
(check-error misc-error (load-compiled (in-vicinity folder "unit.go")))

(for-each (lambda (name) (delete-file (in-vicinity folder name)))
          '("flaky.scm" "part.scm" "slow.scm" "unit.scm" "unit.go"))
(rmdir folder)

;; The built-in modules do not depend on the reader's options.
(read-enable 'case-insensitive)
(check (run '(use-modules (srfi srfi-19)) '(date->string (make-date 0 0 0 0 1 2 2003 0) "~Y")) => "2003")
(read-disable 'case-insensitive)

;;; Libraries

(run '(define-library (sample stack)
        (export push (rename top peek) car)
        (import (scheme base))
        (cond-expand ((library (sample missing)) (begin (define push #f)))
                     (else (begin (define (push x stack) (joined x stack)))))
        (begin (define (top stack) (car stack))
               (define-syntax joined (syntax-rules () ((_ a b) (cons a b)))))))
(run '(library (sample pairs (1 2))
        (export (rename (flip swap)))
        (import (rnrs base) (prefix (only (srfi :1 lists) first) list:))
        (define (flip pair) (cons (cdr pair) (list:first pair)))))

(check (run '(import (sample stack)) '(peek (push 1 '()))) => 1)
(check (run '(import (rename (sample stack) (push peek) (peek push))) '(push (peek 1 '()))) => 1)
(check (run '(import (except (sample stack) push)) '(defined? 'push)) => #f)
(check (run '(import (for (sample pairs (1)) run)) '(swap '(1 . 2))) => '(2 . 1))
(check-error misc-error (run '(import (sample pairs (2)))))
(check (run '(import (only (srfi 1) fold)) '(fold + 0 '(1 2))) => 3)
(check (run '(require-extension (srfi 8)) '(receive all (values 1) all)) => '(1))

;;; A program may redefine what was inlined.

(check (run '(define (head x) (car x)) '(head '(1)) '(define (car x) 'mine) '(head '(1))) => 'mine)
(check (run '(define (sum a b) (+ a b)) '(define + *) '(sum 3 4)) => 12)
(check (run '(define (evaluate x) (apply x '())) '(define (apply x y) 'mine) '(evaluate 1)) => 'mine)
(check (let ((original cdr) (tail (run '(lambda (x) (cdr x)))))
         (dynamic-wind (lambda () (set! cdr (lambda (x) 'assigned)))
                       (lambda () (tail '(1)))
                       (lambda () (set! cdr original))))
       => 'assigned)

(check (let ((module (make-fresh-user-module))) (eq? module (resolve-module (module-name module)))) => #t)
(check (run '(format #f "~3d~a" 7 'x)) => "  7x")

(check (map (lambda (name) (defined? 'compile-file (resolve-module name))) '((guile-user) (guile)))
       => '(#t #f))
(check (compile '(* 6 7)) => 42)
(check (compile '(area 2) #:env (resolve-module '(sample shapes))) => 4)

(finish)
