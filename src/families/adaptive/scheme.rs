//! Sends each symbol by the tree of the moment, then updates the tree. The decoder does the same.

use super::history::TreeHistory;
use super::live_tree::{Key, LiveTree, Steps};
use super::start::Start;
use crate::base::{BitReader, Bits, Error, Result, SymbolId, grouped, quoted};
use crate::codec::field::FieldCutter;
use crate::codec::{
    Emitter, Literals, Output, Scanner, Scheme, Stages, Token, TokenKind, Trace, write_digits,
};
use crate::source::Input;

#[derive(Debug)]
pub struct Adaptive(pub Start);

/// Updates the tree for a symbol that was sent, and returns its token.
#[inline]
fn update(tree: &mut dyn LiveTree, key: Key, symbol: SymbolId) -> TokenKind {
    let mut steps = Steps::default();
    tree.update(key, &mut steps);
    TokenKind::Codeword { symbol, updates: steps.count }
}

impl Adaptive {
    /// Reads the symbol that follows the escape leaf's codeword.
    fn read_new(&self, tree: &dyn LiveTree, bits: &mut BitReader, out: &mut Output) -> Result<SymbolId> {
        let symbol = self.0.literals().unwrap_or(Literals::Raw).read(bits, out)?;
        if tree.slot_of(symbol).is_some() {
            let name = quoted(&out.alphabet().label(symbol));
            return Err(Error::data(format!("{name} is sent as a new symbol, but it has a leaf already")));
        }
        Ok(symbol)
    }
}

impl Scheme for Adaptive {
    fn shares_alphabet(&self) -> bool {
        self.0.literals().map_or(!self.0.has_all_bytes(), Literals::needs_alphabet)
    }

    fn encode(&self, input: Input, out: &mut Emitter) -> Result<()> {
        let mut tree = self.0.tree(input.alphabet)?;
        if let Start::Level { halve_at: Some(limit), .. } = self.0
            && limit <= tree.weight(0)
        {
            let sum = grouped(tree.weight(0));
            out.notes.push(format!(
                "The weights start at a sum of {sum}, so with halve-at={limit} none can grow."
            ));
        }
        for symbol in input.message.iter() {
            let key = self.0.key(input.alphabet, symbol);
            let (word, is_known) = tree.codeword(key);
            out.bits().push(word.value, word.length);
            if !is_known && let Some(literals) = self.0.literals() {
                literals.write(input.alphabet, symbol, out.bits());
            }
            out.token(1, update(&mut *tree, key, symbol))?;
        }
        Ok(())
    }

    fn decode(&self, _: &mut BitReader, payload: &mut BitReader, out: &mut Output) -> Result<()> {
        let mut tree = self.0.tree(out.alphabet())?;
        while !payload.is_finished() {
            let (key, symbol) = match tree.read(payload)? {
                Some(key) if self.0.has_all_bytes() => (key, out.id_of(&[key as u8])?),
                Some(key) => (key, key),
                None => self.read_new(&*tree, payload, out).map(|symbol| (symbol, symbol))?,
            };
            out.push(symbol)?;
            out.token(payload.position(), update(&mut *tree, key, symbol));
        }
        Ok(())
    }

    fn write_token(&self, _: Input, _: &Token, bits: BitReader, text: &mut String) {
        write_digits(bits, text);
    }

    fn is_entropy_coder(&self) -> bool {
        true
    }

    fn digit_bits(&self) -> Option<u32> {
        Some(1)
    }

    fn read_notation(&self, notation: &mut Scanner, out: &mut Output) -> Result<()> {
        let bits = notation.digits()?;
        if bits.len() == 0 { Ok(()) } else { self.decode(&mut bits.reader_of(0..0), &mut bits.reader(), out) }
    }

    fn label(&self, input: Input, token: &Token, _: BitReader) -> String {
        token.symbol().map_or_else(String::new, |symbol| input.alphabet.label(symbol))
    }

    fn fields(&self, input: Input, token: &Token, bits: &mut FieldCutter) {
        if let Some((literals, symbol)) = self.0.literals().zip(token.symbol())
            && input.message.first(symbol) == Some(token.input.start)
        {
            let mut literal = Bits::default();
            literals.write(input.alphabet, symbol, &mut literal);
            bits.take_all_but("escape", literal.len());
            bits.take_rest("new symbol");
        }
        bits.take_rest("codeword");
    }

    fn stages(&self, input: Input, trace: &Trace, _: &Bits) -> Result<Stages> {
        Ok(vec![Box::new(TreeHistory::new(self.0, input.alphabet, trace)?)])
    }
}
