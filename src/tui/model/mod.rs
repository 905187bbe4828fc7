//! The explorer's state, and the actions that change it. Nothing here draws.

pub mod action;
pub mod analyser;
pub mod anchor;
pub mod editor;
pub mod highlight;
pub mod history;
pub mod ids;
pub mod inspection;
pub mod jobs;
pub mod launch;
pub mod state;
pub mod subject;
pub mod task;
pub mod workers;

pub use action::{Action, Edit, Move};
pub use editor::next_boundary;
pub use history::ChangeKind;
pub use ids::{DialogKind, PaneId};
pub use inspection::Inspection;
pub use launch::Launch;
pub use state::{Notice, State};
pub use subject::Subject;
pub use task::Task;
pub use workers::Wakeup;
