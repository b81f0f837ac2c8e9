/* The cost of crossing between C and Scheme. */

#include SCHEME_HEADER
#include "timing.h"
#include <stdlib.h>

static SCM add(SCM left, SCM right) { return scm_from_int(scm_to_int(left) + scm_to_int(right)); }

static SCM throw_key(void *key) { return scm_throw(*(SCM *)key, SCM_EOL); }

static SCM handle(void *data, SCM key, SCM arguments) {
  (void)data;
  (void)arguments;
  return key;
}

/* Guile interprets what it evaluates, so it is asked to compile. */
static SCM compiled(const char *text) {
  SCM form = scm_read(scm_open_input_string(scm_from_utf8_string(text)));
  return scm_call_3(scm_c_public_ref("system base compile", "compile"), form,
                    scm_from_utf8_keyword("env"), scm_current_module());
}

int main(void) {
  scm_init_guile();
  scm_c_define_gsubr("add", 2, 0, 0, (scm_t_subr)add);
  SCM increment = compiled("(lambda (n) (+ n 1))");
  SCM loop = compiled("(lambda (count) (do ((n 0 (add n 1))) ((= n count) n)))");
  SCM key = scm_from_utf8_symbol("done");
  volatile SCM kept;

  MEASURE("C calls a closure", 3000000, 1, kept = scm_call_1(increment, scm_from_int(i)));
  MEASURE("Scheme calls C", 10, 1000000, kept = scm_call_1(loop, scm_from_int(1000000)));
  MEASURE("cons from C", 10000000, 1, kept = scm_cons(key, key));
  MEASURE("a string there and back", 1000000, 1,
          free(scm_to_utf8_string(scm_from_utf8_string("a short string"))));
  MEASURE("catch and throw from C", 100000, 1,
          kept = scm_internal_catch(SCM_BOOL_T, throw_key, &key, handle, NULL));
  MEASURE("evaluate a string", 5000, 1,
          kept = scm_c_eval_string("(let ((x 3)) (cond ((> x 5) 'big) (else (* x 2))))"));
  return scm_to_int(kept) != 6;
}
