//! The sections of a worked solution, which `--only` chooses from.

use clap::ValueEnum;

/// In the order in which they are written. The comments are the help text.
#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Section {
    /// The exercise: what is given, and the conventions
    Question,
    /// The tables that a student writes, after the model that they need
    Working,
    /// The tree, or in LaTeX another figure
    Picture,
    /// A sentence for each step; otherwise only --full has these
    Steps,
    /// The code and the coded message, or the decoded one
    Answer,
    /// The sizes, the average length and the like
    Figures,
}

impl Section {
    pub fn all() -> &'static [Self] {
        Self::value_variants()
    }
}
