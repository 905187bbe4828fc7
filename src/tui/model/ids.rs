//! The names of the panes and the dialogs.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PaneId {
    Input,
    Frequencies,
    /// The codec's model, such as its tree or its window.
    Model,
    Codes,
    Encoded,
}

impl PaneId {
    pub fn cycled(self, by: isize) -> Self {
        const ORDER: [PaneId; 5] =
            [PaneId::Input, PaneId::Frequencies, PaneId::Model, PaneId::Codes, PaneId::Encoded];
        ORDER[(self as isize + by).rem_euclid(ORDER.len() as isize) as usize]
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DialogKind {
    Codecs,
    Samples,
    Units,
    Finder,
    Opener,
    Options,
    Weights,
    Compare,
    /// Checks what suits the codec: a code table, or a coded message.
    Check,
    CheckCode,
    Damage,
    Export,
    Figures,
    Palette,
    How,
}

/// What a typed table holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TableKind {
    Weights,
    Code,
}
