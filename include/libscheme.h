/* libscheme: an embeddable Scheme with the C API of GNU Guile 3.
   SPDX-License-Identifier: MIT OR Apache-2.0

   `make header` writes this file from the declarations in the source; do not edit it.

   What all functions share:
   - A function that fails throws a Scheme exception, which jumps over the calling C code to the
     nearest catch.  Use a dynwind context for anything that must be released on the way.
   - An SCM is alive while it is on the stack, in a static variable, in memory from scm_gc_malloc,
     in another live object, or protected.  Memory from malloc is not scanned.  Objects never move.
   - Pass SCM_UNDEFINED for an optional argument that is left out, and a list for the remaining
     arguments of a procedure that takes any number.
   - Names that start with scm_ behave as they do in Guile.  Those with scmx_ are our own. */

#ifndef LIBSCHEME_H
#define LIBSCHEME_H

#include <limits.h>
#include <pthread.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/select.h>
#include <sys/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Versions: of this library, and of the Guile whose API it has ---- */

#define LIBSCHEME_MAJOR_VERSION 0
#define LIBSCHEME_MINOR_VERSION 1
#define SCM_MAJOR_VERSION 3
#define SCM_MINOR_VERSION 0
#define SCM_MICRO_VERSION 8
#define SCM_EFFECTIVE_VERSION "3.0"

/* ---- What the compiler is told ---- */

#ifdef __GNUC__
#define SCM_NORETURN __attribute__((__noreturn__))
#define SCM_UNUSED __attribute__((__unused__))
#define SCM_LIKELY(test) __builtin_expect(!!(test), 1)
#define SCM_UNLIKELY(test) __builtin_expect(!!(test), 0)
#define SCMX_INLINE static __inline__ __attribute__((__unused__))
#else
#define SCM_NORETURN
#define SCM_UNUSED
#define SCM_LIKELY(test) (test)
#define SCM_UNLIKELY(test) (test)
#define SCMX_INLINE static inline
#endif
#define SCM_API extern
#define SCM_INTERNAL extern

#define SCM_USE_PTHREAD_THREADS 1
#define SCM_USE_NULL_THREADS 0
#define SCM_SIZEOF_INT 4
#define SCM_SIZEOF_LONG 8
#define SCM_SIZEOF_LONG_LONG 8
#define SCM_SIZEOF_SIZE_T 8
#define SCM_SIZEOF_INTMAX 8
#define SCM_SIZEOF_UINTPTR_T 8
#define SCM_SIZEOF_UNSIGNED_LONG 8

/* ---- Types ---- */

/* Any Scheme value.  It is one word, and never to be dereferenced.  The name of the structure is
   part of the mangled names of C++ code that was compiled for Guile. */
typedef struct scm_unused_struct *SCM;

/* The bits of an SCM, or any other word. */
typedef uintptr_t scm_t_bits;
typedef intptr_t scm_t_signed_bits;
#define SCM_T_BITS_MAX UINTPTR_MAX
#define SCM_T_SIGNED_BITS_MAX INTPTR_MAX
#define SCM_T_SIGNED_BITS_MIN INTPTR_MIN

/* A Unicode code point. */
typedef int32_t scm_t_wchar;
/* A position in a port. */
typedef int64_t scm_t_off;

/* Older names of the standard types. */
typedef int8_t scm_t_int8;
typedef uint8_t scm_t_uint8;
typedef int16_t scm_t_int16;
typedef uint16_t scm_t_uint16;
typedef int32_t scm_t_int32;
typedef uint32_t scm_t_uint32;
typedef int64_t scm_t_int64;
typedef uint64_t scm_t_uint64;
typedef intmax_t scm_t_intmax;
typedef uintmax_t scm_t_uintmax;
typedef intptr_t scm_t_intptr;
typedef uintptr_t scm_t_uintptr;
typedef ptrdiff_t scm_t_ptrdiff;

struct sockaddr;
struct timespec;
struct timeval;
typedef struct timespec scm_t_timespec;

/* A C function that takes up to SCM_GSUBR_MAX values and returns one. */
typedef void *scm_t_subr;
#define SCM_GSUBR_MAX 10

typedef SCM (*scm_t_catch_body)(void *data);
typedef SCM (*scm_t_catch_handler)(void *data, SCM key, SCM args);
typedef SCM (*scm_t_hash_fold_fn)(void *data, SCM key, SCM value, SCM result);
typedef SCM (*scm_t_hash_handle_fn)(void *data, SCM handle);
typedef void (*scm_t_struct_finalize)(SCM obj);
typedef void (*scm_t_pointer_finalizer)(void *pointer);
typedef void (*scm_t_extension_init_func)(void *data);

/* Sets of flags are plain integers, so that C++ can combine them and pass zero. */
typedef int scm_t_dynwind_flags;
enum { SCM_F_DYNWIND_REWINDABLE = 16 };
typedef int scm_t_wind_flags;
enum { SCM_F_WIND_EXPLICITLY = 16 };
typedef int scm_t_keyword_arguments_flags;
enum { SCM_ALLOW_OTHER_KEYS = 1, SCM_ALLOW_NON_KEYWORD_ARGUMENTS = 2 };

/* What becomes of a character that an encoding lacks. */
typedef enum {
  SCM_FAILED_CONVERSION_ERROR,
  SCM_FAILED_CONVERSION_QUESTION_MARK,
  SCM_FAILED_CONVERSION_ESCAPE_SEQUENCE
} scm_t_string_failed_conversion_handler;

/* A list of C functions; see scm_c_hook_init. */
typedef enum { SCM_C_HOOK_NORMAL, SCM_C_HOOK_OR, SCM_C_HOOK_AND } scm_t_c_hook_type;
typedef void *(*scm_t_c_hook_function)(void *hook_data, void *func_data, void *data);
typedef struct scm_t_c_hook {
  void *first;
  scm_t_c_hook_type type;
  void *data;
} scm_t_c_hook;

/* What a print function is told: writingp is not zero for `write'. */
typedef struct scm_print_state {
  SCM handle;
  int revealed;
  unsigned long writingp;
} scm_print_state;
#define SCM_WRITINGP(state) ((state)->writingp)

/* A kind of port; see scm_make_port_type. */
typedef struct scm_t_port_type scm_t_port_type;

/* A type of smob; see scm_make_smob_type. */
typedef struct scm_smob_descriptor {
  const char *name;
  size_t size;
  SCM (*mark)(SCM);
  size_t (*free)(SCM);
  int (*print)(SCM, SCM, scm_print_state *);
  SCM (*equalp)(SCM, SCM);
  scm_t_subr apply;
  SCM apply_trampoline;
} scm_smob_descriptor;

/* One dimension of an array: its inclusive bounds, and the distance between its elements. */
typedef struct scm_t_array_dim {
  ssize_t lbnd, ubnd, inc;
} scm_t_array_dim;

typedef enum {
  SCM_ARRAY_ELEMENT_TYPE_SCM,
  SCM_ARRAY_ELEMENT_TYPE_CHAR,
  SCM_ARRAY_ELEMENT_TYPE_BIT,
  SCM_ARRAY_ELEMENT_TYPE_VU8,
  SCM_ARRAY_ELEMENT_TYPE_U8,
  SCM_ARRAY_ELEMENT_TYPE_S8,
  SCM_ARRAY_ELEMENT_TYPE_U16,
  SCM_ARRAY_ELEMENT_TYPE_S16,
  SCM_ARRAY_ELEMENT_TYPE_U32,
  SCM_ARRAY_ELEMENT_TYPE_S32,
  SCM_ARRAY_ELEMENT_TYPE_U64,
  SCM_ARRAY_ELEMENT_TYPE_S64,
  SCM_ARRAY_ELEMENT_TYPE_F32,
  SCM_ARRAY_ELEMENT_TYPE_F64,
  SCM_ARRAY_ELEMENT_TYPE_C32,
  SCM_ARRAY_ELEMENT_TYPE_C64,
  SCM_ARRAY_ELEMENT_TYPE_LAST = SCM_ARRAY_ELEMENT_TYPE_C64
} scm_t_array_element_type;

/* Access to an array's elements; see scm_array_get_handle.  It must not be copied. */
typedef struct scm_t_array_handle {
  SCM array;
  size_t base, ndims;
  scm_t_array_dim *dims, dim0;
  scm_t_array_element_type element_type;
  const void *elements;
  void *writable_elements;
  SCM vector;
  SCM (*vref)(SCM, size_t);
  void (*vset)(SCM, size_t, SCM);
} scm_t_array_handle;
#define scm_array_handle_rank(handle) ((handle)->ndims)
#define scm_array_handle_dims(handle) ((handle)->dims)

/* Stops the calls that name it in their limits; see scmx_make_interrupt. */
typedef struct scmx_interrupt scmx_interrupt;

/* What one call may use.  Zero or NULL is no limit. */
typedef struct scmx_limits {
  double seconds;     /* of wall-clock time */
  size_t bytes;       /* allocated by the calling thread, whether or not they stay alive */
  size_t stack_bytes; /* of Scheme stack */
  scmx_interrupt *interrupt;
} scmx_limits;

/* ---- Values that fit in the word ---- */

#define SCM_PACK(bits) ((SCM)(scm_t_bits)(bits))
#define SCM_UNPACK(x) ((scm_t_bits)(x))
#define SCM_PACK_POINTER(pointer) SCM_PACK(pointer)
#define SCM_UNPACK_POINTER(x) ((scm_t_bits *)SCM_UNPACK(x))
#define PTR2SCM SCM_PACK_POINTER
#define SCM2PTR SCM_UNPACK_POINTER

#define SCM_BOOL_F SCM_PACK(0x004)
#define SCM_ELISP_NIL SCM_PACK(0x104)
#define SCM_EOL SCM_PACK(0x304)
#define SCM_BOOL_T SCM_PACK(0x404)
#define SCM_UNSPECIFIED SCM_PACK(0x804)
/* No value at all: an argument that was left out. */
#define SCM_UNDEFINED SCM_PACK(0x904)
#define SCM_EOF_VAL SCM_PACK(0xa04)

/* #nil counts both as false and as the empty list. */
#define scm_is_eq(x, y) (SCM_UNPACK(x) == SCM_UNPACK(y))
#define scm_is_false(x) ((SCM_UNPACK(x) | 0x100) == 0x104)
#define scm_is_true(x) (!scm_is_false(x))
#define scm_is_null(x) ((SCM_UNPACK(x) | 0x200) == 0x304)
#define scm_is_false_or_nil scm_is_false
#define scm_is_null_or_nil scm_is_null
#define scm_is_false_and_not_nil(x) scm_is_eq(x, SCM_BOOL_F)
#define scm_is_null_and_not_nil(x) scm_is_eq(x, SCM_EOL)
#define scm_from_bool(truth) ((truth) ? SCM_BOOL_T : SCM_BOOL_F)
#define SCM_UNBNDP(x) scm_is_eq(x, SCM_UNDEFINED)
#define SCM_EOF_OBJECT_P(x) scm_is_eq(x, SCM_EOF_VAL)
#define SCM_NULL_OR_NIL_P scm_is_null

#define SCM_IMP(x) ((SCM_UNPACK(x) & 6) != 0)
#define SCM_NIMP(x) (!SCM_IMP(x))
#define SCM_HEAP_OBJECT_P SCM_NIMP

/* Fixnums: the integers that need no memory. */
#define SCM_I_FIXNUM_BIT 62
#define SCM_MOST_POSITIVE_FIXNUM (INTPTR_MAX >> 2)
#define SCM_MOST_NEGATIVE_FIXNUM (-SCM_MOST_POSITIVE_FIXNUM - 1)
#define SCM_FIXABLE(n) (SCM_MOST_NEGATIVE_FIXNUM <= (n) && (n) <= SCM_MOST_POSITIVE_FIXNUM)
#define SCM_I_INUMP(x) ((SCM_UNPACK(x) & 2) != 0)
#define SCM_I_INUM(x) ((scm_t_signed_bits)SCM_UNPACK(x) >> 2)
#define SCM_I_MAKINUM(n) SCM_PACK((scm_t_bits)(n) << 2 | 2)
#define SCM_INUM0 SCM_I_MAKINUM(0)
#define SCM_INUM1 SCM_I_MAKINUM(1)

/* Characters.  A negative code stands for a `char' above 127. */
#define SCM_CHARP(x) ((SCM_UNPACK(x) & 0xff) == 0x0c)
#define SCM_CHAR(x) ((scm_t_wchar)(SCM_UNPACK(x) >> 8))
#define SCM_MAKE_CHAR(code) \
  SCM_PACK((scm_t_bits)((scm_t_wchar)(code) & ((scm_t_wchar)(code) < 0 ? 0xff : -1)) << 8 | 0x0c)

/* ---- Objects in the heap.  Only the predicates check their argument. ---- */

#define SCM_CELL_OBJECT_LOC(x, n) ((SCM *)SCM_UNPACK(x) + (n))
#define SCM_CELL_OBJECT(x, n) (*SCM_CELL_OBJECT_LOC(x, n))
#define SCM_CELL_WORD(x, n) SCM_UNPACK(SCM_CELL_OBJECT(x, n))
#define SCM_SET_CELL_OBJECT(x, n, value) (SCM_CELL_OBJECT(x, n) = (value))
#define SCM_SET_CELL_WORD(x, n, word) SCM_SET_CELL_OBJECT(x, n, SCM_PACK(word))
#define SCM_CELL_OBJECT_0(x) SCM_CELL_OBJECT(x, 0)
#define SCM_CELL_WORD_0(x) SCM_CELL_WORD(x, 0)
#define SCM_SET_CELL_OBJECT_0(x, value) SCM_SET_CELL_OBJECT(x, 0, value)
#define SCM_SET_CELL_WORD_0(x, word) SCM_SET_CELL_WORD(x, 0, word)
#define SCM_CELL_OBJECT_1(x) SCM_CELL_OBJECT(x, 1)
#define SCM_CELL_WORD_1(x) SCM_CELL_WORD(x, 1)
#define SCM_SET_CELL_OBJECT_1(x, value) SCM_SET_CELL_OBJECT(x, 1, value)
#define SCM_SET_CELL_WORD_1(x, word) SCM_SET_CELL_WORD(x, 1, word)
#define SCM_CELL_OBJECT_2(x) SCM_CELL_OBJECT(x, 2)
#define SCM_CELL_WORD_2(x) SCM_CELL_WORD(x, 2)
#define SCM_SET_CELL_OBJECT_2(x, value) SCM_SET_CELL_OBJECT(x, 2, value)
#define SCM_SET_CELL_WORD_2(x, word) SCM_SET_CELL_WORD(x, 2, word)
#define SCM_CELL_OBJECT_3(x) SCM_CELL_OBJECT(x, 3)
#define SCM_CELL_WORD_3(x) SCM_CELL_WORD(x, 3)
#define SCM_SET_CELL_OBJECT_3(x, value) SCM_SET_CELL_OBJECT(x, 3, value)
#define SCM_SET_CELL_WORD_3(x, word) SCM_SET_CELL_WORD(x, 3, word)
#define SCM_CELL_TYPE SCM_CELL_WORD_0
#define SCM_SET_CELL_TYPE SCM_SET_CELL_WORD_0

/* The type codes, in the low bits of an object's first word. */
#define scm_tc7_symbol 0x05
#define scm_tc7_variable 0x07
#define scm_tc7_vector 0x0d
#define scm_tc7_wvect 0x0f
#define scm_tc7_string 0x15
#define scm_tc7_number 0x17
#define scm_tc7_hashtable 0x1d
#define scm_tc7_pointer 0x1f
#define scm_tc7_fluid 0x25
#define scm_tc7_dynamic_state 0x2d
#define scm_tc7_frame 0x2f
#define scm_tc7_keyword 0x35
#define scm_tc7_atomic_box 0x37
#define scm_tc7_syntax 0x3d
#define scm_tc7_values 0x3f
#define scm_tc7_program 0x45
#define scm_tc7_bytevector 0x4d
#define scm_tc7_weak_table 0x57
#define scm_tc7_array 0x5d
#define scm_tc7_bitvector 0x5f
#define scm_tc7_smob 0x77
#define scm_tc7_port 0x7d
#define SCM_TYP3(x) (SCM_CELL_TYPE(x) & 7)
#define SCM_TYP7(x) (SCM_CELL_TYPE(x) & 0x7f)
#define SCM_TYP16(x) (SCM_CELL_TYPE(x) & 0xffff)

/* Whether the bits of X's first word under MASK are CODE; never for a value that has no memory. */
SCMX_INLINE int scmx_has_code(SCM x, scm_t_bits mask, scm_t_bits code) {
  return SCM_NIMP(x) && (SCM_CELL_TYPE(x) & mask) == code;
}
#define SCM_HAS_TYP7(x, code) scmx_has_code(x, 0x7f, code)
#define SCM_HAS_TYP16(x, code) scmx_has_code(x, 0xffff, code)
#define SCM_TYP16_PREDICATE(code, x) SCM_HAS_TYP16(x, code)

#define scm_is_symbol(x) SCM_HAS_TYP7(x, scm_tc7_symbol)
#define SCM_HASHTABLE_P(x) SCM_HAS_TYP7(x, scm_tc7_hashtable)
#define SCM_FLUID_P(x) SCM_HAS_TYP7(x, scm_tc7_fluid)
#define SCM_PROGRAM_P(x) SCM_HAS_TYP7(x, scm_tc7_program)
#define SCM_VALUESP(x) SCM_HAS_TYP7(x, scm_tc7_values)
#define scm_is_values SCM_VALUESP

#define SCM_CONSP(x) scmx_has_code(x, 1, 0)
#define SCM_CAR SCM_CELL_OBJECT_0
#define SCM_CDR SCM_CELL_OBJECT_1
#define SCM_SETCAR SCM_SET_CELL_OBJECT_0
#define SCM_SETCDR SCM_SET_CELL_OBJECT_1
#define SCM_CARLOC(x) SCM_CELL_OBJECT_LOC(x, 0)
#define SCM_CDRLOC(x) SCM_CELL_OBJECT_LOC(x, 1)
#define SCM_CAAR(x) SCM_CAR(SCM_CAR(x))
#define SCM_CADR(x) SCM_CAR(SCM_CDR(x))
#define SCM_CDAR(x) SCM_CDR(SCM_CAR(x))
#define SCM_CDDR(x) SCM_CDR(SCM_CDR(x))
#define SCM_CAAAR(x) SCM_CAR(SCM_CAAR(x))
#define SCM_CAADR(x) SCM_CAR(SCM_CADR(x))
#define SCM_CADAR(x) SCM_CAR(SCM_CDAR(x))
#define SCM_CADDR(x) SCM_CAR(SCM_CDDR(x))
#define SCM_CDAAR(x) SCM_CDR(SCM_CAAR(x))
#define SCM_CDADR(x) SCM_CDR(SCM_CADR(x))
#define SCM_CDDAR(x) SCM_CDR(SCM_CDAR(x))
#define SCM_CDDDR(x) SCM_CDR(SCM_CDDR(x))
#define SCM_CAAAAR(x) SCM_CAR(SCM_CAAAR(x))
#define SCM_CAAADR(x) SCM_CAR(SCM_CAADR(x))
#define SCM_CAADAR(x) SCM_CAR(SCM_CADAR(x))
#define SCM_CAADDR(x) SCM_CAR(SCM_CADDR(x))
#define SCM_CADAAR(x) SCM_CAR(SCM_CDAAR(x))
#define SCM_CADADR(x) SCM_CAR(SCM_CDADR(x))
#define SCM_CADDAR(x) SCM_CAR(SCM_CDDAR(x))
#define SCM_CADDDR(x) SCM_CAR(SCM_CDDDR(x))
#define SCM_CDAAAR(x) SCM_CDR(SCM_CAAAR(x))
#define SCM_CDAADR(x) SCM_CDR(SCM_CAADR(x))
#define SCM_CDADAR(x) SCM_CDR(SCM_CADAR(x))
#define SCM_CDADDR(x) SCM_CDR(SCM_CADDR(x))
#define SCM_CDDAAR(x) SCM_CDR(SCM_CDAAR(x))
#define SCM_CDDADR(x) SCM_CDR(SCM_CDADR(x))
#define SCM_CDDDAR(x) SCM_CDR(SCM_CDDAR(x))
#define SCM_CDDDDR(x) SCM_CDR(SCM_CDDDR(x))

#define SCM_BIGP(x) SCM_HAS_TYP16(x, 0x117)
#define SCM_REALP(x) SCM_HAS_TYP16(x, 0x217)
#define SCM_COMPLEXP(x) SCM_HAS_TYP16(x, 0x317)
#define SCM_FRACTIONP(x) SCM_HAS_TYP16(x, 0x417)
#define SCM_INEXACTP(x) (SCM_REALP(x) || SCM_COMPLEXP(x))
#define SCM_NUMP(x) SCM_HAS_TYP7(x, scm_tc7_number)
#define SCM_NUMBERP(x) (SCM_I_INUMP(x) || SCM_NUMP(x))
#define SCM_REAL_VALUE(x) (((double *)SCM_UNPACK(x))[1])
#define SCM_COMPLEX_REAL(x) (((double *)SCM_UNPACK(x))[1])
#define SCM_COMPLEX_IMAG(x) (((double *)SCM_UNPACK(x))[2])

#define SCM_VARIABLEP(x) SCM_HAS_TYP7(x, scm_tc7_variable)
#define SCM_VARIABLE_REF SCM_CELL_OBJECT_1
/* Compiled code may depend on a variable's value, so the library has to know of a change. */
#define SCM_VARIABLE_SET scm_variable_set_x

#define SCM_I_IS_VECTOR(x) SCM_HAS_TYP7(x, scm_tc7_vector)
#define SCM_SIMPLE_VECTOR_LENGTH(x) ((size_t)(SCM_CELL_TYPE(x) >> 8))
#define SCM_SIMPLE_VECTOR_REF(x, index) SCM_CELL_OBJECT(x, 1 + (index))
#define SCM_SIMPLE_VECTOR_SET(x, index, value) SCM_SET_CELL_OBJECT(x, 1 + (index), value)

#define SCM_BYTEVECTOR_P(x) SCM_HAS_TYP7(x, scm_tc7_bytevector)
#define SCM_BYTEVECTOR_LENGTH(x) ((size_t)SCM_CELL_WORD_1(x))
#define SCM_BYTEVECTOR_CONTENTS(x) ((signed char *)SCM_CELL_WORD_2(x))
#define SCM_BYTEVECTOR_ELEMENT_TYPE(x) ((scm_t_array_element_type)(SCM_CELL_TYPE(x) >> 7 & 0xff))

#define SCM_STRUCTP(x) scmx_has_code(x, 7, 1)
#define SCM_STRUCT_VTABLE(x) SCM_PACK(SCM_CELL_TYPE(x) - 1)
#define SCM_STRUCT_SLOT_REF(x, index) SCM_CELL_OBJECT(x, 1 + (index))
#define SCM_STRUCT_SLOT_SET(x, index, value) SCM_SET_CELL_OBJECT(x, 1 + (index), value)
#define SCM_STRUCT_DATA_REF(x, index) SCM_CELL_WORD(x, 1 + (index))
#define SCM_STRUCT_DATA_SET(x, index, word) SCM_SET_CELL_WORD(x, 1 + (index), word)

#define SCM_POINTER_P(x) SCM_HAS_TYP7(x, scm_tc7_pointer)
#define SCM_POINTER_VALUE(x) ((void *)SCM_CELL_WORD_1(x))

/* Ports, and the flags of scm_c_make_port. */
#define SCM_OPN 0x100U
#define SCM_RDNG 0x200U
#define SCM_WRTNG 0x400U
#define SCM_BUF0 0x800U
#define SCM_BUFLINE 0x1000U
#define SCMX_IS_PORT_WITH(x, flags) scmx_has_code(x, 0x7f | (flags), scm_tc7_port | (flags))
#define SCM_PORTP(x) SCMX_IS_PORT_WITH(x, 0)
#define SCM_OPPORTP(x) SCMX_IS_PORT_WITH(x, SCM_OPN)
#define SCM_INPUT_PORT_P(x) SCMX_IS_PORT_WITH(x, SCM_RDNG)
#define SCM_OUTPUT_PORT_P(x) SCMX_IS_PORT_WITH(x, SCM_WRTNG)
#define SCM_OPINPORTP(x) SCMX_IS_PORT_WITH(x, SCM_OPN | SCM_RDNG)
#define SCM_OPOUTPORTP(x) SCMX_IS_PORT_WITH(x, SCM_OPN | SCM_WRTNG)
#define SCM_OPENP SCM_OPPORTP
#define SCM_CLOSEDP(x) (!SCM_OPENP(x))
#define SCM_STREAM SCM_CELL_WORD_1
#define SCM_SETSTREAM SCM_SET_CELL_WORD_1
/* NULL for a port that C code has not made. */
#define SCM_PORT_TYPE(x) ((scm_t_port_type *)SCM_CELL_WORD_3(x))

/* Smobs have sixteen bits of flags, and one or three words of data, each raw or an SCM. */
#define SCM_I_MAX_SMOB_TYPE_COUNT 256
#define SCM_SMOB_PREDICATE(tag, x) SCM_HAS_TYP16(x, tag)
#define SCM_TC2SMOBNUM(tag) ((tag) >> 8 & 0xff)
#define SCM_SMOBNUM(x) SCM_TC2SMOBNUM(SCM_CELL_TYPE(x))
#define SCM_SMOBNAME(number) (scm_smobs[number].name)
#define SCM_SMOB_DESCRIPTOR(x) (scm_smobs[SCM_SMOBNUM(x)])
#define SCM_SMOB_APPLICABLE_P(x) (SCM_SMOB_DESCRIPTOR(x).apply != NULL)
#define SCM_SMOB_FLAGS(x) (SCM_CELL_TYPE(x) >> 16)
#define SCM_SET_SMOB_FLAGS(x, flags) SCM_SET_CELL_TYPE(x, SCM_TYP16(x) | (scm_t_bits)(flags) << 16)
#define SCM_SMOB_DATA_N SCM_CELL_WORD
#define SCM_SET_SMOB_DATA_N SCM_SET_CELL_WORD
#define SCM_SMOB_OBJECT_N SCM_CELL_OBJECT
#define SCM_SET_SMOB_OBJECT_N SCM_SET_CELL_OBJECT
#define SCM_SMOB_DATA SCM_CELL_WORD_1
#define SCM_SET_SMOB_DATA SCM_SET_CELL_WORD_1
#define SCM_SMOB_OBJECT SCM_CELL_OBJECT_1
#define SCM_SET_SMOB_OBJECT SCM_SET_CELL_OBJECT_1
#define SCM_SMOB_OBJECT_LOC(x) SCM_CELL_OBJECT_LOC(x, 1)
#define SCM_SMOB_DATA_1 SCM_CELL_WORD_1
#define SCM_SET_SMOB_DATA_1 SCM_SET_CELL_WORD_1
#define SCM_SMOB_OBJECT_1 SCM_CELL_OBJECT_1
#define SCM_SET_SMOB_OBJECT_1 SCM_SET_CELL_OBJECT_1
#define SCM_SMOB_OBJECT_1_LOC(x) SCM_CELL_OBJECT_LOC(x, 1)
#define SCM_SMOB_DATA_2 SCM_CELL_WORD_2
#define SCM_SET_SMOB_DATA_2 SCM_SET_CELL_WORD_2
#define SCM_SMOB_OBJECT_2 SCM_CELL_OBJECT_2
#define SCM_SET_SMOB_OBJECT_2 SCM_SET_CELL_OBJECT_2
#define SCM_SMOB_OBJECT_2_LOC(x) SCM_CELL_OBJECT_LOC(x, 2)
#define SCM_SMOB_DATA_3 SCM_CELL_WORD_3
#define SCM_SET_SMOB_DATA_3 SCM_SET_CELL_WORD_3
#define SCM_SMOB_OBJECT_3 SCM_CELL_OBJECT_3
#define SCM_SET_SMOB_OBJECT_3 SCM_SET_CELL_OBJECT_3
#define SCM_SMOB_OBJECT_3_LOC(x) SCM_CELL_OBJECT_LOC(x, 3)
#define SCM_NEWSMOB(result, tag, a) ((result) = scm_new_smob(tag, (scm_t_bits)(a)))
#define SCM_NEWSMOB2(result, tag, a, b) SCM_NEWSMOB3(result, tag, a, b, 0)
#define SCM_NEWSMOB3(result, tag, a, b, c) \
  ((result) = scm_new_double_smob(tag, (scm_t_bits)(a), (scm_t_bits)(b), (scm_t_bits)(c)))
#define SCM_RETURN_NEWSMOB(tag, a) return scm_new_smob(tag, (scm_t_bits)(a))
#define SCM_RETURN_NEWSMOB2(tag, a, b) SCM_RETURN_NEWSMOB3(tag, a, b, 0)
#define SCM_RETURN_NEWSMOB3(tag, a, b, c) \
  return scm_new_double_smob(tag, (scm_t_bits)(a), (scm_t_bits)(b), (scm_t_bits)(c))

/* ---- Variables ---- */

/* The types of smob, by SCM_SMOBNUM. */
extern scm_smob_descriptor scm_smobs[SCM_I_MAX_SMOB_TYPE_COUNT];

/* These run inside each collection, in this order.  Their functions must not use the library. */
extern scm_t_c_hook scm_before_gc_c_hook;
extern scm_t_c_hook scm_before_mark_c_hook;
extern scm_t_c_hook scm_before_sweep_c_hook;
extern scm_t_c_hook scm_after_sweep_c_hook;
/* This runs soon after a collection, as an async does, and its functions may do anything. */
extern scm_t_c_hook scm_after_gc_c_hook;

/* The values below are set when the library starts. */

/* The Scheme hook `after-gc-hook'. */
extern SCM scm_after_gc_hook;

/* A variable that holds `%global-locale', which stands for whatever `setlocale' has chosen. */
extern SCM scm_global_locale;

/* The standard sets of characters. */
extern SCM scm_char_set_ascii;
extern SCM scm_char_set_blank;
extern SCM scm_char_set_digit;
extern SCM scm_char_set_empty;
extern SCM scm_char_set_full;
extern SCM scm_char_set_graphic;
extern SCM scm_char_set_hex_digit;
extern SCM scm_char_set_iso_control;
extern SCM scm_char_set_letter;
extern SCM scm_char_set_letter_and_digit;
extern SCM scm_char_set_lower_case;
extern SCM scm_char_set_printing;
extern SCM scm_char_set_punctuation;
extern SCM scm_char_set_symbol;
extern SCM scm_char_set_title_case;
extern SCM scm_char_set_upper_case;
extern SCM scm_char_set_whitespace;

/* Symbols: the byte orders, and the keys of common errors. */
extern SCM scm_endianness_big;
extern SCM scm_endianness_little;
extern SCM scm_arg_type_key;
extern SCM scm_args_number_key;
extern SCM scm_misc_error_key;
extern SCM scm_num_overflow_key;
extern SCM scm_out_of_range_key;
extern SCM scm_system_error_key;

/* ---- Arrays and their handles ---- */

/* Fill in HANDLE for access to the elements of ARRAY. */
void scm_array_get_handle(SCM array, scm_t_array_handle *handle);

/* End the use of HANDLE, which keeps its array alive up to here. */
void scm_array_handle_release(scm_t_array_handle *handle);

/* Return how far the element at the list INDICES is from the first one of the array of HANDLE. */
ssize_t scm_array_handle_pos(scm_t_array_handle *handle, SCM indices);

/* Like `scm_array_handle_pos`, for the one index IDX0. */
ssize_t scm_array_handle_pos_1(scm_t_array_handle *handle, ssize_t idx0);

/* Like `scm_array_handle_pos`, for the two indices IDX0 and IDX1. */
ssize_t scm_array_handle_pos_2(scm_t_array_handle *handle, ssize_t idx0, ssize_t idx1);

/* Return the element at position POS of the array of HANDLE. */
SCM scm_array_handle_ref(scm_t_array_handle *handle, ssize_t pos);

/* Store VAL at position POS of the array of HANDLE. */
void scm_array_handle_set(scm_t_array_handle *handle, ssize_t pos, SCM val);

/* Return what `array-type` does for the array of HANDLE. */
SCM scm_array_handle_element_type(scm_t_array_handle *handle);

/* Return the first element of the array of HANDLE, which must be one of Scheme values, to read. */
const SCM *scm_array_handle_elements(scm_t_array_handle *handle);

/* Like `scm_array_handle_elements`, to read and write. */
SCM *scm_array_handle_writable_elements(scm_t_array_handle *handle);

/* Return the first element of the array of HANDLE, which must be one of numbers, to read. */
const void *scm_array_handle_uniform_elements(scm_t_array_handle *handle);

/* Like `scm_array_handle_uniform_elements`, to read and write. */
void *scm_array_handle_uniform_writable_elements(scm_t_array_handle *handle);

/* Return how many bytes each element takes in the array of HANDLE, which must be one of numbers. */
size_t scm_array_handle_uniform_element_size(scm_t_array_handle *handle);

/* Return the word that holds the first element of the bit array of HANDLE, to read. */
const uint32_t *scm_array_handle_bit_elements(scm_t_array_handle *handle);

/* Like `scm_array_handle_bit_elements`, to read and write. */
uint32_t *scm_array_handle_bit_writable_elements(scm_t_array_handle *handle);

/* Return which bit of its word the first element of the bit array of HANDLE is. */
size_t scm_array_handle_bit_elements_offset(scm_t_array_handle *handle);

/* Fill in HANDLE for VEC, store its length in LENP and the distance between its elements in INCP,
   unless they are NULL, and return the first element, to read. */
const SCM *scm_vector_elements(SCM vec, scm_t_array_handle *handle, size_t *lenp, ssize_t *incp);

/* Like `scm_vector_elements`, to read and write. */
SCM *scm_vector_writable_elements(SCM vec, scm_t_array_handle *handle, size_t *lenp, ssize_t *incp);

/* Like `scm_vector_elements` for a bit vector, and store in OFFP which bit of the first word its
   first element is. */
const uint32_t *scm_bitvector_elements(SCM vec,
                                       scm_t_array_handle *handle,
                                       size_t *offp,
                                       size_t *lenp,
                                       ssize_t *incp);

/* Like `scm_bitvector_elements`, to read and write. */
uint32_t *scm_bitvector_writable_elements(SCM vec,
                                          scm_t_array_handle *handle,
                                          size_t *offp,
                                          size_t *lenp,
                                          ssize_t *incp);

/* Return whether OBJ is an array of any kind. */
int scm_is_array(SCM obj);

/* Return whether OBJ is an array whose `array-type` is KIND. */
int scm_is_typed_array(SCM obj, SCM kind);

/* Return the number of dimensions of ARRAY. */
size_t scm_c_array_rank(SCM array);

/* Return the length of the first dimension of ARRAY. */
size_t scm_c_array_length(SCM array);

/* Return the element of ARRAY at index IDX0. */
SCM scm_c_array_ref_1(SCM array, ssize_t idx0);

/* Return the element of ARRAY at the indices IDX0 and IDX1. */
SCM scm_c_array_ref_2(SCM array, ssize_t idx0, ssize_t idx1);

/* Store OBJ in ARRAY at index IDX0. */
void scm_c_array_set_1_x(SCM array, SCM obj, ssize_t idx0);

/* Store OBJ in ARRAY at the indices IDX0 and IDX1. */
void scm_c_array_set_2_x(SCM array, SCM obj, ssize_t idx0, ssize_t idx1);

/* ---- Bytevectors and bitvectors ---- */

/* Return whether OBJ is a bytevector. */
int scm_is_bytevector(SCM obj);

/* Return a bytevector of LEN zero bytes. */
SCM scm_c_make_bytevector(size_t len);

/* Return the number of bytes in the bytevector BV. */
size_t scm_c_bytevector_length(SCM bv);

/* Return the byte of BV at INDEX. */
uint8_t scm_c_bytevector_ref(SCM bv, size_t index);

/* Store VALUE in BV at INDEX. */
void scm_c_bytevector_set_x(SCM bv, size_t index, uint8_t value);

/* Return whether OBJ is a bitvector. */
int scm_is_bitvector(SCM obj);

/* Return a bitvector of LEN bits, which are set if FILL is neither false nor SCM_UNDEFINED. */
SCM scm_c_make_bitvector(size_t len, SCM fill);

/* Return the number of bits in VEC. */
size_t scm_c_bitvector_length(SCM vec);

/* Return how many bits of VEC are set. */
size_t scm_c_bitvector_count(SCM vec);

/* Return how many of the bits of VEC that the bitvector BITS selects are set. */
size_t scm_c_bitvector_count_bits(SCM vec, SCM bits);

/* Return whether the bit of VEC at index IDX is set. */
int scm_c_bitvector_bit_is_set(SCM vec, size_t idx);

/* Return whether the bit of VEC at index IDX is clear. */
int scm_c_bitvector_bit_is_clear(SCM vec, size_t idx);

/* Set the bit of VEC at index IDX. */
void scm_c_bitvector_set_bit_x(SCM vec, size_t idx);

/* Clear the bit of VEC at index IDX. */
void scm_c_bitvector_clear_bit_x(SCM vec, size_t idx);

/* Set the bits of VEC that the bitvector BITS selects. */
void scm_c_bitvector_set_bits_x(SCM vec, SCM bits);

/* Clear the bits of VEC that the bitvector BITS selects. */
void scm_c_bitvector_clear_bits_x(SCM vec, SCM bits);

/* Set every bit of VEC. */
void scm_c_bitvector_set_all_bits_x(SCM vec);

/* Clear every bit of VEC. */
void scm_c_bitvector_clear_all_bits_x(SCM vec);

/* Invert every bit of VEC. */
void scm_c_bitvector_flip_all_bits_x(SCM vec);

/* ---- Calling procedures, evaluating and loading ---- */

/* Call PROC with the NARGS values in ARGV. */
SCM scm_call_n(SCM proc, SCM *argv, size_t nargs);

/* Call PROC with ARG1 and the elements of the list ARGS, where the very last of those is a list of
   further arguments. */
SCM scm_apply(SCM proc, SCM arg1, SCM args);

/* Return the N values at BASE as the one object that a C procedure returns for them. */
SCM scm_c_values(SCM *base, size_t n);

/* Return A and B as multiple values. */
SCM scm_values_2(SCM a, SCM b);

/* Return A, B and C as multiple values. */
SCM scm_values_3(SCM a, SCM b, SCM c);

/* Return how many values OBJ, the result of a call, stands for. */
size_t scm_c_nvalues(SCM obj);

/* Return the value at index IDX among those that OBJ, the result of a call, stands for. */
SCM scm_c_value_ref(SCM obj, size_t idx);

/* Evaluate the forms in the text EXPR in the current module, and return the result of the last. */
SCM scm_c_eval_string(const char *expr);

/* Evaluate the forms in the text EXPR in MODULE, and return the result of the last. */
SCM scm_c_eval_string_in_module(const char *expr, SCM module);

/* Evaluate the forms in STRING in the current module, and return the result of the last. */
SCM scm_eval_string(SCM string);

/* Return the first datum in the text EXPR. */
SCM scm_c_read_string(const char *expr);

/* Evaluate the forms in the file FILENAME, and return the result of the last. */
SCM scm_c_primitive_load(const char *filename);

/* Load the file that FILENAME names in the folders of `%load-path`. */
SCM scm_c_primitive_load_path(const char *filename);

/* Load a file from the folders of `%load-path`. ARGS is its name, or a list of the arguments of
   `primitive-load-path`. */
SCM scm_primitive_load_path(SCM args);

/* ---- Catching exceptions ---- */

/* Call BODY with BODY_DATA and return its result. If it throws to TAG, or to any key if TAG is
   SCM_BOOL_T, call PRE_UNWIND_HANDLER, unless that is NULL, where the throw happens; then leave
   BODY, and return what HANDLER does. Each handler gets its data, the key and the list of
   arguments. */
SCM scm_c_catch(SCM tag,
                scm_t_catch_body body,
                void *body_data,
                scm_t_catch_handler handler,
                void *handler_data,
                scm_t_catch_handler pre_unwind_handler,
                void *pre_unwind_handler_data);

/* The same as `scm_c_catch` with no pre-unwind handler. */
SCM scm_internal_catch(SCM tag,
                       scm_t_catch_body body,
                       void *body_data,
                       scm_t_catch_handler handler,
                       void *handler_data);

/* Call BODY with BODY_DATA and return its result. If it throws to TAG, call HANDLER where the throw
   happens, and then go on with the throw. The last argument is ignored. */
SCM scm_c_with_throw_handler(SCM tag,
                             scm_t_catch_body body,
                             void *body_data,
                             scm_t_catch_handler handler,
                             void *handler_data,
                             int lazy_catch_p);

/* Call THUNK. If it throws to KEY, leave it and call the procedure HANDLER. */
SCM scm_catch(SCM key, SCM thunk, SCM handler);

/* A handler that describes the throw on the error port and returns #f. A throw to `quit` exits. */
SCM scm_handle_by_message_noexit(void *data, SCM tag, SCM args);

/* A handler that describes the throw on the error port and exits with status 1. */
SCM scm_handle_by_message(void *data, SCM tag, SCM args);

/* A handler that throws again. */
SCM scm_handle_by_throw(void *data, SCM tag, SCM args);

/* A handler that calls the procedure that DATA points to with the key and the arguments. */
SCM scm_handle_by_proc(void *data, SCM tag, SCM args);

/* Return the process status that ARGS, the arguments of a throw to `quit`, ask for. */
int scm_exit_status(SCM args);

/* ---- Pairs, vectors, structs and hash tables ---- */

/* Return a new pair of X and Y. */
SCM scm_cons(SCM x, SCM y);

/* Return whether OBJ is a pair. */
int scm_is_pair(SCM obj);

/* Return the length of OBJ, or -1 if it is not a proper list. */
long scm_ilength(SCM obj);

/* Return the first tail of LIST whose head is `eq?` to OBJ, or #f. LIST is not checked. */
SCM scm_c_memq(SCM obj, SCM list);

/* Return whether OBJ is a vector. */
int scm_is_vector(SCM obj);

/* The same as `scm_is_vector`. */
int scm_is_simple_vector(SCM obj);

/* Return a vector of K elements that are all FILL, which may be SCM_UNDEFINED. */
SCM scm_c_make_vector(size_t k, SCM fill);

/* Return the number of elements in the vector V. */
size_t scm_c_vector_length(SCM v);

/* Return the element of the vector V at index K. */
SCM scm_c_vector_ref(SCM v, size_t k);

/* Store OBJ in the vector V at index K. */
void scm_c_vector_set_x(SCM v, size_t k, SCM obj);

/* Return whether OBJ is a weak vector. */
int scm_is_weak_vector(SCM obj);

/* Return a weak vector of LEN elements that are all FILL, which may be SCM_UNDEFINED. */
SCM scm_c_make_weak_vector(size_t len, SCM fill);

/* Return the number of elements in the weak vector V. */
size_t scm_c_weak_vector_length(SCM v);

/* Return the element of the weak vector V at index K, which is #f if it has been collected. */
SCM scm_c_weak_vector_ref(SCM v, size_t k);

/* Store OBJ in the weak vector V at index K. */
void scm_c_weak_vector_set_x(SCM v, size_t k, SCM obj);

/* Return a struct of the type VTABLE whose first fields get the N_INIT values in INIT. N_TAIL must
   be zero. */
SCM scm_c_make_structv(SCM vtable, size_t n_tail, size_t n_init, scm_t_bits *init);

/* Return an empty hash table with room for about K entries. */
SCM scm_c_make_hash_table(unsigned long k);

/* Return an integer below N that is the same for all objects that are `eq?` to OBJ. */
unsigned long scm_ihashq(SCM obj, unsigned long n);

/* Return an integer below N that is the same for all objects that are `eqv?` to OBJ. */
unsigned long scm_ihashv(SCM obj, unsigned long n);

/* Return an integer below N that is the same for all objects that are `equal?` to OBJ. */
unsigned long scm_ihash(SCM obj, unsigned long n);

/* Call FUNC with DATA, each key of the hash table TABLE, its value, and the result so far, which
   starts as INIT. Return the last result. */
SCM scm_internal_hash_fold(SCM (*func)(void*, SCM, SCM, SCM), void *data, SCM init, SCM table);

/* Call FUNC with DATA and the pair of each key and value of the hash table TABLE, which must not be
   weak. */
void scm_internal_hash_for_each_handle(SCM (*func)(void*, SCM), void *data, SCM table);

/* ---- Dynamic extents: dynwind contexts, fluids and dynamic states ---- */

/* Open a dynwind context, which `scm_dynwind_end` or a non-local exit closes. A continuation cannot
   re-enter C code that has been left, whatever FLAGS says. */
void scm_dynwind_begin(scm_t_dynwind_flags flags);

/* Close the current dynwind context, undoing its actions from the last to the first. */
void scm_dynwind_end(void);

/* Have FUNC called with DATA when a non-local exit leaves the current context, and, if FLAGS has
   SCM_F_WIND_EXPLICITLY, also when it ends normally. */
void scm_dynwind_unwind_handler(void (*func)(void*), void *data, scm_t_wind_flags flags);

/* The same as `scm_dynwind_unwind_handler`, for DATA that is a Scheme value. */
void scm_dynwind_unwind_handler_with_scm(void (*func)(SCM), SCM data, scm_t_wind_flags flags);

/* Have FUNC called with DATA whenever the current context is entered: now, if FLAGS has
   SCM_F_WIND_EXPLICITLY. A context that has been left is never entered again. */
void scm_dynwind_rewind_handler(void (*func)(void*), void *data, scm_t_wind_flags flags);

/* The same as `scm_dynwind_rewind_handler`, for DATA that is a Scheme value. */
void scm_dynwind_rewind_handler_with_scm(void (*func)(SCM), SCM data, scm_t_wind_flags flags);

/* Have MEM given to `free` however the current context is left. */
void scm_dynwind_free(void *mem);

/* Give FLUID the value VALUE until the current context is left. */
void scm_dynwind_fluid(SCM fluid, SCM value);

/* Make PORT the current input port until the current context is left. */
void scm_dynwind_current_input_port(SCM port);

/* Make PORT the current output port until the current context is left. */
void scm_dynwind_current_output_port(SCM port);

/* Make PORT the current error port until the current context is left. */
void scm_dynwind_current_error_port(SCM port);

/* Make MODULE the current module until the current context is left. */
void scm_dynwind_current_module(SCM module);

/* Give the fluids their values in the dynamic state STATE until the current context is left. */
void scm_dynwind_current_dynamic_state(SCM state);

/* Call FUNC with DATA while the fluids have their values in the dynamic state STATE. */
void *scm_c_with_dynamic_state(SCM state, void *(*func)(void*), void *data);

/* Return whether OBJ is a dynamic state. */
int scm_is_dynamic_state(SCM obj);

/* Return whether OBJ is a fluid. */
int scm_is_fluid(SCM obj);

/* Return a new fluid whose value is #f until it is set. */
SCM scm_make_fluid(void);

/* Call FUNC with DATA while FLUID has VALUE, and return its result. */
SCM scm_c_with_fluid(SCM fluid, SCM value, SCM (*func)(void*), void *data);

/* Call FUNC with DATA while each of the list FLUIDS has the corresponding one of VALUES. */
SCM scm_c_with_fluids(SCM fluids, SCM values, SCM (*func)(void*), void *data);

/* Block asyncs by one more level until the current context is left. */
void scm_dynwind_block_asyncs(void);

/* Block asyncs by one level less until the current context is left. */
void scm_dynwind_unblock_asyncs(void);

/* Call FUNC with DATA while asyncs are blocked by one more level. */
void *scm_c_call_with_blocked_asyncs(void *(*func)(void*), void *data);

/* Call FUNC with DATA while asyncs are blocked by one level less. */
void *scm_c_call_with_unblocked_asyncs(void *(*func)(void*), void *data);

/* Lock the Scheme mutex MUTEX, and have it unlocked however the current context is left. */
void scm_dynwind_lock_mutex(SCM mutex);

/* ---- Signalling errors ---- SUBR is the name of the procedure to blame, and may be NULL. */

/* Throw KEY on behalf of SUBR, with a MESSAGE whose ~A and ~S take the elements of the list ARGS,
   and with the further data REST. SUBR and MESSAGE may be NULL. */
void scm_error(SCM key, const char *subr, const char *message, SCM args, SCM rest) SCM_NORETURN;

/* Throw `misc-error` with a MESSAGE whose ~A and ~S take the elements of the list ARGS. */
void scm_misc_error(const char *subr, const char *message, SCM args) SCM_NORETURN;

/* Throw `system-error` for the present value of errno. */
void scm_syserror(const char *subr) SCM_NORETURN;

/* Throw `system-error` for the error number ENO, with a MESSAGE that formats the list ARGS. */
void scm_syserror_msg(const char *subr, const char *message, SCM args, int eno) SCM_NORETURN;

/* Throw `numerical-overflow`. */
void scm_num_overflow(const char *subr) SCM_NORETURN;

/* Throw `out-of-range` about BAD_VALUE. */
void scm_out_of_range(const char *subr, SCM bad_value) SCM_NORETURN;

/* Throw `out-of-range` about BAD_VALUE, the argument at position POS. */
void scm_out_of_range_pos(const char *subr, SCM bad_value, SCM pos) SCM_NORETURN;

/* Throw `wrong-number-of-args` about the procedure PROC. */
void scm_wrong_num_args(SCM proc) SCM_NORETURN;

/* Throw `wrong-number-of-args` about the procedure named SUBR. */
void scm_error_num_args_subr(const char *subr) SCM_NORETURN;

/* Throw `wrong-type-arg` about BAD_VALUE, the argument at position POS, which is 0 if unknown. */
void scm_wrong_type_arg(const char *subr, int pos, SCM bad_value) SCM_NORETURN;

/* Like `scm_wrong_type_arg`, and say that EXPECTED is what was wanted. */
void scm_wrong_type_arg_msg(const char *subr,
                            int pos,
                            SCM bad_value,
                            const char *expected) SCM_NORETURN;

/* Throw `out-of-memory`. */
void scm_report_out_of_memory(void);

/* Throw `stack-overflow`. */
void scm_report_stack_overflow(void);

/* Throw KEY with the list ARGS. The third argument is ignored. */
SCM scm_ithrow(SCM key, SCM args, int no_return);

/* Print MESSAGE on PORT, with the elements of the list ARGS for its ~A and ~S, and a newline. */
void scm_display_error_message(SCM message, SCM args, SCM port);

/* ---- Foreign objects: words of C data with a type and a finalizer ---- */

/* Return a type of foreign object called by the symbol NAME, with a word for each symbol in the
   list SLOTS. FINALIZER, unless it is NULL, is called with each object that has become unreachable.
   */
SCM scm_make_foreign_object_type(SCM name, SCM slots, scm_t_struct_finalize finalizer);

/* Throw `wrong-type-arg` unless VAL is a foreign object of the type KIND. */
void scm_assert_foreign_object_type(SCM kind, SCM val);

/* Return a foreign object of the type KIND whose first slots hold the N pointers in VALS. */
SCM scm_make_foreign_object_n(SCM kind, size_t n, void **vals);

/* Return a foreign object of the type KIND whose slots hold zero. */
SCM scm_make_foreign_object_0(SCM kind);

/* Return a foreign object of the type KIND whose first slot holds VAL0. */
SCM scm_make_foreign_object_1(SCM kind, void *val0);

/* Return a foreign object of the type KIND whose first slots hold VAL0 and VAL1. */
SCM scm_make_foreign_object_2(SCM kind, void *val0, void *val1);

/* Return a foreign object of the type KIND whose first slots hold VAL0, VAL1 and VAL2. */
SCM scm_make_foreign_object_3(SCM kind, void *val0, void *val1, void *val2);

/* Return slot N of the foreign object OBJ. */
scm_t_bits scm_foreign_object_unsigned_ref(SCM obj, size_t n);

/* Store VAL in slot N of the foreign object OBJ. */
void scm_foreign_object_unsigned_set_x(SCM obj, size_t n, scm_t_bits val);

/* Return slot N of the foreign object OBJ as a signed integer. */
scm_t_signed_bits scm_foreign_object_signed_ref(SCM obj, size_t n);

/* Store the signed integer VAL in slot N of the foreign object OBJ. */
void scm_foreign_object_signed_set_x(SCM obj, size_t n, scm_t_signed_bits val);

/* Return slot N of the foreign object OBJ as a pointer. */
void *scm_foreign_object_ref(SCM obj, size_t n);

/* Store the pointer VAL in slot N of the foreign object OBJ. */
void scm_foreign_object_set_x(SCM obj, size_t n, void *val);

/* ---- Running Scheme hooks, and hooks of C functions ---- */

/* Call the procedures of HOOK with the elements of the list ARGS. */
void scm_c_run_hook(SCM hook, SCM args);

/* Call the procedures of HOOK with the NARGS values in ARGV. */
void scm_c_run_hookn(SCM hook, SCM *argv, size_t nargs);

/* Make HOOK empty. Its functions get HOOK_DATA. KIND says whether a run calls them all
   (SCM_C_HOOK_NORMAL), or stops at a result that is not NULL (SCM_C_HOOK_OR) or is
   (SCM_C_HOOK_AND). */
void scm_c_hook_init(scm_t_c_hook *hook, void *hook_data, scm_t_c_hook_type kind);

/* Add FUNC, which is to get FUNC_DATA, to HOOK: last if APPENDP is not zero, and otherwise first.
   */
void scm_c_hook_add(scm_t_c_hook *hook, scm_t_c_hook_function func, void *func_data, int appendp);

/* Take FUNC with FUNC_DATA out of HOOK. It is an error if it is not there. */
void scm_c_hook_remove(scm_t_c_hook *hook, scm_t_c_hook_function func, void *func_data);

/* Call the functions of HOOK, each with the hook's data, its own and DATA. Return the last result.
   */
void *scm_c_hook_run(scm_t_c_hook *hook, void *data);

/* ---- Memory and the collector ---- WHAT describes the memory to a reader of the program, and is
   not used. */

/* Return SIZE zero bytes that the collector scans for references, and frees once none leads there.
   */
void *scm_gc_malloc(size_t size, const char *what);

/* The same as `scm_gc_malloc`. */
void *scm_gc_calloc(size_t size, const char *what);

/* Return SIZE bytes that the collector does not scan, and frees once no reference leads there. */
void *scm_gc_malloc_pointerless(size_t size, const char *what);

/* Return NEW_SIZE bytes of the same kind as MEM, collected memory or NULL, that start as it does.
   */
void *scm_gc_realloc(void *mem, size_t old_size, size_t new_size, const char *what);

/* Say that the collected memory MEM is no longer needed. A collection reclaims it once no reference
   leads there, as it would have anyway. */
void scm_gc_free(void *mem, size_t size, const char *what);

/* Return a terminated copy of the N bytes at TEXT, in collected memory. */
char *scm_gc_strndup(const char *text, size_t n, const char *what);

/* Return a copy of TEXT in collected memory. */
char *scm_gc_strdup(const char *text, const char *what);

/* Like `realloc`, but throw `out-of-memory` instead of failing. */
void *scm_realloc(void *mem, size_t size);

/* Like `malloc`, but throw `out-of-memory` instead of failing. The result is NULL if SIZE is zero.
   */
void *scm_malloc(size_t size);

/* Like `scm_malloc`, and the bytes are zero. */
void *scm_calloc(size_t size);

/* Like `strdup`, but throw `out-of-memory` instead of failing. */
char *scm_strdup(const char *text);

/* Count SIZE bytes that only a finalizer will release towards the next collection. */
void scm_gc_register_allocation(size_t size);

/* The older form of `scm_gc_register_allocation`. */
void scm_gc_register_collectable_memory(void *mem, size_t size, const char *what);

/* The counterpart of `scm_gc_register_collectable_memory`. Each collection starts the count afresh,
   so there is nothing to take back. */
void scm_gc_unregister_collectable_memory(void *mem, size_t size, const char *what);

/* Keep OBJ alive until as many calls of `scm_gc_unprotect_object`, and return it. */
SCM scm_gc_protect_object(SCM obj);

/* Undo one `scm_gc_protect_object`, and return OBJ. It is an error if OBJ is not protected. */
SCM scm_gc_unprotect_object(SCM obj);

/* Keep OBJ alive for ever, and return it. */
SCM scm_permanent_object(SCM obj);

/* Keep OBJ alive up to this call. */
void scm_remember_upto_here_1(SCM obj);

/* Keep OBJ1 and OBJ2 alive up to this call. */
void scm_remember_upto_here_2(SCM obj1, SCM obj2);

/* Choose whether finalizers run by themselves, or only in `scm_run_finalizers` and `scm_gc`. Return
   the previous choice. This may be called before the library has started. */
int scm_set_automatic_finalization_enabled(int enabled);

/* Run the finalizers that are waiting, and return how many there were. */
int scm_run_finalizers(void);

/* Return an object of the two words CAR and CDR. */
SCM scm_cell(scm_t_bits car, scm_t_bits cdr);

/* Return an object of the four words CAR, CBR, CCR and CDR. */
SCM scm_double_cell(scm_t_bits car, scm_t_bits cbr, scm_t_bits ccr, scm_t_bits cdr);

/* Return an object of N_WORDS words, of which the first is CAR and the rest are zero. */
SCM scm_words(scm_t_bits car, uint32_t n_words);

/* ---- Modules and top-level variables ---- A module's name in C is its parts with spaces between
   them, such as "ice-9 match". */

/* Return the module (guile). */
SCM scm_the_root_module(void);

/* Define NAME as VALUE in the current module, and return the variable. */
SCM scm_c_define(const char *name, SCM value);

/* Define NAME as VALUE in MODULE, and return the variable. */
SCM scm_c_module_define(SCM module, const char *name, SCM value);

/* Return the variable that the symbol SYM means in the current module. It is an error if there is
   none. */
SCM scm_lookup(SCM sym);

/* Return the variable that NAME means in the current module. It is an error if there is none. */
SCM scm_c_lookup(const char *name);

/* Return the variable that the symbol SYM means in MODULE. It is an error if there is none. */
SCM scm_module_lookup(SCM module, SCM sym);

/* Return the variable that NAME means in MODULE. It is an error if there is none. */
SCM scm_c_module_lookup(SCM module, const char *name);

/* Return the module NAME, such as "ice-9 match", after loading it or else making it if need be. */
SCM scm_c_resolve_module(const char *name);

/* Return the module whose name is the list NAME, after loading it if need be; or #f. */
SCM scm_maybe_resolve_module(SCM name);

/* Define the module NAME, call INIT, unless it is NULL, with DATA while that module is current, and
   return the module. */
SCM scm_c_define_module(const char *name, void (*init)(void*), void *data);

/* Import the module NAME into the current module. */
void scm_c_use_module(const char *name);

/* Call FUNC with DATA while MODULE is current, and return its result. */
SCM scm_c_call_with_current_module(SCM module, SCM (*func)(void*), void *data);

/* ---- Numbers, booleans and characters ---- */

/* Return whether VAL is an exact integer from MIN to MAX. */
int scm_is_signed_integer(SCM val, intmax_t min, intmax_t max);

/* Return whether VAL is an exact integer from MIN to MAX. */
int scm_is_unsigned_integer(SCM val, uintmax_t min, uintmax_t max);

/* Return the value of VAL, which must be an exact integer from MIN to MAX. */
intmax_t scm_to_signed_integer(SCM val, intmax_t min, intmax_t max);

/* Return the value of VAL, which must be an exact integer from MIN to MAX. */
uintmax_t scm_to_unsigned_integer(SCM val, uintmax_t min, uintmax_t max);

/* Return the exact integer VAL. */
SCM scm_from_signed_integer(intmax_t val);

/* Return the exact integer VAL. */
SCM scm_from_unsigned_integer(uintmax_t val);

/* Return the double that is nearest to the real number VAL. */
double scm_to_double(SCM val);

/* Return the inexact number VAL. */
SCM scm_from_double(double val);

/* Return whether VAL is a number. */
int scm_is_number(SCM val);

/* Return whether VAL is a complex number, as every number is. */
int scm_is_complex(SCM val);

/* Return whether VAL is a real number. */
int scm_is_real(SCM val);

/* Return whether VAL is a real number that is neither infinite nor a NaN. */
int scm_is_rational(SCM val);

/* Return whether VAL is an integer, exact or not. */
int scm_is_integer(SCM val);

/* Return whether VAL is an exact integer. */
int scm_is_exact_integer(SCM val);

/* Return whether the number VAL is exact. */
int scm_is_exact(SCM val);

/* Return whether the number VAL is inexact. */
int scm_is_inexact(SCM val);

/* Return the inexact complex number with the parts RE and IM. */
SCM scm_c_make_rectangular(double re, double im);

/* Return the inexact complex number with the magnitude MAG and the angle ANG. */
SCM scm_c_make_polar(double mag, double ang);

/* Return the real part of the number Z. */
double scm_c_real_part(SCM z);

/* Return the imaginary part of the number Z. */
double scm_c_imag_part(SCM z);

/* Return the magnitude of the number Z. */
double scm_c_magnitude(SCM z);

/* Return the angle of the number Z. */
double scm_c_angle(SCM z);

/* Return the integer nearest to X; the even one if two are as near. */
double scm_c_round(double x);

/* Return X without its fraction. */
double scm_c_truncate(double x);

/* Store in S the largest integer whose square is at most K, and in R what is left of K. */
void scm_exact_integer_sqrt(SCM k, SCM *s, SCM *r);

/* Return the number that the LEN bytes at MEM spell, in RADIX unless they have a prefix; or #f. */
SCM scm_c_locale_stringn_to_number(const char *mem, size_t len, unsigned int radix);

/* Return the exact integer that VAL, an `mpz_t` of GMP, holds. */
SCM scm_from_mpz(const void *val);

/* Store the exact integer VAL in ROP, an initialised `mpz_t` of the GMP that the host has loaded.
   */
void scm_to_mpz(SCM val, void *rop);

/* Return whether OBJ is #t, #f or #nil. */
int scm_is_bool(SCM obj);

/* Return 1 for #t and 0 for #f. Any other VAL is an error. */
int scm_to_bool(SCM val);

/* Return the character whose code point is C. */
SCM scm_c_make_char(scm_t_wchar c);

/* Return the upper case of the code point C. */
scm_t_wchar scm_c_upcase(scm_t_wchar c);

/* Return the lower case of the code point C. */
scm_t_wchar scm_c_downcase(scm_t_wchar c);

/* Return the title case of the code point C. */
scm_t_wchar scm_c_titlecase(scm_t_wchar c);

/* ---- Pointer objects, and extensions ---- */

/* Return a pointer object for PTR. FINALIZER, unless it is NULL, is called with PTR when the object
   has become unreachable. */
SCM scm_from_pointer(void *ptr, void (*finalizer)(void*));

/* Return the address in the pointer object POINTER. */
void *scm_to_pointer(SCM pointer);

/* Have `load-extension` of LIB and INIT call FUNC with DATA, and load nothing. If LIB is NULL, that
   holds for INIT in any library. */
void scm_c_register_extension(const char *lib, const char *init, void (*func)(void*), void *data);

/* Load the extension LIB, and call its function INIT. */
void scm_c_load_extension(const char *lib, const char *init);

/* ---- Kinds of port that C code defines ---- */

/* Return a new kind of port called NAME. READ and WRITE, either of which may be NULL, get a port, a
   bytevector, a start and a count. They return how many bytes they moved, where reading none means
   the end, or `(size_t) -1` if they would have to wait. */
scm_t_port_type *scm_make_port_type(char *name,
                                    size_t (*read)(SCM, SCM, size_t, size_t),
                                    size_t (*write)(SCM, SCM, size_t, size_t));

/* Give KIND a Scheme procedure to read with, for when it has no C function. It takes the same
   arguments, and returns #f if it would have to wait. */
void scm_set_port_scm_read(scm_t_port_type *kind, SCM read);

/* Like `scm_set_port_scm_read`, for writing. */
void scm_set_port_scm_write(scm_t_port_type *kind, SCM write);

/* Have FUNC give the descriptor to wait on when a port of KIND cannot be read yet. */
void scm_set_port_read_wait_fd(scm_t_port_type *kind, int (*func)(SCM));

/* Have FUNC give the descriptor to wait on when a port of KIND cannot be written yet. */
void scm_set_port_write_wait_fd(scm_t_port_type *kind, int (*func)(SCM));

/* Have FUNC print ports of KIND. It gets the port, where to print and a print state, and returns
   zero to ask for the usual form. */
void scm_set_port_print(scm_t_port_type *kind, int (*func)(SCM, SCM, scm_print_state*));

/* Have FUNC called when a port of KIND is closed. */
void scm_set_port_close(scm_t_port_type *kind, void (*func)(SCM));

/* Choose whether ports of KIND are closed once they are unreachable. By default they are not. */
void scm_set_port_needs_close_on_gc(scm_t_port_type *kind, int needs_close_p);

/* Have FUNC move the position of a port of KIND, as `lseek` does. */
void scm_set_port_seek(scm_t_port_type *kind, scm_t_off (*func)(SCM, scm_t_off, int));

/* Have FUNC cut the contents of a port of KIND to a length. */
void scm_set_port_truncate(scm_t_port_type *kind, void (*func)(SCM, scm_t_off));

/* Have FUNC say how many bytes can be read from a port of KIND without waiting. */
void scm_set_port_input_waiting(scm_t_port_type *kind, int (*func)(SCM));

/* Have FUNC say whether reads and writes of a port of KIND share one position. By default they do
   if it can seek. */
void scm_set_port_random_access_p(scm_t_port_type *kind, int (*func)(SCM));

/* Have FUNC adjust the sizes of the input and output buffers of a new port of KIND. */
void scm_set_port_get_natural_buffer_sizes(scm_t_port_type *kind,
                                           void (*func)(SCM, size_t*, size_t*));

/* Return the flags, such as SCM_RDNG, that the letters in MODES stand for, as in `open-file`. */
long scm_mode_bits(char *modes);

/* Return a port of KIND with the flags MODE_BITS, whose SCM_STREAM is STREAM. The collector scans
   that word. */
SCM scm_c_make_port(scm_t_port_type *kind, unsigned long mode_bits, scm_t_bits stream);

/* Like `scm_c_make_port`, with symbols that name the port's ENCODING and CONVERSION_STRATEGY. */
SCM scm_c_make_port_with_encoding(scm_t_port_type *kind,
                                  unsigned long mode_bits,
                                  SCM encoding,
                                  SCM conversion_strategy,
                                  scm_t_bits stream);

/* ---- Reading and writing ports ---- */

/* Read SIZE bytes from PORT into BUFFER, or fewer at the end of the input. Return how many. */
size_t scm_c_read(SCM port, void *buffer, size_t size);

/* Read COUNT bytes from PORT into the bytevector DST from START on, or fewer at the end of the
   input. Return how many. */
size_t scm_c_read_bytes(SCM port, SCM dst, size_t start, size_t count);

/* Read a byte from PORT; EOF at the end. */
int scm_get_byte_or_eof(SCM port);

/* Return the next byte of PORT and leave it unread; EOF at the end. */
int scm_peek_byte_or_eof(SCM port);

/* Read a character from PORT and return its code point; EOF at the end. */
scm_t_wchar scm_getc(SCM port);

/* Put the byte C back, to be read next from PORT. */
void scm_unget_byte(int c, SCM port);

/* Put the LEN bytes at BUF back, to be read next from PORT. */
void scm_unget_bytes(const unsigned char *buf, size_t len, SCM port);

/* Put the character with the code point C back, to be read next from PORT. */
void scm_ungetc(scm_t_wchar c, SCM port);

/* Put the N Latin-1 characters at TEXT back, to be read next from PORT. */
void scm_ungets(const char *text, int n, SCM port);

/* Write the SIZE bytes at BUFFER to PORT as they are. */
void scm_c_write(SCM port, const void *buffer, size_t size);

/* Write COUNT bytes of the bytevector SRC, from START on, to PORT. */
void scm_c_write_bytes(SCM port, SCM src, size_t start, size_t count);

/* Write the LEN Latin-1 characters at CHARS to PORT. */
void scm_c_put_latin1_chars(SCM port, const uint8_t *chars, size_t len);

/* Write the LEN characters whose code points are at CHARS to PORT. */
void scm_c_put_utf32_chars(SCM port, const uint32_t *chars, size_t len);

/* Write the character with the code point C to PORT. */
void scm_c_put_char(SCM port, scm_t_wchar c);

/* Write COUNT characters of STRING, from START on, to PORT. */
void scm_c_put_string(SCM port, SCM string, size_t start, size_t count);

/* Write the SIZE Latin-1 characters at TEXT to PORT. */
void scm_lfwrite(const char *text, size_t size, SCM port);

/* Write the Latin-1 TEXT to PORT. */
void scm_puts(const char *text, SCM port);

/* Write the Latin-1 character C to PORT. */
void scm_putc(char c, SCM port);

/* Send on what has been written to PORT. */
void scm_flush(SCM port);

/* Write N to PORT in RADIX. */
void scm_intprint(intmax_t n, int radix, SCM port);

/* Write N to PORT in RADIX. */
void scm_uintprint(uintmax_t n, int radix, SCM port);

/* From a print function, print OBJ on PORT as `write` or `display` would, whichever STATE is for.
   */
void scm_iprin1(SCM obj, SCM port, scm_print_state *state);

/* Write the directions of the port EXP, such as "input: ", to PORT. */
void scm_print_port_mode(SCM exp, SCM port);

/* Call PROC with DATA and each port that owns a resource and is open. */
void scm_c_port_for_each(void (*proc)(void*, SCM), void *data);

/* Return a port called NAME that owns the file descriptor FDES. MODE is as for `open-file`. */
SCM scm_fdes_to_port(int fdes, char *mode, SCM name);

/* ---- Procedures that are written in C ---- */

/* Return a procedure called NAME that calls FCN with REQ required arguments, OPT optional ones,
   which are SCM_UNDEFINED when omitted, and, if RST is not zero, a list of the rest. FCN may have
   up to ten parameters; more is an `out-of-range` error. */
SCM scm_c_make_gsubr(const char *name, int req, int opt, int rst, scm_t_subr fcn);

/* Make a procedure as `scm_c_make_gsubr` does, define NAME as it in the current module, and return
   it. */
SCM scm_c_define_gsubr(const char *name, int req, int opt, int rst, scm_t_subr fcn);

/* Return a procedure called NAME, which may be NULL, that takes REQ required arguments, OPT
   optional ones and, if REST is not zero, any number more. It calls FUNC with DATA and exactly the
   arguments that it was given, in an array that lasts for the call; their number is not limited.
   DATA may be an SCM or collected memory, which the procedure then keeps alive. FREE_DATA, unless
   it is NULL, is called once with DATA after the procedure has been collected. */
SCM scmx_make_closure(const char *name,
                      int req,
                      int opt,
                      int rest,
                      SCM (*func)(void *data, size_t argc, const SCM *argv),
                      void *data,
                      void (*free_data)(void *data));

/* ---- Calls that always return ---- Any thread may call these with no set-up, and their text is
   UTF-8. Each `scmx_try_` function returns 0 and stores the result in *OUT, or returns 1 and stores
   the exception there; OUT may be NULL. A MODULE of SCM_BOOL_F or NULL is the current module, and
   LIMITS may be NULL. */

/* Evaluate the forms in TEXT in the current module. The result is that of the last. */
int scmx_try_eval_string(const char *text, SCM *out);

/* Evaluate the forms in TEXT in MODULE, under LIMITS. The result is that of the last. */
int scmx_try_eval_limited(const char *text, SCM module, const scmx_limits *limits, SCM *out);

/* Call PROC with the ARGC values in ARGV. */
int scmx_try_call(SCM proc, size_t argc, const SCM *argv, SCM *out);

/* Call PROC with the ARGC values in ARGV, under LIMITS. */
int scmx_try_call_limited(SCM proc,
                          size_t argc,
                          const SCM *argv,
                          const scmx_limits *limits,
                          SCM *out);

/* Evaluate the forms in the file PATH in the current module. The result is that of the last. */
int scmx_try_load(const char *path, SCM *out);

/* Evaluate the forms in the file PATH in MODULE, under LIMITS. The result is that of the last. */
int scmx_try_load_limited(const char *path, SCM module, const scmx_limits *limits, SCM *out);

/* Read the first datum in TEXT, and do not evaluate it. */
int scmx_try_read(const char *text, SCM *out);

/* Find the module NAME, such as "ice-9 match", after loading it if need be. */
int scmx_try_resolve_module(const char *name, SCM *out);

/* Make a module for code that must not reach files, processes, other modules or foreign functions.
   */
int scmx_try_make_sandbox(SCM *out);

/* Find the value that NAME has in MODULE. */
int scmx_try_lookup(SCM module, const char *name, SCM *out);

/* Define NAME as VALUE in MODULE. The result is the variable. */
int scmx_try_define(SCM module, const char *name, SCM value, SCM *out);

/* Make a procedure as `scmx_make_closure` does. If that fails, FREE_DATA is not called. */
int scmx_try_make_closure(const char *name,
                          int req,
                          int opt,
                          int rest,
                          SCM (*func)(void *data, size_t argc, const SCM *argv),
                          void *data,
                          void (*free_data)(void *data),
                          SCM *out);

/* Return what a gsubr or a closure returns in order to raise EXCEPTION, which may be any value. */
SCM scmx_raise(SCM exception);

/* Return what a gsubr or a closure returns in order to throw a `misc-error` with MESSAGE. */
SCM scmx_fail(const char *message);

/* Return the message of EXCEPTION and, if an `scmx_try_` function gave it, the place and the
   backtrace from where it was raised. The caller frees the text. It is NULL only if `malloc` fails.
   */
char *scmx_describe_error(SCM exception);

/* Return the message of EXCEPTION alone, to be freed as for `scmx_describe_error`. */
char *scmx_error_message(SCM exception);

/* Find the symbol that `catch` sees for EXCEPTION, such as `wrong-type-arg` or `limit-exceeded`. */
int scmx_try_error_key(SCM exception, SCM *out);

/* Free text or bytes that the library has handed over. This is C's `free`. */
void scmx_free(void *memory);

/* Open a handle scope in this thread, and return the mark that closes it. What `scmx_try_`
   functions give stays alive until then. With no scope open, the thread's last 64 results do. */
size_t scmx_open_scope(void);

/* Close the handle scope that MARK stands for, and any that were opened inside it. */
void scmx_close_scope(size_t mark);

/* Keep VALUE alive, for all threads, until as many calls of `scmx_release`. Return VALUE. */
SCM scmx_retain(SCM value);

/* Undo one `scmx_retain`. Return 0, or 1 if VALUE was not retained. */
int scmx_release(SCM value);

/* ---- Interrupting a limited call ---- */

/* Return a new interrupt, which any number of calls may name in their limits at once. */
scmx_interrupt *scmx_make_interrupt(void);

/* Stop the calls that use INTERRUPT, and any that start before it is reset. Any thread may call
   this, and so may a signal handler. */
void scmx_trigger_interrupt(scmx_interrupt *interrupt);

/* Let calls that use INTERRUPT run again. */
void scmx_reset_interrupt(scmx_interrupt *interrupt);

/* Free INTERRUPT, which may be NULL. No call may be using it, and nothing may trigger it any more.
   */
void scmx_free_interrupt(scmx_interrupt *interrupt);

/* ---- Macros as functions ---- For bindings that cannot use the header. None of them fails or
   needs Guile mode. The predicates return 0 or 1. */

/* Return SCM_BOOL_F. */
SCM scmx_false(void);

/* Return SCM_BOOL_T. */
SCM scmx_true(void);

/* Return SCM_EOL. */
SCM scmx_eol(void);

/* Return SCM_UNSPECIFIED. */
SCM scmx_unspecified(void);

/* Return SCM_UNDEFINED. */
SCM scmx_undefined(void);

/* Return SCM_EOF_VAL. */
SCM scmx_eof(void);

/* Return #f if TRUTH is zero, and otherwise #t. */
SCM scmx_from_bool(int truth);

/* Return whether X and Y are the same object. */
int scmx_is_eq(SCM x, SCM y);

/* Return whether X counts as true. */
int scmx_is_true(SCM x);

/* Return whether X counts as false. */
int scmx_is_false(SCM x);

/* Return whether X is the empty list. */
int scmx_is_null(SCM x);

/* Return whether X is SCM_UNSPECIFIED. */
int scmx_is_unspecified(SCM x);

/* Return whether X is SCM_UNDEFINED, as an omitted argument is. */
int scmx_is_undefined(SCM x);

/* Return whether X is the end-of-file object. */
int scmx_is_eof(SCM x);

/* Return whether X is a character. */
int scmx_is_char(SCM x);

/* Return whether X is a symbol. */
int scmx_is_symbol(SCM x);

/* Return whether X is a procedure. */
int scmx_is_procedure(SCM x);

/* Return whether X is a smob of the type TAG. */
int scmx_is_smob(scm_t_bits tag, SCM x);

/* Return the data word N, from 1 to 3, of SMOB, which must have it. */
scm_t_bits scmx_smob_data(SCM smob, size_t n);

/* Set the data word N, from 1 to 3, of SMOB, which must have it. */
void scmx_set_smob_data(SCM smob, size_t n, scm_t_bits data);

/* Return the flags of SMOB. */
scm_t_bits scmx_smob_flags(SCM smob);

/* Set the flags of SMOB. */
void scmx_set_smob_flags(SCM smob, scm_t_bits flags);

/* ---- Conversions that always return ---- Those that make a value work as the other `scmx_try_`
   functions do. Those that take one apart return 0 and store in *RESULT, or return 1 and store the
   exception in *ERROR, which may be NULL. */

/* Make the exact integer N. */
int scmx_try_from_int64(int64_t n, SCM *out);

/* Make the exact integer N. */
int scmx_try_from_uint64(uint64_t n, SCM *out);

/* Make the inexact number X. */
int scmx_try_from_double(double x, SCM *out);

/* Make the character with the Unicode scalar value CODE. */
int scmx_try_from_char(scm_t_wchar code, SCM *out);

/* Make a string of the LEN bytes at TEXT, or of those up to a zero if LEN is (size_t)-1. */
int scmx_try_from_utf8(const char *text, size_t len, SCM *out);

/* Make the symbol NAME. */
int scmx_try_from_symbol(const char *name, SCM *out);

/* Make the keyword NAME. */
int scmx_try_from_keyword(const char *name, SCM *out);

/* Make a bytevector with a copy of the LEN bytes at BYTES. */
int scmx_try_from_bytes(const void *bytes, size_t len, SCM *out);

/* Make a pointer object for ADDRESS. */
int scmx_try_from_pointer(void *address, SCM *out);

/* Make a list of the COUNT values in ITEMS. */
int scmx_try_from_list(size_t count, const SCM *items, SCM *out);

/* Make the one object that stands for the COUNT values in ITEMS, for a callback to return. */
int scmx_try_from_values(size_t count, const SCM *items, SCM *out);

/* Make a list of the values that RESULT, the result of a call, stands for. */
int scmx_try_values_to_list(SCM result, SCM *out);

/* Make a pair of CAR and CDR. */
int scmx_try_cons(SCM car, SCM cdr, SCM *out);

/* Find the first part of PAIR. */
int scmx_try_car(SCM pair, SCM *out);

/* Find the second part of PAIR. */
int scmx_try_cdr(SCM pair, SCM *out);

/* Convert the exact integer VALUE, if it fits. */
int scmx_try_to_int64(SCM value, int64_t *result, SCM *error);

/* Convert the exact integer VALUE, if it fits. */
int scmx_try_to_uint64(SCM value, uint64_t *result, SCM *error);

/* Convert the real number VALUE. */
int scmx_try_to_double(SCM value, double *result, SCM *error);

/* Convert the character VALUE to its Unicode scalar value. */
int scmx_try_to_char(SCM value, scm_t_wchar *result, SCM *error);

/* Find the address in the pointer object VALUE. */
int scmx_try_to_pointer(SCM value, void **result, SCM *error);

/* Copy the string VALUE, or the name of the symbol VALUE, to terminated text that the caller frees.
   Its length goes to *LEN; if LEN is NULL, a zero in the text is an error. */
int scmx_try_to_utf8(SCM value, char **result, size_t *len, SCM *error);

/* Copy the bytevector VALUE to memory that the caller frees. Its length goes to *LEN. */
int scmx_try_to_bytes(SCM value, void **result, size_t *len, SCM *error);

/* Print VALUE as `write` does, to terminated text that the caller frees. */
int scmx_try_write(SCM value, char **result, SCM *error);

/* Store the length of the list VALUE in *RESULT, and its first elements, at most CAPACITY of them,
   in ITEMS. They stay alive for as long as the list holds them, and in an open handle scope until
   it closes. */
int scmx_try_to_list(SCM value, size_t capacity, SCM *items, size_t *result, SCM *error);

/* ---- Smobs: objects of types that C code defines ---- A smob's first word is `flags << 16 | type
   number << 8 | tag`. Clients read the table of types themselves, and make the smobs of a type with
   no mark or free function in plain collected memory. */

/* Return the tag of a new type of smob called NAME, whose data take SIZE bytes, or 0 if that is not
   known. There can be 255 types. */
scm_t_bits scm_make_smob_type(const char *name, size_t size);

/* Have the collector call MARK with each live smob of type TAG, to learn of references that it
   cannot see. MARK passes each to `scm_gc_mark`, or returns it; it must not allocate or throw. */
void scm_set_smob_mark(scm_t_bits tag, SCM (*mark)(SCM));

/* Have FREE called once with each smob of type TAG that has become unreachable. */
void scm_set_smob_free(scm_t_bits tag, size_t (*free)(SCM));

/* Have smobs of type TAG printed by PRINT, which gets the smob, a port and a print state. */
void scm_set_smob_print(scm_t_bits tag, int (*print)(SCM, SCM, scm_print_state*));

/* Have `equal?` ask EQUALP about two different smobs of type TAG. */
void scm_set_smob_equalp(scm_t_bits tag, SCM (*equalp)(SCM, SCM));

/* Make smobs of type TAG procedures. APPLY gets the smob, and then arguments as a gsubr does. */
void scm_set_smob_apply(scm_t_bits tag,
                        scm_t_subr apply,
                        unsigned int req,
                        unsigned int opt,
                        unsigned int rst);

/* Return a smob of type TAG with the one word DATA, which the collector scans. */
SCM scm_new_smob(scm_t_bits tag, scm_t_bits data);

/* Return a smob of type TAG with three words of data, which the collector scans. */
SCM scm_new_double_smob(scm_t_bits tag, scm_t_bits data1, scm_t_bits data2, scm_t_bits data3);

/* The name under which compiled clients call `scm_new_smob`. */
SCM scm_i_new_smob(scm_t_bits tag, scm_t_bits data);

/* The name under which compiled clients call `scm_new_double_smob`. */
SCM scm_i_new_double_smob(scm_t_bits tag, scm_t_bits data1, scm_t_bits data2, scm_t_bits data3);

/* Return a smob of type TAG whose data word points to collected memory of the type's size. */
SCM scm_make_smob(scm_t_bits tag);

/* Throw `wrong-type-arg` unless VAL is a smob of type TAG. */
void scm_assert_smob_type(scm_t_bits tag, SCM val);

/* Keep OBJ alive. Only a mark function may call this. */
void scm_gc_mark(SCM obj);

/* A mark function for smobs whose first data word is their only reference. */
SCM scm_markcdr(SCM smob);

/* A mark function for smobs that have no references. */
SCM scm_mark0(SCM smob);

/* A free function for smobs that own nothing. */
size_t scm_free0(SCM smob);

/* A print function that shows the type's name and an address. */
int scm_smob_print(SCM smob, SCM port, scm_print_state *state);

/* ---- Socket addresses as C has them ---- */

/* Return a copy, from `malloc`, of the socket address ADDRESS, and store its size in ADDRESS_SIZE.
   */
struct sockaddr *scm_to_sockaddr(SCM address, size_t *address_size);

/* Like `scm_to_sockaddr`, for what `scm_make_socket_address` makes of FAMILY, ADDRESS and ARGS. */
struct sockaddr *scm_c_make_socket_address(SCM family, SCM address, SCM args, size_t *address_size);

/* Return the socket address object for the ADDRESS_SIZE bytes at ADDRESS. */
SCM scm_from_sockaddr(const struct sockaddr *address, unsigned int address_size);

/* ---- Starting the library and entering Guile mode ---- */

/* Put the calling thread in Guile mode for the rest of its life, starting the library if need be.
   An exception that nothing catches ends the process. */
void scm_init_guile(void);

/* Call FUNC with DATA in Guile mode and behind a continuation barrier, and return its result. Any
   thread may call this at any time. An exception that FUNC does not catch is reported on the error
   port, and the result is NULL. */
void *scm_with_guile(void *(*func)(void*), void *data);

/* Call FUNC with DATA outside Guile mode, so that collections neither wait for this thread nor
   signal it. FUNC must not use Scheme values. */
void *scm_without_guile(void *(*func)(void*), void *data);

/* Call FUNC with DATA so that it returns exactly once. An exception that it does not catch is
   reported on the error port, and the result is NULL. */
void *scm_c_with_continuation_barrier(void *(*func)(void*), void *data);

/* Enter Guile mode, record ARGC and ARGV as the command line, call MAIN_FUNC with DATA and them,
   and exit: with status 0 if it returns, and 1 after an exception that it does not catch. */
void scm_boot_guile(int argc, char **argv, void (*main_func)(void*, int, char**), void *data);

/* Return a list of the ARGC strings in ARGV. If ARGC is negative, a null pointer ends them. */
SCM scm_makfromstrs(int argc, char **argv);

/* Set what `command-line` returns: FIRST, unless it is NULL, and then the ARGC strings in ARGV. If
   ARGC is negative, a null pointer ends them. */
void scm_set_program_arguments(int argc, char **argv, char *first);

/* Act on ARGC and ARGV as the `guile` command does, and exit. */
void scm_shell(int argc, char **argv);

/* Be the whole `lscheme` command: install the user's locale, and then do as `scm_shell` does. */
void scmx_main(int argc, char **argv) SCM_NORETURN;

/* Add the symbol named FEATURE to those that `provided?` knows. */
void scm_add_feature(const char *feature);

/* ---- Strings, symbols and keywords ---- */

/* Return whether OBJ is a string. */
int scm_is_string(SCM obj);

/* Return whether OBJ is a keyword. */
int scm_is_keyword(SCM obj);

/* Return a string of LEN copies of the character CHR, which may be SCM_UNDEFINED. */
SCM scm_c_make_string(size_t len, SCM chr);

/* Return the number of characters in STRING. */
size_t scm_c_string_length(SCM string);

/* Return the number of bytes that STRING takes in UTF-8. */
size_t scm_c_string_utf8_length(SCM string);

/* Return the character of STRING at index POS. */
SCM scm_c_string_ref(SCM string, size_t pos);

/* Store the character CHR in STRING at index POS. */
void scm_c_string_set_x(SCM string, size_t pos, SCM chr);

/* Return a new string of the characters of STRING from START up to END. */
SCM scm_c_substring(SCM string, size_t start, size_t end);

/* The same as `scm_c_substring`. */
SCM scm_c_substring_copy(SCM string, size_t start, size_t end);

/* Like `scm_c_substring`, but the result cannot be changed. */
SCM scm_c_substring_read_only(SCM string, size_t start, size_t end);

/* Like `scm_c_substring`, but a change to either string shows in the other. */
SCM scm_c_substring_shared(SCM string, size_t start, size_t end);

/* Return the number of characters in the name of the symbol SYM. */
size_t scm_c_symbol_length(SCM sym);

/* Return the symbol whose name is the string NAME. */
SCM scm_string_to_symbol(SCM name);

/* ---- Converting strings to and from C ---- The locale's encoding is UTF-8 unless the host has set
   a locale that has another. */

/* Return the string that the LEN bytes at TEXT spell in ENCODING. HANDLER says what to do with
   bytes that it does not allow. */
SCM scm_from_stringn(const char *text,
                     size_t len,
                     const char *encoding,
                     scm_t_string_failed_conversion_handler handler);

/* Return STRING in ENCODING, in memory from `malloc`, and store its length in LENP unless that is
   NULL. HANDLER says what to do with characters that the encoding lacks. */
char *scm_to_stringn(SCM string,
                     size_t *lenp,
                     const char *encoding,
                     scm_t_string_failed_conversion_handler handler);

/* Return the string that the LEN bytes at TEXT spell in the encoding of PORT. */
SCM scm_from_port_stringn(const char *text, size_t len, SCM port);

/* Return the string that TEXT spells in the encoding of PORT. */
SCM scm_from_port_string(const char *text, SCM port);

/* Return STRING in the encoding of PORT, in memory from `malloc`, and store its length in LENP
   unless that is NULL. */
char *scm_to_port_stringn(SCM string, size_t *lenp, SCM port);

/* Return STRING in the encoding of PORT, in memory from `malloc`. */
char *scm_to_port_string(SCM string, SCM port);

/* Return the string of the LEN code points at TEXT. */
SCM scm_from_utf32_stringn(const scm_t_wchar *text, size_t len);

/* Return the string of the code points at TEXT, up to a zero. */
SCM scm_from_utf32_string(const scm_t_wchar *text);

/* Return the code points of STRING, in memory from `malloc`, and store their number in LENP unless
   that is NULL. */
scm_t_wchar *scm_to_utf32_stringn(SCM string, size_t *lenp);

/* Return the code points of STRING and a zero, in memory from `malloc`. */
scm_t_wchar *scm_to_utf32_string(SCM string);

/* Store up to MAX_LEN bytes of STRING, in the locale's encoding, in BUF, with no terminator. Return
   how many bytes the whole string takes. */
size_t scm_to_locale_stringbuf(SCM string, char *buf, size_t max_len);

/* Like `scm_from_locale_stringn`, and give TEXT to `free`. */
SCM scm_take_locale_stringn(char *text, size_t len);

/* Like `scm_from_locale_string`, and give TEXT to `free`. */
SCM scm_take_locale_string(char *text);

/* Like `scm_from_locale_symboln`, and give TEXT to `free`. */
SCM scm_take_locale_symboln(char *text, size_t len);

/* Like `scm_from_locale_symbol`, and give TEXT to `free`. */
SCM scm_take_locale_symbol(char *text);

/* Return the characters of STRING, which must all be in Latin-1, to read while it is unchanged.
   This is for old programs; use `scm_to_latin1_stringn`. */
const char *scm_i_string_chars(SCM string);

/* ---- Threads, and waiting without holding up a collection ---- */

/* Start a thread that calls BODY with BODY_DATA, and HANDLER, unless it is NULL, if that throws.
   Return the thread, whose result is that of either. */
SCM scm_spawn_thread(scm_t_catch_body body,
                     void *body_data,
                     scm_t_catch_handler handler,
                     void *handler_data);

/* Run the finalizers and asyncs that are due in this thread. */
void scm_async_tick(void);

/* `pthread_mutex_lock`, outside Guile mode. */
int scm_pthread_mutex_lock(pthread_mutex_t *mutex);

/* Lock MUTEX, and have it unlocked however the current dynwind context is left. */
void scm_dynwind_pthread_mutex_lock(pthread_mutex_t *mutex);

/* `pthread_cond_wait`, outside Guile mode. */
int scm_pthread_cond_wait(pthread_cond_t *cond, pthread_mutex_t *mutex);

/* `pthread_cond_timedwait`, outside Guile mode. */
int scm_pthread_cond_timedwait(pthread_cond_t *cond,
                               pthread_mutex_t *mutex,
                               const struct timespec *abstime);

/* `select`, which lets collections go ahead, and fails with EINTR when an async is due. */
int scm_std_select(int nfds,
                   fd_set *readfds,
                   fd_set *writefds,
                   fd_set *exceptfds,
                   struct timeval *timeout);

/* Say that this thread is about to wait, and that an async should wake it by writing a zero byte to
   FD. The result is not zero if one is due already, and then the thread should not wait. */
int scm_c_prepare_to_wait_on_fd(int fd);

/* Like `scm_c_prepare_to_wait_on_fd`, for a thread that holds MUTEX and is to be woken by COND. */
int scm_c_prepare_to_wait_on_cond(pthread_mutex_t *mutex, pthread_cond_t *cond);

/* Say that the wait that this thread prepared for is over. */
void scm_c_wait_finished(void);

/* Sleep for SECS seconds, or until an async arrives. Return how many seconds were left. */
unsigned int scm_std_sleep(unsigned int secs);

/* Sleep for USECS microseconds, or until an async arrives. Return how many were left. */
unsigned long scm_std_usleep(unsigned long usecs);

/* ---- Functions of any number of arguments ---- */

/* Return a list of the arguments up to SCM_UNDEFINED. */
SCM scm_list_n(SCM first, ...);

/* Call PROC with the arguments up to SCM_UNDEFINED, and return its result. */
SCM scm_call(SCM proc, ...);

/* Export from the current module each of the names up to NULL. */
void scm_c_export(const char *name, ...);

/* Like `scm_c_make_structv`, with the bits of the N_INIT values as arguments. */
SCM scm_c_make_struct(SCM vtable, size_t n_tail, size_t n_init, scm_t_bits init, ...);

/* Keep the arguments alive up to this call. */
void scm_remember_upto_here(SCM obj, ...);

/* Take keyword arguments from the list REST, on behalf of the procedure SUBR. After FLAGS come, up
   to SCM_UNDEFINED, each keyword and the address of the SCM that gets its value if it is given.
   Anything else in REST is an error, unless FLAGS has SCM_ALLOW_OTHER_KEYS or
   SCM_ALLOW_NON_KEYWORD_ARGUMENTS. */
void scm_c_bind_keyword_arguments(const char *subr, SCM rest, scm_t_keyword_arguments_flags flags,
                                  ...);

/* ---- Calls and conversions, by count, type and encoding ---- */

/* Call PROC with the other arguments, and return its result. */
SCM scm_call_0(SCM proc);

/* Call PROC with the other arguments, and return its result. */
SCM scm_call_1(SCM proc, SCM arg1);

/* Call PROC with the other arguments, and return its result. */
SCM scm_call_2(SCM proc, SCM arg1, SCM arg2);

/* Call PROC with the other arguments, and return its result. */
SCM scm_call_3(SCM proc, SCM arg1, SCM arg2, SCM arg3);

/* Call PROC with the other arguments, and return its result. */
SCM scm_call_4(SCM proc, SCM arg1, SCM arg2, SCM arg3, SCM arg4);

/* Call PROC with the other arguments, and return its result. */
SCM scm_call_5(SCM proc, SCM arg1, SCM arg2, SCM arg3, SCM arg4, SCM arg5);

/* Call PROC with the other arguments, and return its result. */
SCM scm_call_6(SCM proc, SCM arg1, SCM arg2, SCM arg3, SCM arg4, SCM arg5, SCM arg6);

/* Call PROC with the other arguments, and return its result. */
SCM scm_call_7(SCM proc, SCM arg1, SCM arg2, SCM arg3, SCM arg4, SCM arg5, SCM arg6, SCM arg7);

/* Call PROC with the other arguments, and return its result. */
SCM scm_call_8(SCM proc,
               SCM arg1,
               SCM arg2,
               SCM arg3,
               SCM arg4,
               SCM arg5,
               SCM arg6,
               SCM arg7,
               SCM arg8);

/* Call PROC with the other arguments, and return its result. */
SCM scm_call_9(SCM proc,
               SCM arg1,
               SCM arg2,
               SCM arg3,
               SCM arg4,
               SCM arg5,
               SCM arg6,
               SCM arg7,
               SCM arg8,
               SCM arg9);

/* Call PROC with the arguments that follow it, of which ARGS is a list of further ones. */
SCM scm_apply_0(SCM proc, SCM args);

/* Call PROC with the arguments that follow it, of which ARGS is a list of further ones. */
SCM scm_apply_1(SCM proc, SCM arg1, SCM args);

/* Call PROC with the arguments that follow it, of which ARGS is a list of further ones. */
SCM scm_apply_2(SCM proc, SCM arg1, SCM arg2, SCM args);

/* Call PROC with the arguments that follow it, of which ARGS is a list of further ones. */
SCM scm_apply_3(SCM proc, SCM arg1, SCM arg2, SCM arg3, SCM args);

/* Return a list of the arguments. */
SCM scm_list_1(SCM arg1);

/* Return a list of the arguments. */
SCM scm_list_2(SCM arg1, SCM arg2);

/* Return a list of the arguments. */
SCM scm_list_3(SCM arg1, SCM arg2, SCM arg3);

/* Return a list of the arguments. */
SCM scm_list_4(SCM arg1, SCM arg2, SCM arg3, SCM arg4);

/* Return a list of the arguments. */
SCM scm_list_5(SCM arg1, SCM arg2, SCM arg3, SCM arg4, SCM arg5);

/* Return the value of VAL, which must be an exact integer that fits. */
int8_t scm_to_int8(SCM val);

/* Return the exact integer VAL. */
SCM scm_from_int8(int8_t val);

/* Return the value of VAL, which must be an exact integer that fits. */
uint8_t scm_to_uint8(SCM val);

/* Return the exact integer VAL. */
SCM scm_from_uint8(uint8_t val);

/* Return the value of VAL, which must be an exact integer that fits. */
int16_t scm_to_int16(SCM val);

/* Return the exact integer VAL. */
SCM scm_from_int16(int16_t val);

/* Return the value of VAL, which must be an exact integer that fits. */
uint16_t scm_to_uint16(SCM val);

/* Return the exact integer VAL. */
SCM scm_from_uint16(uint16_t val);

/* Return the value of VAL, which must be an exact integer that fits. */
int32_t scm_to_int32(SCM val);

/* Return the exact integer VAL. */
SCM scm_from_int32(int32_t val);

/* Return the value of VAL, which must be an exact integer that fits. */
uint32_t scm_to_uint32(SCM val);

/* Return the exact integer VAL. */
SCM scm_from_uint32(uint32_t val);

/* Return the value of VAL, which must be an exact integer that fits. */
int64_t scm_to_int64(SCM val);

/* Return the exact integer VAL. */
SCM scm_from_int64(int64_t val);

/* Return the value of VAL, which must be an exact integer that fits. */
uint64_t scm_to_uint64(SCM val);

/* Return the exact integer VAL. */
SCM scm_from_uint64(uint64_t val);

/* Store in Q and R the two values that `euclidean/` returns for X and Y. */
void scm_euclidean_divide(SCM x, SCM y, SCM *q, SCM *r);

/* Store in Q and R the two values that `floor/` returns for X and Y. */
void scm_floor_divide(SCM x, SCM y, SCM *q, SCM *r);

/* Store in Q and R the two values that `ceiling/` returns for X and Y. */
void scm_ceiling_divide(SCM x, SCM y, SCM *q, SCM *r);

/* Store in Q and R the two values that `truncate/` returns for X and Y. */
void scm_truncate_divide(SCM x, SCM y, SCM *q, SCM *r);

/* Store in Q and R the two values that `centered/` returns for X and Y. */
void scm_centered_divide(SCM x, SCM y, SCM *q, SCM *r);

/* Store in Q and R the two values that `round/` returns for X and Y. */
void scm_round_divide(SCM x, SCM y, SCM *q, SCM *r);

/* Return the string that TEXT spells in the locale's encoding. */
SCM scm_from_locale_string(const char *text);

/* Return the string that the LEN bytes at TEXT spell in the locale's encoding. */
SCM scm_from_locale_stringn(const char *text, size_t len);

/* Return the symbol that TEXT spells in the locale's encoding. */
SCM scm_from_locale_symbol(const char *text);

/* Return the symbol that the LEN bytes at TEXT spell in the locale's encoding. */
SCM scm_from_locale_symboln(const char *text, size_t len);

/* Return the keyword that TEXT spells in the locale's encoding. */
SCM scm_from_locale_keyword(const char *text);

/* Return the keyword that the LEN bytes at TEXT spell in the locale's encoding. */
SCM scm_from_locale_keywordn(const char *text, size_t len);

/* Return STRING, which must have no null character, in the locale's encoding. The caller frees it.
   */
char *scm_to_locale_string(SCM string);

/* Return STRING in the locale's encoding, and store its length in LENP unless that is NULL. The
   caller frees it. */
char *scm_to_locale_stringn(SCM string, size_t *lenp);

/* Return the string that TEXT spells in UTF-8. */
SCM scm_from_utf8_string(const char *text);

/* Return the string that the LEN bytes at TEXT spell in UTF-8. */
SCM scm_from_utf8_stringn(const char *text, size_t len);

/* Return the symbol that TEXT spells in UTF-8. */
SCM scm_from_utf8_symbol(const char *text);

/* Return the symbol that the LEN bytes at TEXT spell in UTF-8. */
SCM scm_from_utf8_symboln(const char *text, size_t len);

/* Return the keyword that TEXT spells in UTF-8. */
SCM scm_from_utf8_keyword(const char *text);

/* Return the keyword that the LEN bytes at TEXT spell in UTF-8. */
SCM scm_from_utf8_keywordn(const char *text, size_t len);

/* Return STRING, which must have no null character, in UTF-8. The caller frees it. */
char *scm_to_utf8_string(SCM string);

/* Return STRING in UTF-8, and store its length in LENP unless that is NULL. The caller frees it. */
char *scm_to_utf8_stringn(SCM string, size_t *lenp);

/* Return the string that TEXT spells in Latin-1. */
SCM scm_from_latin1_string(const char *text);

/* Return the string that the LEN bytes at TEXT spell in Latin-1. */
SCM scm_from_latin1_stringn(const char *text, size_t len);

/* Return the symbol that TEXT spells in Latin-1. */
SCM scm_from_latin1_symbol(const char *text);

/* Return the symbol that the LEN bytes at TEXT spell in Latin-1. */
SCM scm_from_latin1_symboln(const char *text, size_t len);

/* Return the keyword that TEXT spells in Latin-1. */
SCM scm_from_latin1_keyword(const char *text);

/* Return the keyword that the LEN bytes at TEXT spell in Latin-1. */
SCM scm_from_latin1_keywordn(const char *text, size_t len);

/* Return STRING, which must have no null character, in Latin-1. The caller frees it. */
char *scm_to_latin1_string(SCM string);

/* Return STRING in Latin-1, and store its length in LENP unless that is NULL. The caller frees it.
   */
char *scm_to_latin1_stringn(SCM string, size_t *lenp);

/* Return the variable, or #f, that the symbol NAME has among the exports of the module named by the
   list MODULE. */
SCM scm_public_variable(SCM module,
                        SCM name);

/* Return the variable, or #f, that NAME has among the exports of MODULE, such as "ice-9 match". */
SCM scm_c_public_variable(const char *module, const char *name);

/* Return the variable, which must exist, that the symbol NAME has among the exports of the module
   named by the list MODULE. */
SCM scm_public_lookup(SCM module,
                      SCM name);

/* Return the variable, which must exist, that NAME has among the exports of MODULE, such as "ice-9
   match". */
SCM scm_c_public_lookup(const char *module,
                        const char *name);

/* Return the value that the symbol NAME has among the exports of the module named by the list
   MODULE. */
SCM scm_public_ref(SCM module,
                   SCM name);

/* Return the value that NAME has among the exports of MODULE, such as "ice-9 match". */
SCM scm_c_public_ref(const char *module, const char *name);

/* Return the variable, or #f, that the symbol NAME has inside the module named by the list MODULE.
   */
SCM scm_private_variable(SCM module, SCM name);

/* Return the variable, or #f, that NAME has inside MODULE, such as "ice-9 match". */
SCM scm_c_private_variable(const char *module, const char *name);

/* Return the variable, which must exist, that the symbol NAME has inside the module named by the
   list MODULE. */
SCM scm_private_lookup(SCM module,
                       SCM name);

/* Return the variable, which must exist, that NAME has inside MODULE, such as "ice-9 match". */
SCM scm_c_private_lookup(const char *module, const char *name);

/* Return the value that the symbol NAME has inside the module named by the list MODULE. */
SCM scm_private_ref(SCM module, SCM name);

/* Return the value that NAME has inside MODULE, such as "ice-9 match". */
SCM scm_c_private_ref(const char *module, const char *name);

/* Return a u8vector on the N elements at DATA, which it later gives to `free`. */
SCM scm_take_u8vector(uint8_t *data, size_t n);

/* Return the first element of the u8 array of HANDLE, to read. */
const uint8_t *scm_array_handle_u8_elements(scm_t_array_handle *handle);

/* Like `scm_vector_elements`, for a u8vector. */
const uint8_t *scm_u8vector_elements(SCM vec,
                                     scm_t_array_handle *handle,
                                     size_t *lenp,
                                     ssize_t *incp);

/* Return the first element of the u8 array of HANDLE, to read and write. */
uint8_t *scm_array_handle_u8_writable_elements(scm_t_array_handle *handle);

/* Like `scm_vector_writable_elements`, for a u8vector. */
uint8_t *scm_u8vector_writable_elements(SCM vec,
                                        scm_t_array_handle *handle,
                                        size_t *lenp,
                                        ssize_t *incp);

/* Return a s8vector on the N elements at DATA, which it later gives to `free`. */
SCM scm_take_s8vector(int8_t *data, size_t n);

/* Return the first element of the s8 array of HANDLE, to read. */
const int8_t *scm_array_handle_s8_elements(scm_t_array_handle *handle);

/* Like `scm_vector_elements`, for a s8vector. */
const int8_t *scm_s8vector_elements(SCM vec,
                                    scm_t_array_handle *handle,
                                    size_t *lenp,
                                    ssize_t *incp);

/* Return the first element of the s8 array of HANDLE, to read and write. */
int8_t *scm_array_handle_s8_writable_elements(scm_t_array_handle *handle);

/* Like `scm_vector_writable_elements`, for a s8vector. */
int8_t *scm_s8vector_writable_elements(SCM vec,
                                       scm_t_array_handle *handle,
                                       size_t *lenp,
                                       ssize_t *incp);

/* Return a u16vector on the N elements at DATA, which it later gives to `free`. */
SCM scm_take_u16vector(uint16_t *data, size_t n);

/* Return the first element of the u16 array of HANDLE, to read. */
const uint16_t *scm_array_handle_u16_elements(scm_t_array_handle *handle);

/* Like `scm_vector_elements`, for a u16vector. */
const uint16_t *scm_u16vector_elements(SCM vec,
                                       scm_t_array_handle *handle,
                                       size_t *lenp,
                                       ssize_t *incp);

/* Return the first element of the u16 array of HANDLE, to read and write. */
uint16_t *scm_array_handle_u16_writable_elements(scm_t_array_handle *handle);

/* Like `scm_vector_writable_elements`, for a u16vector. */
uint16_t *scm_u16vector_writable_elements(SCM vec,
                                          scm_t_array_handle *handle,
                                          size_t *lenp,
                                          ssize_t *incp);

/* Return a s16vector on the N elements at DATA, which it later gives to `free`. */
SCM scm_take_s16vector(int16_t *data, size_t n);

/* Return the first element of the s16 array of HANDLE, to read. */
const int16_t *scm_array_handle_s16_elements(scm_t_array_handle *handle);

/* Like `scm_vector_elements`, for a s16vector. */
const int16_t *scm_s16vector_elements(SCM vec,
                                      scm_t_array_handle *handle,
                                      size_t *lenp,
                                      ssize_t *incp);

/* Return the first element of the s16 array of HANDLE, to read and write. */
int16_t *scm_array_handle_s16_writable_elements(scm_t_array_handle *handle);

/* Like `scm_vector_writable_elements`, for a s16vector. */
int16_t *scm_s16vector_writable_elements(SCM vec,
                                         scm_t_array_handle *handle,
                                         size_t *lenp,
                                         ssize_t *incp);

/* Return a u32vector on the N elements at DATA, which it later gives to `free`. */
SCM scm_take_u32vector(uint32_t *data, size_t n);

/* Return the first element of the u32 array of HANDLE, to read. */
const uint32_t *scm_array_handle_u32_elements(scm_t_array_handle *handle);

/* Like `scm_vector_elements`, for a u32vector. */
const uint32_t *scm_u32vector_elements(SCM vec,
                                       scm_t_array_handle *handle,
                                       size_t *lenp,
                                       ssize_t *incp);

/* Return the first element of the u32 array of HANDLE, to read and write. */
uint32_t *scm_array_handle_u32_writable_elements(scm_t_array_handle *handle);

/* Like `scm_vector_writable_elements`, for a u32vector. */
uint32_t *scm_u32vector_writable_elements(SCM vec,
                                          scm_t_array_handle *handle,
                                          size_t *lenp,
                                          ssize_t *incp);

/* Return a s32vector on the N elements at DATA, which it later gives to `free`. */
SCM scm_take_s32vector(int32_t *data, size_t n);

/* Return the first element of the s32 array of HANDLE, to read. */
const int32_t *scm_array_handle_s32_elements(scm_t_array_handle *handle);

/* Like `scm_vector_elements`, for a s32vector. */
const int32_t *scm_s32vector_elements(SCM vec,
                                      scm_t_array_handle *handle,
                                      size_t *lenp,
                                      ssize_t *incp);

/* Return the first element of the s32 array of HANDLE, to read and write. */
int32_t *scm_array_handle_s32_writable_elements(scm_t_array_handle *handle);

/* Like `scm_vector_writable_elements`, for a s32vector. */
int32_t *scm_s32vector_writable_elements(SCM vec,
                                         scm_t_array_handle *handle,
                                         size_t *lenp,
                                         ssize_t *incp);

/* Return a u64vector on the N elements at DATA, which it later gives to `free`. */
SCM scm_take_u64vector(uint64_t *data, size_t n);

/* Return the first element of the u64 array of HANDLE, to read. */
const uint64_t *scm_array_handle_u64_elements(scm_t_array_handle *handle);

/* Like `scm_vector_elements`, for a u64vector. */
const uint64_t *scm_u64vector_elements(SCM vec,
                                       scm_t_array_handle *handle,
                                       size_t *lenp,
                                       ssize_t *incp);

/* Return the first element of the u64 array of HANDLE, to read and write. */
uint64_t *scm_array_handle_u64_writable_elements(scm_t_array_handle *handle);

/* Like `scm_vector_writable_elements`, for a u64vector. */
uint64_t *scm_u64vector_writable_elements(SCM vec,
                                          scm_t_array_handle *handle,
                                          size_t *lenp,
                                          ssize_t *incp);

/* Return a s64vector on the N elements at DATA, which it later gives to `free`. */
SCM scm_take_s64vector(int64_t *data, size_t n);

/* Return the first element of the s64 array of HANDLE, to read. */
const int64_t *scm_array_handle_s64_elements(scm_t_array_handle *handle);

/* Like `scm_vector_elements`, for a s64vector. */
const int64_t *scm_s64vector_elements(SCM vec,
                                      scm_t_array_handle *handle,
                                      size_t *lenp,
                                      ssize_t *incp);

/* Return the first element of the s64 array of HANDLE, to read and write. */
int64_t *scm_array_handle_s64_writable_elements(scm_t_array_handle *handle);

/* Like `scm_vector_writable_elements`, for a s64vector. */
int64_t *scm_s64vector_writable_elements(SCM vec,
                                         scm_t_array_handle *handle,
                                         size_t *lenp,
                                         ssize_t *incp);

/* Return a f32vector on the N elements at DATA, which it later gives to `free`. */
SCM scm_take_f32vector(float *data, size_t n);

/* Return the first element of the f32 array of HANDLE, to read. */
const float *scm_array_handle_f32_elements(scm_t_array_handle *handle);

/* Like `scm_vector_elements`, for a f32vector. */
const float *scm_f32vector_elements(SCM vec,
                                    scm_t_array_handle *handle,
                                    size_t *lenp,
                                    ssize_t *incp);

/* Return the first element of the f32 array of HANDLE, to read and write. */
float *scm_array_handle_f32_writable_elements(scm_t_array_handle *handle);

/* Like `scm_vector_writable_elements`, for a f32vector. */
float *scm_f32vector_writable_elements(SCM vec,
                                       scm_t_array_handle *handle,
                                       size_t *lenp,
                                       ssize_t *incp);

/* Return a f64vector on the N elements at DATA, which it later gives to `free`. */
SCM scm_take_f64vector(double *data, size_t n);

/* Return the first element of the f64 array of HANDLE, to read. */
const double *scm_array_handle_f64_elements(scm_t_array_handle *handle);

/* Like `scm_vector_elements`, for a f64vector. */
const double *scm_f64vector_elements(SCM vec,
                                     scm_t_array_handle *handle,
                                     size_t *lenp,
                                     ssize_t *incp);

/* Return the first element of the f64 array of HANDLE, to read and write. */
double *scm_array_handle_f64_writable_elements(scm_t_array_handle *handle);

/* Like `scm_vector_writable_elements`, for a f64vector. */
double *scm_f64vector_writable_elements(SCM vec,
                                        scm_t_array_handle *handle,
                                        size_t *lenp,
                                        ssize_t *incp);

/* Return a c32vector on the N elements at DATA, which it later gives to `free`. */
SCM scm_take_c32vector(float *data, size_t n);

/* Return the first element of the c32 array of HANDLE, to read. */
const float *scm_array_handle_c32_elements(scm_t_array_handle *handle);

/* Like `scm_vector_elements`, for a c32vector. */
const float *scm_c32vector_elements(SCM vec,
                                    scm_t_array_handle *handle,
                                    size_t *lenp,
                                    ssize_t *incp);

/* Return the first element of the c32 array of HANDLE, to read and write. */
float *scm_array_handle_c32_writable_elements(scm_t_array_handle *handle);

/* Like `scm_vector_writable_elements`, for a c32vector. */
float *scm_c32vector_writable_elements(SCM vec,
                                       scm_t_array_handle *handle,
                                       size_t *lenp,
                                       ssize_t *incp);

/* Return a c64vector on the N elements at DATA, which it later gives to `free`. */
SCM scm_take_c64vector(double *data, size_t n);

/* Return the first element of the c64 array of HANDLE, to read. */
const double *scm_array_handle_c64_elements(scm_t_array_handle *handle);

/* Like `scm_vector_elements`, for a c64vector. */
const double *scm_c64vector_elements(SCM vec,
                                     scm_t_array_handle *handle,
                                     size_t *lenp,
                                     ssize_t *incp);

/* Return the first element of the c64 array of HANDLE, to read and write. */
double *scm_array_handle_c64_writable_elements(scm_t_array_handle *handle);

/* Like `scm_vector_writable_elements`, for a c64vector. */
double *scm_c64vector_writable_elements(SCM vec,
                                        scm_t_array_handle *handle,
                                        size_t *lenp,
                                        ssize_t *incp);

/* ---- Scheme procedures ---- */

/* Return ALIST with a new entry for KEY and VALUE in front. Scheme: `acons`. */
SCM scm_acons(SCM key, SCM value, SCM alist);

/* Return the first entry of ALIST whose key is KEY, or #f. Scheme: `assq`. */
SCM scm_assq(SCM key, SCM alist);

/* Return the first entry of ALIST whose key is KEY, or #f. Scheme: `assv`. */
SCM scm_assv(SCM key, SCM alist);

/* Return the first entry of ALIST whose key is KEY, or #f. Scheme: `assoc`. */
SCM scm_assoc(SCM key, SCM alist);

/* Return the first entry of ALIST whose key is KEY, or #f. What is not an entry is ignored. Scheme:
   `sloppy-assq`. */
SCM scm_sloppy_assq(SCM key, SCM alist);

/* Return the first entry of ALIST whose key is KEY, or #f. What is not an entry is ignored. Scheme:
   `sloppy-assv`. */
SCM scm_sloppy_assv(SCM key, SCM alist);

/* Return the first entry of ALIST whose key is KEY, or #f. What is not an entry is ignored. Scheme:
   `sloppy-assoc`. */
SCM scm_sloppy_assoc(SCM key, SCM alist);

/* Return the value under KEY in ALIST, or #f. Scheme: `assq-ref`. */
SCM scm_assq_ref(SCM alist, SCM key);

/* Return the value under KEY in ALIST, or #f. Scheme: `assv-ref`. */
SCM scm_assv_ref(SCM alist, SCM key);

/* Return the value under KEY in ALIST, or #f. Scheme: `assoc-ref`. */
SCM scm_assoc_ref(SCM alist, SCM key);

/* Change the entry for KEY in ALIST to VALUE, or add one in front, and return the result. Scheme:
   `assq-set!`. */
SCM scm_assq_set_x(SCM alist, SCM key, SCM value);

/* Change the entry for KEY in ALIST to VALUE, or add one in front, and return the result. Scheme:
   `assv-set!`. */
SCM scm_assv_set_x(SCM alist, SCM key, SCM value);

/* Change the entry for KEY in ALIST to VALUE, or add one in front, and return the result. Scheme:
   `assoc-set!`. */
SCM scm_assoc_set_x(SCM alist, SCM key, SCM value);

/* Unlink the first entry for KEY from ALIST, and return what is left. Scheme: `assq-remove!`. */
SCM scm_assq_remove_x(SCM alist, SCM key);

/* Unlink the first entry for KEY from ALIST, and return what is left. Scheme: `assv-remove!`. */
SCM scm_assv_remove_x(SCM alist, SCM key);

/* Unlink the first entry for KEY from ALIST, and return what is left. Scheme: `assoc-remove!`. */
SCM scm_assoc_remove_x(SCM alist, SCM key);

/* Return #t if OBJ is a bitvector. Scheme: `bitvector?`. */
SCM scm_bitvector_p(SCM obj);

/* Return a new bitvector of LENGTH bits, all set if FILL is given and true. Scheme:
   `make-bitvector`. */
SCM scm_make_bitvector(SCM length, SCM fill);

/* Return a new bitvector with a set bit for each of BITS that is true. Scheme: `bitvector`. */
SCM scm_bitvector(SCM bits);

/* Return a new bitvector with a set bit for each element of LIST that is true. Scheme:
   `list->bitvector`. */
SCM scm_list_to_bitvector(SCM list);

/* Return the bits of VECTOR as a list of booleans. Scheme: `bitvector->list`. */
SCM scm_bitvector_to_list(SCM vector);

/* Return the number of bits in VECTOR. Scheme: `bitvector-length`. */
SCM scm_bitvector_length(SCM vector);

/* Invert every bit of VECTOR. Scheme: `bit-invert!`. */
SCM scm_bit_invert_x(SCM vector);

/* Return the first index of VECTOR, from START on, whose bit is BIT; or #f. Scheme:
   `bitvector-position`. */
SCM scm_bitvector_position(SCM vector, SCM bit, SCM start);

/* Return a new bitvector of the bits of VECTOR from START up to END. Scheme: `bitvector-copy`. */
SCM scm_bitvector_copy(SCM vector, SCM start, SCM end);

/* Return bit I of VECTOR as a boolean. Scheme: `bitvector-ref`. */
SCM scm_bitvector_ref(SCM vector, SCM i);

/* Set bit I of VECTOR if BIT is true, and clear it otherwise. Scheme: `bitvector-set!`. */
SCM scm_bitvector_set_x(SCM vector, SCM i, SCM bit);

/* Set every bit of VECTOR if BIT is true, and clear them otherwise. Scheme: `bitvector-fill!`. */
SCM scm_bitvector_fill_x(SCM vector, SCM bit);

/* Return the number of bits of VECTOR that are BIT. Scheme: `bit-count`. */
SCM scm_bit_count(SCM bit, SCM vector);

/* Return the first index of VECTOR, from START on, whose bit is BIT; or #f. Scheme: `bit-position`.
   */
SCM scm_bit_position(SCM bit, SCM vector, SCM start);

/* Store BIT in the bits of VECTOR chosen by SELECTION, a bitvector or a u32vector of indices.
   Scheme: `bit-set*!`. */
SCM scm_bit_set_star_x(SCM vector, SCM selection, SCM bit);

/* Count the bits of VECTOR that are BIT, among those that SELECTION chooses as for `bit-set*!`.
   Scheme: `bit-count*`. */
SCM scm_bit_count_star(SCM vector, SCM selection, SCM bit);

/* Return the number that is stored in BV at byte INDEX, in the byte order ENDIANNESS. Scheme:
   `bytevector-u16-ref`. */
SCM scm_bytevector_u16_ref(SCM bv, SCM index, SCM endianness);

/* Return the number that is stored in BV at byte INDEX, in the byte order ENDIANNESS. Scheme:
   `bytevector-s16-ref`. */
SCM scm_bytevector_s16_ref(SCM bv, SCM index, SCM endianness);

/* Return the number that is stored in BV at byte INDEX, in the byte order ENDIANNESS. Scheme:
   `bytevector-u32-ref`. */
SCM scm_bytevector_u32_ref(SCM bv, SCM index, SCM endianness);

/* Return the number that is stored in BV at byte INDEX, in the byte order ENDIANNESS. Scheme:
   `bytevector-s32-ref`. */
SCM scm_bytevector_s32_ref(SCM bv, SCM index, SCM endianness);

/* Return the number that is stored in BV at byte INDEX, in the byte order ENDIANNESS. Scheme:
   `bytevector-u64-ref`. */
SCM scm_bytevector_u64_ref(SCM bv, SCM index, SCM endianness);

/* Return the number that is stored in BV at byte INDEX, in the byte order ENDIANNESS. Scheme:
   `bytevector-s64-ref`. */
SCM scm_bytevector_s64_ref(SCM bv, SCM index, SCM endianness);

/* Return the number that is stored in BV at byte INDEX, in the byte order ENDIANNESS. Scheme:
   `bytevector-ieee-single-ref`. */
SCM scm_bytevector_ieee_single_ref(SCM bv, SCM index, SCM endianness);

/* Return the number that is stored in BV at byte INDEX, in the byte order ENDIANNESS. Scheme:
   `bytevector-ieee-double-ref`. */
SCM scm_bytevector_ieee_double_ref(SCM bv, SCM index, SCM endianness);

/* Store VALUE in BV at byte INDEX, in the byte order ENDIANNESS. Scheme: `bytevector-u16-set!`. */
SCM scm_bytevector_u16_set_x(SCM bv, SCM index, SCM value, SCM endianness);

/* Store VALUE in BV at byte INDEX, in the byte order ENDIANNESS. Scheme: `bytevector-s16-set!`. */
SCM scm_bytevector_s16_set_x(SCM bv, SCM index, SCM value, SCM endianness);

/* Store VALUE in BV at byte INDEX, in the byte order ENDIANNESS. Scheme: `bytevector-u32-set!`. */
SCM scm_bytevector_u32_set_x(SCM bv, SCM index, SCM value, SCM endianness);

/* Store VALUE in BV at byte INDEX, in the byte order ENDIANNESS. Scheme: `bytevector-s32-set!`. */
SCM scm_bytevector_s32_set_x(SCM bv, SCM index, SCM value, SCM endianness);

/* Store VALUE in BV at byte INDEX, in the byte order ENDIANNESS. Scheme: `bytevector-u64-set!`. */
SCM scm_bytevector_u64_set_x(SCM bv, SCM index, SCM value, SCM endianness);

/* Store VALUE in BV at byte INDEX, in the byte order ENDIANNESS. Scheme: `bytevector-s64-set!`. */
SCM scm_bytevector_s64_set_x(SCM bv, SCM index, SCM value, SCM endianness);

/* Store VALUE in BV at byte INDEX, in the byte order ENDIANNESS. Scheme:
   `bytevector-ieee-single-set!`. */
SCM scm_bytevector_ieee_single_set_x(SCM bv, SCM index, SCM value, SCM endianness);

/* Store VALUE in BV at byte INDEX, in the byte order ENDIANNESS. Scheme:
   `bytevector-ieee-double-set!`. */
SCM scm_bytevector_ieee_double_set_x(SCM bv, SCM index, SCM value, SCM endianness);

/* Return the number that is stored in BV at byte INDEX. Scheme: `bytevector-u8-ref`. */
SCM scm_bytevector_u8_ref(SCM bv, SCM index);

/* Return the number that is stored in BV at byte INDEX. Scheme: `bytevector-s8-ref`. */
SCM scm_bytevector_s8_ref(SCM bv, SCM index);

/* Return the number that is stored in BV at byte INDEX. Scheme: `bytevector-u16-native-ref`. */
SCM scm_bytevector_u16_native_ref(SCM bv, SCM index);

/* Return the number that is stored in BV at byte INDEX. Scheme: `bytevector-s16-native-ref`. */
SCM scm_bytevector_s16_native_ref(SCM bv, SCM index);

/* Return the number that is stored in BV at byte INDEX. Scheme: `bytevector-u32-native-ref`. */
SCM scm_bytevector_u32_native_ref(SCM bv, SCM index);

/* Return the number that is stored in BV at byte INDEX. Scheme: `bytevector-s32-native-ref`. */
SCM scm_bytevector_s32_native_ref(SCM bv, SCM index);

/* Return the number that is stored in BV at byte INDEX. Scheme: `bytevector-u64-native-ref`. */
SCM scm_bytevector_u64_native_ref(SCM bv, SCM index);

/* Return the number that is stored in BV at byte INDEX. Scheme: `bytevector-s64-native-ref`. */
SCM scm_bytevector_s64_native_ref(SCM bv, SCM index);

/* Return the number that is stored in BV at byte INDEX. Scheme:
   `bytevector-ieee-single-native-ref`. */
SCM scm_bytevector_ieee_single_native_ref(SCM bv, SCM index);

/* Return the number that is stored in BV at byte INDEX. Scheme:
   `bytevector-ieee-double-native-ref`. */
SCM scm_bytevector_ieee_double_native_ref(SCM bv, SCM index);

/* Store VALUE in BV at byte INDEX. Scheme: `bytevector-u8-set!`. */
SCM scm_bytevector_u8_set_x(SCM bv, SCM index, SCM value);

/* Store VALUE in BV at byte INDEX. Scheme: `bytevector-s8-set!`. */
SCM scm_bytevector_s8_set_x(SCM bv, SCM index, SCM value);

/* Store VALUE in BV at byte INDEX. Scheme: `bytevector-u16-native-set!`. */
SCM scm_bytevector_u16_native_set_x(SCM bv, SCM index, SCM value);

/* Store VALUE in BV at byte INDEX. Scheme: `bytevector-s16-native-set!`. */
SCM scm_bytevector_s16_native_set_x(SCM bv, SCM index, SCM value);

/* Store VALUE in BV at byte INDEX. Scheme: `bytevector-u32-native-set!`. */
SCM scm_bytevector_u32_native_set_x(SCM bv, SCM index, SCM value);

/* Store VALUE in BV at byte INDEX. Scheme: `bytevector-s32-native-set!`. */
SCM scm_bytevector_s32_native_set_x(SCM bv, SCM index, SCM value);

/* Store VALUE in BV at byte INDEX. Scheme: `bytevector-u64-native-set!`. */
SCM scm_bytevector_u64_native_set_x(SCM bv, SCM index, SCM value);

/* Store VALUE in BV at byte INDEX. Scheme: `bytevector-s64-native-set!`. */
SCM scm_bytevector_s64_native_set_x(SCM bv, SCM index, SCM value);

/* Store VALUE in BV at byte INDEX. Scheme: `bytevector-ieee-single-native-set!`. */
SCM scm_bytevector_ieee_single_native_set_x(SCM bv, SCM index, SCM value);

/* Store VALUE in BV at byte INDEX. Scheme: `bytevector-ieee-double-native-set!`. */
SCM scm_bytevector_ieee_double_native_set_x(SCM bv, SCM index, SCM value);

/* Return the integer of SIZE bytes that is stored in BV at INDEX, in the order ENDIANNESS. Scheme:
   `bytevector-uint-ref`. */
SCM scm_bytevector_uint_ref(SCM bv, SCM index, SCM endianness, SCM size);

/* Return the integer of SIZE bytes that is stored in BV at INDEX, in the order ENDIANNESS. Scheme:
   `bytevector-sint-ref`. */
SCM scm_bytevector_sint_ref(SCM bv, SCM index, SCM endianness, SCM size);

/* Store the integer VALUE in SIZE bytes of BV at INDEX, in the order ENDIANNESS. Scheme:
   `bytevector-uint-set!`. */
SCM scm_bytevector_uint_set_x(SCM bv, SCM index, SCM value, SCM endianness, SCM size);

/* Store the integer VALUE in SIZE bytes of BV at INDEX, in the order ENDIANNESS. Scheme:
   `bytevector-sint-set!`. */
SCM scm_bytevector_sint_set_x(SCM bv, SCM index, SCM value, SCM endianness, SCM size);

/* Return a list of the integers of SIZE bytes each that fill BV, in the order ENDIANNESS. Scheme:
   `bytevector->uint-list`. */
SCM scm_bytevector_to_uint_list(SCM bv, SCM endianness, SCM size);

/* Return a list of the integers of SIZE bytes each that fill BV, in the order ENDIANNESS. Scheme:
   `bytevector->sint-list`. */
SCM scm_bytevector_to_sint_list(SCM bv, SCM endianness, SCM size);

/* Return a new bytevector of the integers in LIST, in SIZE bytes each and the order ENDIANNESS.
   Scheme: `uint-list->bytevector`. */
SCM scm_uint_list_to_bytevector(SCM list, SCM endianness, SCM size);

/* Return a new bytevector of the integers in LIST, in SIZE bytes each and the order ENDIANNESS.
   Scheme: `sint-list->bytevector`. */
SCM scm_sint_list_to_bytevector(SCM list, SCM endianness, SCM size);

/* Return a new bytevector of STRING in UTF-8. Scheme: `string->utf8`. */
SCM scm_string_to_utf8(SCM string);

/* Return a new bytevector of STRING in UTF-16, big-endian unless ENDIANNESS says otherwise. Scheme:
   `string->utf16`. */
SCM scm_string_to_utf16(SCM string, SCM endianness);

/* Return a new bytevector of STRING in UTF-32, big-endian unless ENDIANNESS says otherwise. Scheme:
   `string->utf32`. */
SCM scm_string_to_utf32(SCM string, SCM endianness);

/* Return the string whose UTF-8 is BV. Scheme: `utf8->string`. */
SCM scm_utf8_to_string(SCM bv);

/* Return the string whose UTF-16 is BV, big-endian unless ENDIANNESS says otherwise. Scheme:
   `utf16->string`. */
SCM scm_utf16_to_string(SCM bv, SCM endianness);

/* Return the string whose UTF-32 is BV, big-endian unless ENDIANNESS says otherwise. Scheme:
   `utf32->string`. */
SCM scm_utf32_to_string(SCM bv, SCM endianness);

/* Return the byte order of this machine: the symbol `little` or `big`. Scheme: `native-endianness`.
   */
SCM scm_native_endianness(void);

/* Return #t if OBJ is a bytevector, which every uniform numeric vector is. Scheme: `bytevector?`.
   */
SCM scm_bytevector_p(SCM obj);

/* Return a new bytevector of LENGTH bytes, each FILL or zero. Scheme: `make-bytevector`. */
SCM scm_make_bytevector(SCM length, SCM fill);

/* Return the number of bytes in BV. Scheme: `bytevector-length`. */
SCM scm_bytevector_length(SCM bv);

/* Return #t if FIRST and SECOND have the same element type and the same bytes. Scheme:
   `bytevector=?`. */
SCM scm_bytevector_eq_p(SCM first, SCM second);

/* Store FILL in every byte of BV. Scheme: `%bytevector-fill!`. */
SCM scm_bytevector_fill_x(SCM bv, SCM fill);

/* Copy COUNT bytes of SOURCE, from SOURCE-START on, to TARGET at TARGET-START. The two ranges may
   overlap. Scheme: `bytevector-copy!`. */
SCM scm_bytevector_copy_x(SCM source, SCM source_start, SCM target, SCM target_start, SCM count);

/* Return a new bytevector with the bytes of BV. Scheme: `bytevector-copy`. */
SCM scm_bytevector_copy(SCM bv);

/* Return the bytes of BV as a list of integers. Scheme: `bytevector->u8-list`. */
SCM scm_bytevector_to_u8_list(SCM bv);

/* Return a new bytevector of the integers in LIST, each from 0 to 255. Scheme:
   `u8-list->bytevector`. */
SCM scm_u8_list_to_bytevector(SCM list);

/* Return a new bytevector with the elements of ARRAY, which holds numbers or bits, as they are
   stored. Bits are padded to a multiple of 32. Scheme: `uniform-array->bytevector`. */
SCM scm_uniform_array_to_bytevector(SCM array);

/* Return #t if OBJ is an array. UNUSED is ignored. Scheme: `%array?`. */
SCM scm_array_p(SCM obj, SCM unused);

/* Return #t if OBJ is an array whose `array-type` is KIND. Scheme: `typed-array?`. */
SCM scm_typed_array_p(SCM obj, SCM kind);

/* Return a new array full of FILL. Each of BOUNDS is a length, or a list of the first and the last
   index. Scheme: `make-array`. */
SCM scm_make_array(SCM fill, SCM bounds);

/* Like `make-array`, with elements of type KIND: #t, a, b, vu8 or a tag of SRFI 4. Scheme:
   `make-typed-array`. */
SCM scm_make_typed_array(SCM kind, SCM fill, SCM bounds);

/* Return a new vector of LENGTH elements of type KIND, each FILL if that is given. Scheme:
   `make-generalized-vector`. */
SCM scm_make_generalized_vector(SCM kind, SCM length, SCM fill);

/* Return a new array of the nested lists ROWS. SHAPE is the rank, or a list that gives for each
   dimension its first index, or its first and last. Scheme: `list->array`. */
SCM scm_list_to_array(SCM shape, SCM rows);

/* Like `list->array`, with elements of type KIND. Scheme: `list->typed-array`. */
SCM scm_list_to_typed_array(SCM kind, SCM shape, SCM rows);

/* Return the elements of ARRAY in lists, nested once for each dimension. Scheme: `array->list`. */
SCM scm_array_to_list(SCM array);

/* Return the type of the elements of ARRAY, as `make-typed-array` takes it. Scheme: `array-type`.
   */
SCM scm_array_type(SCM array);

/* Return the number that the C API has for the type of the elements of ARRAY. Scheme:
   `array-type-code`. */
SCM scm_array_type_code(SCM array);

/* Return the number of dimensions of ARRAY. Scheme: `array-rank`. */
SCM scm_array_rank(SCM array);

/* Return the length of the first dimension of ARRAY. Scheme: `array-length`. */
SCM scm_array_length(SCM array);

/* Like `array-shape`, but a dimension that starts at zero is given by its length. Scheme:
   `array-dimensions`. */
SCM scm_array_dimensions(SCM array);

/* Return #t if INDICES are within the bounds of ARRAY. Scheme: `array-in-bounds?`. */
SCM scm_array_in_bounds_p(SCM array, SCM indices);

/* Return the element of ARRAY at INDICES. Scheme: `array-ref`. */
SCM scm_array_ref(SCM array, SCM indices);

/* Store OBJ in ARRAY at INDICES. Scheme: `array-set!`. */
SCM scm_array_set_x(SCM array, SCM obj, SCM indices);

/* Store FILL in every element of ARRAY. Scheme: `array-fill!`. */
SCM scm_array_fill_x(SCM array, SCM fill);

/* Copy each element of SOURCE, in row-major order, to the same indices of TARGET. Scheme:
   `array-copy!`. */
SCM scm_array_copy_x(SCM source, SCM target);

/* Like `array-equal?`, for two arrays. Scheme: `%array-equal?`. */
SCM scm_array_equal_p(SCM first, SCM second);

/* Return the vector that holds the elements of ARRAY. Scheme: `shared-array-root`. */
SCM scm_shared_array_root(SCM array);

/* Return the position of the first element of ARRAY in its root vector. Scheme:
   `shared-array-offset`. */
SCM scm_shared_array_offset(SCM array);

/* Return, for each dimension of ARRAY, the distance between neighbours in its root vector. Scheme:
   `shared-array-increments`. */
SCM scm_shared_array_increments(SCM array);

/* Return a view of the elements of ARRAY in one dimension, or #f if they are not evenly spaced in
   row-major order. If STRICT is true they must also be adjacent. Scheme: `array-contents`. */
SCM scm_array_contents(SCM array, SCM strict);

/* Return a view of ARRAY in which each dimension becomes the one that AXES gives for it. Dimensions
   with the same axis are walked together, along their diagonal. Scheme: `transpose-array`. */
SCM scm_transpose_array(SCM array, SCM axes);

/* Return the view of ARRAY whose first indices are fixed at INDICES. Scheme: `array-slice`. */
SCM scm_array_slice(SCM array, SCM indices);

/* Like `array-slice`, but return the element itself if INDICES leave no dimension. Scheme:
   `array-cell-ref`. */
SCM scm_array_cell_ref(SCM array, SCM indices);

/* Store X in ARRAY at INDICES or, if they leave some dimensions, copy the array X there. Return
   ARRAY. Scheme: `array-cell-set!`. */
SCM scm_array_cell_set_x(SCM array, SCM x, SCM indices);

/* Return #t if OBJ is a uniform vector of this type. Scheme: `u8vector?`. */
SCM scm_u8vector_p(SCM obj);

/* Return #t if OBJ is a uniform vector of this type. Scheme: `s8vector?`. */
SCM scm_s8vector_p(SCM obj);

/* Return #t if OBJ is a uniform vector of this type. Scheme: `u16vector?`. */
SCM scm_u16vector_p(SCM obj);

/* Return #t if OBJ is a uniform vector of this type. Scheme: `s16vector?`. */
SCM scm_s16vector_p(SCM obj);

/* Return #t if OBJ is a uniform vector of this type. Scheme: `u32vector?`. */
SCM scm_u32vector_p(SCM obj);

/* Return #t if OBJ is a uniform vector of this type. Scheme: `s32vector?`. */
SCM scm_s32vector_p(SCM obj);

/* Return #t if OBJ is a uniform vector of this type. Scheme: `u64vector?`. */
SCM scm_u64vector_p(SCM obj);

/* Return #t if OBJ is a uniform vector of this type. Scheme: `s64vector?`. */
SCM scm_s64vector_p(SCM obj);

/* Return #t if OBJ is a uniform vector of this type. Scheme: `f32vector?`. */
SCM scm_f32vector_p(SCM obj);

/* Return #t if OBJ is a uniform vector of this type. Scheme: `f64vector?`. */
SCM scm_f64vector_p(SCM obj);

/* Return #t if OBJ is a uniform vector of this type. Scheme: `c32vector?`. */
SCM scm_c32vector_p(SCM obj);

/* Return #t if OBJ is a uniform vector of this type. Scheme: `c64vector?`. */
SCM scm_c64vector_p(SCM obj);

/* Return a new uniform vector of LENGTH elements, each FILL or zero. Scheme: `make-u8vector`. */
SCM scm_make_u8vector(SCM length, SCM fill);

/* Return a new uniform vector of LENGTH elements, each FILL or zero. Scheme: `make-s8vector`. */
SCM scm_make_s8vector(SCM length, SCM fill);

/* Return a new uniform vector of LENGTH elements, each FILL or zero. Scheme: `make-u16vector`. */
SCM scm_make_u16vector(SCM length, SCM fill);

/* Return a new uniform vector of LENGTH elements, each FILL or zero. Scheme: `make-s16vector`. */
SCM scm_make_s16vector(SCM length, SCM fill);

/* Return a new uniform vector of LENGTH elements, each FILL or zero. Scheme: `make-u32vector`. */
SCM scm_make_u32vector(SCM length, SCM fill);

/* Return a new uniform vector of LENGTH elements, each FILL or zero. Scheme: `make-s32vector`. */
SCM scm_make_s32vector(SCM length, SCM fill);

/* Return a new uniform vector of LENGTH elements, each FILL or zero. Scheme: `make-u64vector`. */
SCM scm_make_u64vector(SCM length, SCM fill);

/* Return a new uniform vector of LENGTH elements, each FILL or zero. Scheme: `make-s64vector`. */
SCM scm_make_s64vector(SCM length, SCM fill);

/* Return a new uniform vector of LENGTH elements, each FILL or zero. Scheme: `make-f32vector`. */
SCM scm_make_f32vector(SCM length, SCM fill);

/* Return a new uniform vector of LENGTH elements, each FILL or zero. Scheme: `make-f64vector`. */
SCM scm_make_f64vector(SCM length, SCM fill);

/* Return a new uniform vector of LENGTH elements, each FILL or zero. Scheme: `make-c32vector`. */
SCM scm_make_c32vector(SCM length, SCM fill);

/* Return a new uniform vector of LENGTH elements, each FILL or zero. Scheme: `make-c64vector`. */
SCM scm_make_c64vector(SCM length, SCM fill);

/* Return a new uniform vector of ELEMENTS. Scheme: `u8vector`. */
SCM scm_u8vector(SCM elements);

/* Return a new uniform vector of ELEMENTS. Scheme: `s8vector`. */
SCM scm_s8vector(SCM elements);

/* Return a new uniform vector of ELEMENTS. Scheme: `u16vector`. */
SCM scm_u16vector(SCM elements);

/* Return a new uniform vector of ELEMENTS. Scheme: `s16vector`. */
SCM scm_s16vector(SCM elements);

/* Return a new uniform vector of ELEMENTS. Scheme: `u32vector`. */
SCM scm_u32vector(SCM elements);

/* Return a new uniform vector of ELEMENTS. Scheme: `s32vector`. */
SCM scm_s32vector(SCM elements);

/* Return a new uniform vector of ELEMENTS. Scheme: `u64vector`. */
SCM scm_u64vector(SCM elements);

/* Return a new uniform vector of ELEMENTS. Scheme: `s64vector`. */
SCM scm_s64vector(SCM elements);

/* Return a new uniform vector of ELEMENTS. Scheme: `f32vector`. */
SCM scm_f32vector(SCM elements);

/* Return a new uniform vector of ELEMENTS. Scheme: `f64vector`. */
SCM scm_f64vector(SCM elements);

/* Return a new uniform vector of ELEMENTS. Scheme: `c32vector`. */
SCM scm_c32vector(SCM elements);

/* Return a new uniform vector of ELEMENTS. Scheme: `c64vector`. */
SCM scm_c64vector(SCM elements);

/* Return a new uniform vector of the elements of LIST. Scheme: `list->u8vector`. */
SCM scm_list_to_u8vector(SCM list);

/* Return a new uniform vector of the elements of LIST. Scheme: `list->s8vector`. */
SCM scm_list_to_s8vector(SCM list);

/* Return a new uniform vector of the elements of LIST. Scheme: `list->u16vector`. */
SCM scm_list_to_u16vector(SCM list);

/* Return a new uniform vector of the elements of LIST. Scheme: `list->s16vector`. */
SCM scm_list_to_s16vector(SCM list);

/* Return a new uniform vector of the elements of LIST. Scheme: `list->u32vector`. */
SCM scm_list_to_u32vector(SCM list);

/* Return a new uniform vector of the elements of LIST. Scheme: `list->s32vector`. */
SCM scm_list_to_s32vector(SCM list);

/* Return a new uniform vector of the elements of LIST. Scheme: `list->u64vector`. */
SCM scm_list_to_u64vector(SCM list);

/* Return a new uniform vector of the elements of LIST. Scheme: `list->s64vector`. */
SCM scm_list_to_s64vector(SCM list);

/* Return a new uniform vector of the elements of LIST. Scheme: `list->f32vector`. */
SCM scm_list_to_f32vector(SCM list);

/* Return a new uniform vector of the elements of LIST. Scheme: `list->f64vector`. */
SCM scm_list_to_f64vector(SCM list);

/* Return a new uniform vector of the elements of LIST. Scheme: `list->c32vector`. */
SCM scm_list_to_c32vector(SCM list);

/* Return a new uniform vector of the elements of LIST. Scheme: `list->c64vector`. */
SCM scm_list_to_c64vector(SCM list);

/* Return OBJ if it is a uniform vector of this type, or else a new one with the elements of OBJ, a
   list or an array of one dimension. Scheme: `any->u8vector`. */
SCM scm_any_to_u8vector(SCM obj);

/* Return OBJ if it is a uniform vector of this type, or else a new one with the elements of OBJ, a
   list or an array of one dimension. Scheme: `any->s8vector`. */
SCM scm_any_to_s8vector(SCM obj);

/* Return OBJ if it is a uniform vector of this type, or else a new one with the elements of OBJ, a
   list or an array of one dimension. Scheme: `any->u16vector`. */
SCM scm_any_to_u16vector(SCM obj);

/* Return OBJ if it is a uniform vector of this type, or else a new one with the elements of OBJ, a
   list or an array of one dimension. Scheme: `any->s16vector`. */
SCM scm_any_to_s16vector(SCM obj);

/* Return OBJ if it is a uniform vector of this type, or else a new one with the elements of OBJ, a
   list or an array of one dimension. Scheme: `any->u32vector`. */
SCM scm_any_to_u32vector(SCM obj);

/* Return OBJ if it is a uniform vector of this type, or else a new one with the elements of OBJ, a
   list or an array of one dimension. Scheme: `any->s32vector`. */
SCM scm_any_to_s32vector(SCM obj);

/* Return OBJ if it is a uniform vector of this type, or else a new one with the elements of OBJ, a
   list or an array of one dimension. Scheme: `any->u64vector`. */
SCM scm_any_to_u64vector(SCM obj);

/* Return OBJ if it is a uniform vector of this type, or else a new one with the elements of OBJ, a
   list or an array of one dimension. Scheme: `any->s64vector`. */
SCM scm_any_to_s64vector(SCM obj);

/* Return OBJ if it is a uniform vector of this type, or else a new one with the elements of OBJ, a
   list or an array of one dimension. Scheme: `any->f32vector`. */
SCM scm_any_to_f32vector(SCM obj);

/* Return OBJ if it is a uniform vector of this type, or else a new one with the elements of OBJ, a
   list or an array of one dimension. Scheme: `any->f64vector`. */
SCM scm_any_to_f64vector(SCM obj);

/* Return OBJ if it is a uniform vector of this type, or else a new one with the elements of OBJ, a
   list or an array of one dimension. Scheme: `any->c32vector`. */
SCM scm_any_to_c32vector(SCM obj);

/* Return OBJ if it is a uniform vector of this type, or else a new one with the elements of OBJ, a
   list or an array of one dimension. Scheme: `any->c64vector`. */
SCM scm_any_to_c64vector(SCM obj);

/* Return the number of elements in VECTOR. Scheme: `u8vector-length`. */
SCM scm_u8vector_length(SCM vector);

/* Return the number of elements in VECTOR. Scheme: `s8vector-length`. */
SCM scm_s8vector_length(SCM vector);

/* Return the number of elements in VECTOR. Scheme: `u16vector-length`. */
SCM scm_u16vector_length(SCM vector);

/* Return the number of elements in VECTOR. Scheme: `s16vector-length`. */
SCM scm_s16vector_length(SCM vector);

/* Return the number of elements in VECTOR. Scheme: `u32vector-length`. */
SCM scm_u32vector_length(SCM vector);

/* Return the number of elements in VECTOR. Scheme: `s32vector-length`. */
SCM scm_s32vector_length(SCM vector);

/* Return the number of elements in VECTOR. Scheme: `u64vector-length`. */
SCM scm_u64vector_length(SCM vector);

/* Return the number of elements in VECTOR. Scheme: `s64vector-length`. */
SCM scm_s64vector_length(SCM vector);

/* Return the number of elements in VECTOR. Scheme: `f32vector-length`. */
SCM scm_f32vector_length(SCM vector);

/* Return the number of elements in VECTOR. Scheme: `f64vector-length`. */
SCM scm_f64vector_length(SCM vector);

/* Return the number of elements in VECTOR. Scheme: `c32vector-length`. */
SCM scm_c32vector_length(SCM vector);

/* Return the number of elements in VECTOR. Scheme: `c64vector-length`. */
SCM scm_c64vector_length(SCM vector);

/* Return element INDEX of VECTOR. Scheme: `u8vector-ref`. */
SCM scm_u8vector_ref(SCM vector, SCM index);

/* Return element INDEX of VECTOR. Scheme: `s8vector-ref`. */
SCM scm_s8vector_ref(SCM vector, SCM index);

/* Return element INDEX of VECTOR. Scheme: `u16vector-ref`. */
SCM scm_u16vector_ref(SCM vector, SCM index);

/* Return element INDEX of VECTOR. Scheme: `s16vector-ref`. */
SCM scm_s16vector_ref(SCM vector, SCM index);

/* Return element INDEX of VECTOR. Scheme: `u32vector-ref`. */
SCM scm_u32vector_ref(SCM vector, SCM index);

/* Return element INDEX of VECTOR. Scheme: `s32vector-ref`. */
SCM scm_s32vector_ref(SCM vector, SCM index);

/* Return element INDEX of VECTOR. Scheme: `u64vector-ref`. */
SCM scm_u64vector_ref(SCM vector, SCM index);

/* Return element INDEX of VECTOR. Scheme: `s64vector-ref`. */
SCM scm_s64vector_ref(SCM vector, SCM index);

/* Return element INDEX of VECTOR. Scheme: `f32vector-ref`. */
SCM scm_f32vector_ref(SCM vector, SCM index);

/* Return element INDEX of VECTOR. Scheme: `f64vector-ref`. */
SCM scm_f64vector_ref(SCM vector, SCM index);

/* Return element INDEX of VECTOR. Scheme: `c32vector-ref`. */
SCM scm_c32vector_ref(SCM vector, SCM index);

/* Return element INDEX of VECTOR. Scheme: `c64vector-ref`. */
SCM scm_c64vector_ref(SCM vector, SCM index);

/* Store VALUE in element INDEX of VECTOR. Scheme: `u8vector-set!`. */
SCM scm_u8vector_set_x(SCM vector, SCM index, SCM value);

/* Store VALUE in element INDEX of VECTOR. Scheme: `s8vector-set!`. */
SCM scm_s8vector_set_x(SCM vector, SCM index, SCM value);

/* Store VALUE in element INDEX of VECTOR. Scheme: `u16vector-set!`. */
SCM scm_u16vector_set_x(SCM vector, SCM index, SCM value);

/* Store VALUE in element INDEX of VECTOR. Scheme: `s16vector-set!`. */
SCM scm_s16vector_set_x(SCM vector, SCM index, SCM value);

/* Store VALUE in element INDEX of VECTOR. Scheme: `u32vector-set!`. */
SCM scm_u32vector_set_x(SCM vector, SCM index, SCM value);

/* Store VALUE in element INDEX of VECTOR. Scheme: `s32vector-set!`. */
SCM scm_s32vector_set_x(SCM vector, SCM index, SCM value);

/* Store VALUE in element INDEX of VECTOR. Scheme: `u64vector-set!`. */
SCM scm_u64vector_set_x(SCM vector, SCM index, SCM value);

/* Store VALUE in element INDEX of VECTOR. Scheme: `s64vector-set!`. */
SCM scm_s64vector_set_x(SCM vector, SCM index, SCM value);

/* Store VALUE in element INDEX of VECTOR. Scheme: `f32vector-set!`. */
SCM scm_f32vector_set_x(SCM vector, SCM index, SCM value);

/* Store VALUE in element INDEX of VECTOR. Scheme: `f64vector-set!`. */
SCM scm_f64vector_set_x(SCM vector, SCM index, SCM value);

/* Store VALUE in element INDEX of VECTOR. Scheme: `c32vector-set!`. */
SCM scm_c32vector_set_x(SCM vector, SCM index, SCM value);

/* Store VALUE in element INDEX of VECTOR. Scheme: `c64vector-set!`. */
SCM scm_c64vector_set_x(SCM vector, SCM index, SCM value);

/* Return a list of the elements of VECTOR. Scheme: `u8vector->list`. */
SCM scm_u8vector_to_list(SCM vector);

/* Return a list of the elements of VECTOR. Scheme: `s8vector->list`. */
SCM scm_s8vector_to_list(SCM vector);

/* Return a list of the elements of VECTOR. Scheme: `u16vector->list`. */
SCM scm_u16vector_to_list(SCM vector);

/* Return a list of the elements of VECTOR. Scheme: `s16vector->list`. */
SCM scm_s16vector_to_list(SCM vector);

/* Return a list of the elements of VECTOR. Scheme: `u32vector->list`. */
SCM scm_u32vector_to_list(SCM vector);

/* Return a list of the elements of VECTOR. Scheme: `s32vector->list`. */
SCM scm_s32vector_to_list(SCM vector);

/* Return a list of the elements of VECTOR. Scheme: `u64vector->list`. */
SCM scm_u64vector_to_list(SCM vector);

/* Return a list of the elements of VECTOR. Scheme: `s64vector->list`. */
SCM scm_s64vector_to_list(SCM vector);

/* Return a list of the elements of VECTOR. Scheme: `f32vector->list`. */
SCM scm_f32vector_to_list(SCM vector);

/* Return a list of the elements of VECTOR. Scheme: `f64vector->list`. */
SCM scm_f64vector_to_list(SCM vector);

/* Return a list of the elements of VECTOR. Scheme: `c32vector->list`. */
SCM scm_c32vector_to_list(SCM vector);

/* Return a list of the elements of VECTOR. Scheme: `c64vector->list`. */
SCM scm_c64vector_to_list(SCM vector);

/* Return a new uniform vector of LENGTH elements whose type has the tag KIND, each FILL or zero.
   Scheme: `make-srfi-4-vector`. */
SCM scm_make_srfi_4_vector(SCM kind, SCM length, SCM fill);

/* Return the number of bytes in each element of VECTOR. Scheme: `srfi-4-vector-type-size`. */
SCM scm_srfi_4_vector_type_size(SCM vector);

/* Return #t if OBJ is a character set. Scheme: `char-set?`. */
SCM scm_char_set_p(SCM obj);

/* Return #t if each of the SETS has the same characters as the next (=), or is within it (<=).
   Scheme: `char-set=`. */
SCM scm_char_set_eq(SCM sets);

/* Return #t if each of the SETS has the same characters as the next (=), or is within it (<=).
   Scheme: `char-set<=`. */
SCM scm_char_set_leq(SCM sets);

/* Return a hash of SET, below BOUND if that is given and not zero. Scheme: `char-set-hash`. */
SCM scm_char_set_hash(SCM set, SCM bound);

/* Return a cursor at the first character of SET. Scheme: `char-set-cursor`. */
SCM scm_char_set_cursor(SCM set);

/* Return the character of SET that CURSOR is at. Scheme: `char-set-ref`. */
SCM scm_char_set_ref(SCM set, SCM cursor);

/* Move CURSOR to the next character of SET, and return it. Scheme: `char-set-cursor-next`. */
SCM scm_char_set_cursor_next(SCM set, SCM cursor);

/* Return #t if CURSOR has passed the last character of its set. Scheme: `end-of-char-set?`. */
SCM scm_end_of_char_set_p(SCM cursor);

/* Return a new set of the characters of SET. Scheme: `char-set-copy`. */
SCM scm_char_set_copy(SCM set);

/* Return a new set of the CHARS. Scheme: `char-set`. */
SCM scm_char_set(SCM chars);

/* Return a new set of the characters in the list CHARS and those of the set BASE. Scheme:
   `list->char-set`. */
SCM scm_list_to_char_set(SCM chars, SCM base);

/* Add the characters in the list CHARS to the set BASE, and return it. Scheme: `list->char-set!`.
   */
SCM scm_list_to_char_set_x(SCM chars, SCM base);

/* Return a new set of the characters of STRING and those of the set BASE. Scheme:
   `string->char-set`. */
SCM scm_string_to_char_set(SCM string, SCM base);

/* Add the characters of STRING to the set BASE, and return it. Scheme: `string->char-set!`. */
SCM scm_string_to_char_set_x(SCM string, SCM base);

/* Return a new set of the characters from code point LOWER up to UPPER and those of the set BASE.
   If ERROR is true, every number in the range must be a character. Scheme: `ucs-range->char-set`.
   */
SCM scm_ucs_range_to_char_set(SCM lower, SCM upper, SCM error, SCM base);

/* Like `ucs-range->char-set`, but add the characters to BASE and return it. Scheme:
   `ucs-range->char-set!`. */
SCM scm_ucs_range_to_char_set_x(SCM lower, SCM upper, SCM error, SCM base);

/* Return OBJ if it is a character set, or else the set of the string or character OBJ. Scheme:
   `->char-set`. */
SCM scm_to_char_set(SCM obj);

/* Return the number of characters in SET. Scheme: `char-set-size`. */
SCM scm_char_set_size(SCM set);

/* Return a list of the characters of SET, in order. Scheme: `char-set->list`. */
SCM scm_char_set_to_list(SCM set);

/* Return a string of the characters of SET, in order. Scheme: `char-set->string`. */
SCM scm_char_set_to_string(SCM set);

/* Return #t if CHR is in SET. Scheme: `char-set-contains?`. */
SCM scm_char_set_contains_p(SCM set, SCM chr);

/* Return SET with the CHARS added or taken out: a new set, or with `!` the same one, changed.
   Scheme: `char-set-adjoin`. */
SCM scm_char_set_adjoin(SCM set, SCM chars);

/* Return SET with the CHARS added or taken out: a new set, or with `!` the same one, changed.
   Scheme: `char-set-adjoin!`. */
SCM scm_char_set_adjoin_x(SCM set, SCM chars);

/* Return SET with the CHARS added or taken out: a new set, or with `!` the same one, changed.
   Scheme: `char-set-delete`. */
SCM scm_char_set_delete(SCM set, SCM chars);

/* Return SET with the CHARS added or taken out: a new set, or with `!` the same one, changed.
   Scheme: `char-set-delete!`. */
SCM scm_char_set_delete_x(SCM set, SCM chars);

/* Return a new set of the characters that are not in SET. Scheme: `char-set-complement`. */
SCM scm_char_set_complement(SCM set);

/* Return a new set of the characters that are not in SET. Scheme: `char-set-complement!`. */
SCM scm_char_set_complement_x(SCM set);

/* Return a new set of the characters in any of the SETS (union), in all of them (intersection), or
   in an odd number of them (xor). Scheme: `char-set-union`. */
SCM scm_char_set_union(SCM sets);

/* Return a new set of the characters in any of the SETS (union), in all of them (intersection), or
   in an odd number of them (xor). Scheme: `char-set-intersection`. */
SCM scm_char_set_intersection(SCM sets);

/* Return a new set of the characters in any of the SETS (union), in all of them (intersection), or
   in an odd number of them (xor). Scheme: `char-set-xor`. */
SCM scm_char_set_xor(SCM sets);

/* Return a new set: SET combined with each of the OTHERS in the way that the name gives. Scheme:
   `char-set-difference`. */
SCM scm_char_set_difference(SCM set, SCM others);

/* Return a new set: SET combined with each of the OTHERS in the way that the name gives. Scheme:
   `char-set-difference!`. */
SCM scm_char_set_difference_x(SCM set, SCM others);

/* Return a new set: SET combined with each of the OTHERS in the way that the name gives. Scheme:
   `char-set-union!`. */
SCM scm_char_set_union_x(SCM set, SCM others);

/* Return a new set: SET combined with each of the OTHERS in the way that the name gives. Scheme:
   `char-set-intersection!`. */
SCM scm_char_set_intersection_x(SCM set, SCM others);

/* Return a new set: SET combined with each of the OTHERS in the way that the name gives. Scheme:
   `char-set-xor!`. */
SCM scm_char_set_xor_x(SCM set, SCM others);

/* Return two new sets: the characters of SET that are in none of the OTHERS, and the rest of them.
   Scheme: `char-set-diff+intersection`. */
SCM scm_char_set_diff_plus_intersection(SCM set, SCM others);

/* Like `char-set-diff+intersection`, with at least one OTHER set. Scheme:
   `char-set-diff+intersection!`. */
SCM scm_char_set_diff_plus_intersection_x(SCM set, SCM other, SCM more);

/* Return an association list that describes the runs of characters in SET, for debugging. Scheme:
   `%char-set-dump`. */
SCM scm_sys_char_set_dump(SCM set);

/* Return #t if OBJ is a character. Scheme: `char?`. */
SCM scm_char_p(SCM obj);

/* Return the code point of CHR. Scheme: `char->integer`. */
SCM scm_char_to_integer(SCM chr);

/* Return the character whose code point is N. Scheme: `integer->char`. */
SCM scm_integer_to_char(SCM n);

/* Return #t if the characters X and Y are in the order that the name gives. Scheme:
   `%binary-char=?`. */
SCM scm_char_eq_p(SCM x, SCM y);

/* Return #t if the characters X and Y are in the order that the name gives. Scheme:
   `%binary-char<?`. */
SCM scm_char_less_p(SCM x, SCM y);

/* Return #t if the characters X and Y are in the order that the name gives. Scheme:
   `%binary-char<=?`. */
SCM scm_char_leq_p(SCM x, SCM y);

/* Return #t if the characters X and Y are in the order that the name gives. Scheme:
   `%binary-char>?`. */
SCM scm_char_gr_p(SCM x, SCM y);

/* Return #t if the characters X and Y are in the order that the name gives. Scheme:
   `%binary-char>=?`. */
SCM scm_char_geq_p(SCM x, SCM y);

/* Return #t if the characters X and Y are in the order that the name gives. Scheme:
   `%binary-char-ci=?`. */
SCM scm_char_ci_eq_p(SCM x, SCM y);

/* Return #t if the characters X and Y are in the order that the name gives. Scheme:
   `%binary-char-ci<?`. */
SCM scm_char_ci_less_p(SCM x, SCM y);

/* Return #t if the characters X and Y are in the order that the name gives. Scheme:
   `%binary-char-ci<=?`. */
SCM scm_char_ci_leq_p(SCM x, SCM y);

/* Return #t if the characters X and Y are in the order that the name gives. Scheme:
   `%binary-char-ci>?`. */
SCM scm_char_ci_gr_p(SCM x, SCM y);

/* Return #t if the characters X and Y are in the order that the name gives. Scheme:
   `%binary-char-ci>=?`. */
SCM scm_char_ci_geq_p(SCM x, SCM y);

/* Return #t if CHR is a letter. Scheme: `char-alphabetic?`. */
SCM scm_char_alphabetic_p(SCM chr);

/* Return #t if CHR is a decimal digit, in any script. Scheme: `char-numeric?`. */
SCM scm_char_numeric_p(SCM chr);

/* Return #t if CHR is white space. Scheme: `char-whitespace?`. */
SCM scm_char_whitespace_p(SCM chr);

/* Return #t if CHR is an upper-case letter. Scheme: `char-upper-case?`. */
SCM scm_char_upper_case_p(SCM chr);

/* Return #t if CHR is a lower-case letter. Scheme: `char-lower-case?`. */
SCM scm_char_lower_case_p(SCM chr);

/* Return #t if CHR is an upper-case or a lower-case letter. Scheme: `char-is-both?`. */
SCM scm_char_is_both_p(SCM chr);

/* Return the upper case of CHR, or CHR if it has none. Scheme: `char-upcase`. */
SCM scm_char_upcase(SCM chr);

/* Return the lower case of CHR, or CHR if it has none. Scheme: `char-downcase`. */
SCM scm_char_downcase(SCM chr);

/* Return the form of CHR that begins a capitalised word. Scheme: `char-titlecase`. */
SCM scm_char_titlecase(SCM chr);

/* Return the Unicode general category of CHR, as a symbol of two letters. Scheme:
   `char-general-category`. */
SCM scm_char_general_category(SCM chr);

/* Return the list of the program's name and its arguments. Scheme: `program-arguments`. */
SCM scm_program_arguments(void);

/* Set the list that `program-arguments' returns. Scheme: `set-program-arguments`. */
SCM scm_set_program_arguments_scm(SCM arguments);

/* Return ARGS as multiple values. Scheme: `values`. */
SCM scm_values(SCM args);

/* Return #t if X and Y are the same, in the sense that the procedure's name gives. Scheme:
   `%binary-eq?`. */
SCM scm_eq_p(SCM x, SCM y);

/* Return #t if X and Y are the same, in the sense that the procedure's name gives. Scheme:
   `%binary-eqv?`. */
SCM scm_eqv_p(SCM x, SCM y);

/* Return #t if X and Y are the same, in the sense that the procedure's name gives. Scheme:
   `%binary-equal?`. */
SCM scm_equal_p(SCM x, SCM y);

/* Return #t if OBJ is false, and #f otherwise. Scheme: `not`. */
SCM scm_not(SCM obj);

/* Return #t if OBJ is #t, #f or #nil. Scheme: `boolean?`. */
SCM scm_boolean_p(SCM obj);

/* Return #t if OBJ is #nil, #f or the empty list. Scheme: `nil?`. */
SCM scm_nil_p(SCM obj);

/* Raise an exception of kind KEY with ARGS. Scheme: `throw`. */
SCM scm_throw(SCM key, SCM args);

/* Throw KEY on behalf of the procedure SUBR, with a MESSAGE that formats ARGS, and further DATA.
   Scheme: `scm-error`. */
SCM scm_error_scm(SCM key, SCM subr, SCM message, SCM args, SCM data);

/* Evaluate EXP in the current module. Scheme: `primitive-eval`. */
SCM scm_primitive_eval(SCM exp);

/* Return a new fluid whose value is DEFAULT, or #f, until it is set. Scheme: `make-fluid`. */
SCM scm_make_fluid_with_default(SCM default_);

/* Return a new fluid that has no value until it is set. Scheme: `make-unbound-fluid`. */
SCM scm_make_unbound_fluid(void);

/* Return a new fluid that dynamic states and new threads do not capture. Scheme:
   `make-thread-local-fluid`. */
SCM scm_make_thread_local_fluid(SCM default_);

/* Return #t if OBJ is a fluid. Scheme: `fluid?`. */
SCM scm_fluid_p(SCM obj);

/* Return #t if FLUID was made by `make-thread-local-fluid`. Scheme: `fluid-thread-local?`. */
SCM scm_fluid_thread_local_p(SCM fluid);

/* Return the value of FLUID in the current dynamic state. Scheme: `fluid-ref`. */
SCM scm_fluid_ref(SCM fluid);

/* Return the value that FLUID had DEPTH bindings ago, or its default if it has fewer. Scheme:
   `fluid-ref*`. */
SCM scm_fluid_ref_star(SCM fluid, SCM depth);

/* Give FLUID the value VALUE in the current dynamic state. Scheme: `fluid-set!`. */
SCM scm_fluid_set_x(SCM fluid, SCM value);

/* Leave FLUID with no value in the current dynamic state. Scheme: `fluid-unset!`. */
SCM scm_fluid_unset_x(SCM fluid);

/* Return #t if FLUID has a value in the current dynamic state. Scheme: `fluid-bound?`. */
SCM scm_fluid_bound_p(SCM fluid);

/* Return #t if OBJ is a dynamic state. Scheme: `dynamic-state?`. */
SCM scm_dynamic_state_p(SCM obj);

/* Return a snapshot of the values of all fluids. Scheme: `current-dynamic-state`. */
SCM scm_current_dynamic_state(void);

/* Give all fluids their values in STATE, and return a snapshot of those that they had. Scheme:
   `set-current-dynamic-state`. */
SCM scm_set_current_dynamic_state(SCM state);

/* Return a procedure that calls the C function at FUNC-PTR, which takes ARG-TYPES and returns
   RETURN-TYPE. The variant with errno returns that as a second value. Scheme:
   `function->procedure`. */
SCM scm_pointer_to_procedure(SCM return_type, SCM func_ptr, SCM arg_types);

/* Return a procedure that calls the C function at FUNC-PTR, which takes ARG-TYPES and returns
   RETURN-TYPE. The variant with errno returns that as a second value. Scheme:
   `function->procedure/errno`. */
SCM scm_pointer_to_procedure_with_errno(SCM return_type, SCM func_ptr, SCM arg_types);

/* Return a pointer to a C function that takes ARG-TYPES, calls PROC and returns RETURN-TYPE. The
   function lasts as long as the pointer is reachable. Scheme: `procedure->pointer`. */
SCM scm_procedure_to_pointer(SCM return_type, SCM proc, SCM arg_types);

/* Return #t if OBJ is a pointer. Scheme: `pointer?`. */
SCM scm_pointer_p(SCM obj);

/* Return a pointer to ADDRESS. FINALIZER is a pointer to a C function, which is called with the
   address when the result has become unreachable. Scheme: `make-pointer`. */
SCM scm_make_pointer(SCM address, SCM finalizer);

/* Have the C function at FINALIZER called with the address of POINTER when that is unreachable.
   Scheme: `set-pointer-finalizer!`. */
SCM scm_set_pointer_finalizer_x(SCM pointer, SCM finalizer);

/* Return the address in POINTER, as an integer. Scheme: `pointer-address`. */
SCM scm_pointer_address(SCM pointer);

/* Return a pointer whose address is the bits of OBJ, and that keeps OBJ alive. Scheme:
   `scm->pointer`. */
SCM scm_scm_to_pointer(SCM obj);

/* Return the object whose bits are the address in POINTER. Nothing checks that there is one.
   Scheme: `pointer->scm`. */
SCM scm_pointer_to_scm(SCM pointer);

/* Return the pointer that is stored where POINTER points. Scheme: `dereference-pointer`. */
SCM scm_dereference_pointer(SCM pointer);

/* Return a bytevector that shares the LEN elements at OFFSET bytes from POINTER. They are bytes,
   unless UVEC-TYPE is the tag of another kind of uniform vector. Scheme: `pointer->bytevector`. */
SCM scm_pointer_to_bytevector(SCM pointer, SCM len, SCM offset, SCM uvec_type);

/* Return a pointer to the byte at OFFSET in BV, which it keeps alive. Scheme:
   `bytevector->pointer`. */
SCM scm_bytevector_to_pointer(SCM bv, SCM offset);

/* Return a pointer to a copy of STRING that ends with a zero, in ENCODING or else the locale's. The
   copy lasts as long as the pointer. Scheme: `string->pointer`. */
SCM scm_string_to_pointer(SCM string, SCM encoding);

/* Return the string in the LENGTH bytes at POINTER, or up to a zero if LENGTH is -1 or omitted. It
   is in ENCODING, or else the locale's. Scheme: `pointer->string`. */
SCM scm_pointer_to_string(SCM pointer, SCM length, SCM encoding);

/* Return the size in bytes of TYPE, which for a struct is the list of the types of its fields.
   Scheme: `sizeof`. */
SCM scm_sizeof(SCM type_);

/* Return the alignment in bytes of TYPE. Scheme: `alignof`. */
SCM scm_alignof(SCM type_);

/* Return a new hash table with room for about SIZE entries. It grows as needed. The name says
   whether an entry goes when its key, its value or either is no longer otherwise in use. Scheme:
   `make-hash-table`. */
SCM scm_make_hash_table(SCM size);

/* Return a new hash table with room for about SIZE entries. It grows as needed. The name says
   whether an entry goes when its key, its value or either is no longer otherwise in use. Scheme:
   `make-weak-key-hash-table`. */
SCM scm_make_weak_key_hash_table(SCM size);

/* Return a new hash table with room for about SIZE entries. It grows as needed. The name says
   whether an entry goes when its key, its value or either is no longer otherwise in use. Scheme:
   `make-weak-value-hash-table`. */
SCM scm_make_weak_value_hash_table(SCM size);

/* Return a new hash table with room for about SIZE entries. It grows as needed. The name says
   whether an entry goes when its key, its value or either is no longer otherwise in use. Scheme:
   `make-doubly-weak-hash-table`. */
SCM scm_make_doubly_weak_hash_table(SCM size);

/* Return #t if OBJ is a hash table, weak or not. Scheme: `hash-table?`. */
SCM scm_hash_table_p(SCM obj);

/* Return #t if OBJ is a hash table that is weak in just the way that the name says. Scheme:
   `weak-key-hash-table?`. */
SCM scm_weak_key_hash_table_p(SCM obj);

/* Return #t if OBJ is a hash table that is weak in just the way that the name says. Scheme:
   `weak-value-hash-table?`. */
SCM scm_weak_value_hash_table_p(SCM obj);

/* Return #t if OBJ is a hash table that is weak in just the way that the name says. Scheme:
   `doubly-weak-hash-table?`. */
SCM scm_doubly_weak_hash_table_p(SCM obj);

/* Remove every entry from TABLE. Scheme: `hash-clear!`. */
SCM scm_hash_clear_x(SCM table);

/* Return an integer below SIZE that is the same for all keys that are the same as KEY: by `eq?` for
   `hashq`, by `eqv?` for `hashv` and by `equal?` for `hash`. Scheme: `hashq`. */
SCM scm_hashq(SCM key, SCM size);

/* Return an integer below SIZE that is the same for all keys that are the same as KEY: by `eq?` for
   `hashq`, by `eqv?` for `hashv` and by `equal?` for `hash`. Scheme: `hashv`. */
SCM scm_hashv(SCM key, SCM size);

/* Return an integer below SIZE that is the same for all keys that are the same as KEY: by `eq?` for
   `hashq`, by `eqv?` for `hashv` and by `equal?` for `hash`. Scheme: `hash`. */
SCM scm_hash(SCM key, SCM size);

/* Return the value under KEY in TABLE, or else DEFAULT or #f. Scheme: `hashq-ref`. */
SCM scm_hashq_ref(SCM table, SCM key, SCM default_);

/* Return the value under KEY in TABLE, or else DEFAULT or #f. Scheme: `hashv-ref`. */
SCM scm_hashv_ref(SCM table, SCM key, SCM default_);

/* Return the value under KEY in TABLE, or else DEFAULT or #f. Scheme: `hash-ref`. */
SCM scm_hash_ref(SCM table, SCM key, SCM default_);

/* Store VALUE under KEY in TABLE, and return it. Scheme: `hashq-set!`. */
SCM scm_hashq_set_x(SCM table, SCM key, SCM value);

/* Store VALUE under KEY in TABLE, and return it. Scheme: `hashv-set!`. */
SCM scm_hashv_set_x(SCM table, SCM key, SCM value);

/* Store VALUE under KEY in TABLE, and return it. Scheme: `hash-set!`. */
SCM scm_hash_set_x(SCM table, SCM key, SCM value);

/* Remove KEY from TABLE. Return its handle, or #f if there was none. Scheme: `hashq-remove!`. */
SCM scm_hashq_remove_x(SCM table, SCM key);

/* Remove KEY from TABLE. Return its handle, or #f if there was none. Scheme: `hashv-remove!`. */
SCM scm_hashv_remove_x(SCM table, SCM key);

/* Remove KEY from TABLE. Return its handle, or #f if there was none. Scheme: `hash-remove!`. */
SCM scm_hash_remove_x(SCM table, SCM key);

/* Return the handle of KEY in TABLE, or #f. It is a pair of the key and the value, and setting its
   cdr changes the table. Weak tables have no handles. Scheme: `hashq-get-handle`. */
SCM scm_hashq_get_handle(SCM table, SCM key);

/* Return the handle of KEY in TABLE, or #f. It is a pair of the key and the value, and setting its
   cdr changes the table. Weak tables have no handles. Scheme: `hashv-get-handle`. */
SCM scm_hashv_get_handle(SCM table, SCM key);

/* Return the handle of KEY in TABLE, or #f. It is a pair of the key and the value, and setting its
   cdr changes the table. Weak tables have no handles. Scheme: `hash-get-handle`. */
SCM scm_hash_get_handle(SCM table, SCM key);

/* Return the handle of KEY in TABLE, after adding KEY with the value INIT if it is missing. Scheme:
   `hashq-create-handle!`. */
SCM scm_hashq_create_handle_x(SCM table, SCM key, SCM init);

/* Return the handle of KEY in TABLE, after adding KEY with the value INIT if it is missing. Scheme:
   `hashv-create-handle!`. */
SCM scm_hashv_create_handle_x(SCM table, SCM key, SCM init);

/* Return the handle of KEY in TABLE, after adding KEY with the value INIT if it is missing. Scheme:
   `hash-create-handle!`. */
SCM scm_hash_create_handle_x(SCM table, SCM key, SCM init);

/* Like `hash-ref`, with HASH in place of `hash` and ASSOC in place of `assoc`. Scheme: `hashx-ref`.
   */
SCM scm_hashx_ref(SCM hash, SCM assoc, SCM table, SCM key, SCM default_);

/* Like `hash-set!`, with HASH in place of `hash` and ASSOC in place of `assoc`. Scheme:
   `hashx-set!`. */
SCM scm_hashx_set_x(SCM hash, SCM assoc, SCM table, SCM key, SCM value);

/* Like `hash-remove!`, with HASH in place of `hash` and ASSOC in place of `assoc`. Scheme:
   `hashx-remove!`. */
SCM scm_hashx_remove_x(SCM hash, SCM assoc, SCM table, SCM key);

/* Like `hash-get-handle`, with HASH in place of `hash` and ASSOC in place of `assoc`. Scheme:
   `hashx-get-handle`. */
SCM scm_hashx_get_handle(SCM hash, SCM assoc, SCM table, SCM key);

/* Like `hash-create-handle!`, with HASH in place of `hash` and ASSOC in place of `assoc`. Scheme:
   `hashx-create-handle!`. */
SCM scm_hashx_create_handle_x(SCM hash, SCM assoc, SCM table, SCM key, SCM init);

/* Return an empty hook whose procedures take ARITY arguments, by default none. Scheme: `make-hook`.
   */
SCM scm_make_hook(SCM arity);

/* Return #t if OBJ is a hook. Scheme: `hook?`. */
SCM scm_hook_p(SCM obj);

/* Return #t if HOOK has no procedures. Scheme: `hook-empty?`. */
SCM scm_hook_empty_p(SCM hook);

/* Put PROC first in HOOK, or last if APPEND is true. It is moved if it is there already. Scheme:
   `add-hook!`. */
SCM scm_add_hook_x(SCM hook, SCM proc, SCM append);

/* Take PROC out of HOOK. Scheme: `remove-hook!`. */
SCM scm_remove_hook_x(SCM hook, SCM proc);

/* Take every procedure out of HOOK. Scheme: `reset-hook!`. */
SCM scm_reset_hook_x(SCM hook);

/* Return a new list of the procedures of HOOK, in the order in which they run. Scheme:
   `hook->list`. */
SCM scm_hook_to_list(SCM hook);

/* Return a copy of TEXT in the case that the name gives, by the rules of LOCALE. Its length may
   differ. Scheme: `string-locale-upcase`. */
SCM scm_string_locale_upcase(SCM text, SCM locale);

/* Return a copy of TEXT in the case that the name gives, by the rules of LOCALE. Its length may
   differ. Scheme: `string-locale-downcase`. */
SCM scm_string_locale_downcase(SCM text, SCM locale);

/* Return a copy of TEXT in the case that the name gives, by the rules of LOCALE. Its length may
   differ. Scheme: `string-locale-titlecase`. */
SCM scm_string_locale_titlecase(SCM text, SCM locale);

/* Return CHR in the case that the name gives, by the rules of LOCALE; or CHR itself if that would
   take several characters. Scheme: `char-locale-upcase`. */
SCM scm_char_locale_upcase(SCM chr, SCM locale);

/* Return CHR in the case that the name gives, by the rules of LOCALE; or CHR itself if that would
   take several characters. Scheme: `char-locale-downcase`. */
SCM scm_char_locale_downcase(SCM chr, SCM locale);

/* Return CHR in the case that the name gives, by the rules of LOCALE; or CHR itself if that would
   take several characters. Scheme: `char-locale-titlecase`. */
SCM scm_char_locale_titlecase(SCM chr, SCM locale);

/* Return #t if the strings S1 and S2 are in the order that the name gives, as LOCALE sorts text.
   With `-ci`, case is ignored. Scheme: `string-locale<?`. */
SCM scm_string_locale_lt(SCM s1, SCM s2, SCM locale);

/* Return #t if the strings S1 and S2 are in the order that the name gives, as LOCALE sorts text.
   With `-ci`, case is ignored. Scheme: `string-locale>?`. */
SCM scm_string_locale_gt(SCM s1, SCM s2, SCM locale);

/* Return #t if the strings S1 and S2 are in the order that the name gives, as LOCALE sorts text.
   With `-ci`, case is ignored. Scheme: `string-locale-ci<?`. */
SCM scm_string_locale_ci_lt(SCM s1, SCM s2, SCM locale);

/* Return #t if the strings S1 and S2 are in the order that the name gives, as LOCALE sorts text.
   With `-ci`, case is ignored. Scheme: `string-locale-ci>?`. */
SCM scm_string_locale_ci_gt(SCM s1, SCM s2, SCM locale);

/* Return #t if the strings S1 and S2 are in the order that the name gives, as LOCALE sorts text.
   With `-ci`, case is ignored. Scheme: `string-locale-ci=?`. */
SCM scm_string_locale_ci_eq(SCM s1, SCM s2, SCM locale);

/* Return #t if the characters C1 and C2 are in the order that the name gives, as LOCALE sorts text.
   With `-ci`, case is ignored. Scheme: `char-locale<?`. */
SCM scm_char_locale_lt(SCM c1, SCM c2, SCM locale);

/* Return #t if the characters C1 and C2 are in the order that the name gives, as LOCALE sorts text.
   With `-ci`, case is ignored. Scheme: `char-locale>?`. */
SCM scm_char_locale_gt(SCM c1, SCM c2, SCM locale);

/* Return #t if the characters C1 and C2 are in the order that the name gives, as LOCALE sorts text.
   With `-ci`, case is ignored. Scheme: `char-locale-ci<?`. */
SCM scm_char_locale_ci_lt(SCM c1, SCM c2, SCM locale);

/* Return #t if the characters C1 and C2 are in the order that the name gives, as LOCALE sorts text.
   With `-ci`, case is ignored. Scheme: `char-locale-ci>?`. */
SCM scm_char_locale_ci_gt(SCM c1, SCM c2, SCM locale);

/* Return #t if the characters C1 and C2 are in the order that the name gives, as LOCALE sorts text.
   With `-ci`, case is ignored. Scheme: `char-locale-ci=?`. */
SCM scm_char_locale_ci_eq(SCM c1, SCM c2, SCM locale);

/* Return #t if OBJ is a locale object. Scheme: `locale?`. */
SCM scm_locale_p(SCM obj);

/* Return a locale object that has CATEGORIES, one such as LC_TIME or a list of them, from the
   locale called NAME. The other categories come from the object BASE, or else from "C". Scheme:
   `make-locale`. */
SCM scm_make_locale(SCM categories, SCM name, SCM base);

/* Return the integer at the start of TEXT, in BASE or else decimal, and how many characters it
   takes; or #f and 0. It is read as `strtol` does in LOCALE. Scheme: `locale-string->integer`. */
SCM scm_locale_string_to_integer(SCM text, SCM base, SCM locale);

/* Return the real number at the start of TEXT, and how many characters it takes; or #f and 0. It is
   read as `strtod` does in LOCALE. Scheme: `locale-string->inexact`. */
SCM scm_locale_string_to_inexact(SCM text, SCM locale);

/* Return a new list of the OBJECTS. Scheme: `list`. */
SCM scm_list(SCM objects);

/* Return a list of FIRST and the REST, of which the last serves as its tail. Scheme: `cons*`. */
SCM scm_cons_star(SCM first, SCM rest);

/* Return a list of COUNT elements, each of them FILL or else the empty list. Scheme: `make-list`.
   */
SCM scm_make_list(SCM count, SCM fill);

/* Return #t if OBJ is the empty list. Scheme: `null?`. */
SCM scm_null_p(SCM obj);

/* Return #t if OBJ is a list that ends, and ends in the empty list. Scheme: `list?`. */
SCM scm_list_p(SCM obj);

/* Return the number of elements in LIST. Scheme: `length`. */
SCM scm_length(SCM list);

/* Return the elements of all the LISTS as one list, which shares the last of them. Scheme:
   `append`. */
SCM scm_append(SCM lists);

/* Join the LISTS by changing the last pair of each, and return the result. Scheme: `append!`. */
SCM scm_append_x(SCM lists);

/* Return the last pair of LIST, or the empty list if it has none. Scheme: `last-pair`. */
SCM scm_last_pair(SCM list);

/* Return a new list of the elements of LIST, last first. Scheme: `reverse`. */
SCM scm_reverse(SCM list);

/* Reverse LIST by changing its pairs, end it with TAIL if given, and return the result. Scheme:
   `reverse!`. */
SCM scm_reverse_x(SCM list, SCM tail);

/* Return element K of LIST, counting from zero. Scheme: `list-ref`. */
SCM scm_list_ref(SCM list, SCM k);

/* Make VALUE element K of LIST, and return it. Scheme: `list-set!`. */
SCM scm_list_set_x(SCM list, SCM k, SCM value);

/* Make VALUE the cdr of pair K of LIST, and return it. Scheme: `list-cdr-set!`. */
SCM scm_list_cdr_set_x(SCM list, SCM k, SCM value);

/* Return what follows the first K elements of LIST. Scheme: `list-tail`. */
SCM scm_list_tail(SCM list, SCM k);

/* Return a new list of the first K elements of LIST. Scheme: `list-head`. */
SCM scm_list_head(SCM list, SCM k);

/* Return a new list of the elements of LIST. Scheme: `list-copy`. */
SCM scm_list_copy(SCM list);

/* Return the first tail of LIST that starts with OBJ, or #f. Scheme: `memq`. */
SCM scm_memq(SCM obj, SCM list);

/* Return the first tail of LIST that starts with OBJ, or #f. Scheme: `memv`. */
SCM scm_memv(SCM obj, SCM list);

/* Return the first tail of LIST that starts with something `equal?` to OBJ, or #f. Scheme:
   `member`. */
SCM scm_member(SCM obj, SCM list);

/* Return a new list of the elements of LIST that are not ITEM. Scheme: `delq`. */
SCM scm_delq(SCM item, SCM list);

/* Return a new list of the elements of LIST that are not ITEM. Scheme: `delv`. */
SCM scm_delv(SCM item, SCM list);

/* Return a new list of the elements of LIST that are not ITEM. Scheme: `delete`. */
SCM scm_delete(SCM item, SCM list);

/* Unlink from LIST every element that is ITEM, and return what is left. Scheme: `delq!`. */
SCM scm_delq_x(SCM item, SCM list);

/* Unlink from LIST every element that is ITEM, and return what is left. Scheme: `delv!`. */
SCM scm_delv_x(SCM item, SCM list);

/* Unlink from LIST every element that is ITEM, and return what is left. Scheme: `delete!`. */
SCM scm_delete_x(SCM item, SCM list);

/* Unlink from LIST the first element that is ITEM, and return what is left. Scheme: `delq1!`. */
SCM scm_delq1_x(SCM item, SCM list);

/* Unlink from LIST the first element that is ITEM, and return what is left. Scheme: `delv1!`. */
SCM scm_delv1_x(SCM item, SCM list);

/* Unlink from LIST the first element that is ITEM, and return what is left. Scheme: `delete1!`. */
SCM scm_delete1_x(SCM item, SCM list);

/* Collect garbage now, and run the finalizers of what was found. Scheme: `gc`. */
SCM scm_gc(void);

/* Stop collecting until `gc-enable` is called. Calls nest. Scheme: `gc-disable`. */
SCM scm_gc_disable(void);

/* Undo one `gc-disable`. Scheme: `gc-enable`. */
SCM scm_gc_enable(void);

/* Return an association list of figures about the heap. Sizes are in bytes. Scheme: `gc-stats`. */
SCM scm_gc_stats(void);

/* Return an integer that no other live object has, and that OBJ always will. Scheme:
   `object-address`. */
SCM scm_object_address(SCM obj);

/* Return #t if OBJ is a module. Scheme: `module?`. */
SCM scmx_module_p(SCM obj);

/* Return the module in which top-level forms are evaluated. Scheme: `current-module`. */
SCM scm_current_module(void);

/* Return the module in which top-level forms are evaluated. Scheme: `interaction-environment`. */
SCM scm_interaction_environment(void);

/* Make MODULE the current module, and return the one that was. Scheme: `set-current-module`. */
SCM scm_set_current_module(SCM module);

/* Return the variable that SYM means in MODULE, or #f. Scheme: `module-variable`. */
SCM scm_module_variable(SCM module, SCM sym);

/* Return the variable that MODULE itself has for SYM, or #f. Scheme: `module-local-variable`. */
SCM scm_module_local_variable(SCM module, SCM sym);

/* Return the variable that MODULE itself has for SYM, after making an unbound one if need be.
   Scheme: `ensure-ready-variable`. */
SCM scm_module_ensure_local_variable(SCM module, SCM sym);

/* Define SYM as VALUE in MODULE, and return the variable. Scheme: `module-define`. */
SCM scm_module_define(SCM module, SCM sym, SCM value);

/* Define SYM as VALUE in the current module, and return the variable. Scheme: `define!`. */
SCM scm_define(SCM sym, SCM value);

/* Return #t if SYM has a value in MODULE, or by default in the current module. Scheme: `defined?`.
   */
SCM scm_defined_p(SCM sym, SCM module);

/* Return the socket address of FAMILY with the host or path ADDRESS. ARGS are the port and, for
   AF_INET6, optionally the flow information and the scope. Scheme: `make-socket-address`. */
SCM scm_make_socket_address(SCM family, SCM address, SCM args);

/* Return the text of the host address ADDRESS of FAMILY, which is AF_INET or AF_INET6. Scheme:
   `inet-ntop`. */
SCM scm_inet_ntop(SCM family, SCM address);

/* Return the host address of FAMILY, AF_INET or AF_INET6, whose text is ADDRESS. Scheme:
   `inet-pton`. */
SCM scm_inet_pton(SCM family, SCM address);

/* Return the network number of the IPv4 address ADDRESS. Scheme: `inet-netof`. */
SCM scm_inet_netof(SCM address);

/* Return the part of the IPv4 address ADDRESS that is local to its network. Scheme: `inet-lnaof`.
   */
SCM scm_lnaof(SCM address);

/* Return the IPv4 address with the network number NET and the local part LNA. Scheme:
   `inet-makeaddr`. */
SCM scm_inet_makeaddr(SCM net, SCM lna);

/* Return the entry of the host with the name or IPv4 address HOST; or the next entry, or #f.
   Scheme: `gethost`. */
SCM scm_gethost(SCM host);

/* Return the entry of the network with the name or number NET; or the next entry, or #f. Scheme:
   `getnet`. */
SCM scm_getnet(SCM net);

/* Return the entry of the protocol with the name or number PROTOCOL; or the next entry, or #f.
   Scheme: `getproto`. */
SCM scm_getproto(SCM protocol);

/* Return the entry of the service with the name or port NAME over the protocol called PROTOCOL; or
   the next entry, or #f. Scheme: `getserv`. */
SCM scm_getserv(SCM name, SCM protocol);

/* Go back to the first entry of the database, keeping it open between look-ups if STAYOPEN is true.
   With no argument, close it. Scheme: `sethost`. */
SCM scm_sethost(SCM stayopen);

/* Go back to the first entry of the database, keeping it open between look-ups if STAYOPEN is true.
   With no argument, close it. Scheme: `setnet`. */
SCM scm_setnet(SCM stayopen);

/* Go back to the first entry of the database, keeping it open between look-ups if STAYOPEN is true.
   With no argument, close it. Scheme: `setproto`. */
SCM scm_setproto(SCM stayopen);

/* Go back to the first entry of the database, keeping it open between look-ups if STAYOPEN is true.
   With no argument, close it. Scheme: `setserv`. */
SCM scm_setserv(SCM stayopen);

/* Return the list of the ways to reach SERVICE on the host NAME, either of which may be #f. The
   hints are AI_ flags, and the family, socket type and protocol that are wanted. Scheme:
   `getaddrinfo`. */
SCM scm_getaddrinfo(SCM name,
                    SCM service,
                    SCM hint_flags,
                    SCM hint_family,
                    SCM hint_socktype,
                    SCM hint_protocol);

/* Return the description of ERROR, one of the EAI_ codes that `getaddrinfo' throws. Scheme:
   `gai-strerror`. */
SCM scm_gai_strerror(SCM error);

/* Return a new socket of FAMILY, such as PF_INET, and STYLE, such as SOCK_STREAM. PROTO is usually
   0. Scheme: `socket`. */
SCM scm_socket(SCM family,
               SCM style,
               SCM proto);

/* Return a pair of new sockets that are connected to each other. Scheme: `socketpair`. */
SCM scm_socketpair(SCM family, SCM style, SCM proto);

/* Return the option OPTNAME of SOCK at LEVEL. It is an integer; or a pair for SO_LINGER, and for
   the seconds and microseconds of a time limit. Scheme: `getsockopt`. */
SCM scm_getsockopt(SCM sock, SCM level, SCM optname);

/* Set the option OPTNAME of SOCK at LEVEL to VALUE, as `getsockopt' returns it. To join or leave a
   multicast group, VALUE is a pair of its address and the interface's. Scheme: `setsockopt`. */
SCM scm_setsockopt(SCM sock, SCM level, SCM optname, SCM value);

/* Stop SOCK from receiving if HOW is 0, from sending if it is 1, and from both if it is 2. Scheme:
   `shutdown`. */
SCM scm_shutdown(SCM sock, SCM how);

/* Connect SOCK to a socket address, or to what `make-socket-address' makes of these arguments.
   Return #t, or #f if SOCK is non-blocking and the connection is still being made. Scheme:
   `connect`. */
SCM scm_connect(SCM sock, SCM family, SCM address, SCM args);

/* Give SOCK a socket address, or what `make-socket-address' makes of these arguments. Scheme:
   `bind`. */
SCM scm_bind(SCM sock, SCM family, SCM address, SCM args);

/* Let SOCK take connections, of which BACKLOG may be waiting. Scheme: `listen`. */
SCM scm_listen(SCM sock, SCM backlog);

/* Wait for a connection to SOCK, and return a pair of a socket for it and the peer's address; or #f
   if SOCK is non-blocking and there is none. FLAGS may combine SOCK_CLOEXEC and SOCK_NONBLOCK.
   Scheme: `accept`. */
SCM scm_accept4(SCM sock, SCM flags);

/* Like `accept', with no flags. Scheme: `accept/plain`. */
SCM scm_accept(SCM sock);

/* Return the socket address of this end of SOCK, or of the other. Scheme: `getsockname`. */
SCM scm_getsockname(SCM sock);

/* Return the socket address of this end of SOCK, or of the other. Scheme: `getpeername`. */
SCM scm_getpeername(SCM sock);

/* Receive into the bytevector BUF, past the port's own buffer, and return how many bytes came.
   Scheme: `recv!`. */
SCM scm_recv(SCM sock, SCM buf, SCM flags);

/* Receive into BUF from START to END, and return a pair of how many bytes came and the sender's
   address. Scheme: `recvfrom!`. */
SCM scm_recvfrom(SCM sock, SCM buf, SCM flags, SCM start, SCM end);

/* Send the bytevector MESSAGE, past the port's own buffer, and return how many bytes went. Scheme:
   `send`. */
SCM scm_send(SCM sock, SCM message, SCM flags);

/* Send MESSAGE to a socket address, given as for `connect' and optionally followed by flags. Return
   how many bytes went. Scheme: `sendto`. */
SCM scm_sendto(SCM sock, SCM message, SCM family, SCM address, SCM args);

/* Like `+`, for at most two arguments. Scheme: `%sum`. */
SCM scm_sum(SCM x, SCM y);

/* Like `*`, for at most two arguments. Scheme: `%product`. */
SCM scm_product(SCM x, SCM y);

/* Like `-`, for at most two arguments. Scheme: `%difference`. */
SCM scm_difference(SCM x, SCM y);

/* Like `/`, for at most two arguments. Scheme: `%divide`. */
SCM scm_divide(SCM x, SCM y);

/* Return Z plus one. Scheme: `1+`. */
SCM scm_oneplus(SCM z);

/* Return Z minus one. Scheme: `1-`. */
SCM scm_oneminus(SCM z);

/* Return the absolute value of the real number X. Scheme: `abs`. */
SCM scm_abs(SCM x);

/* Like `gcd`, for at most two arguments. Scheme: `%gcd`. */
SCM scm_gcd(SCM x, SCM y);

/* Like `lcm`, for at most two arguments. Scheme: `%lcm`. */
SCM scm_lcm(SCM x, SCM y);

/* Return the simplest rational that is no further from X than EPS. Scheme: `rationalize`. */
SCM scm_rationalize(SCM x, SCM eps);

/* Like `logand`, for at most two arguments. Scheme: `%logand`. */
SCM scm_logand(SCM x, SCM y);

/* Like `logior`, for at most two arguments. Scheme: `%logior`. */
SCM scm_logior(SCM x, SCM y);

/* Like `logxor`, for at most two arguments. Scheme: `%logxor`. */
SCM scm_logxor(SCM x, SCM y);

/* Return N with every bit inverted. Scheme: `lognot`. */
SCM scm_lognot(SCM n);

/* Return #t if some bit is set in both J and K. Scheme: `logtest`. */
SCM scm_logtest(SCM j, SCM k);

/* Return #t if bit INDEX of J is set, counting from the least significant. Scheme: `logbit?`. */
SCM scm_logbit_p(SCM index, SCM j);

/* Return the number of ones in N, or of zeros if N is negative. Scheme: `logcount`. */
SCM scm_logcount(SCM n);

/* Return the number of bits needed for N, apart from its sign. Scheme: `integer-length`. */
SCM scm_integer_length(SCM n);

/* Return N times two to the power COUNT, rounded down. Scheme: `ash`. */
SCM scm_ash(SCM n, SCM count);

/* Return N times two to the power COUNT, rounded to the nearest, or to even on a tie. Scheme:
   `round-ash`. */
SCM scm_round_ash(SCM n, SCM count);

/* Return the bits of N from START up to END, exclusive, moved down to bit zero. Scheme:
   `bit-extract`. */
SCM scm_bit_extract(SCM n, SCM start, SCM end);

/* Like `=`, for at most two arguments. Scheme: `%num-eq-p`. */
SCM scm_num_eq_p(SCM x, SCM y);

/* Like `<`, for at most two arguments. Scheme: `%less-p`. */
SCM scm_less_p(SCM x, SCM y);

/* Like `>`, for at most two arguments. Scheme: `%gr-p`. */
SCM scm_gr_p(SCM x, SCM y);

/* Like `<=`, for at most two arguments. Scheme: `%leq-p`. */
SCM scm_leq_p(SCM x, SCM y);

/* Like `>=`, for at most two arguments. Scheme: `%geq-p`. */
SCM scm_geq_p(SCM x, SCM y);

/* Like `max`, for at most two arguments. Scheme: `%max`. */
SCM scm_max(SCM x, SCM y);

/* Like `min`, for at most two arguments. Scheme: `%min`. */
SCM scm_min(SCM x, SCM y);

/* Return the inexact number that is nearest to Z. Scheme: `exact->inexact`. */
SCM scm_exact_to_inexact(SCM z);

/* Return the exact number that is equal to Z, which must be finite and real. Scheme:
   `inexact->exact`. */
SCM scm_inexact_to_exact(SCM z);

/* Return the numerator of Q in lowest terms. Scheme: `numerator`. */
SCM scm_numerator(SCM q);

/* Return the denominator of Q in lowest terms. Scheme: `denominator`. */
SCM scm_denominator(SCM q);

/* Return the number whose parts are REAL and IMAGINARY. Scheme: `make-rectangular`. */
SCM scm_make_rectangular(SCM real, SCM imaginary);

/* Return the number that has this MAGNITUDE and ANGLE. Scheme: `make-polar`. */
SCM scm_make_polar(SCM magnitude, SCM angle);

/* Return the real part of Z. Scheme: `real-part`. */
SCM scm_real_part(SCM z);

/* Return the imaginary part of Z. Scheme: `imag-part`. */
SCM scm_imag_part(SCM z);

/* Return the distance from zero of Z. Scheme: `magnitude`. */
SCM scm_magnitude(SCM z);

/* Return the angle of Z, from -pi to pi. Scheme: `angle`. */
SCM scm_angle(SCM z);

/* Return positive infinity. Scheme: `inf`. */
SCM scm_inf(void);

/* Return a NaN. Scheme: `nan`. */
SCM scm_nan(void);

/* Return the text of N in RADIX, from 2 to 36 and 10 by default. Scheme: `number->string`. */
SCM scm_number_to_string(SCM n, SCM radix);

/* Return the number that STRING spells in RADIX, 10 by default, or #f if it spells none. Scheme:
   `string->number`. */
SCM scm_string_to_number(SCM string, SCM radix);

/* Return the integer N divided by the integer D, rounded toward zero. Scheme: `quotient`. */
SCM scm_quotient(SCM n, SCM d);

/* Return the remainder of the integer N divided by D, with the sign of N. Scheme: `remainder`. */
SCM scm_remainder(SCM n, SCM d);

/* Return the remainder of the integer N divided by D, with the sign of D. Scheme: `modulo`. */
SCM scm_modulo(SCM n, SCM d);

/* Return X rounded down. Scheme: `floor`. */
SCM scm_floor(SCM x);

/* Return X/Y rounded down. Scheme: `floor-quotient`. */
SCM scm_floor_quotient(SCM x, SCM y);

/* Return what is left of X after taking away Y times their `floor-quotient`. Scheme:
   `floor-remainder`. */
SCM scm_floor_remainder(SCM x, SCM y);

/* Return X rounded up. Scheme: `ceiling`. */
SCM scm_ceiling(SCM x);

/* Return X/Y rounded up. Scheme: `ceiling-quotient`. */
SCM scm_ceiling_quotient(SCM x, SCM y);

/* Return what is left of X after taking away Y times their `ceiling-quotient`. Scheme:
   `ceiling-remainder`. */
SCM scm_ceiling_remainder(SCM x, SCM y);

/* Return X rounded toward zero. Scheme: `truncate`. */
SCM scm_truncate_number(SCM x);

/* Return X/Y rounded toward zero. Scheme: `truncate-quotient`. */
SCM scm_truncate_quotient(SCM x, SCM y);

/* Return what is left of X after taking away Y times their `truncate-quotient`. Scheme:
   `truncate-remainder`. */
SCM scm_truncate_remainder(SCM x, SCM y);

/* Return X rounded to the nearest integer, or the even one of two. Scheme: `round`. */
SCM scm_round_number(SCM x);

/* Return X/Y rounded to the nearest integer, or the even one of two. Scheme: `round-quotient`. */
SCM scm_round_quotient(SCM x, SCM y);

/* Return what is left of X after taking away Y times their `round-quotient`. Scheme:
   `round-remainder`. */
SCM scm_round_remainder(SCM x, SCM y);

/* Return X/Y rounded so that the remainder is not negative. Scheme: `euclidean-quotient`. */
SCM scm_euclidean_quotient(SCM x, SCM y);

/* Return what is left of X after taking away Y times their `euclidean-quotient`. Scheme:
   `euclidean-remainder`. */
SCM scm_euclidean_remainder(SCM x, SCM y);

/* Return X/Y rounded so that the remainder is from -|Y/2| up to |Y/2|. Scheme: `centered-quotient`.
   */
SCM scm_centered_quotient(SCM x, SCM y);

/* Return what is left of X after taking away Y times their `centered-quotient`. Scheme:
   `centered-remainder`. */
SCM scm_centered_remainder(SCM x, SCM y);

/* Return #t if OBJ is a number. Scheme: `number?`. */
SCM scm_number_p(SCM obj);

/* Return #t if OBJ is a complex number, which every number is. Scheme: `complex?`. */
SCM scm_complex_p(SCM obj);

/* Return #t if OBJ is a number with no imaginary part. Scheme: `real?`. */
SCM scm_real_p(SCM obj);

/* Return #t if OBJ is a finite real number. Scheme: `rational?`. */
SCM scm_rational_p(SCM obj);

/* Return #t if OBJ is an integer, exact or not. Scheme: `integer?`. */
SCM scm_integer_p(SCM obj);

/* Return #t if OBJ is an exact integer. Scheme: `exact-integer?`. */
SCM scm_exact_integer_p(SCM obj);

/* Return #t if the number Z is exact. Scheme: `exact?`. */
SCM scm_exact_p(SCM z);

/* Return #t if the number Z is inexact. Scheme: `inexact?`. */
SCM scm_inexact_p(SCM z);

/* Return #t if the real number X is neither an infinity nor a NaN. Scheme: `finite?`. */
SCM scm_finite_p(SCM x);

/* Return #t if the real number X is an infinity. Scheme: `inf?`. */
SCM scm_inf_p(SCM x);

/* Return #t if the real number X is a NaN. Scheme: `nan?`. */
SCM scm_nan_p(SCM x);

/* Return #t if the number Z is zero. Scheme: `zero?`. */
SCM scm_zero_p(SCM z);

/* Return #t if the real number X is above zero. Scheme: `positive?`. */
SCM scm_positive_p(SCM x);

/* Return #t if the real number X is below zero. Scheme: `negative?`. */
SCM scm_negative_p(SCM x);

/* Return #t if the integer N is odd. Scheme: `odd?`. */
SCM scm_odd_p(SCM n);

/* Return #t if the integer N is even. Scheme: `even?`. */
SCM scm_even_p(SCM n);

/* Return a number from zero up to N, exclusive: an exact integer if N is one, else a flonum.
   Scheme: `random`. */
SCM scm_random(SCM n, SCM state);

/* Return a flonum from zero up to one, exclusive. Scheme: `random:uniform`. */
SCM scm_random_uniform(SCM state);

/* Return a flonum from the normal distribution with mean 0 and standard deviation 1. Scheme:
   `random:normal`. */
SCM scm_random_normal(SCM state);

/* Return a flonum from the exponential distribution with mean 1. Scheme: `random:exp`. */
SCM scm_random_exp(SCM state);

/* Fill VECTOR with independent standard normal deviates. Scheme: `random:normal-vector!`. */
SCM scm_random_normal_vector_x(SCM vector, SCM state);

/* Fill VECTOR with the coordinates of a point chosen uniformly on the unit sphere. Scheme:
   `random:hollow-sphere!`. */
SCM scm_random_hollow_sphere_x(SCM vector, SCM state);

/* Fill VECTOR with the coordinates of a point chosen uniformly inside the unit sphere. Scheme:
   `random:solid-sphere!`. */
SCM scm_random_solid_sphere_x(SCM vector, SCM state);

/* Return a new random state that will give the same numbers as STATE. Scheme: `copy-random-state`.
   */
SCM scm_copy_random_state(SCM state);

/* Return a new random state that depends only on SEED, a number or a string. Scheme:
   `seed->random-state`. */
SCM scm_seed_to_random_state(SCM seed);

/* Return a new random state, seeded by the operating system. It is not fit for cryptography.
   Scheme: `random-state-from-platform`. */
SCM scm_random_state_from_platform(void);

/* Return STATE as a datum that can be written, read and given to `datum->random-state`. Scheme:
   `random-state->datum`. */
SCM scm_random_state_to_datum(SCM state);

/* Return a new random state from DATUM, which came from `random-state->datum`. Scheme:
   `datum->random-state`. */
SCM scm_datum_to_random_state(SCM datum);

/* Return X to the power Y. Scheme: `expt`. */
SCM scm_expt(SCM x, SCM y);

/* Return the number N to the power K, an exact integer. Scheme: `integer-expt`. */
SCM scm_integer_expt(SCM n, SCM k);

/* Return N to the power K, modulo M. A negative K needs N to have an inverse modulo M. Scheme:
   `modulo-expt`. */
SCM scm_modulo_expt(SCM n, SCM k, SCM m);

/* Return the principal square root of Z, exact if Z is the square of an exact real. Scheme: `sqrt`.
   */
SCM scm_sqrt(SCM z);

/* Return e to the power Z. Scheme: `exp`. */
SCM scm_exp(SCM z);

/* Return the natural logarithm of Z. Scheme: `log`. */
SCM scm_log(SCM z);

/* Return the logarithm of Z to base ten. Scheme: `log10`. */
SCM scm_log10(SCM z);

/* Return the sine of Z. Scheme: `sin`. */
SCM scm_sin(SCM z);

/* Return the cosine of Z. Scheme: `cos`. */
SCM scm_cos(SCM z);

/* Return the tangent of Z. Scheme: `tan`. */
SCM scm_tan(SCM z);

/* Return the arcsine of Z. Scheme: `asin`. */
SCM scm_asin(SCM z);

/* Return the arccosine of Z. Scheme: `acos`. */
SCM scm_acos(SCM z);

/* Return the hyperbolic sine of Z. Scheme: `sinh`. */
SCM scm_sinh(SCM z);

/* Return the hyperbolic cosine of Z. Scheme: `cosh`. */
SCM scm_cosh(SCM z);

/* Return the hyperbolic tangent of Z. Scheme: `tanh`. */
SCM scm_tanh(SCM z);

/* Return the inverse hyperbolic sine of Z. Scheme: `asinh`. */
SCM scm_sys_asinh(SCM z);

/* Return the inverse hyperbolic cosine of Z. Scheme: `acosh`. */
SCM scm_sys_acosh(SCM z);

/* Return the inverse hyperbolic tangent of Z. Scheme: `atanh`. */
SCM scm_sys_atanh(SCM z);

/* Return the arctangent of Z or, given X, the angle of the point (X, Z). Scheme: `atan`. */
SCM scm_atan(SCM z, SCM x);

/* Return the list of the options that are in force. Given such a list, put those in force instead
   of them. Scheme: `read-options-interface`. */
SCM scm_read_options(SCM setting);

/* Return the list of the options that are in force. Given such a list, put those in force instead
   of them. Scheme: `print-options-interface`. */
SCM scm_print_options(SCM setting);

/* Return the list of the options that are in force. Given such a list, put those in force instead
   of them. Scheme: `debug-options-interface`. */
SCM scm_debug_options(SCM setting);

/* Return a new pair of W and a new pair of X and Y. Scheme: `%cons2`. */
SCM scm_cons2(SCM w, SCM x, SCM y);

/* Return #t if OBJ is a pair. Scheme: `pair?`. */
SCM scm_pair_p(SCM obj);

/* Store VALUE in the car of PAIR. Scheme: `set-car!`. */
SCM scm_set_car_x(SCM pair, SCM value);

/* Store VALUE in the cdr of PAIR. Scheme: `set-cdr!`. */
SCM scm_set_cdr_x(SCM pair, SCM value);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `car`. */
SCM scm_car(SCM pair);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `cdr`. */
SCM scm_cdr(SCM pair);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `caar`. */
SCM scm_caar(SCM pair);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `cadr`. */
SCM scm_cadr(SCM pair);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `cdar`. */
SCM scm_cdar(SCM pair);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `cddr`. */
SCM scm_cddr(SCM pair);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `caaar`. */
SCM scm_caaar(SCM pair);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `caadr`. */
SCM scm_caadr(SCM pair);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `cadar`. */
SCM scm_cadar(SCM pair);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `caddr`. */
SCM scm_caddr(SCM pair);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `cdaar`. */
SCM scm_cdaar(SCM pair);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `cdadr`. */
SCM scm_cdadr(SCM pair);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `cddar`. */
SCM scm_cddar(SCM pair);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `cdddr`. */
SCM scm_cdddr(SCM pair);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `caaaar`. */
SCM scm_caaaar(SCM pair);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `caaadr`. */
SCM scm_caaadr(SCM pair);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `caadar`. */
SCM scm_caadar(SCM pair);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `caaddr`. */
SCM scm_caaddr(SCM pair);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `cadaar`. */
SCM scm_cadaar(SCM pair);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `cadadr`. */
SCM scm_cadadr(SCM pair);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `caddar`. */
SCM scm_caddar(SCM pair);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `cadddr`. */
SCM scm_cadddr(SCM pair);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `cdaaar`. */
SCM scm_cdaaar(SCM pair);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `cdaadr`. */
SCM scm_cdaadr(SCM pair);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `cdadar`. */
SCM scm_cdadar(SCM pair);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `cdaddr`. */
SCM scm_cdaddr(SCM pair);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `cddaar`. */
SCM scm_cddaar(SCM pair);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `cddadr`. */
SCM scm_cddadr(SCM pair);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `cdddar`. */
SCM scm_cdddar(SCM pair);

/* Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
   Scheme: `cddddr`. */
SCM scm_cddddr(SCM pair);

/* Read a byte from PORT, or return the end-of-file object. Scheme: `get-u8`. */
SCM scm_get_u8(SCM port);

/* Return what `get-u8' would, and leave it unread. Scheme: `lookahead-u8`. */
SCM scm_lookahead_u8(SCM port);

/* Return the next COUNT bytes of PORT, fewer at its end, or the end-of-file object if none. Scheme:
   `get-bytevector-n`. */
SCM scm_get_bytevector_n(SCM port, SCM count);

/* Read up to COUNT bytes of PORT into BYTES from START on. Return how many, or the end-of-file
   object if none. Scheme: `get-bytevector-n!`. */
SCM scm_get_bytevector_n_x(SCM port, SCM bytes, SCM start, SCM count);

/* Return the bytes that PORT has ready, waiting for at least one, or the end-of-file object.
   Scheme: `get-bytevector-some`. */
SCM scm_get_bytevector_some(SCM port);

/* As `get-bytevector-n!', but wait only until there is at least one byte. Scheme:
   `get-bytevector-some!`. */
SCM scm_get_bytevector_some_x(SCM port, SCM bytes, SCM start, SCM count);

/* Return the rest of the bytes of PORT, or the end-of-file object if there are none. Scheme:
   `get-bytevector-all`. */
SCM scm_get_bytevector_all(SCM port);

/* Make COUNT bytes of BYTES, from START on, the next that PORT gives. Scheme: `unget-bytevector`.
   */
SCM scm_unget_bytevector(SCM port, SCM bytes, SCM start, SCM count);

/* Write the byte OCTET to PORT. Scheme: `put-u8`. */
SCM scm_put_u8(SCM port, SCM octet);

/* Write COUNT bytes of BYTES, from START on, to PORT. Scheme: `put-bytevector`. */
SCM scm_put_bytevector(SCM port, SCM bytes, SCM start, SCM count);

/* Read what a port or descriptor has ready into STRING, a character to a byte, from START to END.
   Return how many, which is 0 if a non-blocking source has none, or #f at the end of the input.
   Scheme: `read-string!/partial`. */
SCM scm_read_string_x_partial(SCM string, SCM source, SCM start, SCM end);

/* Write as much of STRING, from START to END and a byte to a character, as a port or descriptor
   takes at once. Return how much, which is 0 if a non-blocking one takes none. Scheme:
   `write-string/partial`. */
SCM scm_write_string_partial(SCM string, SCM sink, SCM start, SCM end);

/* Return the port that now has this role. Scheme: `%current-input-port`. */
SCM scm_current_input_port(void);

/* Return the port that now has this role. Scheme: `%current-output-port`. */
SCM scm_current_output_port(void);

/* Return the port that now has this role. Scheme: `%current-error-port`. */
SCM scm_current_error_port(void);

/* Return the port that now has this role. Scheme: `%current-warning-port`. */
SCM scm_current_warning_port(void);

/* Make PORT the current input port, and return the previous one. Scheme: `set-current-input-port`.
   */
SCM scm_set_current_input_port(SCM port);

/* Give PORT this role, and return the port that had it. Scheme: `set-current-output-port`. */
SCM scm_set_current_output_port(SCM port);

/* Give PORT this role, and return the port that had it. Scheme: `set-current-error-port`. */
SCM scm_set_current_error_port(SCM port);

/* Give PORT this role, and return the port that had it. Scheme: `%set-current-warning-port`. */
SCM scm_set_current_warning_port(SCM port);

/* Read a line from PORT, and return a pair of it and what ended it. Scheme: `%read-line`. */
SCM scm_read_line(SCM port);

/* Read from PORT into BUFFER up to any character of DELIMS, which is consumed if GOBBLE is true.
   Return a pair of what ended the text, #f for a full buffer, and its length. Scheme:
   `%read-delimited!`. */
SCM scm_read_delimited_x(SCM delims, SCM buffer, SCM gobble, SCM port, SCM start, SCM end);

/* Display OBJ and a newline on PORT. Scheme: `write-line`. */
SCM scm_write_line(SCM obj, SCM port);

/* Open the file FILENAME with the mode string MODE. If GUESS-ENCODING is true, a `coding:' comment
   gives its encoding; otherwise ENCODING does, unless that is #f. Scheme:
   `%open-file-with-encoding`. */
SCM scm_open_file_with_encoding(SCM filename, SCM mode, SCM guess_encoding, SCM encoding);

/* Open the file FILENAME with the mode string MODE. Scheme: `%open-file`. */
SCM scm_open_file(SCM filename, SCM mode);

/* Return #t if OBJ is a port on a file descriptor. Scheme: `file-port?`. */
SCM scm_file_port_p(SCM obj);

/* Return the encoding that a `coding:' comment near the start of PORT names, or #f. Scheme:
   `file-encoding`. */
SCM scm_file_encoding(SCM port);

/* Return #t if OBJ is a port. Scheme: `port?`. */
SCM scm_port_p(SCM obj);

/* Return #t if OBJ is a port that was opened for reading. Scheme: `input-port?`. */
SCM scm_input_port_p(SCM obj);

/* Return #t if OBJ is a port that was opened for writing. Scheme: `output-port?`. */
SCM scm_output_port_p(SCM obj);

/* Return #t if PORT has been closed. Scheme: `port-closed?`. */
SCM scm_port_closed_p(SCM port);

/* Return #t if OBJ is the end-of-file object. Scheme: `eof-object?`. */
SCM scm_eof_object_p(SCM obj);

/* Return the end-of-file object. Scheme: `eof-object`. */
SCM scm_eof_object(void);

/* Flush and close PORT. Return #t, or #f if it was closed already. Scheme: `close-port`. */
SCM scm_close_port(SCM port);

/* Close the input port PORT, if it is open. Scheme: `close-input-port`. */
SCM scm_close_input_port(SCM port);

/* Flush and close the output port PORT, if it is open. Scheme: `close-output-port`. */
SCM scm_close_output_port(SCM port);

/* Send on the buffered output of PORT, by default the current output port. Scheme: `force-output`.
   */
SCM scm_force_output(SCM port);

/* Send on the buffered output of every open file port. Scheme: `flush-all-ports`. */
SCM scm_flush_all_ports(void);

/* Return a mode string such as "r" or "r+0" that describes PORT. Scheme: `port-mode`. */
SCM scm_port_mode(SCM port);

/* Return a port with the mode string MODE that has no input and discards its output. Scheme:
   `%make-void-port`. */
SCM scm_sys_make_void_port(SCM mode);

/* Set the buffering of PORT to MODE: `none', or `line' or `block' with SIZE bytes. Scheme:
   `setvbuf`. */
SCM scm_setvbuf(SCM port, SCM mode, SCM size);

/* Remove the input that PORT has buffered, and return it as a string with a character to a byte.
   Scheme: `drain-input`. */
SCM scm_drain_input(SCM port);

/* Move the position of a port or descriptor to OFFSET bytes from WHENCE, and return it. WHENCE is
   SEEK_SET, SEEK_CUR or SEEK_END. Scheme: `seek`. */
SCM scm_seek(SCM object, SCM offset, SCM whence);

/* Return the position of a port or descriptor, in bytes. Scheme: `ftell`. */
SCM scm_ftell(SCM object);

/* Cut or extend a file, given by name, descriptor or port, to LENGTH bytes. For an open file the
   default is its position. Scheme: `truncate-file`. */
SCM scm_truncate_file(SCM object, SCM length);

/* Return the line that PORT has reached, counting from zero. Scheme: `port-line`. */
SCM scm_port_line(SCM port);

/* Return the column that PORT has reached, counting from zero. Scheme: `port-column`. */
SCM scm_port_column(SCM port);

/* Make LINE the number of the line that PORT has reached. Scheme: `set-port-line!`. */
SCM scm_set_port_line_x(SCM port, SCM line);

/* Make COLUMN the number of the column that PORT has reached. Scheme: `set-port-column!`. */
SCM scm_set_port_column_x(SCM port, SCM column);

/* Return the name of the file of PORT, or #f. Scheme: `port-filename`. */
SCM scm_port_filename(SCM port);

/* Make FILENAME the name that messages and source positions give to PORT. Scheme:
   `set-port-filename!`. */
SCM scm_set_port_filename_x(SCM port, SCM filename);

/* Return the name of the encoding of PORT. Scheme: `port-encoding`. */
SCM scm_port_encoding(SCM port);

/* Make PORT use the encoding named ENCODING; #f stands for ISO-8859-1. Scheme:
   `set-port-encoding!`. */
SCM scm_set_port_encoding_x(SCM port, SCM encoding);

/* Return what PORT does with text that does not fit its encoding: `error', `substitute' or
   `escape'. If PORT is #f, return the default for new ports. Scheme: `port-conversion-strategy`. */
SCM scm_port_conversion_strategy(SCM port);

/* Set what PORT does with text that does not fit its encoding, or the default if PORT is #f.
   Scheme: `set-port-conversion-strategy!`. */
SCM scm_set_port_conversion_strategy_x(SCM port, SCM strategy);

/* Return a port that reads the characters of STRING. Scheme: `open-input-string`. */
SCM scm_open_input_string(SCM string);

/* Return a port that gathers what is written to it, for `get-output-string'. Scheme:
   `open-output-string`. */
SCM scm_open_output_string(void);

/* Return the text that has been written to PORT, which `open-output-string' made. Scheme:
   `get-output-string`. */
SCM scm_get_output_string(SCM port);

/* Return the text that has been written to PORT, which `open-output-string' made. Scheme:
   `get-output-string`. */
SCM scm_strport_to_string(SCM port);

/* Return a port with the mode string MODES that calls the elements of the vector PROCEDURES, any of
   which may be #f. In order they write a character, write a string, flush, read a character, close,
   and optionally count the characters that are ready. Scheme: `make-soft-port`. */
SCM scm_make_soft_port(SCM procedures, SCM modes);

/* Return a binary input port that calls READ with a bytevector, a start and a count, and is told
   how many bytes were stored. The other procedures may be #f. Scheme:
   `make-custom-binary-input-port`. */
SCM scm_make_custom_binary_input_port(SCM id,
                                      SCM read,
                                      SCM get_position,
                                      SCM set_position,
                                      SCM close);

/* Return a binary output port that calls WRITE with a bytevector, a start and a count, and is told
   how many bytes were taken. The other procedures may be #f. Scheme:
   `make-custom-binary-output-port`. */
SCM scm_make_custom_binary_output_port(SCM id,
                                       SCM write,
                                       SCM get_position,
                                       SCM set_position,
                                       SCM close);

/* Return a binary port that reads and writes, as the two one-way custom ports do. Scheme:
   `make-custom-binary-input/output-port`. */
SCM scm_make_custom_binary_input_output_port(SCM id,
                                             SCM read,
                                             SCM write,
                                             SCM get_position,
                                             SCM set_position,
                                             SCM close);

/* Read a character from PORT, or return the end-of-file object. Scheme: `read-char`. */
SCM scm_read_char(SCM port);

/* Return what `read-char' would, and leave it unread. Scheme: `peek-char`. */
SCM scm_peek_char(SCM port);

/* Return #t if reading a character from PORT would not have to wait. Scheme: `char-ready?`. */
SCM scm_char_ready_p(SCM port);

/* Make CHAR the next character that PORT gives, and return it. Scheme: `unread-char`. */
SCM scm_unread_char(SCM char_, SCM port);

/* Make the characters of STRING the next that PORT gives, and return it. Scheme: `unread-string`.
   */
SCM scm_unread_string(SCM string, SCM port);

/* Write CHAR to PORT. Scheme: `put-char`. */
SCM scm_put_char(SCM port, SCM char_);

/* Write COUNT characters of STRING, from START on, to PORT. Scheme: `put-string`. */
SCM scm_put_string(SCM port, SCM string, SCM start, SCM count);

/* Read up to COUNT characters of PORT into STRING from START on. Return how many, or the
   end-of-file object if none. Scheme: `get-string-n!`. */
SCM scm_get_string_n_x(SCM port, SCM string, SCM start, SCM count);

/* Return this process's real or effective id of its user or group. Scheme: `getuid`. */
SCM scm_getuid(void);

/* Return this process's real or effective id of its user or group. Scheme: `geteuid`. */
SCM scm_geteuid(void);

/* Return this process's real or effective id of its user or group. Scheme: `getgid`. */
SCM scm_getgid(void);

/* Return this process's real or effective id of its user or group. Scheme: `getegid`. */
SCM scm_getegid(void);

/* Set this process's real or effective id of its user or group. Scheme: `setuid`. */
SCM scm_setuid(SCM id);

/* Set this process's real or effective id of its user or group. Scheme: `seteuid`. */
SCM scm_seteuid(SCM id);

/* Set this process's real or effective id of its user or group. Scheme: `setgid`. */
SCM scm_setgid(SCM id);

/* Set this process's real or effective id of its user or group. Scheme: `setegid`. */
SCM scm_setegid(SCM id);

/* Return a vector of the ids of this process's supplementary groups. Scheme: `getgroups`. */
SCM scm_getgroups(void);

/* Make the ids in the vector GROUPS this process's supplementary groups. Scheme: `setgroups`. */
SCM scm_setgroups(SCM groups);

/* Return the entry of USER, an id or a name, for `passwd:dir' and the like. With no argument,
   return the next entry, or #f after the last. Scheme: `getpw`. */
SCM scm_getpwuid(SCM user);

/* Return the entry of GROUP, an id or a name, for `group:mem' and the like. With no argument,
   return the next entry, or #f after the last. Scheme: `getgr`. */
SCM scm_getgrgid(SCM group);

/* Start the listing of users again if REOPEN is given and true, and otherwise end it. Scheme:
   `setpw`. */
SCM scm_setpwent(SCM reopen);

/* Start the listing of groups again if REOPEN is given and true, and otherwise end it. Scheme:
   `setgr`. */
SCM scm_setgrent(SCM reopen);

/* Return the name of the user who logged in at the controlling terminal, or #f. Scheme: `getlogin`.
   */
SCM scm_getlogin(void);

/* Show PROMPT on the terminal, and return a line that is read from it without echo. Scheme:
   `getpass`. */
SCM scm_getpass(SCM prompt);

/* Return the hash of the password KEY, by the method and with the salt that SALT gives. Scheme:
   `crypt`. */
SCM scm_crypt(SCM key, SCM salt);

/* Return the descriptor of PORT, without revealing it. Scheme: `fileno`. */
SCM scm_fileno(SCM port);

/* Return the revealed count of PORT. While it is positive, collecting PORT leaves its descriptor
   open. Scheme: `port-revealed`. */
SCM scm_port_revealed(SCM port);

/* Set the revealed count of PORT. Scheme: `set-port-revealed!`. */
SCM scm_set_port_revealed_x(SCM port, SCM count);

/* Add ADDEND to the revealed count of PORT. Scheme: `adjust-port-revealed!`. */
SCM scm_adjust_port_revealed_x(SCM port, SCM addend);

/* Return a list of the open ports that use the descriptor FD. Scheme: `fdes->ports`. */
SCM scm_fdes_to_ports(SCM fd);

/* Return a new port on the descriptor FD, with the mode string MODES. Scheme: `fdopen`. */
SCM scm_fdopen(SCM fd, SCM modes);

/* Open the file NAME with FLAGS such as O_RDONLY, and return a descriptor. A new file gets the
   permissions MODE, less the umask. Scheme: `open-fdes`. */
SCM scm_open_fdes(SCM name, SCM flags, SCM mode);

/* As `open-fdes', but return a port. Scheme: `open`. */
SCM scm_open(SCM name, SCM flags, SCM mode);

/* Close a port or a descriptor, and return #f if it was not open. Ports that use a descriptor are
   first moved to another. Scheme: `close`. */
SCM scm_close(SCM object);

/* Close the descriptor FD, even if a port uses it. Scheme: `close-fdes`. */
SCM scm_close_fdes(SCM fd);

/* Return a pair of ports: what is written to the cdr can be read from the car. FLAGS may combine
   O_CLOEXEC and O_NONBLOCK. Scheme: `pipe`. */
SCM scm_pipe2(SCM flags);

/* As `pipe' with no flags. Scheme: `%pipe`. */
SCM scm_pipe(void);

/* Return a new descriptor for the file of SOURCE, a port or descriptor. If it is to be FD, ports
   that use that are first moved to another. Scheme: `dup->fdes`. */
SCM scm_dup_to_fdes(SCM source, SCM fd);

/* Make the descriptor NEW a copy of OLD, even if a port uses it. Scheme: `dup2`. */
SCM scm_dup2(SCM old, SCM new_);

/* Move PORT to the descriptor FD. Return #f if it was there already. Scheme:
   `primitive-move->fdes`. */
SCM scm_primitive_move_to_fdes(SCM port, SCM fd);

/* Make the descriptor of the port NEW refer to the file of the port OLD. Scheme: `redirect-port`.
   */
SCM scm_redirect_port(SCM old, SCM new_);

/* Apply COMMAND, such as F_GETFL, to a port or descriptor with the integer VALUE. Scheme: `fcntl`.
   */
SCM scm_fcntl(SCM object, SCM command, SCM value);

/* Take or release an advisory lock on the file of a port or descriptor. OPERATION is LOCK_SH,
   LOCK_EX or LOCK_UN, perhaps combined with LOCK_NB. Scheme: `flock`. */
SCM scm_flock(SCM file, SCM operation);

/* Write what a port or descriptor has been given to disk. Scheme: `fsync`. */
SCM scm_fsync(SCM object);

/* Copy up to COUNT bytes from IN to OUT, each a port or descriptor, and return how many. With
   OFFSET, read from there and leave the position of IN alone. Scheme: `sendfile`. */
SCM scm_sendfile(SCM out, SCM in_, SCM count, SCM offset);

/* Return #t if PORT is connected to a terminal. Scheme: `isatty?`. */
SCM scm_isatty_p(SCM port);

/* Return the name of the terminal of PORT, or #f if it is not a file port. Scheme: `ttyname`. */
SCM scm_ttyname(SCM port);

/* Return the name under which a process finds its controlling terminal. Scheme: `ctermid`. */
SCM scm_ctermid(void);

/* Return the id of the foreground process group of the terminal of PORT. Scheme: `tcgetpgrp`. */
SCM scm_tcgetpgrp(SCM port);

/* Put the process group PGID in the foreground of the terminal of PORT. Scheme: `tcsetpgrp`. */
SCM scm_tcsetpgrp(SCM port, SCM pgid);

/* Create the directory NAME with the permissions MODE, by default all, less the umask. Scheme:
   `mkdir`. */
SCM scm_mkdir(SCM name, SCM mode);

/* Create a directory whose name is TEMPLATE with its final XXXXXX replaced, and return that name.
   Scheme: `mkdtemp`. */
SCM scm_mkdtemp(SCM template_);

/* Remove the empty directory NAME. Scheme: `rmdir`. */
SCM scm_rmdir(SCM name);

/* Make DIRECTORY, a name or an open file, the working directory. Scheme: `chdir`. */
SCM scm_chdir(SCM directory);

/* Make the directory NAME the root of this process's file names. Scheme: `chroot`. */
SCM scm_chroot(SCM name);

/* Return the name of the working directory. Scheme: `getcwd`. */
SCM scm_getcwd(void);

/* Return a stream of the entries of the directory NAME, for `readdir'. Scheme: `opendir`. */
SCM scm_opendir(SCM name);

/* Return #t if OBJ came from `opendir'. Scheme: `directory-stream?`. */
SCM scm_directory_stream_p(SCM obj);

/* Return the next name in STREAM, or the end-of-file object. Scheme: `readdir`. */
SCM scm_readdir(SCM stream);

/* Make STREAM start again. Scheme: `rewinddir`. */
SCM scm_rewinddir(SCM stream);

/* Close STREAM, if it is open. Scheme: `closedir`. */
SCM scm_closedir(SCM stream);

/* Return the value of the environment variable NAME, or #f. Scheme: `getenv`. */
SCM scm_getenv(SCM name);

/* Set an environment variable from an ENTRY of the form NAME=VALUE, or remove the one it names.
   Scheme: `putenv`. */
SCM scm_putenv(SCM entry);

/* Return the environment as a list of strings of the form NAME=VALUE, or replace it with ENTRIES.
   Scheme: `environ`. */
SCM scm_environ(SCM entries);

/* Return the names of the system and the machine, for `utsname:release' and the like. Scheme:
   `uname`. */
SCM scm_uname(void);

/* Return the name of this machine. Scheme: `gethostname`. */
SCM scm_gethostname(void);

/* Make NAME the name of this machine. Scheme: `sethostname`. */
SCM scm_sethostname(SCM name);

/* Return the system's message for the error number ERRNO. Scheme: `strerror`. */
SCM scm_strerror(SCM errno_);

/* Return the status of a file, given by name, descriptor or port, for `stat:size' and the like. If
   there is none, raise an error, or return #f if EXCEPTION-ON-ERROR is #f. Scheme: `stat`. */
SCM scm_stat(SCM object, SCM exception_on_error);

/* As `stat', but describe a symbolic link itself. Scheme: `lstat`. */
SCM scm_lstat(SCM name);

/* Return #t if the real user may use the file NAME as HOW says: F_OK, or any of R_OK, W_OK and X_OK
   combined. Scheme: `access?`. */
SCM scm_access(SCM name, SCM how);

/* Set the permissions of a file, given by name, descriptor or port, to MODE. Scheme: `chmod`. */
SCM scm_chmod(SCM object, SCM mode);

/* Set the OWNER and GROUP of a file, given by name, descriptor or port; -1 leaves one as it is.
   Scheme: `chown`. */
SCM scm_chown(SCM object, SCM owner, SCM group);

/* Set the times of last access and modification of a file, in seconds and nanoseconds. Each is the
   present by default. FLAGS may be AT_SYMLINK_NOFOLLOW. Scheme: `utime`. */
SCM scm_utime(SCM object, SCM actime, SCM modtime, SCM actimens, SCM modtimens, SCM flags);

/* Return the mask of permissions that new files are denied, and then set it to MODE if given.
   Scheme: `umask`. */
SCM scm_umask(SCM mode);

/* Remove the file called NAME. Scheme: `delete-file`. */
SCM scm_delete_file(SCM name);

/* Give the file called OLD the name NEW instead. Scheme: `rename-file`. */
SCM scm_rename(SCM old, SCM new_);

/* Give the file called OLD the name NEW as well. Scheme: `link`. */
SCM scm_link(SCM old, SCM new_);

/* Make NEW a symbolic link to OLD. Scheme: `symlink`. */
SCM scm_symlink(SCM old, SCM new_);

/* Copy the contents of the file OLD to the file NEW, which gets its permissions if it is created.
   Scheme: `copy-file`. */
SCM scm_copy_file(SCM old, SCM new_);

/* Return what the symbolic link NAME points to. Scheme: `readlink`. */
SCM scm_readlink(SCM name);

/* Return the absolute name of the existing file NAME, with no symbolic link, `.' or `..' in it.
   Scheme: `canonicalize-path`. */
SCM scm_canonicalize_path(SCM name);

/* Create the special file NAME with the permissions PERMS. TYPE is a symbol as from `stat:type',
   and DEVICE is the number of a device. Scheme: `mknod`. */
SCM scm_mknod(SCM name, SCM type_, SCM perms, SCM device);

/* Have the system write all its buffers to disk. Scheme: `sync`. */
SCM scm_sync(void);

/* As `mkstemp!' with the default mode. Scheme: `%mkstemp!`. */
SCM scm_mkstemp(SCM template_);

/* Return a port that reads and writes a new file, which vanishes when the port is closed. Scheme:
   `tmpfile`. */
SCM scm_tmpfile(void);

/* Return a name that no file has just now. `mkstemp' is safer, since it takes the name too. Scheme:
   `tmpnam`. */
SCM scm_tmpnam(void);

/* Return NAME without its last component. Scheme: `dirname`. */
SCM scm_dirname(SCM name);

/* Return the last component of NAME, without SUFFIX if it ends with that. Scheme: `basename`. */
SCM scm_basename(SCM name, SCM suffix);

/* Return the name of the locale for CATEGORY, such as LC_ALL, after setting it to LOCALE if that is
   given; "" stands for the user's. The current ports and new ones then use its encoding. Scheme:
   `setlocale`. */
SCM scm_setlocale(SCM category, SCM locale);

/* Return the translation of MESSAGE in DOMAIN for the locale's CATEGORY, or else MESSAGE. Scheme:
   `gettext`. */
SCM scm_gettext(SCM message, SCM domain, SCM category);

/* As `gettext', for the form of MESSAGE or its PLURAL that suits the number COUNT. Scheme:
   `ngettext`. */
SCM scm_ngettext(SCM message, SCM plural, SCM count, SCM domain, SCM category);

/* Return the default domain of `gettext', after setting it to DOMAIN if that is given. Scheme:
   `textdomain`. */
SCM scm_textdomain(SCM domain);

/* Return the directory of the catalogues of DOMAIN, after setting it if DIRECTORY is given. Scheme:
   `bindtextdomain`. */
SCM scm_bindtextdomain(SCM domain, SCM directory);

/* Return the encoding of the translations of DOMAIN, or #f, after setting it if ENCODING is given.
   Scheme: `bind-textdomain-codeset`. */
SCM scm_bind_textdomain_codeset(SCM domain, SCM encoding);

/* Return the id of this process. Scheme: `getpid`. */
SCM scm_getpid(void);

/* Return the id of the parent of this process. Scheme: `getppid`. */
SCM scm_getppid(void);

/* Return the id of the group of this process. Scheme: `getpgrp`. */
SCM scm_getpgrp(void);

/* Move the process PID to the process group PGID. For either, 0 stands for this process. Scheme:
   `setpgid`. */
SCM scm_setpgid(SCM pid, SCM pgid);

/* Return the id of the session of the process PID. Scheme: `getsid`. */
SCM scm_getsid(SCM pid);

/* Make this process the leader of a new session, with no controlling terminal. Scheme: `setsid`. */
SCM scm_setsid(void);

/* Send SIGNAL to the process PID, or to a process group if PID is zero or negative. Scheme: `kill`.
   */
SCM scm_kill(SCM pid, SCM signal);

/* Create a copy of this process that has only the calling thread. Return its id, or 0 in the copy.
   Scheme: `primitive-fork`. */
SCM scm_fork(void);

/* Flush the ports and end the process with STATUS, by default 0, without unwinding the stack.
   Scheme: `primitive-exit`. */
SCM scm_primitive_exit(SCM status);

/* End the process at once with STATUS, by default 0. Buffered output is lost. Scheme:
   `primitive-_exit`. */
SCM scm_primitive__exit(SCM status);

/* Wait for a change in the child PID, or in any for WAIT_ANY, and return a pair of its id and its
   status. OPTIONS may combine WNOHANG and WUNTRACED. Scheme: `waitpid`. */
SCM scm_waitpid(SCM pid, SCM options);

/* Return the exit code in STATUS, from `waitpid', or #f if the process did not exit. Scheme:
   `status:exit-val`. */
SCM scm_status_exit_val(SCM status);

/* Return the signal that ended the process whose status is STATUS, or #f. Scheme:
   `status:term-sig`. */
SCM scm_status_term_sig(SCM status);

/* Return the signal that stopped the process whose status is STATUS, or #f. Scheme:
   `status:stop-sig`. */
SCM scm_status_stop_sig(SCM status);

/* Replace this process's program with FILENAME, whose arguments are ARGS from its own name on.
   `execlp' looks for it along PATH. Scheme: `execl`. */
SCM scm_execl(SCM filename, SCM args);

/* Replace this process's program with FILENAME, whose arguments are ARGS from its own name on.
   `execlp' looks for it along PATH. Scheme: `execlp`. */
SCM scm_execlp(SCM filename, SCM args);

/* As `execl', with the list of strings ENV as the environment. Scheme: `execle`. */
SCM scm_execle(SCM filename, SCM env, SCM args);

/* Run COMMAND in the shell, and return its status as from `waitpid'. With no command, return #t if
   there is a shell. Scheme: `system`. */
SCM scm_system(SCM command);

/* As `system*', with the program first in ARGS. Scheme: `%system*`. */
SCM scm_system_star(SCM args);

/* Add INCREMENT to the niceness of this process. Scheme: `nice`. */
SCM scm_nice(SCM increment);

/* Return the niceness of WHO, which WHICH says is a process, a process group or a user. Scheme:
   `getpriority`. */
SCM scm_getpriority(SCM which, SCM who);

/* Set the niceness of WHO, which WHICH says is a process, a process group or a user. Scheme:
   `setpriority`. */
SCM scm_setpriority(SCM which, SCM who, SCM priority);

/* Return the soft and the hard limit on RESOURCE, a symbol such as `nofile'; #f means none. Scheme:
   `getrlimit`. */
SCM scm_getrlimit(SCM resource);

/* Set the SOFT and the HARD limit on RESOURCE, a symbol such as `nofile'; #f means none. Scheme:
   `setrlimit`. */
SCM scm_setrlimit(SCM resource, SCM soft, SCM hard);

/* Return a bitvector of the processors that the process PID may run on. Scheme: `getaffinity`. */
SCM scm_getaffinity(SCM pid);

/* Let the process PID run only on the processors in the bitvector MASK. Scheme: `setaffinity`. */
SCM scm_setaffinity(SCM pid, SCM mask);

/* Return a pair of the handler of the signal SIGNUM and its flags, and then change them if HANDLER
   is given. That is SIG_DFL, SIG_IGN, #f for what the program started with, or a procedure that
   THREAD, by default the calling one, calls as an async with the signal's number. Scheme:
   `sigaction`. */
SCM scm_sigaction_for_thread(SCM signum, SCM handler, SCM flags, SCM thread);

/* Like `sigaction', for the calling thread. Scheme: `sigaction/here`. */
SCM scm_sigaction(SCM signum, SCM handler, SCM flags);

/* Give every signal the handler that it had before `sigaction' changed it. Scheme:
   `restore-signals`. */
SCM scm_restore_signals(void);

/* Send the signal SIG to this process. Scheme: `raise`. */
SCM scm_raise(SCM sig);

/* Have SIGALRM sent after SECONDS, or never if that is 0. Return the seconds that the previous
   alarm had left. Scheme: `alarm`. */
SCM scm_alarm(SCM seconds);

/* Set the timer WHICH to expire after the value and then at each interval. Return what `getitimer'
   would have. Scheme: `setitimer`. */
SCM scm_setitimer(SCM which,
                  SCM interval_seconds,
                  SCM interval_microseconds,
                  SCM value_seconds,
                  SCM value_microseconds);

/* Return a list of the interval of the timer WHICH and the time that it has left, each as a pair of
   seconds and microseconds. Scheme: `getitimer`. */
SCM scm_getitimer(SCM which);

/* Return the whole seconds since the start of 1970, UTC. Scheme: `current-time`. */
SCM scm_current_time(void);

/* Return a pair of the seconds and microseconds since the start of 1970, UTC. Scheme:
   `gettimeofday`. */
SCM scm_gettimeofday(void);

/* Return the time since a moment early in this process, in internal units. Scheme:
   `get-internal-real-time`. */
SCM scm_get_internal_real_time(void);

/* Return the processor time that this process has used, in internal units. Scheme:
   `get-internal-run-time`. */
SCM scm_get_internal_run_time(void);

/* Return the real time and the processor times of this process and its children, in internal units,
   for `tms:clock' and the like. Scheme: `times`. */
SCM scm_times(void);

/* Return TIME, in seconds since 1970, broken down for UTC. Scheme: `gmtime`. */
SCM scm_gmtime(SCM time);

/* Return TIME, in seconds since 1970, broken down for ZONE, by default the local time zone. Scheme:
   `localtime`. */
SCM scm_localtime(SCM time, SCM zone);

/* Return a pair of the seconds since 1970 of the broken-down time TM in ZONE, by default the local
   time zone, and TM with its fields brought into range. Scheme: `mktime`. */
SCM scm_mktime(SCM tm, SCM zone);

/* Take the local time zone from the environment variable TZ again. Scheme: `tzset`. */
SCM scm_tzset(void);

/* Return the broken-down time TM as text, in the FORMAT of C's strftime. Scheme: `strftime`. */
SCM scm_strftime(SCM format, SCM tm);

/* Read a time from STRING in the FORMAT of C's strptime. Return a pair of the broken-down time and
   the number of characters that it took. Scheme: `strptime`. */
SCM scm_strptime(SCM format, SCM string);

/* Wait until a signal handler or another async has run. Scheme: `pause`. */
SCM scm_pause(void);

/* Wait for SECONDS, or until a signal arrives, and return the whole seconds that remain. Scheme:
   `sleep`. */
SCM scm_sleep(SCM seconds);

/* Wait for MICROSECONDS, or until a signal arrives, and return the microseconds that remain.
   Scheme: `usleep`. */
SCM scm_usleep(SCM microseconds);

/* Wait until some of READS can be read, WRITES written or EXCEPTS have urgent data, or SECS and
   USECS pass, or a signal arrives. Each set is a list or vector of ports and descriptors. Return a
   list of the ready parts of the three. Scheme: `select`. */
SCM scm_select(SCM reads, SCM writes, SCM excepts, SCM secs, SCM usecs);

/* Print OBJ on PORT in a form that `read' accepts, where there is one. Scheme: `write`. */
SCM scm_write(SCM obj, SCM port);

/* Print OBJ on PORT, with strings and characters as they are. Scheme: `display`. */
SCM scm_display(SCM obj, SCM port);

/* Write CHAR to PORT. Scheme: `write-char`. */
SCM scm_write_char(SCM char_, SCM port);

/* End the line on PORT. Scheme: `newline`. */
SCM scm_newline(SCM port);

/* Print MESSAGE, in which ~A displays and ~S writes the next of ARGS, ~% is a newline and ~~ a
   tilde. DESTINATION is a port, #t for the current output port, or #f to return a string. Scheme:
   `simple-format`. */
SCM scm_simple_format(SCM destination, SCM message, SCM args);

/* Return #t if OBJ can be called. Scheme: `procedure?`. */
SCM scm_procedure_p(SCM obj);

/* Return #t if OBJ is a procedure that can be called with no arguments. Scheme: `thunk?`. */
SCM scm_thunk_p(SCM obj);

/* Return the properties of PROC, as an association list. Scheme: `procedure-properties`. */
SCM scm_procedure_properties(SCM proc);

/* Replace the properties of PROC with the association list ALIST. Scheme:
   `set-procedure-properties!`. */
SCM scm_set_procedure_properties_x(SCM proc, SCM alist);

/* Return the property of PROC named KEY, or #f if it has none. Scheme: `procedure-property`. */
SCM scm_procedure_property(SCM proc, SCM key);

/* Give PROC the property named KEY, with VALUE. Scheme: `set-procedure-property!`. */
SCM scm_set_procedure_property_x(SCM proc, SCM key, SCM value);

/* Return the name of PROC, or #f if it has none. Scheme: `procedure-name`. */
SCM scm_procedure_name(SCM proc);

/* Return the `source` property of PROC, or #f if it has none. Scheme: `procedure-source`. */
SCM scm_procedure_source(SCM proc);

/* Return the docstring of PROC, or #f if it has none. Scheme: `procedure-documentation`. */
SCM scm_procedure_documentation(SCM proc);

/* Return the numbers of required and optional parameters of PROC, and whether it has a rest list.
   Scheme: `procedure-minimum-arity`. */
SCM scm_procedure_minimum_arity(SCM proc);

/* Change what `procedure-minimum-arity` reports for PROC. Scheme: `set-procedure-minimum-arity!`.
   */
SCM scm_set_procedure_minimum_arity_x(SCM proc, SCM req, SCM opt, SCM rest);

/* Return a procedure that acts as PROCEDURE, and has SETTER for use with `set!`. Scheme:
   `make-procedure-with-setter`. */
SCM scm_make_procedure_with_setter(SCM procedure, SCM setter);

/* Return #t if OBJ is a procedure that has a setter. Scheme: `procedure-with-setter?`. */
SCM scm_procedure_with_setter_p(SCM obj);

/* Return the procedure that the applicable struct PROC calls. Scheme: `procedure`. */
SCM scm_procedure(SCM proc);

/* Return the setter of PROC. Scheme: `setter`. */
SCM scm_setter(SCM proc);

/* Return #t if OBJ is a compiled procedure. Scheme: `program?`. */
SCM scm_program_p(SCM obj);

/* Return the address of the code of PROGRAM. Scheme: `program-code`. */
SCM scm_program_code(SCM program);

/* Return how many variables PROGRAM has captured. Scheme: `program-num-free-variables`. */
SCM scm_program_num_free_variables(SCM program);

/* Return the Nth variable that PROGRAM has captured. One that is assigned is in a variable object.
   Scheme: `program-free-variable-ref`. */
SCM scm_program_free_variable_ref(SCM program, SCM n);

/* Replace the Nth variable that PROGRAM has captured. A variable object must be replaced by
   another. Scheme: `program-free-variable-set!`. */
SCM scm_program_free_variable_set_x(SCM program,
                                    SCM n,
                                    SCM val);

/* Return a list with an arity for each clause of PROGRAM. Scheme: `program-arities`. */
SCM scm_program_arities(SCM program);

/* Read a datum from PORT, or return the end-of-file object. Scheme: `read`. */
SCM scm_read(SCM port);

/* Read a datum from PORT, or return the end-of-file object. Scheme: `primitive-read`. */
SCM scm_primitive_read(SCM port);

/* Have the reader call PROC with CHAR and the port when it meets `#' and CHAR, and take the result
   as the datum. If PROC is #f, stop doing so. Scheme: `read-hash-extend`. */
SCM scm_read_hash_extend(SCM char_, SCM proc);

/* Return #t if OBJ can have source properties. Scheme: `supports-source-properties?`. */
SCM scm_supports_source_properties_p(SCM obj);

/* Return the source properties of OBJ, as an association list. Scheme: `source-properties`. */
SCM scm_source_properties(SCM obj);

/* Return the source property of OBJ named KEY, or #f. Scheme: `source-property`. */
SCM scm_source_property(SCM obj, SCM key);

/* Make the association list ALIST the source properties of OBJ. Scheme: `set-source-properties!`.
   */
SCM scm_set_source_properties_x(SCM obj, SCM alist);

/* Give OBJ the source property named KEY. Scheme: `set-source-property!`. */
SCM scm_set_source_property_x(SCM obj, SCM key, SCM datum);

/* Return a new pair of CAR and CDR that has the source properties of ORIGINAL. Scheme:
   `cons-source`. */
SCM scm_cons_source(SCM original, SCM car, SCM cdr);

/* Compile PATTERN. The FLAGS are `regexp/icase`, `regexp/newline`, and `regexp/basic` or the
   default `regexp/extended`. Scheme: `make-regexp`. */
SCM scm_make_regexp(SCM pattern, SCM flags);

/* Return #t if OBJ is a compiled regular expression. Scheme: `regexp?`. */
SCM scm_regexp_p(SCM obj);

/* Return the first match of REGEXP in STRING from index START on, or #f. A match is a vector of
   STRING and a pair of indices for the whole and for each group. FLAGS may have the bits
   `regexp/notbol` and `regexp/noteol`. Scheme: `regexp-exec`. */
SCM scm_regexp_exec(SCM regexp, SCM string, SCM start, SCM flags);

/* Return a snapshot of the current stack if OBJ is #t, or else of the continuation or the frame
   OBJ; or #f if it has no frames. ARGS alternate between what to cut from the inner end and from
   the outer: a number of frames, those up to and with a procedure's, or those up to a prompt tag.
   Scheme: `make-stack`. */
SCM scm_make_stack(SCM obj, SCM args);

/* Return #t if OBJ is a stack. Scheme: `stack?`. */
SCM scm_stack_p(SCM obj);

/* Return the id that `start-stack' gave STACK, or the current stack if that is #t; or #f. Scheme:
   `stack-id`. */
SCM scm_stack_id(SCM stack);

/* Return how many frames STACK has. Scheme: `stack-length`. */
SCM scm_stack_length(SCM stack);

/* Return the frame of STACK at INDEX. The innermost is at 0. Scheme: `stack-ref`. */
SCM scm_stack_ref(SCM stack, SCM index);

/* Return #t if OBJ is a frame. Scheme: `frame?`. */
SCM scm_frame_p(SCM obj);

/* Return the name of the procedure that FRAME is a call of, or #f. Scheme: `frame-procedure-name`.
   */
SCM scm_frame_procedure_name(SCM frame);

/* Return the list of the arguments of the call that FRAME stands for. Scheme: `frame-arguments`. */
SCM scm_frame_arguments(SCM frame);

/* Return where FRAME is in the program, as (address file line . column); or #f. Scheme:
   `frame-source`. */
SCM scm_frame_source(SCM frame);

/* Return the frame that called FRAME, or #f. Scheme: `frame-previous`. */
SCM scm_frame_previous(SCM frame);

/* Return the position of FRAME on the Scheme stack. Scheme: `frame-address`. */
SCM scm_frame_address(SCM frame);

/* Return the address of the instruction that FRAME is at, or 0 if it is a primitive's. Scheme:
   `frame-instruction-pointer`. */
SCM scm_frame_instruction_pointer(SCM frame);

/* Return the position of the frame that called FRAME, or 0. Scheme: `frame-dynamic-link`. */
SCM scm_frame_dynamic_link(SCM frame);

/* Return the address of the instruction that called FRAME, or 0. Scheme: `frame-return-address`. */
SCM scm_frame_return_address(SCM frame);

/* Change STRING from START up to END to the case that the name gives, and return it. Scheme:
   `string-upcase!`. */
SCM scm_substring_upcase_x(SCM string, SCM start, SCM end);

/* Change STRING from START up to END to the case that the name gives, and return it. Scheme:
   `string-downcase!`. */
SCM scm_substring_downcase_x(SCM string, SCM start, SCM end);

/* Change STRING from START up to END to the case that the name gives, and return it. Scheme:
   `string-titlecase!`. */
SCM scm_string_titlecase_x(SCM string, SCM start, SCM end);

/* Return a copy of STRING whose part from START up to END is in the case that the name gives.
   Scheme: `string-upcase`. */
SCM scm_substring_upcase(SCM string, SCM start, SCM end);

/* Return a copy of STRING whose part from START up to END is in the case that the name gives.
   Scheme: `string-downcase`. */
SCM scm_substring_downcase(SCM string, SCM start, SCM end);

/* Return a copy of STRING whose part from START up to END is in the case that the name gives.
   Scheme: `string-titlecase`. */
SCM scm_string_titlecase(SCM string, SCM start, SCM end);

/* Change all of STRING to the case that the name gives, and return it. Scheme:
   `%whole-string-upcase!`. */
SCM scm_string_upcase_x(SCM string);

/* Change all of STRING to the case that the name gives, and return it. Scheme:
   `%whole-string-downcase!`. */
SCM scm_string_downcase_x(SCM string);

/* Change all of STRING to the case that the name gives, and return it. Scheme:
   `string-capitalize!`. */
SCM scm_string_capitalize_x(SCM string);

/* Return a copy of STRING in the case that the name gives. Scheme: `%whole-string-upcase`. */
SCM scm_string_upcase(SCM string);

/* Return a copy of STRING in the case that the name gives. Scheme: `%whole-string-downcase`. */
SCM scm_string_downcase(SCM string);

/* Return a copy of STRING in the case that the name gives. Scheme: `string-capitalize`. */
SCM scm_string_capitalize(SCM string);

/* Return the symbol that the reader would make of NAME: in lower case, if it is ignoring case.
   Scheme: `string-ci->symbol`. */
SCM scm_string_ci_to_symbol(SCM name);

/* Return STRING in the Unicode normal form that the name gives. Scheme: `string-normalize-nfc`. */
SCM scm_string_normalize_nfc(SCM string);

/* Return STRING in the Unicode normal form that the name gives. Scheme: `string-normalize-nfd`. */
SCM scm_string_normalize_nfd(SCM string);

/* Return STRING in the Unicode normal form that the name gives. Scheme: `string-normalize-nfkc`. */
SCM scm_string_normalize_nfkc(SCM string);

/* Return STRING in the Unicode normal form that the name gives. Scheme: `string-normalize-nfkd`. */
SCM scm_string_normalize_nfkd(SCM string);

/* Return #t if the strings S1 and S2 are in the order that the name gives. Scheme:
   `%binary-string=?`. */
SCM scm_string_equal_p(SCM s1, SCM s2);

/* Return #t if the strings S1 and S2 are in the order that the name gives. Scheme:
   `%binary-string<?`. */
SCM scm_string_less_p(SCM s1, SCM s2);

/* Return #t if the strings S1 and S2 are in the order that the name gives. Scheme:
   `%binary-string<=?`. */
SCM scm_string_leq_p(SCM s1, SCM s2);

/* Return #t if the strings S1 and S2 are in the order that the name gives. Scheme:
   `%binary-string>?`. */
SCM scm_string_gr_p(SCM s1, SCM s2);

/* Return #t if the strings S1 and S2 are in the order that the name gives. Scheme:
   `%binary-string>=?`. */
SCM scm_string_geq_p(SCM s1, SCM s2);

/* Return #t if the strings S1 and S2 are in the order that the name gives. Scheme:
   `%binary-string-ci=?`. */
SCM scm_string_ci_equal_p(SCM s1, SCM s2);

/* Return #t if the strings S1 and S2 are in the order that the name gives. Scheme:
   `%binary-string-ci<?`. */
SCM scm_string_ci_less_p(SCM s1, SCM s2);

/* Return #t if the strings S1 and S2 are in the order that the name gives. Scheme:
   `%binary-string-ci<=?`. */
SCM scm_string_ci_leq_p(SCM s1, SCM s2);

/* Return #t if the strings S1 and S2 are in the order that the name gives. Scheme:
   `%binary-string-ci>?`. */
SCM scm_string_ci_gr_p(SCM s1, SCM s2);

/* Return #t if the strings S1 and S2 are in the order that the name gives. Scheme:
   `%binary-string-ci>=?`. */
SCM scm_string_ci_geq_p(SCM s1, SCM s2);

/* Return #t if the given parts of S1 and S2 are in the order that the name gives. Scheme:
   `string=`. */
SCM scm_string_eq(SCM s1, SCM s2, SCM start1, SCM end1, SCM start2, SCM end2);

/* Return #t if the given parts of S1 and S2 are in the order that the name gives. Scheme:
   `string<>`. */
SCM scm_string_neq(SCM s1, SCM s2, SCM start1, SCM end1, SCM start2, SCM end2);

/* Return #t if the given parts of S1 and S2 are in the order that the name gives. Scheme:
   `string<`. */
SCM scm_string_lt(SCM s1, SCM s2, SCM start1, SCM end1, SCM start2, SCM end2);

/* Return #t if the given parts of S1 and S2 are in the order that the name gives. Scheme:
   `string<=`. */
SCM scm_string_le(SCM s1, SCM s2, SCM start1, SCM end1, SCM start2, SCM end2);

/* Return #t if the given parts of S1 and S2 are in the order that the name gives. Scheme:
   `string>`. */
SCM scm_string_gt(SCM s1, SCM s2, SCM start1, SCM end1, SCM start2, SCM end2);

/* Return #t if the given parts of S1 and S2 are in the order that the name gives. Scheme:
   `string>=`. */
SCM scm_string_ge(SCM s1, SCM s2, SCM start1, SCM end1, SCM start2, SCM end2);

/* Return #t if the given parts of S1 and S2 are in the order that the name gives. Scheme:
   `string-ci=`. */
SCM scm_string_ci_eq(SCM s1, SCM s2, SCM start1, SCM end1, SCM start2, SCM end2);

/* Return #t if the given parts of S1 and S2 are in the order that the name gives. Scheme:
   `string-ci<>`. */
SCM scm_string_ci_neq(SCM s1, SCM s2, SCM start1, SCM end1, SCM start2, SCM end2);

/* Return #t if the given parts of S1 and S2 are in the order that the name gives. Scheme:
   `string-ci<`. */
SCM scm_string_ci_lt(SCM s1, SCM s2, SCM start1, SCM end1, SCM start2, SCM end2);

/* Return #t if the given parts of S1 and S2 are in the order that the name gives. Scheme:
   `string-ci<=`. */
SCM scm_string_ci_le(SCM s1, SCM s2, SCM start1, SCM end1, SCM start2, SCM end2);

/* Return #t if the given parts of S1 and S2 are in the order that the name gives. Scheme:
   `string-ci>`. */
SCM scm_string_ci_gt(SCM s1, SCM s2, SCM start1, SCM end1, SCM start2, SCM end2);

/* Return #t if the given parts of S1 and S2 are in the order that the name gives. Scheme:
   `string-ci>=`. */
SCM scm_string_ci_ge(SCM s1, SCM s2, SCM start1, SCM end1, SCM start2, SCM end2);

/* Call LESS, SAME or GREATER, as the given part of S1 compares with that of S2, on the index in S1
   at which they stop agreeing. Scheme: `string-compare`. */
SCM scm_string_compare(SCM s1,
                       SCM s2,
                       SCM less,
                       SCM same,
                       SCM greater,
                       SCM start1,
                       SCM end1,
                       SCM start2,
                       SCM end2);

/* Call LESS, SAME or GREATER, as the given part of S1 compares with that of S2, on the index in S1
   at which they stop agreeing. Scheme: `string-compare-ci`. */
SCM scm_string_compare_ci(SCM s1,
                          SCM s2,
                          SCM less,
                          SCM same,
                          SCM greater,
                          SCM start1,
                          SCM end1,
                          SCM start2,
                          SCM end2);

/* Return how many characters the given parts of S1 and S2 have in common at their start. Scheme:
   `string-prefix-length`. */
SCM scm_string_prefix_length(SCM s1, SCM s2, SCM start1, SCM end1, SCM start2, SCM end2);

/* Return how many characters the given parts of S1 and S2 have in common at their start. Scheme:
   `string-prefix-length-ci`. */
SCM scm_string_prefix_length_ci(SCM s1, SCM s2, SCM start1, SCM end1, SCM start2, SCM end2);

/* Return how many characters the given parts of S1 and S2 have in common at their end. Scheme:
   `string-suffix-length`. */
SCM scm_string_suffix_length(SCM s1, SCM s2, SCM start1, SCM end1, SCM start2, SCM end2);

/* Return how many characters the given parts of S1 and S2 have in common at their end. Scheme:
   `string-suffix-length-ci`. */
SCM scm_string_suffix_length_ci(SCM s1, SCM s2, SCM start1, SCM end1, SCM start2, SCM end2);

/* Return #t if the given part of S2 starts with that of S1. Scheme: `string-prefix?`. */
SCM scm_string_prefix_p(SCM s1, SCM s2, SCM start1, SCM end1, SCM start2, SCM end2);

/* Return #t if the given part of S2 starts with that of S1. Scheme: `string-prefix-ci?`. */
SCM scm_string_prefix_ci_p(SCM s1, SCM s2, SCM start1, SCM end1, SCM start2, SCM end2);

/* Return #t if the given part of S2 ends with that of S1. Scheme: `string-suffix?`. */
SCM scm_string_suffix_p(SCM s1, SCM s2, SCM start1, SCM end1, SCM start2, SCM end2);

/* Return #t if the given part of S2 ends with that of S1. Scheme: `string-suffix-ci?`. */
SCM scm_string_suffix_ci_p(SCM s1, SCM s2, SCM start1, SCM end1, SCM start2, SCM end2);

/* Return the index in S1 at which its given part first contains that of S2, or #f. Scheme:
   `string-contains`. */
SCM scm_string_contains(SCM s1, SCM s2, SCM start1, SCM end1, SCM start2, SCM end2);

/* Return the index in S1 at which its given part first contains that of S2, or #f. Scheme:
   `string-contains-ci`. */
SCM scm_string_contains_ci(SCM s1, SCM s2, SCM start1, SCM end1, SCM start2, SCM end2);

/* Return a hash of STRING from START up to END, below BOUND if that is given and not zero. Scheme:
   `string-hash`. */
SCM scm_substring_hash(SCM string, SCM bound, SCM start, SCM end);

/* Return a hash of STRING from START up to END, below BOUND if that is given and not zero. Scheme:
   `string-hash-ci`. */
SCM scm_substring_hash_ci(SCM string, SCM bound, SCM start, SCM end);

/* Return the index of the first character of STRING, from START up to END, that passes TEST (for
   `string-index`) or fails it (for `string-skip`). Return #f if there is none. Scheme:
   `string-index`. */
SCM scm_string_index(SCM string, SCM test, SCM start, SCM end);

/* Return the index of the first character of STRING, from START up to END, that passes TEST (for
   `string-index`) or fails it (for `string-skip`). Return #f if there is none. Scheme:
   `string-skip`. */
SCM scm_string_skip(SCM string, SCM test, SCM start, SCM end);

/* Like `string-index` or `string-skip`, but find the last such character. Scheme:
   `string-index-right`. */
SCM scm_string_index_right(SCM string, SCM test, SCM start, SCM end);

/* Like `string-index` or `string-skip`, but find the last such character. Scheme: `string-rindex`.
   */
SCM scm_string_rindex(SCM string, SCM test, SCM start, SCM end);

/* Like `string-index` or `string-skip`, but find the last such character. Scheme:
   `string-skip-right`. */
SCM scm_string_skip_right(SCM string, SCM test, SCM start, SCM end);

/* Return how many characters of STRING, from START up to END, pass TEST. Scheme: `string-count`. */
SCM scm_string_count(SCM string, SCM test, SCM start, SCM end);

/* Return STRING from START up to END, less the characters that pass TEST, by default white space,
   at its left, its right or both ends. Scheme: `string-trim`. */
SCM scm_string_trim(SCM string, SCM test, SCM start, SCM end);

/* Return STRING from START up to END, less the characters that pass TEST, by default white space,
   at its left, its right or both ends. Scheme: `string-trim-right`. */
SCM scm_string_trim_right(SCM string, SCM test, SCM start, SCM end);

/* Return STRING from START up to END, less the characters that pass TEST, by default white space,
   at its left, its right or both ends. Scheme: `string-trim-both`. */
SCM scm_string_trim_both(SCM string, SCM test, SCM start, SCM end);

/* Return the characters of STRING, from START up to END, that pass TEST (for `string-filter`) or
   fail it (for `string-delete`). Scheme: `string-filter`. */
SCM scm_string_filter(SCM test, SCM string, SCM start, SCM end);

/* Return the characters of STRING, from START up to END, that pass TEST (for `string-filter`) or
   fail it (for `string-delete`). Scheme: `string-delete`. */
SCM scm_string_delete(SCM test, SCM string, SCM start, SCM end);

/* Return a list of the parts of STRING between the characters that pass TEST, empty ones included.
   Scheme: `string-split`. */
SCM scm_string_split(SCM string, SCM test);

/* Return a list of the runs of characters in TOKEN-SET, by default the graphic ones, that STRING
   has from START up to END. Scheme: `string-tokenize`. */
SCM scm_string_tokenize(SCM string, SCM token_set, SCM start, SCM end);

/* Return #t if OBJ is a string. Scheme: `string?`. */
SCM scm_string_p(SCM obj);

/* Return #t if STRING has no characters. Scheme: `string-null?`. */
SCM scm_string_null_p(SCM string);

/* Return the number of characters in STRING. Scheme: `string-length`. */
SCM scm_string_length(SCM string);

/* Return the number of bytes that STRING takes in UTF-8. Scheme: `string-utf8-length`. */
SCM scm_string_utf8_length(SCM string);

/* Return the number of bytes in which STRING stores each character: 1 or 4. Scheme:
   `string-bytes-per-char`. */
SCM scm_string_bytes_per_char(SCM string);

/* Return a new string of K characters, each of them FILL or else the null character. Scheme:
   `make-string`. */
SCM scm_make_string(SCM k, SCM fill);

/* Return a new string of the characters in the list CHARS, backwards if the name says so. Scheme:
   `list->string`. */
SCM scm_string(SCM chars);

/* Return a new string of the characters in the list CHARS, backwards if the name says so. Scheme:
   `reverse-list->string`. */
SCM scm_reverse_list_to_string(SCM chars);

/* Return a new list of the characters of STRING from START up to END. Scheme: `string->list`. */
SCM scm_substring_to_list(SCM string, SCM start, SCM end);

/* Return a new list of the characters of STRING. Scheme: `%whole-string->list`. */
SCM scm_string_to_list(SCM string);

/* Return character K of STRING, counting from zero. Scheme: `string-ref`. */
SCM scm_string_ref(SCM string, SCM k);

/* Make CHR character K of STRING. Scheme: `string-set!`. */
SCM scm_string_set_x(SCM string, SCM k, SCM chr);

/* Return a new string of the characters of STRING from START up to END. Scheme: `substring`. */
SCM scm_substring(SCM string, SCM start, SCM end);

/* Like `substring`, but copy the characters at once, so that the rest of STRING can be collected.
   Scheme: `substring/copy`. */
SCM scm_substring_copy(SCM string, SCM start, SCM end);

/* Like `substring`, but the result cannot be changed. Scheme: `substring/read-only`. */
SCM scm_substring_read_only(SCM string, SCM start, SCM end);

/* Return the part of STRING from START up to END, such that a change to either shows in both.
   Scheme: `substring/shared`. */
SCM scm_substring_shared(SCM string, SCM start, SCM end);

/* Return a new string of the characters of STRING. Scheme: `%whole-string-copy`. */
SCM scm_string_copy(SCM string);

/* Return the N characters at one end of STRING (take), or all but those (drop). Scheme:
   `string-take`. */
SCM scm_string_take(SCM string, SCM n);

/* Return the N characters at one end of STRING (take), or all but those (drop). Scheme:
   `string-drop`. */
SCM scm_string_drop(SCM string, SCM n);

/* Return the N characters at one end of STRING (take), or all but those (drop). Scheme:
   `string-take-right`. */
SCM scm_string_take_right(SCM string, SCM n);

/* Return the N characters at one end of STRING (take), or all but those (drop). Scheme:
   `string-drop-right`. */
SCM scm_string_drop_right(SCM string, SCM n);

/* Return STRING from START up to END, brought to LENGTH characters by dropping some, or adding
   copies of FILL or else spaces, at its left or its right. Scheme: `string-pad`. */
SCM scm_string_pad(SCM string, SCM length, SCM fill, SCM start, SCM end);

/* Return STRING from START up to END, brought to LENGTH characters by dropping some, or adding
   copies of FILL or else spaces, at its left or its right. Scheme: `string-pad-right`. */
SCM scm_string_pad_right(SCM string, SCM length, SCM fill, SCM start, SCM end);

/* Return a new string of the characters of all the STRINGS. Scheme: `string-append`. */
SCM scm_string_append(SCM strings);

/* Like `string-append`, but if only one of the STRINGS has characters, return it. Scheme:
   `string-append/shared`. */
SCM scm_string_append_shared(SCM strings);

/* Return a new string of the characters of all the strings in the list STRINGS. Scheme:
   `string-concatenate`. */
SCM scm_string_concatenate(SCM strings);

/* Like `string-concatenate`, but the result may be one of the STRINGS. Scheme:
   `string-concatenate/shared`. */
SCM scm_string_concatenate_shared(SCM strings);

/* Return the strings in the list STRINGS joined from last to first, then LAST up to END. Scheme:
   `string-concatenate-reverse`. */
SCM scm_string_concatenate_reverse(SCM strings, SCM last, SCM end);

/* Return the strings in the list STRINGS joined from last to first, then LAST up to END. Scheme:
   `string-concatenate-reverse/shared`. */
SCM scm_string_concatenate_reverse_shared(SCM strings, SCM last, SCM end);

/* Join the list STRINGS with DELIMITER, by default a space. GRAMMAR says where that goes: between
   them (`infix`, or `strict-infix` to refuse an empty list), or as a `prefix` or `suffix` of each.
   Scheme: `string-join`. */
SCM scm_string_join(SCM strings, SCM delimiter, SCM grammar);

/* Return a copy of S1 whose part from START1 up to END1 is that of S2 from START2 up to END2.
   Scheme: `string-replace`. */
SCM scm_string_replace(SCM s1, SCM s2, SCM start1, SCM end1, SCM start2, SCM end2);

/* Reverse the characters of STRING from START up to END. Scheme: `string-reverse!`. */
SCM scm_string_reverse_x(SCM string, SCM start, SCM end);

/* Return a copy of STRING whose characters from START up to END are reversed. Scheme:
   `string-reverse`. */
SCM scm_string_reverse(SCM string, SCM start, SCM end);

/* Store CHR in STRING from START up to END. Scheme: `string-fill!`. */
SCM scm_substring_fill_x(SCM string, SCM chr, SCM start, SCM end);

/* Store CHR throughout STRING. Scheme: `%whole-string-fill!`. */
SCM scm_string_fill_x(SCM string, SCM chr);

/* Copy the characters of SOURCE from START up to END into TARGET, from index AT on. Scheme:
   `string-copy!`. */
SCM scm_string_copy_x(SCM target, SCM at, SCM source, SCM start, SCM end);

/* Copy the characters of SOURCE from START up to END into TARGET, from index AT on. Scheme:
   `substring-move!`. */
SCM scm_substring_move_x(SCM source, SCM start, SCM end, SCM target, SCM at);

/* Repeat STRING from START up to END without end in both directions, and return the characters from
   index FROM up to TO; by default, as many as one repetition has. Scheme: `xsubstring`. */
SCM scm_xsubstring(SCM string, SCM from, SCM to, SCM start, SCM end);

/* Copy what `xsubstring` gives for the other arguments into TARGET, from index AT on. Scheme:
   `string-xcopy!`. */
SCM scm_string_xcopy_x(SCM target, SCM at, SCM string, SCM from, SCM to, SCM start, SCM end);

/* Return an association list that describes how STRING is stored, for debugging. Scheme:
   `%string-dump`. */
SCM scm_sys_string_dump(SCM string);

/* Return an association list that describes how SYMBOL is stored, for debugging. Scheme:
   `%symbol-dump`. */
SCM scm_sys_symbol_dump(SCM symbol);

/* Return #t if OBJ is a struct. Scheme: `struct?`. */
SCM scm_struct_p(SCM obj);

/* Return #t if OBJ is a vtable. Scheme: `struct-vtable?`. */
SCM scm_struct_vtable_p(SCM obj);

/* Return the vtable of the struct HANDLE. Scheme: `struct-vtable`. */
SCM scm_struct_vtable(SCM handle);

/* Return the layout symbol for the string FIELDS, which has two letters for each field. Scheme:
   `make-struct-layout`. */
SCM scm_make_struct_layout(SCM fields);

/* Return a vtable for structs with the layout FIELDS, which PRINTER prints. Scheme: `make-vtable`.
   */
SCM scm_make_vtable(SCM fields, SCM printer);

/* Return an instance of VTABLE whose first fields are INIT; the others are #f or 0. Scheme:
   `make-struct/no-tail`. */
SCM scm_make_struct_no_tail(SCM vtable, SCM init);

/* Return an instance of VTABLE, which has no unboxed fields, with exactly the fields INIT. Scheme:
   `make-struct/simple`. */
SCM scm_make_struct_simple(SCM vtable, SCM init);

/* Return the field at POS of the struct HANDLE. Scheme: `struct-ref`. */
SCM scm_struct_ref(SCM handle, SCM pos);

/* Store VAL in the field at POS of the struct HANDLE, and return it. Scheme: `struct-set!`. */
SCM scm_struct_set_x(SCM handle, SCM pos, SCM val);

/* Return the unboxed field at POS of the struct HANDLE. Scheme: `struct-ref/unboxed`. */
SCM scm_struct_ref_unboxed(SCM handle, SCM pos);

/* Store the integer VAL in the unboxed field at POS of the struct HANDLE, and return it. Scheme:
   `struct-set!/unboxed`. */
SCM scm_struct_set_x_unboxed(SCM handle, SCM pos, SCM val);

/* Return the name of VTABLE. Scheme: `struct-vtable-name`. */
SCM scm_struct_vtable_name(SCM vtable);

/* Set the name of VTABLE to the symbol NAME. Scheme: `set-struct-vtable-name!`. */
SCM scm_set_struct_vtable_name_x(SCM vtable, SCM name);

/* Return #t if OBJ is a symbol. Scheme: `symbol?`. */
SCM scm_symbol_p(SCM obj);

/* Return the name of SYMBOL, as a string that cannot be changed. Scheme: `symbol->string`. */
SCM scm_symbol_to_string(SCM symbol);

/* Return a new symbol called NAME, which is not the same as any other. Scheme: `make-symbol`. */
SCM scm_make_symbol(SCM name);

/* Return #f if SYMBOL came from `make-symbol`, and #t otherwise. Scheme: `symbol-interned?`. */
SCM scm_symbol_interned_p(SCM symbol);

/* Return a symbol whose name is PREFIX, or " g", followed by a number not used before. Scheme:
   `gensym`. */
SCM scm_gensym(SCM prefix);

/* Return a hash of the name of SYMBOL. Scheme: `symbol-hash`. */
SCM scm_symbol_hash(SCM symbol);

/* Return #t if OBJ is a keyword. Scheme: `keyword?`. */
SCM scm_keyword_p(SCM obj);

/* Return the keyword with the name of SYMBOL. Scheme: `symbol->keyword`. */
SCM scm_symbol_to_keyword(SCM symbol);

/* Return the symbol with the name of KEYWORD. Scheme: `keyword->symbol`. */
SCM scm_keyword_to_symbol(SCM keyword);

/* Return a macro called NAME, of the given TYPE, whose transformer is BINDING. Scheme:
   `make-syntax-transformer`. */
SCM scm_make_syntax_transformer(SCM name, SCM type_, SCM binding);

/* Return #t if OBJ is a macro. Scheme: `macro?`. */
SCM scm_macro_p(SCM obj);

/* Return the name of the macro M. Scheme: `macro-name`. */
SCM scm_macro_name(SCM m);

/* Return the symbol `macro` or `syntax-parameter` for the macro M, or #f if it is built in. Scheme:
   `macro-type`. */
SCM scm_macro_type(SCM m);

/* Return the procedure that transforms uses of the macro M, or #f if it is built in. Scheme:
   `macro-transformer`. */
SCM scm_macro_transformer(SCM m);

/* Return the procedure that transforms uses of the macro M, or #f if it is built in. Scheme:
   `macro-binding`. */
SCM scm_macro_binding(SCM m);

/* Have THREAD, by default the calling one, call PROC as soon as it can. Marking a procedure that is
   already waiting does nothing. Scheme: `post-async`. */
SCM scm_system_async_mark_for_thread(SCM proc, SCM thread);

/* Have the calling thread call PROC as soon as it can. Scheme: `post-async/here`. */
SCM scm_system_async_mark(SCM proc);

/* Return a new atomic box that holds INIT. Scheme: `make-atomic-box`. */
SCM scm_make_atomic_box(SCM init);

/* Return #t if OBJ is an atomic box. Scheme: `atomic-box?`. */
SCM scm_atomic_box_p(SCM obj);

/* Return what BOX holds. Scheme: `atomic-box-ref`. */
SCM scm_atomic_box_ref(SCM box_);

/* Put VAL in BOX. Scheme: `atomic-box-set!`. */
SCM scm_atomic_box_set_x(SCM box_, SCM val);

/* Put VAL in BOX, and return what it held. Scheme: `atomic-box-swap!`. */
SCM scm_atomic_box_swap_x(SCM box_, SCM val);

/* Put DESIRED in BOX if what it holds is `eq?' to EXPECTED. Return what it held, either way.
   Scheme: `atomic-box-compare-and-swap!`. */
SCM scm_atomic_box_compare_and_swap_x(SCM box_, SCM expected, SCM desired);

/* Return a new condition variable. Scheme: `make-condition-variable`. */
SCM scm_make_condition_variable(void);

/* Return #t if OBJ is a condition variable. Scheme: `condition-variable?`. */
SCM scm_condition_variable_p(SCM obj);

/* Unlock MUTEX, wait until CONDITION is signalled, and lock MUTEX again. Return #t, or #f if the
   time TIMEOUT came first. Scheme: `wait-condition-variable`. */
SCM scm_timed_wait_condition_variable(SCM condition, SCM mutex, SCM timeout);

/* Unlock MUTEX, wait until CONDITION is signalled, and lock MUTEX again. Scheme:
   `wait-condition-variable/untimed`. */
SCM scm_wait_condition_variable(SCM condition, SCM mutex);

/* Wake the thread that has waited longest for CONDITION. Scheme: `signal-condition-variable`. */
SCM scm_signal_condition_variable(SCM condition);

/* Wake every thread that waits for CONDITION. Scheme: `broadcast-condition-variable`. */
SCM scm_broadcast_condition_variable(SCM condition);

/* Return a new mutex. KIND may be `recursive', for one that its owner can lock again, or
   `allow-external-unlock', for one that any thread can unlock. Scheme: `make-mutex`. */
SCM scm_make_mutex_with_kind(SCM kind);

/* Return a new mutex of the standard kind. Scheme: `make-standard-mutex`. */
SCM scm_make_mutex(void);

/* Return a new mutex that its owner can lock again. Scheme: `make-recursive-mutex`. */
SCM scm_make_recursive_mutex(void);

/* Wait until MUTEX is free, lock it and return #t. Return #f if the time TIMEOUT comes first.
   Scheme: `lock-mutex`. */
SCM scm_timed_lock_mutex(SCM mutex, SCM timeout);

/* Wait until MUTEX is free, lock it and return #t. Scheme: `lock-mutex/untimed`. */
SCM scm_lock_mutex(SCM mutex);

/* Lock MUTEX and return #t if that needs no waiting, and otherwise return #f. Scheme: `try-mutex`.
   */
SCM scm_try_mutex(SCM mutex);

/* Unlock MUTEX, and return #t. Scheme: `unlock-mutex`. */
SCM scm_unlock_mutex(SCM mutex);

/* Return #t if OBJ is a mutex. Scheme: `mutex?`. */
SCM scm_mutex_p(SCM obj);

/* Return the thread that has locked MUTEX, or #f. Scheme: `mutex-owner`. */
SCM scm_mutex_owner(SCM mutex);

/* Return how many times MUTEX must be unlocked to be free. Scheme: `mutex-level`. */
SCM scm_mutex_level(SCM mutex);

/* Return #t if MUTEX is locked. Scheme: `mutex-locked?`. */
SCM scm_mutex_locked_p(SCM mutex);

/* Return the calling thread. Scheme: `current-thread`. */
SCM scm_current_thread(void);

/* Start a thread that calls THUNK in the current dynamic state, and return the thread. If THUNK
   throws, HANDLER is called as by `catch'; with no handler the error is reported. Scheme:
   `call-with-new-thread`. */
SCM scm_call_with_new_thread(SCM thunk, SCM handler);

/* Wait for THREAD to end, and return its results. If the time TIMEOUT comes first, return
   TIMEOUTVAL, by default #f. Scheme: `join-thread`. */
SCM scm_join_thread_timed(SCM thread, SCM timeout, SCM timeoutval);

/* Wait for THREAD to end, and return its results. Scheme: `join-thread/untimed`. */
SCM scm_join_thread(SCM thread);

/* Return the list of the threads that have not ended. Scheme: `all-threads`. */
SCM scm_all_threads(void);

/* Return #t if OBJ is a thread. Scheme: `thread?`. */
SCM scm_thread_p(SCM obj);

/* Return #t if THREAD has ended. Scheme: `thread-exited?`. */
SCM scm_thread_exited_p(SCM thread);

/* Let other threads have the processor. Scheme: `yield`. */
SCM scm_yield(void);

/* Return how many processors the machine has. Scheme: `total-processor-count`. */
SCM scm_total_processor_count(void);

/* Return how many processors this process may use. Scheme: `current-processor-count`. */
SCM scm_current_processor_count(void);

/* Return a new variable that holds VALUE. Scheme: `make-variable`. */
SCM scm_make_variable(SCM value);

/* Return a new variable that is unbound. Scheme: `make-undefined-variable`. */
SCM scm_make_undefined_variable(void);

/* Return #t if OBJ is a variable. Scheme: `variable?`. */
SCM scm_variable_p(SCM obj);

/* Return the value of VARIABLE, which must be bound. Scheme: `variable-ref`. */
SCM scm_variable_ref(SCM variable);

/* Give VARIABLE the value VALUE. Scheme: `variable-set!`. */
SCM scm_variable_set_x(SCM variable, SCM value);

/* Leave VARIABLE unbound. Scheme: `variable-unset!`. */
SCM scm_variable_unset_x(SCM variable);

/* Return #t if VARIABLE has a value. Scheme: `variable-bound?`. */
SCM scm_variable_bound_p(SCM variable);

/* Return #t if OBJ is a vector. Scheme: `vector?`. */
SCM scm_vector_p(SCM obj);

/* Return a new vector of the elements of LIST. Scheme: `list->vector`. */
SCM scm_vector(SCM list);

/* Return a new vector of LENGTH elements, each of them FILL or else unspecified. Scheme:
   `make-vector`. */
SCM scm_make_vector(SCM length, SCM fill);

/* Return the number of elements in VECTOR. Scheme: `vector-length`. */
SCM scm_vector_length(SCM vector);

/* Return element K of VECTOR, counting from zero. Scheme: `vector-ref`. */
SCM scm_vector_ref(SCM vector, SCM k);

/* Make OBJ element K of VECTOR. Scheme: `vector-set!`. */
SCM scm_vector_set_x(SCM vector, SCM k, SCM obj);

/* Return a new list of the elements of VECTOR. Scheme: `%whole-vector->list`. */
SCM scm_vector_to_list(SCM vector);

/* Store VALUE in every element of VECTOR. Scheme: `%whole-vector-fill!`. */
SCM scm_vector_fill_x(SCM vector, SCM value);

/* Return a new vector of the elements of VECTOR from START up to END. Scheme: `vector-copy`. */
SCM scm_vector_copy_partial(SCM vector, SCM start, SCM end);

/* Return a new vector of the elements of VECTOR. Scheme: `%whole-vector-copy`. */
SCM scm_vector_copy(SCM vector);

/* Copy the elements of SOURCE from START up to END into TARGET, from index AT on. Scheme:
   `vector-copy!`. */
SCM scm_vector_copy_x(SCM target, SCM at, SCM source, SCM start, SCM end);

/* Copy the elements of SOURCE from START up to END into TARGET, from index AT on, beginning at the
   end that the name gives. Scheme: `vector-move-left!`. */
SCM scm_vector_move_left_x(SCM source, SCM start, SCM end, SCM target, SCM at);

/* Copy the elements of SOURCE from START up to END into TARGET, from index AT on, beginning at the
   end that the name gives. Scheme: `vector-move-right!`. */
SCM scm_vector_move_right_x(SCM source, SCM start, SCM end, SCM target, SCM at);

/* Return a new weak vector of LENGTH elements, each of them FILL or else unspecified. Scheme:
   `make-weak-vector`. */
SCM scm_make_weak_vector(SCM length, SCM fill);

/* Return a new weak vector of the OBJECTS. Scheme: `weak-vector`. */
SCM scm_weak_vector(SCM objects);

/* Return #t if OBJ is a weak vector. Scheme: `weak-vector?`. */
SCM scm_weak_vector_p(SCM obj);

/* Return the number of elements in the weak VECTOR. Scheme: `weak-vector-length`. */
SCM scm_weak_vector_length(SCM vector);

/* Return element K of the weak VECTOR, or #f if it has been collected. Scheme: `weak-vector-ref`.
   */
SCM scm_weak_vector_ref(SCM vector, SCM k);

/* Make OBJ element K of the weak VECTOR. Scheme: `weak-vector-set!`. */
SCM scm_weak_vector_set_x(SCM vector, SCM k, SCM obj);

/* Return the association list of the properties of OBJ. Scheme: `object-properties`. */
SCM scm_object_properties(SCM obj);

/* Make ALIST the properties of OBJ, and return it. Scheme: `set-object-properties!`. */
SCM scm_set_object_properties_x(SCM obj, SCM alist);

/* Return the property of OBJ named KEY, or #f. Scheme: `object-property`. */
SCM scm_object_property(SCM obj, SCM key);

/* Make VALUE the property of OBJ named KEY, and return it. Scheme: `set-object-property!`. */
SCM scm_set_object_property_x(SCM obj, SCM key, SCM value);

/* Return an array with these BOUNDS that shares the elements of ARRAY. MAPPING takes its indices
   and returns a list of indices of ARRAY; it must be affine, since it is tried at only a few
   points. Scheme: `make-shared-array`. */
SCM scm_make_shared_array(SCM array, SCM mapping, SCM bounds);

/* Store in each element of TARGET the result of PROC on the elements of SOURCES at the same
   indices. Scheme: `array-map!`. */
SCM scm_array_map_x(SCM target, SCM proc, SCM sources);

/* Call PROC on each element of ARRAY, in row-major order, together with the elements of OTHERS at
   the same indices. Scheme: `array-for-each`. */
SCM scm_array_for_each(SCM proc, SCM array, SCM others);

/* Store in each element of TARGET the result of PROC on its indices. Scheme: `array-index-map!`. */
SCM scm_array_index_map_x(SCM target, SCM proc);

/* Call PROC on a slice of each of ARRAYS, for every value of their first FRAME-RANK indices.
   Scheme: `array-slice-for-each`. */
SCM scm_array_slice_for_each(SCM frame_rank, SCM proc, SCM arrays);

/* Like array-slice-for-each, with the calls made in row-major order. Scheme:
   `array-slice-for-each-in-order`. */
SCM scm_array_slice_for_each_in_order(SCM frame_rank, SCM proc, SCM arrays);

/* Show DEPTH frames of STACK on PORT, from the one at index FIRST outwards. Scheme:
   `display-backtrace/plain`. */
SCM scm_display_backtrace(SCM stack, SCM port, SCM first, SCM depth);

/* Show the current stack on the current output port. Scheme: `backtrace/plain`. */
SCM scm_backtrace(void);

/* Show DEPTH frames of STACK on PORT, from the one at index FIRST outwards. Scheme:
   `display-backtrace`. */
SCM scm_display_backtrace_with_highlights(SCM stack,
                                          SCM port,
                                          SCM first,
                                          SCM depth,
                                          SCM highlights);

/* Show the current stack on the current output port. Scheme: `backtrace`. */
SCM scm_backtrace_with_highlights(SCM highlights);

/* Show the call that FRAME stands for on PORT. Scheme: `display-application`. */
SCM scm_display_application(SCM frame, SCM port, SCM indent);

/* Show on PORT an error of the procedure SUBR, with a MESSAGE that formats ARGS. FRAME, which may
   be #f or a stack, says where it happened. Scheme: `display-error`. */
SCM scm_display_error(SCM frame, SCM port, SCM subr, SCM message, SCM args, SCM rest);

/* Call (KONS CHAR RESULT) on each character of SET, where RESULT is first KNIL and then what the
   last call returned. Return the last result. Scheme: `char-set-fold`. */
SCM scm_char_set_fold(SCM kons, SCM knil, SCM set);

/* Return a new set of the characters of BASE and MAPPER of each seed. The seeds begin with SEED,
   follow by SUCCESSOR, and end before the first that satisfies STOP?. Scheme: `char-set-unfold`. */
SCM scm_char_set_unfold(SCM stop_p, SCM mapper, SCM successor, SCM seed, SCM base);

/* Like `char-set-unfold', but add the characters to BASE and return it. Scheme: `char-set-unfold!`.
   */
SCM scm_char_set_unfold_x(SCM stop_p, SCM mapper, SCM successor, SCM seed, SCM base);

/* Call PROC on each character of SET, in order. Scheme: `char-set-for-each`. */
SCM scm_char_set_for_each(SCM proc, SCM set);

/* Return a new set of the results of PROC on the characters of SET. Scheme: `char-set-map`. */
SCM scm_char_set_map(SCM proc, SCM set);

/* Return a new set of the characters of BASE and those of SET that satisfy PRED. Scheme:
   `char-set-filter`. */
SCM scm_char_set_filter(SCM pred, SCM set, SCM base);

/* Add the characters of SET that satisfy PRED to BASE, and return it. Scheme: `char-set-filter!`.
   */
SCM scm_char_set_filter_x(SCM pred, SCM set, SCM base);

/* Return how many characters of SET satisfy PRED. Scheme: `char-set-count`. */
SCM scm_char_set_count(SCM pred, SCM set);

/* Call PRED on the characters of SET until it returns false, and return its last result or #t.
   Scheme: `char-set-every`. */
SCM scm_char_set_every(SCM pred, SCM set);

/* Return the first true result of PRED on the characters of SET, or #f. Scheme: `char-set-any`. */
SCM scm_char_set_any(SCM pred, SCM set);

/* Return the first of ARGUMENTS, or #f if there is none. Scheme: `noop`. */
SCM scm_noop(SCM arguments);

/* Return the major version of the Guile that this library mirrors, as a string. Scheme:
   `major-version`. */
SCM scm_major_version(void);

/* Return the minor version of the Guile that this library mirrors, as a string. Scheme:
   `minor-version`. */
SCM scm_minor_version(void);

/* Return the micro version of the Guile that this library mirrors, as a string. Scheme:
   `micro-version`. */
SCM scm_micro_version(void);

/* Return the version that the names of installed folders carry. Scheme: `effective-version`. */
SCM scm_effective_version(void);

/* Return the version of the Guile that this library mirrors. Scheme: `version`. */
SCM scm_version(void);

/* Return the folder under which Scheme packages are installed. Scheme: `%package-data-dir`. */
SCM scm_sys_package_data_dir(void);

/* Return the folder that Guile keeps its own modules in. Here they are built in. Scheme:
   `%library-dir`. */
SCM scm_sys_library_dir(void);

/* Return the folder for installed modules that suit any version. Scheme: `%global-site-dir`. */
SCM scm_sys_global_site_dir(void);

/* Return the folder for installed modules. Scheme: `%site-dir`. */
SCM scm_sys_site_dir(void);

/* Return the folder that packages install compiled files in. This library reads none. Scheme:
   `%site-ccache-dir`. */
SCM scm_sys_site_ccache_dir(void);

/* Call THUNK, calling BEFORE whenever control enters it and AFTER whenever control leaves it.
   Scheme: `dynamic-wind`. */
SCM scm_dynamic_wind(SCM before, SCM thunk, SCM after);

/* Call THUNK while FLUID has VALUE. Scheme: `with-fluid*`. */
SCM scm_with_fluid(SCM fluid, SCM value, SCM thunk);

/* Call THUNK while each of FLUIDS has the corresponding one of VALUES. Scheme: `with-fluids*`. */
SCM scm_with_fluids(SCM fluids, SCM values, SCM thunk);

/* Call THUNK while the fluids have the values in the dynamic state STATE. Scheme:
   `with-dynamic-state`. */
SCM scm_with_dynamic_state(SCM state, SCM thunk);

/* Describe a throw to KEY with ARGS on PORT. Scheme: `print-exception`. */
SCM scm_print_exception(SCM port, SCM frame, SCM key, SCM args);

/* Call THUNK. If it throws to KEY, or to any key if that is #t, leave it and call HANDLER. Scheme:
   `catch`. */
SCM scm_catch_with_pre_unwind_handler(SCM key, SCM thunk, SCM handler, SCM pre_unwind_handler);

/* Call THUNK. If it throws to KEY, call HANDLER right there, and then go on with the throw. Scheme:
   `with-throw-handler`. */
SCM scm_with_throw_handler(SCM key, SCM thunk, SCM handler);

/* Load the shared library LIBRARY, or take the running program, and return an object for it.
   Scheme: `dynamic-link`. */
SCM scm_dynamic_link(SCM library);

/* Return #t if OBJ stands for a loaded library. Scheme: `dynamic-object?`. */
SCM scm_dynamic_object_p(SCM obj);

/* Check that LIBRARY is a loaded library. It stays loaded, since its code may still be in use.
   Scheme: `dynamic-unlink`. */
SCM scm_dynamic_unlink(SCM library);

/* Return a pointer to what is called NAME in LIBRARY. Scheme: `dynamic-pointer`. */
SCM scm_dynamic_pointer(SCM name, SCM library);

/* Return a pointer to the function called NAME in LIBRARY. Scheme: `dynamic-func`. */
SCM scm_dynamic_func(SCM name, SCM library);

/* Call FUNCTION, a pointer or the name of a function in LIBRARY, with no arguments. Scheme:
   `dynamic-call`. */
SCM scm_dynamic_call(SCM function, SCM library);

/* Load the shared library LIBRARY and call its function INIT, unless the host has registered a
   function under those names, which is then called instead. Scheme: `load-extension`. */
SCM scm_load_extension(SCM library, SCM init);

/* Call (PROC KEY VALUE RESULT) on each entry of TABLE, where RESULT is first INIT and then what the
   last call returned. Return the last result. Scheme: `hash-fold`. */
SCM scm_hash_fold(SCM proc, SCM init, SCM table);

/* Call (PROC KEY VALUE) on each entry of TABLE. Scheme: `hash-for-each`. */
SCM scm_hash_for_each(SCM proc, SCM table);

/* Return a list of the results of (PROC KEY VALUE) on the entries of TABLE. Scheme:
   `hash-map->list`. */
SCM scm_hash_map_to_list(SCM proc, SCM table);

/* Return the number of entries of TABLE for which (PRED KEY VALUE) is true. Scheme: `hash-count`.
   */
SCM scm_hash_count(SCM pred, SCM table);

/* Call PROC on the handle of each entry of TABLE. Scheme: `hash-for-each-handle`. */
SCM scm_hash_for_each_handle(SCM proc, SCM table);

/* Call each procedure of HOOK on the ARGUMENTS, in order. Scheme: `run-hook`. */
SCM scm_run_hook(SCM hook, SCM arguments);

/* Return the list of the results of PROC on the elements of FIRST and the OTHERS. Scheme:
   `%map-lists`. */
SCM scm_map(SCM proc, SCM first, SCM others);

/* Call PROC on the elements of FIRST and the OTHERS, in order. Scheme: `%for-each-lists`. */
SCM scm_for_each(SCM proc, SCM first, SCM others);

/* Return a new list of the ITEMS that satisfy PRED, in order. Scheme: `filter`. */
SCM scm_filter(SCM pred, SCM items);

/* Unlink the ITEMS that do not satisfy PRED, and return what is left. Scheme: `filter!`. */
SCM scm_filter_x(SCM pred, SCM items);

/* Return a copy of TREE in which every pair and vector is new. TREE must have no cycle. Scheme:
   `copy-tree`. */
SCM scm_copy_tree(SCM tree);

/* Return the port of the file that is being loaded, or #f. Scheme: `current-load-port`. */
SCM scm_current_load_port(void);

/* Evaluate EXP in a module, or in the current module of a dynamic state. Scheme: `eval`. */
SCM scm_eval(SCM exp, SCM module_or_state);

/* Evaluate the forms in STRING, and return the values of the last. Scheme: `eval-string`. */
SCM scm_eval_string_in_module(SCM string, SCM module);

/* Return #t if OBJ, as an expression, is a constant. Scheme: `self-evaluating?`. */
SCM scm_self_evaluating_p(SCM obj);

/* Evaluate the forms in the file FILENAME, and return the values of the last. Scheme:
   `primitive-load`. */
SCM scm_primitive_load(SCM filename);

/* Return the folders in the colon-separated string PATH, which may be #f, followed by TAIL. Scheme:
   `parse-path`. */
SCM scm_parse_path(SCM path, SCM tail);

/* Return the folders in PATH, with BASE in place of an entry "...", or else at the end. Scheme:
   `parse-path-with-ellipsis`. */
SCM scm_parse_path_with_ellipsis(SCM path, SCM base);

/* Return the first file in the folders of PATH that is FILENAME, as `search-path' does. Scheme:
   `search-path/rest`. */
SCM scm_search_path(SCM path, SCM filename, SCM options);

/* Return the file that FILENAME names in the folders of `%load-path', or #f. Scheme:
   `%search-load-path`. */
SCM scm_sys_search_load_path(SCM filename);

/* Return a name that means VARIABLE in MODULE, or #f. Scheme: `module-reverse-lookup`. */
SCM scm_module_reverse_lookup(SCM module, SCM variable);

/* Return the interface from which MODULE gets NAME; MODULE if it binds NAME itself; or #f. Scheme:
   `module-import-interface`. */
SCM scm_module_import_interface(SCM module, SCM name);

/* Return the transformer recorded for MODULE. Scheme: `module-transformer`. */
SCM scm_module_transformer(SCM module);

/* Return the module that holds the exports of MODULE. Scheme: `module-public-interface`. */
SCM scm_module_public_interface(SCM module);

/* Return the module NAME, after loading it or else making it if need be. Scheme:
   `find-or-make-module`. */
SCM scm_resolve_module(SCM name);

/* Export the variables that MODULE itself has, or will have, for the list NAMES. Scheme:
   `export-names!`. */
SCM scm_module_export(SCM module, SCM names);

/* Call PROC with each open file port. Scheme: `port-for-each`. */
SCM scm_port_for_each(SCM proc);

/* Call PROC with a port that reads STRING. Scheme: `call-with-input-string`. */
SCM scm_call_with_input_string(SCM string, SCM proc);

/* Call PROC with a new port, and return what it writes there as a string. Scheme:
   `call-with-output-string`. */
SCM scm_call_with_output_string(SCM proc);

/* Return a port that reads BYTES: a binary one, or a textual one through TRANSCODER. Scheme:
   `open-bytevector-input-port`. */
SCM scm_open_bytevector_input_port(SCM bytes, SCM transcoder);

/* Return a port, and a thunk that removes and returns the bytes written to it so far. Scheme:
   `open-bytevector-output-port`. */
SCM scm_open_bytevector_output_port(SCM transcoder);

/* Return a promise whose value THUNK computes. Scheme: `make-promise`. */
SCM scm_make_promise(SCM thunk);

/* Return #t if OBJ is a promise. Scheme: `promise?`. */
SCM scm_promise_p(SCM obj);

/* Return the value of PROMISE, computing it if that has not been done. Scheme: `force`. */
SCM scm_force(SCM promise);

/* Return what PRINTER, by default `write', prints when given OBJECT and a port. Scheme:
   `object->string`. */
SCM scm_object_to_string(SCM object, SCM printer);

/* Return #f: no print state is attached to the output port PORT. Scheme: `get-print-state`. */
SCM scm_get_print_state(SCM port);

/* Return a copy of the list or one-dimensional array ITEMS, in the order that LESS gives. Scheme:
   `sort`. */
SCM scm_sort(SCM items, SCM less);

/* Put the list or one-dimensional array ITEMS in the order that LESS gives, and return it. Scheme:
   `sort!`. */
SCM scm_sort_x(SCM items, SCM less);

/* Like `sort'. Elements of which neither is LESS than the other keep their order. Scheme:
   `stable-sort`. */
SCM scm_stable_sort(SCM items, SCM less);

/* Like `sort!'. Elements of which neither is LESS than the other keep their order. Scheme:
   `stable-sort!`. */
SCM scm_stable_sort_x(SCM items, SCM less);

/* Like `stable-sort', for lists only. Scheme: `sort-list`. */
SCM scm_sort_list(SCM items, SCM less);

/* Like `stable-sort!', for lists only. Scheme: `sort-list!`. */
SCM scm_sort_list_x(SCM items, SCM less);

/* Sort the elements of the one-dimensional array ITEMS from index START up to END. Scheme:
   `restricted-vector-sort!`. */
SCM scm_restricted_vector_sort_x(SCM items, SCM less, SCM start, SCM end);

/* Return #t if no element of the list or one-dimensional array ITEMS is LESS than the one before.
   Scheme: `sorted?`. */
SCM scm_sorted_p(SCM items, SCM less);

/* Return one sorted list of the elements of the sorted lists LEFT and RIGHT. Scheme: `merge`. */
SCM scm_merge(SCM left, SCM right, SCM less);

/* Like `merge', but link the pairs of LEFT and RIGHT into the result. Scheme: `merge!`. */
SCM scm_merge_x(SCM left, SCM right, SCM less);

/* Return the first true result of TEST, a character, set or predicate, on the characters of STRING
   from START up to END, or #f. The last call is a tail call. Scheme: `string-any`. */
SCM scm_string_any(SCM test, SCM string, SCM start, SCM end);

/* Apply TEST, a character, set or predicate, to the characters of STRING from START up to END until
   it is false, and return its last result or #t. The last call is a tail call. Scheme:
   `string-every`. */
SCM scm_string_every(SCM test, SCM string, SCM start, SCM end);

/* Return a new string of LENGTH characters, each the result of PROC on its index. Scheme:
   `string-tabulate`. */
SCM scm_string_tabulate(SCM proc, SCM length);

/* Return a new string of the results of PROC on the characters of STRING from START up to END.
   Scheme: `string-map`. */
SCM scm_string_map(SCM proc, SCM string, SCM start, SCM end);

/* Replace each character of STRING from START up to END with the result of PROC on it. Scheme:
   `string-map!`. */
SCM scm_string_map_x(SCM proc, SCM string, SCM start, SCM end);

/* Call PROC on the characters of STRING from START up to END, in order. Scheme: `string-for-each`.
   */
SCM scm_string_for_each(SCM proc, SCM string, SCM start, SCM end);

/* Call PROC on the indices of STRING from START up to END, in order. Scheme:
   `string-for-each-index`. */
SCM scm_string_for_each_index(SCM proc, SCM string, SCM start, SCM end);

/* Call (KONS CHAR RESULT) on the characters of STRING from START up to END, where RESULT is first
   KNIL and then what the last call returned. Return the last result. Scheme: `string-fold`. */
SCM scm_string_fold(SCM kons, SCM knil, SCM string, SCM start, SCM end);

/* Like `string-fold', but take the characters from the right. Scheme: `string-fold-right`. */
SCM scm_string_fold_right(SCM kons, SCM knil, SCM string, SCM start, SCM end);

/* Return BASE, then MAPPER of each seed, then the string that MAKE-FINAL gives for the last. The
   seeds begin with SEED and follow by SUCCESSOR, and the last is the first to satisfy STOP?.
   Scheme: `string-unfold`. */
SCM scm_string_unfold(SCM stop_p, SCM mapper, SCM successor, SCM seed, SCM base, SCM make_final);

/* Like `string-unfold', but build the string from right to left. Scheme: `string-unfold-right`. */
SCM scm_string_unfold_right(SCM stop_p,
                            SCM mapper,
                            SCM successor,
                            SCM seed,
                            SCM base,
                            SCM make_final);

/* Have THREAD unwind its stack and end. Scheme: `cancel-thread/no-results`. */
SCM scm_cancel_thread(SCM thread);

/* Call THUNK with asyncs blocked one more time. Scheme: `call-with-blocked-asyncs`. */
SCM scm_call_with_blocked_asyncs(SCM thunk);

/* Call THUNK with asyncs blocked one time fewer. Scheme: `call-with-unblocked-asyncs`. */
SCM scm_call_with_unblocked_asyncs(SCM thunk);

/* Call THUNK so that it returns exactly once. If it throws, report that and return #f. Scheme:
   `with-continuation-barrier`. */
SCM scm_with_continuation_barrier(SCM thunk);

/* Display MESSAGES on the warning port, once, if GUILE_WARN_DEPRECATED is "detailed". Scheme:
   `issue-deprecation-warning`. */
SCM scm_issue_deprecation_warning(SCM messages);

/* Return a guardian. Called with an object, it watches that object. Called with none, it returns a
   watched object that has become unreachable, or #f. Scheme: `make-guardian`. */
SCM scm_make_guardian(void);

/* Return what `symbol-fset!' stored for SYMBOL, or #f. Scheme: `symbol-fref`. */
SCM scm_symbol_fref(SCM symbol);

/* Store VALUE as the function of SYMBOL. Scheme: `symbol-fset!`. */
SCM scm_symbol_fset_x(SCM symbol, SCM value);

/* Return the property list of SYMBOL. Scheme: `symbol-pref`. */
SCM scm_symbol_pref(SCM symbol);

/* Make PROPERTIES the property list of SYMBOL. Scheme: `symbol-pset!`. */
SCM scm_symbol_pset_x(SCM symbol, SCM properties);

/* Evaluate EXPRESSION in ENVIRONMENT, which is a module or the value of `the-environment'. Scheme:
   `local-eval`. */
SCM scm_local_eval(SCM expression, SCM environment);

/* Call PROC with ARGUMENTS. Scheme: `call-with-vm`. */
SCM scm_call_with_vm(SCM proc, SCM arguments);

/* Call THUNK. When it needs over WORDS of stack, call HANDLER, which escapes or grants more.
   Scheme: `call-with-stack-overflow-handler`. */
SCM scm_call_with_stack_overflow_handler(SCM words, SCM thunk, SCM handler);

/* ---- The common cases of some functions, with no call ---- */

SCMX_INLINE SCM scmx_quick_car(SCM x) { return SCM_LIKELY(SCM_CONSP(x)) ? SCM_CAR(x) : scm_car(x); }
SCMX_INLINE SCM scmx_quick_cdr(SCM x) { return SCM_LIKELY(SCM_CONSP(x)) ? SCM_CDR(x) : scm_cdr(x); }
SCMX_INLINE SCM scmx_quick_from_int32(int32_t n) { return SCM_I_MAKINUM(n); }
SCMX_INLINE SCM scmx_quick_from_int64(int64_t n) {
  return SCM_LIKELY(SCM_FIXABLE(n)) ? SCM_I_MAKINUM(n) : scm_from_int64(n);
}
SCMX_INLINE int32_t scmx_quick_to_int32(SCM x) {
  int32_t n = (int32_t)SCM_I_INUM(x);
  return SCM_LIKELY(scm_is_eq(x, SCM_I_MAKINUM(n))) ? n : scm_to_int32(x);
}
SCMX_INLINE int64_t scmx_quick_to_int64(SCM x) {
  return SCM_LIKELY(SCM_I_INUMP(x)) ? SCM_I_INUM(x) : scm_to_int64(x);
}
#define scm_car(x) scmx_quick_car(x)
#define scm_cdr(x) scmx_quick_cdr(x)
#define scm_from_int32(n) scmx_quick_from_int32(n)
#define scm_from_int64(n) scmx_quick_from_int64(n)
#define scm_to_int32(x) scmx_quick_to_int32(x)
#define scm_to_int64(x) scmx_quick_to_int64(x)
#define scm_is_pair(x) SCM_CONSP(x)
#define scm_is_string(x) SCM_HAS_TYP7(x, scm_tc7_string)

/* ---- Conversions of C's own integer types ---- */

#if CHAR_MIN < 0
#define scm_to_char scm_to_int8
#define scm_from_char scm_from_int8
#else
#define scm_to_char scm_to_uint8
#define scm_from_char scm_from_uint8
#endif
#define scm_to_schar scm_to_int8
#define scm_from_schar scm_from_int8
#define scm_to_uchar scm_to_uint8
#define scm_from_uchar scm_from_uint8
#define scm_to_short scm_to_int16
#define scm_from_short scm_from_int16
#define scm_to_ushort scm_to_uint16
#define scm_from_ushort scm_from_uint16
#define scm_to_int scm_to_int32
#define scm_from_int scm_from_int32
#define scm_to_uint scm_to_uint32
#define scm_from_uint scm_from_uint32
#define scm_to_wchar scm_to_int32
#define scm_from_wchar scm_from_int32
#define scm_to_long scm_to_int64
#define scm_from_long scm_from_int64
#define scm_to_ulong scm_to_uint64
#define scm_from_ulong scm_from_uint64
#define scm_to_long_long scm_to_int64
#define scm_from_long_long scm_from_int64
#define scm_to_ulong_long scm_to_uint64
#define scm_from_ulong_long scm_from_uint64
#define scm_to_size_t scm_to_uint64
#define scm_from_size_t scm_from_uint64
#define scm_to_ssize_t scm_to_int64
#define scm_from_ssize_t scm_from_int64
#define scm_to_ptrdiff_t scm_to_int64
#define scm_from_ptrdiff_t scm_from_int64
#define scm_to_intptr_t scm_to_int64
#define scm_from_intptr_t scm_from_int64
#define scm_to_uintptr_t scm_to_uint64
#define scm_from_uintptr_t scm_from_uint64
#define scm_to_intmax scm_to_int64
#define scm_from_intmax scm_from_int64
#define scm_to_uintmax scm_to_uint64
#define scm_from_uintmax scm_from_uint64

/* ---- Other shorthands ---- */

SCM scm_throw(SCM key, SCM args) SCM_NORETURN;
SCM scm_error_scm(SCM key, SCM subr, SCM message, SCM args, SCM data) SCM_NORETURN;

#define scm_gc_typed_calloc(type) ((type *)scm_gc_calloc(sizeof(type), #type))
#define SCM_TICK scm_async_tick()
#define SCM_ASYNC_TICK scm_async_tick()

/* ---- Checking arguments ----
   Those that take no SUBR blame FUNC_NAME, which the caller defines as the procedure's name. */

#define SCM_ARGn 0
#define SCM_ARG1 1
#define SCM_ARG2 2
#define SCM_ARG3 3
#define SCM_ARG4 4
#define SCM_ARG5 5
#define SCM_ARG6 6
#define SCM_ARG7 7

#define SCMX_REQUIRE(test, failure) \
  do { \
    if (SCM_UNLIKELY(!(test))) \
      failure; \
  } while (0)
#define SCM_ASSERT(test, x, pos, subr) SCMX_REQUIRE(test, scm_wrong_type_arg(subr, pos, x))
#define SCM_ASSERT_TYPE(test, x, pos, subr, expected) \
  SCMX_REQUIRE(test, scm_wrong_type_arg_msg(subr, pos, x, expected))
#define SCM_ASSERT_RANGE(pos, x, test) SCMX_REQUIRE(test, SCM_OUT_OF_RANGE(pos, x))

#define SCM_OUT_OF_RANGE(pos, x) scm_out_of_range_pos(FUNC_NAME, x, scm_from_int(pos))
#define SCM_WRONG_TYPE_ARG(pos, x) scm_wrong_type_arg(FUNC_NAME, pos, x)
#define SCM_WRONG_NUM_ARGS() scm_error_num_args_subr(FUNC_NAME)
#define SCM_MISC_ERROR(message, args) scm_misc_error(FUNC_NAME, message, args)
#define SCM_SYSERROR scm_syserror(FUNC_NAME)
#define SCM_SYSERROR_MSG(message, args, eno) scm_syserror_msg(FUNC_NAME, message, args, eno)

#define SCMX_EXPECT(pos, x, test, expected) SCM_ASSERT_TYPE(test, x, pos, FUNC_NAME, expected)
#define SCM_MAKE_VALIDATE(pos, x, suffix) SCMX_EXPECT(pos, x, SCM_##suffix(x), #suffix)
#define SCM_MAKE_VALIDATE_MSG(pos, x, suffix, expected) \
  SCMX_EXPECT(pos, x, SCM_##suffix(x), expected)
#define SCM_VALIDATE_SMOB(pos, x, type) \
  SCM_ASSERT(SCM_SMOB_PREDICATE(scm_tc16_##type, x), x, pos, FUNC_NAME)
#define SCM_VALIDATE_REST_ARGUMENT(x) ((void)(x))
#define SCM_VALIDATE_ARRAY(pos, x) SCMX_EXPECT(pos, x, scm_is_array(x), "array")
#define SCM_VALIDATE_BOOL(pos, x) SCMX_EXPECT(pos, x, scm_is_bool(x), "boolean")
#define SCM_VALIDATE_BYTEVECTOR(pos, x) SCMX_EXPECT(pos, x, SCM_BYTEVECTOR_P(x), "bytevector")
#define SCM_VALIDATE_CHAR(pos, x) SCMX_EXPECT(pos, x, SCM_CHARP(x), "character")
#define SCM_VALIDATE_CONS(pos, x) SCMX_EXPECT(pos, x, SCM_CONSP(x), "pair")
#define SCM_VALIDATE_FLUID(pos, x) SCMX_EXPECT(pos, x, SCM_FLUID_P(x), "fluid")
#define SCM_VALIDATE_HASHTABLE(pos, x) SCMX_EXPECT(pos, x, SCM_HASHTABLE_P(x), "hash-table")
#define SCM_VALIDATE_HOOK(pos, x) SCMX_EXPECT(pos, x, scm_is_true(scm_hook_p(x)), "hook")
#define SCM_VALIDATE_INPUT_PORT(pos, x) SCMX_EXPECT(pos, x, SCM_INPUT_PORT_P(x), "input port")
#define SCM_VALIDATE_KEYWORD(pos, x) SCMX_EXPECT(pos, x, scm_is_keyword(x), "keyword")
#define SCM_VALIDATE_LIST(pos, x) SCMX_EXPECT(pos, x, scm_ilength(x) >= 0, "list")
#define SCM_VALIDATE_MODULE(pos, x) SCMX_EXPECT(pos, x, scm_is_true(scmx_module_p(x)), "module")
#define SCM_VALIDATE_NIM(pos, x) SCMX_EXPECT(pos, x, SCM_NIMP(x), "non-immediate")
#define SCM_VALIDATE_NONEMPTYLIST(pos, x) SCMX_EXPECT(pos, x, scm_ilength(x) > 0, "non-empty list")
#define SCM_VALIDATE_NULL(pos, x) SCMX_EXPECT(pos, x, scm_is_null(x), "empty list")
#define SCM_VALIDATE_NULL_OR_NIL(pos, x) SCMX_EXPECT(pos, x, scm_is_null(x), "empty list")
#define SCM_VALIDATE_NUMBER(pos, x) SCMX_EXPECT(pos, x, scm_is_number(x), "number")
#define SCM_VALIDATE_OPENPORT(pos, x) SCMX_EXPECT(pos, x, SCM_OPPORTP(x), "open port")
#define SCM_VALIDATE_OPINPORT(pos, x) SCMX_EXPECT(pos, x, SCM_OPINPORTP(x), "open input port")
#define SCM_VALIDATE_OPOUTPORT(pos, x) SCMX_EXPECT(pos, x, SCM_OPOUTPORTP(x), "open output port")
#define SCM_VALIDATE_OPPORT(pos, x) SCMX_EXPECT(pos, x, SCM_OPPORTP(x), "open port")
#define SCM_VALIDATE_OUTPUT_PORT(pos, x) SCMX_EXPECT(pos, x, SCM_OUTPUT_PORT_P(x), "output port")
#define SCM_VALIDATE_POINTER(pos, x) SCMX_EXPECT(pos, x, SCM_POINTER_P(x), "pointer")
#define SCM_VALIDATE_PORT(pos, x) SCMX_EXPECT(pos, x, SCM_PORTP(x), "port")
#define SCM_VALIDATE_PROC(pos, x) SCMX_EXPECT(pos, x, scm_is_true(scm_procedure_p(x)), "procedure")
#define SCM_VALIDATE_REAL(pos, x) SCMX_EXPECT(pos, x, scm_is_real(x), "real")
#define SCM_VALIDATE_STRING(pos, x) SCMX_EXPECT(pos, x, scm_is_string(x), "string")
#define SCM_VALIDATE_STRUCT(pos, x) SCMX_EXPECT(pos, x, SCM_STRUCTP(x), "struct")
#define SCM_VALIDATE_SYMBOL(pos, x) SCMX_EXPECT(pos, x, scm_is_symbol(x), "symbol")
#define SCM_VALIDATE_THUNK(pos, x) SCMX_EXPECT(pos, x, scm_is_true(scm_thunk_p(x)), "thunk")
#define SCM_VALIDATE_VARIABLE(pos, x) SCMX_EXPECT(pos, x, SCM_VARIABLEP(x), "variable")
#define SCM_VALIDATE_VECTOR(pos, x) SCMX_EXPECT(pos, x, scm_is_vector(x), "vector")
#define SCM_VALIDATE_VTABLE(pos, x) \
  SCMX_EXPECT(pos, x, scm_is_true(scm_struct_vtable_p(x)), "vtable")

/* These also store the argument's C value, or a list's length, in RESULT. */
#define SCM_VALIDATE_LIST_COPYLEN(pos, x, result) \
  SCMX_EXPECT(pos, x, (long)((result) = scm_ilength(x)) >= 0, "list")
#define SCM_VALIDATE_NONEMPTYLIST_COPYLEN(pos, x, result) \
  SCMX_EXPECT(pos, x, (long)((result) = scm_ilength(x)) > 0, "non-empty list")
#define SCM_VALIDATE_BOOL_COPY(pos, x, result) \
  SCMX_EXPECT(pos, x, ((result) = scm_is_true(x), scm_is_bool(x)), "boolean")
#define SCM_VALIDATE_CHAR_COPY(pos, x, result) \
  SCMX_EXPECT(pos, x, ((result) = SCM_CHAR(x), SCM_CHARP(x)), "character")
#define SCM_VALIDATE_SHORT_COPY(pos, x, result) ((result) = scm_to_short(x))
#define SCM_VALIDATE_USHORT_COPY(pos, x, result) ((result) = scm_to_ushort(x))
#define SCM_VALIDATE_INT_COPY(pos, x, result) ((result) = scm_to_int(x))
#define SCM_VALIDATE_UINT_COPY(pos, x, result) ((result) = scm_to_uint(x))
#define SCM_VALIDATE_LONG_COPY(pos, x, result) ((result) = scm_to_long(x))
#define SCM_VALIDATE_ULONG_COPY(pos, x, result) ((result) = scm_to_ulong(x))
#define SCM_VALIDATE_SIZE_COPY(pos, x, result) ((result) = scm_to_size_t(x))
#define SCM_VALIDATE_FLOAT_COPY(pos, x, result) ((result) = scm_to_double(x))
#define SCM_VALIDATE_DOUBLE_COPY(pos, x, result) ((result) = scm_to_double(x))
#define SCM_NUM2INT(pos, x) scm_to_int(x)
#define SCM_NUM2UINT(pos, x) scm_to_uint(x)
#define SCM_NUM2LONG(pos, x) scm_to_long(x)
#define SCM_NUM2ULONG(pos, x) scm_to_ulong(x)
#define SCM_NUM2SIZE(pos, x) scm_to_size_t(x)
#define SCM_NUM2DOUBLE(pos, x) scm_to_double(x)

/* ---- Definitions that carry their own initialisation ----
   Each of these macros declares something at the top level of a file.  `lscheme-snarf' reads the
   file with SCM_MAGIC_SNARF_INITS defined, and writes out the statements between ^^ and ^:^, for
   the file to include in its initialisation function. */

#if defined SCM_MAGIC_SNARF_INITS
#define SCM_SNARF_HERE(code)
#define SCM_SNARF_INIT(code) ^^ code ^:^
#else
#define SCM_SNARF_HERE(code) code
#define SCM_SNARF_INIT(code)
#endif

/* The head of the C function FUNC, which becomes the procedure NAME.  s_FUNC holds that name. */
#define SCM_DEFINE(func, name, req, opt, rest, parameters, doc) \
  SCM_REGISTER_PROC(s_##func, name, req, opt, rest, func) SCM_SNARF_HERE(; SCM func parameters)
/* The same, for a function that is local to its file. */
#define SCM_DEFINE_STATIC(func, name, req, opt, rest, parameters, doc) \
  SCM_REGISTER_PROC(s_##func, name, req, opt, rest, func) \
  SCM_SNARF_HERE(; static SCM func parameters)
/* The same, and the procedure is exported from the current module. */
#define SCM_DEFINE_PUBLIC(func, name, req, opt, rest, parameters, doc) \
  SCM_DEFINE(func, name, req, opt, rest, parameters, doc) \
  SCM_SNARF_INIT(scm_c_export(s_##func, NULL))
/* Make the function FUNC, which is defined elsewhere, the procedure NAME. */
#define SCM_REGISTER_PROC(c_name, name, req, opt, rest, func) \
  SCM_SNARF_HERE(SCM_UNUSED static const char c_name[] = name) \
  SCM_SNARF_INIT(scm_c_define_gsubr(c_name, req, opt, rest, (scm_t_subr)func))
#define SCM_PROC SCM_REGISTER_PROC

/* A C variable for a symbol, a keyword or a top-level variable; static unless it is GLOBAL. */
#define SCMX_SNARF_VALUE(storage, c_name, value) \
  SCM_SNARF_HERE(storage SCM c_name) SCM_SNARF_INIT(c_name = value)
#define SCM_SYMBOL(c_name, name) SCMX_SNARF_VALUE(static, c_name, scm_from_utf8_symbol(name))
#define SCM_GLOBAL_SYMBOL(c_name, name) SCMX_SNARF_VALUE(, c_name, scm_from_utf8_symbol(name))
#define SCM_KEYWORD(c_name, name) SCMX_SNARF_VALUE(static, c_name, scm_from_utf8_keyword(name))
#define SCM_GLOBAL_KEYWORD(c_name, name) SCMX_SNARF_VALUE(, c_name, scm_from_utf8_keyword(name))
#define SCM_VARIABLE_INIT(c_name, name, value) \
  SCMX_SNARF_VALUE(static, c_name, scm_c_define(name, value))
#define SCM_GLOBAL_VARIABLE_INIT(c_name, name, value) \
  SCMX_SNARF_VALUE(, c_name, scm_c_define(name, value))
#define SCM_VARIABLE(c_name, name) SCM_VARIABLE_INIT(c_name, name, SCM_BOOL_F)
#define SCM_GLOBAL_VARIABLE(c_name, name) SCM_GLOBAL_VARIABLE_INIT(c_name, name, SCM_BOOL_F)

/* A C variable for a type of smob, and the heads of that type's functions. */
#define SCM_SMOB(tag, name, size) \
  SCM_SNARF_HERE(static scm_t_bits tag) SCM_SNARF_INIT(tag = scm_make_smob_type(name, size))
#define SCM_GLOBAL_SMOB(tag, name, size) \
  SCM_SNARF_HERE(scm_t_bits tag) SCM_SNARF_INIT(tag = scm_make_smob_type(name, size))
#define SCM_SMOB_MARK(tag, func, x) \
  SCM_SNARF_HERE(static SCM func(SCM x)) SCM_SNARF_INIT(scm_set_smob_mark(tag, func))
#define SCM_SMOB_FREE(tag, func, x) \
  SCM_SNARF_HERE(static size_t func(SCM x)) SCM_SNARF_INIT(scm_set_smob_free(tag, func))
#define SCM_SMOB_PRINT(tag, func, x, port, state) \
  SCM_SNARF_HERE(static int func(SCM x, SCM port, scm_print_state *state)) \
  SCM_SNARF_INIT(scm_set_smob_print(tag, func))
#define SCM_SMOB_EQUALP(tag, func, x, y) \
  SCM_SNARF_HERE(static SCM func(SCM x, SCM y)) SCM_SNARF_INIT(scm_set_smob_equalp(tag, func))
#define SCM_SMOB_APPLY(tag, func, req, opt, rest, parameters) \
  SCM_SNARF_HERE(static SCM func parameters) \
  SCM_SNARF_INIT(scm_set_smob_apply(tag, (scm_t_subr)func, req, opt, rest))

#ifdef __cplusplus
}
#endif

#endif /* LIBSCHEME_H */
