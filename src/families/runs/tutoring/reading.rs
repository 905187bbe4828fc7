//! Reads the tokens that a student has written, with the codec's own reader.

use crate::base::{Result, Unit};
use crate::codec::tutoring::symbols::TypedSymbol;
use crate::codec::tutoring::typed::unbracketed;
use crate::codec::{Output, Scanner, TokenKind};
use crate::families::runs::reader::{CodedData, RunReader};
use crate::families::runs::rule::RunRule;
use crate::families::runs::stage::RunWording;
use crate::families::runs::writer::RunNotation;
use crate::source::Input;

/// More tokens are not needed to judge a step. A run that is written out has fewer.
const MAX_READ: usize = 256;

/// What a tutor has to know of a run-length codec.
pub trait RunsByHand: RunWording {
    /// What its tokens are made of, in a sentence or two.
    fn layout(&self) -> String;

    /// How to write a token.
    fn token_form(&self) -> String;

    fn is_text(&self) -> bool;

    /// Whether a token leaves out its symbol, since the symbols take turns.
    fn takes_turns(&self) -> bool {
        false
    }

    /// Why a whole answer is not in this codec's notation, though its reader would take it.
    fn refusal(&self, _answer: &str) -> Option<&'static str> {
        None
    }

    /// The ways to read a text whose first token is for the symbols from `start` on. The likeliest is first.
    fn readings(&self, input: Input, start: usize, text: &str) -> Vec<TypedRuns>;
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum TypedRun {
    Run(u64, TypedSymbol),
    Literal(TypedSymbol),
    Literals(Vec<TypedSymbol>),
}

impl TypedRun {
    /// A run's symbol is there once.
    pub fn symbols(&self) -> &[TypedSymbol] {
        match self {
            Self::Run(_, symbol) | Self::Literal(symbol) => std::slice::from_ref(symbol),
            Self::Literals(symbols) => symbols,
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct TypedRuns {
    pub tokens: Vec<TypedRun>,
    /// Whether all of the text could be read.
    pub is_whole: bool,
}

impl TypedRuns {
    /// `next` gives `None` at the end of the text.
    pub fn read(mut next: impl FnMut() -> Option<Result<TypedRun>>) -> Self {
        let mut tokens = Vec::new();
        while tokens.len() < MAX_READ {
            match next() {
                Some(Ok(token)) => tokens.push(token),
                Some(Err(_)) => return Self { tokens, is_whole: false },
                None => break,
            }
        }
        Self { tokens, is_whole: true }
    }

    /// Whether it has a symbol that the message lacks.
    pub fn has_strange_symbol(&self) -> bool {
        self.tokens.iter().flat_map(TypedRun::symbols).any(|symbol| symbol.id.is_none())
    }

    /// The reading that gets through the text, has only the message's symbols, and is the shortest.
    pub fn likeliest(readings: Vec<Self>) -> Option<Self> {
        let readings = readings.into_iter().filter(|reading| !reading.tokens.is_empty());
        readings.min_by_key(|reading| (!reading.is_whole, reading.has_strange_symbol(), reading.tokens.len()))
    }
}

impl<R: RunRule> RunsByHand for R {
    fn layout(&self) -> String {
        self.token_layout()
    }

    fn token_form(&self) -> String {
        self.example()
    }

    fn is_text(&self) -> bool {
        self.notation() == RunNotation::Text
    }

    fn takes_turns(&self) -> bool {
        self.alternates()
    }

    fn readings(&self, input: Input, start: usize, text: &str) -> Vec<TypedRuns> {
        let spellings = match self.notation() {
            RunNotation::Text => symbol_spellings(input, text),
            RunNotation::Hex => hex_spellings(text),
            RunNotation::Decimal => vec![unbracketed(text).to_owned()],
        };
        spellings.iter().filter_map(|text| read_as_printed(self, input, start, text).ok()).collect()
    }
}

fn read_as_printed(rule: &impl RunRule, input: Input, start: usize, text: &str) -> Result<TypedRuns> {
    let mut out = Output::open(input.alphabet.unit());
    // Where runs take turns, the symbol before says whose turn it is.
    if rule.alternates() && !rule.starts_line(input, start) {
        let before = out.id_of(input.alphabet.bytes(input.message.get(start - 1)))?;
        out.push(before)?;
    }
    let mut scanner = Scanner::new(text);
    let mut reader = RunReader::new(CodedData::Typed(&mut scanner, rule.notation()));
    Ok(TypedRuns::read(|| reader.has_more().then(|| read_token(rule, input, &mut reader, &mut out))))
}

fn read_token(
    rule: &impl RunRule,
    input: Input,
    reader: &mut RunReader,
    out: &mut Output,
) -> Result<TypedRun> {
    let first = out.len();
    let kind = rule.read(reader, out)?;
    let symbol = |id| TypedSymbol::of_bytes(input.alphabet, out.alphabet().bytes(id));
    Ok(match kind {
        TokenKind::Run(id) => TypedRun::Run((out.len() - first) as u64, symbol(id)),
        TokenKind::Literal(id) => TypedRun::Literal(symbol(id)),
        _ => TypedRun::Literals((first..out.len()).map(|position| symbol(out.get(position))).collect()),
    })
}

/// The text, and what may be meant by it: `3A` for `(3, A)`, `3 × A` or `3xa`.
pub fn symbol_spellings(input: Input, text: &str) -> Vec<String> {
    let bare = unbracketed(text).replace([' ', ',', ';', '×', '*', '\''], "").replace('–', "-");
    let mut spellings = vec![text.to_owned(), text.replace('␣', "\\ "), bare.to_uppercase()];
    let symbol = bare.trim_start_matches(|sign: char| sign.is_ascii_digit());
    if symbol.len() < bare.len() && symbol.starts_with('x') {
        spellings.push(bare.replacen('x', "", 1));
    }
    // A blank at the end of an answer gets lost on its way.
    if input.alphabet.unit() != Unit::Number && input.alphabet.find(b" ").is_some() {
        spellings.push(format!("{text} "));
    }
    spellings.insert(1, bare);
    spellings
}

/// The bytes in hex. One may be typed in binary, and one after the first as its character.
fn hex_spellings(text: &str) -> Vec<String> {
    let text = unbracketed(text).replace("0x", "");
    let mut bytes = Vec::new();
    for group in text.split([' ', ',', ';']).filter(|group| !group.is_empty()) {
        bytes.push(match (group.as_bytes(), u8::from_str_radix(group, 2)) {
            (digits, Ok(byte)) if digits.len() == 8 => format!("{byte:02X}"),
            ([digit], _) if bytes.is_empty() => format!("0{}", char::from(*digit)),
            ([character], _) => format!("{character:02X}"),
            _ => group.to_owned(),
        });
    }
    let mut spellings = vec![bytes.join(" ")];
    let digits = text.replace(' ', "");
    if let Some(byte) = u8::from_str_radix(&digits, 2).ok().filter(|_| digits.len() == 8) {
        spellings.insert(0, format!("{byte:02X}"));
    }
    spellings.push(text);
    spellings
}
