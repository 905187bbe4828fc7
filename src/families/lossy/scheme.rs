//! Runs a lossy codec. Its numbers are worked out and coded as a whole, and then reported token by token.

use std::fmt;
use std::sync::Arc;

use super::definition::{Coverage, LossyCodec, LossyRun, TokenEnds};
use super::suiting::unsuited;
use crate::base::{BitReader, Bits, Error, Monitor, NarrowList, Result, Unit};
use crate::codec::loss::Quantised;
use crate::codec::notation::numbers::is_long_output;
use crate::codec::notation::printer::Printer;
use crate::codec::recording::{OwnFigures, Presentation};
use crate::codec::scheme::{Emitter, Notation, Presenter, Receiver, Run, Scheme};
use crate::codec::{
    Extent, Form, Loss, Packet, Rewritten, Scanner, SideInformation, Spelling, Token, TokenKind,
    TypedNumbers, Uses,
};
use crate::source::numbers::MAX_DECIMALS;
use crate::source::{Input, Raster, Signal};

pub const FORM: Form = Form::new(Spelling::Tokens, " ").whole();

#[derive(Debug)]
pub struct LossyScheme<L>(pub L);

/// `None` for the empty message, and if a decoder has got no picture.
type Outcome<L> = Option<Arc<LossyRun<L>>>;

impl<L: LossyCodec> Scheme for LossyScheme<L> {
    type Step = L::Step;
    type Model = Outcome<L>;

    fn uses(&self) -> Uses {
        Uses::default()
    }

    fn encode(&self, input: Input, out: &mut Emitter<L::Step, Outcome<L>>) -> Result<()> {
        let codec = self.0;
        let monitor = out.monitor();
        let original = signal_of(input, monitor)?;
        let raster = original.raster;
        let mut numbers = codec.quantise(&original, &mut out.notes, monitor)?;
        let restored = Arc::new(codec.restore(raster, &numbers, monitor)?);
        let loss = Some(Arc::new(Loss::new(original, &restored, monitor)?));
        let (packet, ends) = self.write(raster, &mut numbers, monitor)?;

        out.table = packet.table;
        let mut bit = 0;
        let mut done = 0;
        for (index, end) in ends.iter().enumerate() {
            monitor.check_sometimes(index)?;
            let (step, coverage) = codec.token(&numbers, index);
            if let Coverage::Area { raster: whole, rows_done, .. } = coverage {
                let reached = raster.len().min(rows_done * whole.width * whole.channels);
                out.advance(reached - done)?;
                done = reached;
            }
            if !out.wants_steps() {
                out.bits().append(packet.payload.reader_of(bit..packet.payload.len()));
                out.skip(0)?;
                break;
            }
            out.bits().append(packet.payload.reader_of(bit..end));
            bit = end;
            if let Coverage::NextValue = coverage {
                out.emit(1, TokenKind::Transformed, step)?;
                done += 1;
            } else {
                out.emit_about(extents(raster, coverage), TokenKind::Transformed, step)?;
            }
        }
        out.advance(raster.len() - done)?;
        out.model = Some(Arc::new(LossyRun { codec, numbers, token_count: ends.len(), restored, loss }));
        Ok(())
    }

    fn decode(
        &self,
        table: &mut BitReader,
        payload: &mut BitReader,
        out: &mut Receiver<L::Step, Outcome<L>>,
    ) -> Result<()> {
        let raster = read_raster(table)?;
        out.check_room(raster.len() as u64)?;
        let mut ends = TokenEnds::default();
        match self.0.decode(raster, table, payload, &mut ends, out.monitor()) {
            Ok(numbers) => self.report(raster, numbers, &ends, out),
            Err(error) => Err(pass_over(&ends, error, out)),
        }
    }
}

impl<L: LossyCodec> LossyScheme<L> {
    fn write(
        &self,
        raster: Raster,
        numbers: &mut L::Numbers,
        monitor: &Monitor,
    ) -> Result<(Packet, TokenEnds)> {
        let mut packet = Packet::default();
        write_raster(raster, &mut packet.table);
        let mut ends = TokenEnds::default();
        self.0.write(numbers, &mut packet, &mut ends, monitor)?;
        Ok((packet, ends))
    }

    /// Restores the picture from the numbers that were read, and reports their tokens.
    fn report(
        &self,
        raster: Raster,
        mut numbers: L::Numbers,
        ends: &TokenEnds,
        out: &mut Receiver<L::Step, Outcome<L>>,
    ) -> Result<()> {
        let codec = self.0;
        out.check_room(raster.len() as u64)?;
        let restored = codec.restore(raster, &numbers, out.monitor());
        let restored = Arc::new(restored.map_err(|error| pass_over(ends, error, out))?);
        // A recording shows the bits that typed numbers take.
        let (packet, bit_ends) = if out.wants_steps() {
            self.write(raster, &mut numbers, out.monitor())?
        } else {
            Default::default()
        };
        let run = Arc::new(LossyRun { codec, numbers, token_count: ends.len(), restored, loss: None });
        out.model = Some(Arc::clone(&run));
        out.arrange(raster);

        let mut bit_ends = bit_ends.iter();
        for (index, end) in ends.iter().enumerate() {
            out.monitor().check_sometimes(index)?;
            let bit = out.bits().len();
            out.bits().append(packet.payload.reader_of(bit..bit_ends.next().unwrap_or(bit)));
            let (step, coverage) = codec.token(&run.numbers, index);
            if let Coverage::NextValue = coverage {
                out.push_integer(run.restored.values.get(index))?;
                out.report(end, TokenKind::Transformed, step);
            } else {
                // The values come from all tokens together, so they are written once.
                for position in out.len()..raster.len() {
                    out.push_integer(run.restored.values.get(position))?;
                }
                out.report_about(extents(raster, coverage), end, TokenKind::Transformed, step);
            }
        }
        Ok(())
    }
}

/// Colour is always clamped, so colour that is not stands for grey values with decimals.
fn write_raster(raster: Raster, table: &mut Bits) {
    table.push_gamma(raster.width as u64);
    table.push_gamma(raster.height as u64);
    table.push_bit(raster.channels == 3 || raster.decimals > 0);
    table.push_bit(raster.is_clamped);
    if raster.decimals > 0 {
        table.push_gamma(raster.decimals.into());
    }
}

fn read_raster(table: &mut BitReader) -> Result<Raster> {
    let width = table.gamma()? as usize;
    let height = table.gamma()? as usize;
    let grey = Raster::checked(width, height, 1)?;
    match (table.bit()?, table.bit()?) {
        (false, is_clamped) => Ok(Raster { is_clamped, ..grey }),
        (true, true) => Ok(Raster { channels: 3, ..grey }),
        (true, false) => match u8::try_from(table.gamma()?) {
            Ok(decimals @ ..=MAX_DECIMALS) => Ok(Raster { is_clamped: false, decimals, ..grey }),
            _ => Err(Error::data("the table gives too many decimals")),
        },
    }
}

fn signal_of(input: Input, monitor: &Monitor) -> Result<Signal> {
    let is_clamped = input.alphabet.unit() != Unit::Integer;
    let list = Raster { decimals: input.alphabet.decimals(), ..Raster::row(input.message.len(), is_clamped) };
    let raster = input.raster.unwrap_or(list);
    Raster::checked(raster.width, raster.height, raster.channels)?;
    let integers: Vec<i32> = input.alphabet.ids().map(|id| input.alphabet.integer(id) as i32).collect();
    let mut values = NarrowList::default();
    for (position, id) in input.message.iter().enumerate() {
        monitor.check_sometimes(position)?;
        values.push(integers[id as usize].into());
    }
    Ok(Signal { raster, values })
}

/// What a token covers of a message with this raster. A block that only pads the picture covers nothing.
pub fn extents(message: Raster, coverage: Coverage) -> impl Iterator<Item = Extent> {
    let mut rectangle = None;
    let mut rows = 0..0;
    let mut columns = 0..0;
    let mut row_length = 0;
    if let Coverage::Area { raster, area, .. } = coverage {
        let [x, y, width, height] = [area.x, area.y, area.width, area.height].map(|pixels| pixels as usize);
        if message.height == 1 {
            // A list has a range for each row that it is folded into.
            rows = y..raster.height.min(y + height);
            columns = x * raster.channels..raster.width.min(x + width) * raster.channels;
            row_length = raster.width * raster.channels;
        } else if x < raster.width && y < raster.height {
            rectangle = Some(Extent::Area(raster, area));
        }
    }
    let range =
        move |row: usize| row * row_length + columns.start..message.len().min(row * row_length + columns.end);
    rectangle.into_iter().chain(rows.map(range).filter(|range| !range.is_empty()).map(Extent::Symbols))
}

/// Counts the tokens that have made no picture, so that the error names the place after them.
fn pass_over<Step, Model>(ends: &TokenEnds, error: Error, out: &mut Receiver<Step, Model>) -> Error {
    for end in ends.iter() {
        out.pass_over_token(end);
    }
    error
}

impl<L: LossyCodec> Notation for LossyScheme<L> {
    fn form(&self) -> Form {
        Form { is_by_hand: L::IS_BY_HAND, ..FORM.shaped(L::TOKEN_SHAPE) }
    }

    fn write_token(&self, _: Input, _: &Token, step: &L::Step, _: BitReader, text: &mut String) {
        L::write_token(step, text);
    }

    /// The tokens before a wrong one are decoded as if the text ended there, if they can be.
    fn read(
        &self,
        notation: &mut Scanner,
        side: &SideInformation,
        out: &mut Receiver<L::Step, Outcome<L>>,
    ) -> Result<()> {
        let grid = TypedNumbers::grid_in(notation.rest());
        let mut steps = Vec::new();
        let mut ends = TokenEnds::default();
        let mut outcome = Ok(());
        while outcome.is_ok() && notation.next_token() {
            outcome = self.0.read_token(notation).map(|step| {
                steps.push(step);
                ends.push(notation.position());
            });
        }
        if let Err(error) = &outcome
            && !L::DECODES_IN_PART
        {
            return Err(pass_over(&ends, error.clone(), out));
        }
        match self.0.arrange(steps, grid, side.raster) {
            Ok((raster, numbers)) => {
                ends.put_empty_first(L::OPENING_TOKENS);
                if grid.is_some() {
                    out.row_ends = (1..raster.height).map(|row| raster.position(0, row)).collect();
                }
                self.report(raster, numbers, &ends, out).and(outcome)
            }
            Err(error) => Err(pass_over(&ends, outcome.err().unwrap_or(error), out)),
        }
    }

    fn tidy(&self, typed: &str) -> Result<Option<Rewritten>> {
        if is_long_output(typed) { Ok(None) } else { self.0.tidy(typed) }
    }
}

impl<L: LossyCodec> Presenter for LossyScheme<L> {
    fn present(&self, input: Input, run: Run<L::Step, Outcome<L>>) -> Result<Presentation> {
        let Some(run) = run.model else { return Ok(Presentation::default()) };
        let unsuited = run.original().and_then(|original| unsuited(input, original, self.0.least_side()));
        Ok(L::present(run).unsuited(unsuited))
    }

    fn label(&self, _: Input, token: &Token, step: &L::Step, _: BitReader) -> String {
        L::label(step, token.index)
    }

    fn figures(&self, model: &Outcome<L>) -> OwnFigures {
        let Some(run) = model.clone() else { return OwnFigures::default() };
        let mut figures =
            OwnFigures { loss: run.loss.clone(), quantised: Some(run.clone()), ..OwnFigures::default() };
        if let Some(coefficients) = L::COEFFICIENTS {
            figures.coefficients = Some(Box::new(move || coefficients(Arc::clone(&run))));
        }
        figures
    }
}

impl<L: LossyCodec> Quantised for LossyRun<L> {
    fn restored(&self) -> &Signal {
        &self.restored
    }

    fn print(&self, out: &mut dyn fmt::Write) -> fmt::Result {
        print::<L>((0..self.token_count).map(|index| self.codec.token(&self.numbers, index).0), out)
    }

    fn print_excerpt(&self, out: &mut dyn fmt::Write, notes: &mut Vec<String>) -> fmt::Result {
        let Some((steps, note)) = self.codec.excerpt(self.restored.raster, &self.numbers) else {
            return self.print(out);
        };
        notes.push(note);
        print::<L>(steps.into_iter(), out)
    }
}

fn print<L: LossyCodec>(steps: impl Iterator<Item = L::Step>, out: &mut dyn fmt::Write) -> fmt::Result {
    let mut printer = Printer::new(FORM, out);
    let mut text = String::new();
    for step in steps {
        text.clear();
        L::write_token(&step, &mut text);
        printer.print(&text)?;
    }
    Ok(())
}
