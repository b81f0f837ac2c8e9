// The API from C++, with lambdas for callbacks.

#include <libscheme.h>

#include <string>

int main() {
  scm_init_guile();
  std::string source = "(throw 'oops)";
  auto evaluate = [](void *text) {
    return scm_c_eval_string(static_cast<std::string *>(text)->c_str());
  };
  auto report = [](void *, SCM key, SCM) {
    return scm_simple_format(SCM_BOOL_T, scm_from_utf8_string("caught ~A"), scm_list_1(key));
  };
  scm_internal_catch(SCM_BOOL_T, evaluate, &source, report, nullptr);
}
