//! Expands and compiles any text. Only transformers are run, in a sandbox and under limits.

#![no_main]

const TARGET: &str = r#"
(use-modules (ice-9 sandbox) (rnrs bytevectors) ((libscheme core) #:select (compile-next)))
(define sandbox (make-sandbox-module all-pure-bindings))
(lambda (input)
  (let ((port (open-input-string (utf8->string input))))
    (save-module-excursion
     (lambda ()
       (module-clear! sandbox)
       (set-current-module sandbox)
       (call-with-time-and-allocation-limits 0.5 10000000
         (lambda () (while (compile-next port))))))))"#;

libfuzzer_sys::fuzz_target!(|input: &[u8]| libscheme_fuzz::run(TARGET, input));
