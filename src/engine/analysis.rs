//! The result of coding one source with one codec: all that panes and exports may read.

use super::codec::Method;
use super::error::Result;
use super::figures::Stats;
use super::options::Options;
use super::prefix::model::TableModel;
use super::prefix::table::CodeTable;
use super::request::Request;
use super::source::Source;
use super::token::{Piece, Token};
use super::watch::Watch;
use super::wording::{counted, grouped};

#[derive(Debug)]
pub struct Analysis {
    pub options: Options,
    pub source: Source,
    pub model: Model,
    pub stats: Stats,
    pub notes: Vec<String>,
}

/// How the codec sees the source. Views match on this, never on a codec's id.
#[derive(Debug)]
pub enum Model {
    Table(TableModel),
}

/// One step of a worked solution: first the code is built, then the message is encoded.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Step {
    /// Construction step 0 is the state before anything is done.
    Build(usize),
    /// The token of this index is written.
    Encode(usize),
}

impl Analysis {
    pub fn new(request: &Request, watch: &Watch) -> Result<Self> {
        let mut notes = request.notes.clone();
        let source = Source::read(request, &mut notes, watch)?;
        let (model, cost) = match &request.options.codec().method {
            Method::Table(method) => {
                let model = TableModel::new(method, &source, &request.options, watch)?;
                let cost = model.cost(&source);
                (Model::Table(model), cost)
            }
        };
        let stats = Stats::new(&source, request.baseline, cost);
        if stats.ratio.is_some() && (stats.total_bits.is_none() || stats.input_bits.is_none()) {
            notes.push("Totals of more than 38 digits are left out.".into());
        }
        Ok(Self { options: request.options.clone(), source, model, stats, notes })
    }

    /// The code table, for a codec that has one.
    pub fn table(&self) -> Option<&CodeTable> {
        match &self.model {
            Model::Table(model) => Some(&model.code),
        }
    }

    pub fn token_count(&self) -> usize {
        match &self.model {
            Model::Table(_) => self.source.message_len(),
        }
    }

    pub fn token(&self, index: usize) -> Option<Token> {
        match &self.model {
            Model::Table(model) => model.token(self.source.message.as_ref()?, index),
        }
    }

    /// The index of the token that holds this symbol of the message.
    pub fn token_at_position(&self, position: usize) -> Option<usize> {
        match &self.model {
            Model::Table(_) => (position < self.token_count()).then_some(position),
        }
    }

    /// The index of the token that holds this bit of the output.
    pub fn token_at_bit(&self, bit: u64) -> Option<usize> {
        match &self.model {
            Model::Table(model) => model.token_at_bit(self.source.message.as_ref()?, bit),
        }
    }

    /// How many bits the tokens cover.
    pub fn bit_count(&self) -> u64 {
        self.token_count().checked_sub(1).and_then(|last| self.token(last)).map_or(0, |token| token.bits.end)
    }

    /// The token's bits, as digits.
    pub fn digits(&self, token: &Token) -> String {
        match (&self.model, token.piece) {
            (Model::Table(model), Piece::Codeword(id)) => model.code.word(id).unwrap_or_default(),
        }
    }

    /// What stands beneath the token's bits.
    pub fn label(&self, token: &Token) -> String {
        match token.piece {
            Piece::Codeword(id) => self.source.alphabet.label(id),
        }
    }

    /// How many steps build the code, the opening one included.
    pub fn build_steps(&self) -> usize {
        self.table().map_or(0, CodeTable::step_count)
    }

    pub fn step_count(&self) -> usize {
        self.build_steps() + self.token_count()
    }

    pub fn step(&self, index: usize) -> Step {
        index.checked_sub(self.build_steps()).map_or(Step::Build(index), Step::Encode)
    }

    /// One sentence on what the step does.
    pub fn caption(&self, step: Step) -> String {
        match (&self.model, step) {
            (Model::Table(model), Step::Build(step)) => model.code.caption(&self.source, step),
            (Model::Table(model), Step::Encode(index)) => {
                self.token(index).map_or_else(String::new, |token| {
                    let Piece::Codeword(id) = token.piece;
                    let (place, name, word) =
                        (grouped(index + 1), self.source.name(id), model.code.short_word(id));
                    format!(
                        "Symbol {place} is {name}: write {word}, which makes {} so far.",
                        counted(token.bits.end, "bit")
                    )
                })
            }
        }
    }
}
