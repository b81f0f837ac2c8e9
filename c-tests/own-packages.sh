# The tarball and the Debian packages, each build system, and uninstalling.
# tests/run sets prefix, work, warnings and CC; `make test' sets PROFILE.
# shellcheck disable=SC2046,SC2086,SC2154

. c-tests/expect.bash
root=$PWD example=$PWD/examples/events
cd "$(mktemp -d -p "$work")" || exit

# Package what has been built, and build nothing.
packaging() { env -u MAKEFLAGS make --silent --no-print-directory -C "$root" -o all PACKAGES="$PWD" "$@" >/dev/null; }
runs_example() { expect "$(cat "$example/expected.txt")[0]" "$1" "$example/handlers.scm"; }
needed() { readelf -d "$1" | sed -nE 's/.*\(NEEDED\).*\[(.*)\]/\1/p'; }

foreign_symbols() { nm -D --defined-only "$1" | awk '$2 != "A" && $3 !~ /^scmx?_/'; }
foreign_libraries() { needed "$1" | sed -E '/^(lib(c|m|dl|rt|pthread|gcc_s)\.so|ld-linux)/d'; }
expect '[0]' foreign_symbols "$prefix/lib/libscheme.so"
expect '[0]' foreign_libraries "$prefix/lib/libscheme.so"

packaging dist
mkdir moved
tar -xzf libscheme-*.tar.gz -C moved --strip-components=1
export PKG_CONFIG_LIBDIR=$PWD/moved/lib/pkgconfig:$PWD/moved/lib/libscheme/guile/lib/pkgconfig PKG_CONFIG_PATH=
expect '3[0]' moved/bin/lscheme -c '(display (+ 1 2))'
expect '[0]' groff -man -ww -z moved/share/man/man1/lscheme.1

$CC $warnings "$root/c-tests/hosts/boot.c" -o boot $(pkg-config --cflags --libs guile-3.0)
expect '1[0]' ./boot '(display 1)'

$CC $warnings "$example"/*.c -o static $(pkg-config --cflags libscheme) \
  $(pkg-config --static --libs libscheme | sed 's/-lscheme/-l:libscheme.a/')
expect '[0]' foreign_libraries static
runs_example ./static

# The linker warns that looking up users and hosts needs the C library's shared objects.
$CC -static "$example"/*.c -o all-static $(pkg-config --static --cflags --libs libscheme) 2>warnings
runs_example ./all-static

cmake -S "$example" -B by-cmake -G Ninja >/dev/null
cmake --build by-cmake >/dev/null
runs_example by-cmake/events

meson setup by-meson "$example" >/dev/null
meson compile -C by-meson >/dev/null
runs_example by-meson/events

packaging install DESTDIR="$PWD/installed" PREFIX=/usr
if command -v dpkg-deb >/dev/null; then
  packaging deb
  for package in *.deb; do dpkg-deb --extract "$package" unpacked; done
  expect '3[0]' unpacked/usr/lib/libscheme/guile/bin/guile -c '(display (+ 1 2))'
  files() { (cd "$1" && find . ! -type d ! -name copyright | sed 's/\.gz$//' | sort); }
  expect '[0]' diff <(files installed) <(files unpacked)
fi

touch installed/usr/lib/other
packaging uninstall DESTDIR="$PWD/installed" PREFIX=/usr
expect 'installed/usr/lib/other[0]' find installed ! -type d -o -name '*scheme*'

echo "$passed passed, $failed failed"
