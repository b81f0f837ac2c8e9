# The installed files: each way to build against them, and how a host's process ends.
# tests/run sets prefix, work, warnings, CC and CXX.
# shellcheck disable=SC2046,SC2086,SC2154

. c-tests/expect.bash
root=$PWD hosts=$PWD/c-tests/hosts drop_in=$prefix/lib/libscheme/guile
cd "$(mktemp -d -p "$work")" || exit
flags=$(pkg-config --cflags --libs libscheme)
guile_flags=$(PKG_CONFIG_PATH=$drop_in/lib/pkgconfig pkg-config --cflags --libs guile-3.0)

message_line() (
  set -o pipefail
  "$@" 2>&1 | grep -v '^ *[0-9]* | ' | tail -n 1
)

expect '[0]' $CC -std=c99 -pedantic $warnings -fsyntax-only -x c "$prefix/include/libscheme.h"
expect '[0]' $CXX -std=c++98 -pedantic $warnings -fsyntax-only -x c++ "$drop_in/include/libguile.h"

# The header declares exactly what the libraries export.
exported() { nm -D --defined-only "$1" | grep -oE '\bscmx?_\w+' | sort; }
declared() { sed -nE 's/^[a-zA-Z][^(]*\b(scmx?_\w+)(\(|;$|\[).*/\1/p' <(grep -vE '^(SCMX_INLINE|typedef)' "$1") | sort -u; }
expect '[0]' diff <(declared "$prefix/include/libscheme.h") <(exported "$prefix/lib/libscheme.so")
expect '[0]' diff <(exported "$drop_in/lib/libguile-3.0.so.1") <(exported "$prefix/lib/libscheme.so")

$CC $warnings "$root"/examples/events/*.c -o events $flags
expect "$(cat "$root/examples/events/expected.txt")[0]" ./events "$root/examples/events/handlers.scm"

$CC $warnings "$hosts/boot.c" -o boot $guile_flags
$CC $warnings "$hosts/boot.c" -o boot-static -I"$drop_in/include" "$prefix/lib/libscheme.a" -lm -ldl -pthread
for host in ./boot ./boot-static; do
  expect 'a b[0]' $host '(display "a b")'
  expect 'left[3]' $host '(display "left") (exit 3)'
  expect 'current input:1:0: In procedure f: bad 1[1]' message_line $host "(scm-error 'misc-error \"f\" \"bad ~A\" '(1) #f)"
  expect '("-c" "x")[0]' $host '(write (cdr (command-line)))(exit)' -c x
done
expect '3[0]' "$prefix/bin/lscheme" -c '(display (+ 1 2))'
expect '3[0]' "$drop_in/bin/guile" -c '(display (+ 1 2))'

# A plugin that is built for Guile, with the snarfer, shares the runtime of a host that is not.
"$drop_in/bin/guile-snarf" -o plugin.x -I. "$hosts/plugin.c"
$CC $warnings -shared -fPIC -I. "$hosts/plugin.c" -o plugin.so $guile_flags
$CC $warnings "$hosts/opener.c" -o opener -DWITH_RUNTIME $flags -ldl
$CC $warnings "$hosts/opener.c" -o plain-opener -ldl
expect '(red #:size 42 from-host)(red #:size 42 from-host)[0]' ./opener ./plugin.so
expect '(red #:size 42 #f)(red #:size 42 #f)[0]' ./plain-opener ./plugin.so

# So does an extension that asks the loader for Guile's library and does not say where ours is.
$CC $warnings -shared -fPIC -I. -I"$drop_in/include" "$hosts/plugin.c" -o extension.so "$drop_in/lib/libguile-3.0.so.1"
$CC $warnings "$hosts/boot.c" -o boot-own -I"$drop_in/include" $flags
for host in ./boot-own "$prefix/bin/lscheme -c"; do
  expect '(red #:size 42 1)[0]' $host '(define greeting 1) (load-extension "./extension" "run_plugin")'
done

$CXX $warnings "$hosts/host.cc" -o host $flags
expect 'caught oops[0]' ./host

echo "$passed passed, $failed failed"
