/* The exported variables.  An executable may take its own copy of one, so the library must reach
   them through their dynamic symbols, which is certain only for symbols that Rust does not define. */

#include "libscheme.h"

scm_smob_descriptor scm_smobs[SCM_I_MAX_SMOB_TYPE_COUNT];

scm_t_c_hook scm_before_gc_c_hook;
scm_t_c_hook scm_before_mark_c_hook;
scm_t_c_hook scm_before_sweep_c_hook;
scm_t_c_hook scm_after_sweep_c_hook;
scm_t_c_hook scm_after_gc_c_hook;
