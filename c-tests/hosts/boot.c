/* Evaluates its first argument under scm_boot_guile. */

#include <libguile.h>

static void run(void *data SCM_UNUSED, int argc, char **argv) {
  scm_set_program_arguments(argc - 2, argv + 2, argv[0]);
  scm_c_eval_string(argv[1]);
}

int main(int argc, char **argv) {
  scm_boot_guile(argc, argv, run, NULL);
  return 99;
}
