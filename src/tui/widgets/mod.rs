//! Drawing tools that know nothing of codecs.

pub mod canvas;
pub mod field;
pub mod flow;
pub mod frame;
pub mod lines;
pub mod list;
pub mod text_flow;
