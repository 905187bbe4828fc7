//! Compression codecs that show their work.
//!
//! This is the library behind the `bitlens` program. Start with a [`Coder`].

#![cfg_attr(feature = "internals", allow(missing_docs, clippy::len_without_is_empty))]

mod api;
mod cli;
mod engine;
mod export;
mod format;
mod input;
mod inspect;
mod layout;
mod tui;

pub use api::{Coded, Coder};
pub use cli::run;
pub use engine::error::{Error, ErrorKind};
pub use engine::figures::Stats;
pub use engine::symbol::Unit;

/// Private parts, opened to this package's own tests and benchmarks.
#[cfg(feature = "internals")]
pub mod internals {
    pub use crate::engine::*;
    pub use crate::format::*;
    pub use crate::input::*;
    pub use crate::inspect::Archive;
    pub use crate::tui::{Launch, explorer::Explorer, theme::Theme};
}
