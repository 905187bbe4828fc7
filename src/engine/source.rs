//! The source to be coded: its alphabet, its weights, and the message if there is one.

use std::cmp::Reverse;

use num_traits::Zero;

use super::bitmap::Bitmap;
use super::blocks::{self, Blocks};
use super::codec::Method;
use super::error::{Error, Result};
use super::limits::MAX_EDITABLE_BYTES;
use super::message::{Message, MessageBuilder};
use super::request::{Content, Request};
use super::stream::{Input, Needs};
use super::symbol::{Alphabet, SymbolId, Unit};
use super::typed::code::TypedCode;
use super::typed::fitting;
use super::units::{Cut, fold};
use super::watch::Watch;
use super::weights::{WeightTable, Weights};
use super::wording::{counted, grouped, listed, quoted, shortened};

#[derive(Debug, Clone)]
pub struct Source {
    pub alphabet: Alphabet,
    pub weights: Weights,
    pub message: Option<Message>,
    /// Every symbol, in table order.
    pub order: Vec<SymbolId>,
    /// Every symbol by falling weight; equals stay in table order.
    pub ranked: Vec<SymbolId>,
    /// Each symbol's place in `ranked`.
    pub rank: Vec<u32>,
    /// How many symbols have a weight above zero.
    pub distinct: usize,
    /// The pixels in a row, if the message is a picture.
    pub picture_width: Option<usize>,
    /// Set if each symbol here is a block of several.
    pub blocks: Option<Box<Blocks>>,
    /// The codeword that was typed for each symbol; empty if no code was.
    pub typed_words: Vec<Option<String>>,
}

impl Source {
    pub fn read(request: &Request, notes: &mut Vec<String>, watch: &Watch) -> Result<Self> {
        let code = TypedCode::of(&request.options, notes)?;
        // The names of a code that comes alone are its blocks already.
        let is_bare = code.is_some() && request.content.is_none() && request.weights.is_none();
        let size = request.options.number("block").filter(|_| !is_bare).unwrap_or(1) as usize;
        let naming = code.as_ref().filter(|_| size == 1);
        let made_up = naming.map(|code| fitting::weights_for(code, request)).transpose()?.flatten();
        let weights = made_up.as_ref().or(request.weights.as_deref());
        let mut source = Self::read_singles(request, weights, naming, notes, watch)?;
        if size > 1 && weights.is_some() {
            source = blocks::product(source, size, watch)?;
        } else if size > 1 {
            source = blocks::counted_in(source, size, notes, watch)?;
        }
        if request.options.is("order", "alphabet") && !weights.is_some_and(|table| table.unnamed) {
            source.order.sort_by_key(|&id| source.alphabet.bytes(id));
            source.rank_again();
        }
        if let Some(code) = &code {
            fitting::assign(code, &mut source, request.fold_case, weights.is_some())?;
        }
        Ok(source)
    }

    fn read_singles(
        request: &Request,
        weights: Option<&WeightTable>,
        code: Option<&TypedCode>,
        notes: &mut Vec<String>,
        watch: &Watch,
    ) -> Result<Self> {
        let options = &request.options;
        let (needs, table) = match &options.codec().method {
            Method::Table(_) => (Needs::AnySymbols, weights),
            // A stream codec has no use for weights, unless their symbols are all that there is to show.
            Method::Stream(method) => {
                ((method.needs)(options, request.unit), weights.filter(|_| request.content.is_none()))
            }
        };
        if table.is_none() && request.weights.is_some() {
            notes.push(format!("{} does not use the weights.", options.codec().name));
        }
        let nothing = Content::from(String::new());
        let content = request.content.as_ref().or(table.is_none().then_some(&nothing));
        let wants_pixels = needs == Needs::Bits && matches!(request.unit, None | Some(Unit::Bit));
        let bitmap =
            content.filter(|_| wants_pixels).and_then(|content| Bitmap::find(content.bytes(), notes));
        let cut = match &bitmap {
            Some(bitmap) => Some(Cut::Pixels(bitmap)),
            None => content.map(|content| Cut::for_needs(content, request.unit, needs, notes)),
        };
        let unit = cut.map(Cut::unit).or(request.unit).unwrap_or(Unit::Char);
        let keep_spans = content.is_some_and(|content| content.bytes().len() <= MAX_EDITABLE_BYTES);
        let fold_case = request.fold_case;
        let given = match (table, code, options.get("symbols").filter(|typed| !typed.is_empty())) {
            (Some(table), ..) => Some(table_alphabet(&table.entries, table.unnamed, unit, fold_case)?),
            (_, Some(code), _) => Some(table_alphabet(&code.entries, code.unnamed, unit, fold_case)?),
            (.., typed) => typed.map(|typed| typed_alphabet(typed, unit, fold_case)).transpose()?,
        };
        let mut builder = match given {
            Some(alphabet) => MessageBuilder::over(alphabet, keep_spans),
            None => MessageBuilder::open(unit, keep_spans),
        };
        if let Some(cut) = cut {
            let cut = match cut {
                Cut::Chars(text) if builder.alphabet().needs_lengths() => Cut::Names(text),
                other => other,
            };
            cut.run(request.fold_case, &mut builder, watch)?;
        }
        let (alphabet, message) = builder.finish();
        let weights = match table {
            Some(table) => Weights::from_fractions(table.entries.iter().map(|(_, weight)| weight))?,
            None => Weights::from_counts(message.counts()),
        };
        let order = alphabet.ids().collect();
        let picture_width = bitmap.as_ref().map(|bitmap| bitmap.width);
        let source = Self { picture_width, ..Self::new(alphabet, weights, cut.map(|_| message), order) };
        if let Some(table) = table {
            notes.extend_from_slice(&table.notes);
            source.check_typed_weights(code.is_some(), notes)?;
        }
        Ok(source)
    }

    pub fn new(alphabet: Alphabet, weights: Weights, message: Option<Message>, order: Vec<SymbolId>) -> Self {
        let mut source = Self {
            alphabet,
            weights,
            message,
            order,
            ranked: Vec::new(),
            rank: Vec::new(),
            distinct: 0,
            picture_width: None,
            blocks: None,
            typed_words: Vec::new(),
        };
        source.rank_again();
        source
    }

    /// The same symbols and weights with another message.
    pub fn with_message(&self, message: Message) -> Self {
        let blocks = self.blocks.as_ref().and_then(|blocks| blocks.in_message(&message)).map(Box::new);
        let source =
            Self::new(self.alphabet.clone(), self.weights.clone(), Some(message), self.order.clone());
        Self { blocks, typed_words: self.typed_words.clone(), ..source }
    }

    pub fn made_of(self, blocks: Blocks) -> Self {
        Self { blocks: Some(Box::new(blocks)), ..self }
    }

    /// Takes in the symbols that were added to the alphabet, with weight 0.
    pub fn widen(&mut self) {
        self.order.extend(self.alphabet.ids().skip(self.order.len()));
        self.weights.widen(self.alphabet.len());
        self.message.iter_mut().for_each(|message| message.widen(self.alphabet.len()));
        self.rank_again();
    }

    fn rank_again(&mut self) {
        self.ranked.clone_from(&self.order);
        self.ranked.sort_by_key(|&id| Reverse(self.weights.get(id)));
        self.distinct = self.ranked.partition_point(|&id| !self.weights.get(id).is_zero());
        self.rank.resize(self.ranked.len(), 0);
        (0..).zip(&self.ranked).for_each(|(place, &id)| self.rank[id as usize] = place);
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
        let length = self.alphabet.unit().counted(self.singles().message_len());
        match self.blocks {
            Some(_) => format!("{length} in {}", counted(self.message_len(), "block")),
            None => length,
        }
    }

    pub fn input(&self) -> Option<Input<'_>> {
        self.message.as_ref().map(|message| Input { alphabet: &self.alphabet, message })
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
        self.message.as_ref().map_or(0, Message::len)
    }

    fn check_typed_weights(&self, has_code: bool, notes: &mut Vec<String>) -> Result<()> {
        if self.distinct == 0 {
            return Err(Error::data("the table has no weight above zero"));
        }
        let weightless = &self.ranked[self.distinct..];
        if let Some(message) = &self.message
            && weightless.iter().any(|&id| message.counts()[id as usize] > 0)
            && let Some(position) = message.iter().position(|id| self.weights.get(id).is_zero())
        {
            let (name, place) = (quoted(&self.name(message.get(position))), grouped(position + 1));
            return Err(Error::data(format!(
                "{name}, symbol {place} of the message, has weight 0 and no codeword"
            )));
        }
        if !weightless.is_empty() && !has_code {
            let names = listed(weightless.iter().map(|&id| quoted(&self.name(id))), 5);
            notes.push(format!("No codeword for {names}: the weight is 0."));
        }
        if !self.weights.are_counts() && !self.weights.sum_to_one() {
            let sum = self.weights.brief(self.weights.total(), 30);
            notes.push(format!("The weights sum to {sum}, not 1, so each is divided by that sum."));
        }
        Ok(())
    }
}

/// Cuts an option's text into symbols of the message's unit.
pub fn cut_option(text: &str, unit: Unit, fold_case: bool) -> Result<(Alphabet, Message)> {
    let content = Content::from(text.to_owned());
    let mut builder = MessageBuilder::open(unit, false);
    Cut::choose(&content, Some(unit), &mut Vec::new()).run(fold_case, &mut builder, &Watch::default())?;
    Ok(builder.finish())
}

fn typed_alphabet(typed: &str, unit: Unit, fold_case: bool) -> Result<Alphabet> {
    let (alphabet, listed) = cut_option(typed, unit, fold_case)?;
    // The gap between typed words is bound to repeat.
    match alphabet.ids().find(|&id| listed.counts()[id as usize] > 1 && unit != Unit::Word) {
        Some(id) => {
            Err(Error::usage(format!("{} is in the option symbols twice", quoted(&alphabet.label(id)))))
        }
        None => Ok(alphabet),
    }
}

fn table_alphabet<T>(
    entries: &[(String, T)],
    unnamed: bool,
    unit: Unit,
    fold_case: bool,
) -> Result<Alphabet> {
    let mut alphabet = Alphabet::new(unit);
    for (index, (name, _)) in entries.iter().enumerate() {
        let symbol = entry_symbol(name, unnamed.then_some(index), unit, fold_case)?;
        if alphabet.intern(&symbol)? as usize != index {
            let (name, entry) = (quoted(name), index + 1);
            return Err(Error::data(format!("{name} is in the table twice, again as entry {entry}")));
        }
    }
    Ok(alphabet)
}

/// The symbol of a table's entry. `place` is given if its name was made up.
pub fn entry_symbol(name: &str, place: Option<usize>, unit: Unit, fold_case: bool) -> Result<Vec<u8>> {
    match place.and_then(|place| u8::try_from(place).ok()) {
        // Letters cannot name a number or a bit, so bare entries count from 0 there.
        Some(value) if unit == Unit::Number || unit == Unit::Bit && value < 2 => Ok(vec![value]),
        _ if fold_case && unit.is_text() => Ok(name.chars().map(fold).collect::<String>().into_bytes()),
        _ => symbol_named(name, unit),
    }
}

/// The symbol that a typed name stands for. `0x1B` is how bytes and controls are shown.
pub fn symbol_named(name: &str, unit: Unit) -> Result<Vec<u8>> {
    let hex = name.strip_prefix("0x").filter(|digits| digits.len() == 2);
    let hex = hex.and_then(|digits| u8::from_str_radix(digits, 16).ok());
    let value = match unit {
        Unit::Char | Unit::Grapheme | Unit::Word => match hex.filter(u8::is_ascii_control) {
            None => return Ok(name.into()),
            control => control,
        },
        Unit::Byte if name.len() == 1 => name.bytes().next(),
        Unit::Byte => hex,
        Unit::Number => name.parse().ok(),
        Unit::Bit => name.parse().ok().filter(|&bit| bit < 2),
    };
    let example = if unit == Unit::Byte { ", such as a or 0xD0" } else { "" };
    let wrong = || Error::data(format!("{} is not one {}{example}", quoted(name), unit.noun()));
    value.map(|value| vec![value]).ok_or_else(wrong)
}
