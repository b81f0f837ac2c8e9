# Counting checks, for the tests that are shell scripts.

passed=0 failed=0

# expect TEXT COMMAND...: the command's output, and then its status in brackets, must be TEXT.
expect() {
  local got status=0
  got=$("${@:2}" 2>&1) || status=$?
  if [ "${got}[$status]" = "$1" ]; then
    passed=$((passed + 1))
  else
    failed=$((failed + 1))
    printf 'FAIL %s\n  expected %s\n  got      %s\n' "${*:2}" "$1" "${got}[$status]"
  fi
}
