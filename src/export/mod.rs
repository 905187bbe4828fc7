//! Writes an analysis out, one file for each format.
