;;; Formatted output in the manner of Common Lisp.

(define-module (ice-9 format)
  #:use-module (ice-9 format parser)
  #:replace (format))

;; Most programs need none of these, so their modules load on first use.
(define (deferred module name)
  (let ((procedure #f))
    (lambda arguments
      (unless procedure (set! procedure (module-ref (resolve-interface module) name)))
      (apply procedure arguments))))

(define real->text (deferred '(ice-9 format reals) 'real->text))
(define integer->words (deferred '(ice-9 format words) 'integer->words))
(define integer->roman (deferred '(ice-9 format words) 'integer->roman))
(define pretty-print (deferred '(ice-9 pretty-print) 'pretty-print))
(define truncated-print (deferred '(ice-9 pretty-print) 'truncated-print))

;;; A cursor pairs the arguments still to be used with the whole list of them.

(define (make-cursor arguments) (cons arguments arguments))
(define (exhausted? cursor) (null? (car cursor)))
(define (cursor-position cursor) (- (length (cdr cursor)) (length (car cursor))))

(define (next! cursor)
  (let ((rest (car cursor)))
    (when (null? rest) (format-error "missing argument"))
    (set-car! cursor (cdr rest))
    (car rest)))

(define (next-such! cursor valid? expected)
  (let ((argument (next! cursor)))
    (unless (valid? argument) (format-error "expected ~A, got ~S" expected argument))
    argument))

(define (seek! cursor position)
  (unless (<= 0 position (length (cdr cursor)))
    (format-error "no argument at position ~A" position))
  (set-car! cursor (list-tail (cdr cursor) position)))

(define (resolve-parameters parameters cursor)
  (if (null? parameters)
      '()
      (let ((value (case (car parameters)
                     ((argument) (next! cursor))
                     ((remaining) (length (car cursor)))
                     (else (car parameters)))))
        (cons value (resolve-parameters (cdr parameters) cursor)))))

;;; Simple directives

(define (repeat char count port)
  (when (> count 0)
    (write-char char port)
    (repeat char (- count 1) port)))

(define (round-up n step)
  (if (and (> n 0) (> step 0)) (* step (quotient (+ n step -1) step)) 0))

(define (put-object object print parameters colon? at? port)
  (if (and (null? parameters) (not colon?))
      (print object port)
      (let* ((plain (object->string object print))
             (text (if (and colon? (string-prefix? "#<" plain)) (object->string plain) plain))
             (least (count-parameter parameters 2 0))
             (padding (+ least (round-up (- (count-parameter parameters 0 0)
                                            (string-length text) least)
                                         (count-parameter parameters 1 1))))
             (fill (char-parameter parameters 3 #\space)))
        (when at? (repeat fill padding port))
        (display text port)
        (unless at? (repeat fill padding port)))))

(define (group-digits digits separator size)
  (let loop ((end (string-length digits)) (groups '()))
    (if (and (> size 0) (> end size))
        (loop (- end size) (cons (substring digits (- end size) end) groups))
        (string-join (cons (substring digits 0 end) groups) (string separator)))))

(define (put-integer n radix parameters colon? at? port)
  (let* ((digits (number->string (abs n) radix))
         (body (if colon?
                   (group-digits digits (char-parameter parameters 2 #\,)
                                 (count-parameter parameters 3 3))
                   digits))
         (sign (cond ((< n 0) "-") (at? "+") (else ""))))
    (repeat (char-parameter parameters 1 #\space)
            (- (count-parameter parameters 0 0) (string-length sign) (string-length body))
            port)
    (display sign port)
    (display body port)))

(define (put-character char colon? at? port)
  (let ((code (char->integer char)))
    (cond (at? (write char port))
          ((or (not colon?) (<= 32 code 126)) (write-char char port))
          ((< code 32) (write-char #\^ port) (write-char (integer->char (+ code 64)) port))
          (else (display "#\\" port) (display (number->string code 8) port)))))

(define (tabulate parameters at? port)
  (let ((column (port-column port))
        (target (count-parameter parameters 0 1))
        (step (count-parameter parameters 1 1)))
    (repeat (char-parameter parameters 2 #\space)
            (if at?
                (max target (- (round-up (+ column target) step) column))
                (- (+ target (round-up (- column target) step)) column))
            port)))

(define (put-structure object parameters colon? at? port)
  (let ((width (count-parameter parameters 0 79)))
    (if at?
        (truncated-print object port
                         #:width (if colon? (max 1 (- width (port-column port))) width))
        (pretty-print object port #:width width))))

(define (jump! cursor parameters colon? at?)
  (seek! cursor (if at?
                    (count-parameter parameters 0 0)
                    ((if colon? - +) (cursor-position cursor)
                                     (count-parameter parameters 0 1)))))

(define (stop? parameters cursor)
  (case (length parameters)
    ((0) (exhausted? cursor))
    ((1) (eqv? (car parameters) 0))
    ((2) (eqv? (car parameters) (cadr parameters)))
    (else (<= (integer-parameter parameters 0 0)
              (integer-parameter parameters 1 0)
              (integer-parameter parameters 2 0)))))

;;; Directives with a body.  Like `run', these return #f when ~^ has fired.

(define (capitalize-first text)
  (let ((lower (string-downcase text))
        (start (string-index text char-alphabetic?)))
    (if start
        (string-append (substring lower 0 start)
                       (string (char-upcase (string-ref lower start)))
                       (substring lower (+ start 1)))
        lower)))

(define (run-converted body colon? at? cursor port)
  (let ((buffer (open-output-string))
        (convert (if colon?
                     (if at? string-upcase string-capitalize)
                     (if at? capitalize-first string-downcase))))
    (set-port-column! buffer (port-column port))
    (let ((completed? (run body cursor buffer)))
      (display (convert (get-output-string buffer)) port)
      completed?)))

(define (run-conditional directive parameters colon? at? cursor port)
  (let ((clauses (directive-clauses directive)))
    (cond (colon? (run (if (next! cursor) (cadr clauses) (car clauses)) cursor port))
          (at? (let ((before (car cursor)))
                 (or (not (next! cursor))
                     (begin (set-car! cursor before) (run (car clauses) cursor port)))))
          (else
           (let ((index (or (integer-parameter parameters 0 #f)
                            (next-such! cursor exact-integer? "a clause number"))))
             (run (if (< -1 index (length clauses))
                      (list-ref clauses index)
                      (directive-default directive))
                  cursor port))))))

(define (run-iteration written-body limit colon? at? cursor port)
  (let* ((body (if (null? written-body)
                   (parse-format (next-such! cursor string? "a format string"))
                   written-body))
         (items (make-cursor (if at? (car cursor) (next-such! cursor list? "a list")))))
    (let loop ((count 0))
      (unless (or (exhausted? items) (eqv? count limit))
        (let ((before (car items)))
          (cond (colon?
                 (run body (make-cursor (next-such! items list? "a list")) port)
                 (loop (+ count 1)))
                ((run body items port)
                 (when (and (not limit) (eq? before (car items)))
                   (format-error "the body of ~~{ uses no argument, so it would never end"))
                 (loop (+ count 1)))))))
    (when at? (set-car! cursor (car items)))))

;;; The interpreter

(define (run-directive directive cursor port)
  (let ((code (directive-code directive))
        (parameters (resolve-parameters (directive-parameters directive) cursor))
        (colon? (directive-colon? directive))
        (at? (directive-at? directive)))
    (case code
      ((#\^) (not (stop? parameters cursor)))
      ((#\[) (run-conditional directive parameters colon? at? cursor port))
      ((#\() (run-converted (car (directive-clauses directive)) colon? at? cursor port))
      ((#\{) (run-iteration (car (directive-clauses directive))
                            (count-parameter parameters 0 #f) colon? at? cursor port)
             #t)
      (else (run-simple code parameters colon? at? cursor port) #t))))

(define (next-integer! cursor) (next-such! cursor integer? "an integer"))

(define (run-simple code parameters colon? at? cursor port)
  (case code
    ((#\a) (put-object (next! cursor) display parameters colon? at? port))
    ((#\s) (put-object (next! cursor) write parameters colon? at? port))
    ((#\d #\x #\o #\b)
     (put-integer (next-integer! cursor) (case code ((#\d) 10) ((#\x) 16) ((#\o) 8) (else 2))
                  parameters colon? at? port))
    ((#\% #\~ #\_ #\/ #\|)
     (repeat (case code
               ((#\%) #\newline) ((#\_) #\space) ((#\/) #\tab) ((#\|) #\page) (else code))
             (count-parameter parameters 0 1) port))
    ((#\&) (repeat #\newline
                   (- (count-parameter parameters 0 1) (if (zero? (port-column port)) 1 0))
                   port))
    ((#\f #\e #\g #\$ #\i #\h)
     (let* ((number (next! cursor))
            (locale (and colon? (eqv? code #\h) (next! cursor))))
       (display (real->text code number parameters colon? at? locale) port)))
    ((#\c) (put-character (or (char-parameter parameters 0 #f)
                              (next-such! cursor char? "a character"))
                          colon? at? port))
    ((#\r)
     (let ((n (next-integer! cursor)))
       (if (null? parameters)
           (display ((if at? integer->roman integer->words) (inexact->exact n) colon?) port)
           (put-integer n (count-parameter parameters 0 10) (cdr parameters) colon? at? port))))
    ((#\p)
     (when colon? (jump! cursor '() #t #f))
     (display (if (= (next-such! cursor number? "a number") 1)
                  (if at? "y" "")
                  (if at? "ies" "s"))
              port))
    ((#\t) (tabulate parameters at? port))
    ((#\*) (jump! cursor parameters colon? at?))
    ((#\? #\k)
     (let ((body (parse-format (next-such! cursor string? "a format string"))))
       (if at?
           (let ((rest (make-cursor (car cursor))))
             (run body rest port)
             (set-car! cursor (car rest)))
           (run body (make-cursor (next-such! cursor list? "a list")) port))))
    ((#\y) (put-structure (next! cursor) parameters colon? at? port))
    ((#\!) #t)                          ; `format' flushes once the whole template is out
    ((#\q) (display (if colon? "3.0" "libscheme format 3.0, under MIT OR Apache-2.0\n") port))
    (else (format-error "unknown directive ~~~A" code))))

(define (run items cursor port)
  (cond ((null? items) #t)
        ((string? (car items))
         (display (car items) port)
         (run (cdr items) cursor port))
        (else (and (run-directive (car items) cursor port)
                   (run (cdr items) cursor port)))))

(define (format-to port template arguments)
  (unless (string? template) (format-error "expected a format string, got ~S" template))
  (run (parse-format template) (make-cursor arguments) port))

(define (format destination . arguments)
  "Write a template, the second argument, with its ~ directives filled from the others.
DESTINATION is a port, #t for the current output port, or #f to return a string."
  (cond ((string? destination) (apply format #f destination arguments))
        ((null? arguments) (format-error "missing format string"))
        ((not destination)
         (let ((port (open-output-string)))
           (format-to port (car arguments) (cdr arguments))
           (get-output-string port)))
        (else
         (let ((port (cond ((eq? destination #t) (current-output-port))
                           ((output-port? destination) destination)
                           ((number? destination) (current-error-port))
                           (else (format-error "bad destination ~S" destination)))))
           (format-to port (car arguments) (cdr arguments))
           (when (string-contains (car arguments) "~!") (force-output port))
           #t))))

;; Once this module is loaded, code that never imported it gets it too.
(module-set! (resolve-module '(guile)) 'format format)
