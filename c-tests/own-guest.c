/* The library as a quiet guest: first entries, signals, the locale and forks.  Plugins that are
   opened twice are in own-installation.sh, and smobs' free functions in own-guarantees.c. */

#include "protected.h"

#include <locale.h>
#include <signal.h>
#include <sys/wait.h>

/* Run BODY in a child process, where it must pass its checks. */
static int passes_in_child(void (*body)(void)) {
  int status;
  pid_t child = fork();
  if (child == 0)
    failed = 0, alarm(120), body(), _exit(failed != 0);
  return waitpid(child, &status, 0) == child && status == 0;
}

static pthread_barrier_t start;

static void *add(void *data) { return scm_to_int(scm_c_eval_string("(gc) (+ 1 2)")) == 3 ? data : NULL; }

static void *enter_at_once(void *data) {
  pthread_barrier_wait(&start);
  return scm_with_guile(add, data);
}

static void first_entries(void) {
  pthread_t other;
  void *result;
  pthread_barrier_init(&start, NULL, 2);
  pthread_create(&other, NULL, enter_at_once, &start);
  CHECK(enter_at_once(&start) == &start && pthread_join(other, &result) == 0 && result == &start);
}

static int cleanups;
static void count_cleanup(void *data SCM_UNUSED) { cleanups++; }

static SCM call_with_cleanup(void *data SCM_UNUSED, size_t argc SCM_UNUSED, const SCM *argv) {
  scm_dynwind_begin(0);
  scm_dynwind_unwind_handler(count_cleanup, NULL, SCM_F_WIND_EXPLICITLY);
  scm_call_0(argv[0]);
  scm_dynwind_end();
  return SCM_UNSPECIFIED;
}

static void single_threaded(void) {
  struct sigaction before[NSIG] = {0}, after;
  for (int signal = 1; signal < NSIG; signal++)
    sigaction(signal, NULL, &before[signal]);
  setenv("LC_ALL", "C.UTF-8", 1);
  scm_init_guile();
  CHECK(scm_to_int(scm_c_eval_string("(string-length \"\xc2\xb0\")")) == 1);
  CHECK_EVAL("(list (string->number \"9e470\") (string->symbol \"9f470\"))", "(+inf.0 #{9f470}#)");
  define("call-with-cleanup", call_with_cleanup, NULL);
  CHECK_EVAL("(call-with-cleanup (lambda () (throw 'oops)))", "!oops");
  CHECK(cleanups == 1);
  scmx_limits small = {.bytes = 1 << 20};
  CHECK_UNDER(small, "(gc) (make-list 9999999)", "!limit-exceeded");
  int changed = 0;
  for (int signal = 1; signal < NSIG; signal++)
    changed += sigaction(signal, NULL, &after) == 0 && after.sa_handler != before[signal].sa_handler;
  CHECK(changed == 0 && thread_count() == 1 && !strcmp(setlocale(LC_ALL, NULL), "C"));
}

/* A signal that is blocked stays pending, so none can go unnoticed. */
static void *wait_outside(void *signalled) {
  sigset_t signals;
  scm_with_guile(add, NULL);
  scmx_try_eval_string("(list 1)", NULL);
  sigfillset(&signals);
  pthread_sigmask(SIG_BLOCK, &signals, NULL);
  pthread_barrier_wait(&start);
  pthread_barrier_wait(&start);
  sigpending(&signals);
  *(int *)signalled = !sigisemptyset(&signals);
  return NULL;
}

static void outside_guile_mode(void) {
  pthread_t other;
  int signalled = 1;
  pthread_barrier_init(&start, NULL, 2);
  pthread_create(&other, NULL, wait_outside, &signalled);
  pthread_barrier_wait(&start);
  eval("(gc) (gc)");
  pthread_barrier_wait(&start);
  CHECK(pthread_join(other, NULL) == 0 && !signalled);
}

static void after_fork(void) {
  CHECK_EVAL("(own-signal)", "handled");
}

static void *spin(void *limits) {
  SCM procedure = eval("spin");
  pthread_barrier_wait(&start);
  scmx_try_call_limited(procedure, 0, NULL, limits, NULL);
  return NULL;
}

static void forks(void) {
  eval("(define (spin) (spin))"
       "(define (own-signal)"
       "  (define seen #f)"
       "  (gc) (sigaction SIGUSR1 (lambda (signal) (set! seen 'handled))) (raise SIGUSR1)"
       "  (let wait () (or seen (wait))))");
  CHECK(passes_in_child(after_fork));
  scmx_limits limits = {.interrupt = scmx_make_interrupt()};
  pthread_t other;
  pthread_barrier_init(&start, NULL, 2);
  pthread_create(&other, NULL, spin, &limits);
  pthread_barrier_wait(&start);
  usleep(300000);
  CHECK(passes_in_child(after_fork));
  scmx_trigger_interrupt(limits.interrupt);
  pthread_join(other, NULL);
}

int main(void) {
  for (int round = 0; round < 20; round++)
    CHECK(passes_in_child(first_entries));
  CHECK(passes_in_child(single_threaded));
  CHECK(passes_in_child(outside_guile_mode));
  CHECK(passes_in_child(forks));
  return finish();
}
