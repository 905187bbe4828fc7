//! What the rest of the program knows of a codec.

use super::code::table::CodeTable;
use super::options::{OptionSpec, Role};
use super::stream::Scheme;
use crate::base::{Error, Result, Unit, quoted, unknown};
use crate::source::{Needs, Source};

#[derive(Debug)]
pub struct Codec {
    /// The name that `--codec` takes.
    pub id: &'static str,
    pub name: &'static str,
    /// A few words for lists.
    pub summary: &'static str,
    /// How it works, short enough for two lines of 80 columns.
    pub how: &'static str,
    pub options: &'static [OptionSpec],
    pub method: Method,
}

#[derive(Debug)]
pub enum Method {
    /// One codeword for each symbol, fixed before the message is read.
    Table(TableMethod),
    /// Tokens, written as the message is read.
    Stream(StreamMethod),
}

impl Codec {
    pub fn option_with(&self, role: Role) -> Option<&'static OptionSpec> {
        self.options.iter().find(|spec| spec.role == Some(role))
    }

    /// Whether it trades quality for size, on pictures and numbers.
    pub fn has_quality(&self) -> bool {
        self.quality_ladder().is_some()
    }

    /// The option that sets how much is lost, and its usual values from the worst to the best.
    pub fn quality_ladder(&self) -> Option<(&'static OptionSpec, Vec<u64>)> {
        let spec = self.option_with(Role::Quality).or(self.option_with(Role::Coarseness))?;
        let mut values: Vec<u64> =
            spec.usual_values().iter().filter_map(|value| value.parse().ok()).collect();
        values.sort_unstable();
        if spec.role == Some(Role::Coarseness) {
            values.reverse();
        }
        Some((spec, values))
    }

    pub fn is_lossless(&self) -> bool {
        match &self.method {
            Method::Table(_) => true,
            Method::Stream(method) => method.is_lossless,
        }
    }
}

#[derive(Debug)]
pub struct TableMethod {
    /// Called only for a source with at least one symbol.
    pub build: fn(&Source, &Options) -> Result<CodeTable>,
    pub storage: Storage,
    pub recovery: Recovery,
}

impl TableMethod {
    /// The code for any source, an empty one too.
    pub fn code_for(&self, source: &Source, options: &Options) -> Result<CodeTable> {
        let mut code = if source.distinct == 0 { CodeTable::empty() } else { (self.build)(source, options)? };
        // A lone symbol's word does not show the radix.
        code.radix = options.radix().unwrap_or(code.radix);
        Ok(code)
    }
}

/// Where a decoder starts afresh once damaged bits have led it off the tree.
#[derive(Debug, Clone, Copy)]
pub enum Recovery {
    /// With the next bit.
    Immediate,
    /// When it has read as many bits as every codeword has.
    Length,
    /// After the next bit of the value that ends every codeword.
    Comma,
}

#[derive(Debug)]
pub struct StreamMethod {
    /// What the codec needs its symbols to be, given the unit that was asked for.
    pub needs: fn(&Options, Option<Unit>) -> Needs,
    /// Reads the options once. The unit is that of the symbols to be coded.
    pub prepare: fn(&Options, Unit) -> Result<Box<dyn Scheme>>,
    /// Whether decoding gives back exactly what was encoded, whatever it was.
    pub is_lossless: bool,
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
        let carries = |spec: &OptionSpec| is_same || !matches!(spec.role, Some(Role::Picks | Role::Swaps));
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

    /// The value of the option with this role, if the codec has one.
    pub fn role(&self, role: Role) -> Option<&str> {
        self.get(self.codec.option_with(role)?.key)
    }

    /// Sets the option with this role. It is an error if the codec has none.
    pub fn set_role(&mut self, role: Role, value: &str) -> Result<()> {
        match self.codec.option_with(role) {
            Some(spec) => self.set(spec.key, value),
            None => {
                Err(Error::usage(format!("{} has no option that takes {}", self.codec.id, quoted(value))))
            }
        }
    }

    /// Whether the codec has an option with this role, and it is not at its default.
    pub fn is_changed(&self, role: Role) -> bool {
        self.changed().any(|(spec, _)| spec.role == Some(role))
    }

    /// How many symbols are coded at a time.
    pub fn block_size(&self) -> usize {
        self.role(Role::Block).and_then(|size| size.parse().ok()).unwrap_or(1)
    }

    /// `None` if the codec has no choice of radix.
    pub fn radix(&self) -> Option<u8> {
        self.role(Role::Radix)?.parse().ok()
    }

    /// `None` if codewords may be of any length.
    pub fn max_length(&self) -> Option<usize> {
        self.role(Role::MaxLength)?.parse().ok()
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

#[derive(Debug, Clone, Copy)]
pub enum Storage {
    /// The tree in preorder: 0 for a fork, or 1 and the symbol for a leaf. Bytes cost 10n − 1 bits.
    /// A binary tree must be full; one of a larger radix need not be.
    Shape,
    /// The number of symbols, then each in the order that its codeword was handed out.
    List,
    /// The number of symbols and the radix, then each symbol with its codeword's length and digits.
    /// It suits any code.
    Words,
}
