/* Many threads in and out of Guile mode, while collections happen. */

#include "check.h"

#include <unistd.h>

enum { THREADS = 6, ROUNDS = 200 };

static pthread_mutex_t gate = PTHREAD_MUTEX_INITIALIZER;
static SCM sum_of_list, mutex;
static long total;

static SCM throw_data(void *data) {
  return scm_throw(sym("k"), scm_list_1(SCM_PACK_POINTER(data)));
}
static void *doze(void *data) { return usleep(50), data; }

static void *work(void *data) {
  SCM kept = scm_list_1(str("mine"));
  for (long i = 0; i < ROUNDS; i++) {
    SCM thrown = scm_internal_catch(SCM_BOOL_T, throw_data, scm_call_1(sum_of_list, num(100)),
                                    list_thrown, NULL);
    if (i % 50 == 0)
      scm_gc(), scm_without_guile(doze, NULL);
    scm_dynwind_begin(0);
    scm_dynwind_lock_mutex(mutex);
    total += scm_to_long(scm_cadr(thrown));
    scm_dynwind_end();
  }
  return scm_c_string_length(scm_car(kept)) == 4 ? data : NULL;
}

static void *enter_twice(void *data) {
  return scm_with_guile(work, data) ? scm_with_guile(work, data) : NULL;
}

static void *join(void *thread) {
  void *result;
  pthread_join(*(pthread_t *)thread, &result);
  return result;
}

static SCM pass_gate(void *data) {
  scm_pthread_mutex_lock(&gate);
  pthread_mutex_unlock(&gate);
  return str(data);
}

static void run_checks(void) {
  pthread_t threads[THREADS];
  sum_of_list = eval("(lambda (n) (apply + (iota n)))");
  mutex = scm_make_mutex();
  for (int i = 0; i < THREADS; i++)
    pthread_create(&threads[i], NULL, enter_twice, &total);
  for (int i = 0; i < THREADS; i++)
    CHECK(scm_without_guile(join, &threads[i]) == &total);
  CHECK(total == 4950L * THREADS * ROUNDS * 2);

  pthread_mutex_lock(&gate);
  SCM waiting = scm_spawn_thread(pass_gate, "through", list_thrown, NULL);
  CHECK(scm_std_usleep(2000) == 0);
  churn();
  pthread_mutex_unlock(&gate);
  CHECK_IS(scm_join_thread(waiting), "\"through\"");
  CHECK_IS(scm_join_thread(scm_spawn_thread(throw_data, num(1), list_thrown, NULL)), "(k 1)");
  CHECK(scm_std_select(0, NULL, NULL, NULL, &(struct timeval){0, 100}) == 0);
}
