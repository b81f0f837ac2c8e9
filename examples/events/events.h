/* A small event library.  It knows nothing of Scheme: a handler is a function and its user data. */

#ifndef EVENTS_H
#define EVENTS_H

enum event_type { EVENT_KEY, EVENT_CLICK, EVENT_TYPE_COUNT };

typedef void event_handler(enum event_type type, int detail, void *user_data);

/* Have HANDLER called with USER_DATA for each event of this type.  Returns 0 if there is no room.
 */
int events_register(enum event_type type, event_handler *handler, void *user_data);

/* Call the handlers of this type, in the order in which they were registered. */
void events_fire(enum event_type type, int detail);

#endif
