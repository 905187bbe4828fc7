//! The steps of a worked solution.

/// One step of a worked solution: first the code is built, then the message is encoded.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SolutionStep {
    /// Construction step 0 is the state before anything is done.
    Build(usize),
    /// The token of this index is written.
    Encode(usize),
    /// The model changes after this token, for the nth time counting from 1.
    Update(usize, usize),
    /// A decoder follows the nth digit of this token down a code tree, counting from 1.
    Read(usize, usize),
}

impl SolutionStep {
    pub fn building(self) -> Option<usize> {
        match self {
            Self::Build(step) => Some(step),
            _ => None,
        }
    }

    /// Which of its token's steps it is, counted from 0.
    pub fn part(self) -> Option<usize> {
        match self {
            Self::Encode(_) => Some(0),
            Self::Update(_, part) => Some(part),
            Self::Build(_) | Self::Read(..) => None,
        }
    }

    pub fn token(self) -> Option<usize> {
        match self {
            Self::Build(_) => None,
            Self::Encode(index) | Self::Update(index, _) | Self::Read(index, _) => Some(index),
        }
    }
}
