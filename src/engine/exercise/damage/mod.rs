//! Flips bits and decodes what is left.
