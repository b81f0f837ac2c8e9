/* A limit ends each kind of blocking call, and under a limit each still does its job. */

#include "protected.h"

#include <errno.h>
#include <netdb.h>
#include <semaphore.h>
#include <signal.h>
#include <sys/wait.h>

#define TIME "Time limit exceeded"

static scmx_limits brief = {.seconds = 0.05}, ample = {.seconds = 1000};

/* This stands for the C library's, so that no name server is asked. */
static sem_t answers;
static _Atomic int threads_in_look_up;

int getaddrinfo(const char *name, const char *service SCM_UNUSED, const struct addrinfo *hints SCM_UNUSED,
                struct addrinfo **found SCM_UNUSED) {
  threads_in_look_up = thread_count();
  if (!strcmp(name, "slow"))
    sem_wait(&answers);
  return EAI_NONAME;
}

static void check_look_ups(void) {
  const char *quick = "(catch 'getaddrinfo-error (lambda () (getaddrinfo \"quick\")) (lambda (k n) (= n EAI_NONAME)))";
  CHECK_EVAL(quick, "#t");
  CHECK(threads_in_look_up == 1);
  CHECK_STOPPED(brief, "(getaddrinfo \"slow\")", TIME);
  CHECK_UNDER(ample, quick, "#t");
  sem_post(&answers);
  CHECK_UNDER(ample, "(passwd:uid (getpwuid 0))", "0");
}

static int has_no_children(void) { return waitpid(-1, NULL, WNOHANG) == -1 && errno == ECHILD; }

static void check_processes(void) {
  CHECK_STOPPED(brief, "(system \"exec sleep 1000\")", TIME);
  CHECK_STOPPED(brief, "(system* \"sleep\" \"1000\")", TIME);
  CHECK(has_no_children() && signal(SIGINT, SIG_DFL) == SIG_DFL);
  CHECK_UNDER(ample, "(map status:exit-val (list (system \"exit 3\") (system* \"false\")))", "(3 1)");
  eval("(define ends (pipe)) (dup2 (fileno (cdr ends)) 9)");
  CHECK_UNDER(ample, "(system \"echo inherited >&9\") (read (car ends))", "inherited");

  eval("(define sleeper (open-pipe* OPEN_READ \"sleep\" \"1000\")) (define pid (hashq-ref port/pid-table sleeper))");
  CHECK_STOPPED(brief, "(read-char sleeper)", TIME);
  CHECK_STOPPED(brief, "(waitpid pid)", TIME);
  CHECK_STOPPED(brief, "(waitpid WAIT_ANY)", TIME);
  CHECK_STOPPED(brief, "(waitpid pid WUNTRACED)", TIME);
  CHECK_UNDER(ample, "(kill pid SIGSTOP) (eqv? SIGSTOP (status:stop-sig (cdr (waitpid pid WUNTRACED))))", "#t");
  CHECK_STOPPED(brief, "(close-pipe sleeper)", TIME);
  CHECK_UNDER(ample, "(kill pid SIGKILL) (status:term-sig (cdr (waitpid WAIT_ANY)))", "9");
  CHECK_UNDER(ample, "(waitpid WAIT_ANY)", "!system-error");
}

static void check_pipes(void) {
  eval("(define full (pipe)) (define empty (pipe))");
  CHECK_STOPPED(brief, "(put-bytevector (cdr full) plenty)", TIME);
  CHECK_STOPPED(brief, "(write-char #\\a (cdr full)) (force-output (cdr full))", TIME);
  CHECK_STOPPED(brief, "(write-string/partial \"a\" (fileno (cdr full)))", TIME);
  CHECK_STOPPED(brief, "(read-string!/partial (make-string 1) (car empty))", TIME);
  CHECK_STOPPED(brief, "(sendfile (cdr full) (open-input-file \"/dev/zero\") 1)", TIME);
  CHECK_STOPPED(brief, "(sendfile (cdr empty) (car empty) 1)", TIME);
  CHECK_STOPPED(brief, "(copy-file \"/dev/zero\" \"/dev/null\")", TIME);
  CHECK_UNDER(ample,
              "(let ((to (open-output-pipe \"cat > first\"))) (put-bytevector to plenty) (close-pipe to))"
              "(copy-file \"first\" \"second\")"
              "(equal? plenty (call-with-input-file \"second\" get-bytevector-all #:binary #t))",
              "#t");

  eval("(define holder (open-input-file \"first\")) (define other (open-input-file \"first\")) (flock holder LOCK_EX)");
  CHECK_STOPPED(brief, "(flock other LOCK_SH)", TIME);
  CHECK_UNDER(ample, "(flock holder LOCK_UN) (flock other LOCK_SH) 'locked", "locked");
}

static void check_fifos(void) {
  eval("(mknod \"in\" 'fifo #o600 0) (mknod \"out\" 'fifo #o600 0)");
  CHECK_STOPPED(brief, "(open-input-file \"in\")", TIME);
  CHECK_STOPPED(brief, "(open-output-file \"in\")", TIME);
  CHECK_STOPPED(brief, "(open-fdes \"in\" O_RDONLY)", TIME);
  CHECK_STOPPED(brief, "(copy-file \"in\" \"second\")", TIME);
  /* Opening must return once the peer has its end open, though it has written nothing. */
  CHECK_UNDER(ample,
              "(let* ((peer (open-input-pipe \"exec >in; exec cat <out\"))"
              "       (from (open-input-file \"in\")) (to (open-output-file \"out\")))"
              "  (write 'echo to) (close-port to)"
              "  (list (read from) (logand O_NONBLOCK (fcntl from F_GETFL)) (close-pipe peer)))",
              "(echo 0 0)");
}

static void check_sockets(void) {
  eval("(define (local) (socket PF_UNIX SOCK_STREAM 0)) (define server (local))"
       "(bind server AF_UNIX \"server\") (listen server 0) (define client (local)) (define room (make-bytevector 4 0))");
  CHECK_STOPPED(brief, "(accept server)", TIME);
  CHECK_UNDER(ample, "(connect client AF_UNIX \"server\")", "#t");
  CHECK_STOPPED(brief, "(connect (local) AF_UNIX \"server\")", TIME);
  CHECK_UNDER(ample, "(define served (car (accept server))) (logand O_NONBLOCK (fcntl client F_GETFL))", "0");
  CHECK_STOPPED(brief, "(recv! served room)", TIME);
  CHECK_STOPPED(brief, "(send client #vu8(1)) (recv! served room MSG_WAITALL)", TIME);
  CHECK_STOPPED(brief, "(send served plenty)", TIME);
  CHECK_STOPPED(brief, "(put-bytevector served plenty)", TIME);
  CHECK_UNDER(ample, "(setsockopt client SOL_SOCKET SO_RCVTIMEO '(0 . 1000)) (let more () (recv! client plenty) (more))",
              "!system-error");
  CHECK_UNDER(ample, "(send served #vu8(1 2)) (send served #vu8(3 4 5)) (list (recv! client room MSG_WAITALL) room)",
              "(4 #vu8(1 2 3 4))");

  eval("(define (tcp) (socket PF_INET SOCK_STREAM 0)) (define listener (tcp))"
       "(bind listener AF_INET INADDR_LOOPBACK 0) (define address (getsockname listener))");
  CHECK_UNDER(ample, "(catch #t (lambda () (connect (tcp) address)) (lambda e (= (system-error-errno e) ECONNREFUSED)))", "#t");
  CHECK_UNDER(ample, "(listen listener 0) (define callers (list (tcp))) (connect (car callers) address)", "#t");
  CHECK_STOPPED(brief, "(let more () (set! callers (cons (tcp) callers)) (connect (car callers) address) (more))", TIME);
}

int main(void) {
  char folder[] = "/tmp/blocking-XXXXXX";
  CHECK(mkdtemp(folder) && chdir(folder) == 0 && sem_init(&answers, 0, 0) == 0);
  signal(SIGINT, SIG_DFL);
  eval("(use-modules (ice-9 popen) (ice-9 rw) (ice-9 binary-ports) (rnrs bytevectors))"
       "(define plenty (make-bytevector 5000000 7)) (define MSG_WAITALL 256)");
  check_look_ups();
  check_processes();
  check_pipes();
  check_fifos();
  check_sockets();
  eval("(for-each delete-file '(\"first\" \"second\" \"in\" \"out\" \"server\"))");
  CHECK(rmdir(folder) == 0);
  return finish();
}
