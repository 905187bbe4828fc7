//! The readers of what users give.

mod encodings;
mod numbers;
mod typed_tables;
mod weight_files;
mod weights;
