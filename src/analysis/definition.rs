//! The result of coding one source with one codec: all that panes and exports may read.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::decoded_text::Decoding;
use super::figures::Stats;
use super::request::Request;
use crate::base::{Error, Monitor, Result, counted, grouped};
use crate::codec::prepared::Recorded;
use crate::codec::recording::Recording;
use crate::codec::{
    Category, CodeTable, Codec, Description, Loss, OptionSpec, Options, Order, Prepared, Token, Trace,
    prepare,
};
use crate::source::{Signal, Source};

#[derive(Debug)]
pub struct Analysis {
    pub description: Description,
    pub source: Source,
    pub recording: Recording,
    pub stats: Stats,
    pub notes: Vec<String>,
    /// The coded text, if the message was decoded from one.
    pub decoding: Option<Decoding>,
    /// `None` for a format that can only be inspected.
    pub(super) options: Option<Options>,
    /// The codec that has run. A file's stream was written by none here.
    pub(super) prepared: Option<Arc<dyn Prepared>>,
    pub(super) on_demand: OnDemand,
}

impl Analysis {
    pub fn new(request: &Request, monitor: &Monitor) -> Result<Self> {
        let mut notes = request.notes.clone();
        let source = Source::read(request, &mut notes, monitor)?;
        // Reading has ended near 100%, and the codec starts its own count.
        monitor.report(0, 1)?;
        let options = request.options_for(source.alphabet.unit())?;
        // Weights alone are characters even where a message would be read as bytes.
        let unit = if source.message.is_some() { source.alphabet.unit() } else { request.coded_unit() };
        let prepared = prepare(&options, unit)?;
        let Recorded { recording, cost, notes: remarks } =
            Arc::clone(&prepared).record(&source, request.detail, monitor)?;
        notes.extend(remarks);
        if source.message.is_none() && recording.code().is_none() {
            notes.push(format!("{} codes a message, and weights alone give it none.", options.codec().name));
        }
        let mut stats = Stats::new(&source, request.baseline, cost);
        if let Some(loss) = &recording.figures().loss {
            stats = stats.with_loss(loss);
        }
        if stats.ratio.is_some() && (stats.total_bits.is_none() || stats.input_bits.is_none()) {
            notes.push("Totals of more than 38 digits are left out.".into());
        }
        let on_demand = OnDemand { request: Some(request.clone()), ..OnDemand::default() };
        Ok(Self {
            description: options.codec().description(),
            options: Some(options),
            source,
            recording,
            stats,
            notes,
            decoding: None,
            prepared: Some(prepared),
            on_demand,
        })
    }

    /// The analysis of a codec's bits that were read from a file.
    pub fn of_file(codec: &'static Codec, source: Source, recording: Recording, stats: Stats) -> Self {
        let options = Some(Options::defaults(codec));
        Self { options, ..Self::of_format(codec.description(), source, recording, stats) }
    }

    /// The analysis of a file in a format that no codec here writes.
    pub fn of_format(description: Description, source: Source, recording: Recording, stats: Stats) -> Self {
        Self {
            description,
            options: None,
            source,
            recording,
            stats,
            notes: Vec::new(),
            decoding: None,
            prepared: None,
            on_demand: OnDemand::default(),
        }
    }

    /// The codec with its options, for coding anew.
    pub fn options(&self) -> Result<&Options> {
        let refusal = "this stream can only be inspected; choose a codec to code its contents";
        self.options.as_ref().ok_or_else(|| Error::usage(refusal))
    }

    /// Each option with its value.
    pub fn option_values(&self) -> impl Iterator<Item = (&'static OptionSpec, &str)> {
        self.options.iter().flat_map(Options::iter)
    }

    /// How the coding works, in this direction and with these options.
    pub fn how(&self) -> String {
        if self.decoding.is_some() { self.how_to_decode().to_owned() } else { self.how_to_encode() }
    }

    pub fn how_to_encode(&self) -> String {
        self.options.as_ref().map_or(self.description.how.to_owned(), Options::how)
    }

    pub fn how_to_decode(&self) -> &'static str {
        self.options.as_ref().map_or(self.description.how_to_decode, Options::how_to_decode)
    }

    pub fn is_lossless(&self) -> bool {
        self.description.category != Category::Lossy
    }

    pub fn trace(&self) -> &Trace {
        self.recording.trace()
    }

    pub fn loss(&self) -> Option<&Loss> {
        self.recording.figures().loss.as_deref()
    }

    /// What a lossy codec has restored, in either direction.
    pub fn restored(&self) -> Option<&Signal> {
        Some(self.recording.figures().quantised.as_ref()?.restored())
    }

    /// The figures with the conditional entropies.
    pub fn all_stats(&self) -> &Stats {
        self.on_demand.all_stats.get_or_init(|| self.stats.clone().with_context(&self.source))
    }

    /// The code table, if a stage has one.
    pub fn table(&self) -> Option<&CodeTable> {
        self.recording.code().map(Arc::as_ref)
    }

    /// What the coded message is counted in: "bit", or "digit" with a radix above 2.
    pub fn digit_noun(&self) -> &'static str {
        self.table().map_or("bit", CodeTable::digit_noun)
    }

    /// Whether the entropy of single symbols is the yardstick for this codec.
    pub fn is_entropy_coder(&self) -> bool {
        self.description.category == Category::EntropyCoder
    }

    /// Whether the codec only prepares the message for another, so that its size is no measure of it.
    pub fn is_transform(&self) -> bool {
        self.description.category == Category::Transform
    }

    /// Whether the notation can be decoded only by one who knows the alphabet.
    pub fn needs_table(&self) -> bool {
        self.prepared.as_ref().is_some_and(|prepared| prepared.uses().alphabet)
    }

    /// Whether the codec codes by the weights of the symbols.
    pub fn uses_weights(&self) -> bool {
        self.prepared.as_ref().is_some_and(|prepared| prepared.uses().weights)
    }

    /// Whether the stream was found in a file, whose writer's options are not known.
    pub fn is_of_file(&self) -> bool {
        self.prepared.is_none()
    }

    /// The sentences of [`Self::stated_options`].
    pub fn conventions(&self) -> Vec<String> {
        self.stated_options().into_iter().map(|(_, sentence)| sentence).collect()
    }

    /// The keys of the options that matter in this direction, each with its sentence.
    pub fn stated_options(&self) -> Vec<(&'static str, String)> {
        match &self.options {
            Some(options) if !self.is_of_file() => options.statements(self.decoding.is_some()),
            _ => Vec::new(),
        }
    }

    /// How many symbols of the message have tokens. The figures always cover all.
    pub fn detailed_symbols(&self) -> usize {
        self.trace().covered()
    }

    /// Such as "the first 65,536 symbols", unless all have tokens. A wavelet's first tokens finish no symbol.
    pub fn detailed_part(&self) -> Option<String> {
        match self.detailed_symbols() {
            symbols if symbols >= self.source.message_len() => None,
            0 if self.token_count() > 0 => Some(format!("the first {}", counted(self.bit_count(), "bit"))),
            symbols => Some(format!("the first {} symbols", grouped(symbols))),
        }
    }

    pub fn token_count(&self) -> usize {
        self.trace().len()
    }

    pub fn token(&self, index: usize) -> Option<Token> {
        self.trace().get(index)
    }

    /// The index of the token that holds this symbol of the message.
    pub fn token_at_position(&self, position: usize) -> Option<usize> {
        self.trace().index_at_position(position)
    }

    /// The index of the token that holds this bit of the output.
    pub fn token_at_bit(&self, bit: u64) -> Option<usize> {
        self.trace().index_at_bit(bit)
    }

    /// The first token that starts at this bit, even one of no bits.
    pub fn first_token_from(&self, bit: u64) -> Option<usize> {
        let index = bit.checked_sub(1).map_or(Some(0), |before| Some(self.token_at_bit(before)? + 1))?;
        (index < self.token_count()).then_some(index)
    }

    /// How many bits the tokens cover.
    pub fn bit_count(&self) -> u64 {
        self.trace().bit_count()
    }

    /// The token's bits, as digits.
    pub fn digits(&self, token: &Token) -> String {
        self.recording.digits(token)
    }

    /// The token as `encode` prints it.
    pub fn notation(&self, token: &Token) -> String {
        self.recording.printed(self.source.input_or_empty(), token).trim_start_matches('\n').to_owned()
    }

    /// What stands beneath the token's bits.
    pub fn label(&self, token: &Token) -> String {
        self.recording.label(self.source.input_or_empty(), token)
    }

    /// Whether a decoder that has done so many tokens has written these symbols. An encoder has them all.
    pub fn is_known(&self, positions: Range<usize>, done: usize) -> bool {
        if self.decoding.is_none() || done >= self.token_count() {
            return true;
        }
        let done = self.trace().first_done(done);
        let is_written = |position| {
            self.trace().last_index_at_position(position).is_some_and(|token| done.contains(&token))
        };
        positions.is_empty() || is_written(positions.start) && is_written(positions.end - 1)
    }

    /// How many symbols from the start of the message are known once so many tokens are done.
    pub fn known_start(&self, done: usize) -> usize {
        let trace = self.trace();
        match self.decoding.as_ref().and_then(|_| trace.get(done)) {
            None => self.source.message_len(),
            Some(next) if trace.follows_message() && trace.order == Order::Forwards => next.input.start,
            Some(_) => 0,
        }
    }
}

/// What is too dear to work out at every keystroke, kept from when it is first asked for.
#[derive(Debug, Default)]
pub struct OnDemand {
    /// `None` if the analysis was not made from a request.
    pub(super) request: Option<Request>,
    pub(super) why_it_grows: OnceLock<Option<String>>,
    all_stats: OnceLock<Stats>,
    pub(super) data_tokens: OnceLock<usize>,
}
