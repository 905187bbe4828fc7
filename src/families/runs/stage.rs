//! What run-length codecs show: the runs, and what coding each of them gains.

use std::cmp::Ordering;
use std::sync::Arc;

use super::rule::RunRule;
use crate::base::{BitReader, counted, grouped, quoted, shortened};
use crate::codec::exhibit::{Align, Bar, Exhibit, Ink, Shape, Span, Tone, View};
use crate::codec::recording::{Presentation, Stage, Value, Working};
use crate::codec::{Token, TokenKind, Trace, write_digits};
use crate::source::Input;

/// What the stage has to know of a codec.
pub trait RunWording: Clone + Send + Sync + 'static {
    fn notation_of(&self, input: Input, token: &Token, bits: BitReader) -> String;

    /// How the token is written, to follow its subject in a caption.
    fn how_written(&self, input: Input, token: &Token) -> String;

    /// If the token's count is not written as it is, the sums that lead to what is written, and back.
    fn sums(&self, _token: &Token) -> Option<[String; 2]> {
        None
    }

    /// Whether the bits are a count and a symbol that the notation does not show. The working then does.
    fn has_binary_fields(&self) -> bool {
        false
    }

    /// How many of such a token's bits are its count.
    fn count_bits(&self, _token: &Token) -> u32 {
        0
    }
}

impl<R: RunRule> RunWording for R {
    fn notation_of(&self, input: Input, _: &Token, bits: BitReader) -> String {
        let mut text = String::new();
        self.notation().write(input.alphabet.unit(), bits, &mut text);
        text
    }

    fn how_written(&self, input: Input, token: &Token) -> String {
        self.how(input, token).into()
    }

    fn sums(&self, token: &Token) -> Option<[String; 2]> {
        self.count_sums(token)
    }
}

struct RunRecord<R> {
    rule: R,
    /// How many tokens take fewer bits than their symbols did.
    shrinking: usize,
    /// How many take more.
    growing: usize,
    plain_bits: u64,
}

pub fn present<R: RunWording>(rule: &R, input: Input, trace: &Trace) -> Presentation {
    let mut runs = RunRecord { rule: rule.clone(), shrinking: 0, growing: 0, plain_bits: 0 };
    for token in trace.iter() {
        let before = token.plain_bits(input);
        runs.shrinking += usize::from(token.bit_len() < before);
        runs.growing += usize::from(token.bit_len() > before);
        runs.plain_bits += before;
    }
    let runs = Arc::new(runs);
    let stage =
        Stage::new("runs").with_exhibit(&runs, RunRecord::exhibit).with_working(&runs, RunRecord::working);
    Presentation::new(&runs, RunRecord::caption, vec![stage])
}

impl<R: RunWording> RunRecord<R> {
    fn working<'a>(&'a self, view: &'a View) -> Working<'a> {
        let keys = if view.is_decoding { ["token", "text"] } else { ["text", "token"] };
        let mut columns = keys.map(|key| (key, Align::Left)).to_vec();
        if self.rule.has_binary_fields() {
            columns.push(("bits", Align::Left));
        }
        Working::of_tokens("Working", &columns, view, move |token| {
            let text = Value::excerpt(view.input, token.input.clone());
            let bits = view.payload.reader_of(token.bits.clone());
            let notation = self.rule.notation_of(view.input, token, bits);
            let label = Span::plain(shortened(&(view.label)(token), 40));
            let written = Value::text(notation).shown_as(label);
            let mut row = if view.is_decoding { vec![written, text] } else { vec![text, written] };
            if self.rule.has_binary_fields() {
                row.push(self.fields(view, token));
            }
            row
        })
    }

    /// The bits of the count and of the symbol, with a blank between them.
    fn fields(&self, view: &View, token: &Token) -> Value {
        let middle = token.bits.start + u64::from(self.rule.count_bits(token));
        let mut digits = String::new();
        write_digits(view.payload.reader_of(token.bits.start..middle), &mut digits);
        if !digits.is_empty() {
            digits.push(' ');
        }
        write_digits(view.payload.reader_of(middle..token.bits.end), &mut digits);
        Value::text(&digits).shown_as(Span::plain(shortened(&digits, 42)))
    }

    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let mut exhibit = Exhibit::default();
        if let Some(width) = view.picture_width {
            exhibit.title = "Picture".into();
            exhibit.shapes.push(Shape::Pixels(width));
        } else {
            exhibit.title = "Runs".into();
            exhibit.details.push("bits before→after".into());
            exhibit.shapes.push(Shape::Cards(Box::new(|token| TokenSizes::of(view.input, token).span())));
        }
        let sizes = if let Some(index) = view.selected {
            let sizes = TokenSizes::of(view.input, &view.trace.get(index)?);
            exhibit.footer = format!("token {} {}", grouped(index + 1), sizes.outcome());
            sizes
        } else {
            let tokens = counted(view.trace.len(), "token");
            exhibit.footer =
                format!("{tokens}: {} gain, {} lose", grouped(self.shrinking), grouped(self.growing));
            TokenSizes { before: self.plain_bits, after: view.trace.bit_count() }
        };
        exhibit.shapes.push(Shape::Bars(vec![
            Bar { name: "before", bits: sizes.before, tone: Tone::MUTED },
            Bar { name: "after", bits: sizes.after, tone: sizes.tone() },
        ]));
        Some(exhibit)
    }

    fn caption(&self, view: &View, index: usize, _: usize) -> Option<String> {
        let token = view.trace.get(index)?;
        let label = shortened(&(view.label)(&token), 16);
        let sum = self.rule.sums(&token).map(|sums| format!(" ({})", sums[usize::from(view.is_decoding)]));
        let sum = sum.unwrap_or_default();
        if view.is_decoding {
            return Some(format!("{} {}.", quoted(&label), meaning(view.input, &token, &sum)));
        }
        let unit = view.input.alphabet.unit();
        let name = |id| shortened(&view.input.alphabet.label(id), 12);
        let subject = match token.kind {
            TokenKind::Run(id) => format!("A run of {} × {}", grouped(token.input.len()), name(id)),
            TokenKind::Literal(id) => format!("The {} {}", unit.noun(), name(id)),
            _ => format!("A stretch of {}", unit.counted(token.input.len())),
        };
        let TokenSizes { before, after } = TokenSizes::of(view.input, &token);
        let cost = if before == after {
            format!("{} as before", counted(after, "bit"))
        } else {
            format!("{} instead of {}", counted(after, "bit"), grouped(before))
        };
        let how = self.rule.how_written(view.input, &token);
        Some(format!("{subject} {how}{sum}: {label} takes {cost}."))
    }
}

/// What a decoder makes of a token. `sum` is how it finds the count.
fn meaning(input: Input, token: &Token, sum: &str) -> String {
    let text = input.excerpt(token.input.clone());
    match (token.kind, token.input.len()) {
        (_, 0) => "stands for no symbol: write nothing".to_owned(),
        (TokenKind::Run(_), 1) => format!("is a run{sum}: write {text} once"),
        (TokenKind::Run(id), count) => {
            format!(
                "is a run{sum}: write {} {}",
                shortened(&input.alphabet.label(id), 20),
                counted(count, "time")
            )
        }
        (TokenKind::Literal(_), _) => format!("is a literal: write {text}"),
        (_, count) => format!("holds {} to copy{sum}: write {text}", input.alphabet.unit().counted(count)),
    }
}

/// Bits before and after coding.
struct TokenSizes {
    before: u64,
    after: u64,
}

impl TokenSizes {
    fn of(input: Input, token: &Token) -> Self {
        Self { before: token.plain_bits(input), after: token.bit_len() }
    }

    fn tone(&self) -> Tone {
        match self.after.cmp(&self.before) {
            Ordering::Less => Tone::of(Ink::Success),
            Ordering::Equal => Tone::MUTED,
            Ordering::Greater => Tone::of(Ink::Warning).bold(),
        }
    }

    fn span(&self) -> Span {
        if self.before == self.after {
            return Span::new(grouped(self.after), self.tone());
        }
        Span::new(format!("{}→{}", grouped(self.before), grouped(self.after)), self.tone())
    }

    fn outcome(&self) -> String {
        match self.after.cmp(&self.before) {
            Ordering::Less => format!("gains {}", counted(self.before - self.after, "bit")),
            Ordering::Equal => "breaks even".to_owned(),
            Ordering::Greater => format!("loses {}", counted(self.after - self.before, "bit")),
        }
    }
}
