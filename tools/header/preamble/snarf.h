/* ---- Definitions that carry their own initialisation ----
   Each of these macros declares something at the top level of a file.  `lscheme-snarf' reads the
   file with SCM_MAGIC_SNARF_INITS defined, and writes out the statements between ^^ and ^:^, for
   the file to include in its initialisation function. */

#if defined SCM_MAGIC_SNARF_INITS
#define SCM_SNARF_HERE(code)
#define SCM_SNARF_INIT(code) ^^ code ^:^
#else
#define SCM_SNARF_HERE(code) code
#define SCM_SNARF_INIT(code)
#endif

/* The head of the C function FUNC, which becomes the procedure NAME.  s_FUNC holds that name. */
#define SCM_DEFINE(func, name, req, opt, rest, parameters, doc) \
  SCM_REGISTER_PROC(s_##func, name, req, opt, rest, func) SCM_SNARF_HERE(; SCM func parameters)
/* The same, for a function that is local to its file. */
#define SCM_DEFINE_STATIC(func, name, req, opt, rest, parameters, doc) \
  SCM_REGISTER_PROC(s_##func, name, req, opt, rest, func) \
  SCM_SNARF_HERE(; static SCM func parameters)
/* The same, and the procedure is exported from the current module. */
#define SCM_DEFINE_PUBLIC(func, name, req, opt, rest, parameters, doc) \
  SCM_DEFINE(func, name, req, opt, rest, parameters, doc) \
  SCM_SNARF_INIT(scm_c_export(s_##func, NULL))
/* Make the function FUNC, which is defined elsewhere, the procedure NAME. */
#define SCM_REGISTER_PROC(c_name, name, req, opt, rest, func) \
  SCM_SNARF_HERE(SCM_UNUSED static const char c_name[] = name) \
  SCM_SNARF_INIT(scm_c_define_gsubr(c_name, req, opt, rest, (scm_t_subr)func))
#define SCM_PROC SCM_REGISTER_PROC

/* A C variable for a symbol, a keyword or a top-level variable; static unless it is GLOBAL. */
#define SCMX_SNARF_VALUE(storage, c_name, value) \
  SCM_SNARF_HERE(storage SCM c_name) SCM_SNARF_INIT(c_name = value)
#define SCM_SYMBOL(c_name, name) SCMX_SNARF_VALUE(static, c_name, scm_from_utf8_symbol(name))
#define SCM_GLOBAL_SYMBOL(c_name, name) SCMX_SNARF_VALUE(, c_name, scm_from_utf8_symbol(name))
#define SCM_KEYWORD(c_name, name) SCMX_SNARF_VALUE(static, c_name, scm_from_utf8_keyword(name))
#define SCM_GLOBAL_KEYWORD(c_name, name) SCMX_SNARF_VALUE(, c_name, scm_from_utf8_keyword(name))
#define SCM_VARIABLE_INIT(c_name, name, value) \
  SCMX_SNARF_VALUE(static, c_name, scm_c_define(name, value))
#define SCM_GLOBAL_VARIABLE_INIT(c_name, name, value) \
  SCMX_SNARF_VALUE(, c_name, scm_c_define(name, value))
#define SCM_VARIABLE(c_name, name) SCM_VARIABLE_INIT(c_name, name, SCM_BOOL_F)
#define SCM_GLOBAL_VARIABLE(c_name, name) SCM_GLOBAL_VARIABLE_INIT(c_name, name, SCM_BOOL_F)

/* A C variable for a type of smob, and the heads of that type's functions. */
#define SCM_SMOB(tag, name, size) \
  SCM_SNARF_HERE(static scm_t_bits tag) SCM_SNARF_INIT(tag = scm_make_smob_type(name, size))
#define SCM_GLOBAL_SMOB(tag, name, size) \
  SCM_SNARF_HERE(scm_t_bits tag) SCM_SNARF_INIT(tag = scm_make_smob_type(name, size))
#define SCM_SMOB_MARK(tag, func, x) \
  SCM_SNARF_HERE(static SCM func(SCM x)) SCM_SNARF_INIT(scm_set_smob_mark(tag, func))
#define SCM_SMOB_FREE(tag, func, x) \
  SCM_SNARF_HERE(static size_t func(SCM x)) SCM_SNARF_INIT(scm_set_smob_free(tag, func))
#define SCM_SMOB_PRINT(tag, func, x, port, state) \
  SCM_SNARF_HERE(static int func(SCM x, SCM port, scm_print_state *state)) \
  SCM_SNARF_INIT(scm_set_smob_print(tag, func))
#define SCM_SMOB_EQUALP(tag, func, x, y) \
  SCM_SNARF_HERE(static SCM func(SCM x, SCM y)) SCM_SNARF_INIT(scm_set_smob_equalp(tag, func))
#define SCM_SMOB_APPLY(tag, func, req, opt, rest, parameters) \
  SCM_SNARF_HERE(static SCM func parameters) \
  SCM_SNARF_INIT(scm_set_smob_apply(tag, (scm_t_subr)func, req, opt, rest))
