//! Drawing tools that the panes, the bars and the dialogs share.

pub mod canvas;
pub mod field;
pub mod flow;
pub mod frame;
pub mod list;
pub mod plot;
pub mod spans;
pub mod text_flow;
pub mod token_fields;

pub use canvas::{Canvas, FrameMarks, bar, columns, fitted, wrapped};
pub use field::{PASTE_TOO_LARGE, TextField};
pub use flow::{Flow, FlowItem, FlowWindow, Wrap, span_of};
pub use frame::Border;
pub use list::{Follower, ListWindow, wide};
pub use text_flow::TextFlow;
