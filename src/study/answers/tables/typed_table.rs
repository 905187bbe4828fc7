//! The codeword that an answer gives each symbol.

use crate::base::{Error, Result, SymbolId, counted, quoted};
use crate::codec::table::slips::backwards;
use crate::codec::tutoring::typed;
use crate::codec::{CodeTable, Node, TreeBuilder, leaf};
use crate::source::typed::list::OPEN;
use crate::source::typed::symbols::argument;
use crate::source::{Source, TypedCode, Weight, radix_of, table};

/// A remark after a table is cut off at one of so many signs from the end.
const MAX_PARTS_OF_REMARK: usize = 6;

pub struct TypedTable {
    /// The words came without their symbols.
    pub is_unnamed: bool,
    /// By symbol.
    words: Vec<Option<String>>,
}

impl TypedTable {
    /// Words without names go to the `asked` symbols in order, or to all if they are as many as those.
    pub fn read(text: &str, source: &Source, code: &CodeTable, asked: &[SymbolId]) -> Result<Self> {
        if text.trim().is_empty() {
            return Err(Error::data("the answer is empty"));
        }
        let error = match Self::read_whole(text, source, code, asked) {
            Ok(table) => return Ok(table),
            Err(error) => error,
        };
        // A remark may follow a table that names all its symbols, such as the average length.
        for (end, _) in text.rmatch_indices([',', ';', '(', '\n']).take(MAX_PARTS_OF_REMARK) {
            let is_complete = |table: &Self| asked.iter().all(|&symbol| table.word(symbol).is_some());
            let start = Self::read_whole(&text[..end], source, code, asked).ok();
            if let Some(table) = start.filter(|table| !table.is_unnamed && is_complete(table))
                && !names_symbol(source, &text[end + 1..])
            {
                return Ok(table);
            }
        }
        Err(error)
    }

    fn read_whole(text: &str, source: &Source, code: &CodeTable, asked: &[SymbolId]) -> Result<Self> {
        let usual = table::code(text).and_then(|typed| Self::of(typed, source, code, asked));
        usual.or_else(|error| {
            let loose = loosely_read(text).ok_or_else(|| error.clone())?;
            Self::of(loose, source, code, asked).map_err(|_| error)
        })
    }

    fn of(typed: TypedCode, source: &Source, code: &CodeTable, asked: &[SymbolId]) -> Result<Self> {
        let count = typed.entries.len();
        let unnamed = if count == source.order.len() { &source.order } else { asked };
        if typed.unnamed && count != unnamed.len() {
            return Err(Error::data(format!(
                "{} cannot be paired with {}; name each, as in {}=01",
                counted(count, "codeword"),
                counted(asked.len(), "symbol"),
                asked.first().map_or("a".to_owned(), |&symbol| source.name(symbol))
            )));
        }
        let mut words = vec![None; source.alphabet.len()];
        for (index, (name, word)) in typed.entries.into_iter().enumerate() {
            let symbol = if typed.unnamed { unnamed[index] } else { symbol_named(source, &name)? };
            if word == OPEN {
                continue;
            }
            if radix_of([word.as_str()].into_iter()) > code.radix {
                let (word, highest) = (quoted(&typed.signs.write(&word)), code.radix - 1);
                return Err(Error::data(format!("{word} is no codeword in the digits 0 to {highest}")));
            }
            if words[symbol as usize].replace(word).is_some() {
                return Err(Error::data(format!("{} is in the answer twice", quoted(&name))));
            }
        }
        Ok(Self { is_unnamed: typed.unnamed, words })
    }

    pub fn word(&self, symbol: SymbolId) -> Option<&str> {
        self.words[symbol as usize].as_deref()
    }

    /// The symbols that have a weight and no word.
    pub fn missing(&self, source: &Source) -> Vec<SymbolId> {
        source.coded().into_iter().filter(|&symbol| self.word(symbol).is_none()).collect()
    }

    /// Each word read from its end.
    pub fn backwards(&self) -> Self {
        Self { words: self.words.iter().map(|word| word.as_deref().map(backwards)).collect(), ..*self }
    }

    /// The tree of the words, whatever is wrong with them.
    pub fn code(&self, source: &Source, radix: u8) -> CodeTable {
        let mut builder = TreeBuilder::default();
        let root = builder.add(Node::default());
        for symbol in source.coded() {
            if let Some(word) = self.word(symbol) {
                builder.add_word(root, word.bytes().map(|digit| digit - b'0'), leaf(source, symbol, 0));
            }
        }
        builder.sum_weights();
        CodeTable { radix, ..CodeTable::given(builder.finish(root)) }
    }

    pub fn is_prefix_code(&self, source: &Source) -> bool {
        self.missing(source).is_empty() && self.code(source, 2).is_prefix_free()
    }

    /// The sum of weight times length.
    pub fn cost(&self, source: &Source) -> Weight {
        let cost = |symbol| source.weights.get(symbol) * self.word(symbol).map_or(0, str::len);
        source.coded().into_iter().map(cost).sum()
    }

    /// Whether the words count upwards or downwards, shortest first and then in table order.
    pub fn is_canonical(&self, source: &Source) -> bool {
        let mut words: Vec<&str> =
            source.coded().into_iter().filter_map(|symbol| self.word(symbol)).collect();
        words.sort_by_key(|word| word.len());
        words.is_sorted() || words.iter().rev().is_sorted()
    }
}

/// The name may be in the other case or in a look-alike letter, or of the form `c(x)` or `x(0.25)`.
fn symbol_named(source: &Source, name: &str) -> Result<SymbolId> {
    let find = |name: &str| typed::symbol(&source.alphabet, name);
    let symbol = find(name).or_else(|| find(&argument(name)?)).or_else(|| find(name.split_once('(')?.0));
    symbol.ok_or_else(|| Error::data(format!("{} is no symbol of this exercise", quoted(name))))
}

/// Whether the text starts as an entry of the table does.
fn names_symbol(source: &Source, text: &str) -> bool {
    let name = text.trim_start().split(|sign: char| !sign.is_alphabetic()).next().unwrap_or_default();
    typed::symbol(&source.alphabet, name).is_some()
}

/// Takes any signs between names and words, or none, and either first: `a(0) b(10)`, `0=a 10=b`, `0/10/11`.
fn loosely_read(text: &str) -> Option<TypedCode> {
    let characters: Vec<char> = text.chars().collect();
    let kind = |sign: &char| (sign.is_alphabetic(), sign.is_ascii_digit());
    let runs = characters.chunk_by(|one, next| kind(one) == kind(next));
    let items: Vec<String> =
        runs.filter(|run| kind(&run[0]) != (false, false)).map(String::from_iter).collect();
    let is_word = |item: &String| item.starts_with(|sign: char| sign.is_ascii_digit());
    if items.iter().all(is_word) {
        let entries = items.into_iter().map(|word| (String::new(), word)).collect();
        return Some(TypedCode { entries, unnamed: true, ..TypedCode::default() });
    }
    let mut entries = Vec::new();
    for pair in items.chunks(2) {
        match pair {
            [name, word] | [word, name] if is_word(word) && !is_word(name) => {
                entries.push((name.clone(), word.clone()))
            }
            _ => return None,
        }
    }
    Some(TypedCode { entries, ..TypedCode::default() })
}
