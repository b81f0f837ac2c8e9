/* Numbers, characters, strings, symbols and keywords, to and from C. */

#include "check.h"

#include <fenv.h>
#include <math.h>

static int is_text(char *got, const char *expected) {
  int same = strcmp(got, expected) == 0;
  free(got);
  return same;
}

MISUSE(too_big, scm_to_int32(num(1L << 31)))
MISUSE(too_small, scm_to_int8(num(-129)))
MISUSE(negative, scm_to_uint64(num(-1)))
MISUSE(beyond_64_bits, scm_to_int64(eval("(expt 2 63)")))
MISUSE(inexact, scm_to_int(scm_from_double(1)))
MISUSE(outside_bounds, scm_to_signed_integer(num(6), -5, 5))
MISUSE(complex_double, scm_to_double(eval("1+i")))
MISUSE(number_as_bool, scm_to_bool(num(1)))
MISUSE(symbol_as_exact, scm_is_exact(sym("a")))
MISUSE(symbol_as_string, scm_to_utf8_string(sym("a")))
MISUSE(inner_null, scm_to_locale_string(scm_from_latin1_stringn("a\0b", 3)))
MISUSE(bad_utf8, str("a\xff"))
MISUSE(beyond_latin1, scm_to_latin1_string(str("\xce\xbb")))
MISUSE(past_string, scm_c_string_ref(str("ab"), 2))
MISUSE(past_substring, scm_c_substring(str("ab"), 1, 3))
MISUSE(read_only,
       scm_c_string_set_x(scm_c_substring_read_only(str("ab"), 0, 1), 0, SCM_MAKE_CHAR('x')))

static void check_numbers(void) {
  CHECK_IS(scm_list_3(scm_from_int64(INT64_MIN), scm_from_uint64(UINT64_MAX), scm_from_int8(-1)),
           "(-9223372036854775808 18446744073709551615 -1)");
  CHECK(scm_to_int64(scm_from_int64(INT64_MIN)) == INT64_MIN);
  CHECK(scm_to_uint64(scm_from_uint64(UINT64_MAX)) == UINT64_MAX);
  CHECK(scm_to_int(num(INT_MIN)) == INT_MIN && scm_to_ushort(num(65535)) == 65535);
  CHECK(scm_to_long(num(SCM_MOST_POSITIVE_FIXNUM + 1)) == SCM_MOST_POSITIVE_FIXNUM + 1);
  CHECK(scm_is_signed_integer(num(-5), -5, 5) && !scm_is_unsigned_integer(num(-1), 0, UINTMAX_MAX));
  CHECK(scm_to_double(eval("1/4")) == 0.25 && scm_to_double(eval("(expt 2 70)")) == ldexp(1, 70));
  CHECK(scm_is_integer(eval("2.0")) && !scm_is_exact_integer(eval("2.0")) &&
        !scm_is_integer(str("2")));
  CHECK(scm_is_real(eval("+inf.0")) && !scm_is_rational(eval("+inf.0")) &&
        !scm_is_real(eval("+i")));
  CHECK(scm_is_exact(eval("1/2")) && scm_is_inexact(eval("+i")));
  SCM z = scm_c_make_rectangular(3, 4), q, r;
  CHECK(scm_c_magnitude(z) == 5 && scm_c_real_part(z) == 3 && scm_c_imag_part(num(1)) == 0);
  CHECK(scm_c_angle(num(-1)) == M_PI && scm_c_round(2.5) == 2 && scm_c_truncate(-1.5) == -1);
#ifdef FOR_GUILE /* Only that build may need GMP. */
  mpz_t big;
  mpz_init(big);
  scm_to_mpz(eval("(- (expt 2 70))"), big);
  mpz_add_ui(big, big, 1);
  CHECK_IS(scm_from_mpz(big), "-1180591620717411303423");
  scm_to_mpz(num(0), big);
  CHECK(mpz_sgn(big) == 0 && scm_is_eq(scm_from_mpz(big), num(0)));
  mpz_clear(big);
#endif
  fesetround(FE_UPWARD);
  CHECK(scm_c_round(0.5) == 0 && scm_c_round(-3.5) == -4 && scm_c_round(1.25) == 1);
  fesetround(FE_TONEAREST);
  scm_floor_divide(num(-7), num(2), &q, &r);
  CHECK_IS(scm_cons(q, r), "(-4 . 1)");
  scm_exact_integer_sqrt(num(17), &q, &r);
  CHECK_IS(scm_cons(q, r), "(4 . 1)");
  CHECK_IS(scm_c_locale_stringn_to_number("ffx", 2, 16), "255");
  CHECK_IS(scm_list_3(scm_sum(num(1), num(2)), scm_difference(num(1), SCM_UNDEFINED),
                      scm_less_p(num(1), num(2))),
           "(3 -1 #t)");
  CHECK(scm_to_bool(SCM_BOOL_T) == 1 && scm_is_bool(SCM_BOOL_F) && !scm_is_bool(SCM_EOL));
  CHECK(scm_is_false(SCM_ELISP_NIL) && scm_is_null(SCM_ELISP_NIL) && scm_is_true(SCM_EOL));
  CHECK_THROWS(too_big, "out-of-range");
  CHECK_THROWS(too_small, "out-of-range");
  CHECK_THROWS(negative, "out-of-range");
  CHECK_THROWS(beyond_64_bits, "out-of-range");
  CHECK_THROWS(outside_bounds, "out-of-range");
  CHECK_THROWS(inexact, "wrong-type-arg");
  CHECK_THROWS(complex_double, "wrong-type-arg");
  CHECK_THROWS(number_as_bool, "wrong-type-arg");
  CHECK_THROWS(symbol_as_exact, "wrong-type-arg");
}

/* With Guile's header, this also defines a string in Guile's own layout. */
SCM_SYMBOL(snarfed, "snarfed");

static void check_text(void) {
#ifdef FOR_GUILE
  snarfed = scm_string_to_symbol(snarfed_string);
#else
  snarfed = scm_string_to_symbol(str("snarfed"));
#endif
  CHECK(scm_is_eq(snarfed, sym("snarfed")));

  SCM wide = str("\xce\xbb\xc3\xa9x"), narrow = scm_from_latin1_string("\xe9t\xe9");
  size_t length;
  char buffer[4] = "---";
  CHECK(scm_c_string_length(wide) == 3 && scm_c_string_utf8_length(wide) == 5);
  CHECK(SCM_CHAR(scm_c_string_ref(wide, 0)) == 0x3bb && scm_c_upcase(0x3bb) == 0x39b);
  CHECK(scm_is_eq(SCM_MAKE_CHAR((signed char)0xe9), scm_c_string_ref(narrow, 0)));
  CHECK(is_text(scm_to_utf8_string(narrow), "\xc3\xa9t\xc3\xa9"));
  CHECK(is_text(scm_to_latin1_string(scm_c_substring_shared(wide, 1, 3)), "\xe9x"));
  CHECK(SCM_CHAR(scm_c_string_ref(
            scm_from_stringn("\xa4", 1, "ISO-8859-15", SCM_FAILED_CONVERSION_ERROR), 0)) == 0x20ac);
  free(scm_to_utf8_stringn(scm_from_utf8_stringn("a\0b", 3), &length));
  CHECK(length == 3);
  scm_t_wchar *codes = scm_to_utf32_stringn(wide, &length);
  CHECK(length == 3 && codes[1] == 0xe9 &&
        scm_is_true(scm_equal_p(scm_from_utf32_stringn(codes, 3), wide)));
  free(codes);
  CHECK(scm_to_locale_stringbuf(str("abcd"), buffer, 2) == 4 && strcmp(buffer, "ab-") == 0);
  CHECK_IS(scm_take_locale_string(strdup("mine")), "\"mine\"");
  CHECK_IS(scm_from_locale_stringn(NULL, 0), "\"\"");

  SCM made = scm_c_make_string(3, SCM_MAKE_CHAR('a'));
  scm_c_string_set_x(scm_c_substring_shared(made, 1, 3), 0, SCM_MAKE_CHAR('b'));
  scm_c_string_set_x(scm_c_substring_copy(made, 0, 1), 0, SCM_MAKE_CHAR('c'));
  CHECK_IS(made, "\"aba\"");
  CHECK(scm_is_eq(scm_from_latin1_symbol("\xe9"), sym("\xc3\xa9")) &&
        scm_c_symbol_length(sym("\xc3\xa9")) == 1);
  CHECK_IS(scm_list_2(scm_take_locale_symboln(strdup("abc"), 2), scm_from_locale_keyword("k")),
           "(ab #:k)");
  CHECK(scm_is_symbol(sym("a")) && scm_is_keyword(eval("#:a")) && !scm_is_string(sym("a")));
  CHECK(scm_is_eq(scm_char_set_letter_and_digit, eval("char-set:letter+digit")));
  CHECK_IS(scm_list_2(scm_char_set_size(scm_char_set_hex_digit), scm_endianness_big), "(22 big)");
  eval("(use-modules (ice-9 i18n))"); /* Guile sets these up only then. */
  SCM plain = scm_make_locale(eval("LC_ALL"), str("C"), SCM_UNDEFINED);
  CHECK_IS(scm_list_2(scm_locale_p(plain), scm_locale_p(SCM_VARIABLE_REF(scm_global_locale))), "(#t #t)");
  CHECK_IS(scm_string_locale_lt(str("B"), str("a"), plain), "#t");
  CHECK_IS(scm_string_locale_titlecase(str("a bC"), SCM_UNDEFINED), "\"A Bc\"");
  CHECK_IS(scm_c_value_ref(scm_locale_string_to_integer(str("ffg"), num(16), plain), 0), "255");
  CHECK_THROWS(symbol_as_string, "wrong-type-arg");
  CHECK_THROWS(inner_null, "misc-error");
  CHECK_THROWS(bad_utf8, "decoding-error");
  CHECK_THROWS(beyond_latin1, "encoding-error");
  CHECK_THROWS(past_string, "out-of-range");
  CHECK_THROWS(past_substring, "out-of-range");
  CHECK_THROWS(read_only, "misc-error");
}

static void run_checks(void) {
  check_numbers();
  check_text();
}
