;;; Loading compiled code, by the names of the default environment.

;; C: scm_dynamic_link
(define* (dynamic-link #:optional library)
  "Load the shared library LIBRARY, or take the running program, and return an object for it."
  ((@ (system foreign-library) load-foreign-library) library))

;; C: scm_dynamic_object_p
(define (dynamic-object? obj)
  "Return #t if OBJ stands for a loaded library."
  ((@ (system foreign-library) foreign-library?) obj))

;; C: scm_dynamic_unlink
(define (dynamic-unlink library)
  "Check that LIBRARY is a loaded library.  It stays loaded, since its code may still be in use."
  (require-argument (dynamic-object? library) "dynamic-unlink" 1 "foreign library" library))

;; C: scm_dynamic_pointer
(define (dynamic-pointer name library)
  "Return a pointer to what is called NAME in LIBRARY."
  ((@ (system foreign-library) foreign-library-pointer) library name))

;; C: scm_dynamic_func
(define (dynamic-func name library)
  "Return a pointer to the function called NAME in LIBRARY."
  (dynamic-pointer name library))

;; C: scm_dynamic_call
(define (dynamic-call function library)
  "Call FUNCTION, a pointer or the name of a function in LIBRARY, with no arguments."
  (let ((void 0))
    ((function->procedure void (if (pointer? function) function (dynamic-func function library))
                          '()))))

;; C: scm_load_extension
(define (load-extension library init)
  "Load the shared library LIBRARY and call its function INIT, unless the host has registered a
function under those names, which is then called instead."
  (unless (initialise-registered-extension library init)
    (dynamic-call init (dynamic-link library))))
