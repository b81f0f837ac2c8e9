/* libscheme: an embeddable Scheme with the C API of GNU Guile 3.
   SPDX-License-Identifier: MIT OR Apache-2.0

   `make header` writes this file from the declarations in the source; do not edit it.

   What all functions share:
   - A function that fails throws a Scheme exception, which jumps over the calling C code to the
     nearest catch.  Use a dynwind context for anything that must be released on the way.
   - An SCM is alive while it is on the stack, in a static variable, in memory from scm_gc_malloc,
     in another live object, or protected.  Memory from malloc is not scanned.  Objects never move.
   - Pass SCM_UNDEFINED for an optional argument that is left out, and a list for the remaining
     arguments of a procedure that takes any number.
   - Names that start with scm_ behave as they do in Guile.  Those with scmx_ are our own. */

#ifndef LIBSCHEME_H
#define LIBSCHEME_H

#include <limits.h>
#include <pthread.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/select.h>
#include <sys/types.h>

#ifdef __cplusplus
extern "C" {
#endif

@CONTENTS@

#ifdef __cplusplus
}
#endif

#endif /* LIBSCHEME_H */
