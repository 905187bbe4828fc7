//! The screen of an exercise: the question, the picture beside the working, and the step that is asked for.

mod asking;
mod exercise_page;
mod keys;
mod marks;
mod measures;
mod panes;
mod plan;
mod question;
mod summary;
mod words;

pub use exercise_page::ExercisePage;
