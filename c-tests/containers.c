/* Lists, vectors, bytevectors, bitvectors, arrays, structs, tables and hooks. */

#include "check.h"

static scm_t_array_handle handle;

static SCM add_entry(void *data SCM_UNUSED, SCM key, SCM value, SCM sum) {
  return scm_sum(sum, scm_product(key, value));
}

static char order[8];
static void *note(void *hook_data, void *letter, void *result) {
  strcat(hook_data, letter);
  return result;
}

static void *count(void *hook_data SCM_UNUSED, void *counter, void *data) {
  ++*(int *)counter;
  return data;
}

MISUSE(car_of_atom, scm_car(num(1)))
MISUSE(past_vector, scm_c_vector_ref(scm_c_make_vector(2, SCM_BOOL_F), 2))
MISUSE(list_as_vector, scm_c_vector_length(SCM_EOL))

static SCM ignore_handle(void *data SCM_UNUSED, SCM handle) { return handle; }

MISUSE(weak_handles, scm_internal_hash_for_each_handle(ignore_handle, NULL,
                                                       scm_make_weak_key_hash_table(num(4))))
MISUSE(past_bytes, scm_c_bytevector_set_x(scm_c_make_bytevector(2), 2, 0))
MISUSE(past_bits, scm_c_bitvector_set_bit_x(scm_c_make_bitvector(2, SCM_BOOL_F), 2))
MISUSE(handle_of_atom, scm_array_get_handle(num(1), &handle))
MISUSE(other_elements, scm_f64vector_elements(eval("(u8vector 1)"), &handle, NULL, NULL))
MISUSE(values_as_numbers, scm_array_get_handle(eval("(vector 1)"), &handle),
       scm_array_handle_uniform_elements(&handle))
MISUSE(past_array, scm_array_get_handle(eval("(make-array 0 2 2)"), &handle),
       scm_array_handle_pos(&handle, eval("'(0 2)")))

static void check_sequences(void) {
  SCM list = scm_list_n(num(1), num(2), num(3), SCM_UNDEFINED), cycle = scm_list_1(num(1));
  SCM_SETCDR(cycle, cycle);
  CHECK(scm_ilength(list) == 3 && scm_ilength(cycle) == -1 && scm_ilength(num(1)) == -1);
  CHECK_IS(scm_list_3(SCM_CADR(list), scm_cddr(list), scm_list_n(SCM_UNDEFINED)), "(2 (3) ())");
  CHECK_IS(scm_append(scm_list_2(list, scm_reverse(list))), "(1 2 3 3 2 1)");
  CHECK_IS(scm_string_append(eval("(map number->string (iota 12))")), "\"01234567891011\"");
  CHECK_THROWS(car_of_atom, "wrong-type-arg");

  SCM vector = scm_c_make_vector(3, num(0)), bytes = scm_c_make_bytevector(2);
  scm_c_vector_set_x(vector, 0, sym("a"));
  SCM_SIMPLE_VECTOR_SET(vector, 2, sym("c"));
  CHECK_IS(vector, "#(a 0 c)");
  CHECK(SCM_SIMPLE_VECTOR_LENGTH(vector) == 3 && scm_is_vector(vector) && !scm_is_vector(bytes));
  scm_c_bytevector_set_x(bytes, 0, 255);
  SCM_BYTEVECTOR_CONTENTS(bytes)[1] = 7;
  CHECK_IS(bytes, "#vu8(255 7)");
  CHECK(SCM_BYTEVECTOR_LENGTH(bytes) == 2 && scm_c_bytevector_ref(bytes, 0) == 255);
  CHECK_THROWS(past_vector, "out-of-range");
  CHECK_THROWS(list_as_vector, "wrong-type-arg");
  CHECK_THROWS(past_bytes, "out-of-range");

  SCM bits = scm_c_make_bitvector(5, SCM_BOOL_F);
  scm_c_bitvector_set_bits_x(bits, eval("#*11000"));
  scm_c_bitvector_clear_bit_x(bits, 0);
  scm_c_bitvector_flip_all_bits_x(bits);
  CHECK_IS(bits, "#*10111");
  CHECK(scm_c_bitvector_count(bits) == 4 && scm_c_bitvector_count_bits(bits, eval("#*11000")) == 1);
  size_t offset, length;
  ssize_t step;
  CHECK((*scm_bitvector_elements(bits, &handle, &offset, &length, &step) & 31) == 29 &&
        offset == 0);
  CHECK_THROWS(past_bits, "out-of-range");
}

static void check_arrays(void) {
  eval("(define grid (list->typed-array 'f64 2 '((1 2 3) (4 5 6))))");
  scm_array_get_handle(eval("(make-shared-array grid (lambda (i j) (list j i)) '(1 2) 2)"),
                       &handle);
  scm_t_array_dim *dims = scm_array_handle_dims(&handle);
  CHECK(scm_array_handle_rank(&handle) == 2 && dims[0].lbnd == 1 && dims[0].ubnd == 2);
  CHECK(dims[0].inc == 1 && dims[1].inc == 3 &&
        scm_array_handle_uniform_element_size(&handle) == 8);
  ssize_t last = scm_array_handle_pos(&handle, eval("'(2 1)"));
  CHECK(scm_array_handle_f64_elements(&handle)[0] == 2 && last == 4);
  scm_array_handle_f64_writable_elements(&handle)[last] = 60;
  scm_array_handle_set(&handle, 0, num(20));
  CHECK_IS(scm_array_handle_ref(&handle, 1), "3.0");
  scm_array_handle_release(&handle);
  CHECK_EVAL("grid", "#2f64((1.0 20.0 3.0) (4.0 5.0 60.0))");
  CHECK(scm_is_typed_array(eval("grid"), sym("f64")) && scm_c_array_rank(eval("grid")) == 2);

  size_t length;
  ssize_t step;
  int16_t *data = malloc(2 * sizeof *data);
  data[0] = -1, data[1] = 2;
  SCM taken = scm_take_s16vector(data, 2), vector = eval("(vector 1 2)");
  CHECK_IS(taken, "#s16(-1 2)");
  CHECK(scm_s16vector_elements(taken, &handle, &length, &step) == data && length == 2 && step == 1);
  CHECK(scm_c32vector_elements(eval("#c32(1 2+3i)"), &handle, &length, &step)[3] == 3 &&
        length == 2);
  scm_vector_writable_elements(vector, &handle, &length, &step)[1] = sym("b");
  CHECK_IS(vector, "#(1 b)");
  CHECK_THROWS(handle_of_atom, "wrong-type-arg");
  CHECK_THROWS(other_elements, "wrong-type-arg");
  CHECK_THROWS(values_as_numbers, "wrong-type-arg");
  CHECK_THROWS(past_array, "out-of-range");
}

static void check_hooks(void) {
  SCM hook = scm_make_hook(num(1));
  scm_add_hook_x(hook, eval("(define seen #f) (lambda (x) (set! seen x))"), SCM_UNDEFINED);
  scm_c_run_hook(hook, scm_list_1(num(5)));
  CHECK_EVAL("seen", "5");

  static scm_t_c_hook until_true;
  scm_c_hook_init(&until_true, order, SCM_C_HOOK_OR);
  scm_c_hook_add(&until_true, note, "b", 0);
  scm_c_hook_add(&until_true, note, "c", 1);
  scm_c_hook_add(&until_true, note, "a", 0);
  churn();
  CHECK(scm_c_hook_run(&until_true, NULL) == NULL && scm_c_hook_run(&until_true, order) == order);
  CHECK_IS(str(order), "\"abca\"");

  static int before, after;
  scm_c_hook_add(&scm_before_gc_c_hook, count, &before, 0);
  scm_c_hook_add(&scm_after_gc_c_hook, count, &after, 0);
  eval("(gc) (for-each identity (iota 10))");
  scm_c_hook_remove(&scm_before_gc_c_hook, count, &before);
  CHECK(before > 0 && after > 0);
  before = 0;
  scm_gc();
  CHECK(before == 0);
}

static void run_checks(void) {
  check_sequences();
  check_arrays();
  check_hooks();

  SCM table = scm_c_make_hash_table(4);
  scm_hash_set_x(table, num(2), num(3));
  scm_hash_set_x(table, num(4), num(5));
  CHECK_IS(scm_internal_hash_fold(add_entry, NULL, num(0), table), "26");
  CHECK_THROWS(weak_handles, "wrong-type-arg");
  CHECK_IS(scm_hash_ref(table, num(9), SCM_UNDEFINED), "#f");

  SCM vtable = scm_make_vtable(str("pwpwpw"), SCM_UNDEFINED);
  SCM record = scm_c_make_struct(vtable, 0, 2, SCM_UNPACK(num(1)), SCM_UNPACK(num(2)));
  CHECK_IS(scm_list_2(SCM_STRUCT_SLOT_REF(record, 1), scm_struct_ref(record, num(2))), "(2 #f)");
  CHECK(SCM_STRUCTP(record) && scm_is_eq(SCM_STRUCT_VTABLE(record), vtable));
}
