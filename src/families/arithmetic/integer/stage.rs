//! What integer arithmetic coding shows: the registers in binary, with their settled and pending bits.

use super::registers::{Encoder, Registers, Shifts};
use crate::base::{Bits, counted, grouped, shortened};
use crate::codec::exhibit::{Align, Exhibit, Ink, Line, Shape, Span, Table, Tone, View};
use crate::codec::{Stage, Token, Trace, write_digits};
use crate::families::arithmetic::counts::{Counts, Slots};

/// The encoder before a token, in few bytes, since there may be millions.
#[derive(Debug, Clone, Copy)]
struct Record {
    low: u32,
    high: u32,
    pending: u32,
    slots: Slots,
}

#[derive(Debug)]
pub struct Shifting {
    records: Vec<Record>,
    precision: u32,
    ends_with_low: bool,
}

/// One symbol's work on the registers.
struct Work {
    slots: Slots,
    before: Registers,
    narrowed: Registers,
    after: Registers,
    shifts: Shifts,
    /// The bits that were pending before, and those that are after.
    pending: [u32; 2],
}

impl Shifting {
    pub fn new(counts: &mut dyn Counts, precision: u32, ends_with_low: bool, trace: &Trace) -> Self {
        let mut encoder = Encoder::new(precision);
        let mut records = Vec::with_capacity(trace.len());
        let mut bits = Bits::default();
        for token in trace.iter() {
            let slots =
                token.symbol().map_or(Slots { start: 0, end: 1, total: 1 }, |symbol| counts.slots(symbol));
            let Registers { low, high, .. } = encoder.registers;
            records.push(Record {
                low: low as u32,
                high: high as u32,
                pending: encoder.pending as u32,
                slots,
            });
            encoder.put(slots, &mut bits);
            bits.truncate(0);
            if let Some(symbol) = token.symbol() {
                counts.update(symbol);
            }
        }
        Self { records, precision, ends_with_low }
    }

    fn work(&self, token: usize) -> Option<Work> {
        let &Record { low, high, pending, slots } = self.records.get(token)?;
        let before = Registers { low: low.into(), high: high.into(), precision: self.precision };
        let mut narrowed = before;
        narrowed.narrow(slots);
        let mut after = narrowed;
        let shifts = after.widen();
        let kept = if shifts.settled > 0 { 0 } else { pending };
        Some(Work { slots, before, narrowed, after, shifts, pending: [pending, kept + shifts.straddles] })
    }

    /// A register in binary. The bits that are about to be shifted out stand out.
    fn register(&self, name: &str, value: u64, shifts: Option<Shifts>) -> Line {
        let digits = format!("{value:0width$b}", width = self.precision as usize);
        let Shifts { settled, straddles } = shifts.unwrap_or(Shifts { settled: 0, straddles: 0 });
        let (settled, rest) = digits.split_at(settled as usize);
        let (first, rest) = rest.split_at(rest.len().min(1));
        let (straddled, rest) = rest.split_at(rest.len().min(straddles as usize));
        let tone = if shifts.is_some() { Tone::PLAIN } else { Tone::MUTED };
        vec![
            Span::muted(format!("{name:11}")),
            Span::new(settled, Tone::of(Ink::Success).bold()),
            Span::new(first, tone),
            Span::new(straddled, Tone::of(Ink::Warning).bold().underlined()),
            Span::new(rest, tone),
        ]
    }

    fn table<'a>(&'a self, view: &'a View) -> Table<'a> {
        let headings = [
            ("sym", Align::Left),
            ("low", Align::Right),
            ("high", Align::Right),
            ("pending", Align::Right),
            ("out", Align::Left),
        ];
        view.token_table(&headings, move |index, token| {
            let Some(work) = self.work(index) else { return Vec::new() };
            vec![
                token.symbol().map_or(Span::muted("end"), |symbol| view.symbol_span(symbol)),
                Span::plain(work.narrowed.low),
                Span::plain(work.narrowed.high),
                Span::new(
                    if token.symbol().is_some() { work.pending[1] } else { 0 }.to_string(),
                    Tone::of(Ink::Warning),
                ),
                Span::new(digits(view, token), Tone::of(Ink::Success)),
            ]
        })
    }
}

fn digits(view: &View, token: &Token) -> String {
    let mut digits = String::new();
    write_digits(view.payload.reader_of(token.bits.clone()).limited_to(41), &mut digits);
    shortened(&digits, 40)
}

impl Stage for Shifting {
    fn name(&self) -> &'static str {
        "registers"
    }

    fn is_wide(&self) -> bool {
        true
    }

    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let index = view.current_or_first();
        let work = self.work(index)?;
        let lines = vec![
            self.register("narrow low", work.narrowed.low, Some(work.shifts)),
            self.register("      high", work.narrowed.high, Some(work.shifts)),
            self.register("shift  low", work.after.low, None),
            self.register("      high", work.after.high, None),
        ];
        let footer = format!("{} settled, {} pending", work.shifts.settled, work.pending[1]);
        let shapes = vec![Shape::Lines(lines), Shape::Gap, Shape::Table(self.table(view))];
        Some(Exhibit::new("Registers", shapes).detail(view.place_of(index)).footer(footer))
    }

    fn caption(&self, view: &View, index: usize, _: usize) -> Option<String> {
        let token = view.trace.get(index)?;
        let Work { slots, narrowed, shifts, pending, .. } = self.work(index)?;
        let written = digits(view, &token);
        let released =
            if pending[0] > 0 { format!(", with {} pending", grouped(pending[0])) } else { String::new() };
        if token.symbol().is_none() {
            let ending = if self.ends_with_low {
                "All of low is sent"
            } else {
                "Two bits name a quarter inside the interval"
            };
            return Some(format!("The message is over. {ending}{released}: {written}."));
        }
        let mut outcome = match shifts.settled {
            0 => "No bit is settled".to_owned(),
            settled => format!("{} settled{released}: write {written}", counted(settled, "bit")),
        };
        if shifts.straddles > 0 {
            outcome += &format!("; a straddle leaves {} pending", pending[1]);
        }
        let name = view.input.excerpt(token.input);
        Some(format!(
            "{name} owns [{}, {}) of {}, so low is {} and high {}. {outcome}.",
            slots.start, slots.end, slots.total, narrowed.low, narrowed.high
        ))
    }

    fn decoder_caption(&self, view: &View, index: usize) -> Option<String> {
        let token = view.trace.get(index)?;
        let Work { slots, before, shifts, .. } = self.work(index)?;
        if token.symbol().is_none() {
            return Some(
                "All symbols are read. These last bits only kept the number inside the interval.".into(),
            );
        }
        let name = view.input.excerpt(token.input);
        let taken = counted(shifts.settled + shifts.straddles, "bit");
        Some(format!(
            "Between {} and {}, the bits fall in [{}, {}) of {}: write {name}, narrow, and shift in {taken}.",
            before.low, before.high, slots.start, slots.end, slots.total
        ))
    }

    fn worked_table<'a>(&'a self, view: &'a View) -> Option<(&'static str, Table<'a>)> {
        Some(("Registers after each symbol, before shifting", self.table(view)))
    }
}
