;;; What this Scheme is: its version, its features, its folders and the machine that it runs on.

;; C: scm_major_version
(define (major-version)
  "Return the major version of the Guile that this library mirrors, as a string."
  "3")

;; C: scm_minor_version
(define (minor-version)
  "Return the minor version of the Guile that this library mirrors, as a string."
  "0")

;; C: scm_micro_version
(define (micro-version)
  "Return the micro version of the Guile that this library mirrors, as a string."
  "8")

;; C: scm_effective_version
(define (effective-version)
  "Return the version that the names of installed folders carry."
  (string-append (major-version) "." (minor-version)))

;; C: scm_version
(define (version)
  "Return the version of the Guile that this library mirrors."
  (string-append (effective-version) "." (micro-version)))

(define %host-type (host-triplet))

;; C: scm_sys_package_data_dir
(define (%package-data-dir)
  "Return the folder under which Scheme packages are installed."
  "/usr/share/guile")

;; C: scm_sys_library_dir
(define (%library-dir)
  "Return the folder that Guile keeps its own modules in.  Here they are built in."
  (in-vicinity (%package-data-dir) (effective-version)))

;; C: scm_sys_global_site_dir
(define (%global-site-dir)
  "Return the folder for installed modules that suit any version."
  (in-vicinity (%package-data-dir) "site"))

;; C: scm_sys_site_dir
(define (%site-dir)
  "Return the folder for installed modules."
  (in-vicinity (%global-site-dir) (effective-version)))

;; C: scm_sys_site_ccache_dir
(define (%site-ccache-dir)
  "Return the folder that packages install compiled files in.  This library reads none."
  (string-append "/usr/lib/guile/" (effective-version) "/site-ccache"))

(define %guile-build-info
  `((guileversion . ,(version))
    (prefix . "/usr")
    (exec_prefix . "/usr")
    (bindir . "/usr/bin")
    (libdir . "/usr/lib")
    (datadir . "/usr/share")
    (includedir . "/usr/include")
    (pkgdatadir . ,(%package-data-dir))
    (extensiondir . ,(string-append "/usr/lib/guile/" (effective-version) "/extensions"))))

(define *features*
  (list 'array 'array-for-each 'char-ready? 'complex 'current-time 'defmacro 'delay 'EIDs 'fork
        'i/o-extensions 'inexact 'popen 'posix 'random 'record 'regex 'sort 'system 'threads
        'values 'socket 'net-db 'ITIMER_PROF 'ITIMER_VIRTUAL))

(define (provided? feature)
  "Return #t if the symbol FEATURE is in `*features*'."
  (and (memq feature *features*) #t))

(define (provide feature)
  "Add the symbol FEATURE to `*features*'."
  (unless (provided? feature) (set! *features* (cons feature *features*))))
