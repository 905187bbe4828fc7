//! The `bitlens` program.

fn main() -> std::process::ExitCode {
    bitlens::run()
}
