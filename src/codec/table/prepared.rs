//! Runs a codec that builds a code table: the table is one stage, and each symbol's codeword a token.

use std::fmt;
use std::sync::Arc;

use super::slips::CodewordMarker;
use super::{stage, stored};
use crate::base::{Error, Monitor, Result, SymbolId, grouped, quoted};
use crate::codec::code::coder;
use crate::codec::code::table::CodeTable;
use crate::codec::cost::Cost;
use crate::codec::definition::{Options, TableMethod};
use crate::codec::notation::form::{Form, Spelling};
use crate::codec::notation::reading::{Convention, Rewritten};
use crate::codec::notation::scanner::Scanner;
use crate::codec::output::Output;
use crate::codec::prepared::{MakeRecording, Packet, Prepared, Recorded, SideInformation, Uses};
use crate::codec::recording::{Presentation, Recording, Stage};
use crate::codec::trace::{Codewords, TokenList, Trace};
use crate::source::{Source, Weight, is_separator, quotient, sum_over_message};

#[derive(Debug)]
pub struct TableCodec {
    pub method: &'static TableMethod,
    pub options: Options,
}

impl TableCodec {
    fn present(
        &self,
        code: &Arc<CodeTable>,
        working: stage::WorkingOfCode,
        picture: Option<Stage>,
    ) -> Presentation {
        stage::present(code, working, picture)
            .with_tutor((self.method.tutor)(code, &self.options))
            .with_marker(Arc::new(CodewordMarker(Arc::clone(code))))
    }
}

impl Prepared for TableCodec {
    fn uses(&self) -> Uses {
        Uses { alphabet: true, weights: true }
    }

    fn form(&self) -> Form {
        form_of(self.options.radix().unwrap_or(2))
    }

    fn pack(&self, source: &Source, max_bits: u64, monitor: &Monitor) -> Result<Option<Packet>> {
        let code = self.method.code_for(source, &self.options)?;
        let message = source.input_or_empty().message;
        // A comma code's payload can be vast, so it is measured before it is written.
        if code.digits_in(message) > max_bits {
            return Ok(None);
        }
        let table = stored::write(self.method.storage, &code, &source.alphabet);
        Ok(Some(Packet { table, payload: coder::encode(&code, message, monitor)? }))
    }

    fn unpack(&self, packet: &Packet, out: &mut Output) -> Result<()> {
        let read = stored::read(self.method, &self.options, out.unit(), &mut packet.table.reader());
        let (alphabet, code) = read.map_err(|error| error.at("the table"))?;
        out.adopt(alphabet);
        coder::decode(&code, &mut packet.payload.reader(), out)
    }

    fn record(self: Arc<Self>, source: &Source, _: usize, monitor: &Monitor) -> Result<Recorded> {
        let code = self.method.code_for(source, &self.options)?;
        let table_bits = stored::write(self.method.storage, &code, &source.alphabet).len();
        let notes = notes(&code, source);
        let cost = Cost { table_bits, ..cost(&code, source) };
        let code = Arc::new(code);
        let picture = self.method.picture.map(|picture| picture(&code).shown_first());
        let presentation = self.present(&code, self.method.working, picture);
        let recording = recording(code, source, presentation, monitor)?;
        Ok(Recorded { recording, cost, notes })
    }

    fn print(&self, source: &Source, out: &mut dyn fmt::Write) -> fmt::Result {
        let code = self.method.code_for(source, &self.options).map_err(|_| fmt::Error)?;
        code.write_digits(source.input_or_empty().message, out)
    }

    fn read<'a>(
        self: Arc<Self>,
        notation: &'a str,
        side: &SideInformation,
        out: &mut Output,
    ) -> (Result<()>, MakeRecording<'a>) {
        let code = side.code.clone().unwrap_or_else(|| Arc::new(CodeTable::empty()));
        let digits = Scanner::new(notation).digits_below(code.radix);
        let outcome = digits.and_then(|digits| coder::decode(&code, &mut digits.reader(), out));
        // The decoder has read one codeword for each symbol, so the message says what its tokens were.
        let make_recording = move |source: &Source, _: TokenList| {
            let cost = cost(&code, source);
            // A decoder walks down the tree, so that is shown first.
            let picture = self.method.picture.map(|picture| picture(&code));
            let presentation = self.present(&code, stage::codewords_read, picture);
            let recording = recording(code, source, presentation, &Monitor::default())?;
            Ok(Recorded { recording, cost, notes: Vec::new() })
        };
        (outcome, Box::new(make_recording))
    }

    /// Turns the user's own signs, such as dots and dashes, into digits.
    fn tidy(&self, typed: &str, side: &SideInformation) -> Result<Option<Rewritten>> {
        let Some(code) = side.code.as_ref().filter(|code| !code.signs.is_empty()) else { return Ok(None) };
        let mut rewritten = Rewritten::default();
        for (at, sign) in typed.char_indices().filter(|&(_, sign)| !is_separator(sign)) {
            let Some(digit) = code.signs.digit(sign) else {
                let error = Error::data(format!("{} is no sign of this code", quoted(&sign.to_string())));
                return Err(error.at(format!("sign {}", grouped(rewritten.text.len() + 1))));
            };
            rewritten.push(&digit.to_string(), at + sign.len_utf8());
        }
        Ok(Some(rewritten))
    }

    fn other_readings(&self, _: &str) -> Vec<Convention> {
        Vec::new()
    }
}

fn form_of(radix: u8) -> Form {
    Form::new(Spelling::Digits(radix), "")
}

fn recording(
    code: Arc<CodeTable>,
    source: &Source,
    presentation: Presentation,
    monitor: &Monitor,
) -> Result<Recording> {
    let mut trace = Trace::default();
    if let Some(message) = &source.message {
        let lengths = source.alphabet.ids().map(|symbol| code.length(symbol).unwrap_or(0)).collect();
        trace = Codewords::new(Arc::clone(message), lengths, monitor)?.into();
    }
    Ok(Recording::new(trace, Default::default(), form_of(code.radix), code, presentation))
}

/// The cost of the message, without that of the table.
fn cost(code: &CodeTable, source: &Source) -> Cost {
    let length = |symbol: SymbolId| u64::from(code.length(symbol).unwrap_or(0));
    let coded = || source.coded_by_weight().iter().copied();
    let weighted: Weight = coded().map(|symbol| source.weights.get(symbol) * length(symbol)).sum();
    let average = quotient(&weighted, source.weights.total());
    let spread = |symbol: SymbolId| source.probability(symbol) * (length(symbol) as f64 - average).powi(2);
    let defined = |figure: f64| (source.distinct > 0).then_some(figure);
    // Counts of single symbols do not say which blocks a message holds.
    let is_countable = source.message.is_some() || source.blocks.is_none();
    // From the longest words up, so that the small terms are not rounded away.
    let lengths = source.ranked.iter().rev().map(|&symbol| length(symbol)).filter(|&length| length > 0);
    Cost {
        payload_bits: sum_over_message(source, length).filter(|_| is_countable),
        table_bits: 0,
        average_length: defined(average / source.symbols_per_word()),
        variance: defined(coded().map(spread).sum()),
        kraft_sum: defined(lengths.map(|length| f64::from(code.radix).powi(-(length as i32))).sum()),
        larger_radix: Some(code.radix).filter(|&radix| radix > 2),
    }
}

/// What a reader of the figures should know about the code.
fn notes(code: &CodeTable, source: &Source) -> Vec<String> {
    let mut notes = code.notes.clone();
    if let Some((short, long)) = code.tree.clash() {
        let relation = if code.length(short) == code.length(long) { "is also" } else { "starts" };
        let [short, long] = [short, long].map(|id| format!("{}={}", source.name(id), code.short_word(id)));
        notes.push(format!("The code is not prefix-free: {short} {relation} {long}."));
    }
    if code.radix > 2 {
        notes.push(format!(
            "Lengths are in base-{} digits; totals and ratios count {:.3} bits for each.",
            code.radix,
            f64::from(code.radix).log2()
        ));
    }
    notes
}
