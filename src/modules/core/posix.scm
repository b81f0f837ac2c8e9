;;; What the operating system's interface offers beyond its primitives.

(define internal-time-units-per-second 1000000000)

(define file-name-separator-string "/")

(define (system-file-name-convention)
  "Return the symbol that says how file names are written here."
  'posix)

(define* (spawn program arguments #:key (environment (environ)) (search-path? #t)
                (input (current-input-port)) (output (current-output-port))
                (error (current-error-port)))
  "Start PROGRAM with the list ARGUMENTS, which begins with its own name, and return its process id.
INPUT, OUTPUT and ERROR are the file ports that become its standard streams."
  (%spawn program arguments environment search-path? input output error))
