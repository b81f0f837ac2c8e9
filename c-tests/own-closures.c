/* C procedures with user data, and the limit that plain gsubrs have. */

#include "check.h"

static SCM add_to(void *data, size_t argc, const SCM *argv) {
  long *total = data;
  for (size_t i = 0; i < argc; i++)
    *total += scm_to_long(argv[i]);
  return num(*total);
}

static SCM count_arguments(void *data SCM_UNUSED, size_t argc, const SCM *argv SCM_UNUSED) {
  return scm_from_size_t(argc);
}

static SCM return_data(void *data, size_t argc SCM_UNUSED, const SCM *argv SCM_UNUSED) {
  return SCM_PACK_POINTER(data);
}

/* The arguments must outlast a call that makes the Scheme stack grow. */
static SCM call_then_second(void *data SCM_UNUSED, size_t argc SCM_UNUSED, const SCM *argv) {
  scm_call_0(argv[0]);
  return argv[1];
}

enum { CLOSURES = 500 };
static int releases[CLOSURES + 1];
static void release(void *data) { ++*(int *)data; }

MISUSE(eleven_parameters, scm_c_make_gsubr("f", 10, 0, 1, (scm_t_subr)scm_list_1))
MISUSE(negative_count, scmx_make_closure("f", -1, 0, 0, add_to, NULL, NULL))
MISUSE(no_function, scmx_make_closure("f", 0, 0, 0, NULL, NULL, NULL))

static void run_checks(void) {
  static long first, second = 100;
  scm_c_define("first!", scmx_make_closure("first!", 1, 0, 1, add_to, &first, NULL));
  scm_c_define("second!", scmx_make_closure("second!", 12, 0, 0, add_to, &second, NULL));
  scm_c_define("counted", scmx_make_closure(NULL, 1, 2, 0, count_arguments, NULL, NULL));
  scm_c_define("held", scmx_make_closure("held", 0, 0, 0, return_data, eval("(iota 3)"), NULL));
  scm_c_define("later", scmx_make_closure("later", 2, 0, 0, call_then_second, NULL, NULL));

  CHECK_EVAL("(first! 1 2) (first! 3)", "6");
  CHECK_EVAL("(apply first! (iota 1000))", "499506");
  CHECK_EVAL("(apply second! (iota 12))", "166");
  CHECK(first == 499506 && second == 166);
  CHECK_EVAL("(list (counted 1) (counted 1 2 3))", "(1 3)");
  CHECK_EVAL("(map procedure-name (list first! counted))", "(first! #f)");
  CHECK_EVAL("(later (lambda () (let deep ((n 100000)) (if (= n 0) 0 (1+ (deep (1- n)))))) 'kept)",
             "kept");
  CHECK_EVAL_THROWS("(counted)", "wrong-number-of-args");
  CHECK_EVAL_THROWS("(counted 1 2 3 4)", "wrong-number-of-args");
  CHECK_EVAL_THROWS("(first! 'a)", "wrong-type-arg");
  CHECK_THROWS(eleven_parameters, "out-of-range");
  CHECK_THROWS(negative_count, "out-of-range");
  CHECK_THROWS(no_function, "misc-error");

  scm_c_define("kept",
               scmx_make_closure("kept", 0, 0, 0, count_arguments, &releases[CLOSURES], release));
  for (int i = 0; i < CLOSURES; i++)
    scmx_make_closure("dropped", 0, 0, 0, count_arguments, &releases[i], release);
  churn();
  int once = 0, more = 0;
  for (int i = 0; i < CLOSURES; i++)
    once += releases[i] == 1, more += releases[i] > 1;
  CHECK(once > CLOSURES * 9 / 10 && more == 0 && releases[CLOSURES] == 0);
  CHECK_EVAL("(list (kept) (held))", "(0 (0 1 2))");
}
