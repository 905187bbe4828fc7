//! The explorer, driven by keys and clicks.

mod dialogs;
mod editing;
mod families;
mod figures;
mod finding;
mod jpeg;
mod lossy;
mod monkey;
mod saving;
mod screens;
mod selection;
mod side_by_side;
mod steps;
mod tasks;
mod tree;
mod views;
