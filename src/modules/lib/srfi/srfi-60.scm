;;; SRFI 60: integers as bits.

(define-module (srfi srfi-60)
  #:use-module (libscheme arguments)
  #:export (bitwise-if bitwise-merge log2-binary-factors first-set-bit
            copy-bit copy-bit-field rotate-bit-field reverse-bit-field
            integer->list list->integer booleans->integer)
  #:re-export (logand logior logxor logtest logcount logbit? integer-length ash
               (logand . bitwise-and) (logior . bitwise-ior) (logxor . bitwise-xor)
               (lognot . bitwise-not) (logtest . any-bits-set?) (logbit? . bit-set?)
               (ash . arithmetic-shift) (bit-extract . bit-field))
  #:re-export-and-replace ((logcount . bit-count)))

(cond-expand-provide (current-module) '(srfi-60))

(define (bitwise-if mask ones zeros)
  "Take bits from ONES where MASK has a 1 and from ZEROS where it has a 0."
  (logxor zeros (logand mask (logxor ones zeros))))

(define bitwise-merge bitwise-if)

(define (log2-binary-factors n)
  "Return the index of the lowest 1 bit of N, or -1 if N is zero."
  (- (integer-length (logand n (- n))) 1))

(define first-set-bit log2-binary-factors)

(define (bit-value who bit)
  (cond ((not (boolean? bit)) (wrong-type who bit)) (bit 1) (else 0)))

(define (copy-bit index n bit)
  "Return N with the bit at INDEX set if BIT is #t, or cleared if it is #f."
  (check-count 'copy-bit index)
  (if (eq? (logbit? index n) (= (bit-value 'copy-bit bit) 1)) n (logxor n (ash 1 index))))

(define (field-width who start end)
  (check-count who start)
  (check-count who end)
  (if (< end start) (out-of-range who end) (- end start)))

(define (copy-bit-field n bits start end)
  "Return N with the bits from START below END replaced by the low bits of BITS."
  (bitwise-if (ash (- (ash 1 (field-width 'copy-bit-field start end)) 1) start)
              (ash bits start)
              n))

(define (rotate-bit-field n count start end)
  "Return N with the bits from START below END rotated COUNT places upwards."
  (let ((width (field-width 'rotate-bit-field start end)))
    (if (zero? width)
        n
        (let ((count (modulo count width)) (field (bit-extract n start end)))
          (copy-bit-field n (logior (ash field count) (ash field (- count width)))
                          start end)))))

(define (reverse-bit-field n start end)
  "Return N with the bits from START below END in the opposite order."
  (check-count 'reverse-bit-field start)
  (check-count 'reverse-bit-field end)
  (if (<= end start)
      n
      (copy-bit-field n (list->integer (reverse! (integer->list (ash n (- start)) (- end start))))
                      start end)))

(define* (integer->list n #:optional (size (integer-length n)))
  "Return the low SIZE bits of N as booleans, the most significant first."
  (check-count 'integer->list size)
  (do ((i 0 (+ i 1)) (bits '() (cons (logbit? i n) bits)))
      ((= i size) bits)))

(define (list->integer bits)
  "Return the integer whose bits are the booleans in BITS, the most significant first."
  (do ((bits bits (cdr bits)) (n 0 (+ n n (if (car bits) 1 0))))
      ((null? bits) n)))

(define (booleans->integer . bits)
  "Return the integer whose bits are the arguments, the most significant first."
  (list->integer bits))
