/* Limits on one call, and interrupts. */

#include "protected.h"

#include <signal.h>
#include <sys/time.h>
#include <sys/wait.h>

#define TIME "Time limit exceeded"
#define ALLOCATION "Allocation limit exceeded"

static scmx_limits brief = {.seconds = 0.02}, small = {.bytes = 4 << 20}, shallow = {.stack_bytes = 1 << 16};
static scmx_limits interruptible;

/* Call the argument under the limits in DATA, and pass its error on. */
static SCM call_under(void *data, size_t argc SCM_UNUSED, const SCM *argv) {
  SCM result;
  return scmx_try_call_limited(argv[0], 0, NULL, data, &result) ? scmx_raise(result) : result;
}

static SCM call_ignoring(void *data SCM_UNUSED, size_t argc SCM_UNUSED, const SCM *argv) {
  return scmx_from_bool(scmx_try_call(argv[0], 0, NULL, NULL));
}

static SCM call_jumping(void *data SCM_UNUSED, size_t argc SCM_UNUSED, const SCM *argv) {
  return scm_call_0(argv[0]);
}

static void check_time(void) {
  const char *endless[] = {
    "(spin)",
    "(let loop ((x 0.0)) (loop (+ x 1)))",
    "(let again () (catch #t spin list) (again))",
    "(call-with-blocked-asyncs spin)",
    "(let again () (dynamic-wind list spin again))",
    "(let again () (call/cc (lambda (k) (dynamic-wind list spin k))) (again))",
    "(call/cc (lambda (k) (dynamic-wind list spin (lambda () (k 'finished)))))",
    "(dynamic-wind list spin (lambda () (sleep 1000)))",
    "(let again () (ignoring spin) (again))",
    "(jumping spin)",
    "(define-syntax m (lambda (x) (spin))) (m)",
    "(sleep 1000)",
    "(array-fill! (vast-array) 0)",
    "(array-copy! (vast-array) (vast-array))",
    "(equal? (vast-array) (vast-array))",
    "(list-ref (let ((x (list 1))) (set-cdr! x x) x) (expt 2 60))",
    "(eval (let double ((x 1) (n 60)) (if (= n 0) x (double `(+ ,x ,x) (1- n)))) (current-module))",
    "(read-char (car ends))",
    "(let ((m (make-mutex))) (lock-mutex m) (wait-condition-variable (make-condition-variable) m))",
    "(expt 7 90000000)",
    "(let square ((n 3)) (square (* n n)))",
    "(make-list 1000000000 0)",
    "(let ((all (iota 100000))) (let again () (sort all >) (again)))",
    "(write (let double ((x 1) (n 60)) (if (= n 0) x (double (cons x x) (1- n)))) (%make-void-port \"w\"))",
  };
  for (size_t i = 0; i < sizeof endless / sizeof *endless; i++)
    CHECK_STOPPED(brief, endless[i], TIME);

  scmx_limits ample = {.seconds = 1000};
  CHECK_UNDER(ample, "(let ((n (expt 3 1500000))) (modulo (* n (- n)) 1000003))", "454048");
  CHECK_STOPPED(small, "(dynamic-wind list (lambda () (make-vector 9999999)) (lambda () (set! seen 'wound)))", ALLOCATION);
  CHECK_STOPPED(brief, "(with-exception-handler (lambda (e) (set! seen e)) spin)", TIME);
  CHECK_STOPPED(brief, "(catch #t (lambda () (under-nothing spin)) (lambda e (set! seen e)))", TIME);
  CHECK_EVAL("seen", "wound");
  CHECK_UNDER(ample, "(catch 'limit-exceeded (lambda () (briefly spin)) (lambda e (last-pair e)))", "((time))");
  CHECK_UNDER(small, "(car 1)", "!wrong-type-arg");
  scmx_limits bad = {.seconds = -1}, instant = {.seconds = 1e-5};
  CHECK_UNDER(bad, "1", "!out-of-range");

  /* What the library was defining when the time ran out is whole. */
  CHECK_STOPPED(instant, "(use-modules (ice-9 format)) (spin)", TIME);
  CHECK_STOPPED(brief, "(use-modules (srfi srfi-19)) (spin)", TIME);
  CHECK_EVAL("(use-modules (ice-9 format) (srfi srfi-19)) (format #f \"~r\" (time-second (make-time time-utc 0 2)))", "\"two\"");
}

static void check_memory(void) {
  CHECK_STOPPED(small, "(let loop ((all '())) (loop (cons 1 all)))", ALLOCATION);
  CHECK_STOPPED(small, "(let again () (catch #t (lambda () (make-string 99999999)) list) (again))", ALLOCATION);
  CHECK_STOPPED(small, "(make-vector (expt 10 13))", ALLOCATION);
  CHECK_STOPPED(small, "(make-list 1000000000)", ALLOCATION);
  CHECK_STOPPED(small, "(expt 2 1000000000)", ALLOCATION);
  CHECK_UNDER(small, "(length (iota 100000))", "100000");
  scmx_limits larger = {.bytes = 64 << 20};
  CHECK_UNDER(larger, "(catch #t (lambda () (in-little (lambda () (make-vector 99999999)))) (lambda (k . e) k))",
              "limit-exceeded");
  eval("(define (deep n) (if (= n 0) 0 (1+ (deep (1- n)))))");
  CHECK_UNDER(shallow, "(deep 500)", "500");
  CHECK_STOPPED(shallow, "(catch #t (lambda () (deep 50000)) list)", "Stack limit exceeded");
  CHECK_STOPPED(shallow, "(deep 50000)", "(deep 4");
  CHECK_EVAL("(deep 50000)", "50000");
}

static void on_alarm(int signal SCM_UNUSED) { scmx_trigger_interrupt(interruptible.interrupt); }

static void *spin_until_interrupted(void *source) {
  SCM result;
  int status = scmx_try_eval_limited(source, NULL, &interruptible, &result);
  return outcome(status, result);
}

static void check_interrupts(void) {
  interruptible.interrupt = scmx_make_interrupt();
  signal(SIGALRM, on_alarm);
  char *sources[] = {"(spin)", "(sleep 1000)", "(read-char (car ends))"};
  for (int i = 0; i < 3; i++) {
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value.tv_usec = 20000}, NULL);
    CHECK_STOPPED(interruptible, sources[i], "Interrupted");
    CHECK_STOPPED(interruptible, "1", "Interrupted");
    scmx_reset_interrupt(interruptible.interrupt);
    CHECK_UNDER(interruptible, "1", "1");
  }
  pthread_t threads[3];
  for (int i = 0; i < 3; i++)
    pthread_create(&threads[i], NULL, spin_until_interrupted, sources[i]);
  usleep(50000);
  scmx_trigger_interrupt(interruptible.interrupt);
  for (int i = 0; i < 3; i++) {
    void *text;
    CHECK(pthread_join(threads[i], &text) == 0 && !strcmp(text, "!limit-exceeded"));
  }
  scmx_free_interrupt(interruptible.interrupt);
}

static pid_t child = -1;

static SCM fork_here(void *data SCM_UNUSED, size_t argc SCM_UNUSED, const SCM *argv SCM_UNUSED) {
  child = fork();
  return SCM_UNSPECIFIED;
}

static void check_fork(void) {
  scmx_limits limits = {.seconds = 0.5};
  int status;
  define("fork-here", fork_here, NULL);
  CHECK_STOPPED(limits, "(fork-here) (sleep 1000)", TIME);
  if (child == 0)
    _exit(failed != 0);
  CHECK(waitpid(child, &status, 0) == child && status == 0);
}

int main(void) {
  eval("(use-modules (ice-9 threads)) (define (spin) (spin)) (define seen #f) (define ends (pipe))");
  eval("(define (vast-array) (make-shared-array (vector 1) (lambda (i) '(0)) (expt 2 50)))");
  define("briefly", call_under, &brief);
  define("in-little", call_under, &small);
  define("under-nothing", call_under, NULL);
  define("ignoring", call_ignoring, NULL);
  define("jumping", call_jumping, NULL);
  check_time();
  check_memory();
  /* A thread that has been joined can stay listed for a moment. */
  for (int tries = 0; thread_count() > 1 && tries < 1000; tries++)
    usleep(1000);
  CHECK(thread_count() == 1);
  check_fork();
  check_interrupts();
  return finish();
}
