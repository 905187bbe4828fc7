//! The codec `lzss`: a flag bit, and then a literal or a pointer in fields of fixed width.

use std::fmt::Write;
use std::sync::Arc;

use super::matcher::ExactMatcher;
use super::options::{
    LONGEST_MATCH, LOOKAHEAD, MAX_MATCH, NEAREST_FIRST, OFFSET, OVERLAP, PRELOAD, WINDOW,
    note_on_longest_match, other_offsets, window_of,
};
use super::pointer::{NumberField, match_kind, pointer_bits, pointer_widths, read_pair};
use super::preload::Preload;
use super::shown::{self, SpendingRules, SpentBits, WindowModel, WindowRun, WindowTokens};
use crate::algorithms::lz77::Match;
use crate::algorithms::lzss::{self, LzssToken};
use crate::base::{Alphabet, BitReader, Bits, Result, SymbolId, Unit};
use crate::codec::recording::Presentation;
use crate::codec::scheme::{Emitter, Notation, Presenter, Receiver, Run, Scheme, prepared};
use crate::codec::{
    Category, ChoiceOption, Codec, Condition, Convention, FieldCutter, Form, LITERAL, Literals, Method,
    OptionSpec, Options, Output, Rewritten, Role, SYMBOLS, Scanner, SchemeMethod, SideInformation, Spelling,
    Token, TokenKind, TokenShape, Uses, Variety, write_symbol,
};
use crate::source::{Input, Needs};

const MIN_MATCH: OptionSpec = OptionSpec::number(
    "min-match",
    1..=LONGEST_MATCH,
    &["3", "1", "2", "4"],
    "The shortest match that is written as one. Anything shorter goes as literals.",
)
.stated(&["The shortest match allowed is {}."])
.only_if(&[Condition::Encoding])
.taught_as(&[1, 2], &[4]);

const FLAGS: ChoiceOption<bool, 2> = ChoiceOption::new(
    "flags",
    &["false", "true"],
    [false, true],
    "Whether the notation shows each token's flag: 0'a' 1(2,2).",
)
.stated(&["", "The flag 0 leads a literal, and 1 a match."])
.with_role(Role::Notation);

pub static CODEC: Codec = Codec {
    id: "lzss",
    name: "LZSS",
    summary: "A flag bit, then a literal or (offset,length)",
    how: "Find the longest match in the text just passed. If it is long enough, write flag 1, how far back it \
          starts and its length; else flag 0 and one symbol.",
    how_to_decode: "After flag 0, write the symbol that follows. After flag 1, read an offset and a \
                    length, and copy that many symbols from there, one at a time.",
    options: &[
        WINDOW,
        LOOKAHEAD,
        MAX_MATCH,
        MIN_MATCH,
        NEAREST_FIRST.spec,
        OVERLAP.spec,
        FLAGS.spec,
        OFFSET.spec,
        PRELOAD,
        LITERAL.varying(Variety::None),
        SYMBOLS.varying(Variety::None),
    ],
    method: Method::Scheme(SchemeMethod {
        category: Category::Lossless,
        needs: |_, _| Needs::AnySymbols,
        prepare: |options, unit| prepared(Lzss::new(options, unit)?),
    }),
};

#[derive(Debug)]
struct Lzss {
    options: lzss::Options,
    preload: Preload,
    literals: Literals,
    shows_flags: bool,
    note: Option<String>,
}

impl Lzss {
    fn new(options: &Options, unit: Unit) -> Result<Self> {
        let min_match = options.whole_number(&MIN_MATCH) as usize;
        let window = window_of(options, &NEAREST_FIRST, 0)?;
        let note = match window.look_ahead {
            Some(ahead) if ahead < min_match => Some(format!(
                "No match within lookahead={ahead} can reach min-match={min_match}, so every token is a literal."
            )),
            _ => note_on_longest_match(options, &window),
        };
        Ok(Self {
            options: lzss::Options { window, min_match },
            note,
            preload: Preload::new(options.text(&PRELOAD), unit)?,
            literals: Literals::new(options, unit),
            shows_flags: options.choice(&FLAGS),
        })
    }

    #[inline]
    fn write_bits(&self, token: LzssToken<SymbolId>, alphabet: &Alphabet, out: &mut Bits) {
        match token {
            LzssToken::Literal(symbol) => {
                out.push_bit(false);
                self.literals.write(alphabet, symbol, out);
            }
            LzssToken::Pointer { offset, length } => {
                out.push_bit(true);
                NumberField::offsets(&self.options.window).write(offset, out);
                NumberField::lengths(&self.options.window).write(length, out);
            }
        }
    }

    /// Decodes a token that ends at `end` in the coded data.
    #[inline]
    fn apply(
        &self,
        token: LzssToken<SymbolId>,
        end: u64,
        out: &mut Receiver<LzssToken<SymbolId>>,
    ) -> Result<()> {
        let copied = lzss::decode_token(token, &mut self.preload.before(out), &self.options.window)?;
        out.report(end, kind_of(token, copied), token);
        Ok(())
    }

    fn read_tokens(&self, notation: &mut Scanner, out: &mut Receiver<LzssToken<SymbolId>>) -> Result<()> {
        let read = if self.shows_flags { read_flagged } else { read_bare };
        while let Some(token) = read(notation, out)? {
            self.apply(token, notation.position(), out)?;
        }
        Ok(())
    }
}

impl Scheme for Lzss {
    type Step = LzssToken<SymbolId>;
    type Model = ();

    fn uses(&self) -> Uses {
        Uses { alphabet: self.literals.needs_alphabet(), weights: false }
    }

    fn encode(&self, input: Input, out: &mut Emitter<Self::Step>) -> Result<()> {
        out.notes.extend(self.note.clone());
        let mut matcher =
            ExactMatcher::new(self.options.window, self.options.min_match, &self.preload, input);
        let start = self.preload.len();
        let symbol_at = |position| input.message.get(position - start);
        let search = |here, limit| matcher.longest_match(here, limit);
        for step in lzss::encode_with(start..start + input.message.len(), symbol_at, search, &self.options) {
            self.write_bits(step.token, input.alphabet, out.bits());
            out.emit(step.found.length.max(1), kind_of(step.token, step.found), step.token)?;
        }
        Ok(())
    }

    fn decode(&self, _: &mut BitReader, bits: &mut BitReader, out: &mut Receiver<Self::Step>) -> Result<()> {
        while !bits.is_finished() {
            let token = if bits.bit()? {
                let offset = NumberField::offsets(&self.options.window).read(bits)?;
                let length = NumberField::lengths(&self.options.window).read(bits)?;
                LzssToken::Pointer { offset, length }
            } else {
                LzssToken::Literal(self.literals.read(bits, out)?)
            };
            self.apply(token, bits.position(), out)?;
        }
        Ok(())
    }
}

impl Notation for Lzss {
    fn form(&self) -> Form {
        let gap = if self.shows_flags { " " } else { "" };
        Form::new(Spelling::Tokens, gap).shaped(TokenShape::Text { between_fields: gap })
    }

    fn write_token(&self, input: Input, _: &Token, token: &Self::Step, _: BitReader, text: &mut String) {
        write(*token, self.shows_flags, input.alphabet, text);
    }

    fn read(
        &self,
        notation: &mut Scanner,
        _: &SideInformation,
        out: &mut Receiver<Self::Step>,
    ) -> Result<()> {
        let outcome = self.read_tokens(notation, out);
        out.write_all_bits(|&token, alphabet, bits| self.write_bits(token, alphabet, bits));
        outcome
    }

    fn other_readings(&self, notation: &str) -> Vec<Convention> {
        let mut readings = other_offsets(&self.options.window);
        let after_flag = notation.strip_prefix('0').unwrap_or_default();
        if !self.shows_flags && after_flag.trim_start().starts_with(['\'', '"', '‘', '«']) {
            readings.push(Convention::with(FLAGS.spec.key, true));
        }
        if !self.shows_flags {
            readings.extend(without_blanks_at_matches(notation).map(Convention::Text));
        }
        readings
    }
}

impl Presenter for Lzss {
    fn present(&self, input: Input, run: Run<Self::Step>) -> Result<Presentation> {
        let lzss::Options { window, min_match } = self.options;
        let steps = run.steps.clone();
        let of_token = move |_: Input, token: &Token| {
            let fields = match steps[token.index] {
                LzssToken::Literal(_) => {
                    SpentBits { literals: token.bit_len().saturating_sub(1), ..SpentBits::default() }
                }
                LzssToken::Pointer { offset, length } => pointer_bits(&window, offset, length),
            };
            SpentBits { plain: 1, ..fields }
        };
        let rules = SpendingRules {
            names: &["literals", "lengths", "offsets", "flags"],
            of_token: Box::new(of_token),
            has_second_stage: false,
            table_bits: 0,
            widths: pointer_widths(&window),
        };
        let model = WindowModel::new(
            window,
            WindowTokens::Flagged { min_match },
            run.direction,
            self.preload.clone(),
            input,
        );
        let shows_flags = self.shows_flags;
        let steps = run.steps;
        let tokens = WindowRun {
            model: Arc::new(model),
            write_token: Box::new(move |input, token, text| {
                write(steps[token], shows_flags, input.alphabet, text)
            }),
            field_codes: None,
        };
        Ok(shown::present(input, run.trace, tokens, rules, None))
    }

    fn label(&self, input: Input, _: &Token, token: &Self::Step, _: BitReader) -> String {
        let mut text = String::new();
        match *token {
            LzssToken::Literal(symbol) => text = input.alphabet.label(symbol),
            pointer => write(pointer, self.shows_flags, input.alphabet, &mut text),
        }
        text
    }

    fn fields(&self, input: Input, _: &Token, token: &Self::Step, bits: &mut FieldCutter) {
        match *token {
            LzssToken::Literal(symbol) => {
                bits.take("flag", 1_u64).showing(0);
                bits.take_rest("symbol").showing(input.alphabet.label(symbol));
            }
            LzssToken::Pointer { offset, length } => {
                bits.take("flag", 1_u64).showing(1);
                NumberField::offsets(&self.options.window).cut(offset, bits);
                NumberField::lengths(&self.options.window).cut(length, bits);
            }
        }
    }
}

#[inline]
fn kind_of(token: LzssToken<SymbolId>, found: Match) -> TokenKind {
    match token {
        LzssToken::Literal(symbol) => TokenKind::Literal(symbol),
        LzssToken::Pointer { .. } => match_kind(found, None),
    }
}

fn write(token: LzssToken<SymbolId>, shows_flags: bool, alphabet: &Alphabet, text: &mut String) {
    match token {
        LzssToken::Pointer { offset, length } => {
            let flag = if shows_flags { "1" } else { "" };
            let _ = write!(text, "{flag}({offset},{length})");
        }
        LzssToken::Literal(symbol) if shows_flags => {
            text.push_str("0'");
            write_symbol(alphabet.bytes(symbol), alphabet.unit(), |c| c == '\'', text);
            text.push('\'');
        }
        LzssToken::Literal(symbol) => {
            let opens_match = |c: char| Scanner::new(c.encode_utf8(&mut [0; 4])).open().is_some();
            write_symbol(alphabet.bytes(symbol), alphabet.unit(), opens_match, text);
        }
    }
}

/// `AAB(3,2)C` for `AAB (3,2) C`. `None` unless each match has a blank before it, and no blank stands elsewhere.
fn without_blanks_at_matches(notation: &str) -> Option<Rewritten> {
    if !notation.contains(" (") || notation.matches(" (").count() != notation.matches('(').count() {
        return None;
    }
    let note = Some("without the blanks around its matches".into());
    let mut rewritten = Rewritten { note, ..Rewritten::default() };
    for (at, c) in notation.char_indices() {
        let end = at + c.len_utf8();
        if c != ' ' {
            rewritten.push(&notation[at..end], end);
        } else if !notation[end..].starts_with('(') && !notation[..at].ends_with([')', ',']) {
            return None;
        }
    }
    Some(rewritten)
}

/// Reads the next token of a text such as `ab(2,2)`.
fn read_bare(notation: &mut Scanner, out: &mut Output) -> Result<Option<LzssToken<SymbolId>>> {
    // Blanks and commas are literals here, unless the symbols are bits or numbers.
    let has_gaps = matches!(out.unit(), Unit::Bit | Unit::Number);
    notation.take_while(|c| matches!(c, '\n' | '\r') || has_gaps && matches!(c, ' ' | ','));
    if notation.is_finished() {
        return Ok(None);
    }
    match notation.open() {
        Some(closer) => read_pointer(notation, closer).map(Some),
        None => Ok(Some(LzssToken::Literal(out.id_of(&notation.symbol(out.unit())?)?))),
    }
}

/// Reads the next token of a text such as `0'a' 1(1,2)`.
fn read_flagged(notation: &mut Scanner, out: &mut Output) -> Result<Option<LzssToken<SymbolId>>> {
    if !notation.next_token() {
        return Ok(None);
    }
    let is_match = notation.eat('1');
    if !is_match && !notation.eat('0') {
        return Err(notation.expected("a flag, 0 or 1"));
    }
    notation.take_while(|c| c == ' ');
    if !is_match {
        return Ok(Some(LzssToken::Literal(out.id_of(&notation.quoted_symbol(out.unit())?)?)));
    }
    let closer = notation.open().ok_or_else(|| notation.expected("a match such as (2,2)"))?;
    read_pointer(notation, closer).map(Some)
}

fn read_pointer(notation: &mut Scanner, closer: char) -> Result<LzssToken<SymbolId>> {
    let (offset, length) = read_pair(notation)?;
    notation.close(closer)?;
    Ok(LzssToken::Pointer { offset, length })
}
