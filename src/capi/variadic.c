/* The functions that take any number of arguments, which stable Rust cannot define. */

#include "libscheme.h"

#include <alloca.h>
#include <stdarg.h>

/* How many values come before SCM_UNDEFINED. */
static size_t count_values(va_list arguments) {
  va_list copy;
  size_t count = 0;
  va_copy(copy, arguments);
  while (!SCM_UNBNDP(va_arg(copy, SCM)))
    count++;
  va_end(copy);
  return count;
}

SCM scm_list_n(SCM first, ...) {
  va_list arguments;
  SCM list = SCM_EOL, *end = &list;
  va_start(arguments, first);
  for (SCM element = first; !SCM_UNBNDP(element); element = va_arg(arguments, SCM)) {
    *end = scm_cons(element, SCM_EOL);
    end = SCM_CDRLOC(*end);
  }
  va_end(arguments);
  return list;
}

SCM scm_call(SCM proc, ...) {
  va_list arguments;
  va_start(arguments, proc);
  size_t count = count_values(arguments);
  SCM *values = alloca(count * sizeof(SCM));
  for (size_t i = 0; i < count; i++)
    values[i] = va_arg(arguments, SCM);
  va_end(arguments);
  return scm_call_n(proc, values, count);
}

void scm_c_export(const char *name, ...) {
  va_list arguments;
  SCM names = SCM_EOL;
  va_start(arguments, name);
  for (; name; name = va_arg(arguments, const char *))
    names = scm_cons(scm_from_utf8_symbol(name), names);
  va_end(arguments);
  scm_module_export(scm_current_module(), names);
}

SCM scm_c_make_struct(SCM vtable, size_t n_tail, size_t n_init, scm_t_bits init, ...) {
  va_list arguments;
  scm_t_bits *fields = alloca(n_init * sizeof(scm_t_bits));
  va_start(arguments, init);
  for (size_t i = 0; i < n_init; i++)
    fields[i] = i == 0 ? init : va_arg(arguments, scm_t_bits);
  va_end(arguments);
  return scm_c_make_structv(vtable, n_tail, n_init, fields);
}

void scm_remember_upto_here(SCM obj, ...) { (void)obj; }

SCM_NORETURN static void refuse_keywords(const char *subr, const char *message, SCM culprit) {
  scm_error(scm_from_utf8_symbol("keyword-argument-error"), subr, message, SCM_EOL,
            scm_list_1(culprit));
}

/* Where the caller wants the value of KEYWORD, or NULL. */
static SCM *place_for(SCM keyword, va_list arguments) {
  for (SCM known; !SCM_UNBNDP(known = va_arg(arguments, SCM));) {
    SCM *place = va_arg(arguments, SCM *);
    if (scm_is_eq(known, keyword))
      return place;
  }
  return NULL;
}

void scm_c_bind_keyword_arguments(const char *subr, SCM rest, scm_t_keyword_arguments_flags flags,
                                  ...) {
  for (; scm_is_pair(rest); rest = SCM_CDR(rest)) {
    SCM keyword = SCM_CAR(rest);
    if (!scm_is_keyword(keyword)) {
      if (!(flags & SCM_ALLOW_NON_KEYWORD_ARGUMENTS))
        refuse_keywords(subr, "Invalid keyword", keyword);
      continue;
    }
    va_list arguments;
    va_start(arguments, flags);
    SCM *place = place_for(keyword, arguments);
    va_end(arguments);
    if (!place && !(flags & SCM_ALLOW_OTHER_KEYS))
      refuse_keywords(subr, "Unrecognized keyword", keyword);
    rest = SCM_CDR(rest);
    if (!scm_is_pair(rest)) {
      if (place)
        refuse_keywords(subr, "Keyword argument has no value", keyword);
      return;
    }
    if (place)
      *place = SCM_CAR(rest);
  }
}
