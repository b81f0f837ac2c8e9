/* The two halves of a jump over C frames: where it lands, and the jump itself. */

#include <stddef.h>
#include <stdint.h>

#define HIDDEN __attribute__((visibility("hidden")))

#if defined(__x86_64__)
/* The builtin saves three words and leaves the rest to the compiler. */
typedef void *landing[5];
#define SET_LANDING(place) __builtin_setjmp(place)
#define LAND(place) __builtin_longjmp(place, 1)
#else
#include <setjmp.h>
typedef jmp_buf landing;
#define SET_LANDING(place) _setjmp(place)
#define LAND(place) _longjmp(place, 1)
#endif

typedef uintptr_t W;

struct outcome {
  W value;
  W jumped;
};

/* Call FN with the COUNT words of ARGV, at most ten, while *SLOT holds a place to land. */
HIDDEN struct outcome libscheme_call_foreign(void **slot, void (*fn)(void), size_t count,
                                             const W *a) {
  landing place;
  struct outcome outcome = {0, 1};
  *slot = place;
  if (SET_LANDING(place))
    return outcome;
  W value;
  switch (count) {
  case 0: value = ((W(*)(void))fn)(); break;
  case 1: value = ((W(*)(W))fn)(a[0]); break;
  case 2: value = ((W(*)(W, W))fn)(a[0], a[1]); break;
  case 3: value = ((W(*)(W, W, W))fn)(a[0], a[1], a[2]); break;
  case 4: value = ((W(*)(W, W, W, W))fn)(a[0], a[1], a[2], a[3]); break;
  case 5: value = ((W(*)(W, W, W, W, W))fn)(a[0], a[1], a[2], a[3], a[4]); break;
  case 6: value = ((W(*)(W, W, W, W, W, W))fn)(a[0], a[1], a[2], a[3], a[4], a[5]); break;
  case 7: value = ((W(*)(W, W, W, W, W, W, W))fn)(a[0], a[1], a[2], a[3], a[4], a[5], a[6]); break;
  case 8:
    value = ((W(*)(W, W, W, W, W, W, W, W))fn)(a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7]);
    break;
  case 9:
    value = ((W(*)(W, W, W, W, W, W, W, W, W))fn)(a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7],
                                                  a[8]);
    break;
  default:
    value = ((W(*)(W, W, W, W, W, W, W, W, W, W))fn)(a[0], a[1], a[2], a[3], a[4], a[5], a[6],
                                                     a[7], a[8], a[9]);
  }
  return (struct outcome){value, 0};
}

HIDDEN __attribute__((noreturn)) void libscheme_land(landing *place) { LAND(*place); }
