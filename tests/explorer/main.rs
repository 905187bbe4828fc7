//! The explorer, driven by keys and clicks.

#[path = "../support/driver.rs"]
mod driver;
#[path = "../support/random.rs"]
mod random;

mod dialogs;
mod editing;
mod monkey;
mod screens;
mod selection;
mod steps;
mod views;
