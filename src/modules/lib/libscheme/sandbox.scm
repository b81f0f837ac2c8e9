;;; The environment that `scmx_try_make_sandbox' makes.

(define-module (libscheme sandbox)
  #:use-module (ice-9 sandbox)
  #:export (make-host-sandbox))

(define further-bindings
  '(((guile) set! dynamic-wind call/cc call-with-current-continuation raise-exception
     with-exception-handler exception? exception-kind exception-args false-if-exception
     display write newline write-char simple-format call-with-output-string with-output-to-string)
    ((ice-9 regex) string-match regexp-match? match:count match:string match:start match:end
     match:substring match:prefix match:suffix regexp-quote fold-matches list-matches
     regexp-substitute regexp-substitute/global)
    ((srfi srfi-9) define-record-type)
    ((srfi srfi-11) let-values let*-values)
    ((srfi srfi-34) guard)
    ((srfi srfi-1) fold fold-right reduce append-map filter-map remove partition find any every
     count take drop last delete-duplicates)))

(define (make-host-sandbox)
  (let ((module (make-sandbox-module (append all-pure-and-impure-bindings further-bindings))))
    ;; The host may call the sandbox's procedures while another module is current.
    (module-define! module 'datum->syntax
                    (lambda arguments
                      (save-module-excursion
                       (lambda ()
                         (set-current-module module)
                         (apply datum->syntax arguments)))))
    module))
