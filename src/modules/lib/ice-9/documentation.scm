;;; Finding the documentation of objects and source files.

(define-module (ice-9 documentation)
  #:use-module ((libscheme core) #:select (own-documentation))
  #:autoload (ice-9 rdelim) (read-line read-delimited)
  ;; Users assign to documentation-files.
  #:declarative? #f
  #:export (file-commentary documentation-files search-documentation-files
            object-documentation))

(define (line-matcher pattern default)
  (let ((regexp (cond ((regexp? pattern) pattern)
                      ((string? pattern) (make-regexp pattern))
                      (else (make-regexp default)))))
    (lambda (line) (regexp-exec regexp line))))

(define* (file-commentary file #:optional (start #t) (end #t) (scrub #t))
  "Return the lines of FILE between \";;; Commentary:\" and \";;; Code:\", less their semicolons.
The regexps START and END, and a procedure SCRUB to clean a line, replace those defaults."
  (let ((start? (line-matcher start "^;;; Commentary:"))
        (end? (line-matcher end "^;;; Code:"))
        (scrub (if (procedure? scrub) scrub (lambda (line) (string-trim line #\;)))))
    (call-with-input-file file
      (lambda (port)
        (let loop ((inside? #f) (parts '()))
          (let ((line (read-line port)))
            (cond ((or (eof-object? line) (end? line)) (string-concatenate-reverse parts))
                  (inside? (loop #t (cons* "\n" (scrub line) parts)))
                  (else (loop (start? line) parts)))))))))

;; Built-in procedures carry their own docstrings, so no file is needed by default.
(define documentation-files '())

;; An entry is a form feed, a line with the name, and the text.
(define (search-file heading file)
  (call-with-input-file file
    (lambda (port)
      (let loop ()
        (let ((entry (read-delimited (string #\page) port)))
          (cond ((eof-object? entry) #f)
                ((string-prefix? heading entry)
                 (string-trim-both (substring entry (string-length heading)) #\newline))
                (else (loop))))))))

(define (search-documentation-files name . files)
  "Return the entry for NAME in FILES, or in documentation-files if none are given, or #f."
  (let ((heading (simple-format #f "~A\n" name)))
    (or-map (lambda (file) (and (file-exists? file) (search-file heading file)))
            (if (null? files) documentation-files files))))

(define (object-documentation object)
  "Return the documentation string of OBJECT, or #f."
  (or (own-documentation object)
      (object-property object 'documentation)
      (and (macro? object) (object-documentation (macro-transformer object)))
      (and (procedure? object)
           (procedure-name object)
           (search-documentation-files (procedure-name object)))))
