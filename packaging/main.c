/* The installed `lscheme' and `guile' commands.  They use the shared library, so that the
   extensions that they load use the same runtime. */

#include <libscheme.h>

int main(int argc, char **argv) { scmx_main(argc, argv); }
