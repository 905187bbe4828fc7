//! The places where a construction could have gone another way.

#[derive(Debug, Clone, Default)]
pub struct Ties {}
