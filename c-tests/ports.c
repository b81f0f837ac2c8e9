/* Reading and writing from C, and kinds of port that C defines. */

#include "check.h"

#include <fcntl.h>
#include <unistd.h>

struct tape {
  char bytes[64];
  size_t position, length;
  int closings;
};

static struct tape *tape_of(SCM port) { return (struct tape *)SCM_STREAM(port); }

/* Three bytes at a time, as a slow device would. */
static size_t read_tape(SCM port, SCM into, size_t start, size_t count) {
  struct tape *tape = tape_of(port);
  size_t done = 0;
  for (; done < count && done < 3 && tape->position < tape->length; done++)
    SCM_BYTEVECTOR_CONTENTS(into)[start + done] = tape->bytes[tape->position++];
  return done;
}

static size_t write_tape(SCM port, SCM from, size_t start, size_t count SCM_UNUSED) {
  struct tape *tape = tape_of(port);
  if (tape->position == sizeof tape->bytes - 1)
    scm_throw(sym("tape-full"), SCM_EOL);
  tape->bytes[tape->position++] = SCM_BYTEVECTOR_CONTENTS(from)[start];
  if (tape->length < tape->position)
    tape->length = tape->position;
  return 1;
}

static scm_t_off seek_tape(SCM port, scm_t_off offset, int whence) {
  struct tape *tape = tape_of(port);
  return tape->position = offset + (whence == SEEK_CUR   ? tape->position
                                    : whence == SEEK_END ? tape->length
                                                         : 0);
}

static void truncate_tape(SCM port, scm_t_off length) { tape_of(port)->length = length; }
static void close_tape(SCM port) { tape_of(port)->closings++; }
static int tape_waiting(SCM port) { return tape_of(port)->length - tape_of(port)->position; }

static int print_tape(SCM tape, SCM port, scm_print_state *state SCM_UNUSED) {
  scm_puts("#<", port), scm_print_port_mode(tape, port), scm_puts("tape>", port);
  return 1;
}

/* A port on a pipe that never waits by itself.  Its input arrives only once it has been asked for.
 */
static int ends[2];
static size_t read_pipe(SCM port SCM_UNUSED, SCM into, size_t start, size_t count) {
  return read(ends[0], SCM_BYTEVECTOR_CONTENTS(into) + start, count);
}
static int fill_pipe(SCM port SCM_UNUSED) { return write(ends[1], "z", 1) == 1 ? ends[0] : -1; }

MISUSE(write_to_input, scm_puts("a", scm_open_input_string(str(""))))
MISUSE(read_from_atom, char byte; scm_c_read(num(1), &byte, 1))

static void run_checks(void) {
  static struct tape tape, full, dropped[100];
  scm_t_port_type *type = scm_make_port_type("tape", read_tape, write_tape);
  scm_set_port_seek(type, seek_tape), scm_set_port_truncate(type, truncate_tape);
  scm_set_port_close(type, close_tape), scm_set_port_print(type, print_tape);
  scm_set_port_input_waiting(type, tape_waiting), scm_set_port_needs_close_on_gc(type, 1);

  SCM port = scm_c_make_port(type, scm_mode_bits("r+"), (scm_t_bits)&tape);
  scm_c_define("tape", port);
  CHECK(SCM_PORT_TYPE(port) == type && SCM_OPINPORTP(port) && SCM_OPOUTPORTP(port));
  CHECK_IS(port, "#<input-output: tape>");
  scm_write(eval("'(a \"b\")"), port);
  scm_c_write(port, " rest of it", 11);
  CHECK(tape.length == 0);
  CHECK_EVAL("(seek tape 0 SEEK_SET) (list (char-ready? tape) (read tape) (ftell tape))",
             "(#t (a \"b\") 7)");
  char buffer[32] = "";
  scm_ungetc('!', port);
  CHECK(scm_c_read(port, buffer, 31) == 12 && strcmp(buffer, "! rest of it") == 0);
  scm_truncate_file(port, num(2));
  CHECK_EVAL("(seek tape 0 SEEK_END)", "2");
  scm_close_port(port), scm_close_port(port);
  CHECK(tape.closings == 1 && SCM_CLOSEDP(port) && SCM_PORTP(port));
  CHECK_EVAL_THROWS("(read tape)", "wrong-type-arg");

  scm_c_define("full", scm_c_make_port(type, SCM_WRTNG | SCM_BUF0, (scm_t_bits)&full));
  CHECK_EVAL_THROWS("(display (make-string 100) full)", "tape-full");

  int closed = 0;
  for (int i = 0; i < 100; i++)
    scm_c_make_port(type, SCM_RDNG, (scm_t_bits)&dropped[i]);
  churn();
  for (int i = 0; i < 100; i++)
    closed += dropped[i].closings == 1;
  CHECK(closed > 90);

  CHECK(pipe(ends) == 0 && fcntl(ends[0], F_SETFL, O_NONBLOCK) == 0);
  scm_t_port_type *piped = scm_make_port_type("piped", read_pipe, NULL);
  scm_set_port_read_wait_fd(piped, fill_pipe);
  CHECK_IS(
      scm_read_char(scm_c_make_port_with_encoding(piped, SCM_RDNG, sym("UTF-8"), sym("error"), 0)),
      "#\\z");
  SCM end = scm_fdes_to_port(ends[0], "r", SCM_BOOL_F);
  CHECK(write(ends[1], "xy", 2) == 2 && scm_c_read(end, buffer, 2) == 2 && buffer[1] == 'y');

  SCM output = scm_open_output_string(), input = scm_open_input_string(str("bc"));
  scm_c_put_utf32_chars(output, (uint32_t[]){0x3bb}, 1);
  scm_c_put_latin1_chars(output, (const uint8_t *)"\xe9", 1);
  CHECK_IS(scm_string_to_utf8(scm_get_output_string(output)), "#vu8(206 187 195 169)");
  scm_unget_bytes((const unsigned char *)"a", 1, input);
  CHECK(scm_get_byte_or_eof(input) == 'a' && scm_peek_byte_or_eof(input) == 'b' &&
        scm_getc(input) == 'b');
  SCM bytes = scm_c_make_bytevector(4);
  CHECK(scm_c_read_bytes(input, bytes, 1, 3) == 1 && scm_c_bytevector_ref(bytes, 1) == 'c');
  CHECK(scm_getc(input) == EOF);
  CHECK_THROWS(write_to_input, "wrong-type-arg");
  CHECK_THROWS(read_from_atom, "wrong-type-arg");
}
