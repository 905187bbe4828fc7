//! Writes and reads the text form of a coded message.

pub mod form;
pub mod numbers;
pub mod pasted;
pub mod printer;
pub mod reading;
pub mod scanner;
pub mod spelling;
