//! The `lscheme` command as its user meets it: options, error reports, the REPL and extensions.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

/// A folder with these files, which is also the home of the programs that are run in it.
struct Folder(PathBuf);

struct Run {
    output: String,
    errors: String,
    status: i32,
}

impl Folder {
    fn with(name: &str, files: &[(&str, &str)]) -> Folder {
        let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("command-line").join(name);
        for (name, text) in [(".keep", "")].iter().chain(files) {
            std::fs::create_dir_all(path.join(name).parent().unwrap()).unwrap();
            std::fs::write(path.join(name), text).unwrap();
        }
        Folder(path)
    }

    fn feed(&self, arguments: &[&str], input: &str) -> Run {
        let mut child = Command::new(env!("CARGO_BIN_EXE_lscheme"))
            .args(arguments)
            .current_dir(&self.0)
            .env("HOME", &self.0)
            .env("GUILE_EXTENSIONS_PATH", &self.0)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let ended = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        let status = ended.status.code().expect("no signal");
        Run { output: text(ended.stdout), errors: text(ended.stderr), status }
    }

    fn run(&self, arguments: &[&str]) -> Run {
        self.feed(arguments, "")
    }

    fn output(&self, arguments: &[&str]) -> String {
        let run = self.run(arguments);
        assert_eq!((run.status, &*run.errors), (0, ""), "{arguments:?}");
        run.output
    }

    fn compile_library(&self, arguments: &[&str]) {
        let mut compiler = Command::new("cc");
        compiler.args(["-shared", "-fPIC", "-I", concat!(env!("CARGO_MANIFEST_DIR"), "/include")]);
        assert!(compiler.args(arguments).current_dir(&self.0).status().unwrap().success());
    }
}

#[test]
fn scripts_get_their_arguments() {
    let folder = Folder::with("arguments", &[("a.scm", "(write (command-line))")]);
    assert_eq!(folder.output(&["a.scm", "-c", "x"]), r#"("a.scm" "-c" "x")"#);
    assert_eq!(folder.output(&["--no-auto-compile", "-s", "a.scm"]), r#"("a.scm")"#);
    assert_eq!(folder.output(&["-c", "(write (cdr (command-line)))", "-q"]), r#"("-q")"#);
}

#[test]
fn options_act_in_order() {
    let folder = Folder::with(
        "order",
        &[
            ("a.scm", "(display 'a) (define (main arguments) (write (cdr arguments)))"),
            ("b.scm", "(display 'b)"),
            ("first/m.ss", "(define-module (m) #:export (main)) (define (main _) (display 1))"),
            ("second/m.ss", "(define-module (m) #:export (main)) (define (main _) (display 2))"),
        ],
    );
    assert_eq!(folder.output(&["-l", "b.scm", "-e", "main", "a.scm", "x"]), r#"ba("x")"#);
    assert_eq!(folder.output(&["-ds", "-l", "b.scm", "-s", "a.scm"]), "ab");
    let search = ["-L", "first", "-L", "second", "-x", ".ss", "-e", "(m)", "-c", ""];
    assert_eq!(folder.output(&search), "1");
    assert_eq!(
        folder.output(&["--use-srfi=1,26", "-c", "(write (fold (cut + <> <>) 0 '(1 2)))"]),
        "3"
    );
    assert_eq!(folder.output(&["--r7rs", "-c", "(display (symbol->string '|a b|))"]), "a b");
}

#[test]
fn the_meta_switch_reads_the_second_line() {
    let script = "#!/usr/bin/lscheme \\\n-e (lambda\\ (all)\\040(write\\ all)) -s\n!#\n(display 1)";
    let folder = Folder::with("meta", &[("script", script)]);
    assert_eq!(folder.output(&["\\", "script", "x"]), r#"1("script" "x")"#);
}

#[test]
fn bad_options_are_explained() {
    let folder = Folder::with("usage", &[]);
    assert!(folder.output(&["--help"]).starts_with("Usage: lscheme"));
    assert!(folder.output(&["--version"]).contains(env!("CARGO_PKG_VERSION")));
    for (argument, complaint) in
        [("--what", "unrecognized switch --what"), ("-L", "missing argument"), ("no.scm", "no.scm")]
    {
        let run = folder.run(&[argument]);
        assert!(run.status == 1 && run.errors.contains(complaint), "{}", run.errors);
    }
}

#[test]
fn exit_unwinds() {
    let folder = Folder::with("exit", &[]);
    let run =
        folder.run(&["-c", "(dynamic-wind noop (lambda () (exit 7)) (lambda () (display 1)))"]);
    assert_eq!((run.status, &*run.output), (7, "1"));
    assert_eq!(folder.run(&["-c", "(exit #f)"]).status, 1);
    let waiting = "(use-modules (ice-9 threads)) (define ends (pipe))
                   (begin-thread (read-char (car ends))) (usleep 20000) (display 1)";
    assert_eq!(folder.output(&["-c", waiting]), "1");
}

#[test]
fn an_uncaught_error_shows_its_place() {
    let program = "(define (f x)\n  (+ 1 (car x)))\n(display 'before)\n(list (f 5))\n";
    let folder = Folder::with("error", &[("a.scm", program)]);
    let run = folder.run(&["a.scm"]);
    assert_eq!((run.status, &*run.output), (1, "before"));
    for part in ["a.scm:2:7: In procedure car", " (f 5)", "2 |   (+ 1 (car x)))"] {
        assert!(run.errors.contains(part), "{}", run.errors);
    }
    assert!(folder.run(&["-c", "(dispaly 1)"]).errors.contains("`display'"));
    let deep = "(define (f n l) (if (= n 0) (car n) (list (f (- n 1) l)))) (f 50000 (iota 50000))";
    assert!(folder.run(&["-c", deep]).errors.len() < 3000);
}

#[test]
fn the_repl_keeps_values_and_survives_errors() {
    let folder = Folder::with("repl", &[(".guile", "(define from-init 40)")]);
    let input = "from-init\n(define (f x)\n (list (car x)))\n(f 1)\n)\n(values (+ $1 2) \"s\")\n";
    let run = folder.feed(&[], input);
    assert_eq!((run.status, &*run.output), (0, "$1 = 40\n$2 = 42\n$3 = \"s\"\n"));
    assert_eq!(run.errors.lines().count(), 2, "{}", run.errors);
    assert!(folder.feed(&[], "(match 1 (x x))").errors.contains("(use-modules (ice-9 match))"));
    assert!(folder.feed(&["-q"], "from-init").errors.contains("Unbound variable"));
    assert_eq!(folder.feed(&["--", "x"], "(exit (length (command-line)))").status, 2);
}

#[test]
fn the_repl_has_commands() {
    let folder = Folder::with("commands", &[]);
    let definition = "(define (f x) \"The doc.\" (list (car x)))\n";
    for (commands, expected) in [
        (",help", ",disassemble"),
        (",describe f", "The doc."),
        (",use (srfi srfi-1)\n(first '(7))", "$1 = 7"),
        (",in (srfi srfi-1) (first '(7))", "$1 = 7"),
        (",expand (when a b)", "(if a b)"),
        (",optimize (let ((unused 1)) y)", "y\n"),
        (",optimize (let ((a 1)) (list (* 2 (+ a 2)) (/ a 0)))", "(list 6 (/ 1 0))\n"),
        (",disassemble f", "Car"),
        (",time (f '(1))", "real time"),
        ("(f 1)\n,backtrace", "(f 1)"),
        (",describe if", "(if TEST"),
        (",describe string-pad", "(string-pad s"),
        (",apropos tring-pad-r", "(guile): string-pad-right"),
        (
            "(define (g n) (if (= n 0) 1 (* 2 (g (- n 1)))))\n,trace (g 1)\n(g 2)",
            "trace: (g 1)\ntrace: |  (g 0)\ntrace: |  1\ntrace: 2\n$1 = 2\n$2 = 4\n",
        ),
        (
            "(define (spin end) (if (< (get-internal-run-time) end) (spin end)))
             ,profile (spin (+ (get-internal-run-time) (/ internal-time-units-per-second 5)))",
            "  spin\n",
        ),
    ] {
        let run = folder.feed(&[], &format!("{definition}{commands}\n"));
        assert!(run.output.contains(expected), "{commands}: {}{}", run.output, run.errors);
    }
    assert_eq!(folder.feed(&[], "1\n,quit\n2\n").output, "$1 = 1\n");
}

#[test]
fn the_repl_reloads_a_module() {
    let module = |answer| format!("(define-module (m) #:export (f)) (define (f) {answer})");
    let folder = Folder::with("reload", &[("m.scm", &module(1))]);
    let rewrite = format!("(with-output-to-file \"m.scm\" (lambda () (display {:?})))", module(2));
    let input = format!(",use (m)\n(f)\n{rewrite}\n,reload (m)\n(f)\n");
    assert_eq!(folder.feed(&["-L", "."], &input).output, "$1 = 1\n$2 = 2\n");
}

#[test]
fn every_builtin_has_a_docstring() {
    let program = "(use-modules (ice-9 documentation))
        (module-for-each
          (lambda (name variable)
            (let ((value (and (variable-bound? variable) (variable-ref variable))))
              (when (or (procedure? value) (macro? value))
                (display (if (member (object-documentation value) '(#f \"\")) (list name) \".\")))))
          (resolve-interface '(guile)))";
    let output = Folder::with("docstrings", &[]).output(&["-c", program]);
    assert!(output.len() > 1000);
    assert_eq!(output.replace('.', ""), "");
}

#[test]
fn extensions_load_and_register() {
    let source = r#"
        #include <libscheme.h>
        static void define_answer(void *data) { scm_c_define("answer", scm_from_pointer(data, NULL)); }
        void init(void) { scm_c_register_extension(NULL, "built_in", define_answer, (void *)42); }"#;
    let folder = Folder::with("extension", &[("a.c", source)]);
    folder.compile_library(&["a.c", "-o", "a.so"]);
    let program = r#"(load-extension "a" "init") (load-extension "any" "built_in") (write answer)"#;
    assert_eq!(folder.output(&["-c", program]), "#<pointer 0x2a>");
}

#[test]
fn no_library_brings_a_second_runtime() {
    let announce =
        "#include <stdio.h>\n__attribute__((constructor)) void hello(void) { puts(\"in\"); }";
    let folder = Folder::with("runtimes", &[("a.c", announce)]);
    let link = |library| ["-Wl,--no-as-needed,-rpath,$ORIGIN", "-L.", library];
    folder.compile_library(&["a.c", "-o", "libguile-3.0.so.1", "-Wl,-soname,libguile-3.0.so.1"]);
    folder.compile_library(
        &[&["a.c", "-o", "libnear.so"][..], &link("-l:libguile-3.0.so.1")].concat(),
    );
    folder.compile_library(&[&["a.c", "-o", "far.so"][..], &link("-lnear")].concat());
    for library in ["libguile-3.0.so.1", "libnear", "far"] {
        let run = folder.run(&["-c", &format!("(dynamic-link {library:?})")]);
        assert!(run.errors.contains("a second Scheme runtime"), "{}", run.errors);
        assert_eq!(run.output, "");
    }
}
