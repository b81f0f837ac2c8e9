;;; Compiling on request.
;;;
;;; All code is compiled, by one pipeline, so this differs from `eval' in its defaults alone.  The
;;; only source language is `scheme' and the only target is `value'.  What `compile-file' writes
;;; holds the source too, for the forms whose code cannot be stored or is out of date.

(define-module (system base compile)
  #:use-module (libscheme core)
  #:export (compile read-and-compile compile-and-load compile-file compiled-file-name
            default-optimization-level default-warning-level))

(define (level-parameter initial)
  (make-parameter initial
                  (lambda (level)
                    (unless (and (exact-integer? level) (<= 0 level 9))
                      (error "bad warning or optimization level: expected integer between 0 and 9"
                             level))
                    level)))

(define default-optimization-level (level-parameter 2))
(define default-warning-level (level-parameter 1))

(define (check-languages from to)
  (unless (eq? from 'scheme) (error "no such language" from))
  (unless (eq? to 'value) (error "no way to compile" from "to" to)))

(define* (compile form #:key (from 'scheme) (to 'value) env optimization-level warning-level opts)
  "Compile FORM in the module ENV, by default a new one, and return its values."
  (check-languages from to)
  (with-fluids (((current-module-fluid) (or env (make-fresh-user-module))))
    ((compile-form form))))

(define* (read-and-compile port #:key (from 'scheme) (to 'value) env
                           optimization-level warning-level opts)
  "Compile the forms of PORT in the module ENV, by default a new one; return the last values."
  (check-languages from to)
  (with-fluids (((current-module-fluid) (or env (make-fresh-user-module))))
    (load-port port)))

(define* (compile-and-load file #:key (from 'scheme) (to 'value) (env (current-module))
                           optimization-level warning-level opts canonicalization)
  "Compile the forms of FILE in the module ENV, and return the values of the last."
  (read-and-compile (open-source-file file) #:from from #:to to #:env env))

(define (compiled-file-name file)
  "Return the name that the compiled code of FILE has in the cache, or #f if there is no cache."
  (cached-file-name file))

(define* (compile-file file #:key output-file (from 'scheme) to env
                       optimization-level warning-level opts canonicalization)
  "Compile FILE for `load-compiled', into OUTPUT-FILE or else the cache, and return that name."
  (check-languages from 'value)
  (let ((unit (open-source-unit file))
        (output (or output-file
                    (compiled-file-name file)
                    (error "there is no folder for compiled files; give #:output-file for" file))))
    (when (and (file-exists? output) (string=? (canonicalize-path output) (canonicalize-path file)))
      (error "the compiled file would replace its source" file))
    (with-fluids (((current-module-fluid) (or env (make-fresh-user-module))))
      (while (unit-next unit)))
    (write-unit unit output)
    output))
