//! Where in the codec's work the explorer stands.
//!
//! | File | Its methods |
//! |---|---|
//! | `bookmark` | go to the direction, stage and step that a command line or the tour names |
//! | `moment` | choose which version of a changing tree is shown |
//! | `stepping` | step and play |
//! | `ties` | find ties, and pick another candidate |

mod bookmark;
mod moment;
mod stepping;
mod ties;
