//! The codecs, a folder for each family, and the list of them all.

pub mod adaptive;
pub mod arithmetic;
pub mod deflate;
pub mod dictionary;
pub mod integers;
pub mod lossy;
pub mod morse;
pub mod prefix;
pub mod registry;
pub mod runs;
pub mod sorting;
pub mod tuned;
pub mod window;
