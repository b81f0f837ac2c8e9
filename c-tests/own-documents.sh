# The complete examples in README.md and docs/.  Each page gets an empty folder, and its fenced
# blocks are taken in order:
#
#   c             with a `main', is compiled and run
#   scheme        is run
#   output        is what the program before it must have written
#   ANY file=F    is saved as F
#   console       is a transcript: the lines after `$ ' are run, and must print the others
#   repl          is the same for the lines after the REPL's prompt
#
# tests/run sets prefix, work, warnings and CC.
# shellcheck disable=SC2046,SC2086,SC2154

. c-tests/expect.bash
root=$PWD
export PATH=$prefix/bin:$PATH

# Write the Nth block of a page to the file block.N, and list "N WORDS AFTER THE FENCE".
split_blocks() {
  awk '/^```/ { if (file) { close(file); file = "" } else { file = "block." NR; printf "" >file; print NR, substr($0, 4) }; next }
    file { print >file }' "$1"
}

run_program() { "$@" >written 2>errors </dev/null || { cat errors; false; }; }
run_c() { $CC $warnings -x c "$1" -o program $(pkg-config --cflags --libs libscheme) -lm && ./program; }
transcript() { sed -n "s/^$2//p" "$1" | "${@:3}" 2>&1 | diff <(sed "/^$2/d" "$1") -; }
# in_page WHERE COMMAND...: the first argument only shows in the report of a failure.
in_page() { "${@:2}"; }

shopt -s nullglob
for page in "$root"/README*.md "$root"/docs/*.md; do
  cd "$(mktemp -d -p "$work")" || exit
  export HOME=$PWD
  while read -r line language attribute <&3; do
    block=block.$line where=${page#"$root"/}:$line
    case $language:$attribute in
      *:file=*) cp "$block" "${attribute#file=}" ;;
      c:) ! grep -qE '^int main\b' "$block" || expect '[0]' in_page "$where" run_program run_c "$block" ;;
      scheme:) expect '[0]' in_page "$where" run_program lscheme "$block" ;;
      output:) expect "$(cat "$block")[0]" in_page "$where" cat written ;;
      console:) expect '[0]' in_page "$where" transcript "$block" '\$ ' bash ;;
      repl:) expect '[0]' in_page "$where" transcript "$block" 'scheme@([^)]*)> ' lscheme ;;
    esac
  done 3< <(split_blocks "$page")
done

echo "$passed passed, $failed failed"
