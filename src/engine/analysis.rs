//! The result of coding one source with one codec: all that panes and exports may read.

use super::codec::Method;
use super::decoding::{self, Decoding};
use super::error::Result;
use super::figures::{Cost, Stats};
use super::options::Options;
use super::prefix::model::TableModel;
use super::prefix::table::CodeTable;
use super::prefix::tree::NodeId;
use super::request::Request;
use super::source::Source;
use super::stream::StreamMethod;
use super::stream::model::{Picture, StreamModel};
use super::stream::spelling::write_digits;
use super::token::Token;
use super::watch::Watch;
use super::window::{Field, FieldCode, WindowModel, fields_of};
use super::wording::{counted, grouped};

#[derive(Debug)]
pub struct Analysis {
    pub options: Options,
    pub source: Source,
    pub model: Model,
    pub stats: Stats,
    pub notes: Vec<String>,
    /// The coded text, if the message was decoded from one.
    pub decoding: Option<Decoding>,
}

/// How the codec sees the source. Views match on this, never on a codec's id.
#[derive(Debug)]
pub enum Model {
    Table(TableModel),
    Stream(StreamModel),
}

/// One step of a worked solution: first the code is built, then the message is encoded.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Step {
    /// Construction step 0 is the state before anything is done.
    Build(usize),
    /// The token of this index is written.
    Encode(usize),
    /// The model changes after this token, for the nth time counting from 1.
    Update(usize, usize),
    /// A decoder follows the nth digit of this token down a code tree, counting from 1.
    Read(usize, usize),
}

impl Step {
    pub fn token(self) -> Option<usize> {
        match self {
            Self::Build(_) => None,
            Self::Encode(index) | Self::Update(index, _) | Self::Read(index, _) => Some(index),
        }
    }
}

impl Analysis {
    pub fn new(request: &Request, watch: &Watch) -> Result<Self> {
        let mut notes = request.notes.clone();
        let source = Source::read(request, &mut notes, watch)?;
        let (model, cost) = match &request.options.codec().method {
            Method::Table(method) => {
                let model = TableModel::new(method, &source, &request.options, watch)?;
                notes.extend_from_slice(&model.code.notes);
                notes.extend(model.notes(&source));
                let cost = model.cost(&source);
                (Model::Table(model), cost)
            }
            Method::Stream(method) => stream_model(method, &source, request, &mut notes, watch)?,
        };
        let stats = Stats::new(&source, request.baseline, cost);
        if stats.ratio.is_some() && (stats.total_bits.is_none() || stats.input_bits.is_none()) {
            notes.push("Totals of more than 38 digits are left out.".into());
        }
        Ok(Self { options: request.options.clone(), source, model, stats, notes, decoding: None })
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

    pub fn picture(&self) -> Option<&Picture> {
        self.stream().map(|model| &model.picture)
    }

    pub fn window(&self) -> Option<&WindowModel> {
        if let Picture::Window(model) = self.picture()? { Some(model) } else { None }
    }

    /// Whether the output comes in blocks, each with its own header and codes.
    pub fn has_blocks(&self) -> bool {
        self.window().is_some_and(|model| model.block_at(0).is_some())
    }

    /// The fields of a token that are written with Huffman codes, each with its code.
    pub fn fields(&self, token: &Token) -> Vec<(&FieldCode, Field)> {
        let Some((window, stream)) = self.window().zip(self.stream()) else { return Vec::new() };
        let codes = window.codes_of(token);
        codes.iter().zip(fields_of(codes, stream.bits_of(token))).collect()
    }

    /// Each codeword of a token that may have extra bits, with its symbol and those bits.
    fn spelled_fields(&self, token: &Token) -> String {
        let digits = self.digits(token);
        let part = |bits: &std::ops::Range<u64>| {
            &digits[(bits.start - token.bits.start) as usize..(bits.end - token.bits.start) as usize]
        };
        let fields = self.fields(token).into_iter().filter(|(code, _)| !code.extra_bits.is_empty());
        let spell = |(code, field): (&FieldCode, Field)| {
            let extra = if field.extra_bits.is_empty() {
                String::new()
            } else {
                // Extra bits come lowest first.
                let extra = part(&field.extra_bits);
                let added = extra.bytes().rev().fold(0, |sum, digit| 2 * sum + u32::from(digit == b'1'));
                format!(", and extra {extra} adds {added}")
            };
            format!("{} is {}{extra}", code.code.short_word(field.symbol), code.source.name(field.symbol))
        };
        let spelled: Vec<String> = fields.map(spell).collect();
        if spelled.is_empty() { String::new() } else { format!(" {}.", spelled.join("; ")) }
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
            Model::Stream(model) => model.trace.index_at_position(position),
        }
    }

    /// The index of the token that holds this bit of the output.
    pub fn token_at_bit(&self, bit: u64) -> Option<usize> {
        match &self.model {
            Model::Table(model) => model.token_at_bit(self.source.message.as_ref()?, bit),
            Model::Stream(model) => model.trace.index_at_bit(bit),
        }
    }

    /// How many bits the tokens cover.
    pub fn bit_count(&self) -> u64 {
        self.token_count().checked_sub(1).and_then(|last| self.token(last)).map_or(0, |token| token.bits.end)
    }

    /// The token's bits, as digits.
    pub fn digits(&self, token: &Token) -> String {
        let mut digits = String::new();
        match &self.model {
            Model::Table(model) => digits.extend(token.piece.symbol().and_then(|id| model.code.word(id))),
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
            None => token.piece.symbol().map_or_else(String::new, |id| self.source.alphabet.label(id)),
        }
    }

    /// How many steps build the code, the opening one included.
    pub fn build_steps(&self) -> usize {
        self.table().map_or(0, CodeTable::step_count)
    }

    pub fn step_count(&self) -> usize {
        match self.walked() {
            Some(decoding) => self.digits_before(self.token_count()) + decoding.stray.nodes.len(),
            None => self.step_of_token(self.token_count()),
        }
    }

    /// The index of the step that writes this token, or reads its last digit.
    pub fn step_of_token(&self, token: usize) -> usize {
        match self.stream() {
            Some(model) => model.trace.first_step(token),
            None if self.walked().is_some() => self.digits_before(token + 1).saturating_sub(1),
            None => self.build_steps() + token,
        }
    }

    /// The decoding, if it goes down a code tree a digit at a time.
    fn walked(&self) -> Option<&Decoding> {
        self.table().and(self.decoding.as_ref())
    }

    fn digits_before(&self, token: usize) -> usize {
        self.token(token).map_or_else(|| self.bit_count(), |token| token.bits.start) as usize
    }

    /// The node that a reading step arrives at.
    pub fn node_read(&self, step: Step) -> Option<NodeId> {
        let (Step::Read(index, depth), Some(CodeTable { tree, .. })) = (step, self.table()) else {
            return None;
        };
        match self.token(index).and_then(|token| tree.node_of(token.piece.symbol()?)) {
            Some(leaf) => tree.ancestry(leaf).find(|&node| tree[node].depth as usize == depth),
            None => self.walked()?.stray.nodes.get(depth - 1).copied(),
        }
    }

    /// How many tokens are complete once this step is taken.
    pub fn tokens_after(&self, step: Step) -> usize {
        match step {
            Step::Build(_) => 0,
            Step::Encode(index) | Step::Update(index, _) => index + 1,
            Step::Read(index, depth) => {
                index + usize::from(self.token(index).is_some_and(|token| token.bit_len() == depth as u64))
            }
        }
    }

    pub fn step(&self, index: usize) -> Step {
        if self.walked().is_some() {
            let token = self.token_at_bit(index as u64).unwrap_or(self.token_count());
            return Step::Read(token, index + 1 - self.digits_before(token));
        }
        match self.stream().and_then(|model| model.trace.step(index)) {
            Some((token, 0)) => Step::Encode(token),
            Some((token, part)) => Step::Update(token, part),
            None => index.checked_sub(self.build_steps()).map_or(Step::Build(index), Step::Encode),
        }
    }

    /// One sentence on what the step does.
    pub fn caption(&self, step: Step) -> String {
        if let Some(caption) = self.decoding.as_ref().and_then(|read| decoding::caption(self, read, step)) {
            return caption;
        }
        let token = step.token().and_then(|index| Some((index, self.token(index)?, self.source.input()?)));
        match (&self.model, step, token) {
            (Model::Table(model), Step::Build(step), _) => model.code.caption(&self.source, step),
            (Model::Table(model), _, Some((index, token, input))) => {
                let id = input.message.get(index);
                let (place, name, word) =
                    (grouped(index + 1), self.source.name(id), model.code.short_word(id));
                format!(
                    "{} {place} is {name}: write {word}, which makes {} so far.",
                    if self.source.blocks.is_some() { "Block" } else { "Symbol" },
                    counted(token.bits.end, model.code.digit_noun())
                )
            }
            (Model::Stream(model), _, Some((index, token, input))) => {
                let part = if let Step::Update(_, part) = step { part } else { 0 };
                model.scheme.caption(input, &model.trace, &model.picture, index, part)
                    + &self.spelled_fields(&token)
            }
            (.., None) => String::new(),
        }
    }
}

fn stream_model(
    method: &StreamMethod,
    source: &Source,
    request: &Request,
    notes: &mut Vec<String>,
    watch: &Watch,
) -> Result<(Model, Cost)> {
    let scheme = (method.prepare)(&request.options, source.alphabet.unit())?;
    let Some(input) = source.input() else {
        notes.push(format!(
            "{} codes a message, and weights alone give it none.",
            request.options.codec().name
        ));
        let model = StreamModel {
            scheme,
            trace: Default::default(),
            picture: Picture::Blank,
            payload: Default::default(),
        };
        return Ok((Model::Stream(model), Cost::default()));
    };
    let (model, emitted) = StreamModel::new(scheme, input, request.detail, watch)?;
    notes.extend(emitted.notes);
    let cost = Cost::of_stream(emitted.payload_bits, emitted.table.len(), input.message.len());
    Ok((Model::Stream(model), cost))
}
