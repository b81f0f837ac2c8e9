;;; The machine that code is being compiled for, which macros may ask about.

(define-module (system base target)
  #:use-module ((rnrs bytevectors) #:select (native-endianness))
  #:export (target-type with-target with-native-target target-cpu target-vendor target-os
            target-endianness target-word-size target-max-size-t target-max-size-t/scm
            target-max-vector-length target-most-negative-fixnum target-most-positive-fixnum
            target-fixnum?))

(define current-target (make-fluid %host-type))

(define (target-type)
  "Return the triplet of the target, such as \"x86_64-pc-linux-gnu\"."
  (fluid-ref current-target))

(define (with-target triplet thunk)
  "Call THUNK with TRIPLET as the target."
  (unless (and (string? triplet)
               (let ((parts (string-split triplet #\-)))
                 (and (>= (length parts) 3) (not (member "" parts)))))
    (error "invalid target" triplet))
  (with-fluid* current-target triplet thunk))

(define (with-native-target thunk)
  "Call THUNK with this machine as the target."
  (with-target %host-type thunk))

(define (target-parts) (string-split (target-type) #\-))

(define (target-cpu)
  "Return the processor of the target."
  (car (target-parts)))

(define (target-vendor)
  "Return the vendor of the target."
  (cadr (target-parts)))

(define (target-os)
  "Return the operating system of the target."
  (string-join (cddr (target-parts)) "-"))

(define (cpu-has? affix? . affixes)
  (or-map (lambda (affix) (affix? affix (target-cpu))) affixes))

(define (target-endianness)
  "Return the byte order of the target, `big' or `little'."
  (cond ((equal? (target-type) %host-type) (native-endianness))
        ((cpu-has? string-suffix? "el" "le") 'little)
        ((cpu-has? string-suffix? "eb" "be") 'big)
        ((cpu-has? string-prefix? "hppa" "m68k" "mips" "powerpc" "ppc" "s390" "sparc") 'big)
        ((or (cpu-has? string-suffix? "86")
             (cpu-has? string-prefix? "aarch64" "alpha" "arm" "ia64" "loongarch" "riscv" "sh" "x86"))
         'little)
        (else (error "unknown CPU endianness" (target-cpu)))))

(define (target-word-size)
  "Return the number of bytes in a pointer of the target."
  (cond ((or (string-suffix? "x32" (target-os))
             (and (cpu-has? string-prefix? "mips64") (not (string-suffix? "abi64" (target-os)))))
         4)
        ((or (string-contains (target-cpu) "64") (cpu-has? string-prefix? "alpha" "s390x")) 8)
        (else 4)))

(define (target-max-size-t)
  "Return the size of the largest object that the target can address."
  (- (ash 1 (if (= (target-word-size) 8) 48 32)) 1))

(define (target-max-size-t/scm)
  "Return the number of words in the largest object that the target can address."
  (quotient (target-max-size-t) (target-word-size)))

(define (target-max-vector-length)
  "Return the length of the longest vector on the target."
  (min (- (ash 1 (- (* 8 (target-word-size)) 8)) 1) (- (target-max-size-t/scm) 1)))

(define (target-most-negative-fixnum)
  "Return the least fixnum of the target."
  (- (ash 1 (- (* 8 (target-word-size)) 3))))

(define (target-most-positive-fixnum)
  "Return the greatest fixnum of the target."
  (lognot (target-most-negative-fixnum)))

(define (target-fixnum? obj)
  "Return #t if OBJ is a fixnum on the target."
  (and (exact-integer? obj) (<= (target-most-negative-fixnum) obj (target-most-positive-fixnum))))
