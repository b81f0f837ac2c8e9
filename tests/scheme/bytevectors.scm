;;; Bytevectors, uniform vectors and bitvectors.

(use-modules (harness) (rnrs bytevectors) (srfi srfi-4) (srfi srfi-4 gnu))

(define (after size change!)
  (let ((bytes (make-bytevector size 0)))
    (change! bytes)
    bytes))

;;; Bytevectors

(check (make-bytevector 2 -2) => #vu8(254 254))
(check (after 4 (lambda (b) (bytevector-fill! b 9 1 3))) => #vu8(0 9 9 0))
(check (after 5 (lambda (b) (bytevector-copy! #vu8(1 2 3) 0 b 0 3) (bytevector-copy! b 0 b 2 3)))
       => #vu8(1 2 1 2 3))
(check (bytevector-s16-ref #vu8(0 255 254) 1 (endianness big)) => -2)
(check (bytevector-u64-ref (make-bytevector 8 255) 0 (endianness little)) => (- (expt 2 64) 1))
(check (after 4 (lambda (b) (bytevector-ieee-single-set! b 0 -2 'big))) => #vu8(192 0 0 0))
(check (after 3 (lambda (b) (bytevector-sint-set! b 0 -65537 'little 3))) => #vu8(255 255 254))
(let ((extremes (list (- (expt 2 135)) -1 0 (- (expt 2 135) 1))))
  (check (bytevector->sint-list (sint-list->bytevector extremes 'big 17) 'big 17) => extremes))
(check-error out-of-range (sint-list->bytevector '(128) 'big 1))
(check-error out-of-range (bytevector-u32-native-ref (make-bytevector 5) 2))
(check-error out-of-range (bytevector-u8-set! (make-bytevector 1) 0 256))
(check-error out-of-range (bytevector-copy! #vu8(1) 0 (make-bytevector 4) 0 2))
(check-error wrong-type-arg (u8-list->bytevector '(1 a)))

(let ((text (string #\a (integer->char #xe9) (integer->char #x1f600))))
  (check (string->utf8 text) => #vu8(97 195 169 240 159 152 128))
  (check (string->utf16 text) => #vu8(0 97 0 233 216 61 222 0))
  (check (utf8->string (string->utf8 text)) => text)
  (check (utf16->string (string->utf16 text 'little) 'little) => text)
  (check (utf32->string (string->utf32 text)) => text))
(check-error decoding-error (utf8->string #vu8(255)))

;;; Uniform vectors

(check (make-s16vector 5 -3) => #s16(-3 -3 -3 -3 -3))
(check (f32vector->list (f32vector 1/2 3)) => '(0.5 3.0))
(check (c64vector-ref (c64vector 1 2+3i) 1) => 2+3i)
(check (list (u8vector? #vu8()) (bytevector? #f64()) (equal? #u8(1) #s8(1))) => '(#f #t #f))
(check (u16vector-length (make-u64vector 2)) => 8)
(check (any->f64vector #(1 2)) => #f64(1.0 2.0))
(check (u32vector-copy #u32(1 2 3 4) 1 3) => #u32(2 3))
(check (let ((v (s8vector 1 2 3 4))) (s8vector-copy! v 1 v 0 3) v) => #s8(1 1 2 3))
(check (object->string (list (s64vector -1) (c32vector 1))) => "(#s64(-1) #c32(1.0+0.0i))")
(check-error out-of-range (u16vector 65536))
(check-error out-of-range (f64vector-ref (f64vector 1) 1))

;;; Bitvectors

(check (object->string (bitvector #t #f 1)) => "#*101")
(check (bitvector->list #*011) => '(#f #t #t))
(let ((bits (make-bitvector 130 #f)))
  (for-each (lambda (index) (bitvector-set-bit! bits index)) '(0 63 64 129))
  (check (bitvector-count bits) => 4)
  (check (map (lambda (start) (bitvector-position bits #t start)) '(0 1 65 130)) => '(0 63 129 #f))
  (check (bitvector-copy bits 62 66) => #*0110)
  (bitvector-flip-all-bits! bits)
  (check (bitvector-count bits) => 126)
  (check (bitvector-position bits #t 129) => #f)
  (bitvector-clear-bits! bits #*011)
  (check (bitvector-count-bits bits #*11111) => 2)
  (check-error out-of-range (bitvector-bit-set? bits 130)))
(check-error misc-error (bitvector-set-bits! (bitvector #t) #*11))

(finish)
