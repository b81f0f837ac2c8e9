/* Opens a plugin, runs it and closes it, twice. */

#include <dlfcn.h>
#include <stdio.h>
#ifdef WITH_RUNTIME
#include <libscheme.h>
#endif

int main(int argc, char **argv) {
#ifdef WITH_RUNTIME
  scm_init_guile();
  scm_c_define("greeting", scm_from_utf8_symbol("from-host"));
#endif
  for (int round = 0; round < 2; round++) {
    void *plugin = dlopen(argv[argc - 1], RTLD_NOW | RTLD_LOCAL);
    if (!plugin)
      return puts(dlerror()), 1;
    ((void (*)(void))dlsym(plugin, "run_plugin"))();
    dlclose(plugin);
  }
  return 0;
}
