/* Each kind of wait ends when another thread sends an async. */

#include "check.h"

#include <errno.h>
#include <unistd.h>

static SCM wake_later(void *thread) {
  scm_std_usleep(5000);
  return scm_system_async_mark_for_thread(eval("(lambda () (set! wakes (1+ wakes)))"), thread);
}

static void run_checks(void) {
  static pthread_mutex_t gate = PTHREAD_MUTEX_INITIALIZER;
  static pthread_cond_t condition = PTHREAD_COND_INITIALIZER;
  int ends[2];
  char byte = 1;
  eval("(define wakes 0)");
  CHECK(pipe(ends) == 0 && scm_c_prepare_to_wait_on_fd(ends[1]) == 0);
  SCM waker = scm_spawn_thread(wake_later, scm_current_thread(), list_thrown, NULL);
  CHECK(read(ends[0], &byte, 1) == 1);
  scm_c_wait_finished();
  scm_join_thread(waker), scm_async_tick();
  CHECK(byte == 0);

  pthread_mutex_lock(&gate);
  CHECK(scm_c_prepare_to_wait_on_cond(&gate, &condition) == 0);
  waker = scm_spawn_thread(wake_later, scm_current_thread(), list_thrown, NULL);
  CHECK(scm_pthread_cond_wait(&condition, &gate) == 0);
  scm_c_wait_finished();
  pthread_mutex_unlock(&gate);
  scm_join_thread(waker), scm_async_tick();
  CHECK_EVAL("wakes", "2");

  fd_set readable, writable;
  FD_ZERO(&readable);
  FD_SET(ends[0], &readable);
  FD_ZERO(&writable);
  FD_SET(ends[1], &writable);
  CHECK(scm_std_select(ends[1] + 1, &readable, &writable, NULL, NULL) == 1);
  CHECK(!FD_ISSET(ends[0], &readable) && FD_ISSET(ends[1], &writable));
  waker = scm_spawn_thread(wake_later, scm_current_thread(), list_thrown, NULL);
  CHECK(scm_std_select(0, NULL, NULL, NULL, NULL) == -1 && errno == EINTR);
  scm_join_thread(waker);
}
