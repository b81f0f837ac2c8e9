;;; Turns a format string into a list of literal strings and directives.

(define-module (ice-9 format parser)
  #:export (parse-format format-error
            directive-code directive-parameters directive-colon? directive-at?
            directive-clauses directive-default
            integer-parameter count-parameter char-parameter))

(define (format-error message . irritants)
  "Raise the error for a bad format string or argument."
  (scm-error 'misc-error "format" (string-append "error in format: " message) irritants #f))

;; A parameter is an integer, a character, #f if left out, or one of the symbols
;; `argument' (v) and `remaining' (#).  Only ~( ~[ and ~{ have clauses.
(define (make-directive code parameters colon? at?)
  (vector code parameters colon? at? '() '()))
(define (directive-code directive) (vector-ref directive 0))
(define (directive-parameters directive) (vector-ref directive 1))
(define (directive-colon? directive) (vector-ref directive 2))
(define (directive-at? directive) (vector-ref directive 3))
(define (directive-clauses directive) (vector-ref directive 4))
(define (directive-default directive) (vector-ref directive 5))

(define (parameter-ref parameters index)
  (and (pair? parameters)
       (if (= index 0) (car parameters) (parameter-ref (cdr parameters) (- index 1)))))

(define (integer-parameter parameters index default)
  "Return the integer at INDEX in PARAMETERS, or DEFAULT if it was left out."
  (let ((value (parameter-ref parameters index)))
    (cond ((not value) default)
          ((exact-integer? value) value)
          ((char? value) (char->integer value))
          (else (format-error "bad parameter ~S" value)))))

(define (count-parameter parameters index default)
  "Like integer-parameter, but refuse a negative value."
  (let ((value (integer-parameter parameters index default)))
    (when (and value (< value 0)) (format-error "negative parameter ~S" value))
    value))

(define (char-parameter parameters index default)
  "Return the character at INDEX in PARAMETERS, or DEFAULT if it was left out."
  (let ((code (count-parameter parameters index #f)))
    (if code (integer->char code) default)))

(define (digit? char) (char<=? #\0 char #\9))

;; Read the directive after a tilde; return it and the position that follows.
(define (read-directive template start)
  (define (char-at i)
    (if (< i (string-length template))
        (string-ref template i)
        (format-error "unfinished directive in ~S" template)))
  ;; GIVEN? is whether the current slot, since the last comma, has its value.
  (let loop ((i start) (parameters '()) (given? #f) (colon? #f) (at? #f))
    (let ((char (char-at i)))
      (case char
        ((#\:) (loop (+ i 1) parameters given? #t at?))
        ((#\@) (loop (+ i 1) parameters given? colon? #t))
        ((#\,) (loop (+ i 1) (if given? parameters (cons #f parameters)) #f colon? at?))
        ((#\') (loop (+ i 2) (cons (char-at (+ i 1)) parameters) #t colon? at?))
        ((#\v #\V) (loop (+ i 1) (cons 'argument parameters) #t colon? at?))
        ((#\#) (loop (+ i 1) (cons 'remaining parameters) #t colon? at?))
        ((#\+ #\- #\0 #\1 #\2 #\3 #\4 #\5 #\6 #\7 #\8 #\9)
         (let scan ((end (+ i 1)))
           (if (digit? (char-at end))
               (scan (+ end 1))
               (loop end
                     (cons (or (string->number (substring template i end))
                               (format-error "sign without digits in ~S" template))
                           parameters)
                     #t colon? at?))))
        (else (values (make-directive (char-downcase char) (reverse! parameters) colon? at?)
                      (+ i 1)))))))

;; Parse up to a closing directive or the end.  Return the items, that
;; directive or #f, and the position that follows.
(define (parse-items template start)
  (let ((size (string-length template)))
    (let loop ((start start) (items '()))
      (let* ((found (string-index template #\~ start))
             ;; A tilde at the very end stands for itself.
             (tilde (if (and found (< (+ found 1) size)) found size))
             (items (if (< start tilde) (cons (substring template start tilde) items) items)))
        (if (= tilde size)
            (values (reverse! items) #f size)
            (call-with-values (lambda () (read-directive template (+ tilde 1)))
              (lambda (directive next)
                (case (directive-code directive)
                  ((#\) #\] #\} #\;) (values (reverse! items) directive next))
                  ((#\( #\[ #\{)
                   (loop (parse-clauses! directive template next) (cons directive items)))
                  ((#\newline)
                   (loop (if (directive-colon? directive)
                             next
                             (or (string-skip template char-whitespace? next) size))
                         (if (directive-at? directive) (cons "\n" items) items)))
                  (else (loop next (cons directive items)))))))))))

;; Fill in the clauses of OPENER; return the position after its closing directive.
(define (parse-clauses! opener template start)
  (let ((closing (case (directive-code opener) ((#\() #\)) ((#\[) #\]) (else #\}))))
    (let loop ((start start) (clauses '()) (default? #f))
      (call-with-values (lambda () (parse-items template start))
        (lambda (items closer next)
          (let ((code (and closer (directive-code closer))))
            (cond ((eqv? code closing)
                   (vector-set! opener 4 (reverse! (if default? clauses (cons items clauses))))
                   (when default? (vector-set! opener 5 items))
                   (when (eqv? code #\]) (check-clause-count opener template))
                   next)
                  ((and (eqv? code #\;) (eqv? closing #\]) (not default?))
                   (loop next (cons items clauses) (directive-colon? closer)))
                  (else (format-error "missing ~~~A in ~S" closing template)))))))))

(define (check-clause-count conditional template)
  (let ((wanted (cond ((directive-colon? conditional) 2)
                      ((directive-at? conditional) 1)
                      (else #f))))
    (when (and wanted (not (= wanted (length (directive-clauses conditional)))))
      (format-error "conditional needs ~A clause(s) in ~S" wanted template))))

(define (parse-format template)
  "Return the literal strings and directives of TEMPLATE, in order."
  (call-with-values (lambda () (parse-items template 0))
    (lambda (items closer next)
      (when closer (format-error "unexpected ~~~A in ~S" (directive-code closer) template))
      items)))
