//! The `lacuna` program.

fn main() -> std::process::ExitCode {
    lacuna::run_program()
}
