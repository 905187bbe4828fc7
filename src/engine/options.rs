//! A codec's options as data. Flags, the options dialog and the codec list are derived from it.

use std::ops::RangeInclusive;

use super::codec::Codec;
use super::error::{Error, Result};
use super::prefix::ties::{PICKS, SWAP};
use super::wording::{grouped, quoted, unknown};

const MAX_TEXT_BYTES: usize = 1 << 16;

#[derive(Debug)]
pub struct OptionSpec {
    pub key: &'static str,
    pub help: &'static str,
    pub kind: OptionKind,
}

#[derive(Debug)]
pub enum OptionKind {
    /// One of these words; the first is the default.
    Choice(&'static [&'static str]),
    /// A whole number in the range. `usual` are the values offered first, the default in front; any
    /// word among them, such as `none`, is accepted too.
    Number {
        range: RangeInclusive<u64>,
        usual: &'static [&'static str],
    },
    Text {
        default: &'static str,
    },
}

impl OptionSpec {
    pub const fn choice(key: &'static str, values: &'static [&'static str], help: &'static str) -> Self {
        Self { key, help, kind: OptionKind::Choice(values) }
    }

    pub const fn number(
        key: &'static str,
        range: RangeInclusive<u64>,
        usual: &'static [&'static str],
        help: &'static str,
    ) -> Self {
        Self { key, help, kind: OptionKind::Number { range, usual } }
    }

    pub const fn text(key: &'static str, default: &'static str, help: &'static str) -> Self {
        Self { key, help, kind: OptionKind::Text { default } }
    }

    /// The values to offer, the default first.
    pub fn usual_values(&self) -> &[&'static str] {
        match &self.kind {
            OptionKind::Choice(usual) | OptionKind::Number { usual, .. } => usual,
            OptionKind::Text { default } => std::slice::from_ref(default),
        }
    }

    pub fn default_value(&self) -> &'static str {
        self.usual_values()[0]
    }

    /// The accepted values in a word, such as `first|last`.
    pub fn pattern(&self) -> String {
        match &self.kind {
            OptionKind::Choice(values) => values.join("|"),
            OptionKind::Number { range, usual } => {
                let words: String = usual
                    .iter()
                    .filter(|word| word.parse::<u64>().is_err())
                    .map(|word| format!("{word}|"))
                    .collect();
                format!("{words}{}..{}", range.start(), range.end())
            }
            OptionKind::Text { .. } => "TEXT".into(),
        }
    }

    /// The value in its one spelling, or why it is not accepted.
    fn accept(&self, value: &str) -> Result<String> {
        let (key, word) = (self.key, value.trim());
        match &self.kind {
            OptionKind::Text { .. } if value.len() <= MAX_TEXT_BYTES => Ok(value.to_owned()),
            OptionKind::Text { .. } => {
                Err(Error::usage(format!("{key} takes at most {} bytes", grouped(MAX_TEXT_BYTES))))
            }
            _ if self.usual_values().contains(&word) => Ok(word.to_owned()),
            OptionKind::Choice(values) => {
                Err(Error::usage(unknown(&format!("{key} value"), value, values.iter().copied())))
            }
            OptionKind::Number { range, .. } => match word.parse::<u64>() {
                Ok(number) if range.contains(&number) => Ok(number.to_string()),
                _ => Err(Error::usage(format!("{key} takes {}, not {}", self.pattern(), quoted(value)))),
            },
        }
    }
}

/// A codec with a valid value for each of its options.
#[derive(Debug, Clone)]
pub struct Options {
    codec: &'static Codec,
    values: Vec<String>,
}

impl Options {
    pub fn defaults(codec: &'static Codec) -> Self {
        Self { codec, values: codec.options.iter().map(|spec| spec.default_value().to_owned()).collect() }
    }

    pub fn codec(&self) -> &'static Codec {
        self.codec
    }

    pub fn set(&mut self, key: &str, value: &str) -> Result<()> {
        let Some(index) = self.index(key) else {
            let keys = self.codec.options.iter().map(|spec| spec.key);
            return Err(Error::usage(unknown(&format!("{} option", self.codec.id), key, keys)));
        };
        self.values[index] = self.codec.options[index].accept(value)?;
        Ok(())
    }

    /// Takes over those of `other`'s changed options that this codec has too.
    pub fn adopt(&mut self, other: &Self) {
        // One codec's steps mean nothing to another.
        let is_same = self.codec.id == other.codec.id;
        let carries = |spec: &OptionSpec| is_same || ![PICKS.key, SWAP.key].contains(&spec.key);
        for (spec, value) in other.changed().filter(|(spec, _)| carries(spec)) {
            // An option that this codec lacks is simply left behind.
            let _ = self.set(spec.key, value);
        }
    }

    /// The option's value, `None` if the codec has no such option.
    pub fn get(&self, key: &str) -> Option<&str> {
        self.index(key).map(|index| self.values[index].as_str())
    }

    pub fn is(&self, key: &str, value: &str) -> bool {
        self.get(key) == Some(value)
    }

    /// The option's number; `None` if it is a word, or the codec has no such option.
    pub fn number(&self, key: &str) -> Option<u64> {
        self.get(key)?.parse().ok()
    }

    pub fn iter(&self) -> impl Iterator<Item = (&'static OptionSpec, &str)> {
        self.codec.options.iter().zip(self.values.iter().map(String::as_str))
    }

    /// The options that differ from their defaults.
    pub fn changed(&self) -> impl Iterator<Item = (&'static OptionSpec, &str)> {
        self.iter().filter(|(spec, value)| *value != spec.default_value())
    }

    fn index(&self, key: &str) -> Option<usize> {
        self.codec.options.iter().position(|spec| spec.key == key)
    }
}

impl PartialEq for Options {
    fn eq(&self, other: &Self) -> bool {
        self.codec.id == other.codec.id && self.values == other.values
    }
}
