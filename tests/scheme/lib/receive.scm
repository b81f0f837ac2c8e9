(use-modules (harness) (ice-9 receive))

(check (receive (a . rest) (values 1 2 3) (list a rest)) => '(1 (2 3)))
(check (receive all (values) all) => '())

(finish)
