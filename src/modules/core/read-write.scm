;;; What the reader and the printer offer beyond their primitives.

(define %read-hash-procedures (%read-hash-fluid))
(define read-eval? (%read-eval-fluid))
(define read-hash-procedures
  (documented "Return the reader's extensions, as an association list from characters."
              (fluid->parameter (%read-hash-fluid) (lambda (entries) entries))))

(define-syntax-rule (read-set! name value)
  "Give the reader's option NAME the value VALUE."
  (read-enable 'name value))

(define-syntax-rule (print-set! name value)
  "Give the printer's option NAME the value VALUE."
  (print-enable 'name value))

;; C: scm_object_to_string
(define* (object->string object #:optional printer)
  "Return what PRINTER, by default `write', prints when given OBJECT and a port."
  (if printer
      (call-with-output-string (lambda (port) (printer object port)))
      (%written object)))

;; The printer finds its own state again when a record's printer calls it, so a port carries none.

;; C: scm_get_print_state
(define (get-print-state port)
  "Return #f: no print state is attached to the output port PORT."
  (unless (output-port? port) (refuse-plainly "get-print-state" 1 port))
  #f)

(define (inherit-print-state old-port new-port)
  "Return NEW-PORT, for use in place of OLD-PORT inside a printing procedure."
  new-port)

(internal
 (define (full-format . arguments)
   (apply (module-ref (resolve-interface '(ice-9 format)) 'format) arguments)))
