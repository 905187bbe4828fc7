//! What ANS shows: the state before and after each symbol, its slot, and the bits shifted out.

use super::state::Ans;
use crate::codec::exhibit::{Align, Anchor, Emphasis, Exhibit, Ink, Shape, Span, Strip, Table, Tone, View};
use crate::codec::{Stage, write_digits};
use crate::families::arithmetic::counts::Counts;

/// The encoder's work on one symbol, in numbers ready to be shown.
#[derive(Debug, Clone, Default)]
pub struct Record {
    pub before: String,
    pub shifted: String,
    /// The state once those bits are out.
    pub kept: String,
    pub frequency: String,
    pub start: String,
    pub total: String,
    pub slot: String,
    pub after: String,
}

#[derive(Debug)]
pub enum States {
    /// The decoder's state after each token, which is the encoder's before it.
    Bounded {
        ans: Ans,
        states: Vec<u32>,
    },
    Textbook(Vec<Record>),
}

impl States {
    fn record(&self, view: &View, index: usize) -> Option<Record> {
        let (ans, states) = match self {
            Self::Textbook(records) => return records.get(index).cloned(),
            Self::Bounded { ans, states } => (ans, states),
        };
        let token = view.trace.get(index)?;
        let mut record = Record::default();
        write_digits(view.payload.reader_of(token.bits.clone()), &mut record.shifted);
        let Some(symbol) = token.symbol() else {
            return Some(Record { after: states[index].to_string(), ..record });
        };
        let slots = ans.counts.slots(symbol);
        let after = states[index - 1];
        Some(Record {
            before: states[index].to_string(),
            kept: (states[index] >> token.bit_len()).to_string(),
            frequency: (slots.end - slots.start).to_string(),
            start: slots.start.to_string(),
            total: slots.total.to_string(),
            slot: (after % slots.total).to_string(),
            after: after.to_string(),
            ..record
        })
    }

    fn table<'a>(&'a self, view: &'a View) -> Table<'a> {
        let mut headings = vec![
            ("sym", Align::Left),
            ("before", Align::Right),
            ("after", Align::Right),
            ("slot", Align::Right),
        ];
        if let Self::Bounded { .. } = self {
            headings.push(("bits out", Align::Left));
        }
        let count = headings.len();
        view.token_table(&headings, move |index, token| {
            let record = self.record(view, index).unwrap_or_default();
            let name = token.symbol().map_or(Span::muted("state"), |symbol| view.symbol_span(symbol));
            let cells = [
                name,
                Span::muted(record.before),
                Span::plain(record.after),
                Span::plain(record.slot),
                Span::accent(record.shifted),
            ];
            cells.into_iter().take(count).collect()
        })
    }

    /// Every slot under the name of its symbol, with the current one lit.
    fn slots<'a>(&'a self, view: &'a View, record: &Record) -> Option<Strip<'a>> {
        let lit: isize = record.slot.parse().ok()?;
        let total: isize = record.total.parse().ok()?;
        let owner = move |slot: isize| match self {
            Self::Bounded { ans, .. } => ans.counts.owner(slot as u32),
            Self::Textbook(_) => {
                let mut end = crate::source::Weight::ZERO;
                let passes = |&id: &u32| {
                    end += view.input.weights.get(id);
                    end > (slot as usize).into()
                };
                view.input.alphabet.ids().find(passes).unwrap_or(0)
            }
        };
        let cell = move |slot: isize| {
            let symbol = owner(slot);
            let emphasis = if slot == lit { Emphasis::Lit } else { Emphasis::Plain };
            let alphabet = view.input.alphabet;
            Span::new(alphabet.spaced(alphabet.label(symbol)), Tone::of(Ink::Symbol(symbol)).with(emphasis))
        };
        Some(Strip { places: 0..total, cell: Box::new(cell), anchor: Anchor::Before(lit + 1) })
    }
}

impl Stage for States {
    fn name(&self) -> &'static str {
        "states"
    }

    fn is_wide(&self) -> bool {
        true
    }

    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let index = view.current_or_first();
        let is_symbol = |&index: &usize| view.trace.get(index).is_some_and(|token| token.symbol().is_some());
        let record =
            self.record(view, [index, index + 1, index.saturating_sub(1)].into_iter().find(is_symbol)?)?;
        let slot = vec![
            Span::muted(format!("{} mod {} is slot ", record.after, record.total)),
            Span::accent(&record.slot),
        ];
        let mut shapes = vec![Shape::Lines(vec![slot])];
        shapes.extend(self.slots(view, &record).map(Shape::Strip));
        shapes.extend([Shape::Gap, Shape::Table(self.table(view))]);
        let order =
            if let Self::Bounded { .. } = self { "coded from the last row up" } else { "from state 0" };
        Some(Exhibit::new("States", shapes).detail(order))
    }

    fn caption(&self, view: &View, index: usize, _: usize) -> Option<String> {
        let token = view.trace.get(index)?;
        let Record { before, shifted, kept, frequency, start, total, after, .. } =
            self.record(view, index)?;
        if token.symbol().is_none() {
            return Some(match self {
                Self::Bounded { ans, .. } => format!(
                    "The encoder works from the last symbol back, from state {}. It ends in {after}, which is sent first, less {0}.",
                    ans.floor
                ),
                Self::Textbook(_) => format!("The last state, {after}, is the coded message."),
            });
        }
        let shift = if shifted.is_empty() {
            String::new()
        } else {
            format!("{before} would grow too large, so {shifted} is shifted out. ")
        };
        let name = view.input.excerpt(token.input);
        Some(format!(
            "{shift}{name} makes the state ⌊{kept}/{frequency}⌋·{total} + {start} + {kept} mod {frequency} = {after}."
        ))
    }

    fn decoder_caption(&self, view: &View, index: usize) -> Option<String> {
        let token = view.trace.get(index)?;
        let Record { before, shifted, kept, total, slot, after, .. } = self.record(view, index)?;
        if token.symbol().is_none() {
            return Some(match self {
                Self::Bounded { .. } => format!("The first bits give the state, {after}."),
                Self::Textbook(_) => {
                    format!("The state {after} gave these symbols from the last to the first.")
                }
            });
        }
        let shift = if shifted.is_empty() {
            String::new()
        } else {
            format!(", and {shifted} is shifted in to make {before}")
        };
        Some(format!(
            "{after} mod {total} is {slot}, a slot of {}. Without that symbol the state is {kept}{shift}.",
            view.input.excerpt(token.input)
        ))
    }

    fn worked_table<'a>(&'a self, view: &'a View) -> Option<(&'static str, Table<'a>)> {
        Some(("States", self.table(view)))
    }
}
