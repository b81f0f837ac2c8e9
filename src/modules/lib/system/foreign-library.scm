;;; Finding and loading shared libraries.

(define-module (system foreign-library)
  #:use-module (libscheme core)
  #:use-module ((system foreign) #:select (pointer->procedure void))
  #:export (guile-extensions-path ltdl-library-path guile-system-extensions-path
            load-foreign-library foreign-library? foreign-library-pointer
            foreign-library-function lib->cyg))

(define <foreign-library> (make-record-type '<foreign-library> '(filename handle)))
(define make-foreign-library (record-constructor <foreign-library>))
(define foreign-library? (record-predicate <foreign-library>))
(define foreign-library-handle (record-accessor <foreign-library> 'handle))

(define (path-parameter variable default)
  (make-parameter (if (getenv variable) (delete "" (parse-path (getenv variable))) default)))

(define guile-extensions-path (path-parameter "GUILE_EXTENSIONS_PATH" '()))
(define ltdl-library-path (path-parameter "LTDL_LIBRARY_PATH" '()))

(define guile-system-extensions-path
  (let ((native (in-vicinity "/usr/lib" (multiarch-name))))
    (path-parameter "GUILE_SYSTEM_EXTENSIONS_PATH"
                    (cons native
                          (map (lambda (folder) (in-vicinity folder "guile/3.0/extensions"))
                               (list native "/usr/local/lib" "/usr/lib64" "/usr/lib"))))))

(define (default-search-path ltdl?)
  (append (guile-extensions-path)
          (if ltdl?
              (apply append (map (lambda (folder) (list folder (in-vicinity folder ".libs")))
                                 (ltdl-library-path)))
              '())
          (guile-system-extensions-path)))

(define (lib->cyg name)
  "Return the name that Cygwin gives the library called NAME."
  (let ((start (and name (+ 1 (or (string-rindex name (char-set #\/ #\\)) -1)))))
    (if (and name (string-prefix? "lib" (substring name start)))
        (string-replace name "cyg" start (+ start 3))
        name)))

(define (file-names name extensions)
  (if (or (null? extensions)
          (or-map (lambda (extension) (string-contains (basename name) extension)) extensions))
      (list name)
      (map (lambda (extension) (string-append name extension)) extensions)))

(define (first-file files)
  (or-map (lambda (file) (and (file-exists? file) (not (file-is-directory? file)) file)) files))

(define (find-library name extensions folders system?)
  (let ((names (file-names name extensions)))
    (or (if (string-index name #\/)
            (first-file names)
            (or (or-map (lambda (folder)
                          (first-file (map (lambda (name) (in-vicinity folder name)) names)))
                        folders)
                (and system? (car names))))
        (scm-error 'misc-error "load-foreign-library" "file: ~S, message: ~S"
                   (list name "file not found") #f))))

(define* (load-foreign-library #:optional filename
                               #:key (extensions '(".so")) (search-ltdl-library-path? #t)
                               (search-path (default-search-path search-ltdl-library-path?))
                               (search-system-paths? #t) (lazy? #t) global? rename-on-cygwin?)
  "Load the shared library FILENAME, or take the running program, and return an object for it.  A
name with no folder is looked for in SEARCH-PATH, and then wherever the system keeps libraries."
  (let ((file (and filename (find-library filename extensions search-path search-system-paths?))))
    (make-foreign-library filename (open-shared-library file lazy? global?))))

(define (foreign-library-pointer library name)
  "Return a pointer to what is called NAME in LIBRARY, which may also be a library's name or #f."
  (shared-library-symbol
   (foreign-library-handle (if (foreign-library? library) library (load-foreign-library library)))
   name))

(define* (foreign-library-function library name
                                   #:key (return-type void) (arg-types '()) return-errno?)
  "Return a procedure that calls the C function NAME of LIBRARY."
  (pointer->procedure return-type (foreign-library-pointer library name) arg-types
                      #:return-errno? return-errno?))
