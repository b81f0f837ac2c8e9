/* Times a statement, and prints its nanoseconds and its name. */

#include <stdio.h>
#include <time.h>

static double nanoseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1e9 + now.tv_nsec;
}

/* STATEMENT runs ROUNDS times, with i counting them, and does EACH operations every time. The best
   of five trials counts. */
#define MEASURE(name, rounds, each, statement)                                                     \
  do {                                                                                             \
    double best = 1e18;                                                                            \
    for (int trial = 0; trial < 5; trial++) {                                                      \
      double start = nanoseconds();                                                                \
      for (int i = 0; i < (rounds); i++) {                                                         \
        statement;                                                                                 \
      }                                                                                            \
      double taken = nanoseconds() - start;                                                        \
      best = taken < best ? taken : best;                                                          \
    }                                                                                              \
    printf("%f %s\n", best / (rounds) / (each), name);                                             \
  } while (0)
