//! The explorer, driven by keys and clicks.

mod finding;
mod figures;
mod tree;
mod dialogs;
mod editing;
mod monkey;
mod screens;
mod selection;
mod steps;
mod views;
