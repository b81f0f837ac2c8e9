project('events', 'c')

executable('events', 'host.c', 'events.c', dependencies: dependency('libscheme'))
