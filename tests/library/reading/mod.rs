//! The readers of what users give.

mod encodings;
mod exercises;
mod loose_messages;
mod numbers;
mod scraps;
mod symbol_ranges;
mod table_slips;
mod typed_tables;
mod weight_files;
mod weights;
