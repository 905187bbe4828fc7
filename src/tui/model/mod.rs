//! The explorer's state, and the actions that change it. Nothing here draws.

pub mod action;
pub mod editor;
pub mod history;
pub mod ids;
pub mod jobs;
pub mod launch;
pub mod selection;
pub mod state;
pub mod subject;
