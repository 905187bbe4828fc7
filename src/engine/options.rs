//! A codec's options as data. Flags, the options dialog and the codec list are derived from it.

use super::codec::Codec;
use super::error::{Error, Result};
use super::wording::unknown;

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
}

impl OptionSpec {
    pub const fn choice(key: &'static str, values: &'static [&'static str], help: &'static str) -> Self {
        Self { key, help, kind: OptionKind::Choice(values) }
    }

    pub fn default_value(&self) -> &'static str {
        match self.kind {
            OptionKind::Choice(values) => values[0],
        }
    }

    /// The accepted values in a word, such as `first|last`.
    pub fn pattern(&self) -> String {
        match self.kind {
            OptionKind::Choice(values) => values.join("|"),
        }
    }

    /// The value in its one spelling, or why it is not accepted.
    fn accept(&self, value: &str) -> Result<String> {
        match self.kind {
            OptionKind::Choice(values) if values.contains(&value.trim()) => Ok(value.trim().to_owned()),
            OptionKind::Choice(values) => {
                Err(Error::usage(unknown(&format!("{} value", self.key), value, values.iter().copied())))
            }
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
        for (spec, value) in other.changed() {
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
