;;; Every builtin procedure, given seeded wrong arguments, raises an error or returns.
;;;
;;; SWEEP_SEED and SWEEP_CALLS vary the run, and SWEEP_TRACE shows each call before it is made.

(use-modules (harness) (ice-9 sandbox) (rnrs bytevectors) (srfi srfi-1))

(define (setting name default) (or (and=> (getenv name) string->number) default))
(define is-stressed? (positive? (setting "LIBSCHEME_GC_STRESS" 0)))
(define calls (setting "SWEEP_CALLS" (if is-stressed? 1 40)))
(define state (seed->random-state (setting "SWEEP_SEED" 1)))
(define trace (and (getenv "SWEEP_TRACE") (current-error-port)))

(define modules
  '((guile) (rnrs bytevectors) (ice-9 binary-ports) (ice-9 textual-ports) (ice-9 rdelim) (ice-9 rw)
    (ice-9 iconv) (ice-9 atomic) (ice-9 weak-vector) (ice-9 unicode) (srfi srfi-4) (srfi srfi-4 gnu)
    (ice-9 i18n) (srfi srfi-60) (system vm program) (system syntax)))

;; Those that act on processes, descriptors, sockets, raw memory, the system or the whole runtime.
(define left-out
  (make-regexp
   (string-join
    '("^(primitive-(exit|_exit|fork|move)|exec|system|kill|raise$|pause|alarm|sig|restore-sig|wait|nice)"
      "^(set[a-z]+|get(host|net|addr|serv|proto|pass|peer|sock).*|u?sleep|select|flock|fcntl|f?sync|umask)$"
      "^(ch(dir|root|own|mod)|mknod|dup|close$|pipe|tc|tmp|putenv|unsetenv|environ|utime|crypt|ttyname)"
      "^(socket|connect|bind$|listen|accept|shutdown|send|recv|dynamic-(link|func|call|pointer|unlink))"
      "fdes|load|^gc|^set-current|^set-program|redirect|port-for-each|^(read|print|debug)-(en|dis|opt)"
      "hash-extend|^provide|^install|^add-to|^call-with-new-thread|^fork|^spawn|^define!|^export"
      "^default-duplicate|^user-modules|^current-|^%default|/unboxed|^set-exception-printer")
    "|")))

;; Each is made afresh, so that no call spoils it for the next. File names are all relative.
(define makers
  (let-syntax ((thunks (syntax-rules () ((_ form ...) (vector (lambda () form) ...)))))
    (thunks 0 1 2 3 -1 7 255 65536 (expt 2 31) (expt 2 32) most-positive-fixnum most-negative-fixnum
            (expt 2 63) (1- (expt 2 64)) (expt 10 30) (- (expt 10 30)) 1/3 0.0 -1.5 1e308 +inf.0 +nan.0
            1+2i #t #f '() #nil (if #f #f) the-eof-object #\a #\nul #\x3bb 'a 'u8 #:key
            (string) (string-copy "abc") (string #\x3bb #\nul) (string-copy "r+") (string-copy "~a~")
            (list 1 2 3) (cons 1 2)
            (list (cons 'a 1)) (list "a" "b") (list #\a) (list (list 0 1) (list 2 3)) (cons* 1 2 3)
            (vector) (vector 1 2 3) (make-bytevector 0) (make-bytevector 9 200) (make-bitvector 5 #t)
            (make-array 0 2 2) (make-array 0) (make-typed-array 'f64 0 '(-1 1)) (make-array 0 0 3)
            (make-hash-table) (make-weak-key-hash-table) (char-set #\a) (make-fluid) (make-variable 1)
            (make-undefined-variable) (lambda arguments #t) (lambda (x) x) (lambda arguments (values))
            (lambda arguments -1) (open-input-string "a (b") (open-output-string)
            (let ((port (open-input-string ""))) (close-port port) port)
            (make-module) (make-hook 1) (delay 1) (make-regexp "a") (datum->syntax #f 'a)
            (make-vtable "pwpw") (make-record-type 'r '(a)) (make-struct/no-tail (make-vtable "pw") 1)
            (@ (ice-9 i18n) %global-locale)
            (seed->random-state 1) (circular-list 1 2) (circular-list (cons 1 2)) (circular-list "a")
            (circular-list #\a) (let ((pair (list 1))) (set-car! pair pair) pair))))

(define (some-makers)
  (list-tabulate (random 6 state) (lambda (_) (vector-ref makers (random (vector-length makers) state)))))

(define (fitting-makers procedure)
  (let ((arity (or (procedure-minimum-arity procedure) '(0 0 #t))))
    (list-tabulate (+ (car arity) (random (+ 1 (cadr arity) (if (caddr arity) 3 0)) state))
                   (lambda (_) (vector-ref makers (random (vector-length makers) state))))))

(define (is-internal? details)
  (and (> (length details) 1) (string? (cadr details)) (string-prefix? "internal error" (cadr details))))

(define void (%make-void-port "rw"))
(define returns 0)

;; The first call that ends in an internal error, or #f.
(define (sweep name procedure)
  (any (lambda (round)
         (let* ((chosen (if (= round 1) (some-makers) (fitting-makers procedure)))
                (arguments (lambda () (map (lambda (make) (make)) chosen)))
                (given (arguments)))
           (when trace (write (cons name given) trace) (newline trace) (force-output trace))
           (catch #t
             (lambda ()
               (parameterize ((current-input-port void) (current-output-port void)
                              (current-error-port void) (current-warning-port void))
                 (call-with-time-and-allocation-limits
                  0.05 20000000
                  (lambda ()
                    (apply procedure given)
                    (set! returns (+ returns 1))
                    #f))))
             (lambda (key . details) (and (is-internal? details) (list name (arguments) details))))))
       (iota calls)))

(define (procedures-of module)
  (sort (filter (lambda (entry)
                  (and (procedure? (cdr entry))
                       (not (regexp-exec left-out (symbol->string (car entry))))))
                (module-map (lambda (name variable)
                              (cons name (and (variable-bound? variable) (variable-ref variable))))
                            (resolve-interface module)))
        (lambda (a b) (string<? (symbol->string (car a)) (symbol->string (car b))))))

(define scratch (mkdtemp (string-append (or (getenv "TMPDIR") "/tmp") "/libscheme-XXXXXX")))
(chdir scratch)

(for-each (lambda (module)
            (for-each (lambda (entry) (check-false (sweep (car entry) (cdr entry))))
                      (procedures-of module)))
          modules)

(check-true (> returns (* 100 calls)))

(chdir "..")
(system* "rm" "-rf" scratch)
(finish)
