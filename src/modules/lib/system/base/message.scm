;;; Warnings about source code, for macros and tools to give.

(define-module (system base message)
  #:export (warning *current-warning-port* *current-warning-prefix*))

(define *current-warning-port* (parameter-fluid current-warning-port))
(define *current-warning-prefix* (make-fluid ";;; "))

(define templates
  '((unused-variable . "unused variable `~A'")
    (unused-toplevel . "possibly unused local top-level variable `~A'")
    (unbound-variable . "possibly unbound variable `~A'")
    (use-before-definition . "`~A' used before definition")
    (macro-use-before-definition . "macro `~A' used before definition")))

(define (location-text location)
  (if (pair? location)
      (simple-format #f "~A:~A:~A" (or (assq-ref location 'filename) "<stdin>")
                     (+ 1 (assq-ref location 'line)) (assq-ref location 'column))
      "<unknown-location>"))

(define (warning type location . arguments)
  "Print a warning of TYPE about the code at LOCATION, which is source properties or #f."
  (let ((template (and (= (length arguments) 1) (assq-ref templates type))))
    (simple-format (current-warning-port) "~A~A: warning: ~A\n"
                   (fluid-ref *current-warning-prefix*) (location-text location)
                   (if template
                       (simple-format #f template (car arguments))
                       (simple-format #f "~A ~S" type arguments)))))
