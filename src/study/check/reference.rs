//! Finds the weight of each symbol of a typed code.

use std::collections::HashMap;
use std::sync::Arc;

use num_traits::Zero;

use super::constraints::Completing;
use crate::analysis::Request;
use crate::base::{Alphabet, Error, ErrorKind, Monitor, Result, SymbolId, Unit, listed, quoted};
use crate::codec::Options;
use crate::families::prefix::huffman;
use crate::families::prefix::options::{BLOCK, ORDER};
use crate::source::typed::list::OPEN;
use crate::source::typed::loose::LooseReader;
use crate::source::typed::name;
use crate::source::typed::symbols::{argument, table_alphabet};
use crate::source::{Content, EntryId, Fraction, Source, TypedCode, Weight, WeightTable, entry_symbol};

/// The weights that codes are judged against. They are read once, however often the code changes.
#[derive(Debug)]
pub struct ReferenceWeights {
    /// The source in each table order, with the options of Huffman's code that read it so.
    pub(super) sources: Vec<(Options, Source)>,
    /// Other names of symbols: blocks of bytes, numbers or bits as the tables show them, and the `x` of `P(x)`.
    spelled: HashMap<String, SymbolId>,
    /// How often each symbol occurs, if there is a message.
    message_counts: Option<Vec<u64>>,
    /// What the weights were read from.
    pub(super) request: Request,
    fold_case: bool,
    has_table: bool,
    has_bare_weights: bool,
    pub(super) notes: Vec<String>,
}

impl ReferenceWeights {
    /// `None` if the request has no weights and no symbol in its message.
    pub fn read(request: &Request, monitor: &Monitor) -> Result<Option<Self>> {
        let has_bare_weights = request.weights.as_ref().is_some_and(|table| table.unnamed);
        // Bare weights may get their names from the code later, so the message cannot be matched with them yet.
        let content = request.content.clone().filter(|_| !has_bare_weights);
        let mut sources = Vec::new();
        let mut notes = Vec::new();
        let mut message_counts = None;
        for order in ORDER.usual_values() {
            let mut options = Options::defaults(&huffman::CODEC);
            options.set(ORDER.key, order)?;
            options.set(BLOCK.key, &request.options.block_size().to_string())?;
            let request = Request { options, content: content.clone(), ..request.clone() };
            notes.clone_from(&request.notes);
            let mut source = Source::read(&request, &mut notes, monitor)?;
            let message = source.message.take().filter(|message| !message.is_empty());
            message_counts = message.map(|message| message.counts().to_vec());
            sources.push((request.options, source));
        }
        let alphabet = &sources[0].1.alphabet;
        let spelled = alphabet.ids().filter(|_| !alphabet.unit().is_text());
        let mut spelled: HashMap<_, _> = spelled.map(|id| (alphabet.text(id).into_owned(), id)).collect();
        let arguments: Option<Vec<_>> =
            alphabet.ids().map(|id| Some((argument(&alphabet.text(id))?, id))).collect();
        spelled.extend(arguments.into_iter().flatten());
        let fold_case = request.fold_case;
        let has_table = request.weights.is_some();
        let reference = Self {
            sources,
            spelled,
            message_counts,
            request: request.clone(),
            fold_case,
            has_table,
            has_bare_weights,
            notes,
        };
        Ok((reference.source().distinct > 0).then_some(reference))
    }

    pub fn source(&self) -> &Source {
        &self.sources[0].1
    }

    /// Bare weights take the names of a code that has as many, in the order typed.
    pub(super) fn named_after(&self, code: &TypedCode) -> Result<Option<Self>> {
        let fits = self.has_bare_weights && !code.unnamed && code.entries.len() == self.source().order.len();
        let known = code.entries.iter().filter(|(name, _)| self.find(name).is_some());
        if !fits || self.source().blocks.is_some() || known.count() == self.source().distinct {
            return Ok(None);
        }
        let mut alphabet = Alphabet::new(Unit::Word);
        for (name, _) in code.entries.iter() {
            alphabet.intern(name.as_bytes())?;
        }
        let (options, source) = &self.sources[0];
        let sources = vec![(options.clone(), Source { alphabet, ..source.clone() })];
        let notes = self.notes.clone();
        Ok(Some(Self {
            sources,
            spelled: HashMap::new(),
            message_counts: None,
            request: self.request.clone(),
            fold_case: false,
            notes,
            ..*self
        }))
    }

    /// The counts of a message that fits the code only without its blanks and commas, or in the other case.
    pub(super) fn fitted_to(
        &self,
        code: &TypedCode,
        completing: Completing,
        monitor: &Monitor,
    ) -> Result<Option<Self>> {
        let source = self.source();
        let unit = source.alphabet.unit();
        let Some(text) = self.request.content.as_ref().and_then(Content::text) else { return Ok(None) };
        let known = code.entries.iter().filter(|(name, _)| self.find(name).is_some()).count();
        if self.has_table
            || code.unnamed
            || !unit.is_text()
            || source.blocks.is_some()
            || known == source.distinct
        {
            return Ok(None);
        }
        // A completion gives words to what the code lacks, unless the two share no symbol as they are written.
        if completing.adds_missing && known > 0 {
            return Ok(None);
        }
        let Ok(names) = table_alphabet(&code.entries, false, unit, self.fold_case) else { return Ok(None) };
        let (builder, note) =
            match LooseReader::new(&names, self.request.normalising()).read(text, false, monitor) {
                Ok(fitted) => fitted,
                Err(error) if error.kind() == ErrorKind::Cancelled => return Err(error),
                Err(_) => return Ok(None),
            };
        let (_, message) = builder.finish();
        let mut used: Vec<SymbolId> = names.ids().filter(|&id| message.first(id).is_some()).collect();
        if used.is_empty() {
            return Ok(None);
        }
        used.sort_by_key(|&id| message.first(id));
        let count = |id: SymbolId| Fraction::from(Weight::from(message.counts()[id as usize]));
        let entries = used.into_iter().map(|id| (names.text(id).into_owned(), count(id))).collect();
        let table = WeightTable { entries, unnamed: false, notes: note.into_iter().collect() };
        Self::read(
            &Request { content: None, weights: Some(Arc::new(table)), ..self.request.clone() },
            monitor,
        )
    }

    fn find(&self, name: &str) -> Option<SymbolId> {
        let alphabet = &self.source().alphabet;
        let symbol = entry_symbol(name, None, alphabet.unit(), self.fold_case).ok();
        let id = symbol.and_then(|symbol| alphabet.find(&symbol));
        self.spelled.get(name).copied().or(id).filter(|&id| self.has_weight(id))
    }

    fn has_weight(&self, id: SymbolId) -> bool {
        !self.source().weights.get(id).is_zero()
    }
}

pub struct WeightedCode<'a> {
    pub reference: &'a ReferenceWeights,
    /// The symbol of each entry, if it has a weight above zero.
    pub symbols: Vec<Option<SymbolId>>,
    /// The entry of each symbol.
    pub entries: Vec<Option<EntryId>>,
}

impl<'a> WeightedCode<'a> {
    /// Bare words go to the symbols in table order and take their names, unless a message is made of A, B, C.
    pub fn new(
        code: &mut TypedCode,
        reference: &'a ReferenceWeights,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let source = reference.source();
        let mut symbols: Vec<_> = code.entries.iter().map(|(name, _)| reference.find(name)).collect();
        let is_lettered =
            || (0..source.distinct).all(|position| reference.find(&name::automatic(position)).is_some());
        if code.unnamed && (reference.has_table || !is_lettered()) {
            symbols.fill(None);
            for (entry, &id) in source.order.iter().enumerate().take(symbols.len()) {
                symbols[entry] = reference.has_weight(id).then_some(id);
                code.entries[entry].0 = source.alphabet.text(id).into_owned();
            }
        }
        let mut entries = vec![None; source.alphabet.len()];
        let mut spare = Vec::new();
        for (entry, (symbol, (name, word))) in symbols.iter().zip(&code.entries).enumerate() {
            match *symbol {
                Some(id) if entries[id as usize].replace(entry).is_some() => {
                    let cause =
                        format!("{} is in the code twice, again as entry {}", quoted(name), entry + 1);
                    return Err(Error::data(cause));
                }
                Some(_) => {}
                None if word == OPEN => {}
                None => spare.push(name),
            }
        }
        if !spare.is_empty() {
            let names = listed(spare.into_iter().map(|name| quoted(name)), 5);
            notes.push(format!("These have a codeword but no weight: {names}."));
        }
        Ok(Self { reference, symbols, entries })
    }

    pub fn source(&self) -> &'a Source {
        self.reference.source()
    }

    pub fn missing(&self) -> Vec<String> {
        let lacking = self.source().coded().into_iter().filter(|&id| self.entries[id as usize].is_none());
        lacking.map(|id| self.source().alphabet.text(id).into_owned()).collect()
    }

    pub fn weight(&self, entry: EntryId) -> &'a Weight {
        static NONE: Weight = Weight::ZERO;
        self.symbols[entry].map_or(&NONE, |id| self.source().weights.get(id))
    }

    /// How often each entry occurs in the message, or else its weight if the weights are counts.
    pub fn counts(&self) -> Option<Vec<Weight>> {
        let count = |entry: EntryId| match (&self.reference.message_counts, self.symbols[entry]) {
            (Some(counts), Some(id)) => counts[id as usize].into(),
            _ => self.weight(entry).clone(),
        };
        let is_countable = self.reference.message_counts.is_some() || self.source().weights.are_counts();
        is_countable.then(|| (0..self.symbols.len()).map(count).collect())
    }

    /// The first entry whose symbol has no weight.
    pub fn spare(&self) -> Option<EntryId> {
        self.symbols.iter().position(Option::is_none)
    }
}
