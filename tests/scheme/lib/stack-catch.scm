(use-modules (harness) (ice-9 stack-catch) (ice-9 save-stack))

(check (stack-catch 'oops (lambda () 'fine) list) => 'fine)
(check (stack-catch 'oops (lambda () (throw 'oops 1)) list) => '(oops 1))
(check-true (stack? (fluid-ref the-last-stack)))

(finish)
