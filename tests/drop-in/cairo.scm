;;; Draws with guile-cairo, dropping many of its objects on the way, and sums up the pixels.

(use-modules (cairo) (rnrs bytevectors) (ice-9 binary-ports))

(define (show . items) (write items) (newline))

(define (checksum bytes)
  (do ((index 0 (+ index 1))
       (sum 0 (modulo (+ (* sum 31) (bytevector-u8-ref bytes index)) 1000000007)))
      ((= index (bytevector-length bytes)) sum)))

(define surface (cairo-image-surface-create 'argb32 96 64))

(do ((step 0 (+ step 1))) ((= step 600))
  (let ((context (cairo-create surface))
        (gradient (cairo-pattern-create-linear 0 0 96 64)))
    (cairo-pattern-add-color-stop-rgba gradient 0 (/ step 600) 0 1 1/2)
    (cairo-pattern-add-color-stop-rgba gradient 1 1 (/ (modulo step 7) 7) 0 1/4)
    (cairo-set-source context gradient)
    (cairo-arc context (modulo (* step 13) 96) (modulo (* step 7) 64) 9 0 6.2)
    (cairo-fill context)
    (when (zero? (modulo step 50)) (gc))))

(let ((context (cairo-create surface)))
  (cairo-set-line-cap context 'round)
  (cairo-set-dash context #(4.0 2.0) 0)
  (cairo-transform context (cairo-make-scale-matrix 2 1/2))
  (cairo-move-to context 1 2)
  (cairo-curve-to context 10 90 30 -20 45 100)
  (show (cairo-get-line-cap context) (cairo-get-matrix context)
        (call-with-values (lambda () (cairo-get-current-point context)) list)
        (equal? (cairo-get-target context) surface))
  (cairo-stroke context)
  (show (catch #t (lambda () (cairo-set-line-cap context 'blunt)) (lambda (key . args) key))
        (catch #t (lambda () (cairo-fill surface)) (lambda (key . args) key))
        (catch #t (lambda () (cairo-restore context)) (lambda (key . args) key))))

(cairo-surface-flush surface)
(show (checksum (cairo-image-surface-get-data surface)))

(cairo-surface-write-to-png surface "drawing.png")
(show (checksum (call-with-input-file "drawing.png" get-bytevector-all #:binary #t))
      (cairo-image-surface-get-width (cairo-image-surface-create-from-png "drawing.png")))
