# Turns the output of `nm -D -S --defined-only libscheme.so' into the source of libguile-3.0.so.1.
#
# That library is an ELF filter: it lists the symbols for the linker, and the loader binds each of
# them to libscheme.so.0.  A process that uses both names therefore has one runtime.

$4 ~ /^scmx?_/ {
  sub(/@.*/, "", $4)
  if ($3 == "T")
    printf "void %s(void) { __builtin_trap(); }\n", $4
  else
    printf "_Alignas(16) char %s[0x%s];\n", $4, $2
}
