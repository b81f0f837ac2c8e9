;;; Evaluating forms, strings and files.
;;;
;;; These loop on the Scheme stack, so a continuation of one top-level form can be called from a
;;; later one.

(internal
 (define (evaluate-all port)
   (let evaluate ((results (if #f #f)))
     (let ((thunk (compile-next port)))
       (if thunk (evaluate (pack (thunk))) (unpack results)))))

 (define (load-embedded port)
   (let ((thunk (compile-next-embedded port)))
     (when thunk
       (thunk)
       (load-embedded port))))

 (define load-port-fluid (make-fluid #f))

 ;; UNIT has the stored code for the forms of PORT.
 (define* (load-port port #:optional unit)
   (push-fluid load-port-fluid port)
   (when unit (push-wind (lambda () #t) (lambda () (save-unit unit))))
   (let evaluate ((results (if #f #f)))
     (let ((thunk (if (fluid-ref current-reader)
                      (let ((form ((fluid-ref current-reader) port)))
                        (and (not (eof-object? form)) (compile-form form)))
                      (if unit (unit-next unit) (compile-next port)))))
       (cond (thunk (evaluate (pack (thunk))))
             (else (when unit (pop-extent) (save-unit unit))
                   (pop-extent)
                   (unpack results)))))))

(define current-reader (make-fluid #f))

;; C: scm_current_load_port
(define (current-load-port)
  "Return the port of the file that is being loaded, or #f."
  (fluid-ref load-port-fluid))

;; C: scm_eval
(define (eval exp module-or-state)
  "Evaluate EXP in a module, or in the current module of a dynamic state."
  (cond ((module? module-or-state)
         (with-fluid* (current-module-fluid) module-or-state (lambda () (primitive-eval exp))))
        ((dynamic-state? module-or-state)
         (with-dynamic-state module-or-state (lambda () (primitive-eval exp))))
        (else (refuse-argument "eval" 2 "module" module-or-state))))

;; C: scm_eval_string_in_module
(define* (eval-string string #:optional (module (current-module)))
  "Evaluate the forms in STRING, and return the values of the last."
  (let ((port (open-input-string string)))
    (push-fluid (current-module-fluid) module)
    (let ((results (pack (evaluate-all port))))
      (pop-extent)
      (unpack results))))

;; C: scm_self_evaluating_p
(define (self-evaluating? obj)
  "Return #t if OBJ, as an expression, is a constant."
  (not (or (symbol? obj) (pair? obj) (eq? obj '()))))

(define %load-hook #f)
(define %load-verbosely #f)
(define current-language
  (documented "Return the name of the language that code is read in." (make-parameter 'scheme)))

(define (assert-load-verbosity verbose?)
  "Set whether the name of each file is shown as it is loaded."
  (set! %load-verbosely verbose?))

(define (%load-announce file)
  "Show that FILE is being loaded, if `%load-verbosely' is true."
  (when %load-verbosely (simple-format (current-warning-port) ";;; loading ~A\n" file)))

;; These steer the cache of compiled files.
(define %load-should-auto-compile (not (equal? (getenv "GUILE_AUTO_COMPILE") "0")))
(define %fresh-auto-compile (equal? (getenv "GUILE_AUTO_COMPILE") "fresh"))
(define %compile-fallback-path
  (let ((within (lambda (variable folder)
                  (let ((base (getenv variable)))
                    (and base (string-prefix? "/" base) (string-append base folder))))))
    (or (within "XDG_CACHE_HOME" "/libscheme") (within "HOME" "/.cache/libscheme"))))

;; Programs set these for the sake of Guile's `.go' files, which are never read.
(define %load-compiled-path (parse-path (getenv "GUILE_LOAD_COMPILED_PATH")))
(define %load-compiled-extensions (list ".go"))
(define %auto-compilation-options '())

;; C: scm_primitive_load
(define (primitive-load filename)
  "Evaluate the forms in the file FILENAME, and return the values of the last."
  (cond (%load-hook (%load-hook filename))
        (%load-verbosely (%load-announce filename)))
  (let ((port (open-source-file filename)))
    (load-port port (open-cached-unit port filename))))

(define (load-compiled filename)
  "Load the file FILENAME, which `compile-file' wrote."
  (cond (%load-hook (%load-hook filename))
        (%load-verbosely (%load-announce filename)))
  (let ((unit (open-compiled-unit filename)))
    (load-port (unit-port unit) unit)))

;; C: scm_parse_path
(define* (parse-path path #:optional (tail '()))
  "Return the folders in the colon-separated string PATH, which may be #f, followed by TAIL."
  (append (if (and path (not (string-null? path))) (string-split path #\:) '()) tail))

;; C: scm_parse_path_with_ellipsis
(define (parse-path-with-ellipsis path base)
  "Return the folders in PATH, with BASE in place of an entry \"...\", or else at the end."
  (let splice ((folders (parse-path path)))
    (cond ((null? folders) base)
          ((string=? (car folders) "...") (append base (cdr folders)))
          (else (cons (car folders) (splice (cdr folders)))))))

(define %load-path
  (parse-path-with-ellipsis (getenv "GUILE_LOAD_PATH")
                            (list "/usr/local/share/guile/site/3.0" "/usr/share/guile/site/3.0"
                                  "/usr/share/guile/site")))

(define %load-extensions (list ".scm" ""))

(internal
 ;; C: scm_search_path
 (define (search-path/rest path filename . options)
   "Return the first file in the folders of PATH that is FILENAME, as `search-path' does."
   (apply search-path path filename options)))

(define* (search-path path filename #:optional (extensions '()) require-exts?)
  "Return the first file, in the folders of PATH, that is FILENAME with one of EXTENSIONS; or #f."
  (define (has-extension? extension)
    (and (not (string-null? extension)) (string-suffix? extension filename)))
  (define suffixes
    (cond ((or (null? extensions) (or-map has-extension? extensions)) '(""))
          (require-exts? (delete "" extensions))
          (else extensions)))
  (define (search name)
    (or-map (lambda (suffix)
              (let* ((file (string-append name suffix)) (status (stat file #f)))
                (and status (not (eq? (stat:type status) 'directory)) file)))
            suffixes))
  (if (absolute-file-name? filename)
      (search filename)
      (or-map (lambda (folder) (search (in-vicinity folder filename))) path)))

;; C: scm_sys_search_load_path
(define (%search-load-path filename)
  "Return the file that FILENAME names in the folders of `%load-path', or #f."
  (search-path %load-path filename %load-extensions))

(define* (primitive-load-path filename #:optional (exception-on-not-found #t))
  "Load the file that FILENAME names in the folders of `%load-path'."
  (cond ((open-embedded-module (if (string-suffix? ".scm" filename)
                                   (string-drop-right filename 4)
                                   filename))
         => load-port)
        ((%search-load-path filename) => primitive-load)
        ((procedure? exception-on-not-found) (exception-on-not-found))
        (exception-on-not-found
         (scm-error 'misc-error "primitive-load-path" "Unable to find file ~S in load path"
                    (list filename) #f))
        (else #f)))

(define (load-from-path name)
  "Load the file that NAME names in the folders of `%load-path'."
  (primitive-load-path name))

(define* (load-in-vicinity folder name #:optional reader)
  "Load the file NAME, which if relative is in FOLDER, keeping the current module as it is."
  (with-fluids ((current-reader reader) ((current-module-fluid) (current-module)))
    (primitive-load (if (absolute-file-name? name) name (in-vicinity folder name)))))

(internal
 (define (source-file form)
   (and=> (syntax-source form) (lambda (source) (assq-ref source 'filename))))

 (define (source-folder form)
   (let ((file (source-file form)))
     (if (string? file)
         (dirname (or (false-if-exception (canonicalize-path file)) file))
         "")))

 (define (open-included-file context name)
   (let ((name (syntax->datum name)))
     (unless (string? name) (syntax-violation 'include "expected a file name" context name))
     (let ((file (if (absolute-file-name? name) name (in-vicinity (source-folder context) name))))
       (open-source-file (or (and (not (file-exists? file)) (%search-load-path name)) file)))))

 ;; The forms in the file NAME, as if they were written where the form CONTEXT is.
 (define (included-forms context name fold-case?)
   (let ((port (open-included-file context name))
         (scope (syntax-case context () ((keyword . _) #'keyword))))
     (when fold-case? (fold-case! port))
     (let collect ((forms '()))
       (let ((form (read-code port)))
         (if (eof-object? form)
             (reverse forms)
             (collect (cons (datum->syntax scope form) forms))))))))

(define (call-with-include-port name proc)
  "Call PROC with a port on the file that the syntax NAME means to `include'."
  (call-with-port (open-included-file name name) proc))

(define-syntax load
  (lambda (form)
    "Evaluate the forms in a file.  A relative name starts from the folder of the calling file."
    (with-syntax ((folder (source-folder form)))
      (syntax-case form ()
        ((_ argument ...) #'(load-in-vicinity folder argument ...))
        (_ #'(lambda arguments (apply load-in-vicinity folder arguments)))))))

(define-syntax include
  (lambda (form)
    "Stand for the forms in a file.  A relative name starts from the folder of the including file."
    (syntax-case form ()
      ((_ name) (cons #'begin (included-forms form #'name #f))))))

(define-syntax include-ci
  (lambda (form)
    "Like `include', but read the file without regard to case."
    (syntax-case form ()
      ((_ name) (cons #'begin (included-forms form #'name #t))))))

(define-syntax include-from-path
  (lambda (form)
    "Stand for the forms in a file that is in the folders of `%load-path'."
    (syntax-case form ()
      ((_ name)
       (let ((file (or (%search-load-path (syntax->datum #'name))
                       (syntax-violation 'include-from-path "file not found in path" form #'name))))
         (cons #'begin (included-forms form (canonicalize-path file) #f)))))))

(define-syntax current-source-location
  (lambda (form)
    "Stand for the source properties of this very form."
    (list #'quote (datum->syntax form (syntax-source form)))))

(define-syntax current-filename
  (lambda (form)
    "Stand for the absolute name of the file that this form is in, or #f."
    (and=> (source-file form) (lambda (file) (false-if-exception (canonicalize-path file))))))

(define-syntax-rule (add-to-load-path folder)
  "Put FOLDER first in `%load-path', before the forms that follow are expanded."
  (eval-when (expand load eval)
    (let ((first folder))
      (set! %load-path (cons first (delete first %load-path))))))
