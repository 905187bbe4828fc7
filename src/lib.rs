//! Compression codecs that show their work.
//!
//! This is the library behind the `bitlens` program. Start with a [`Coder`].

#![cfg_attr(feature = "internals", allow(missing_docs, clippy::len_without_is_empty))]

pub mod algorithms;
mod analysis;
mod api;
mod base;
mod cli;
mod codec;
mod export;
mod families;
mod format;
mod input;
mod inspect;
mod layout;
mod source;
mod study;
mod tui;

pub use crate::analysis::figures::Stats;
pub use crate::api::{Coded, Coder};
pub use crate::base::error::{Error, ErrorKind};
pub use crate::base::symbol::Unit;
pub use crate::cli::run;

/// Private parts, opened to this package's own tests and benchmarks.
#[cfg(feature = "internals")]
pub mod internals {
    macro_rules! open {
        ($($layer:ident),*) => {
            $(pub mod $layer { pub use crate::$layer::*; })*
        };
    }
    open!(base, source, codec, families, analysis, study, input, format, inspect, tui);
}
