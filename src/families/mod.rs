//! The codecs, a folder for each family, and the list of them all.

pub mod adaptive;
pub mod deflate;
pub mod dictionary;
pub mod morse;
pub mod prefix;
pub mod registry;
pub mod runs;
pub mod tuned;
pub mod window;
