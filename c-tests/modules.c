/* Variables and modules. */

#include "check.h"

static SCM area(SCM side) { return scm_product(side, side); }
static SCM look_up(void *name) { return scm_variable_ref(scm_c_lookup(name)); }

static void define_shapes(void *data) {
  DEFINE("area", 1, 0, 0, area);
  scm_c_define("sides", num(*(int *)data));
  scm_c_define("secret", sym("hidden"));
  scm_c_export("area", "sides", NULL);
}

MISUSE(unbound, scm_c_lookup("no-such-name"))
MISUSE(not_exported, scm_c_public_ref("test shapes", "secret"))
MISUSE(no_module, scm_c_private_ref("no such module", "x"))
MISUSE(use_missing, scm_c_use_module("no such module"))
MISUSE(not_a_module, scm_c_module_define(num(1), "x", num(1)))

static void run_checks(void) {
  SCM user = scm_current_module(), variable = scm_c_define("answer", num(1));
  eval("(define (get) answer)");
  scm_variable_set_x(variable, num(2));
  CHECK_EVAL("(get)", "2");
  CHECK(scm_is_eq(scm_define(sym("answer"), num(3)), variable) &&
        scm_is_eq(scm_lookup(sym("answer")), variable));
  CHECK_IS(scm_list_2(scm_defined_p(sym("get"), SCM_UNDEFINED),
                      scm_defined_p(sym("get"), scm_the_root_module())),
           "(#t #f)");
  CHECK_IS(scm_call_1(SCM_VARIABLE_REF(scm_c_lookup("iota")), num(2)), "(0 1)");

  int sides = 4;
  SCM shapes = scm_c_define_module("test shapes", define_shapes, &sides);
  CHECK(scm_is_eq(scm_current_module(), user) &&
        scm_is_eq(scm_c_resolve_module("test shapes"), shapes));
  CHECK_IS(scm_c_public_ref("test shapes", "sides"), "4");
  CHECK_IS(scm_private_ref(eval("'(test shapes)"), sym("secret")), "hidden");
  CHECK_IS(scm_c_public_variable("test shapes", "secret"), "#f");
  CHECK_IS(scm_c_call_with_current_module(shapes, look_up, "secret"), "hidden");
  scm_c_module_define(shapes, "added", num(5));
  CHECK_IS(scm_variable_ref(scm_c_module_lookup(shapes, "added")), "5");
  CHECK_IS(scm_c_eval_string_in_module("(area added)", shapes), "25");
  scm_c_use_module("test shapes");
  scm_c_use_module("ice-9 match");
  CHECK_EVAL("(match (list sides) ((n) (list (area n) (defined? 'secret))))", "(16 #f)");
  CHECK_IS(scm_call_1(scm_c_public_ref("srfi srfi-1", "last"), eval("'(1 2)")), "2");

  CHECK_THROWS(unbound, "unbound-variable");
  CHECK_THROWS(not_exported, "misc-error");
  CHECK_THROWS(no_module, "misc-error");
  CHECK_THROWS(use_missing, "misc-error");
  CHECK_THROWS(not_a_module, "wrong-type-arg");
}
