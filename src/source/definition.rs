//! The source to be coded: its alphabet, its weights, and the message if there is one.

use std::cmp::Reverse;
use std::sync::{Arc, LazyLock};

use num_traits::Zero;

use super::baseline::Baseline;
use super::input::Input;
use super::message::{Message, MessageBuilder};
use super::picture::Raster;
use super::weights::Weights;
use crate::base::{
    Alphabet, CompactList, Monitor, Result, SymbolId, Unit, counted, grouped, integer_symbol, shortened,
};
use crate::source::typed::code::Signs;

#[derive(Debug, Clone)]
pub struct Source {
    pub alphabet: Alphabet,
    pub weights: Weights,
    pub message: Option<Arc<Message>>,
    /// Every symbol, in table order.
    pub order: Vec<SymbolId>,
    /// Every symbol by falling weight; equals stay in table order.
    pub ranked: Vec<SymbolId>,
    /// Each symbol's index in `ranked`.
    pub rank: Vec<u32>,
    /// How many symbols have a weight above zero.
    pub distinct: usize,
    /// What a symbol counts as before coding.
    pub baseline: Baseline,
    /// The pixels in a row, if the message is a picture.
    pub picture_width: Option<usize>,
    /// The rows of a picture or a grid that a lossy codec codes.
    pub raster: Option<Raster>,
    /// Set if each symbol here is a block of several.
    pub blocks: Option<Box<Blocks>>,
    /// The codeword that was typed for each symbol; empty if no code was.
    pub typed_words: Vec<Option<String>>,
    /// The symbols whose codeword was typed as `?`, and has been chosen for them.
    pub completed: Vec<SymbolId>,
    pub signs: Signs,
    /// A code came alone, so its symbols count as equally likely. Figures that depend on that mean nothing.
    pub has_assumed_weights: bool,
}

impl Source {
    pub fn new(alphabet: Alphabet, weights: Weights, message: Option<Message>, order: Vec<SymbolId>) -> Self {
        let mut source = Self {
            alphabet,
            weights,
            message: message.map(Arc::new),
            order,
            ranked: Vec::new(),
            rank: Vec::new(),
            distinct: 0,
            baseline: Baseline::Plain,
            picture_width: None,
            raster: None,
            blocks: None,
            typed_words: Vec::new(),
            completed: Vec::new(),
            signs: Signs::default(),
            has_assumed_weights: false,
        };
        source.rank_again();
        source
    }

    /// A message weighed by its own counts, with its symbols in the alphabet's order.
    pub fn of_message(alphabet: Alphabet, message: Message) -> Self {
        let weights = Weights::from_counts(message.counts());
        let order = alphabet.ids().collect();
        Self::new(alphabet, weights, Some(message), order)
    }

    /// A message of bytes or numbers.
    pub fn of_values(unit: Unit, values: impl Iterator<Item = i64>) -> Result<Self> {
        let mut builder = MessageBuilder::open(unit, false);
        for value in values {
            match u8::try_from(value) {
                Ok(byte) => builder.push(&[byte], 0..0)?,
                Err(_) => builder.push(&integer_symbol(value), 0..0)?,
            }
        }
        let (alphabet, message) = builder.finish();
        Ok(Self::of_message(alphabet, message))
    }

    /// The same symbols and weights with another message.
    pub fn with_message(&self, message: Message) -> Self {
        let blocks = self.blocks.as_ref().and_then(|blocks| blocks.in_message(&message)).map(Box::new);
        let source =
            Self::new(self.alphabet.clone(), self.weights.clone(), Some(message), self.order.clone());
        Self {
            blocks,
            baseline: self.baseline,
            typed_words: self.typed_words.clone(),
            signs: self.signs.clone(),
            has_assumed_weights: self.has_assumed_weights,
            ..source
        }
    }

    /// The same source of single symbols, with ids that follow the table order.
    pub fn numbered_in_order(self, monitor: &Monitor) -> Result<Self> {
        let mut alphabet = Alphabet::new(self.alphabet.unit());
        for &id in &self.order {
            alphabet.intern(self.alphabet.bytes(id))?;
        }
        let mut message = None;
        if let Some(input) = self.input() {
            let mut builder = MessageBuilder::over(alphabet.clone(), input.message.has_spans());
            builder.copy(input.alphabet, input.message, input.message.len(), monitor)?;
            message = Some(builder.finish().1);
        }
        let order = alphabet.ids().collect();
        Ok(Self::new(alphabet, self.weights.in_order(&self.order), message, order))
    }

    pub fn made_of(self, blocks: Blocks) -> Self {
        Self { blocks: Some(Box::new(blocks)), ..self }
    }

    /// Gives weight 0 to the symbols that were added to the alphabet.
    pub fn widen(&mut self) {
        self.order.extend(self.alphabet.ids().skip(self.order.len()));
        self.weights.widen(self.alphabet.len());
        if let Some(message) = &mut self.message {
            Arc::make_mut(message).widen(self.alphabet.len());
        }
        self.rank_again();
    }

    pub fn rank_again(&mut self) {
        self.ranked.clone_from(&self.order);
        self.ranked.sort_by_key(|&id| Reverse(self.weights.get(id)));
        self.distinct = self.ranked.partition_point(|&id| !self.weights.get(id).is_zero());
        self.rank.resize(self.ranked.len(), 0);
        for (rank, &id) in (0..).zip(&self.ranked) {
            self.rank[id as usize] = rank;
        }
    }

    /// The source of single symbols, which the figures are about: this one, unless it holds blocks.
    pub fn singles(&self) -> &Self {
        self.blocks.as_ref().map_or(self, |blocks| &blocks.singles)
    }

    /// How many single symbols a codeword stands for, on average.
    pub fn symbols_per_word(&self) -> f64 {
        self.blocks.as_ref().map_or(1.0, |blocks| blocks.mean_size)
    }

    /// What one entry of the tables is called.
    pub fn noun(&self) -> &'static str {
        if self.blocks.is_some() { "block" } else { "symbol" }
    }

    /// The message's length in words: "9 characters", or "9 characters in 5 blocks".
    pub fn describe_length(&self) -> String {
        if let Some(raster) = self.raster {
            return format!("{} × {} pixels", grouped(raster.width), grouped(raster.height));
        }
        let length = self.singles().alphabet.counted(self.singles().message_len());
        match self.blocks {
            Some(_) => format!("{length} in {}", counted(self.message_len(), "block")),
            None => length,
        }
    }

    pub fn input(&self) -> Option<Input<'_>> {
        self.message.as_ref().map(|message| self.input_of(message))
    }

    /// The input, with an empty message where there is none.
    pub fn input_or_empty(&self) -> Input<'_> {
        static EMPTY: LazyLock<Message> =
            LazyLock::new(|| MessageBuilder::open(Unit::Char, false).finish().1);
        self.input_of(self.message.as_deref().unwrap_or(&EMPTY))
    }

    /// Another message over the same symbols and weights.
    pub fn input_of<'a>(&'a self, message: &'a Message) -> Input<'a> {
        let raster = self.raster.filter(|raster| raster.len() == message.len());
        let symbol_width = self.baseline.width(self.distinct);
        Input { alphabet: &self.alphabet, message, weights: &self.weights, raster, symbol_width }
    }

    /// The symbols that get a codeword, in table order.
    pub fn coded(&self) -> Vec<SymbolId> {
        self.order.iter().copied().filter(|&id| !self.weights.get(id).is_zero()).collect()
    }

    /// The symbols that get a codeword, heaviest first.
    pub fn coded_by_weight(&self) -> &[SymbolId] {
        &self.ranked[..self.distinct]
    }

    pub fn probability(&self, id: SymbolId) -> f64 {
        self.weights.probability(self.weights.get(id))
    }

    /// The symbol as a caption names it.
    pub fn name(&self, id: SymbolId) -> String {
        shortened(&self.alphabet.label(id), 16)
    }

    /// The length of the message, 0 if there is none.
    pub fn message_len(&self) -> usize {
        self.message.as_deref().map_or(0, Message::len)
    }
}

/// What a source of blocks was made from.
#[derive(Debug, Clone)]
pub struct Blocks {
    pub singles: Source,
    /// The symbols in an average block. A short last one lowers it.
    pub mean_size: f64,
    /// The symbols of all blocks, one block after the other.
    pub(super) parts: CompactList,
    pub(super) size: usize,
}

impl Blocks {
    /// The single symbols of a block; none if only a typed code knows it.
    pub fn parts(&self, block: SymbolId) -> impl ExactSizeIterator<Item = SymbolId> + '_ {
        // Only the last block to appear can be short.
        let start = block as usize * self.size;
        (start..self.parts.len().min(start + self.size)).map(|index| self.parts.get(index))
    }

    /// The same blocks in another message, if the symbols of each are known.
    pub fn in_message(&self, message: &Message) -> Option<Self> {
        let alphabet = &self.singles.alphabet;
        let mut builder = MessageBuilder::over(alphabet.clone(), false);
        for block in message.iter() {
            if self.parts(block).len() == 0 {
                return None;
            }
            for id in self.parts(block) {
                builder.push(alphabet.bytes(id), 0..0).ok()?;
            }
        }
        let singles = self.singles.with_message(builder.finish().1);
        Some(Self { singles, parts: self.parts.clone(), ..*self })
    }
}
