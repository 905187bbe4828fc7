//! The built program: its commands, its files, its terminal and its docs.

mod answers;
mod arithmetic;
mod cli;
mod docs;
mod examples;
mod files;
mod homework;
mod slips;
mod terminal;
