/* Long use loses nothing and keeps memory level.  Usage: own-soak [SECONDS [EVALUATIONS]] */

#include "protected.h"

#include <stdatomic.h>

enum { THREADS = 8, SAMPLES = 10, SLACK_KB = 48 << 10 };
static atomic_long rounds, mistakes, callbacks;
static atomic_int is_over;

static long resident_kb(void) {
  long pages = 0;
  FILE *file = fopen("/proc/self/statm", "r");
  CHECK(fscanf(file, "%*d %ld", &pages) == 1);
  fclose(file);
  return pages * (sysconf(_SC_PAGESIZE) >> 10);
}

/* The first samples see the heap find its size. */
static void check_level(const char *what, const long *samples) {
  printf("%s, resident KB:", what);
  for (int i = 0; i < SAMPLES; i++)
    printf(" %ld", samples[i]);
  puts("");
  CHECK(samples[SAMPLES - 1] < samples[2] + SLACK_KB);
}

static SCM render(void *data SCM_UNUSED, size_t argc SCM_UNUSED, const SCM *argv) {
  SCM result;
  int64_t n;
  char text[32];
  callbacks++;
  if (scmx_try_to_int64(argv[0], &n, &result))
    return scmx_raise(result);
  if (n % 3 == 0)
    return scmx_fail("a multiple of three");
  if (n % 5 == 0)
    scm_throw(scm_from_utf8_symbol("five"), SCM_EOL);
  return scmx_try_from_utf8(text, sprintf(text, "%ld", (long)n), &result) ? scmx_raise(result) : result;
}

static void *work(void *procedure) {
  for (int64_t n = 1, sum; !is_over; n++, rounds++) {
    SCM result;
    scmx_try_from_int64(n, &result);
    int status = scmx_try_call(procedure, 1, &result, &result);
    if (n % 3 == 0)
      mistakes += !status;
    else
      mistakes += status || scmx_try_to_int64(result, &sum, NULL) || sum != (n % 5 ? n : 0) + 4950;
  }
  return NULL;
}

static void soak_threads(double seconds) {
  define("render", render, NULL);
  SCM procedure = scmx_retain(eval(
    "(lambda (n)"
    "  (let* ((kept (map (lambda (i) (vector (number->string i))) (iota 100)))"
    "         (text (catch 'five (lambda () (render n)) (lambda (key) \"0\"))))"
    "    (apply + (map string->number (cons text (map (lambda (v) (vector-ref v 0)) kept))))))"));
  pthread_t threads[THREADS];
  long samples[SAMPLES];
  for (int i = 0; i < THREADS; i++)
    pthread_create(&threads[i], NULL, work, procedure);
  for (int i = 0; i < SAMPLES; i++)
    usleep(seconds * 1e6 / SAMPLES), samples[i] = resident_kb();
  while (rounds < 100)
    usleep(1000);
  is_over = 1;
  for (int i = 0; i < THREADS; i++)
    pthread_join(threads[i], NULL);
  printf("%ld rounds, %ld mistakes\n", (long)rounds, (long)mistakes);
  CHECK(mistakes == 0 && callbacks == rounds);
  check_level("threads", samples);
}

static void soak_evaluations(long count) {
  long samples[SAMPLES], wrong = 0, n = 0;
  for (int i = 0; i < SAMPLES; i++) {
    for (; n < count * (i + 1) / SAMPLES; n++) {
      char source[100];
      SCM result;
      int64_t value;
      sprintf(source, "(define (f x%ld) (+ x%ld %ld)) (f %s)", n, n, n, n % 10 ? "1" : "'a");
      int status = scmx_try_eval_string(source, &result);
      wrong += n % 10 ? status || scmx_try_to_int64(result, &value, NULL) || value != n + 1 : !status;
    }
    samples[i] = resident_kb();
  }
  CHECK(wrong == 0);
  check_level("evaluations", samples);
}

int main(int argc, char **argv) {
  soak_evaluations(argc > 2 ? atol(argv[2]) : is_stressed() ? 500 : 20000);
  soak_threads(argc > 1 ? atof(argv[1]) : 1);
  return finish();
}
