/* Calls that always return: errors both ways, conversions, handles and the sandbox. */

#include "protected.h"

static SCM refuse(void *data, size_t argc, const SCM *argv) {
  return argc ? scmx_raise(argv[0]) : scmx_fail(data);
}

static SCM refusing_gsubr(void) { return scmx_fail("from a gsubr"); }

static SCM relay(void *data, size_t argc, const SCM *argv) {
  SCM result;
  int status = scmx_try_call(argv[0], argc - 1, argv + 1, &result);
  ++*(int *)data;
  return status ? scmx_raise(result) : result;
}

static SCM make_many(void *data SCM_UNUSED, size_t argc SCM_UNUSED, const SCM *argv SCM_UNUSED) {
  SCM made;
  for (int i = 0; i < 200; i++)
    scmx_try_from_double(i, &made);
  return made;
}

static void check_errors(void) {
  static int returns;
  define("refuse", refuse, "n\xc3\xb6 ~A");
  define("relay", relay, &returns);
  scm_c_define_gsubr("refusing-gsubr", 0, 0, 0, (scm_t_subr)refusing_gsubr);
  CHECK_EVAL("(car 1)", "!wrong-type-arg");
  CHECK_EVAL("(", "!read-error");
  CHECK_EVAL("(if)", "!syntax-error");
  CHECK_EVAL("\"\xff\"", "!decoding-error");
  CHECK_EVAL("(exit 3)", "!quit");
  CHECK_EVAL("(primitive-exit 3)", "!quit");
  CHECK_EVAL("(primitive-_exit 3)", "!quit");
  CHECK_EVAL("((@ (scheme process-context) emergency-exit) 3)", "!quit");
  CHECK_EVAL("(let ((child (primitive-fork)))"
             "  (if (zero? child) (primitive-_exit 7) (status:exit-val (cdr (waitpid child)))))", "7");
  CHECK_EVAL("(let deep () (relay deep))", "!stack-overflow");
  CHECK_EVAL("(catch 'k (lambda () (refuse (make-exception-from-throw 'k '(1)))) list)", "(k 1)");
  CHECK_EVAL("(with-exception-handler list (lambda () (relay refuse 42)) #:unwind? #t)", "(42)");
  CHECK_DESCRIBED("(refuse)", "In procedure refuse: n\xc3\xb6 ~A");
  CHECK_DESCRIBED("(refusing-gsubr)", "from a gsubr");
  CHECK_EVAL("(do ((i 0 (1+ i)) (n 0 (+ n (catch #t (lambda () (refusing-gsubr) 0) (const 1))))) ((= i 3000) n))", "3000");

  returns = 0;
  CHECK_EVAL("(call/cc (lambda (k) (relay k 1)))", "!misc-error");
  CHECK_EVAL("(call-with-prompt 'p (lambda () (relay abort-to-prompt 'p)) list)", "!misc-error");
  CHECK_EVAL("(relay exit)", "!quit");
  CHECK(returns == 3);
  CHECK_EVAL("(define saved #f) (call/cc (lambda (k) (set! saved k) 1))", "1");
  CHECK_EVAL("(saved 2)", "!misc-error");

  eval("(define (inner x)\n  (vector-ref x 7) x)\n(define (outer x) (list (inner x)))");
  CHECK_DESCRIBED("(outer (vector))", ":2:2: In procedure vector-ref");
  CHECK_DESCRIBED("(outer (vector))", "2 |   (vector-ref x 7) x)\n    |   ^");
  CHECK_DESCRIBED("1\n(string-append \"a\" 5)", "current input:2:0: In procedure string-append");
  CHECK_DESCRIBED("(list\n  (list 1", "(opened at line 2, column 3)\n  2 |   (list 1\n    |   ^");
  CHECK_DESCRIBED("(let ((subtotal 1))\n (+ subtotl 1))", "Did you mean `subtotal'?");
  CHECK_DESCRIBED("(outer (vector))", "1 (outer ");
  CHECK_DESCRIBED("(define (raiser) (list (raise-exception 5))) (list (raiser))", "(raiser)");
  CHECK_DESCRIBED("(let deep ((n 9999)) (if (= n 0) (error \"bottom\") (1+ (deep (1- n)))))", "bottom");

  CHECK_DESCRIBED("(define (endless n) (1+ (endless n))) (endless 7)", "(endless 7)");
  CHECK_DESCRIBED("(define (greedy n) (list (make-vector (expt 10 n)))) (greedy 13)", "(greedy 13)");

  eval("(define (load-text text)"
       "  (let* ((port (mkstemp \"/tmp/libscheme-test-XXXXXX\")))"
       "    (set! file (port-filename port)) (display text port) (close-port port) (primitive-load file)))"
       "(define file #f)");
  CHECK_DESCRIBED("(load-text \"1\n  (list \\\"open\")", "2 |   (list \"open\n    |         ^");
  eval("(delete-file file)");
  CHECK_DESCRIBED("(load-text \"(list (if))\")", "1 | (list (if))\n    |       ^");
  eval("(delete-file file)");

  SCM result, nothing = NULL;
  CHECK(scmx_try_eval_string(NULL, &result) && scmx_try_eval_string("(car 1)", NULL));
  CHECK(scmx_try_call(NULL, 0, NULL, &result) && scmx_try_call(eval("list"), 1, &nothing, &result));
  CHECK(scmx_try_call(eval("list"), 1, NULL, &result) && scmx_try_call(SCM_EOL, 0, NULL, &result));
  CHECK(scmx_try_lookup(NULL, "no-such-name", &result) && scmx_try_lookup(SCM_EOL, "car", &result));
  CHECK(scmx_try_load("/no/such/file", &result) && scmx_try_resolve_module("no such", &result));
  CHECK(!scmx_try_resolve_module("ice-9 q", &result) && !scmx_try_lookup(result, "make-q", &result));
  CHECK(scmx_is_procedure(result) && !scmx_try_read("a b", &result) && scmx_is_symbol(result));

  char path[] = "/tmp/libscheme-XXXXXX";
  int file = mkstemp(path);
  CHECK(write(file, "(+ 1 2)", 7) == 7 && !scmx_try_load(path, &result) && scm_to_int(result) == 3);
  close(file), unlink(path);
}

static void check_conversions(void) {
  SCM value, error, items[2];
  int64_t n;
  uint64_t u;
  double x;
  scm_t_wchar c;
  char *text;
  void *memory;
  size_t length;
  CHECK(!scmx_try_from_int64(INT64_MIN, &value) && !scmx_try_to_int64(value, &n, NULL) && n == INT64_MIN);
  CHECK(scmx_try_to_uint64(value, &u, &error) && !strcmp(outcome(1, error), "!out-of-range"));
  CHECK(!scmx_try_from_uint64(UINT64_MAX, &value) && !scmx_try_to_uint64(value, &u, NULL) && u == UINT64_MAX);
  CHECK(!scmx_try_to_double(eval("1/4"), &x, NULL) && x == 0.25 && scmx_try_to_double(SCM_EOL, &x, NULL));
  CHECK(!scmx_try_from_char(0x3bb, &value) && !scmx_try_to_char(value, &c, NULL) && c == 0x3bb);
  CHECK(scmx_try_from_char(0xd800, &value) && scmx_try_from_utf8("\xc3", 1, &value));
  CHECK(!scmx_try_from_utf8("\xce\xbb\0x", 4, &value) && scmx_try_to_utf8(value, &text, NULL, NULL));
  CHECK(!scmx_try_to_utf8(value, &text, &length, NULL) && length == 4 && !memcmp(text, "\xce\xbb\0x", 5));
  CHECK(!scmx_try_from_symbol("a", &items[0]) && !scmx_try_from_keyword("b", &items[1]));
  CHECK(!scmx_try_from_list(2, items, &value) && !strcmp(outcome(0, value), "(a #:b)"));
  CHECK(!scmx_try_from_values(2, items, &value) && !scmx_try_values_to_list(value, &value));
  CHECK(!scmx_try_to_list(value, 1, items + 1, &length, NULL) && length == 2 && items[1] == items[0]);
  CHECK(!scmx_try_cons(scmx_true(), scmx_eof(), &value) && scmx_try_to_list(value, 0, NULL, &length, NULL));
  CHECK(!scmx_try_cdr(value, &error) && scmx_is_eof(error) && !scmx_try_car(value, &value) && value == SCM_BOOL_T);
  CHECK(!scmx_try_from_bytes("ab", 2, &value) && !scmx_try_to_bytes(value, &memory, &length, NULL));
  CHECK(length == 2 && !memcmp(memory, "ab", 2) && scmx_try_to_int64(scm_from_int(1), NULL, NULL));
  CHECK(!scmx_try_from_pointer(&n, &value) && !scmx_try_to_pointer(value, &memory, NULL) && memory == &n);
  CHECK(scmx_false() == SCM_BOOL_F && scmx_eol() == SCM_EOL && scmx_from_bool(2) == SCM_BOOL_T);
  CHECK(scmx_is_undefined(scmx_undefined()) && scmx_is_unspecified(scmx_unspecified()));
  CHECK(scmx_is_true(SCM_EOL) && scmx_is_false(SCM_BOOL_F) && scmx_is_null(SCM_EOL) && !scmx_is_char(SCM_EOL));

  scm_t_bits tag = scm_make_smob_type("thing", 0);
  SCM smob = scm_new_smob(tag, 1);
  scmx_set_smob_data(smob, 1, 7), scmx_set_smob_flags(smob, 3);
  CHECK(scmx_is_smob(tag, smob) && !scmx_is_smob(tag, value) && SCM_SMOB_DATA(smob) == 7);
  CHECK(scmx_smob_data(smob, 1) == 7 && scmx_smob_flags(smob) == 3 && SCM_SMOB_FLAGS(smob) == 3);
}

/* A guardian says which of the values that only `malloc' memory refers to have been collected. */
static int64_t collected(void) {
  int64_t count = -1;
  scmx_try_to_int64(eval("(gc) (let count ((n 0)) (if (guardian) (count (1+ n)) n))"), &count, NULL);
  return count;
}

static void check_handles(void) {
  enum { COUNT = 300 };
  SCM *held = malloc(COUNT * sizeof *held);
  define("make-many", make_many, NULL);
  eval("(define guardian (make-guardian)) (define (guarded) (let ((x (list 1))) (guardian x) x))");
  for (int i = 0; i < 60; i++)
    scmx_try_eval_string("(make-many) (guarded)", &held[i]);
  CHECK(collected() == 0);
  size_t scope = scmx_open_scope();
  for (int i = 0; i < COUNT; i++)
    scmx_try_eval_string("(guarded)", &held[i]);
  scmx_close_scope(scmx_open_scope());
  CHECK(collected() == 0);
  for (int i = 0; i < COUNT; i++)
    scmx_retain(held[i]);
  scmx_close_scope(scope);
  CHECK(collected() == 0);
  for (int i = 0; i < COUNT; i++)
    scmx_release(held[i]);
  CHECK(collected() > COUNT * 9 / 10 && scmx_release(SCM_EOL) == 1);
}

static void check_sandbox(void) {
  SCM box, other;
  CHECK(!scmx_try_make_sandbox(&box) && !scmx_try_make_sandbox(&other));
  scmx_retain(box), scmx_retain(other);
  CHECK_IN(box, "(define n 1) (set! n (fold + n '(1 2))) n", "4");
  CHECK_IN(other, "n", "!unbound-variable");
  CHECK_IN(box, "(define-record-type point (point* x) point? (x point-x)) (point-x (point* 1))", "1");
  CHECK_IN(box, "(guard (e (#t e)) (raise-exception 1))", "1");
  CHECK_IN(box, "(list (regexp? (make-regexp \"a\")) (match:substring (string-match \"b+\" \"abbc\")))", "(#t \"bb\")");
  CHECK_IN(box, "(set! car cdr)", "!syntax-error");
  const char *absent[] = {"@", "@@", "include", "load", "use-modules", "import", "eval", "primitive-eval",
                          "open-file", "system", "getenv", "dynamic-link", "load-extension", "current-module",
                          "resolve-module", "primitive-exit", "struct-ref", "read"};
  for (size_t i = 0; i < sizeof absent / sizeof *absent; i++)
    CHECK_IN(box, absent[i], "!unbound-variable");

  /* A macro of the host's hands one of its own identifiers to a macro of the script's. */
  CHECK(!scmx_try_define(box, "lend", eval("(define-syntax-rule (lend m) (m list)) (module-ref (current-module) 'lend)"), NULL));
  CHECK_IN(box, "(define-syntax a (lambda (x) (syntax-case x () ((_ id) (datum->syntax #'id 'getenv))))) (lend a)",
           "!unbound-variable");
  CHECK_IN(box, "(define-macro (b id) 'getenv) (lend b)", "!unbound-variable");
  CHECK_IN(box, "(define-syntax-rule (c id) (set! id 1)) (lend c)", "!syntax-error");
}

int main(void) {
  check_errors();
  check_conversions();
  check_handles();
  check_sandbox();
  return finish();
}
