# The hosts in Python, C++ and Rust do the same things, and so print the same lines.
# tests/run sets prefix, work, warnings and CXX.
# shellcheck disable=SC2046,SC2086,SC2154
set -o pipefail

built=$work/examples
if [ ! -d "$built" ]; then
  mkdir "$built"
  $CXX -std=c++17 $warnings examples/cpp/host.cc -o "$built/cpp" $(pkg-config --cflags --libs libscheme) -pthread
  rustc --edition 2024 -D warnings examples/rust/host.rs -o "$built/rust" \
    -L "$prefix/lib" -C link-arg=-Wl,-rpath,"$prefix/lib"
fi

python3 examples/python/host.py "$prefix/lib/libscheme.so" | diff examples/expected.txt -
"$built/cpp" | diff examples/expected.txt -
"$built/rust" | diff examples/expected.txt -
echo "3 passed, 0 failed"
