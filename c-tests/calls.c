/* Calls in both directions, evaluation, multiple values and keyword arguments. */

#include "check.h"

static SCM shown(SCM x) { return SCM_UNBNDP(x) ? sym("none") : x; }
static SCM mixed(SCM a, SCM b, SCM rest) { return scm_list_3(a, shown(b), rest); }
static SCM ten(SCM a, SCM b, SCM c, SCM d, SCM e, SCM f, SCM g, SCM h, SCM i, SCM j) {
  return scm_list_n(a, b, c, d, e, f, g, h, i, j, SCM_UNDEFINED);
}
static SCM twice(SCM proc, SCM x) { return scm_call_1(proc, scm_call_1(proc, x)); }
static SCM both(SCM a, SCM b) { return scm_c_values((SCM[]){b, a}, 2); }

static SCM draw(SCM rest) {
  SCM width = num(1), colour = SCM_UNDEFINED;
  scm_c_bind_keyword_arguments("draw", rest, 0, scm_from_utf8_keyword("width"), &width,
                               scm_from_utf8_keyword("colour"), &colour, SCM_UNDEFINED);
  return scm_list_2(width, shown(colour));
}

static SCM lenient(SCM rest) {
  SCM size = SCM_BOOL_F;
  scm_c_bind_keyword_arguments("lenient", rest,
                               SCM_ALLOW_OTHER_KEYS | SCM_ALLOW_NON_KEYWORD_ARGUMENTS,
                               scm_from_utf8_keyword("size"), &size, SCM_UNDEFINED);
  return size;
}

MISUSE(call_number, scm_call_0(num(1)))
MISUSE(apply_to_atom, scm_apply_0(eval("list"), num(1)))
MISUSE(third_of_two, scm_c_value_ref(eval("(values 1 2)"), 2))
MISUSE(unclosed, eval("(car '(1)"))
MISUSE(load_missing, scm_c_primitive_load("/nonexistent/file.scm"))

static void run_checks(void) {
  SCM list = eval("list");
  SCM made = DEFINE("mixed", 1, 1, 1, mixed);
  DEFINE("ten", 10, 0, 0, ten), DEFINE("twice", 2, 0, 0, twice), DEFINE("both", 2, 0, 0, both);
  DEFINE("draw", 0, 0, 1, draw), DEFINE("lenient", 0, 0, 1, lenient);

  CHECK_EVAL("(list (mixed 1) (mixed 1 2) (mixed 1 2 3 4))", "((1 none ()) (1 2 ()) (1 2 (3 4)))");
  CHECK_EVAL("(apply ten (iota 10))", "(0 1 2 3 4 5 6 7 8 9)");
  CHECK_EVAL("(twice (lambda (x) (twice 1+ x)) 0)", "4");
  CHECK_EVAL(
      "(let down ((n 200)) (if (= n 0) 0 (twice (lambda (x) (or x (1+ (down (1- n))))) #f)))",
      "200");
  CHECK_EVAL_THROWS("(mixed)", "wrong-number-of-args");
  CHECK_EVAL_THROWS("(twice 1 2 3)", "wrong-number-of-args");
  CHECK_IS(scm_procedure_name(made), "mixed");
  CHECK_IS(scm_procedure_minimum_arity(made), "(1 1 #t)");
  CHECK_IS(scm_thunk_p(made), "#f");
  scm_set_procedure_property_x(made, sym("colour"), sym("red"));
  CHECK_IS(scm_procedure_property(made, sym("colour")), "red");
  CHECK_IS(scm_procedure_documentation(eval("(lambda () \"Says so.\" 1)")), "\"Says so.\"");
  CHECK(scm_is_eq(scm_procedure(scm_make_procedure_with_setter(made, list)), made));

  CHECK_IS(scm_call_0(list), "()");
  CHECK_IS(scm_call_3(list, num(1), num(2), num(3)), "(1 2 3)");
  CHECK_IS(scm_call_n(list, (SCM[]){num(1), num(2)}, 2), "(1 2)");
  CHECK_IS(scm_call(list, num(1), num(2), SCM_UNDEFINED), "(1 2)");
  CHECK_IS(scm_apply_2(list, num(1), num(2), scm_list_1(num(3))), "(1 2 3)");
  CHECK_IS(scm_apply(list, scm_list_2(num(1), num(2)), SCM_EOL), "(1 2)");
  CHECK_IS(scm_apply(list, num(1), scm_list_1(scm_list_1(num(2)))), "(1 2)");
  CHECK_THROWS(call_number, "wrong-type-arg");
  CHECK_THROWS(apply_to_atom, "wrong-type-arg");

  CHECK_EVAL("(call-with-values (lambda () (both 1 2)) list)", "(2 1)");
  CHECK(scm_c_nvalues(eval("(values)")) == 0 && scm_c_nvalues(num(1)) == 1);
  CHECK_IS(scm_c_value_ref(scm_call_2(eval("floor/"), num(7), num(2)), 1), "1");
  CHECK_THROWS(third_of_two, "out-of-range");

  CHECK_EVAL("(list (draw) (draw #:colour 'red #:width 2 #:width 3))", "((1 none) (3 red))");
  CHECK_EVAL_THROWS("(draw #:depth 1)", "keyword-argument-error");
  CHECK_EVAL_THROWS("(draw 1 2)", "keyword-argument-error");
  CHECK_EVAL_THROWS("(draw #:width)", "keyword-argument-error");
  CHECK_EVAL("(lenient 'a #:other 1 #:size 2 'b)", "2");

  CHECK_EVAL("(define a 1) (define-syntax-rule (next) (+ a 1)) (next)", "2");
  CHECK_IS(scm_eval(scm_c_read_string("(* 6 7)"), scm_current_module()), "42");
  CHECK_IS(scm_eval_string(str("'x 'y")), "y");
  CHECK_THROWS(unclosed, "read-error");
  CHECK_THROWS(load_missing, "system-error");

  scm_set_program_arguments(2, (char *[]){"b", "c"}, "a");
  CHECK_EVAL("(command-line)", "(\"a\" \"b\" \"c\")");
  scm_add_feature("made-in-c");
  CHECK_EVAL("(provided? 'made-in-c)", "#t");
}
