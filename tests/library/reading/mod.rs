//! The readers of what users give.

mod encodings;
mod typed_tables;
mod weight_files;
mod weights;
