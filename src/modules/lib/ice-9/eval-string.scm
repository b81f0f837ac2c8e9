;;; Evaluating text that claims a place in some file.

(define-module (ice-9 eval-string)
  #:use-module ((libscheme core) #:select (evaluate-all))
  #:replace (eval-string))

(define* (eval-string string #:key module file line column (lang 'scheme) compile?)
  "Evaluate the forms in STRING, in MODULE if given, as if they stood at LINE and COLUMN of FILE."
  (unless (eq? lang 'scheme) (error "no such language" lang))
  (let ((port (open-input-string string)))
    (when file (set-port-filename! port file))
    (when line (set-port-line! port line))
    (when column (set-port-column! port column))
    (if module
        (save-module-excursion (lambda () (set-current-module module) (evaluate-all port)))
        (evaluate-all port))))
