/* libscheme under the name that programs written for Guile include.
   SPDX-License-Identifier: MIT OR Apache-2.0 */

#ifndef SCM_LIBGUILE_H
#define SCM_LIBGUILE_H

/* Such programs count on getting these too. */
#include <float.h>
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

#include "libscheme.h"

#endif /* SCM_LIBGUILE_H */
