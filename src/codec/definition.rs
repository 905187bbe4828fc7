//! What the rest of the program knows of a codec.

use std::sync::Arc;

use super::code::table::CodeTable;
use super::exhibit::View;
use super::options::{ChoiceOption, Condition, OptionSpec, Role};
use super::prepared::Prepared;
use super::recording::{Stage, Working};
use super::tutoring::Tutor;
use crate::base::{Error, Result, Unit, quoted, unknown};
use crate::source::{Needs, Source};

#[derive(Debug)]
pub struct Codec {
    /// The name that `--codec` takes.
    pub id: &'static str,
    pub name: &'static str,
    /// A few words for lists.
    pub summary: &'static str,
    /// How it encodes and how it decodes, each short enough for two lines of 78 columns.
    pub how: &'static str,
    pub how_to_decode: &'static str,
    pub options: &'static [OptionSpec],
    pub method: Method,
}

#[derive(Debug)]
pub enum Method {
    /// One codeword for each symbol, fixed before the message is read.
    Table(TableMethod),
    /// Tokens, written as the message is read.
    Scheme(SchemeMethod),
}

/// What is said of a way of coding: of a codec, or of a format that can only be inspected.
#[derive(Debug, Clone, Copy)]
pub struct Description {
    pub id: &'static str,
    pub name: &'static str,
    pub how: &'static str,
    pub how_to_decode: &'static str,
    pub category: Category,
}

/// What a codec is good for, and so what it is measured against.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Category {
    /// It codes single symbols by their probabilities, so the entropy is its yardstick.
    EntropyCoder,
    /// It reorders or renames the symbols for a coder that follows, and is not meant to shrink them.
    Transform,
    /// Any other codec that gives back exactly what it was given.
    Lossless,
    Lossy,
}

#[derive(Debug)]
pub struct SchemeMethod {
    pub category: Category,
    /// What the codec needs its symbols to be, given the unit that was asked for.
    pub needs: fn(&Options, Option<Unit>) -> Needs,
    /// Reads the options once. The unit is that of the symbols to be coded.
    pub prepare: fn(&Options, Unit) -> Result<Arc<dyn Prepared>>,
}

impl Codec {
    pub fn description(&self) -> Description {
        Description {
            id: self.id,
            name: self.name,
            how: self.how,
            how_to_decode: self.how_to_decode,
            category: self.category(),
        }
    }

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

    pub fn category(&self) -> Category {
        match &self.method {
            Method::Table(_) => Category::EntropyCoder,
            Method::Scheme(method) => method.category,
        }
    }

    /// Whether decoding gives back exactly what was encoded, whatever it was.
    pub fn is_lossless(&self) -> bool {
        self.category() != Category::Lossy
    }

    /// How it builds its code table, if it has one. Such a codec needs no message, only weights.
    pub fn table_method(&self) -> Option<&TableMethod> {
        match &self.method {
            Method::Table(method) => Some(method),
            Method::Scheme(_) => None,
        }
    }
}

#[derive(Debug)]
pub struct TableMethod {
    /// Called only for a source with at least one symbol.
    pub build: fn(&Source, &Options) -> Result<CodeTable>,
    /// The working of the construction.
    pub working: for<'a> fn(&'a CodeTable, &'a View<'a>) -> Working<'a>,
    /// Another picture of the construction, which stands beside the tree.
    pub picture: Option<fn(&Arc<CodeTable>) -> Stage>,
    /// Who asks for the code in practice, in both directions.
    pub tutor: fn(&Arc<CodeTable>, &Options) -> Arc<dyn Tutor>,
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
            // One key may name an end symbol in one codec, and a rule in another.
            let is_end_here = self.codec.option_with(Role::End).is_some_and(|end| end.key == spec.key);
            if is_end_here != (spec.role == Some(Role::End)) {
                continue;
            }
            // An option that this codec lacks is simply left behind.
            let _ = self.set(spec.key, value);
        }
    }

    /// The option's value, `None` if the codec has no such option.
    pub fn get(&self, key: &str) -> Option<&str> {
        self.index(key).map(|index| self.values[index].as_str())
    }

    /// What the option's word stands for.
    pub fn choice<T: Copy, const N: usize>(&self, option: &ChoiceOption<T, N>) -> T {
        option.meaning(self.text(&option.spec))
    }

    /// The value of an option that takes only numbers.
    pub fn whole_number(&self, spec: &OptionSpec) -> u64 {
        let number = self.optional_number(spec);
        debug_assert!(number.is_some(), "{} takes words too", spec.key);
        number.unwrap_or(0)
    }

    /// The option's number. It is `None` for a word such as `auto`.
    pub fn optional_number(&self, spec: &OptionSpec) -> Option<u64> {
        self.text(spec).parse().ok()
    }

    /// The option's value. An option that the codec does not offer is at its default.
    pub fn text(&self, spec: &OptionSpec) -> &str {
        self.get(spec.key).unwrap_or(spec.default_value())
    }

    /// What the codec needs its symbols to be, given the unit that was asked for.
    pub fn needs(&self, asked: Option<Unit>) -> Needs {
        match &self.codec.method {
            Method::Table(_) => Needs::AnySymbols,
            Method::Scheme(method) => (method.needs)(self, asked),
        }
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

    /// The same options, but those with this role are at their defaults.
    pub fn without(&self, role: Role) -> Self {
        let mut options = self.clone();
        for (spec, value) in self.codec.options.iter().zip(&mut options.values) {
            if spec.role == Some(role) {
                *value = spec.default_value().to_owned();
            }
        }
        options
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

    /// The options as an exercise words them, the key and a sentence for each that matters.
    pub fn statements(&self, is_decoding: bool) -> Vec<(&'static str, String)> {
        let is_changed = |key: &str| self.changed().any(|(spec, _)| spec.key == key);
        let mut statements = Vec::new();
        for (spec, value) in self.iter() {
            let overrides =
                |condition: &Condition| matches!(condition, Condition::OverriddenBy(key) if is_changed(key));
            if spec.conditions.iter().any(overrides) {
                continue;
            }
            let has_effect = spec.conditions.iter().all(|&condition| match condition {
                Condition::Changed(key) => is_changed(key),
                Condition::Unchanged(key) | Condition::OverriddenBy(key) => !is_changed(key),
                Condition::Encoding => !is_decoding,
            });
            if has_effect || is_changed(spec.key) {
                statements.extend(spec.statement(value).map(|sentence| (spec.key, sentence)));
            }
        }
        statements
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
    /// The number of symbols, then each in the order that its codeword was assigned.
    List,
    /// The number of symbols and the radix, then each symbol with its codeword's length and digits.
    /// It suits any code.
    Words,
}
