//! A codec with its options settled, as the rest of the program runs it. Code tables and all other codecs
//! are run through this one trait.

use std::fmt;
use std::sync::Arc;

use super::code::table::CodeTable;
use super::cost::Cost;
use super::notation::form::Form;
use super::notation::reading::{Convention, Rewritten};
use super::output::Output;
use super::recording::Recording;
use super::trace::TokenList;
use crate::base::{Bits, Monitor, Result};
use crate::source::{Baseline, Raster, Source, Weights};

/// All that a decoder gets, besides the codec, its options and the unit.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Packet {
    pub table: Bits,
    pub payload: Bits,
}

/// What a codec needs to know of the source, besides the message.
#[derive(Debug, Clone, Copy, Default)]
pub struct Uses {
    /// A decoder must know the alphabet beforehand. It is then counted as table.
    pub alphabet: bool,
    /// It codes by typed weights, where there are some.
    pub weights: bool,
}

/// What the reader of a notation knows in place of the table, from the weights or the message at hand.
pub struct SideInformation {
    pub weights: Weights,
    pub baseline: Baseline,
    /// `None` without a message.
    pub length: Option<usize>,
    pub raster: Option<Raster>,
    /// Whether the message holds the number 0.
    pub has_zero: bool,
    /// The code table, if the codec has one.
    pub code: Option<Arc<CodeTable>>,
}

/// A run with its sizes, and its remarks for the user.
pub struct Recorded {
    pub recording: Recording,
    pub cost: Cost,
    pub notes: Vec<String>,
}

/// Makes the decoder's recording, given the source that it has decoded and the tokens that it has reported.
pub type MakeRecording<'a> = Box<dyn FnOnce(&Source, TokenList) -> Result<Recorded> + 'a>;

pub trait Prepared: fmt::Debug + Send + Sync {
    fn uses(&self) -> Uses;

    fn form(&self) -> Form;

    /// Encodes the message. It is `None` if the payload would pass `max_bits`.
    fn pack(&self, source: &Source, max_bits: u64, monitor: &Monitor) -> Result<Option<Packet>>;

    /// Decodes a packet into `out`, which keeps whatever was decoded before an error.
    fn unpack(&self, packet: &Packet, out: &mut Output) -> Result<()>;

    /// Encodes the message, and records the steps for its first `detail` symbols.
    fn record(self: Arc<Self>, source: &Source, detail: usize, monitor: &Monitor) -> Result<Recorded>;

    /// Encodes the message, and prints its notation.
    fn print(&self, source: &Source, out: &mut dyn fmt::Write) -> fmt::Result;

    /// Decodes a notation into `out`. The steps before an error are recorded too, if `out` is tracing.
    fn read<'a>(
        self: Arc<Self>,
        notation: &'a str,
        side: &SideInformation,
        out: &mut Output,
    ) -> (Result<()>, MakeRecording<'a>);

    /// The text in the codec's own notation, if it is clearly in another form.
    fn tidy(&self, typed: &str, side: &SideInformation) -> Result<Option<Rewritten>>;

    /// The other conventions that a text of this look may follow.
    fn other_readings(&self, notation: &str) -> Vec<Convention>;
}
