/* The checks for tests that never enter Guile mode, and use only calls that return. */

#define _GNU_SOURCE
#include <libscheme.h>

#include <dirent.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int passed, failed;

static void tally(int ok, int line, const char *what, const char *got) {
  if (ok)
    passed++;
  else
    failed++, printf("FAIL line %d: %s%s%.400s\n", line, what, got ? " gave " : "", got ? got : "");
  fflush(stdout);
}

/* What a call came to: its result as it is written, or "!" and the key of its exception. */
SCM_UNUSED static char *outcome(int status, SCM result) {
  char *text = NULL, *marked;
  if (status)
    scmx_try_error_key(result, &result);
  scmx_try_write(result, &text, NULL);
  if (asprintf(&marked, "%s%s", status ? "!" : "", text ? text : "?") < 0)
    abort();
  free(text);
  return marked;
}

SCM_UNUSED static void check_in(int line, SCM module, const scmx_limits *limits, const char *source,
                                const char *expected) {
  SCM result;
  int status = scmx_try_eval_limited(source, module, limits, &result);
  char *text = outcome(status, result);
  tally(strcmp(text, expected) == 0, line, strlen(source) < 400 ? source : "a long text", text);
  free(text);
}

/* SOURCE must fail, with a description that has PART in it. */
SCM_UNUSED static void check_described(int line, const scmx_limits *limits, const char *source,
                                       const char *part) {
  SCM result;
  char *text = scmx_try_eval_limited(source, NULL, limits, &result) ? scmx_describe_error(result) : NULL;
  tally(text && strstr(text, part), line, source, text);
  free(text);
}

#define CHECK(test) tally(!!(test), __LINE__, #test, NULL)
#define CHECK_EVAL(source, text) check_in(__LINE__, NULL, NULL, source, text)
#define CHECK_IN(module, source, text) check_in(__LINE__, module, NULL, source, text)
#define CHECK_UNDER(limits, source, text) check_in(__LINE__, NULL, &limits, source, text)
#define CHECK_DESCRIBED(source, part) check_described(__LINE__, NULL, source, part)
#define CHECK_STOPPED(limits, source, part) check_described(__LINE__, &limits, source, part)

SCM_UNUSED static SCM eval(const char *source) {
  SCM result;
  if (scmx_try_eval_string(source, &result))
    tally(0, 0, source, scmx_describe_error(result));
  return result;
}

SCM_UNUSED static void define(const char *name, SCM (*func)(void *, size_t, const SCM *), void *data) {
  SCM closure;
  CHECK(scmx_try_make_closure(name, 0, 0, 1, func, data, NULL, &closure) == 0 &&
        scmx_try_define(NULL, name, closure, NULL) == 0);
}

SCM_UNUSED static int thread_count(void) {
  int count = 0;
  DIR *tasks = opendir("/proc/self/task");
  for (struct dirent *entry; (entry = readdir(tasks));)
    count += entry->d_name[0] != '.';
  closedir(tasks);
  return count;
}

/* Whether every allocation takes the slow path, which makes vast data too slow to test. */
SCM_UNUSED static int is_stressed(void) {
  const char *interval = getenv("LIBSCHEME_GC_STRESS");
  return interval && atoi(interval) != 0;
}

static int finish(void) {
  printf("%d passed, %d failed\n", passed, failed);
  return failed != 0;
}
