/* Errors that cross C frames in both directions, throw handlers and barriers. */

#include "check.h"

#include <errno.h>

static char order[16];
static void note(void *letter) { strcat(order, letter); }

static SCM call_thunk(SCM thunk) { return scm_call_0(thunk); }
static SCM evaluate(void *source) { return eval(source); }
static SCM fail_in_c(SCM x) { scm_misc_error("fail-in-c", "bad ~A", scm_list_1(x)); }
static SCM catch_in_c(SCM thunk) {
  return scm_internal_catch(sym("mine"), (scm_t_catch_body)call_thunk, thunk, list_thrown, NULL);
}

static SCM note_thrown(void *letter, SCM key, SCM args) {
  note(letter);
  return scm_cons(key, args);
}

static SCM throw_in_context(void *data SCM_UNUSED) {
  scm_dynwind_begin(0);
  scm_dynwind_unwind_handler(note, "u", 0);
  scm_throw(sym("mine"), scm_list_1(num(1)));
  abort();
}

static SCM observed(void *key) {
  return scm_c_with_throw_handler(sym(key), throw_in_context, NULL, note_thrown, "o", 0);
}

static SCM rethrow(void *data SCM_UNUSED, SCM key, SCM args) {
  return scm_throw(sym("again"), scm_cons(key, args));
}

static void *evaluate_for_pointer(void *source) { return eval(source), source; }
static SCM behind_barrier(SCM thunk) {
  return scm_from_bool(scm_c_with_continuation_barrier((void *(*)(void *))call_thunk, thunk));
}

#define FUNC_NAME "checked"
static SCM checked(SCM name, SCM items, SCM index) {
  long length;
  SCM_VALIDATE_STRING(1, name);
  SCM_VALIDATE_LIST_COPYLEN(2, items, length);
  SCM_ASSERT(scm_is_integer(index), index, SCM_ARG3, FUNC_NAME);
  SCM_ASSERT_RANGE(3, index, scm_to_long(index) < length);
  return scm_list_ref(items, index);
}

MISUSE(general, scm_error(sym("mine"), NULL, "a ~S", scm_list_1(num(1)), SCM_BOOL_F))
MISUSE(wrong_type, scm_wrong_type_arg("f", 2, num(1)))
MISUSE(wrong_type_with_hint, scm_wrong_type_arg_msg("f", 0, num(1), "pair"))
MISUSE(out_of_range, scm_out_of_range("f", num(1)))
MISUSE(overflow, scm_num_overflow("f"))
MISUSE(wrong_count, scm_wrong_num_args(sym("f")))
MISUSE(system_error, errno = ENOENT, scm_syserror("f"))
MISUSE(handler_throws, scm_internal_catch(SCM_BOOL_T, evaluate, "(throw 'first 1)", rethrow, NULL))
MISUSE(bad_key, scm_internal_catch(num(1), evaluate, "1", rethrow, NULL))

static SCM capture_stack(void *stack, SCM key SCM_UNUSED, SCM args SCM_UNUSED) {
  return *(SCM *)stack = scm_make_stack(SCM_BOOL_T, SCM_EOL);
}

static void check_backtrace(void) {
  SCM stack = SCM_BOOL_F, port = scm_open_output_string();
  scm_c_catch(SCM_BOOL_T, evaluate, "(list (fail-in-c 'culprit))", key_thrown, NULL, capture_stack,
              &stack);
  CHECK(scm_is_true(scm_stack_p(stack)) && scm_is_true(scm_frame_p(scm_stack_ref(stack, num(0)))));
  scm_display_backtrace(stack, port, SCM_BOOL_F, SCM_BOOL_F);
  char *text = scm_to_utf8_string(scm_get_output_string(port));
  CHECK(strstr(text, "(fail-in-c culprit)"));
  free(text);
}

static void run_checks(void) {
  DEFINE("call-thunk", 1, 0, 0, call_thunk), DEFINE("fail-in-c", 1, 0, 0, fail_in_c);
  DEFINE("catch-in-c", 1, 0, 0, catch_in_c), DEFINE("checked", 3, 0, 0, checked);
  DEFINE("behind-barrier", 1, 0, 0, behind_barrier);

  CHECK_EVAL("(catch #t (lambda () (fail-in-c 1)) list)",
             "(misc-error \"fail-in-c\" \"bad ~A\" (1) #f)");
  CHECK_EVAL("(catch-in-c (lambda () (call-thunk (lambda () (throw 'mine 1 2)))))", "(mine 1 2)");
  CHECK_EVAL("(catch-in-c (lambda () 'fine))", "fine");
  CHECK_EVAL_THROWS("(catch-in-c (lambda () (throw 'other)))", "other");
  CHECK_EVAL("(call/cc (lambda (k) (call-thunk (lambda () (catch-in-c (lambda () (k 'out)))))))",
             "out");
  CHECK_EVAL("(call-with-prompt 'p (lambda () (call-thunk (lambda () (abort-to-prompt 'p 1)))) "
             "(lambda (k x) x))",
             "1");
  CHECK_EVAL("(with-exception-handler 1+ (lambda () (catch-in-c (lambda () (raise-exception 1 "
             "#:continuable? #t)))))",
             "2");
  CHECK_EVAL("(do ((i 0 (1+ i)) (n 0 (+ n (cadr (catch-in-c (lambda () (throw 'mine 1))))))) ((= i "
             "5000) n))",
             "5000");
  CHECK_IS(scm_internal_catch(SCM_BOOL_T, evaluate, "(raise-exception 7)", list_thrown, NULL),
           "(%exception 7)");

  CHECK_THROWN(general, "(mine #f \"a ~S\" (1) #f)");
  CHECK_THROWN(wrong_type,
               "(wrong-type-arg \"f\" \"Wrong type argument in position ~A: ~S\" (2 1) (1))");
  CHECK_THROWN(wrong_type_with_hint,
               "(wrong-type-arg \"f\" \"Wrong type (expecting ~A): ~S\" (\"pair\" 1) (1))");
  CHECK_THROWN(out_of_range, "(out-of-range \"f\" \"Value out of range: ~S\" (1) (1))");
  CHECK_THROWN(overflow, "(numerical-overflow \"f\" \"Numerical overflow\" #f #f)");
  CHECK_THROWN(system_error, "(system-error \"f\" \"~A\" (\"No such file or directory\") (2))");
  CHECK_THROWS(wrong_count, "wrong-number-of-args");
  CHECK_THROWN(handler_throws, "(again first 1)");
  CHECK_THROWS(bad_key, "wrong-type-arg");

  CHECK_EVAL("(checked \"n\" '(a b) 1)", "b");
  CHECK_EVAL_THROWS("(checked 'n '(a b) 1)", "wrong-type-arg");
  CHECK_EVAL_THROWS("(checked \"n\" '(a . b) 1)", "wrong-type-arg");
  CHECK_EVAL_THROWS("(checked \"n\" '(a b) 'x)", "wrong-type-arg");
  CHECK_EVAL_THROWS("(checked \"n\" '(a b) 2)", "out-of-range");

  CHECK_IS(scm_c_catch(SCM_BOOL_T, throw_in_context, NULL, note_thrown, "h", note_thrown, "p"),
           "(mine 1)");
  scm_internal_catch(SCM_BOOL_T, observed, "mine", note_thrown, "h");
  scm_internal_catch(SCM_BOOL_T, observed, "other", note_thrown, "h");
  CHECK_IS(str(order), "\"puhouhuh\"");

  check_backtrace();

  SCM log = scm_open_output_string(), errors = scm_set_current_error_port(log);
  CHECK(scm_c_with_continuation_barrier(evaluate_for_pointer, "1") != NULL);
  CHECK(scm_with_guile(evaluate_for_pointer, "(error \"it broke\" 1)") == NULL);
  CHECK_EVAL("(call/cc (lambda (k) (behind-barrier (lambda () (k 'escaped)))))", "#f");
  CHECK_IS(scm_internal_catch(SCM_BOOL_T, evaluate, "(throw 'odd 2)", scm_handle_by_message_noexit,
                              NULL),
           "#f");
  scm_display_error_message(str("~A and ~S"), scm_list_2(str("a"), str("b")), log);
  scm_set_current_error_port(errors);
  char *text = scm_to_utf8_string(scm_get_output_string(log));
  CHECK(strstr(text, "it broke 1\n") && strstr(text, "`odd'") && strstr(text, "a and \"b\"\n"));
  free(text);
}
