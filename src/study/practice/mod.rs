//! Practice: a problem that is asked step by step, with nothing in sight that lies ahead.

mod by_tokens;
mod completing;
mod entropy;
mod session;
mod so_far;
mod tutors;

pub use session::{Outcome, Session, TakenStep};
