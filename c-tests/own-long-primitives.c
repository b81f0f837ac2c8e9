/* A limit stops one long primitive, and under a limit each still gives its result. */

#include "protected.h"

#define TIME "Time limit exceeded"

static scmx_limits brief = {.seconds = 0.02}, ample = {.seconds = 1000}, small = {.bytes = 4 << 20};

/* A call fails at its end if its time has passed, so only work that would go on for many minutes
   shows that it was stopped. The alarm then ends the test. */
static void check_endless(void) {
  eval("(use-modules (ice-9 regex))"
       "(define (many x) (make-list 1000000 x)) (define text (make-string 10000000 #\\a))"
       "(define other (string-append (string-drop text 1) \"b\")) (define wide (string-copy text))"
       "(string-set! wide 0 #\\x3bb) (string-set! wide 0 #\\a)"
       "(define vast (random (ash 1 400000000))) (define another (random vast))"
       "(define large (random (ash 1 3000000)))"
       "(define scattered (list->char-set (map integer->char (iota 200000 70000 2))))"
       "(define (doubled n) (if (= n 0) 1 (let ((half (doubled (1- n)))) (list half half))))"
       "(define texts (many text)) (define wides (many wide)) (define vasts (many vast))"
       "(define sets (many scattered)) (define rows (many (make-vector 1000000 0)))");
  const char *endless[] = {
    "(gcd vast another)",
    "(/ vast another)",
    "(modulo-expt 3 large (+ large 2))",
    "(modulo-expt 3 vast (1+ (ash 1 50000)))",
    "(modulo-expt another -1 vast)",
    "(apply = vasts)",
    "(string-match \"((a{100}){100}){90}b\" text)",
    "(string-match \"(a*)(a*)(a*)\\\\1\\\\2\\\\3b\" text)",
    "(make-regexp (string-concatenate (make-list 50000 \"((a{999}){999}){0}\")))",
    "(member other texts)",
    "(member (let ((row (make-vector 1000000 0))) (vector-set! row 999999 1) row) rows)",
    "(apply string=? texts)",
    "(apply string-ci=? texts)",
    "(string-concatenate wides)",
    "(apply char-set-union sets)",
    "(list->array 60 (doubled 60))",
    "(apply simple-format (%make-void-port \"w\") (string-concatenate (many \"~a\")) texts)",
  };
  alarm(200);
  for (size_t i = 0; i < sizeof endless / sizeof *endless; i++)
    CHECK_STOPPED(brief, endless[i], TIME);
  alarm(0);
  CHECK_STOPPED(small, "(string-match \"(a|b)*\" text)", "Allocation limit exceeded");
  CHECK_UNDER(ample, "(list (string-contains other \"ab\") (string-contains other (string-drop other 8000000)))",
              "(9999998 8000000)");
}

/* These operands are long enough to be split under a limit. */
static void check_results(void) {
  eval("(define a (- (expt 3 2800000))) (define b (expt 7 700000)) (define c (1+ (expt 5 120000)))"
       "(define (results)"
       "  (list (* a b) (floor-quotient a b) (remainder a b) (call-with-values (lambda () (exact-integer-sqrt (* b b 2))) list)"
       "        (number->string b) (string->number (make-string 400000 #\\7)) (expt -6 3300001)"
       "        (modulo-expt a (expt 3 2000) (1+ (expt 6 2000)))))"
       "(define expected (results))");
  CHECK_UNDER(ample, "(map equal? (results) expected)", "(#t #t #t #t #t #t #t #t)");
  CHECK_UNDER(ample, "(= c (gcd (* c (expt 3 200000)) (* c (expt 7 100000))))", "#t");
  CHECK_UNDER(ample, "(let ((m (expt 5 130000))) (modulo (* c (modulo-expt c -1 m)) m))", "1");
}

int main(void) {
  if (!is_stressed())
    check_endless();
  check_results();
  return finish();
}
