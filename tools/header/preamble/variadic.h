// Return a list of the arguments up to SCM_UNDEFINED.
SCM scm_list_n(SCM first, ...);

// Call PROC with the arguments up to SCM_UNDEFINED, and return its result.
SCM scm_call(SCM proc, ...);

// Export from the current module each of the names up to NULL.
void scm_c_export(const char *name, ...);

// Like `scm_c_make_structv`, with the bits of the N_INIT values as arguments.
SCM scm_c_make_struct(SCM vtable, size_t n_tail, size_t n_init, scm_t_bits init, ...);

// Keep the arguments alive up to this call.
void scm_remember_upto_here(SCM obj, ...);

// Take keyword arguments from the list REST, on behalf of the procedure SUBR. After FLAGS come, up
// to SCM_UNDEFINED, each keyword and the address of the SCM that gets its value if it is given.
// Anything else in REST is an error, unless FLAGS has SCM_ALLOW_OTHER_KEYS or
// SCM_ALLOW_NON_KEYWORD_ARGUMENTS.
void scm_c_bind_keyword_arguments(const char *subr, SCM rest, scm_t_keyword_arguments_flags flags,
                                  ...);
