(use-modules (harness) (ice-9 getopt-long))

(define grammar
  `((all (single-char #\a))
    (size (single-char #\s) (value #t) (predicate ,string->number))
    (colour (value optional))))

(define (parse . words) (getopt-long (cons "tool" words) grammar))

(define (complaint . words)
  (with-error-to-string (lambda () (catch 'quit (lambda () (apply parse words)) list))))

(check (parse "x" "-as" "-5" "--colour" "--" "-a")
       => '((() "x" "-a") (colour . #t) (size . "-5") (all . #t)))
(check (option-ref (parse "--size=1" "-s2") 'size #f) => "2")
(check (option-ref (parse) 'all 'default) => 'default)
(check (getopt-long '("tool" "-a" "run" "-z") grammar #:stop-at-first-non-option #t)
       => '((() "run" "-z") (all . #t)))
(check (complaint "-z") => "tool: no such option: -z\n")
(check (complaint "--size") => "tool: option must be specified with argument: --size\n")
(check (complaint "--size=big") => "tool: option predicate failed: --size\n")
(check (complaint "--all=1") => "tool: option does not support argument: --all\n")

(finish)
