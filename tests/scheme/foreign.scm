;;; The foreign function interface, tried on the C library.

(use-modules (harness) (system foreign) (system foreign-library) (rnrs bytevectors))

(define* (c-function name result parameters #:optional library)
  (foreign-library-function library name #:return-type result #:arg-types parameters))

(check (map sizeof (list int8 short float '* complex-double (list int8 double int8)))
       => '(1 2 4 8 16 24))
(check (alignof (list int8 (list int16 int8))) => 2)
(check-error wrong-type-arg (sizeof void))
(check-error wrong-type-arg (sizeof '()))

(check-true (eq? (make-pointer 0) %null-pointer))
(check (make-pointer 5) => (make-pointer 5))
(check (hash (make-pointer 5) 1000) => (hash (make-pointer 5) 1000))
(check (object->string (make-pointer 255)) => "#<pointer 0xff>")
(check (pointer->scm (scm->pointer '(a b))) => '(a b))
(check-error null-pointer-error (dereference-pointer %null-pointer))
(check-error null-pointer-error (pointer->bytevector %null-pointer 1))

(let* ((bytes (u8-list->bytevector '(1 2 3 4)))
       (view (pointer->bytevector (bytevector->pointer bytes 1) 2 1)))
  (bytevector-u8-set! view 0 9)
  (check bytes => #vu8(1 2 9 4))
  (check (pointer->bytevector (bytevector->pointer bytes) 1 0 'u16) => #u16(513))
  (check-error out-of-range (bytevector->pointer bytes 4)))

(check (pointer->string (string->pointer "héllo" "UTF-8") -1 "UTF-8") => "héllo")
(check (pointer->string (string->pointer "héllo" "ISO-8859-1") 2 "ISO-8859-1") => "hé")

(let ((types (list int8 (list double '*) uint64 complex-float))
      (fields (list -1 (list 2.5 (make-pointer 7)) (- (expt 2 64) 1) 1.0+2.0i)))
  (check (parse-c-struct (make-c-struct types fields) types) => fields)
  (check-error misc-error (make-c-struct types '(1))))

(check ((c-function "abs" int (list int)) -3) => 3)
(check ((c-function "atoi" int '(*)) (string->pointer "-12")) => -12)
(check ((c-function "ldexp" double (list double int) "libm.so.6") 3/2 2) => 6.0)
(check ((c-function "conj" complex-double (list complex-double) "libm.so.6") 1+2i) => 1.0-2.0i)
(check (parse-c-struct ((c-function "div" (list int int) (list int int)) 7 2) (list int int)) => '(3 1))
(check-error out-of-range ((c-function "abs" int (list int)) (expt 2 40)))
(check-error wrong-type-arg ((c-function "atoi" int '(*)) "12"))
(check-error wrong-number-of-args ((c-function "abs" int (list int))))
(check (call-with-values
           (lambda ()
             ((foreign-library-function #f "close" #:return-type int #:arg-types (list int)
                                        #:return-errno? #t)
              -1))
         list)
       => (list -1 EBADF))

;; Every kind of value survives the way out to C and back in.
(define (through-c result parameters procedure)
  (pointer->procedure result (procedure->pointer result procedure parameters) parameters))
(for-each (lambda (type value) (check ((through-c type (list type) identity) value) => value))
          (list int8 uint8 int16 uint32 int64 uint64 float double complex-float '*)
          (list -128 255 -2 (- (expt 2 32) 1) (- (expt 2 63)) (expt 2 63) 0.5 0.1 1.0-1.0i
                (make-pointer 9)))
(for-each (lambda (count)
            (check (apply (through-c long (make-list count int8) +) (iota count -1 -1))
                   => (apply + (iota count -1 -1))))
          '(0 7 10 14))
(let* ((types (list double int64 int8 float))
       (copy (through-c types (list int types) (lambda (n struct) struct))))
  (check (parse-c-struct (copy 1 (make-c-struct types '(1.0 2 3 4.0))) types) => '(1.0 2 3 4.0)))

(define (sort-bytes bytes compare)
  (define (byte pointer) (bytevector-u8-ref (pointer->bytevector pointer 1) 0))
  ((c-function "qsort" void (list '* size_t size_t '*))
   (bytevector->pointer bytes) (bytevector-length bytes) 1
   (procedure->pointer int (lambda (a b) (compare (byte a) (byte b))) '(* *)))
  bytes)
(check (sort-bytes (u8-list->bytevector '(3 1 2)) (lambda (a b) (gc) (- a b))) => #vu8(1 2 3))
(check-error oops (sort-bytes (make-bytevector 3 0) (lambda (a b) (throw 'oops))))
(check (call/cc (lambda (k) (sort-bytes (make-bytevector 3 0) (lambda (a b) (k 'out))))) => 'out)

(define finalized 0)
(define finalizer (procedure->pointer void (lambda (pointer) (set! finalized (+ finalized 1))) '(*)))
(do ((n 1 (+ n 1))) ((> n 100)) (make-pointer n finalizer))
(gc) (usleep 20000) (gc)
(check-true (> finalized 50))

(define-wrapped-pointer-type handle handle? wrap-handle unwrap-handle
  (lambda (handle port) (display "#<handle>" port)))
(check-true (eq? (wrap-handle (make-pointer 1)) (wrap-handle (make-pointer 1))))
(check (unwrap-handle (wrap-handle (make-pointer 1))) => (make-pointer 1))
(check (object->string (wrap-handle %null-pointer)) => "#<handle>")

(check-true (dynamic-object? (dynamic-link)))
(check (dynamic-func "abs" (dynamic-link)) => (foreign-library-pointer #f "abs"))
(check-error misc-error (dynamic-link "no-such-library"))
(check-error misc-error (dynamic-func "no_such_function" (dynamic-link)))
(check-error misc-error (load-extension "/no/such/library" "init"))
(check-error misc-error (load-foreign-library "libm.so.6" #:search-path '() #:search-system-paths? #f))

(finish)
