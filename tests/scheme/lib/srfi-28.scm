(use-modules (harness) (srfi srfi-28))

(check (format "~a ~s~~~%" "a" "b") => "a \"b\"~\n")

(finish)
