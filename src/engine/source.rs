//! The source to be coded: its alphabet, its weights, and the message if there is one.

use std::cmp::Reverse;

use num_traits::Zero;

use super::bitmap::Bitmap;
use super::codec::Method;
use super::error::{Error, Result};
use super::limits::MAX_EDITABLE_BYTES;
use super::message::{Message, MessageBuilder};
use super::request::{Content, Request};
use super::stream::{Input, Needs};
use super::symbol::{Alphabet, SymbolId, Unit};
use super::units::{Cut, fold};
use super::watch::Watch;
use super::weights::{WeightTable, Weights};
use super::wording::{grouped, listed, quoted, shortened};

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
}

impl Source {
    pub fn read(request: &Request, notes: &mut Vec<String>, watch: &Watch) -> Result<Self> {
        let options = &request.options;
        let (needs, table) = match &options.codec().method {
            Method::Table(_) => (Needs::AnySymbols, request.weights.as_deref()),
            // A stream codec has no use for weights, unless their symbols are all that there is to show.
            Method::Stream(method) => (
                (method.needs)(options, request.unit),
                request.weights.as_deref().filter(|_| request.content.is_none()),
            ),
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
        let mut builder = match (table, options.get("symbols").filter(|typed| !typed.is_empty())) {
            (Some(table), _) => {
                MessageBuilder::over(table_alphabet(table, unit, request.fold_case)?, keep_spans)
            }
            (None, Some(typed)) => {
                MessageBuilder::over(typed_alphabet(typed, unit, request.fold_case)?, keep_spans)
            }
            (None, None) => MessageBuilder::open(unit, keep_spans),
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
        let mut order: Vec<SymbolId> = alphabet.ids().collect();
        if request.options.is("order", "alphabet") && !table.is_some_and(|table| table.unnamed) {
            order.sort_by_key(|&id| alphabet.bytes(id));
        }
        let picture_width = bitmap.as_ref().map(|bitmap| bitmap.width);
        let source = Self { picture_width, ..Self::new(alphabet, weights, cut.map(|_| message), order) };
        if let Some(table) = table {
            notes.extend_from_slice(&table.notes);
            source.check_typed_weights(notes)?;
        }
        Ok(source)
    }

    pub fn new(alphabet: Alphabet, weights: Weights, message: Option<Message>, order: Vec<SymbolId>) -> Self {
        let mut ranked = order.clone();
        ranked.sort_by_key(|&id| Reverse(weights.get(id)));
        let distinct = ranked.partition_point(|&id| !weights.get(id).is_zero());
        let mut rank = vec![0; ranked.len()];
        (0..).zip(&ranked).for_each(|(place, &id)| rank[id as usize] = place);
        Self { alphabet, weights, message, order, ranked, rank, distinct, picture_width: None }
    }

    /// The same symbols and weights with another message.
    pub fn with_message(&self, message: Message) -> Self {
        Self::new(self.alphabet.clone(), self.weights.clone(), Some(message), self.order.clone())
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

    fn check_typed_weights(&self, notes: &mut Vec<String>) -> Result<()> {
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
        if !weightless.is_empty() {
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

fn table_alphabet(table: &WeightTable, unit: Unit, fold_case: bool) -> Result<Alphabet> {
    let mut alphabet = Alphabet::new(unit);
    for (index, (name, _)) in table.entries.iter().enumerate() {
        let symbol = match u8::try_from(index) {
            // Letters cannot name a number or a bit, so bare weights count from 0 there.
            Ok(value) if table.unnamed && (unit == Unit::Number || unit == Unit::Bit && value < 2) => {
                vec![value]
            }
            _ if fold_case && unit.is_text() => name.chars().map(fold).collect::<String>().into_bytes(),
            _ => symbol_named(name, unit)?,
        };
        if alphabet.intern(&symbol)? as usize != index {
            let (name, entry) = (quoted(name), index + 1);
            return Err(Error::data(format!("{name} is in the table twice, again as entry {entry}")));
        }
    }
    Ok(alphabet)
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
