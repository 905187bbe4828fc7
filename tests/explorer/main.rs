//! The explorer, driven by keys and clicks.

mod all_codecs;
mod arithmetic;
mod codewords;
mod dialogs;
mod docking;
mod editing;
mod families;
mod figures;
mod finding;
mod jpeg;
mod lossy;
mod lossy_panes;
mod lz;
mod monkey;
mod palette;
mod runs;
mod saving;
mod screens;
mod selection;
mod side_by_side;
mod sorting;
mod steps;
mod tasks;
mod tour;
mod tree;
mod views;
