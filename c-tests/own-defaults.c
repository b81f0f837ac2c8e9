/* With no limits set, runaway code gives an error and deep data work: in 2 GB of address space, and
   on a thread with a stack of 256 KB. */

#include "protected.h"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define CAUGHT(source) "(catch #t (lambda () (eval '(begin " source ") (current-module))) (lambda (key . args) key))"

static void check_parentheses(size_t opened, size_t closed, const char *expected) {
  char *text = calloc(opened + closed + 1, 1);
  memset(text, '(', opened);
  memset(text + opened, ')', closed);
  CHECK_EVAL(text, expected);
  free(text);
}

static void *run(void *data) {
  CHECK_EVAL(CAUGHT("(make-vector (expt 10 13))"), "out-of-memory");
  CHECK_EVAL(CAUGHT("(expt 10 (expt 10 13))"), "numerical-overflow");
  CHECK_EVAL(CAUGHT("(expt 7 (expt 10 9))"), "numerical-overflow");
  if (is_stressed())
    return data;
  CHECK_EVAL(CAUGHT("(let deep () (1+ (deep)))"), "stack-overflow");
  CHECK_EVAL(CAUGHT("(define (deep) (list (sort '(1 2) (lambda (a b) (deep))))) (deep)"), "stack-overflow");
  CHECK_EVAL(CAUGHT("(define-syntax m (syntax-rules () ((_ () x) x) ((_ (a . b) x) (m b (+ x x)))))"
                    "(eval `(m ,(iota 50) 1) (current-module))"), "syntax-error");
  CHECK_EVAL(CAUGHT("(define-syntax-rule (m x) (m x)) (m 1)"), "syntax-error");
  CHECK_EVAL(CAUGHT("(define-syntax-rule (m x ...) (m 1 x ...)) (m)"), "syntax-error");
  CHECK_EVAL(CAUGHT("(define-syntax-rule (m x) (m (x x))) (m 1)"), "syntax-error");
  CHECK_EVAL(CAUGHT("(define-syntax-rule (m x ...) (m x ... x ...)) (m 1)"), "syntax-error");
  CHECK_EVAL(CAUGHT("(define-syntax-rule (m) (begin (m) (m))) (let () (m))"), "syntax-error");
  CHECK_EVAL(CAUGHT("(define-syntax-rule (m) (begin (define x 1) (m))) (let () (m))"), "syntax-error");
  CHECK_EVAL(CAUGHT("(define-syntax m (lambda (x) x)) (let () (m))"), "syntax-error");
  CHECK_EVAL(CAUGHT("(define-macro (m x) `(m ,x)) (m 1)"), "syntax-error");
  CHECK_EVAL(CAUGHT("(define-syntax-rule (m x) (list (m x))) (m 1)"), "stack-overflow");
  check_parentheses(2000000, 0, "!read-error");
  check_parentheses(2000000, 2000000, "!stack-overflow");
  eval("(define (nest wrap) (do ((n 0 (1+ n)) (x '() (wrap x))) ((= n 1000000) x)))"
       "(define (survey wrap)"
       "  (let ((a (nest wrap)) (b (nest wrap)))"
       "    (gc) (list (equal? a b) (= (hash a 99) (hash b 99)) (string-length (object->string a)))))");
  CHECK_EVAL("(survey list)", "(#t #t 2000002)");
  CHECK_EVAL("(survey vector)", "(#t #t 3000002)");
  CHECK_EVAL("(survey (record-constructor (make-record-type 'r '(a))))", "(#t #t 8000002)");
  CHECK_EVAL("(car (call-with-input-string (string-append (make-string 1000000 #\\') \"a\") read))", "quote");
  CHECK_EVAL("(equal? (nest list) (call-with-input-string (object->string (nest list)) read))", "#t");
  CHECK_EVAL(CAUGHT("(length (make-list (expt 10 9)))"), "out-of-memory");
  CHECK_EVAL("(length (make-list 1000000))", "1000000");
  return data;
}

/* Each of these may leave the address space full, so it has a process of its own. */
static void check_exhaustion(const char *source) {
  int status;
  pid_t child = fork();
  if (child == 0) {
    failed = 0;
    CHECK_EVAL(source, "!out-of-memory");
    CHECK_EVAL("(gc) (length (make-list 1000))", "1000");
    fflush(stdout), _exit(failed != 0);
  }
  CHECK(waitpid(child, &status, 0) == child && status == 0);
}

int main(void) {
  struct rlimit space = {2000000L << 10, 2000000L << 10};
  pthread_attr_t attributes;
  pthread_t thread;
  CHECK(setrlimit(RLIMIT_AS, &space) == 0);
  if (!is_stressed()) {
    check_exhaustion("(let ((all '())) (while #t (catch #t (lambda () (while #t (set! all (cons all all)))) list)))");
    check_exhaustion("(let ((guard (make-guardian))) (let loop ((all '())) (guard all) (loop (cons 1 all))))");
    check_exhaustion("(let loop ((all '())) (loop (cons (make-regexp \"a*b\") all)))");
    check_exhaustion("(while #t ((@ (ice-9 threads) call-with-new-thread) (lambda () (sleep 1000))) (usleep 5000))");
  }
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, 256 << 10);
  CHECK(pthread_create(&thread, &attributes, run, NULL) == 0 && pthread_join(thread, NULL) == 0);
  return finish();
}
