/* A plugin that uses Guile's header and the snarfer. */

#include <libguile.h>

SCM_SYMBOL(red, "red");
SCM_KEYWORD(size, "size");
SCM_VARIABLE_INIT(answer, "answer", scm_from_int(42));

SCM_DEFINE(describe, "describe", 1, 0, 0, (SCM extra),
           "Return what the plugin defines, and EXTRA.") {
  return scm_list_4(red, size, scm_variable_ref(answer), extra);
}

static void *run(void *data) {
#include "plugin.x"
  scm_c_eval_string("(gc) (write (describe (and (defined? 'greeting) greeting)))");
  return data;
}

void run_plugin(void) { scm_with_guile(run, NULL); }
