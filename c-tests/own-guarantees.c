/* What this library promises and Guile does not. */

#include "check.h"

static scm_t_bits tag;
static long freed, recognised;

static size_t free_checking_type(SCM smob) {
  scm_assert_smob_type(tag, smob);
  freed++;
  recognised += SCM_SMOB_DATA(smob) == 42;
  return 0;
}

static void finalize_badly(SCM object SCM_UNUSED) {
  scm_misc_error("finalize", "refused", SCM_EOL);
}
static SCM recurse(SCM self) { return scm_cons(scm_call_1(self, self), SCM_EOL); }

MISUSE(end_without_begin, scm_dynwind_end())
MISUSE(not_protected, scm_gc_unprotect_object(str("never")))
MISUSE(unknown_smob_type, scm_new_smob(0xfe77, 0))
MISUSE(null_string, scm_from_utf8_string(NULL))
MISUSE(vast_block, scm_gc_malloc((size_t)1 << 60, "vast"))
MISUSE(vast_malloc, scm_malloc((size_t)1 << 60))
MISUSE(vast_vector, scm_c_make_vector((size_t)1 << 50, SCM_BOOL_F))
MISUSE(surrogate, scm_from_utf32_stringn((scm_t_wchar[]){0xd800}, 1))
MISUSE(past_bytevector,
       scm_c_read_bytes(scm_open_input_string(str("abc")), scm_c_make_bytevector(2), 1, 2))
MISUSE(endless, SCM self = scm_c_make_gsubr("recurse", 1, 0, 0, (scm_t_subr)recurse); recurse(self))

static void run_checks(void) {
  /* Finalizers run although no Scheme code does. */
  tag = scm_make_smob_type("thing", 0);
  scm_set_smob_free(tag, free_checking_type);
  for (long i = 0; i < 2000000 && freed == 0; i++)
    scm_new_smob(tag, 42);
  CHECK(freed > 0 && recognised == freed);

  SCM log = scm_open_output_string(), errors = scm_set_current_error_port(log);
  SCM type = scm_make_foreign_object_type(sym("bad"), SCM_EOL, finalize_badly);
  for (int i = 0; i < 20; i++)
    scm_make_foreign_object_0(type);
  churn();
  scm_set_current_error_port(errors);
  CHECK(scm_is_true(scm_string_contains(scm_get_output_string(log), str("refused"), SCM_UNDEFINED,
                                        SCM_UNDEFINED, SCM_UNDEFINED, SCM_UNDEFINED)));

  CHECK_EVAL("(string-length \"20\xc2\xb0\")", "3");
  CHECK_IS(scm_catch(SCM_BOOL_T, eval("(lambda () (throw 'k 1))"), eval("list")), "(k 1)");
  CHECK_IS(scm_map(eval("1+"), eval("(iota 3 1)"), SCM_EOL), "(2 3 4)");
  CHECK_IS(scm_take_locale_string(scm_to_stringn(str("\xce\xbbx"), NULL, "ASCII",
                                                 SCM_FAILED_CONVERSION_QUESTION_MARK)),
           "\"?x\"");
  CHECK_IS(scm_take_locale_string(scm_to_stringn(str("\xce\xbbx"), NULL, "ASCII",
                                                 SCM_FAILED_CONVERSION_ESCAPE_SEQUENCE)),
           "\"\\\\u03bbx\"");
  CHECK_THROWS(end_without_begin, "misc-error");
  CHECK_THROWS(not_protected, "misc-error");
  CHECK_THROWS(unknown_smob_type, "misc-error");
  CHECK_THROWS(null_string, "misc-error");
  CHECK_THROWS(vast_block, "out-of-memory");
  CHECK_THROWS(vast_malloc, "out-of-memory");
  CHECK_THROWS(vast_vector, "out-of-memory");
  CHECK_THROWS(surrogate, "out-of-range");
  CHECK_THROWS(past_bytevector, "out-of-range");
  CHECK_THROWS(endless, "stack-overflow");

  SCM closure = eval("(let ((n (list 1))) (lambda (x) (set-car! n x) n))");
  CHECK_IS(scm_list_2(scm_program_p(closure), scm_program_num_free_variables(closure)), "(#t 1)");
  CHECK_IS(scm_program_free_variable_ref(closure, num(0)), "(1)");
  CHECK_IS(scm_length(scm_program_arities(closure)), "1");
}
