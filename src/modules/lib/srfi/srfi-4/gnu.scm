;;; Extensions to SRFI 4: complex vectors, conversions and copying.

(define-module (srfi srfi-4 gnu)
  #:use-module (libscheme core)
  #:re-export (c32vector? make-c32vector c32vector c32vector-length
               c32vector-ref c32vector-set! c32vector->list list->c32vector
               c64vector? make-c64vector c64vector c64vector-length
               c64vector-ref c64vector-set! c64vector->list list->c64vector
               any->u8vector any->s8vector any->u16vector any->s16vector
               any->u32vector any->s32vector any->u64vector any->s64vector
               any->f32vector any->f64vector any->c32vector any->c64vector
               u8vector-copy s8vector-copy u16vector-copy s16vector-copy
               u32vector-copy s32vector-copy u64vector-copy s64vector-copy
               f32vector-copy f64vector-copy c32vector-copy c64vector-copy
               u8vector-copy! s8vector-copy! u16vector-copy! s16vector-copy!
               u32vector-copy! s32vector-copy! u64vector-copy! s64vector-copy!
               f32vector-copy! f64vector-copy! c32vector-copy! c64vector-copy!
               make-srfi-4-vector srfi-4-vector-type-size))
