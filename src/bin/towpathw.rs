//! `towpath` for shortcuts and file associations on Windows: it opens no console.

#![windows_subsystem = "windows"]

fn main() -> std::process::ExitCode {
    towpath::run()
}
