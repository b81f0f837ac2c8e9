//! Random programs must give the same results as plain bytecode and as optimised native code.

use std::process::Command;

fn digests(seed: u32, programs: usize, settings: &[(&str, &str)]) -> Vec<String> {
    let output = Command::new(env!("CARGO_BIN_EXE_lscheme"))
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/random-programs.scm"))
        .args([seed.to_string(), programs.to_string()])
        .envs(settings.iter().copied())
        .output()
        .expect("lscheme runs");
    assert!(output.status.success(), "seed {seed}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).lines().map(str::to_owned).collect()
}

fn compare(seed: u32, programs: usize, settings: &[(&str, &str)]) {
    let plain = digests(seed, programs, &[("LIBSCHEME_JIT", "0"), ("LIBSCHEME_OPTIMIZE", "0")]);
    let other = digests(seed, programs, settings);
    assert_eq!((plain.len(), other.len()), (programs, programs));
    plain.iter().zip(&other).for_each(|(plain, other)| assert_eq!(plain, other, "seed {seed}"));
}

#[test]
fn native_code_agrees_with_plain_bytecode() {
    (1..=3).for_each(|seed| compare(seed, 400, &[("LIBSCHEME_JIT", "eager")]));
}

#[test]
fn native_code_agrees_under_collector_stress() {
    compare(4, 60, &[("LIBSCHEME_JIT", "eager"), ("LIBSCHEME_GC_STRESS", "50")]);
}
