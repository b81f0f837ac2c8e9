//! Reads any bytes, and prints what it has read.

#![no_main]

const TARGET: &str = r#"
(use-modules (ice-9 binary-ports))
(lambda (input)
  (let ((port (open-bytevector-input-port input)))
    (set-port-encoding! port "UTF-8")
    (do ((datum (read port) (read port))) ((eof-object? datum))
      (object->string datum))))"#;

libfuzzer_sys::fuzz_target!(|input: &[u8]| libscheme_fuzz::run(TARGET, input));
