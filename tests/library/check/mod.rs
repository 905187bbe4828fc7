//! The check of a typed code: against brute force, on the command line and in the explorer.

mod brute_force;
mod command;
mod conventions;
mod dialog;
