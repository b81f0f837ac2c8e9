//! Loading a large program, with and without its compiled code in the cache.

use super::measure::{Result, best_of, run};
use super::{Places, ROUNDS};
use std::process::Command;

const LINES: usize = 20_000;
const PRELUDE: &str = "(use-modules (ice-9 match) (srfi srfi-1))
(define-syntax-rule (increase! place amount) (set! place (+ place amount)))
(define total 0)
";
/// This is repeated, with a number in place of `@`.
const PART: &str = "(define (fold-@ items)
  (let loop ((items items) (sum @) (seen '()))
    (cond ((null? items) (+ sum (length seen)))
          ((pair? (car items)) (loop (cdr items) (+ sum (fold-@ (car items))) seen))
          ((memq (car items) seen) (loop (cdr items) sum seen))
          (else (loop (cdr items) (+ sum 1) (cons (car items) seen))))))
(define (describe-@ shape)
  (match shape
    (('square side) (* side side))
    (('label text) (string-length (string-append \"part @: \" text)))
    (_ 0)))
(define (scale-@ vector factor)
  (do ((i 0 (+ i 1))) ((= i (vector-length vector)) vector)
    (vector-set! vector i (* factor (vector-ref vector i)))))
(define (run-@ n)
  (let* ((shapes (map (lambda (side) (list 'square (+ side n))) '(1 2 3)))
         (areas (filter even? (map describe-@ shapes))))
    (increase! total (fold + (fold-@ '(a (b c) a)) areas))
    (increase! total (vector-ref (scale-@ (vector 1 2) n) 1))))

";

fn program() -> String {
    let count = LINES / PART.lines().count();
    let parts: String = (0..count).map(|n| PART.replace('@', &n.to_string())).collect();
    let calls: String = (0..count).step_by(50).map(|n| format!("(run-{n} {n})\n")).collect();
    format!("{PRELUDE}{parts}{calls}(display total)\n")
}

pub fn loading(places: &Places) -> Result<()> {
    let scratch = std::path::absolute(&places.scratch)?;
    let (source, cache) = (scratch.join("large.scm"), scratch.join("cache"));
    std::fs::write(&source, program())?;
    let command = |mut command: Command, switch| {
        command.arg(switch).arg(&source).env("XDG_CACHE_HOME", &cache);
        command
    };
    let ours = |switch| command(places.ours(&[]), switch);
    let guile = |switch| command(Command::new("guile"), switch);

    let [uncached, cold] =
        best_of(ROUNDS, [ours("--no-auto-compile"), ours("--fresh-auto-compile")])?;
    // Guile takes minutes over this.
    let guile_cold = run(&mut guile("--fresh-auto-compile"))?;
    let [warm, guile_warm] = best_of(30, [ours("--auto-compile"), guile("--auto-compile")])?;
    let [guile_uncached] = best_of(
        ROUNDS,
        [{
            let mut interpreter = guile("--no-auto-compile");
            interpreter.env("XDG_CACHE_HOME", scratch.join("no-cache"));
            interpreter
        }],
    )?;
    println!("\n{:36}{:>10}{:>10}{:>8}", "20,000 lines", "ours ms", "Guile ms", "ratio");
    for (name, ours, guile) in [
        ("cache off", uncached, guile_uncached),
        ("cold", cold, guile_cold),
        ("warm", warm, guile_warm),
    ] {
        if ours.output != guile.output {
            return Err(format!("{name}: {}, and on Guile {}", ours.output, guile.output).into());
        }
        let (ours, guile) = (ours.seconds * 1e3, guile.seconds * 1e3);
        println!("{name:36}{ours:10.1}{guile:10.1}{:8.2}", guile / ours);
    }
    Ok(())
}
