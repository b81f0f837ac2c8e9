//! The cache of compiled code never changes what a program does; files compiled by hand.

use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};

/// A folder of programs, with a cache of its own.
struct Project(PathBuf);

impl Project {
    fn new(name: &str) -> Project {
        let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("compiled-files").join(name);
        _ = fs::remove_dir_all(&path);
        fs::create_dir_all(&path).unwrap();
        Project(path)
    }

    fn small(&self, name: &str, text: &str) {
        fs::write(self.0.join(name), text).unwrap();
    }

    /// A file that is long enough to be cached.
    fn large(&self, name: &str, text: &str) {
        self.small(name, &format!("{text}\n;{}\n", "-".repeat(9000)));
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lscheme"));
        command.args(arguments).current_dir(&self.0).env_remove("GUILE_AUTO_COMPILE");
        command.env("XDG_CACHE_HOME", self.0.join("cache")).env("GUILE_LOAD_PATH", &self.0);
        command
    }

    fn output(&self, arguments: &[&str]) -> String {
        quiet_output(self.command(arguments).output().unwrap())
    }

    fn errors(&self, arguments: &[&str]) -> String {
        let ended = self.command(arguments).output().unwrap();
        assert_eq!(ended.status.code(), Some(1));
        String::from_utf8(ended.stderr).unwrap()
    }

    fn cached(&self) -> Vec<PathBuf> {
        let entries = fs::read_dir(self.0.join("cache/libscheme")).into_iter().flatten();
        entries.map(|entry| entry.unwrap().path()).collect()
    }

    /// A file that is written again gets another inode.
    fn inodes(&self) -> Vec<u64> {
        self.cached().iter().map(|path| path.metadata().unwrap().ino()).collect()
    }

    /// `main.scm` prints this with no cache, with the cache as it is, and from an up-to-date one.
    #[track_caller]
    fn prints(&self, expected: &str) {
        assert_eq!(self.output(&["--no-auto-compile", "main.scm"]), expected);
        assert_eq!(self.output(&["main.scm"]), expected);
        let written = self.inodes();
        assert!(!written.is_empty(), "nothing was cached");
        assert_eq!(self.output(&["main.scm"]), expected);
        assert_eq!(self.inodes(), written, "stored code was not used");
    }
}

fn quiet_output(ended: Output) -> String {
    assert_eq!((ended.status.code(), &*String::from_utf8_lossy(&ended.stderr)), (Some(0), ""));
    String::from_utf8(ended.stdout).unwrap()
}

#[test]
fn stored_code_is_complete() {
    let project = Project::new("complete");
    project.large(
        "main.scm",
        r#"(use-modules (ice-9 match) (srfi srfi-9))
           (define-record-type point (make-point x) point? (x point-x))
           (define data '(-7 #\a "text" #:key 1.5 -2/3 1.0+2.0i #(1 (2 . 3)) #vu8(1 2) #nil
                          123456789012345678901234567890))
           (define other #f32(1.0))
           (define ring '#0=(1 2 . #0#))
           (define parity (letrec ((e? (lambda (n) (if (= n 0) e? (o? (- n 1)))))
                                   (o? (lambda (n) (if (= n 0) o? (e? (- n 1)))))) e?))
           (define* (options a #:optional (b 2) #:key (c 3)) "Its text." (apply list a b (list c)))
           (define (counter n) (lambda () (set! n (+ n 1)) n))
           (define (kind x) (match x ((a . _) a) (_ (case x ((one) 1) (else #f)))))
           (define-values (low high) (values 1 2))
           (define-syntax-rule (literal) "shared")
           (define first (literal))
           (write (list data other (eq? ring (cddr ring)) (eq? parity (parity 4)) (options 1 #:c 4)
                        (procedure-documentation options) ((counter 4)) (kind 'one) high
                        (point-x (make-point 6))))
           (write (eq? first (literal)))"#,
    );
    project.prints(
        "((-7 #\\a \"text\" #:key 1.5 -2/3 1.0+2.0i #(1 (2 . 3)) #vu8(1 2) #nil \
         123456789012345678901234567890) #f32(1.0) #t #t (1 2 4) \"Its text.\" 5 1 2 6)#t",
    );
}

#[test]
fn an_edit_is_seen_whatever_the_time_stamp() {
    let project = Project::new("edit");
    for digit in ["1", "2"] {
        project.large("main.scm", &format!("(display {digit})"));
        let file = fs::File::options().write(true).open(project.0.join("main.scm")).unwrap();
        file.set_modified(std::time::UNIX_EPOCH).unwrap();
        project.prints(digit);
    }
    assert_eq!(project.cached().len(), 1);
}

#[test]
fn an_included_file_is_seen() {
    let project = Project::new("include");
    project.large("main.scm", r#"(include "part.scm") (display (list value (keyword)))"#);
    for n in [1, 2] {
        project
            .small("part.scm", &format!("(define value {n}) (define-syntax-rule (keyword) {n})"));
        project.prints(&format!("({n} {n})"));
    }
}

#[test]
fn an_imported_macro_is_seen() {
    let project = Project::new("import");
    project.large("main.scm", "(use-modules (library)) (define x 5) (display (it x))");
    for (definition, expected) in [
        ("(define-syntax-rule (it x) (+ x 1))", "6"),
        ("(define-syntax-rule (it x) (+ x 2))", "7"),
        ("(define-syntax-rule (it x) (inner x)) (define-syntax-rule (inner x) 'x)", "x"),
        ("(define-syntax-rule (it x) (inner x)) (define-syntax-rule (inner x) '(x))", "(x)"),
        ("(define-syntax-rule (it x) (inner x)) (define (inner x) (- x))", "-5"),
        ("(define (it x) (* x x))", "25"),
        ("(define (helper) 1) (define-macro (it x) (helper))", "1"),
        ("(define (helper) 2) (define-macro (it x) (helper))", "2"),
    ] {
        project
            .large("library.scm", &format!("(define-module (library)) (export it) {definition}"));
        project.prints(expected);
    }
}

#[test]
fn what_was_loaded_before_is_seen() {
    let project = Project::new("before");
    project.large(
        "main.scm",
        r#"(load "before.scm") (define (f x) (cond (else (car x)))) (write (f '(1 2)))"#,
    );
    for (before, expected) in [
        ("", "1"),
        ("(define (car x) 'own)", "own"),
        ("", "1"),
        ("(define else #f)", "#<unspecified>"),
        ("(define-syntax-rule (car x) 'macro)", "macro"),
    ] {
        project.small("before.scm", before);
        project.prints(expected);
    }
}

#[test]
fn stored_code_follows_a_later_redefinition() {
    let project = Project::new("redefinition");
    project.large(
        "main.scm",
        "(define (f x) (car x)) (write (f '(1 2))) (define car cdr) (write (f '(1 2)))",
    );
    project.prints("1(2)");
}

#[test]
fn a_procedure_that_is_first_used_late_is_as_if_made_on_loading() {
    let project = Project::new("late");
    project.large(
        "main.scm",
        r#"(define (head x) (car x))
           (define (tail x) (cdr x))
           (define (replaced) 'old)
           (define (assigned) 'old)
           (define (early) (when 'macro 1))
           (define (when x) (list x 'procedure))
           (define (late) (when 'macro))
           (define (vector-length x) 'own)
           (define (size x) (vector-length x))
           (define (shared) "Its text." 1)
           (define (raced) 1)
           (define (unset) 1)
           (define (replaced) 'new)
           (define (car x) 'shadowed)
           (module-set! the-root-module 'cdr (lambda (x) 'changed))
           (set! assigned (lambda () 'new))
           (variable-unset! (hashq-ref (module-obarray (current-module)) 'unset))
           (use-modules (ice-9 threads))
           (define seen (map join-thread (map (lambda (n) (begin-thread raced)) (iota 4))))
           (write (list (head '(1)) (tail '(1)) (replaced) (assigned) (late) (size #())
                        (procedure-documentation (module-ref (current-module) 'shared))
                        (apply eq? raced seen) (defined? 'unset)))"#,
    );
    project.prints("(shadowed changed new new (macro procedure) own \"Its text.\" #t #f)");
}

#[test]
fn a_redefined_error_may_return() {
    let project = Project::new("error");
    project.large(
        "main.scm",
        r#"(load "before.scm") (define (f) (error "no"))
           (write (catch #t (lambda () (call-with-values f list)) (lambda _ 'raised)))"#,
    );
    for (before, expected) in [("", "raised"), ("(define (error _) (values 1 2))", "(1 2)")] {
        project.small("before.scm", before);
        project.prints(expected);
    }
}

#[test]
fn transformers_run_each_time() {
    let project = Project::new("effects");
    project.large(
        "main.scm",
        "(define plain 0) (define-macro (loud) (display 'expanding) 1) (display (loud))
         (eval-when (expand) (display 'now))
         (display (let-syntax ((local (lambda (form) (display 'local) 2))) (local)))",
    );
    project.prints("expanding1nowlocal2");
}

#[test]
fn a_pure_transformer_is_known_by_its_source() {
    let project = Project::new("pure");
    project.large(
        "main.scm",
        "(use-modules (tools))
         (define (f) (list (scaled 3) (once (+ 1 1)) (let ((n 0)) (while #t (break n)))))
         (display (f))",
    );
    for (factor, inner, expected) in
        [(2, "+", "(6 4 0)"), (3, "+", "(9 4 0)"), (3, "list", "((3 3 3) 4 0)")]
    {
        let tools = format!(
            "(define-module (tools) #:use-module (srfi srfi-1) #:export (scaled once))
             (define-syntax-rule (combine) #'{inner})
             (define-syntax scaled
               (lambda (form)
                 (syntax-case form ()
                   ((_ x) #`(#,(combine) #,@(fold (lambda (_ all) (cons #'x all)) '() (iota {factor})))))))
             (define-macro (once x) (let ((name (gensym))) `(let ((,name ,x)) (+ ,name ,name))))"
        );
        project.small("tools.scm", &tools);
        let before = project.inodes();
        project.prints(expected);
        assert_ne!(project.inodes(), before, "the form that uses the macros was not stored");
    }
}

#[test]
fn a_transformer_with_state_or_inputs_runs_each_time() {
    let project = Project::new("state");
    project.large(
        "main.scm",
        r#"(define-syntax next (let ((n 0)) (lambda (form) (set! n (+ n 1)) n)))
           (define (helper) (call-with-input-file "input" read))
           (define-macro (through-helper) (helper))
           (define-macro (through-builtin) (iota 1))
           (define (iota n) (helper))
           (define-macro (fresh) `',(gensym))
           (define first (next))
           (define helped (through-helper))
           (define shadowed (through-builtin))
           (define name (fresh))
           (write (list first (primitive-eval '(next)) helped shadowed (eq? name (gensym))))"#,
    );
    for input in ["1", "2"] {
        project.small("input", input);
        project.prints(&format!("(1 2 {input} {input} #f)"));
    }
}

#[test]
fn the_fields_of_a_stored_record_type_can_be_updated() {
    let project = Project::new("records");
    project.large(
        "shapes.scm",
        "(define-module (shapes) #:use-module (srfi srfi-9) #:export (point point-x point-y))
         (define-record-type <point> (point x y) point? (x point-x) (y point-y))",
    );
    project.small(
        "main.scm",
        "(use-modules (shapes) (srfi srfi-9 gnu)) (display (set-field (point 1 2) (point-y) 3))",
    );
    project.prints("#<<point> x: 1 y: 3>");
}

#[test]
fn public_definitions_are_exported() {
    let project = Project::new("export");
    project.large(
        "library.scm",
        "(define-module (library)) (define-public (f) 1) (define-public g 2)",
    );
    project.small("main.scm", "(use-modules (library)) (display (list (f) g))");
    project.prints("(1 2)");
}

#[test]
fn the_state_of_the_reader_is_seen() {
    let project = Project::new("reader");
    project.large(
        "main.scm",
        "(load \"before.scm\") (write '(Ab :c #t)) (write (read (current-load-port))) (skipped)
         #!fold-case (write 'X) (write (port-line (current-load-port))) (write 'Y)",
    );
    for (before, expected) in [
        ("", "(Ab :c #t)(skipped)x1y"),
        ("(read-set! keywords 'prefix)", "(Ab #:c #t)(skipped)x1y"),
        ("(read-hash-extend #\\t (lambda _ 0))", "(Ab :c 0)(skipped)x1y"),
    ] {
        project.small("before.scm", before);
        project.prints(expected);
    }
}

#[test]
fn errors_are_reported_alike() {
    let project = Project::new("errors");
    project.large("main.scm", "(define (f x)\n  (+ 1 (vector-ref x 0)))\n(display (f 'x))\n(g)");
    let expected = project.errors(&["--no-auto-compile", "main.scm"]);
    assert!(expected.contains("main.scm:2"), "{expected}");
    for _ in 0..2 {
        assert_eq!(project.errors(&["main.scm"]), expected);
        assert_eq!(project.cached().len(), 1);
    }
}

#[test]
fn damage_costs_a_recompile() {
    let project = Project::new("damage");
    project.large("main.scm", "(define (f) \"intact\") (display (f))");
    project.prints("intact");
    let path = &project.cached()[0];
    let whole = fs::read(path).unwrap();
    for at in (0..whole.len()).step_by(13) {
        let mut changed = whole.clone();
        changed[at] ^= 1;
        for damaged in [&changed, &whole[..at]] {
            fs::write(path, damaged).unwrap();
            assert_eq!(project.output(&["main.scm"]), "intact");
            assert_eq!(fs::read(path).unwrap(), whole);
        }
    }
}

#[test]
fn a_cache_that_cannot_be_written_is_done_without() {
    let project = Project::new("read-only");
    project.large("main.scm", "(display 1)");
    // Permissions would not stop the superuser.
    project.small("cache", "a file in place of the folder");
    assert_eq!(project.output(&["main.scm"]), "1");
    fs::remove_file(project.0.join("cache")).unwrap();
    project.prints("1");
    let set_mode = |mode| {
        fs::set_permissions(project.0.join("cache/libscheme"), fs::Permissions::from_mode(mode))
    };
    set_mode(0o500).unwrap();
    project.large("main.scm", "(display 2)");
    let output = project.output(&["main.scm"]);
    set_mode(0o700).unwrap();
    assert_eq!(output, "2");
}

#[test]
fn writers_may_race() {
    let project = Project::new("race");
    let steps: String = (1..=500).map(|n| format!("(set! sum (+ sum {n}))\n")).collect();
    project.large("main.scm", &format!("(define sum 0)\n{steps}(display sum)"));
    let start = |switch| {
        let mut command = project.command(&[switch, "main.scm"]);
        command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    };
    let switches = ["--fresh-auto-compile", "--auto-compile"].repeat(4);
    for child in switches.into_iter().map(start).collect::<Vec<_>>() {
        assert_eq!(quiet_output(child.wait_with_output().unwrap()), "125250");
    }
    assert_eq!(project.cached().len(), 1);
    project.prints("125250");
}

#[test]
fn not_everything_is_cached() {
    let project = Project::new("off");
    project.small("small.scm", "(display 1)");
    project.large("main.scm", "(display 2)");
    assert_eq!(project.output(&["small.scm"]), "1");
    assert_eq!(project.output(&["--no-auto-compile", "main.scm"]), "2");
    let ended = project.command(&["main.scm"]).env("GUILE_AUTO_COMPILE", "0").output();
    assert_eq!(quiet_output(ended.unwrap()), "2");
    assert!(!project.0.join("cache").exists());
}

#[test]
fn a_file_is_compiled_by_hand() {
    let project = Project::new("by-hand");
    project.small("unit.scm", "(define-macro (two) 2) (define (car x) x) (display (car (two)))");
    assert_eq!(project.output(&["compile", "unit.scm", "-o", "out/u.lsc"]), "wrote `out/u.lsc'\n");
    assert!(project.errors(&["compile", "unit.scm", "-o", "unit.scm"]).contains("its source"));
    assert!(project.errors(&["-c", r#"(load-compiled "unit.scm")"#]).contains("not a file that"));
    let by_default = r#"(use-modules (system base compile))
                        (display (equal? (compile-file "unit.scm") (compiled-file-name "unit.scm")))
                        (load-compiled (compiled-file-name "unit.scm"))"#;
    assert_eq!(project.output(&["-c", by_default]), "#t2");

    fs::remove_file(project.0.join("unit.scm")).unwrap();
    let load = ["-c", r#"(load-compiled "out/u.lsc")"#];
    assert_eq!(project.output(&load), "2");
    let whole = fs::read(project.0.join("out/u.lsc")).unwrap();
    fs::write(project.0.join("out/u.lsc"), &whole[..whole.len() - 1]).unwrap();
    assert!(project.errors(&load).contains("damaged"));
}
