;;; R7RS: writing data.

(define-module (scheme write)
  #:export (write-shared)
  #:re-export (display write (write . write-simple)))

(define* (write-shared object #:optional (port (current-output-port)))
  "Write OBJECT to PORT, with a label on each part that occurs more than once."
  ;; Nearly every R7RS program imports this library, and few need the labels.
  ((module-ref (resolve-interface '(srfi srfi-38)) 'write-with-shared-structure) object port))
