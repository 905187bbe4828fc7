//! Other ways to read a coded text than the one that the options say.

/// A typed text in the codec's own notation, with the way back to what was typed.
#[derive(Debug, Clone, Default)]
pub struct Rewritten {
    pub text: String,
    /// For each byte of `text`, the byte of the typed text at which its source ends.
    pub ends: Vec<u32>,
    /// What had to be assumed.
    pub note: Option<String>,
}

impl Rewritten {
    pub fn push(&mut self, piece: &str, typed_end: usize) {
        self.text += piece;
        self.ends.resize(self.text.len(), typed_end as u32);
    }

    /// Bytes in hex, each given with the end of what was typed for it.
    pub fn of_bytes(bytes: impl IntoIterator<Item = (u8, usize)>, note: Option<String>) -> Self {
        let mut rewritten = Self { note, ..Self::default() };
        for (byte, typed_end) in bytes {
            rewritten.push(&format!("{byte:02X} "), typed_end);
        }
        rewritten
    }

    /// Points at the typed text, if this was made from an `earlier` rewriting of it.
    pub fn trace_back_through(&mut self, earlier: &Self) {
        for end in &mut self.ends {
            *end = earlier.typed_end(*end);
        }
    }

    /// Where the first `length` bytes end in the typed text.
    pub fn typed_end(&self, length: u32) -> u32 {
        self.ends[..self.ends.len().min(length as usize)].last().copied().unwrap_or(0)
    }
}

pub enum Convention {
    /// With this option at this value.
    Option(&'static str, String),
    /// As another text. Its note completes "It reads…".
    Text(Rewritten),
}

impl Convention {
    pub fn with(key: &'static str, value: impl ToString) -> Self {
        Self::Option(key, value.to_string())
    }
}

/// The pieces of a text between the characters that `is_gap` tells, each with the byte at which it ends.
pub fn groups(text: &str, is_gap: fn(char) -> bool) -> impl Iterator<Item = (&str, usize)> + Clone {
    let end_of = move |group: &str| group.as_ptr().addr() - text.as_ptr().addr() + group.len();
    text.split(is_gap).filter(|group| !group.is_empty()).map(move |group| (group, end_of(group)))
}
