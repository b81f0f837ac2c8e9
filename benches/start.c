/* A host that initialises, evaluates one expression and exits. */

#include SCHEME_HEADER

int main(void) {
  scm_init_guile();
  return scm_to_int(scm_c_eval_string("(+ 1 2)")) != 3;
}
