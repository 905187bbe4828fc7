//! What a codec made of one input.

use std::fmt::Display;
use std::sync::Arc;

use super::bits::BitString;
use super::working::WorkedTable;
use crate::analysis::{Analysis, PrintedNotation, Request, Stats, decoding, readings};
use crate::base::{Error, Monitor};
use crate::codec::pack;

/// What a [`Coder`](crate::Coder) made of one input.
#[derive(Debug)]
pub struct Coded {
    analysis: Analysis,
    request: Request,
}

impl Coded {
    pub(super) fn new(request: Request) -> Result<Self, Error> {
        let analysis = Analysis::new(&Request { detail: 0, ..request.clone() }, &Monitor::default())?;
        Ok(Self { analysis, request })
    }

    /// The sizes, the entropy and the other figures.
    pub fn stats(&self) -> &Stats {
        self.analysis.all_stats()
    }

    /// What had to be assumed about the input, in sentences.
    pub fn notes(&self) -> &[String] {
        &self.analysis.notes
    }

    /// Each symbol that has a codeword, with that word, in table order. A byte that is not printable
    /// ASCII is named like `0x1B`.
    pub fn codewords(&self) -> impl Iterator<Item = (String, String)> + '_ {
        let source = &self.analysis.source;
        let entry =
            |&id| Some((source.alphabet.text(id).into_owned(), self.analysis.table()?.shown_word(id)?));
        source.order.iter().filter_map(entry)
    }

    /// The coded message as `bitlens encode` prints it. It is made as it is displayed.
    pub fn notation(&self) -> impl Display + '_ {
        PrintedNotation(&self.analysis)
    }

    /// The coded message as bits, in the order in which a decoder reads them, without the table.
    ///
    /// It is an error for a code whose radix is above 2; [`Self::notation`] has its digits.
    pub fn bits(&self) -> Result<BitString, Error> {
        if let Some(code) = self.analysis.table().filter(|code| code.radix > 2) {
            return Err(Error::usage(format!(
                "this code has radix {}, so its digits are no bits",
                code.radix
            )));
        }
        let packet = pack(&self.analysis.source, self.analysis.options()?, &Monitor::default())?;
        Ok(BitString(packet.payload))
    }

    /// The encoder's working: the table that a student writes by hand. For a code table it builds the code.
    pub fn working(&self) -> Result<WorkedTable, Error> {
        Ok(WorkedTable::of(&Analysis::new(&self.request, &Monitor::default())?))
    }

    /// The decoder's working on this notation, which may decode to at most 1 MiB.
    pub fn decode_working(&self, notation: &str) -> Result<WorkedTable, Error> {
        let typed = decoding::CodedText::Typed(Arc::new(notation.to_owned()));
        let decoded = decoding::analyse(&self.analysis, &typed, self.request.baseline, &Monitor::default())?;
        match decoded.decoding.as_ref().and_then(|decoding| decoding.failure.clone()) {
            Some(error) => Err(error),
            None => Ok(WorkedTable::of(&decoded)),
        }
    }

    /// Decodes a notation with this code. Text comes back as UTF-8, numbers and bits as digits.
    pub fn decode(&self, notation: &str) -> Result<Vec<u8>, Error> {
        Ok(readings::decode_with(&self.analysis, notation, self.request.unit)?.bytes)
    }
}
