;;; Pipes to and from other programs.

(define-module (ice-9 popen)
  #:use-module ((libscheme core)
                #:select (%start-program %make-stream-port get-bytevector-some! put-bytevector))
  #:export (open-pipe* open-pipe open-input-pipe open-output-pipe open-input-output-pipe
            close-pipe pipeline port/pid-table))

;; The process behind each port.
(define port/pid-table (make-weak-key-hash-table))

;; Every process that has not been waited for.  One whose port is dropped without `close-pipe' is
;; reaped when a later pipe is opened.
(define children (make-hash-table))

(define (reap-abandoned!)
  (let ((owned (hash-map->list (lambda (port pid) pid) port/pid-table)))
    (for-each (lambda (pid)
                (unless (or (memv pid owned)
                            (eqv? 0 (false-if-exception (car (waitpid pid WNOHANG)))))
                  (hashv-remove! children pid)))
              (hash-map->list (lambda (pid _) pid) children))))

(define (start input output command)
  "Start COMMAND, a list of strings, between two ports."
  (apply %start-program input output command))

(define (joined from to)
  "Return one port that reads from FROM and writes to TO."
  (let ((port (%make-stream-port
               (lambda (bytes start count)
                 (let ((read (get-bytevector-some! from bytes start count)))
                   (if (eof-object? read) 0 read)))
               (lambda (bytes start count)
                 (put-bytevector to bytes start count)
                 (force-output to)
                 count)
               (lambda () (char-ready? from))
               (lambda () (close-port to) (close-port from)))))
    (setvbuf port 'none)
    (set-port-encoding! port (port-encoding from))
    port))

(define (has? mode . letters)
  (or-map (lambda (letter) (string-index mode letter)) letters))

;; Not exported, but programs that need the two directions apart reach it with `@@'.
(define (open-process mode program . arguments)
  "Run PROGRAM as `open-pipe*' does.  Return a port on its output or #f, a port on its input or #f,
and its process id."
  (let* ((from (and (has? mode #\r #\+) (pipe O_CLOEXEC)))
         (to (and (has? mode #\w #\a #\+) (pipe O_CLOEXEC)))
         (pid (start (if to (car to) (current-input-port))
                     (if from (cdr from) (current-output-port))
                     (cons program arguments))))
    (when from (close-port (cdr from)))
    (when to (close-port (car to)))
    (values (and from (car from)) (and to (cdr to)) pid)))

(define (open-pipe* mode program . arguments)
  "Run PROGRAM with the strings ARGUMENTS, and return a port that reads its output, writes its input
or does both, as MODE is OPEN_READ, OPEN_WRITE or OPEN_BOTH."
  (reap-abandoned!)
  (call-with-values (lambda () (apply open-process mode program arguments))
    (lambda (from to pid)
      (let ((port (if (and from to) (joined from to) (or from to (%make-void-port mode)))))
        (when (has? mode #\0) (setvbuf port 'none))
        (when (has? mode #\l) (setvbuf port 'line))
        (hashq-set! port/pid-table port pid)
        (hashv-set! children pid #t)
        port))))

(define (open-pipe command mode)
  "As `open-pipe*', for a COMMAND that the shell runs."
  (open-pipe* mode "/bin/sh" "-c" command))

(define (open-input-pipe command)
  "Return a port that reads the output of the shell command COMMAND."
  (open-pipe command OPEN_READ))

(define (open-output-pipe command)
  "Return a port that writes the input of the shell command COMMAND."
  (open-pipe command OPEN_WRITE))

(define (open-input-output-pipe command)
  "Return a port that writes the input and reads the output of the shell command COMMAND."
  (open-pipe command OPEN_BOTH))

(define (close-pipe port)
  "Close PORT, wait for its process to end, and return its status as from `waitpid'."
  (let ((pid (or (hashq-ref port/pid-table port)
                 (error "close-pipe: port not created by (ice-9 popen)"))))
    (hashv-remove! children pid)
    (hashq-remove! port/pid-table port)
    (close-port port)
    (cdr (waitpid pid))))

(define (pipeline commands)
  "Run COMMANDS, each a list of strings, with the output of one as the input of the next.  Return a
port that reads from the last, a port that writes to the first, and a list of their process ids."
  (let ((entrance (pipe O_CLOEXEC)))
    (let connect ((commands commands) (input (car entrance)) (pids '()))
      (if (null? commands)
          (values input (cdr entrance) (reverse pids))
          (let* ((link (pipe O_CLOEXEC))
                 (pid (start input (cdr link) (car commands))))
            (close-port input)
            (close-port (cdr link))
            (connect (cdr commands) (car link) (cons pid pids)))))))
