;;; Describing an exception in words.

(internal
 (define exception-printers (make-hash-table))

 (define (print-syntax-error port who message source form subform)
   (simple-format port "Syntax error:\n")
   (if source
       (simple-format port "~A:~A:~A: " (or (assq-ref source 'filename) "unknown file")
                      (+ 1 (assq-ref source 'line)) (assq-ref source 'column))
       (display "unknown location: " port))
   (when who (simple-format port "~A: " who))
   (display message port)
   (cond (subform (simple-format port " in subform ~S of ~S" subform form))
         (form (simple-format port " in form ~S" form))))

 (define (print-exception-object port exception)
   (display "ERROR:" port)
   (if (exception? exception)
       (let print ((parts (simple-exceptions exception)) (number 1))
         (unless (null? parts)
           (let* ((rtd (struct-vtable (car parts))) (fields (record-type-fields rtd)))
             (simple-format port "\n  ~A. ~A~A" number (record-type-name rtd)
                            (if (null? fields) "" ":"))
             (for-each (lambda (field index)
                         (unless (null? (cdr fields)) (simple-format port "\n      ~A:" field))
                         (simple-format port " ~S" (struct-ref (car parts) index)))
                       fields (iota (length fields))))
           (print (cdr parts) (+ number 1))))
       (simple-format port "\n  1. ~S" exception)))

 (define (print-throw port key arguments)
   (let ((count (and (list? arguments) (length arguments))))
     (cond ((and (eq? key 'syntax-error) (eqv? count 5)) (apply print-syntax-error port arguments))
           ((and (eq? key '%exception) (eqv? count 1)) (print-exception-object port (car arguments)))
           ((and (eq? key 'keyword-argument-error) (eqv? count 4) (pair? (cadddr arguments)))
            (simple-format port "~A: ~S" (cadr arguments) (car (cadddr arguments))))
           ((and (eqv? count 4) (string? (cadr arguments))
                 (false-if-exception
                  (apply format #f (cadr arguments) (or (caddr arguments) '()))))
            => (lambda (message)
                 (when (car arguments) (simple-format port "In procedure ~A: " (car arguments)))
                 (display message port)))
           (else (simple-format port "Throw to key `~A' with args `~S'." key arguments))))))

(define (set-exception-printer! key printer)
  "Have throws to KEY printed by PRINTER, which gets a port, the key, the arguments and a default."
  (hashq-set! exception-printers key printer))

;; C: scm_print_exception
(define (print-exception port frame key args)
  "Describe a throw to KEY with ARGS on PORT."
  (let ((default (lambda () (print-throw port key args)))
        (printer (hashq-ref exception-printers key)))
    (if printer (printer port key args default) (default))
    (newline port)
    (force-output port)))
