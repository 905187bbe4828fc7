//! Runs whole programs.

use std::path::Path;
use std::process::{Command, Stdio};

pub const BITLENS: &str = env!("CARGO_BIN_EXE_bitlens");

pub fn run(program: &str, args: &[&str], file: &Path) {
    let mut command = Command::new(program);
    command.args(args).arg(file).stdout(Stdio::null()).stderr(Stdio::null());
    assert!(command.status().unwrap().success());
}

/// The most memory that a running process has held so far.
#[cfg(target_os = "linux")]
pub fn peak_megabytes(id: u32) -> f64 {
    let status = std::fs::read_to_string(format!("/proc/{id}/status")).unwrap();
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
    line.trim_end_matches("kB").trim().parse::<f64>().unwrap() * 1024.0 / 1e6
}
