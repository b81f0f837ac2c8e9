;;; Choosing code by the features and libraries that are present.

(define %cond-expand-features
  (list 'guile 'guile-2 'guile-2.2 'guile-3 'guile-3.0 'libscheme 'r5rs 'r6rs 'r7rs
        (symbol-append (native-endianness) '-endian)
        'exact-closed 'ieee-float 'full-unicode 'ratios 'srfi-0 'srfi-4 'srfi-6 'srfi-13 'srfi-14
        'srfi-16 'srfi-23 'srfi-30 'srfi-39 'srfi-46 'srfi-55 'srfi-61 'srfi-62 'srfi-87 'srfi-105))

(internal
 (define interface-features (make-weak-key-hash-table))

 (define (feature-holds? requirement form)
   (define (holds? requirement)
     (cond ((symbol? requirement)
            (or (memq requirement %cond-expand-features)
                (or-map (lambda (interface)
                          (memq requirement (hashq-ref interface-features interface '())))
                        (module-uses (current-module)))))
           ((not (and (pair? requirement) (list? requirement))) (invalid))
           (else (case (car requirement)
                   ((and) (and-map holds? (cdr requirement)))
                   ((or) (or-map holds? (cdr requirement)))
                   ((not) (if (= (length requirement) 2) (not (holds? (cadr requirement))) (invalid)))
                   ((library) (false-if-exception (resolve-r6rs-interface (cadr requirement))))
                   (else (invalid))))))
   (define (invalid)
     (syntax-violation 'cond-expand "invalid feature requirement" form requirement))
   (holds? requirement))

 ;; The forms of the first clause of a `cond-expand' whose requirement holds, or #f.
 (define (chosen-clause form)
   (let choose ((clauses (syntax-case form () ((_ clause ...) #'(clause ...)))))
     (syntax-case clauses ()
       (() #f)
       (((requirement body ...) . rest)
        (let ((requirement (syntax->datum #'requirement)))
          (if (or (eq? requirement 'else) (feature-holds? requirement form))
              #'(body ...)
              (choose #'rest))))))))

(define (cond-expand-provide module features)
  "Make `cond-expand' recognise FEATURES in the modules that use MODULE."
  (let ((interface (module-public-interface module)))
    (when interface
      (hashq-set! interface-features interface
                  (append features (hashq-ref interface-features interface '()))))))

(define-syntax cond-expand
  (lambda (form)
    "Expand to the body of the first clause whose feature requirement holds."
    (cons #'begin (or (chosen-clause form)
                      (syntax-violation 'cond-expand "unfulfilled cond-expand" form)))))
