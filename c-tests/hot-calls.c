/* C functions that are called often enough for native code to call them directly. */

#include "check.h"

static int cleaned;

static void clean(void *data) {
  (void)data;
  cleaned++;
}

static SCM add(SCM left, SCM right) {
  scm_dynwind_begin(0);
  scm_dynwind_unwind_handler(clean, NULL, 0);
  int sum = scm_to_int(left) + (SCM_UNBNDP(right) ? 100 : scm_to_int(right));
  scm_dynwind_end();
  return scm_from_int(sum);
}

static SCM both(SCM value) { return scm_values(scm_list_2(value, SCM_BOOL_F)); }

static SCM call_back(SCM thunk) { return scm_call_0(thunk); }

static SCM set_step(SCM step) {
  if (scm_is_true(step))
    scm_c_define("step", step);
  return SCM_UNSPECIFIED;
}

static int value_of(const char *text) { return scm_to_int(scm_c_eval_string(text)); }

static void run_checks(void) {
  DEFINE("add", 1, 1, 0, add);
  DEFINE("both", 1, 0, 0, both);
  DEFINE("call-back", 1, 0, 0, call_back);
  DEFINE("set-step", 1, 0, 0, set_step);
  scm_c_eval_string("(define-syntax-rule (sum n term)"
                    "  (do ((n 0 (+ n 1)) (total 0 (+ total term))) ((= n 1000) total)))");

  CHECK(value_of("(sum n (add n 1))") == 500500);
  CHECK(value_of("(sum n (add 1))") == 101000);
  CHECK(value_of("(sum n (both 2))") == 2000);
  CHECK(value_of("(sum n (catch #t (lambda () (+ 1 (add (if (odd? n) 'bad 1) 1))) (lambda _ 0)))") == 1500);
  CHECK(cleaned == 500);
  CHECK(value_of("(sum n (call/cc (lambda (k) (+ 5 (call-back (lambda () (k 1)))))))") == 1000);
  /* The Scheme stack moves during the call. */
  CHECK(value_of("(define (depth n) (if (zero? n) 0 (+ 1 (depth (- n 1)))))"
                 "(sum n (call-back (lambda () (depth (if (= n 900) 100000 0)))))") == 100000);
  CHECK(value_of("(define step 1) (sum n (begin (set-step (and (= n 800) 2)) step))") == 1200);
}
