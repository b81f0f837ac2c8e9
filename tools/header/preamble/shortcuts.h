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
