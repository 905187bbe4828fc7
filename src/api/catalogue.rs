//! What can be told of a codec and its options without running it.

use crate::codec::{Codec, OptionSpec};

/// One codec, as `bitlens codecs` lists it.
#[derive(Debug, Clone, Copy)]
pub struct CodecInfo(pub(super) &'static Codec);

impl CodecInfo {
    /// What [`Coder::new`](crate::Coder::new) takes, such as `shannon-fano`.
    pub fn id(self) -> &'static str {
        self.0.id
    }

    /// The name for a heading, such as `Shannon–Fano`.
    pub fn name(self) -> &'static str {
        self.0.name
    }

    /// A few words on what it does.
    pub fn summary(self) -> &'static str {
        self.0.summary
    }

    /// Whether decoding gives back exactly what was encoded, whatever it was.
    pub fn is_lossless(self) -> bool {
        self.0.is_lossless()
    }

    /// The options that [`Coder::option`](crate::Coder::option) takes for it.
    pub fn options(self) -> impl Iterator<Item = OptionInfo> {
        self.0.options.iter().map(OptionInfo)
    }
}

/// One option of a codec.
#[derive(Debug, Clone, Copy)]
pub struct OptionInfo(&'static OptionSpec);

impl OptionInfo {
    /// Its name, such as `ties`.
    pub fn key(self) -> &'static str {
        self.0.key
    }

    /// A sentence on what it changes.
    pub fn help(self) -> &'static str {
        self.0.help
    }

    /// Its value where none is set.
    pub fn default_value(self) -> &'static str {
        self.0.default_value()
    }

    /// Values worth offering, the default first. An option that takes a number or a text takes others too.
    pub fn usual_values(self) -> impl Iterator<Item = &'static str> {
        self.0.usual_values().iter().copied()
    }

    /// All that it takes, for a reader: `first|last`, `auto|1..32` or `TEXT`.
    pub fn pattern(self) -> String {
        self.0.pattern()
    }
}
