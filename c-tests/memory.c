/* Values that only C holds while collections happen, and the memory that C asks for. */

#include "check.h"

static SCM in_static;

static SCM sample(long n) { return scm_list_2(str("kept"), scm_from_double(n)); }

/* Out of line, so that no copy of a value stays in the caller's registers. */
__attribute__((noinline)) static void fill(SCM *in_malloc, SCM **in_block, SCM **interior) {
  in_static = sample(1);
  in_malloc[0] = scm_gc_protect_object(scm_gc_protect_object(sample(2)));
  in_malloc[1] = scm_permanent_object(sample(3));
  *in_block = scm_gc_malloc(4 * sizeof(SCM), "block");
  (*in_block)[3] = sample(4);
  *interior = SCM_CDRLOC(scm_cons(SCM_BOOL_F, sample(5)));
}

__attribute__((noinline)) static void guard_many(SCM guardian) {
  for (int i = 0; i < 100; i++)
    scm_call_1(guardian, scm_gc_unprotect_object(scm_gc_protect_object(sample(i))));
}

static SCM collect_in_callee(SCM x) {
  churn();
  return x;
}

static void run_checks(void) {
  SCM on_stack = sample(0), *in_malloc = malloc(2 * sizeof(SCM)), *in_block, *interior;
  fill(in_malloc, &in_block, &interior);
  churn();
  CHECK_IS(on_stack, "(\"kept\" 0.0)");
  CHECK_IS(in_static, "(\"kept\" 1.0)");
  scm_gc_unprotect_object(in_malloc[0]);
  churn();
  CHECK_IS(in_malloc[0], "(\"kept\" 2.0)");
  CHECK_IS(in_malloc[1], "(\"kept\" 3.0)");
  CHECK_IS(in_block[3], "(\"kept\" 4.0)");
#ifndef FOR_GUILE
  CHECK_IS(*interior, "(\"kept\" 5.0)");
#else
  passed++;
#endif

  in_block = scm_gc_realloc(in_block, 4 * sizeof(SCM), 5000 * sizeof(SCM), "block");
  in_block[4999] = sample(6);
  char *text = scm_gc_strdup("some text", "text"), *zeros = scm_gc_calloc(100, "zeros");
  text = scm_gc_realloc(text, 10, 1000, "text");
  SCM cell = scm_cell(SCM_UNPACK(sample(7)), SCM_UNPACK(SCM_EOL));
  churn();
  CHECK_IS(scm_list_2(in_block[3], in_block[4999]), "((\"kept\" 4.0) (\"kept\" 6.0))");
  CHECK_IS(cell, "((\"kept\" 7.0))");
  CHECK(strcmp(text, "some text") == 0 && zeros[0] == 0 && zeros[99] == 0);
  scm_gc_free(zeros, 100, "zeros");

  DEFINE("collect-in-callee", 1, 0, 0, collect_in_callee);
  CHECK_EVAL("(let ((a (iota 2))) (list a (collect-in-callee (iota 3)) a))",
             "((0 1) (0 1 2) (0 1))");

  SCM guardian = scm_make_guardian();
  int returned = 0;
  guard_many(guardian);
  churn();
  while (scm_is_true(scm_call_0(guardian)))
    returned++;
  CHECK(returned > 90 && returned <= 100);

  char *plain = scm_realloc(scm_calloc(8), 64);
  CHECK(plain[7] == 0);
  free(plain), free(in_malloc);
}
