//! What the tests, the benchmarks and the fuzzer share.

pub mod driver;
pub mod fuzz;
pub mod random;
pub mod workbooks;
