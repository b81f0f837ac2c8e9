//! What `lscheme` says of a program that is wrong, and that it reads files however they were saved.

use std::path::PathBuf;
use std::process::Command;

/// The status, the output and the errors of the program `contents`, saved as `name` in `folder`.
fn run(folder: &str, name: &str, contents: &[u8], locale: &str) -> (i32, String, String) {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("reports").join(folder);
    std::fs::create_dir_all(folder.join(name).parent().unwrap()).unwrap();
    std::fs::write(folder.join(name), contents).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_lscheme"));
    command.arg(name).current_dir(&folder).env("LC_ALL", locale).env("XDG_CACHE_HOME", &folder);
    let ended = command.output().unwrap();
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    (ended.status.code().expect("no signal"), text(&ended.stdout), text(&ended.stderr))
}

/// Each program must fail with a short report that has all the parts that go with it.
fn expect_reports(folder: &str, cases: &[(&str, &[&str])]) {
    for (program, parts) in cases {
        let (status, _, report) = run(folder, "a.scm", program.as_bytes(), "C.UTF-8");
        assert!(status == 1 && report.len() < 2500, "{program}\n{report}");
        for part in *parts {
            assert!(report.contains(part), "{program}\nlacks {part:?}:\n{report}");
        }
    }
}

#[test]
fn errors_point_at_the_line() {
    expect_reports(
        "places",
        &[
            ("1\n(error \"bad\" 2)", &["a.scm:2:0: bad 2\n  2 | (error \"bad\" 2)\n    | ^\n"]),
            ("(define (f x)\n  (error \"bad\" x))\n(f 1)", &["a.scm:2:2: bad 1", "3:0", " (f 1)"]),
            ("(define (f)\n  (throw 'oops 1))\n(f)", &["a.scm:2:2: Throw to key `oops'"]),
            ("(list\n\t(car 1))", &["  2 |         (car 1))\n    |         ^\n"]),
            ("(define (f)\n  ;; gone\n  gone)\n(f)", &["a.scm:3:2: Unbound variable: gone"]),
            ("1\n  (let ((x)) x)", &["a.scm:2:2: let", "  2 |   (let ((x)) x)\n    |   ^\n"]),
            ("(define (f)\n  (g 1\n\n", &["opened at line 2", "  2 |   (g 1\n    |   ^\n"]),
            ("(g \"abc)\n\n", &["opened at line 1", "  1 | (g \"abc)\n    |    ^\n"]),
            ("(define (f n)\n  (+ 1 (f n)))\n(f 1)", &["Stack overflow", " | ", "a.scm:"]),
            ("(import (scheme base))\n(define (f)\n  (error \"x\"))\n(f)", &["a.scm:3:2: "]),
            ("(list 1))", &["  1 | (list 1))\n    |         ^\n"]),
        ],
    );
}

#[test]
fn errors_give_advice() {
    expect_reports(
        "advice",
        &[
            ("(strng-apend 1)", &["Did you mean `string-append'?"]),
            ("(define total 1) (list totl)", &["Did you mean `total'?"]),
            ("(fold + 0 '())", &["(use-modules (srfi srfi-1))"]),
            ("(define (f a)\n  (match a\n    ((x) x)))\n(f 1)", &["(use-modules (ice-9 match))"]),
            ("(read-line)", &["(use-modules (ice-9 rdelim))"]),
            ("(pretty-print 1)", &["(use-modules (ice-9 pretty-print))"]),
            ("(use-modules (ice-9 mach))", &["Did you mean (ice-9 match)?"]),
            ("(define* (f x #:optional y) x)\n(f)", &["(x #:optional y)", "a.scm:2:0: Wrong"]),
            ("(substring)", &["a.scm:1:0: Wrong number", "Usage: (substring s"]),
        ],
    );
}

#[test]
fn large_things_are_cut_short() {
    let long_line = format!("(list {0}(car 1) {0})", "1 ".repeat(2000));
    expect_reports(
        "large",
        &[
            ("(error \"bad\" (iota 100000) 'last)", &["bad (0 1 2", "... last"]),
            ("(throw 'k (make-string 100000 #\\a) 'last)", &["last"]),
            ("(define l (list 1)) (set-cdr! l l) (vector-ref l 0)", &["vector-ref"]),
            ("(define (f n) (if (= n 0) (car n) (list (f (- n 1))))) (f 99999)", &["innermost"]),
            (&long_line, &["| ...", "1 (car 1) 1"]),
        ],
    );
}

#[test]
fn a_forged_error_quotes_no_file() {
    let program = br#"(with-output-to-file "other" (lambda () (display "private")))
                      (throw 'read-error #f "other:1:2: no" '() #f)"#;
    let (status, _, report) = run("forged", "a.scm", program, "C");
    assert!(status == 1 && !report.contains("private"), "{report}");
}

#[test]
fn characters_from_word_processors_are_named() {
    expect_reports(
        "lookalikes",
        &[
            ("; “fine”\n(display “a b”)", &["a.scm:2:9: U+201C is a curly quote"]),
            ("(display ‘a)", &["a.scm:1:9: U+2018 is a curly quote"]),
            ("(display\u{a0}\"a\")", &["a.scm:1:8: U+00A0 is a no-break space"]),
            ("\"\u{a0}\"\n(define (f\u{a0}x) 1)\n(f 1)", &["a.scm:2:10: U+00A0 is a no-break"]),
            ("(list –1)", &["a.scm:1:6: U+2013 is a typographic dash"]),
        ],
    );
    let (status, _, report) = run("lookalikes", "b.scm", b"1\n(display \"\xe9\")", "C");
    assert!(status == 1 && report.contains("b.scm:2:") && report.contains("not valid UTF-8"));
}

#[test]
fn files_mean_the_same_however_they_are_saved() {
    let clean = "; note\n(write (map char->integer (string->list \"é\nx\\\ny\")))\n";
    let utf16 = |order: fn(u16) -> [u8; 2]| -> Vec<u8> {
        format!("\u{feff}{}", clean.replace('\n', "\r\n")).encode_utf16().flat_map(order).collect()
    };
    let latin1 = format!(";; coding: iso-8859-1\n{clean}").chars().map(|c| c as u8).collect();
    let variants: [(&str, Vec<u8>); 11] = [
        ("clean.scm", clean.into()),
        ("mark.scm", format!("\u{feff}{clean}").into()),
        ("little.scm", utf16(u16::to_le_bytes)),
        ("big.scm", utf16(u16::to_be_bytes)),
        ("crlf.scm", clean.replace('\n', "\r\n").into()),
        ("cr.scm", clean.replace('\n', "\r").into()),
        ("latin1.scm", latin1),
        ("header.scm", format!("#!/usr/bin/guile -s\n!#\n{clean}").into()),
        ("env.scm", format!("#!/usr/bin/env lscheme\n{clean}").into()),
        ("unended.scm", clean.trim_end().into()),
        ("mes fichiers/été λ.scm", clean.into()),
    ];
    for (name, contents) in &variants {
        for locale in ["C", "C.UTF-8", "no_SUCH.locale"] {
            let expected = (0, "(233 10 120 121)".to_owned(), String::new());
            assert_eq!(run("saved", name, contents, locale), expected, "{name} in {locale}");
        }
    }
}
