//! The explorer, driven by keys and clicks.

mod dialogs;
mod editing;
mod monkey;
mod screens;
mod selection;
mod steps;
mod views;
