;;; Whatever `write' prints, `read' gives back: on seeded random data, under each set of options.

(use-modules (harness) (ice-9 binary-ports) (rnrs bytevectors))

(define seed 20260)

(define (below limit)
  (set! seed (modulo (+ (* seed 48271) 11) 2147483647))
  (modulo seed limit))

(define (one-of . choices) (list-ref choices (below (length choices))))
(define (some make) (map (lambda (_) (make)) (iota (below 6))))

(define (any-char)
  (case (below 5)
    ((0) (string-ref "()[]{}\"';#|.,`:+-01ei@ " (below 23)))
    ((1) (integer->char (below 256)))
    ((2) (integer->char (one-of (below #xd800) (+ #xe000 (below #x102000)))))
    (else (integer->char (+ 97 (below 26))))))

(define (any-symbol)
  ;; Guile cannot read back its own backslash between braces; see ports-beyond-guile.scm.
  (string->symbol (list->string (delv #\\ (some any-char)))))

(define (any-integer)
  (* (one-of 1 -1) (+ (below 100) (one-of 0 (- most-positive-fixnum 50) (expt 7 (below 60))))))

(define (any-number)
  (let ((ratio (/ (any-integer) (+ 1 (below 1000)))))
    (one-of (any-integer) ratio (exact->inexact ratio) (make-rectangular 0.5 ratio) -0.0 +inf.0)))

(define (any-datum depth)
  (let ((part (lambda () (any-datum (- depth 1)))))
    (case (below (if (zero? depth) 7 12))
      ((0) (one-of #t #f '()))
      ((1) (any-number))
      ;; Nor can it read back a combining mark as a character.
      ((2) (let ((char (any-char))) (if (memq (char-general-category char) '(Mn Mc)) #\x char)))
      ((3) (list->string (some any-char)))
      ((4) (any-symbol))
      ((5) (symbol->keyword (any-symbol)))
      ((6) (u8-list->bytevector (some (lambda () (below 256)))))
      ((7) (cons (part) (part)))
      ((8) (list->vector (some part)))
      (else (some part)))))

(define (through encoding datum)
  (let ((port (open-bytevector-input-port
               (call-with-output-bytevector
                (lambda (port)
                  (set-port-encoding! port encoding)
                  (write datum port))))))
    (set-port-encoding! port encoding)
    (read port)))

(define (check-round-trips encoding)
  (do ((count 0 (+ count 1))) ((= count 100))
    (let ((datum (list (any-datum 3))))
      (check (through encoding datum) => datum))))

(for-each check-round-trips '("UTF-8" "UTF-16" "UTF-32LE"))
(read-enable 'r6rs-hex-escapes)
(check-round-trips "UTF-8")
(read-set! keywords 'prefix)
(check-round-trips "UTF-8")
(read-enable 'r7rs-symbols)
(print-enable 'r7rs-symbols)
(check-round-trips "UTF-8")

(finish)
