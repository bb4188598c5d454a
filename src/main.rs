//! The `textlupe` program.

fn main() -> std::process::ExitCode {
    textlupe::run_command_line()
}
