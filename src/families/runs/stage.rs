//! What run-length codecs show: the runs, and what coding each of them gains.

use std::cmp::Ordering;
use std::fmt::Debug;

use crate::base::{counted, grouped, shortened};
use crate::codec::exhibit::{Bar, Exhibit, Ink, Shape, Span, Tone, View};
use crate::codec::{Stage, Stages, Token, TokenKind, Trace};
use crate::source::Input;

/// Says how a rule writes a token, in words that follow the token's subject in a caption.
type How<R> = fn(&R, Input, &Token) -> &'static str;

#[derive(Debug)]
struct Runs<R> {
    rule: R,
    how: How<R>,
    /// How many tokens take fewer bits than their symbols did.
    shrinking: usize,
    /// How many take more.
    growing: usize,
    plain_bits: u64,
}

pub fn stages<R: Debug + Send + Sync + 'static>(rule: R, how: How<R>, input: Input, trace: &Trace) -> Stages {
    let mut runs = Runs { rule, how, shrinking: 0, growing: 0, plain_bits: 0 };
    for token in trace.iter() {
        let before = token.plain_bits(input);
        runs.shrinking += usize::from(token.bit_len() < before);
        runs.growing += usize::from(token.bit_len() > before);
        runs.plain_bits += before;
    }
    vec![Box::new(runs)]
}

impl<R: Debug + Send + Sync + 'static> Stage for Runs<R> {
    fn name(&self) -> &'static str {
        "runs"
    }

    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let mut exhibit = Exhibit::default();
        if let Some(width) = view.picture_width {
            exhibit.title = "Picture".into();
            exhibit.shapes.push(Shape::Pixels(width));
        } else {
            exhibit.title = "Runs".into();
            exhibit.details.push("bits before→after".into());
            exhibit.shapes.push(Shape::Cards(Box::new(|token| Sizes::of(view.input, token).span())));
        }
        let sizes = if let Some(index) = view.selected {
            let sizes = Sizes::of(view.input, &view.trace.get(index)?);
            exhibit.footer = format!("token {} {}", grouped(index + 1), sizes.outcome());
            sizes
        } else {
            let tokens = counted(view.trace.len(), "token");
            exhibit.footer =
                format!("{tokens}: {} gain, {} lose", grouped(self.shrinking), grouped(self.growing));
            Sizes { before: self.plain_bits, after: view.trace.bit_count() }
        };
        exhibit.shapes.push(Shape::Bars(vec![
            Bar { name: "before", bits: sizes.before, tone: Tone::MUTED },
            Bar { name: "after", bits: sizes.after, tone: sizes.tone() },
        ]));
        Some(exhibit)
    }

    fn caption(&self, view: &View, index: usize, _: usize) -> Option<String> {
        let token = view.trace.get(index)?;
        let unit = view.input.alphabet.unit();
        let name = |id| shortened(&view.input.alphabet.label(id), 12);
        let subject = match token.kind {
            TokenKind::Run(id) => format!("A run of {} × {}", grouped(token.input.len()), name(id)),
            TokenKind::Literal(id) => format!("The {} {}", unit.noun(), name(id)),
            _ => format!("A stretch of {}", unit.counted(token.input.len())),
        };
        let Sizes { before, after } = Sizes::of(view.input, &token);
        let cost = if before == after {
            format!("{} as before", counted(after, "bit"))
        } else {
            format!("{} instead of {}", counted(after, "bit"), grouped(before))
        };
        let how = (self.how)(&self.rule, view.input, &token);
        Some(format!("{subject} {how}: {} takes {cost}.", shortened(&(view.label)(&token), 16)))
    }
}

/// Bits before and after coding.
struct Sizes {
    before: u64,
    after: u64,
}

impl Sizes {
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
