//! The `lscheme` command.

fn main() {
    scheme::shell::program(
        std::env::args_os().map(|argument| argument.to_string_lossy().into_owned()),
    )
}
