/* Smobs, foreign objects and pointers, with their finalizers. */

#include "check.h"

enum { MANY = 1000 };

struct box {
  SCM contents;
  int number;
};

static scm_t_bits box_tag, pair_tag, adder_tag;
static SCM handle_type;
static int freed[MANY + 1], finalized[MANY];

static struct box *box_of(SCM smob) { return (struct box *)SCM_SMOB_DATA(smob); }

/* The box is in memory that the collector does not scan, so only this keeps its contents. */
static SCM mark_box(SCM smob) {
  scm_gc_mark(box_of(smob)->contents);
  return SCM_BOOL_F;
}

static size_t free_box(SCM smob) {
  freed[box_of(smob)->number]++;
  free(box_of(smob));
  return 0;
}

static int print_box(SCM smob, SCM port, scm_print_state *state) {
  scm_puts("#<box ", port);
  scm_intprint(box_of(smob)->number, 16, port);
  scm_putc(' ', port);
  scm_iprin1(box_of(smob)->contents, port, state);
  scm_lfwrite(">>", 1, port);
  return 1;
}

static SCM equal_boxes(SCM a, SCM b) {
  return scm_equal_p(box_of(a)->contents, box_of(b)->contents);
}

__attribute__((noinline)) static SCM make_box(int number, const char *text) {
  SCM contents = scm_list_1(str(text));
  struct box *box = scm_malloc(sizeof *box);
  *box = (struct box){contents, number};
  SCM smob = scm_new_smob(box_tag, (scm_t_bits)box);
  scm_remember_upto_here_1(contents);
  return smob;
}

static SCM add(SCM smob, SCM x, SCM y) {
  return scm_sum(scm_sum(SCM_SMOB_OBJECT(smob), x), SCM_UNBNDP(y) ? num(0) : y);
}

static void finalize_handle(SCM handle) { finalized[scm_foreign_object_signed_ref(handle, 0)]++; }

static int mostly_once(const int *counts) {
  int once = 0;
  for (int i = 0; i < MANY; i++) {
    if (counts[i] > 1)
      return 0;
    once += counts[i];
  }
  return once > MANY * 9 / 10;
}

MISUSE(other_smob, scm_assert_smob_type(box_tag, scm_new_smob(adder_tag, 0)))
MISUSE(no_smob, scm_assert_smob_type(box_tag, num(1)))
MISUSE(call_box, scm_call_0(make_box(MANY, "")))
MISUSE(other_object, scm_assert_foreign_object_type(handle_type, str("a")))
MISUSE(third_slot, scm_foreign_object_ref(scm_make_foreign_object_1(handle_type, 0), 2))
MISUSE(three_slots, scm_make_foreign_object_3(handle_type, 0, 0, 0))

static void check_smobs(void) {
  box_tag = scm_make_smob_type("box", 0);
  pair_tag = scm_make_smob_type("triple", 0);
  adder_tag = scm_make_smob_type("adder", 0);
  scm_set_smob_mark(box_tag, mark_box), scm_set_smob_free(box_tag, free_box);
  scm_set_smob_print(box_tag, print_box), scm_set_smob_equalp(box_tag, equal_boxes);
  scm_set_smob_apply(adder_tag, (scm_t_subr)add, 1, 1, 0);

  SCM box = make_box(MANY, "held"), triple;
  SCM_NEWSMOB3(triple, pair_tag, SCM_UNPACK(str("a")), 7, SCM_UNPACK(str("c")));
  SCM_SET_SMOB_FLAGS(triple, 0xa5);
  scm_c_define("box", box);
  scm_c_define("add-ten", scm_new_smob(adder_tag, SCM_UNPACK(num(10))));
  for (int i = 0; i < MANY; i++)
    make_box(i, "dropped");
  churn();
  CHECK(mostly_once(freed) && freed[MANY] == 0);
  CHECK_IS(scm_list_1(box), "(#<box 3e8 (\"held\")>)");
  CHECK_EVAL("(object->string box display)", "\"#<box 3e8 (held)>\"");
  CHECK_IS(scm_list_2(SCM_SMOB_OBJECT(triple), SCM_SMOB_OBJECT_3(triple)), "(\"a\" \"c\")");
  CHECK(SCM_SMOB_DATA_2(triple) == 7 && SCM_SMOB_FLAGS(triple) == 0xa5);
  CHECK(SCM_SMOB_PREDICATE(pair_tag, triple) && !SCM_SMOB_PREDICATE(pair_tag, box));
  CHECK(strcmp(SCM_SMOBNAME(SCM_SMOBNUM(triple)), "triple") == 0);
  CHECK_IS(scm_c_substring(scm_object_to_string(triple, SCM_UNDEFINED), 0, 9), "\"#<triple \"");
  CHECK_IS(scm_equal_p(scm_list_1(box), scm_list_1(make_box(MANY, "held"))), "#t");
  CHECK_IS(scm_list_2(scm_equal_p(box, make_box(MANY, "other")), scm_equal_p(box, triple)),
           "(#f #f)");
  CHECK_EVAL("(list (add-ten 1) (apply add-ten '(1 2)) (procedure? add-ten) (procedure? box))",
             "(11 13 #t #f)");
  CHECK_EVAL_THROWS("(add-ten)", "wrong-number-of-args");
  CHECK_THROWS(other_smob, "wrong-type-arg");
  CHECK_THROWS(no_smob, "wrong-type-arg");
  CHECK_THROWS(call_box, "wrong-type-arg");
}

static void check_foreign_objects(void) {
  handle_type =
      scm_make_foreign_object_type(sym("handle"), eval("'(number data)"), finalize_handle);
  SCM plain_type = scm_make_foreign_object_type(sym("plain"), eval("'(a b)"), NULL);
  SCM plain = scm_make_foreign_object_1(plain_type, SCM_UNPACK_POINTER(str("inside")));
  CHECK(scm_foreign_object_ref(plain, 1) == NULL);
  scm_foreign_object_signed_set_x(plain, 1, -1);
  scm_assert_foreign_object_type(plain_type, plain);

  int was_automatic = scm_set_automatic_finalization_enabled(0);
  for (intptr_t i = 0; i < MANY; i++)
    scm_make_foreign_object_2(handle_type, (void *)i, NULL);
  eval("(do ((i 0 (1+ i))) ((= i 100)) (make-vector 100000))");
  CHECK(memcmp(finalized, (int[MANY]){0}, sizeof finalized) == 0);
  CHECK(scm_run_finalizers() > 0);
  CHECK(scm_set_automatic_finalization_enabled(was_automatic) == 0);
  churn();
  CHECK(mostly_once(finalized));
  CHECK_IS(SCM_PACK_POINTER(scm_foreign_object_ref(plain, 0)), "\"inside\"");
  CHECK(scm_foreign_object_unsigned_ref(plain, 1) == UINTPTR_MAX);
  CHECK_THROWS(other_object, "wrong-type-arg");
  CHECK_THROWS(third_slot, "out-of-range");
  CHECK_THROWS(three_slots, "out-of-range");

  eval("(use-modules (system foreign-object)) (define-foreign-object-type <point> point (x y))");
  CHECK_EVAL("(let ((p (point 1 2))) (list (x p) (y p)))", "(1 2)");
}

static void count_release(void *counter) { ++*(int *)counter; }
static void define_answer(void *name) { scm_c_define(name, num(42)); }

MISUSE(not_a_pointer, scm_to_pointer(num(1)))

static void check_pointers(void) {
  static int released[MANY];
  SCM pointer = scm_from_pointer(released, NULL);
  CHECK(SCM_POINTER_P(pointer) && SCM_POINTER_VALUE(pointer) == released &&
        scm_to_pointer(pointer) == released);
  for (int i = 0; i < MANY; i++)
    scm_from_pointer(&released[i], count_release);
  churn();
  CHECK(mostly_once(released));
  CHECK_THROWS(not_a_pointer, "wrong-type-arg");

  scm_c_register_extension("built-in", "define_answer", define_answer, "answer");
  CHECK_EVAL("(load-extension \"built-in\" \"define_answer\") answer", "42");
}

static void run_checks(void) {
  check_pointers();
  check_smobs();
  check_foreign_objects();
}
