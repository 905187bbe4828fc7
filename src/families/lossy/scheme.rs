//! What the lossy codecs share. The encoder decodes its own bits, and tokens and figures come from that.

use std::fmt::Debug;
use std::sync::{Arc, OnceLock};

use serde_json::Value;

use crate::base::{BitReader, Bits, Error, Monitor, Result, Unit};
use crate::codec::{Emitter, Loss, Output, Packet, Scanner, Scheme, Stages, Token, TokenKind, Trace};
use crate::source::{Input, Picture, Raster};

/// One lossy codec with its options settled. Its readers note in `ends` where each token ends.
pub trait Lossy: Debug + Send + Sync + 'static {
    /// The numbers that are sent, as a decoder has them.
    type Sent: Debug + Send + Sync + 'static;

    /// How many tokens come before the first that stands for any values.
    const OPENING_TOKENS: usize = 0;

    /// The part that loses.
    fn quantise(&self, picture: &Picture, notes: &mut Vec<String>, monitor: &Monitor) -> Result<Self::Sent>;

    /// The entropy coder. It appends to the table, which already holds the raster, and to the payload.
    fn write(&self, sent: Self::Sent, packet: &mut Packet) -> Result<()>;

    fn decode(
        &self,
        raster: Raster,
        table: &mut BitReader,
        payload: &mut BitReader,
        ends: &mut Vec<u64>,
    ) -> Result<Self::Sent>;

    /// `likely` is the raster of the message at hand. Where the notation does not fit that, it gives its own.
    fn read_notation(
        &self,
        likely: Option<Raster>,
        notation: &mut Scanner,
        ends: &mut Vec<u64>,
    ) -> Result<(Raster, Self::Sent)>;

    fn restore(&self, raster: Raster, sent: &Self::Sent, monitor: &Monitor) -> Result<Picture>;

    fn notation(&self, sent: &Self::Sent, token: usize) -> String;

    fn label(&self, sent: &Self::Sent, token: usize) -> String {
        self.notation(sent, token)
    }

    /// What the transform gives before rounding, if there is one.
    fn coefficients(&self, _picture: &Picture) -> Option<Vec<f64>> {
        None
    }

    fn stages(&self, work: &Arc<Work<Self::Sent>>) -> Stages;
}

/// All that coding one message came to.
#[derive(Debug)]
pub struct Work<Sent> {
    pub sent: Sent,
    pub loss: Loss,
    packet: Packet,
    ends: Vec<u64>,
}

/// A scheme is prepared for one message, so it keeps its work for the panes and the notation.
#[derive(Debug)]
pub struct LossyScheme<L: Lossy> {
    codec: L,
    work: OnceLock<Arc<Work<L::Sent>>>,
    /// The notation that the message was decoded from.
    typed: OnceLock<String>,
}

pub fn scheme(codec: impl Lossy) -> Result<Box<dyn Scheme>> {
    Ok(Box::new(LossyScheme { codec, work: OnceLock::new(), typed: OnceLock::new() }))
}

/// The kind of the token of this index, for tokens that are known by their index alone.
pub fn numbered(index: usize) -> TokenKind {
    TokenKind::Group { source: 0, repeated: 0, detail: [index as u32, 0, 0] }
}

pub fn number_of(token: &Token) -> usize {
    if let TokenKind::Group { detail, .. } = token.kind { detail[0] as usize } else { 0 }
}

/// How many of `length` values the tokens up to this one are counted for. They get equal shares.
fn covered<L: Lossy>(token: usize, tokens: usize, length: usize) -> usize {
    ((token + 1).saturating_sub(L::OPENING_TOKENS) as u64 * length as u64
        / (tokens - L::OPENING_TOKENS) as u64) as usize
}

impl<L: Lossy> LossyScheme<L> {
    fn code(&self, input: Input, out: &mut Emitter) -> Result<Work<L::Sent>> {
        let raster =
            input.raster.unwrap_or(Raster::row(input.message.len(), input.alphabet.unit() != Unit::Integer));
        Raster::checked(raster.width, raster.height, raster.channels)?;
        let values: Vec<i32> = input.alphabet.ids().map(|id| input.alphabet.integer(id) as i32).collect();
        let original =
            Picture { raster, values: input.message.iter().map(|id| values[id as usize]).collect() };
        let mut packet = Packet::default();
        packet.table.push_gamma(raster.width as u64);
        packet.table.push_gamma(raster.height as u64);
        packet.table.push_bit(raster.channels == 3);
        packet.table.push_bit(raster.is_clamped);
        let monitor = out.monitor();
        let sent = match self.typed.get() {
            Some(typed) => {
                self.codec.read_notation(Some(raster), &mut Scanner::new(typed), &mut Vec::new())?.1
            }
            None => self.codec.quantise(&original, &mut out.notes, monitor)?,
        };
        self.codec.write(sent, &mut packet)?;
        out.monitor().check()?;
        let mut table = packet.table.reader();
        let mut ends = Vec::new();
        let sent = self.codec.decode(
            read_raster(&mut table)?,
            &mut table,
            &mut packet.payload.reader(),
            &mut ends,
        )?;
        let restored = self.codec.restore(raster, &sent, out.monitor())?;
        Ok(Work { sent, loss: Loss::new(original, restored), packet, ends })
    }

    /// Writes what was read. After an error, the tokens before it only give its place.
    fn put(&self, read: Result<(Raster, L::Sent)>, ends: &[u64], out: &mut Output) -> Result<()> {
        if read.is_err() {
            for &end in ends {
                out.token(end, TokenKind::Fault);
            }
        }
        let (raster, sent) = read?;
        out.check_room(raster.len() as u64)?;
        let restored = self.codec.restore(raster, &sent, &Monitor::default())?;
        out.raster = Some(raster);
        for (index, &end) in ends.iter().enumerate() {
            for &value in &restored.values[out.len()..covered::<L>(index, ends.len(), raster.len())] {
                out.push_integer(value.into())?;
            }
            out.token(end, numbered(index));
        }
        Ok(())
    }
}

fn read_raster(table: &mut BitReader) -> Result<Raster> {
    let raster =
        Raster::checked(table.gamma()? as usize, table.gamma()? as usize, if table.bit()? { 3 } else { 1 })?;
    Ok(Raster { is_clamped: table.bit()?, ..raster })
}

/// The raster at hand if it has so many values, and else a list.
pub fn raster_for(count: usize, likely: Option<Raster>) -> Result<Raster> {
    if count == 0 {
        return Err(Error::data("there are no numbers"));
    }
    Ok(likely.filter(|raster| raster.len() == count).unwrap_or(Raster::row(count, false)))
}

/// Reads a number that may have a sign and a decimal point.
pub fn read_number(notation: &mut Scanner) -> Result<f64> {
    let sign = if notation.eat('-') || notation.eat('−') { -1.0 } else { 1.0 };
    match notation.take_while(|c| c.is_ascii_digit() || c == '.').parse::<f64>() {
        Ok(size) if size < 1e12 => Ok(sign * size),
        Ok(_) => Err(Error::data("the number is too large")),
        Err(_) => Err(notation.expected("a number")),
    }
}

pub fn read_whole_number(notation: &mut Scanner) -> Result<i64> {
    let number = read_number(notation)?;
    if number.fract() == 0.0 {
        Ok(number as i64)
    } else {
        Err(Error::data(format!("{number} is not a whole number")))
    }
}

impl<L: Lossy> Scheme for LossyScheme<L> {
    fn encode(&self, input: Input, out: &mut Emitter) -> Result<()> {
        let work = match self.work.get() {
            Some(work) => work,
            None => {
                let work = self.code(input, out)?;
                self.work.get_or_init(|| Arc::new(work))
            }
        };
        out.table = work.packet.table.clone();
        let mut bit = 0;
        let mut position = 0;
        for (index, &end) in work.ends.iter().enumerate() {
            let reached = covered::<L>(index, work.ends.len(), input.message.len());
            out.bits().append(work.packet.payload.reader_of(bit..end));
            out.token(reached - position, numbered(index))?;
            bit = end;
            position = reached;
        }
        Ok(())
    }

    fn recall(&self, notation: &str) {
        self.typed.get_or_init(|| notation.to_owned());
    }

    fn decode(&self, table: &mut BitReader, payload: &mut BitReader, out: &mut Output) -> Result<()> {
        let raster = read_raster(table)?;
        out.check_room(raster.len() as u64)?;
        let mut ends = Vec::new();
        let read = self.codec.decode(raster, table, payload, &mut ends);
        self.put(read.map(|sent| (raster, sent)), &ends, out)
    }

    fn write_token(&self, _: Input, token: &Token, _: BitReader, text: &mut String) {
        text.extend(self.work.get().map(|work| self.codec.notation(&work.sent, number_of(token))));
    }

    fn separator(&self) -> &'static str {
        " "
    }

    fn decodes_in_part(&self) -> bool {
        false
    }

    fn read_notation(&self, notation: &mut Scanner, out: &mut Output) -> Result<()> {
        let mut ends = Vec::new();
        let read =
            self.codec.read_notation(out.prior.as_ref().and_then(|prior| prior.raster), notation, &mut ends);
        self.put(read, &ends, out)
    }

    fn label(&self, _: Input, token: &Token, _: BitReader) -> String {
        self.work.get().map(|work| self.codec.label(&work.sent, number_of(token))).unwrap_or_default()
    }

    fn loss(&self) -> Option<&Loss> {
        self.work.get().map(|work| &work.loss)
    }

    fn facts(&self, input: Input, most: usize) -> Vec<(&'static str, Value)> {
        let Some(loss) = self.loss() else { return Vec::new() };
        let is_listed = input.message.len() <= most;
        let mut facts = vec![("restored", is_listed.then(|| loss.restored.values.clone()).into())];
        let sample = Picture { raster: Raster::row(1, true), values: vec![0] };
        // A single value shows whether there is a transform at all.
        if let Some(coefficients) = self.codec.coefficients(if is_listed { &loss.original } else { &sample })
        {
            facts.push(("coefficients", is_listed.then_some(coefficients).into()));
        }
        facts
    }

    fn stages(&self, _: Input, _: &Trace, _: &Bits) -> Result<Stages> {
        Ok(self.work.get().map(|work| self.codec.stages(work)).unwrap_or_default())
    }
}
