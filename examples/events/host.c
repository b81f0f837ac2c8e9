/* A host whose events go both to C handlers, which carry their state as user data, and to Scheme
   closures, which need none. */

#include "events.h"

#include <libscheme.h>
#include <stdio.h>

struct tally {
  const char *label;
  int count;
};

static void count_event(enum event_type type, int detail, void *user_data) {
  struct tally *tally = user_data;
  (void)type;
  printf("C: %s %d is number %d\n", tally->label, detail, ++tally->count);
  fflush(stdout);
}

/* A Scheme procedure that reads a tally.  One C function serves both, by its user data. */
static SCM read_tally(void *data, size_t argc, const SCM *argv) {
  (void)argc, (void)argv;
  return scm_from_int(((struct tally *)data)->count);
}

struct delivery {
  SCM closure;
  int detail;
};

static SCM deliver(void *data) {
  struct delivery *delivery = data;
  return scm_call_1(delivery->closure, scm_from_int(delivery->detail));
}

/* The one C handler behind every Scheme one.  It keeps errors from jumping over the library. */
static void call_closure(enum event_type type, int detail, void *user_data) {
  struct delivery delivery = {SCM_PACK_POINTER(user_data), detail};
  (void)type;
  scm_internal_catch(SCM_BOOL_T, deliver, &delivery, scm_handle_by_message_noexit, NULL);
  scm_flush_all_ports();
}

static SCM register_callback(SCM type, SCM closure) {
  enum event_type event = scm_to_unsigned_integer(type, 0, EVENT_TYPE_COUNT - 1);
  SCM_ASSERT(scm_is_true(scm_procedure_p(closure)), closure, SCM_ARG2, "register-callback");
  /* The library keeps user data in memory from malloc, which the collector does not scan. */
  if (!events_register(event, call_closure, SCM_UNPACK_POINTER(scm_gc_protect_object(closure))))
    scm_report_out_of_memory();
  return SCM_UNSPECIFIED;
}

int main(int argc, char **argv) {
  static struct tally keys = {"key", 0}, clicks = {"click", 0};
  if (argc != 2) {
    fprintf(stderr, "usage: %s SCRIPT\n", argv[0]);
    return 2;
  }
  events_register(EVENT_KEY, count_event, &keys);
  events_register(EVENT_CLICK, count_event, &clicks);

  scm_init_guile();
  scm_c_define("key-event", scm_from_int(EVENT_KEY));
  scm_c_define("click-event", scm_from_int(EVENT_CLICK));
  scm_c_define_gsubr("register-callback", 2, 0, 0, register_callback);
  scm_c_define("key-count", scmx_make_closure("key-count", 0, 0, 0, read_tally, &keys, NULL));
  scm_c_define("click-count", scmx_make_closure("click-count", 0, 0, 0, read_tally, &clicks, NULL));
  scm_c_primitive_load(argv[1]);

  events_fire(EVENT_KEY, 'h');
  events_fire(EVENT_CLICK, 30);
  events_fire(EVENT_KEY, 'i');
  events_fire(EVENT_CLICK, 12);

  scm_call_0(scm_variable_ref(scm_c_lookup("summarise")));
  return 0;
}
