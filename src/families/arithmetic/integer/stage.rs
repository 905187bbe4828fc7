//! What integer arithmetic coding shows: the registers in binary, and each narrowing and shift.

use std::iter::from_fn;
use std::sync::Arc;

use super::scheme::{IntegerArithmetic, RegisterStep};
use crate::algorithms::arithmetic_int::{Decoder, Encoder, Options, RegisterAction, Step};
use crate::algorithms::frequencies::Slots;
use crate::algorithms::registers::Registers;
use crate::base::bits::digits;
use crate::base::{BitReader, Result, SymbolId, grouped, shortened};
use crate::codec::Token;
use crate::codec::exhibit::{Align, Exhibit, Ink, Line, Shape, Span, Tone, View};
use crate::codec::recording::{Presentation, Stage, Value, Working, WorkingRow};
use crate::codec::scheme::{Presenter, Run, Steps};
use crate::source::Input;

impl Presenter for IntegerArithmetic {
    fn present(&self, input: Input, run: Run<RegisterStep>) -> Result<Presentation> {
        let end = self.stop.end_in(input.alphabet)?;
        let record = Arc::new(Shifting { options: self.options, steps: run.steps, end });
        let stage = Stage::new("registers").wide().with_exhibit(&record, Shifting::exhibit);
        Ok(Presentation::new(
            &record,
            Shifting::caption,
            vec![stage.with_working(&record, Shifting::working)],
        ))
    }

    fn label(&self, input: Input, token: &Token, _: &RegisterStep, _: BitReader) -> String {
        token.symbol().map_or("end".into(), |symbol| input.alphabet.label(symbol))
    }
}

struct Shifting {
    options: Options,
    steps: Steps<RegisterStep>,
    end: Option<SymbolId>,
}

impl Shifting {
    fn registers(&self, token: usize) -> Registers {
        let RegisterStep { low, high, .. } = self.steps[token];
        Registers { low: low.into(), high: high.into(), precision: self.options.precision }
    }

    /// A symbol's narrowing and shifts, taken one at a time by the page. The last token has one action.
    fn actions(&self, view: &View, index: usize) -> Vec<Step<SymbolId>> {
        let RegisterStep { pending_or_tag, shifts, slots, .. } = self.steps[index];
        let mut registers = self.registers(index);
        registers.narrow(slots);
        let symbol = view.trace.get(index).and_then(|token| token.symbol());
        let mut actions = Vec::new();
        if view.is_decoding {
            let mut decoder = Decoder { registers, tag: pending_or_tag.into() };
            let mut bits = view.payload.reader_of(u64::from(shifts + registers.precision)..u64::MAX);
            actions.push(
                decoder.step(symbol.map_or(RegisterAction::Finish, RegisterAction::Narrow), Vec::new()),
            );
            actions.extend(from_fn(|| decoder.shift(&mut from_fn(|| bits.bit().ok()))));
        } else {
            let mut encoder = Encoder { registers, pending: pending_or_tag as usize };
            actions.push(match symbol {
                Some(symbol) => encoder.step(RegisterAction::Narrow(symbol), Vec::new()),
                None => encoder.finish(self.options.ends_with_low),
            });
            actions.extend(from_fn(|| encoder.shift()));
        }
        actions
    }

    /// Before a token there is a row for each symbol and each shift.
    fn first_row(&self, token: usize) -> usize {
        token + self.steps[token].shifts as usize
    }

    fn rows_up_to(&self, view: &View, token: usize) -> usize {
        let actions = self.actions(view, token);
        self.first_row(token) + actions.iter().filter(|step| step.action != RegisterAction::Finish).count()
    }

    fn working<'a>(&'a self, view: &'a View) -> Working<'a> {
        let [symbol, action, bits] = ["symbol", "action", "bits"].map(|key| (key, Align::Left));
        let [low, high, tag, pending] = ["low", "high", "tag", "pending"].map(|key| (key, Align::Right));
        let columns = [symbol, action, low, high, if view.is_decoding { tag } else { pending }, bits];
        let row = move |row: usize| {
            // The token is the last that starts at or before the row.
            let (mut token, mut end) = (0, self.steps.len());
            while token + 1 < end {
                let middle = token.midpoint(end);
                if self.first_row(middle) <= row { token = middle } else { end = middle }
            }
            let step = self.actions(view, token).swap_remove(row - self.first_row(token));
            let (symbol, action) = match step.action {
                RegisterAction::Narrow(symbol) => {
                    (Value::symbol(view.input.alphabet, symbol), Value::text("narrow"))
                }
                shift => (Value::empty(), Value::text(format!("{shift:?}"))),
            };
            let other = Value::text(step.tag.unwrap_or(step.pending as u64)).in_tone(Tone::of(Ink::Warning));
            let bits = Value::text(digits(step.bits)).in_tone(Tone::of(Ink::Success));
            let values = vec![symbol, action, Value::text(step.low), Value::text(step.high), other, bits];
            WorkingRow { values, token: Some(token) }
        };
        let row_count = view.written.checked_sub(1).map_or(0, |last| self.rows_up_to(view, last));
        let focus = view.current.map(|token| self.rows_up_to(view, token).saturating_sub(1));
        Working { focus, ..Working::new("Registers", &columns, row_count, row) }
    }

    /// A register in binary. The bits that these shifts will remove stand out.
    fn register(&self, name: &str, value: u64, shifts: &[Step<SymbolId>], tone: Tone) -> Line {
        let digits = format!("{value:0width$b}", width = self.options.precision as usize);
        let straddles = shifts.iter().filter(|shift| shift.action == RegisterAction::E3).count();
        let (settled, rest) = digits.split_at(shifts.len() - straddles);
        let (first, rest) = rest.split_at(rest.len().min(1));
        let (straddled, rest) = rest.split_at(rest.len().min(straddles));
        vec![
            Span::muted(format!("{name:11}")),
            Span::new(settled, Tone::of(Ink::Success).bold()),
            Span::new(first, tone),
            Span::new(straddled, Tone::of(Ink::Warning).bold().underlined()),
            Span::new(rest, tone),
        ]
    }

    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let index = view.current_or_first();
        let actions = self.actions(view, index);
        let (narrowed, shifts) = actions.split_first()?;
        let last = actions.last()?;
        let lines = vec![
            self.register("narrow low", narrowed.low, shifts, Tone::PLAIN),
            self.register("      high", narrowed.high, shifts, Tone::PLAIN),
            self.register("shift  low", last.low, &[], Tone::MUTED),
            self.register("      high", last.high, &[], Tone::MUTED),
        ];
        let settled = shifts.iter().filter(|shift| shift.action != RegisterAction::E3).count();
        let footer = match last.tag {
            Some(tag) => format!("tag {tag}"),
            None => format!("{settled} settled, {} pending", last.pending),
        };
        let shapes = vec![Shape::Lines(lines), Shape::Gap, Shape::Table(self.working(view).table(view))];
        Some(Exhibit::new("Registers", shapes).detail(view.place_of(index)).footer(footer))
    }

    fn caption(&self, view: &View, index: usize, _: usize) -> Option<String> {
        let actions = self.actions(view, index);
        let (Step { action, low, high, .. }, shifts) = actions.split_first()?;
        let bits = shortened(&digits(actions.iter().flat_map(|step| step.bits.clone())), 40);
        let RegisterStep { pending_or_tag, slots: Slots { start, end, total }, .. } = self.steps[index];
        if *action == RegisterAction::Finish && view.is_decoding {
            let last = index.checked_sub(1).and_then(|last| view.trace.get(last)?.symbol());
            let reason = match self.end {
                Some(end) if last == Some(end) => "That was the end symbol",
                _ => "All symbols are read",
            };
            return Some(format!("{reason}. These last bits only kept the number inside the interval."));
        } else if *action == RegisterAction::Finish {
            let ending = if self.options.ends_with_low {
                "All of low is sent"
            } else {
                "Two bits name a quarter inside the interval"
            };
            let released = if pending_or_tag > 0 {
                format!(", with {} pending", grouped(pending_or_tag))
            } else {
                String::new()
            };
            return Some(format!("The message is over. {ending}{released}: {bits}."));
        }
        let names: Vec<String> = shifts.iter().map(|shift| format!("{:?}", shift.action)).collect();
        let mut outcome = if names.is_empty() { "No shift".into() } else { shortened(&names.join(" "), 23) };
        if !bits.is_empty() {
            outcome += &format!(": {} {bits}", if view.is_decoding { "read" } else { "write" });
        }
        let name = view.input.excerpt(view.trace.get(index)?.input);
        let before = self.registers(index);
        let (base, size) = (before.low, before.size());
        if view.is_decoding {
            let slot = Decoder { registers: before, tag: pending_or_tag.into() }.slot(total);
            return Some(format!(
                "slot = ⌊(({pending_or_tag} − {base} + 1) × {total} − 1) / {size}⌋ = {slot}, in [{start}, {end}): \
                 write {name}, and narrow to {low}..{high}. {outcome}."
            ));
        }
        if let pending @ 1.. = actions.last()?.pending {
            outcome += &format!(", {} pending", grouped(pending));
        }
        Some(format!(
            "For {name}, low = {base} + ⌊{size} × {start}/{total}⌋ = {low}, \
             high = {base} + ⌊{size} × {end}/{total}⌋ − 1 = {high}. {outcome}."
        ))
    }
}
