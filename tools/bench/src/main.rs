//! `libscheme-bench PREFIX SCRATCH [loading]`: run `benches/` on the copy installed in PREFIX and on Guile.
//!
//! Every ratio is Guile's figure over ours, so that more is better.

mod loading;
mod measure;

use measure::{Result, best_of, geometric_mean, run};
use std::path::{Path, PathBuf};
use std::process::Command;

const ROUNDS: usize = 5;

struct Places {
    prefix: PathBuf,
    scratch: PathBuf,
}

fn main() -> Result<()> {
    let mut arguments = std::env::args_os().skip(1).map(PathBuf::from);
    let (Some(prefix), Some(scratch)) = (arguments.next(), arguments.next()) else {
        return Err("usage: libscheme-bench PREFIX SCRATCH [loading]".into());
    };
    std::fs::create_dir_all(&scratch)?;
    let places = Places { prefix, scratch };
    // Guile takes minutes to compile its program, so this runs only when asked for.
    if arguments.next().is_some_and(|part| part.as_os_str() == "loading") {
        return loading::loading(&places);
    }
    programs(&places)?;
    start_up(&places)?;

    boundary(&places)?;
    scaling(&places)
}

impl Places {
    fn ours(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(self.prefix.join("bin/lscheme"));
        command.args(arguments);
        command
    }

    /// Guile, running the file as code that was compiled beforehand.
    fn guile_compiled(&self, source: &str) -> Result<[Command; 2]> {
        let object =
            self.scratch.join(Path::new(source).with_extension("go").file_name().ok_or("no name")?);
        let compile = format!(
            "(use-modules (system base compile)) (compile-file {source:?} #:output-file {object:?})"
        );
        run(&mut guile(&compile))?;
        Ok([(); 2].map(|()| guile(&format!("(load-compiled {object:?})"))))
    }

    /// Build a C program against a pkg-config package, and return the command that runs it.
    fn host(&self, source: &str, package: &str) -> Result<Command> {
        let mut query = Command::new("pkg-config");
        query
            .args(["--cflags", "--libs", package])
            .env("PKG_CONFIG_PATH", self.prefix.join("lib/pkgconfig"));
        let (flags, program) =
            (run(&mut query)?.output, self.scratch.join(format!("{source}-{package}")));
        let header = if package == "libscheme" { "libscheme.h" } else { "libguile.h" };
        let mut compiler = Command::new("cc");
        compiler.args([
            "-O2",
            "-Wall",
            "-Wextra",
            "-Werror",
            &format!("-DSCHEME_HEADER=<{header}>"),
        ]);
        compiler
            .arg(format!("benches/{source}.c"))
            .arg("-o")
            .arg(&program)
            .args(flags.split_whitespace());
        run(compiler.arg(format!("-Wl,-rpath,{}", self.prefix.join("lib").display())))?;
        Ok(Command::new(program))
    }
}

fn guile(expression: &str) -> Command {
    let mut command = Command::new("guile");
    command.args(["-c", expression]);
    command
}

fn programs(places: &Places) -> Result<()> {
    let mut sources: Vec<PathBuf> =
        std::fs::read_dir("benches/programs")?.flatten().map(|it| it.path()).collect();
    sources.sort();
    println!(
        "{:16}{:>10}{:>10}{:>8}{:>10}{:>10}{:>8}{:>10}",
        "program", "ours s", "Guile s", "ratio", "ours MB", "Guile MB", "ratio", "VM ratio"
    );
    let (mut native_ratios, mut vm_ratios) = (Vec::new(), Vec::new());
    for source in &sources {
        let (name, source) =
            (source.file_stem().unwrap_or_default().to_string_lossy(), source.to_string_lossy());
        let ([guile, mut guile_vm], mut our_vm) =
            (places.guile_compiled(&source)?, places.ours(&[&source]));
        guile_vm.env("GUILE_JIT_THRESHOLD", "-1");
        our_vm.env("LIBSCHEME_JIT", "0");
        let runs = best_of(ROUNDS, [places.ours(&[&source]), guile, our_vm, guile_vm])?;
        let [ours, guile, our_vm, guile_vm] = &runs;
        if let Some(wrong) = runs.iter().find(|run| run.output != guile.output) {
            return Err(
                format!("{name} gave {}, and on Guile {}", wrong.output, guile.output).into()
            );
        }
        let (native, vm) = (guile.seconds / ours.seconds, guile_vm.seconds / our_vm.seconds);
        println!(
            "{name:16}{:10.3}{:10.3}{native:8.2}{:10.1}{:10.1}{:8.2}{vm:10.2}",
            ours.seconds,
            guile.seconds,
            ours.megabytes,
            guile.megabytes,
            guile.megabytes / ours.megabytes
        );
        native_ratios.push(native);
        vm_ratios.push(vm);
    }
    println!(
        "{:36}{:8.2}{:38.2}",
        "geometric mean",
        geometric_mean(&native_ratios),
        geometric_mean(&vm_ratios)
    );
    Ok(())
}

fn start_up(places: &Places) -> Result<()> {
    let modules = "(use-modules (srfi srfi-1) (ice-9 match) (ice-9 format))";
    let hosts = [places.host("start", "libscheme")?, places.host("start", "guile-3.0")?];
    println!(
        "\n{:36}{:>10}{:>10}{:>8}{:>10}{:>10}",
        "start-up", "ours ms", "Guile ms", "ratio", "ours MB", "Guile MB"
    );
    for (name, commands) in [
        ("initialise, evaluate, exit", hosts),
        ("with three modules", [places.ours(&["-c", modules]), guile(modules)]),
    ] {
        let [ours, guile] = best_of(30, commands)?;
        println!(
            "{name:36}{:10.2}{:10.2}{:8.2}{:10.1}{:10.1}",
            ours.seconds * 1e3,
            guile.seconds * 1e3,
            guile.seconds / ours.seconds,
            ours.megabytes,
            guile.megabytes
        );
    }
    Ok(())
}

/// The lines of `output`, each a figure and then its name.
fn figures(output: &str) -> impl Iterator<Item = (f64, &str)> {
    output
        .lines()
        .filter_map(|line| line.split_once(' '))
        .filter_map(|(figure, name)| Some((figure.parse().ok()?, name)))
}

/// The least of each figure that each host prints. They take turns, as in [`best_of`].
fn least_figures<const N: usize>(mut hosts: [Command; N]) -> Result<[Vec<(f64, String)>; N]> {
    let mut least = [const { Vec::new() }; N];
    for _ in 0..ROUNDS {
        for (least, host) in least.iter_mut().zip(&mut hosts) {
            for (row, (figure, name)) in figures(&run(host)?.output).enumerate() {
                match least.get_mut(row) {
                    Some((best, _)) => *best = figure.min(*best),
                    None => least.push((figure, name.to_owned())),
                }
            }
        }
    }
    Ok(least)
}

fn boundary(places: &Places) -> Result<()> {
    let [ours, guile] = least_figures([
        places.host("boundary", "libscheme")?,
        places.host("boundary", "guile-3.0")?,
    ])?;
    println!("\n{:36}{:>10}{:>10}{:>8}", "boundary", "ours ns", "Guile ns", "ratio");
    for ((ours, name), (guile, _)) in ours.iter().zip(guile) {
        println!("{name:36}{ours:10.1}{guile:10.1}{:8.2}", guile / ours);
    }
    for package in ["lua5.4", "luajit"] {
        let Ok(host) = places.host("boundary-lua", package) else {
            println!("({package} is not installed)");
            continue;
        };
        for (figure, name) in &least_figures([host])?[0] {
            println!("{:36}{figure:10.1}", format!("{package}: {name}"));
        }
    }
    Ok(())
}

fn scaling(places: &Places) -> Result<()> {
    let garbage = run(&mut places.ours(&["benches/garbage.scm"]))?;
    println!("\n{} GB of garbage: {:.1} MB at the peak", garbage.output, garbage.megabytes);
    print!("{}", run(&mut places.ours(&["benches/scaling.scm"]))?.output);
    Ok(())
}
