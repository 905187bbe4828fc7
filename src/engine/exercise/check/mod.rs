//! Judges a typed code table.
