//! One answer of a verdict: a mark, a label, a sentence and its evidence.

use crate::codec::exhibit::Line;

/// The columns of a finding's mark and label.
pub const MARGIN: usize = 16;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    Yes,
    /// Something is wrong with the code.
    Fault,
    /// The answer is no, which need not be a fault.
    No,
    Fact,
}

impl Mark {
    fn glyph(self) -> &'static str {
        match self {
            Self::Yes => "✓",
            Self::Fault | Self::No => "✗",
            Self::Fact => "·",
        }
    }
}

pub struct Finding {
    pub mark: Mark,
    pub label: &'static str,
    pub text: String,
    /// The text is for copying, so it is best kept on one line.
    pub is_recipe: bool,
    pub evidence: Vec<Line>,
}

impl Finding {
    pub fn new(mark: Mark, label: &'static str, text: impl Into<String>) -> Self {
        Self { mark, label, text: text.into(), is_recipe: false, evidence: Vec::new() }
    }

    pub fn with_evidence(self, evidence: Vec<Line>) -> Self {
        Self { evidence, ..self }
    }

    pub fn heading(&self) -> String {
        format!("{} {}", self.mark.glyph(), self.label)
    }
}
