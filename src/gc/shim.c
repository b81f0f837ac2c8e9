/* What the collector needs and stable Rust cannot say. */

#include <stddef.h>

#define HIDDEN __attribute__((visibility("hidden")))

/* The initial-exec model makes this one load even inside a shared library. */
HIDDEN __thread void *libscheme_mutator __attribute__((tls_model("initial-exec")));

HIDDEN void **libscheme_mutator_slot(void) { return &libscheme_mutator; }

/* Call FN with every callee-saved register stored on the stack above it. */
HIDDEN __attribute__((noinline)) void libscheme_spill_registers(void (*fn)(void *), void *data) {
  __builtin_unwind_init();
  fn(data);
  __asm__ volatile("" ::: "memory"); /* A tail call would pop them again. */
}
