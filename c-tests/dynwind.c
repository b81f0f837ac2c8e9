/* Dynwind contexts, fluids, dynamic states and the blocking of asyncs. */

#include "check.h"

static char order[16];
static SCM fluid;
static void note(void *letter) { strcat(order, letter); }
static void note_pair(SCM pair) { scm_set_car_x(pair, sym("unwound")); }
static SCM read_fluid(void *data SCM_UNUSED) { return scm_fluid_ref(fluid); }

static SCM in_context(SCM thunk) {
  order[0] = 0;
  scm_dynwind_begin(0);
  scm_dynwind_free(scm_malloc(100));
  scm_dynwind_rewind_handler(note, "r", SCM_F_WIND_EXPLICITLY);
  scm_dynwind_rewind_handler(note, "?", 0);
  scm_dynwind_unwind_handler(note, "a", SCM_F_WIND_EXPLICITLY);
  scm_dynwind_unwind_handler(note, "e", 0);
  scm_dynwind_fluid(fluid, sym("inner"));
  scm_dynwind_begin(0);
  scm_dynwind_unwind_handler(note, "n", SCM_F_WIND_EXPLICITLY);
  SCM result = scm_call_0(thunk);
  scm_dynwind_end();
  note(".");
  scm_dynwind_end();
  return result;
}

static void *mark_async(void *data) {
  eval("(system-async-mark (lambda () (set! ran #t))) (for-each identity (iota 10))");
  CHECK_EVAL("ran", "#f");
  return data;
}

static void throw_again(void *data SCM_UNUSED) { scm_throw(sym("later"), SCM_EOL); }

MISUSE(unwinder_throws, scm_dynwind_begin(0), scm_dynwind_unwind_handler(note, "o", 0),
       scm_dynwind_unwind_handler(throw_again, NULL, 0), scm_throw(sym("first"), SCM_EOL))
MISUSE(uneven_fluids, scm_c_with_fluids(scm_list_1(fluid), SCM_EOL, read_fluid, NULL))
MISUSE(not_a_port, scm_dynwind_begin(0), scm_dynwind_current_output_port(num(1)))
MISUSE(already_unblocked, scm_dynwind_begin(0), scm_dynwind_unblock_asyncs())

static void run_checks(void) {
  fluid = scm_make_fluid();
  scm_fluid_set_x(fluid, sym("outer"));
  scm_c_define("fluid", fluid);
  DEFINE("in-context", 1, 0, 0, in_context);

  CHECK_EVAL("(in-context (lambda () (fluid-ref fluid)))", "inner");
  CHECK_IS(str(order), "\"rn.a\"");
  CHECK_EVAL_THROWS("(in-context (lambda () (car 1)))", "wrong-type-arg");
  CHECK_IS(str(order), "\"rnea\"");
  CHECK_EVAL("(call/cc (lambda (k) (in-context (lambda () (k 1)))))", "1");
  CHECK_IS(str(order), "\"rnea\"");
  CHECK_IS(read_fluid(NULL), "outer");
  CHECK_EVAL_THROWS("(let ((k (in-context (lambda () (call/cc identity))))) (and k (k #f)))",
                    "misc-error");

  order[0] = 0;
  CHECK_THROWS(unwinder_throws, "later");
  CHECK_IS(str(order), "\"o\"");

  SCM pair = scm_list_1(num(1)), port = scm_open_output_string(),
      state = scm_current_dynamic_state();
  scm_dynwind_begin(0);
  scm_dynwind_unwind_handler_with_scm(note_pair, pair, SCM_F_WIND_EXPLICITLY);
  scm_dynwind_current_output_port(port);
  scm_dynwind_current_input_port(scm_open_input_string(str("(a b)")));
  eval("(write (read))");
  scm_dynwind_end();
  CHECK_IS(scm_cons(scm_get_output_string(port), pair), "(\"(a b)\" unwound)");
  CHECK(!scm_is_eq(scm_current_output_port(), port));
  CHECK_THROWS(not_a_port, "wrong-type-arg");

  CHECK_IS(scm_c_with_fluid(fluid, num(1), read_fluid, NULL), "1");
  CHECK_IS(scm_c_with_fluids(scm_list_2(scm_make_fluid(), fluid), eval("'(1 2)"), read_fluid, NULL),
           "2");
  CHECK_THROWS(uneven_fluids, "out-of-range");
  scm_fluid_set_x(fluid, sym("newer"));
  CHECK(scm_is_dynamic_state(state) && !scm_is_dynamic_state(fluid));
  CHECK_IS((SCM)scm_c_with_dynamic_state(state, (void *(*)(void *))read_fluid, NULL), "outer");
  CHECK_IS(read_fluid(NULL), "newer");

  eval("(define ran #f)");
  CHECK(scm_c_call_with_blocked_asyncs(mark_async, order) == order);
  CHECK_EVAL("(for-each identity (iota 10)) ran", "#t");
  CHECK_THROWS(already_unblocked, "misc-error");
}
