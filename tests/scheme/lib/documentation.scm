(use-modules (harness) (ice-9 documentation))

(check (object-documentation (lambda () "Do nothing." #f)) => "Do nothing.")
(check-false (object-documentation 5))

(define port (mkstemp (string-append (or (getenv "TMPDIR") "/tmp") "/commentary-XXXXXX")))
(define file (port-filename port))
(display "head\n;;; Commentary:\n;; About.\n;;; Code:\n;; Not this.\n" port)
(close-port port)
(check (file-commentary file) => " About.\n")
(check (file-commentary file "^head" "About" string-upcase) => ";;; COMMENTARY:\n")
(check-false (search-documentation-files 'absent file))
(delete-file file)

(finish)
