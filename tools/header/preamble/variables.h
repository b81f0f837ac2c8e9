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

/* The values below are set when the library starts. */

/* The Scheme hook `after-gc-hook'. */
extern SCM scm_after_gc_hook;

/* A variable that holds `%global-locale', which stands for whatever `setlocale' has chosen. */
extern SCM scm_global_locale;

/* The standard sets of characters. */
extern SCM scm_char_set_ascii;
extern SCM scm_char_set_blank;
extern SCM scm_char_set_digit;
extern SCM scm_char_set_empty;
extern SCM scm_char_set_full;
extern SCM scm_char_set_graphic;
extern SCM scm_char_set_hex_digit;
extern SCM scm_char_set_iso_control;
extern SCM scm_char_set_letter;
extern SCM scm_char_set_letter_and_digit;
extern SCM scm_char_set_lower_case;
extern SCM scm_char_set_printing;
extern SCM scm_char_set_punctuation;
extern SCM scm_char_set_symbol;
extern SCM scm_char_set_title_case;
extern SCM scm_char_set_upper_case;
extern SCM scm_char_set_whitespace;

/* Symbols: the byte orders, and the keys of common errors. */
extern SCM scm_endianness_big;
extern SCM scm_endianness_little;
extern SCM scm_arg_type_key;
extern SCM scm_args_number_key;
extern SCM scm_misc_error_key;
extern SCM scm_num_overflow_key;
extern SCM scm_out_of_range_key;
extern SCM scm_system_error_key;
