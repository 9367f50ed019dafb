//! The `dehn` command.

fn main() -> std::process::ExitCode {
    dehn_cli::main(std::env::args_os()).into()
}
