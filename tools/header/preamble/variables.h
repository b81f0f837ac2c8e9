/* ---- Variables ---- */

/* The types of smob, by SCM_SMOBNUM. */
extern scm_smob_descriptor scm_smobs[SCM_I_MAX_SMOB_TYPE_COUNT];

/* These run inside each collection, in this order.  Their functions must not use the library. */
extern scm_t_c_hook scm_before_gc_c_hook;
extern scm_t_c_hook scm_before_mark_c_hook;
extern scm_t_c_hook scm_before_sweep_c_hook;
extern scm_t_c_hook scm_after_sweep_c_hook;
/* This runs soon after a collection, as an async does, and its functions may do anything. */
extern scm_t_c_hook scm_after_gc_c_hook;
