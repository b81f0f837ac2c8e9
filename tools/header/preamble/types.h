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
