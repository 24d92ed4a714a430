//! The `fuge` command.

fn main() -> std::process::ExitCode {
    fuge::cli::main()
}
