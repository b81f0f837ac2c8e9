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
