(use-modules (harness) (srfi srfi-98))

(setenv "SRFI_98_TEST" "a=b")
(check (get-environment-variable "SRFI_98_TEST") => "a=b")
(check (assoc-ref (get-environment-variables) "SRFI_98_TEST") => "a=b")
(check-false (get-environment-variable "SRFI_98_UNSET"))

(finish)
