//! Compression codecs that show their work.
//!
//! This is the library behind the `bitlens` program. A [`Coder`] runs any of its codecs by name, and
//! [`algorithms`] has the textbook's algorithms themselves, one on each page.
//!
//! # Code a message
//!
//! ```
//! use bitlens::Coder;
//!
//! let coded = Coder::new("huffman")?.analyse_text("abracadabra")?;
//! assert_eq!(coded.stats().payload_bits, Some(23));
//!
//! let bits = coded.bits()?.to_string();
//! assert_eq!(coded.decode(&bits)?, b"abracadabra");
//! # Ok::<(), bitlens::Error>(())
//! ```
//!
//! # See the working
//!
//! Options set a lecture's conventions. The working is the table that a student writes by hand.
//!
//! ```
//! use bitlens::Coder;
//!
//! let lzw = Coder::new("lzw")?.option("symbols", "ab")?.option("first", "1")?;
//! let working = lzw.analyse_text("abababab")?.working()?;
//! println!("{working}");
//! assert_eq!(working.column("token").unwrap(), ["1", "2", "3", "5", "2"]);
//! assert_eq!(working.column("entry").unwrap(), ["ab", "ba", "aba", "abab", ""]);
//! # Ok::<(), bitlens::Error>(())
//! ```
//!
//! # Compress real data
//!
//! ```
//! use bitlens::Coder;
//!
//! let text = "to be or not to be, ".repeat(100);
//! let file = Coder::new("lzss")?.compress(text.as_bytes())?;
//! assert!(file.len() < text.len() / 4);
//! assert_eq!(Coder::decompress(&file)?, text.as_bytes());
//! # Ok::<(), bitlens::Error>(())
//! ```
//!
//! # Features
//!
//! The default feature `cli` is the program: its commands and its explorer. With `default-features = false`
//! the library builds without any terminal or command-line crate.

#![cfg_attr(feature = "internals", allow(missing_docs, clippy::len_without_is_empty))]
// Much of the engine answers questions that only the program asks. The default build finds what is truly dead.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

pub mod algorithms;
mod analysis;
mod api;
mod base;
#[cfg(feature = "cli")]
mod cli;
mod codec;
#[cfg(feature = "cli")]
mod export;
mod families;
mod format;
mod input;
#[cfg(feature = "cli")]
mod inspect;
#[cfg(feature = "cli")]
mod layout;
mod source;
#[cfg(feature = "cli")]
mod study;
#[cfg(feature = "cli")]
mod tui;

pub use crate::analysis::figures::Stats;
pub use crate::api::{BitString, CodecInfo, Coded, Coder, OptionInfo, WorkedTable};
pub use crate::base::error::{Error, ErrorKind};
pub use crate::base::symbol::Unit;
#[cfg(feature = "cli")]
pub use crate::cli::run;

/// Private parts, opened to this package's own tests and benchmarks.
#[cfg(feature = "internals")]
pub mod internals {
    macro_rules! open {
        ($($layer:ident),*) => {
            $(pub mod $layer { pub use crate::$layer::*; })*
        };
    }
    open!(base, source, codec, families, analysis, study, input, format, inspect, export, tui);
}
