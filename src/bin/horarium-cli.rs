//! `horarium-cli` does the window's work without one.

fn main() -> std::process::ExitCode {
    horarium::run_cli()
}
