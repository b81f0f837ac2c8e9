(use-modules (harness) (ice-9 string-fun))

(check (split-after-char #\/ "a/b/c" list) => '("a/" "b/c"))
(check (split-before-char-last #\/ "a/b/c" list) => '("a/b" "/c"))
(check (split-discarding-predicate char-numeric? "ab" list) => '("ab" ""))
(check (separate-fields-after-char #\: "a:b:" list) => '("a:" "b:" ""))
(check (separate-fields-before-char #\: "a:b:" list) => '("a" ":b" ":"))
(check (sans-surrounding-whitespace " \ta b\n") => "a b")
(check (sans-final-newline "a\n\n") => "a\n")
(check-true ((string-prefix-predicate string-ci=?) "AB" "abc"))
(check (string-replace-substring "one, two, " ", " "+") => "one+two+")

(finish)
