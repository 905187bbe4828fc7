//! The explorer's state, and the actions that change it. Nothing here draws.

pub mod action;
pub mod analyser;
pub mod editor;
pub mod highlight;
pub mod history;
pub mod ids;
pub mod jobs;
pub mod launch;
pub mod state;
pub mod subject;
pub mod task;
