//! The `lscheme` command.

fn main() {
    scheme::shell::main(std::env::args_os().map(|argument| argument.to_string_lossy().into_owned()))
}
