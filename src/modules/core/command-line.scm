;;; The command line of `lscheme'.

(internal
 (define program-arguments-fluid (make-fluid '()))

 (define (run-command-line arguments)
   (let parse ((rest (cdr arguments)))
     (cond ((null? rest) 0)
           ((string=? (car rest) "-L")
            (set! %load-path (cons (cadr rest) %load-path))
            (parse (cddr rest)))
           ((string=? (car rest) "-c")
            (set-program-arguments (cons (car arguments) (cddr rest)))
            (eval-string (cadr rest))
            0)
           (else
            (set-program-arguments rest)
            (primitive-load (car rest))
            0)))))

;; C: scm_program_arguments
(define (program-arguments)
  "Return the list of the program's name and its arguments."
  (fluid-ref program-arguments-fluid))

(define command-line program-arguments)

;; C: scm_set_program_arguments_scm
(define (set-program-arguments arguments)
  "Set the list that `program-arguments' returns."
  (fluid-set! program-arguments-fluid arguments))
