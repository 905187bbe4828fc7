//! The input and output of the commands: files, pipes, messages and progress.

pub mod origin;
pub mod output;
pub mod progress;
mod signals;
pub mod transfer;
