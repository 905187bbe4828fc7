//! The result of coding one source with one codec: all that panes and exports may read.

use super::decoded_text::Decoding;
use super::figures::Stats;
use super::request::Request;
use crate::base::{Monitor, Result};
use crate::codec::{
    CodeTable, Cost, Method, Options, StreamMethod, StreamModel, TableModel, Token, write_digits,
};
use crate::codec::{Codec, Loss, Stage};
use crate::source::Raster;
use crate::source::Source;
use std::sync::OnceLock;

#[derive(Debug)]
pub struct Analysis {
    pub options: Options,
    pub source: Source,
    pub model: Model,
    pub stats: Stats,
    pub notes: Vec<String>,
    /// The coded text, if the message was decoded from one.
    pub decoding: Option<Decoding>,
    pub on_demand: OnDemand,
}

/// How the codec sees the source. Views match on this, never on a codec's id.
#[derive(Debug)]
pub enum Model {
    Table(TableModel),
    Stream(StreamModel),
}

impl Analysis {
    pub fn new(request: &Request, monitor: &Monitor) -> Result<Self> {
        let mut notes = request.notes.clone();
        let on_demand = OnDemand { request: Some(request.clone()), ..OnDemand::default() };
        let source = Source::read(request, &mut notes, monitor)?;
        let request = &Request { options: request.options_for(source.alphabet.unit())?, ..request.clone() };
        let (model, cost) = match &request.options.codec().method {
            Method::Table(method) => {
                let model = TableModel::new(method, &source, &request.options, monitor)?;
                notes.extend_from_slice(&model.code.notes);
                notes.extend(model.notes(&source));
                let cost = model.cost(&source);
                (Model::Table(model), cost)
            }
            Method::Stream(method) => stream_model(method, &source, request, &mut notes, monitor)?,
        };
        let mut stats = Stats::new(&source, request.baseline, cost);
        if let Model::Stream(model) = &model
            && let Some(loss) = model.scheme.loss()
        {
            stats = stats.with_loss(loss);
        }
        if stats.ratio.is_some() && (stats.total_bits.is_none() || stats.input_bits.is_none()) {
            notes.push("Totals of more than 38 digits are left out.".into());
        }
        Ok(Self { options: request.options.clone(), source, model, stats, notes, decoding: None, on_demand })
    }

    /// The analysis of bits that were read from a file.
    pub fn of_file(codec: &'static Codec, source: Source, model: StreamModel, stats: Stats) -> Self {
        let options = Options::defaults(codec);
        let model = Model::Stream(model);
        Self {
            options,
            source,
            model,
            stats,
            notes: Vec::new(),
            decoding: None,
            on_demand: OnDemand::default(),
        }
    }

    pub fn loss(&self) -> Option<&Loss> {
        self.stream()?.scheme.loss()
    }

    /// The figures with the conditional entropies.
    pub fn all_stats(&self) -> &Stats {
        self.on_demand.all_stats.get_or_init(|| self.stats.clone().with_context(&self.source))
    }

    /// What stands in front of a token in the notation, unless it is the first.
    pub fn separator(&self, token: &Token) -> &'static str {
        self.stream()
            .zip(self.source.input())
            .map_or("", |(model, input)| model.scheme.separator_before(input, token))
    }

    /// The code table, for a codec that has one.
    pub fn table(&self) -> Option<&CodeTable> {
        match &self.model {
            Model::Table(model) => Some(&model.code),
            Model::Stream(_) => None,
        }
    }

    /// What the coded message is counted in: "bit", or "digit" with a radix above 2.
    pub fn digit_noun(&self) -> &'static str {
        self.table().map_or("bit", CodeTable::digit_noun)
    }

    pub fn stream(&self) -> Option<&StreamModel> {
        match &self.model {
            Model::Table(_) => None,
            Model::Stream(model) => Some(model),
        }
    }

    /// Whether the entropy of single symbols is the yardstick for this codec.
    pub fn is_entropy_coder(&self) -> bool {
        self.stream().is_none_or(|model| model.scheme.is_entropy_coder())
    }

    /// Whether the notation can be decoded only by one who knows the alphabet.
    pub fn needs_table(&self) -> bool {
        self.stream().is_none_or(|model| model.scheme.shares_alphabet())
    }

    /// How many symbols of the message have tokens. The figures always cover all.
    pub fn detailed_symbols(&self) -> usize {
        self.stream().map_or(self.source.message_len(), |model| model.trace.covered())
    }

    pub fn token_count(&self) -> usize {
        self.stream().map_or(self.source.message_len(), |model| model.trace.len())
    }

    pub fn token(&self, index: usize) -> Option<Token> {
        match &self.model {
            Model::Table(model) => model.token(self.source.message.as_ref()?, index),
            Model::Stream(model) => model.trace.get(index),
        }
    }

    /// The index of the token that holds this symbol of the message.
    pub fn token_at_position(&self, position: usize) -> Option<usize> {
        match &self.model {
            Model::Table(_) => (position < self.token_count()).then_some(position),
            Model::Stream(model) => match self.reordering().find_map(|stage| stage.token_of(position)) {
                Some(index) => (index < model.trace.len()).then_some(index),
                None => model.trace.index_at_position(position),
            },
        }
    }

    /// The token with the symbols that it is about as its input. They differ where a codec reorders them.
    pub fn linked_token(&self, index: usize) -> Option<Token> {
        let token = self.token(index)?;
        let origin = self.reordering().find_map(|stage| stage.origin(index));
        Some(Token { input: origin.unwrap_or(token.input), ..token })
    }

    /// The stages that may reorder the message. A decoder writes it from start to end.
    fn reordering(&self) -> impl Iterator<Item = &dyn Stage> {
        let stages = self.stream().filter(|_| self.decoding.is_none()).map_or(&[][..], |model| &model.stages);
        stages.iter().map(|stage| &**stage)
    }

    /// The index of the token that holds this bit of the output.
    pub fn token_at_bit(&self, bit: u64) -> Option<usize> {
        match &self.model {
            Model::Table(model) => model.token_at_bit(self.source.message.as_ref()?, bit),
            Model::Stream(model) => model.trace.index_at_bit(bit),
        }
    }

    /// The first token that starts at this bit, even one of no bits.
    pub fn first_token_from(&self, bit: u64) -> Option<usize> {
        let index = bit.checked_sub(1).map_or(Some(0), |before| Some(self.token_at_bit(before)? + 1))?;
        (index < self.token_count()).then_some(index)
    }

    /// How many bits the tokens cover.
    pub fn bit_count(&self) -> u64 {
        self.token_count().checked_sub(1).and_then(|last| self.token(last)).map_or(0, |token| token.bits.end)
    }

    /// The token's bits, as digits.
    pub fn digits(&self, token: &Token) -> String {
        let mut digits = String::new();
        match &self.model {
            Model::Table(model) => digits.extend(token.symbol().and_then(|id| model.code.shown_word(id))),
            Model::Stream(model) => write_digits(model.bits_of(token), &mut digits),
        }
        digits
    }

    /// The token as `encode` prints it.
    pub fn notation(&self, token: &Token) -> String {
        let Some((model, input)) = self.stream().zip(self.source.input()) else { return self.digits(token) };
        let mut text = String::new();
        model.scheme.write_token(input, token, model.bits_of(token), &mut text);
        text
    }

    /// What stands beneath the token's bits.
    pub fn label(&self, token: &Token) -> String {
        match self.stream().zip(self.source.input()) {
            Some((model, input)) => model.scheme.label(input, token, model.bits_of(token)),
            None => token.symbol().map_or_else(String::new, |id| self.source.alphabet.label(id)),
        }
    }
}

fn stream_model(
    method: &StreamMethod,
    source: &Source,
    request: &Request,
    notes: &mut Vec<String>,
    monitor: &Monitor,
) -> Result<(Model, Cost)> {
    // Weights alone are characters even where a message would be read as bytes.
    let unit = if source.message.is_some() { source.alphabet.unit() } else { request.unit_for(method) };
    let scheme = (method.prepare)(&request.options, unit)?;
    let Some(input) = source.input() else {
        notes.push(format!(
            "{} codes a message, and weights alone give it none.",
            request.options.codec().name
        ));
        return Ok((Model::Stream(StreamModel::blank(scheme)), Cost::default()));
    };
    let (model, emitted) = StreamModel::new(scheme, input, request.detail, monitor)?;
    notes.extend(emitted.notes);
    let cost = Cost::of_stream(
        emitted.payload_bits,
        emitted.table.len(),
        input.raster.map_or(input.message.len(), Raster::pixels),
    );
    Ok((Model::Stream(model), cost))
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
