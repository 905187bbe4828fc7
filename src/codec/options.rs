//! A codec's options as data. Flags, the options dialog and the codec list are derived from it.

use std::ops::RangeInclusive;

use crate::base::{Error, Result, grouped, quoted, shortened, unknown, visible_symbol};

const MAX_TEXT_BYTES: usize = 1 << 16;
const MAX_STATED_CHARS: usize = 400;

#[derive(Debug)]
pub struct OptionSpec {
    pub key: &'static str,
    pub help: &'static str,
    pub kind: OptionKind,
    /// `None` if only the codec itself reads the option.
    pub role: Option<Role>,
    /// How an exercise words each value. See [`Self::stated`].
    pub statements: &'static [&'static str],
    /// Its default has an effect only if all of these hold.
    pub conditions: &'static [Condition],
    /// The values that change how the codec works.
    pub hows: &'static [VariantRules],
    pub variety: Variety,
}

/// What other lectures make of an option. An answer that is right under one of their values is right.
#[derive(Debug, Clone, Copy)]
pub enum Variety {
    /// It belongs to the question, or does not show in the notation.
    None,
    /// A rule, which may be any of these.
    Rule(&'static [&'static str]),
    /// The symbols that the codec starts with, in their order.
    Alphabet,
    /// A `rare` size counts only if an answer shows it more than once. Any other would only excuse a slip.
    Size { common: &'static [u64], rare: &'static [u64] },
}

/// The sentences that replace a codec's own while an option has this value.
#[derive(Debug, Clone, Copy)]
pub struct VariantRules {
    pub value: &'static str,
    pub how: &'static str,
    pub how_to_decode: &'static str,
}

#[derive(Debug, Clone, Copy)]
pub enum Condition {
    /// The option with this key is not at its default.
    Changed(&'static str),
    Unchanged(&'static str),
    /// Once the option with this key is changed, no value of this one has an effect.
    OverriddenBy(&'static str),
    /// A message is encoded. A decoder need not know the option.
    Encoding,
}

/// What an option means to code outside its family. That code asks for the role, never for the key.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// How many symbols are coded at a time.
    Block,
    /// How many digits the codewords use.
    Radix,
    /// The limit on a codeword's length.
    MaxLength,
    /// The table order. Its second value sorts by code point.
    Order,
    /// Which branch is labelled 0. Its second value is the right one.
    ZeroSide,
    /// Whether the codewords are assigned from their lengths alone.
    Canonical,
    /// A typed code table.
    Code,
    /// A typed alphabet, in its order.
    Symbols,
    /// What the model starts with: the value `bytes` is all 256, and `used` the message's symbols.
    StartingAlphabet,
    /// Text that comes before the message. Its case is folded when the message's is.
    Preload,
    /// The length of the message, which a decoder has to be told.
    Length,
    /// The symbol that ends the message, and tells a decoder to stop.
    End,
    /// A higher number loses less.
    Quality,
    /// A higher number loses more.
    Coarseness,
    /// The candidates that are taken by hand at ties.
    Picks,
    /// The steps whose labels are exchanged by hand.
    Swaps,
    /// It changes how tokens are printed, and never their bits. A file does not store it.
    Notation,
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
    const fn new(key: &'static str, kind: OptionKind, help: &'static str) -> Self {
        Self {
            key,
            help,
            kind,
            role: None,
            statements: &[],
            conditions: &[],
            hows: &[],
            variety: Variety::None,
        }
    }

    pub const fn choice(key: &'static str, values: &'static [&'static str], help: &'static str) -> Self {
        Self::new(key, OptionKind::Choice(values), help).varying(Variety::Rule(values))
    }

    pub const fn number(
        key: &'static str,
        range: RangeInclusive<u64>,
        usual: &'static [&'static str],
        help: &'static str,
    ) -> Self {
        Self::new(key, OptionKind::Number { range, usual }, help)
    }

    pub const fn text(key: &'static str, default: &'static str, help: &'static str) -> Self {
        Self::new(key, OptionKind::Text { default }, help)
    }

    pub const fn with_role(self, role: Role) -> Self {
        Self { role: Some(role), ..self }
    }

    pub const fn varying(self, variety: Variety) -> Self {
        Self { variety, ..self }
    }

    /// Names the sizes, besides the default, that lectures use. Each list rises.
    pub const fn taught_as(self, common: &'static [u64], rare: &'static [u64]) -> Self {
        self.varying(Variety::Size { common, rare })
    }

    /// Gives a sentence for each of the usual values. The last serves for all further ones, and `{}` stands
    /// for the value. The sentence is empty for a value that goes without saying.
    pub const fn stated(self, statements: &'static [&'static str]) -> Self {
        Self { statements, ..self }
    }

    /// The default has an effect, and is stated, only under these conditions.
    pub const fn only_if(self, conditions: &'static [Condition]) -> Self {
        Self { conditions, ..self }
    }

    /// The value as an exercise words it, unless it goes without saying.
    pub fn statement(&self, value: &str) -> Option<String> {
        let place = self.usual_values().iter().position(|&usual| usual == value);
        let sentence = place.and_then(|place| self.statements.get(place)).or(self.statements.last())?;
        let shown = visible_symbol(&shortened(value, MAX_STATED_CHARS));
        (!sentence.is_empty()).then(|| sentence.replace("{}", &shown))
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
    pub fn accept(&self, value: &str) -> Result<String> {
        let key = self.key;
        let word = value.trim();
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

/// An option whose words each stand for a value of the algorithm's own type. The first is the default.
#[derive(Debug)]
pub struct ChoiceOption<T, const N: usize> {
    pub spec: OptionSpec,
    meanings: [T; N],
}

impl<T: Copy, const N: usize> ChoiceOption<T, N> {
    pub const fn new(
        key: &'static str,
        words: &'static [&'static str; N],
        meanings: [T; N],
        help: &'static str,
    ) -> Self {
        Self { spec: OptionSpec::choice(key, words, help), meanings }
    }

    pub const fn with_role(self, role: Role) -> Self {
        Self { spec: self.spec.with_role(role), meanings: self.meanings }
    }

    pub const fn stated(self, statements: &'static [&'static str]) -> Self {
        Self { spec: self.spec.stated(statements), meanings: self.meanings }
    }

    pub const fn only_if(self, conditions: &'static [Condition]) -> Self {
        Self { spec: self.spec.only_if(conditions), meanings: self.meanings }
    }

    pub const fn with_hows(self, hows: &'static [VariantRules]) -> Self {
        Self { spec: OptionSpec { hows, ..self.spec }, meanings: self.meanings }
    }

    pub(super) fn meaning(&self, word: &str) -> T {
        self.meanings[self.spec.usual_values().iter().position(|&known| known == word).unwrap_or(0)]
    }
}
