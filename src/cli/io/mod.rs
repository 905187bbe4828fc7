//! The input and output of the commands: files, pipes, messages and progress.

pub mod origin;
pub mod output;
pub mod plan;
pub mod progress;
pub mod report;
pub mod signals;
mod stdout;
pub mod transfer;
