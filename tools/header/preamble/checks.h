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
