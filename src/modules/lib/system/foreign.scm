;;; C's types, pointers and functions.

(define-module (system foreign)
  #:use-module (libscheme core)
  #:re-export (sizeof alignof pointer? make-pointer pointer-address null-pointer?
               set-pointer-finalizer! dereference-pointer scm->pointer pointer->scm
               pointer->bytevector bytevector->pointer string->pointer pointer->string
               make-c-struct parse-c-struct procedure->pointer)
  #:export (void float double complex-float complex-double
            int8 uint8 int16 uint16 int32 uint32 int64 uint64
            short unsigned-short int unsigned-int long unsigned-long
            size_t ssize_t ptrdiff_t intptr_t uintptr_t
            %null-pointer pointer->procedure define-wrapped-pointer-type))

(define void 0)
(define float 1)
(define double 2)
(define uint8 3)
(define int8 4)
(define uint16 5)
(define int16 6)
(define uint32 7)
(define int32 8)
(define uint64 9)
(define int64 10)
(define complex-float 11)
(define complex-double 12)

(define short int16)
(define unsigned-short uint16)
(define int int32)
(define unsigned-int uint32)
(define long int64)
(define unsigned-long uint64)
(define size_t uint64)
(define ssize_t int64)
(define ptrdiff_t int64)
(define intptr_t int64)
(define uintptr_t uint64)

(define %null-pointer (make-pointer 0))

(define* (pointer->procedure return-type pointer arg-types #:key return-errno?)
  "Return a procedure that calls the C function at POINTER, which takes ARG-TYPES and returns
RETURN-TYPE.  With #:return-errno?, it returns errno as a second value."
  ((if return-errno? function->procedure/errno function->procedure) return-type pointer arg-types))

;; Wrapping equal pointers gives the same object, for as long as that is in use.
(define (wrapper-for type)
  (let ((wrappers (make-weak-value-hash-table))
        (make (record-constructor type)))
    (lambda (pointer)
      (or (hash-ref wrappers (pointer-address pointer))
          (let ((wrapper (make pointer)))
            (hash-set! wrappers (pointer-address pointer) wrapper)
            wrapper)))))

(define-syntax-rule (define-wrapped-pointer-type name predicate wrap unwrap print)
  "Define a type NAME of objects that stand for pointers, which PRINT writes to a port."
  (begin
    (define name (make-record-type 'name '(pointer) (lambda (object port) (print object port))))
    (define predicate (record-predicate name))
    (define wrap (wrapper-for name))
    (define unwrap (record-accessor name 'pointer))))
