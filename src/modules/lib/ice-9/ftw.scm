;;; Walking trees of files.

(define-module (ice-9 ftw)
  #:use-module ((libscheme core) #:select (string-locale<?))
  #:export (ftw nftw file-system-fold file-system-tree scandir))

;; The value of (PROC NAME), or the error number if the system refuses.
(define (or-errno proc name)
  (catch 'system-error (lambda () (proc name)) (lambda thrown (system-error-errno thrown))))

(define (directory-entries name)
  (let ((stream (opendir name)))
    (let loop ((entries '()))
      (let ((entry (readdir stream)))
        (if (eof-object? entry)
            (begin (closedir stream) (reverse! entries))
            (loop (cons entry entries)))))))

(define (children name)
  (delete! "." (delete! ".." (directory-entries name))))

(define (child-path directory entry)
  (string-append directory (if (string=? directory "/") "" "/") entry))

(define (directory? info) (eq? (stat:type info) 'directory))

;; A procedure of a file's status and name that tells whether it saw that file before.
(define (visited?-proc size)
  (let ((seen (make-hash-table size)))
    (lambda (info name)
      ;; Some file systems give every file the inode number zero.
      (let ((key (if (zero? (stat:ino info)) name (cons (stat:dev info) (stat:ino info)))))
        (or (hash-ref seen key) (begin (hash-set! seen key #t) #f))))))

(define* (file-system-fold enter? leaf down up skip error init name #:optional (stat lstat))
  "Fold over the tree at NAME, starting from INIT.  LEAF gets each file, DOWN and UP
each directory that ENTER? accepts and SKIP the others, all as (PROC path status result);
a failure goes to (ERROR path status errno result)."
  (define visited? (visited?-proc 97))
  (let walk ((path name) (result init))
    (let ((info (or-errno stat path)))
      (cond ((integer? info) (error path #f info result))
            ((not (directory? info)) (leaf path info result))
            ((visited? info path) result)
            ((not (enter? path info result)) (skip path info result))
            (else
             (let ((entries (or-errno children path)))
               (if (integer? entries)
                   (error path info entries result)
                   (let loop ((entries entries) (result (down path info result)))
                     (if (null? entries)
                         (up path info result)
                         (loop (cdr entries)
                               (walk (child-path path (car entries)) result)))))))))))

(define* (file-system-tree name #:optional (enter? (const #t)) (stat lstat))
  "Return the tree at NAME as (BASENAME STATUS CHILD ...), or #f if it cannot be read.
Only the directories for which (ENTER? path status) is true get children."
  ;; The fold carries a stack: the children found so far in each open directory.
  (define (add path info nodes stack)
    (cons (cons (cons* (basename path) info nodes) (car stack)) (cdr stack)))
  (define (childless path info stack) (add path info '() stack))
  (let ((top (car (file-system-fold
                   (lambda (path info stack) (enter? path info))
                   childless
                   (lambda (path info stack) (cons '() stack))
                   (lambda (path info stack) (add path info (car stack) (cdr stack)))
                   childless
                   (lambda (path info errno stack)
                     (if (string=? path name) stack (childless path info stack)))
                   '(()) name stat))))
    (and (pair? top) (car top))))

(define* (scandir name #:optional (select? (const #t)) (entry<? string-locale<?))
  "Return the sorted names in the directory NAME that satisfy SELECT?, or #f if unreadable."
  (let ((entries (or-errno directory-entries name)))
    (and (list? entries) (sort (filter select? entries) entry<?))))

(define (nftw start proc . options)
  "Call (PROC path status kind base level) on each file under START while it returns #t.
OPTIONS are among the symbols chdir, depth, mount, physical, and hash-size with a number."
  (define (option? name) (memq name options))
  (define visited? (visited?-proc (if (option? 'hash-size) (cadr (option? 'hash-size)) 211)))
  (define origin (and (option? 'chdir) (getcwd)))
  (define (locate path)
    (if (and origin (not (absolute-file-name? path))) (child-path origin path) path))
  (define (status how path)
    (let ((info (or-errno how (locate path)))) (and (not (integer? info)) info)))
  (define (walk path level device)
    (let* ((target (status stat path))
           (info (if (or (not target) (option? 'physical)) (status lstat path) target)))
      (define (report kind)
        (when origin (chdir (dirname (locate path))))
        (proc path info kind (+ (or (string-rindex path #\/) -1) 1) level))
      (define (descend entries)
        (if (null? entries)
            #t
            (and-then (walk (child-path path (car entries)) (+ level 1) (stat:dev info))
                      (lambda () (descend (cdr entries))))))
      (cond ((not info) (report 'invalid-stat))
            ((visited? info path) #t)
            ((and device (option? 'mount) (not (= device (stat:dev info)))) #t)
            ((not target) (report 'stale-symlink))
            ((eq? (stat:type info) 'symlink) (report 'symlink))
            ((not (directory? info)) (report 'regular))
            (else
             (let ((entries (or-errno children (locate path))))
               (cond ((integer? entries) (report 'directory-not-readable))
                     ((option? 'depth)
                      (and-then (descend entries) (lambda () (report 'directory-processed))))
                     (else (and-then (report 'directory) (lambda () (descend entries))))))))))
  (define (and-then verdict continue) (if (eq? verdict #t) (continue) verdict))
  (dynamic-wind
    (lambda () #f)
    (lambda ()
      (let ((trimmed (string-trim-right start #\/)))
        (walk (if (string-null? trimmed) start trimmed) 0 #f)))
    (lambda () (when origin (chdir origin)))))

(define (ftw start proc . options)
  "Call (PROC path status kind) on each file under START while it returns #t.
Return #t, or the value that stopped the walk."
  (apply nftw start
         (lambda (path info kind base level)
           (proc path info (if (eq? kind 'stale-symlink) 'symlink kind)))
         (let ((size (memq 'hash-size options))) (if size (list-head size 2) '()))))
