/* The checks that every C test uses.  A test defines run_checks, which is called in Guile mode.

   Tests whose name does not start with "own-" keep to what Guile also does, and `make test-drop-in'
   builds them for Guile to confirm that. */

#ifdef FOR_GUILE
#include <libguile.h>
#else
#include <libscheme.h>
#endif

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int passed, failed;

static void tally(int ok, int line, const char *what, const char *got) {
  if (ok)
    passed++;
  else
    failed++, printf("FAIL line %d: %s%s%s\n", line, what, got ? " gave " : "", got ? got : "");
}

SCM_UNUSED static void check_written(int line, const char *what, SCM value, const char *expected) {
  char *text = scm_to_utf8_string(scm_object_to_string(value, SCM_UNDEFINED));
  tally(strcmp(text, expected) == 0, line, what, text);
  free(text);
}

/* A catch handler that returns the key and the arguments as a list. */
SCM_UNUSED static SCM list_thrown(void *data SCM_UNUSED, SCM key, SCM args) {
  return scm_cons(key, args);
}

SCM_UNUSED static SCM key_thrown(void *data SCM_UNUSED, SCM key, SCM args SCM_UNUSED) {
  return key;
}

#define CHECK(test) tally(!!(test), __LINE__, #test, NULL)
/* VALUE must look like TEXT when it is written. */
#define CHECK_IS(value, text) check_written(__LINE__, #value, value, text)
#define CHECK_EVAL(source, text) CHECK_IS(eval(source), text)
/* Evaluating SOURCE must throw to KEY. */
#define CHECK_EVAL_THROWS(source, key)                                                             \
  CHECK_EVAL("(catch #t (lambda () " source " 'no-error) (lambda (key . args) key))", key)

/* MISUSE(name, statements) defines a catch body, and CHECK_THROWS(name, key) runs it. */
#define MISUSE(name, ...)                                                                          \
  static SCM name(void *data SCM_UNUSED) {                                                         \
    __VA_ARGS__;                                                                                   \
    return sym("no-error");                                                                        \
  }
#define CHECK_THROWS(body, key)                                                                    \
  CHECK_IS(scm_internal_catch(SCM_BOOL_T, body, NULL, key_thrown, NULL), key)
#define CHECK_THROWN(body, text)                                                                   \
  CHECK_IS(scm_internal_catch(SCM_BOOL_T, body, NULL, list_thrown, NULL), text)

#define eval scm_c_eval_string
#define num scm_from_long
#define str scm_from_utf8_string
#define sym scm_from_utf8_symbol
#define DEFINE(name, req, opt, rest, func)                                                         \
  scm_c_define_gsubr(name, req, opt, rest, (scm_t_subr)func)

/* Collect, finalize, and reuse the memory of whatever has died. */
SCM_UNUSED static void churn(void) {
  for (int round = 0; round < 3; round++) {
    scm_gc();
    scm_run_finalizers();
    for (int i = 0; i < 2000; i++)
      scm_cons(scm_from_double(i), str("garbage"));
  }
}

static void run_checks(void);

static void *run_in_guile(void *data) {
  run_checks();
  return data;
}

int main(void) {
  /* Guile would otherwise finalize in a thread of its own, at moments that a test cannot know. */
#ifdef FOR_GUILE
  scm_set_automatic_finalization_enabled(0);
#endif
  CHECK(scm_with_guile(run_in_guile, &passed) == &passed);
  printf("%d passed, %d failed\n", passed, failed);
  return failed != 0;
}
