/* The exported variables.  An executable may take its own copy of one, so the library must reach
   them through their dynamic symbols, which is certain only for symbols that Rust does not define. */

#include "libscheme.h"

scm_smob_descriptor scm_smobs[SCM_I_MAX_SMOB_TYPE_COUNT];

scm_t_c_hook scm_before_gc_c_hook;
scm_t_c_hook scm_before_mark_c_hook;
scm_t_c_hook scm_before_sweep_c_hook;
scm_t_c_hook scm_after_sweep_c_hook;
scm_t_c_hook scm_after_gc_c_hook;

SCM scm_after_gc_hook;
SCM scm_global_locale;

SCM scm_char_set_ascii;
SCM scm_char_set_blank;
SCM scm_char_set_digit;
SCM scm_char_set_empty;
SCM scm_char_set_full;
SCM scm_char_set_graphic;
SCM scm_char_set_hex_digit;
SCM scm_char_set_iso_control;
SCM scm_char_set_letter;
SCM scm_char_set_letter_and_digit;
SCM scm_char_set_lower_case;
SCM scm_char_set_printing;
SCM scm_char_set_punctuation;
SCM scm_char_set_symbol;
SCM scm_char_set_title_case;
SCM scm_char_set_upper_case;
SCM scm_char_set_whitespace;
SCM scm_endianness_big;
SCM scm_endianness_little;
SCM scm_arg_type_key;
SCM scm_args_number_key;
SCM scm_misc_error_key;
SCM scm_num_overflow_key;
SCM scm_out_of_range_key;
SCM scm_system_error_key;

/* Set each variable that holds a value with a name. */
__attribute__((visibility("hidden"))) void libscheme_name_variables(SCM (*char_set)(const char *),
                                                                    SCM (*symbol)(const char *)) {
  scm_char_set_ascii = char_set("ascii");
  scm_char_set_blank = char_set("blank");
  scm_char_set_digit = char_set("digit");
  scm_char_set_empty = char_set("empty");
  scm_char_set_full = char_set("full");
  scm_char_set_graphic = char_set("graphic");
  scm_char_set_hex_digit = char_set("hex-digit");
  scm_char_set_iso_control = char_set("iso-control");
  scm_char_set_letter = char_set("letter");
  scm_char_set_letter_and_digit = char_set("letter+digit");
  scm_char_set_lower_case = char_set("lower-case");
  scm_char_set_printing = char_set("printing");
  scm_char_set_punctuation = char_set("punctuation");
  scm_char_set_symbol = char_set("symbol");
  scm_char_set_title_case = char_set("title-case");
  scm_char_set_upper_case = char_set("upper-case");
  scm_char_set_whitespace = char_set("whitespace");
  scm_endianness_big = symbol("big");
  scm_endianness_little = symbol("little");
  scm_arg_type_key = symbol("wrong-type-arg");
  scm_args_number_key = symbol("wrong-number-of-args");
  scm_misc_error_key = symbol("misc-error");
  scm_num_overflow_key = symbol("numerical-overflow");
  scm_out_of_range_key = symbol("out-of-range");
  scm_system_error_key = symbol("system-error");
}
