//! The REPL on a pseudo-terminal, which `script` from util-linux provides.

use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

const PROMPT: &str = "scheme@(guile-user)> ";
const UP: &str = "\x1b[A";
const LEFT: &str = "\x1b[D";

struct Terminal {
    child: Child,
    output: Receiver<Vec<u8>>,
    unseen: Vec<u8>,
}

fn empty_home(name: &str) -> PathBuf {
    let home = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("terminal").join(name);
    _ = std::fs::remove_dir_all(&home);
    std::fs::create_dir_all(&home).unwrap();
    home
}

impl Terminal {
    fn open(home: &Path, kind: &str) -> Terminal {
        let mut child = Command::new("script")
            .args(["--quiet", "--return", "--command", "exec \"$LSCHEME\"", "/dev/null"])
            .envs([
                ("LSCHEME", env!("CARGO_BIN_EXE_lscheme")),
                ("SHELL", "/bin/sh"),
                ("TERM", kind),
            ])
            .env("HOME", home)
            .env_remove("LSCHEME_HISTORY")
            .env_remove("NO_COLOR")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let (mut screen, (sender, output)) = (child.stdout.take().unwrap(), channel());
        std::thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(count @ 1..) = screen.read(&mut bytes) {
                _ = sender.send(bytes[..count].to_vec());
            }
        });
        let mut terminal = Terminal { child, output, unseen: Vec::new() };
        terminal.expect(PROMPT);
        terminal
    }

    fn press(&mut self, keys: &str) -> &mut Terminal {
        self.child.stdin.as_mut().unwrap().write_all(keys.as_bytes()).unwrap();
        self
    }

    fn expect(&mut self, text: &str) -> &mut Terminal {
        loop {
            if let Some(at) = self.unseen.windows(text.len()).position(|it| it == text.as_bytes()) {
                self.unseen.drain(..at + text.len());
                return self;
            }
            match self.output.recv_timeout(Duration::from_secs(60)) {
                Ok(bytes) => self.unseen.extend(bytes),
                Err(_) => panic!("no {text:?} in {:?}", String::from_utf8_lossy(&self.unseen)),
            }
        }
    }

    fn answers(&mut self, keys: &str, answer: &str) {
        self.press(keys).expect(answer).expect(PROMPT);
    }

    fn leave(mut self) {
        self.press("\x04").expect("\n");
        assert!(self.child.wait().unwrap().success());
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

#[test]
fn lines_are_edited_completed_and_matched() {
    let mut terminal = Terminal::open(&empty_home("editing"), "xterm");
    terminal.answers(&format!("(+ 1 2){LEFT}0\r"), "$1 = 21");
    terminal.answers("(define (twice-over x)\r  (* 2 x)) $1\r", "$2 = 21");
    terminal.answers("(twice-o\t (string-len\t \"λ)\"))\r", "$3 = 4");
    terminal.answers(",descr\t car\r", "Return");
    terminal.press("(list #\\( 1)").expect("\x1b[1;4m(\x1b[0mlist");
    terminal.answers("\r", "$4 = (#\\( 1)");
    terminal.press("(+ 1 1)\r(+ 2 2)\r").expect("$5 = 2").expect("$6 = 4").expect(PROMPT);
    terminal.leave();
}

#[test]
fn history_outlasts_the_process() {
    let home = empty_home("history");
    let mut terminal = Terminal::open(&home, "xterm");
    terminal.answers("(* 6\r7)\r", "$1 = 42");
    terminal.answers(&format!("{UP}\r"), "$2 = 42");
    terminal.leave();
    Terminal::open(&home, "xterm").answers(&format!("{UP}\r"), "$1 = 42");
}

#[test]
fn control_c_keeps_the_repl() {
    for kind in ["xterm", "dumb"] {
        let mut terminal = Terminal::open(&empty_home(kind), kind);
        terminal.press("(begin (write (* 111 3)) (newline) (let loop () (loop)))\r").expect("333");
        terminal.answers("\x03", "User interrupt");
        terminal.press("(abandoned").expect("abandoned");
        terminal.answers("\x03", "\n");
        terminal.answers("(+ 1 2)\r", "$1 = 3");
        terminal.leave();
    }
}
