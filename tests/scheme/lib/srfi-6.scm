(use-modules (harness) (srfi srfi-6))

(check (read (open-input-string "(a)")) => '(a))
(check (let ((port (open-output-string))) (write 'a port) (get-output-string port)) => "a")

(finish)
