#include "events.h"

#include <stdlib.h>

struct registration {
  event_handler *handler;
  void *user_data;
  struct registration *next;
};

static struct registration *registrations[EVENT_TYPE_COUNT];

int events_register(enum event_type type, event_handler *handler, void *user_data) {
  struct registration **end = &registrations[type];
  while (*end)
    end = &(*end)->next;
  *end = malloc(sizeof **end);
  if (*end)
    **end = (struct registration){handler, user_data, NULL};
  return *end != NULL;
}

void events_fire(enum event_type type, int detail) {
  for (struct registration *each = registrations[type]; each; each = each->next)
    each->handler(type, detail, each->user_data);
}
