//! Where a decoder writes its symbols and reports its tokens. It enforces the limit on output, and stops
//! a decoder that is no longer wanted.

use std::sync::atomic::{AtomicBool, Ordering};

use super::token::{Extent, TokenKind};
use super::trace::TokenList;
use crate::base::{
    Alphabet, BitReader, CompactList, Error, MAX_BYTES, Monitor, Result, STRIDE, SymbolId, Unit, grouped,
    integer_symbol, quoted, read_symbol, symbol_label, utf8_length,
};
use crate::source::{Raster, look_alike};

pub struct Output {
    /// How a lossy decoder has arranged its values.
    pub raster: Option<Raster>,
    alphabet: Alphabet,
    /// Whether the alphabet was given, so that a new symbol is an error.
    is_closed: bool,
    /// The ids of the one-byte symbols seen so far, which spare them the hash table.
    by_value: Box<[Option<SymbolId>; 256]>,
    ids: CompactList,
    /// How many more bits of output are allowed, besides the ration.
    room: u64,
    /// How many more may be written before the monitor is asked again.
    ration: u64,
    monitor: Monitor,
    limit: usize,
    has_overflowed: AtomicBool,
    /// Whether every symbol has the same size, so that a copy's size follows from its length.
    symbol_bits: Option<u64>,
    tokens: usize,
    /// Where the rows end, if the message is rows of bits or a grid.
    pub row_ends: Vec<usize>,
    /// Where the open token starts in the output, and in the coded data.
    open: (usize, u64),
    /// The tokens, if they are wanted, and the position up to which they are.
    trace: Option<(TokenList, usize)>,
}

impl Output {
    /// An output for any symbols of this unit.
    pub fn open(unit: Unit) -> Self {
        Self { is_closed: false, ..Self::over(Alphabet::new(unit)) }
    }

    pub fn over(alphabet: Alphabet) -> Self {
        let symbol_bits = match alphabet.unit() {
            _ if alphabet.needs_lengths() => None,
            Unit::Bit => Some(1),
            Unit::Byte | Unit::Number => Some(8),
            _ => None,
        };
        Self {
            ids: CompactList::with_width(if alphabet.unit() == Unit::Bit { 1 } else { 8 }),
            alphabet,
            raster: None,
            is_closed: true,
            by_value: Box::new([None; 256]),
            room: MAX_BYTES as u64 * 8,
            ration: 0,
            monitor: Monitor::default(),
            limit: MAX_BYTES,
            has_overflowed: AtomicBool::new(false),
            symbol_bits,
            tokens: 0,
            row_ends: Vec::new(),
            open: (0, 0),
            trace: None,
        }
    }

    /// Refuses more than this many bytes of output.
    pub fn limited_to(self, bytes: usize) -> Self {
        Self { room: bytes as u64 * 8, ration: 0, limit: bytes, ..self }
    }

    /// Fails soon after the monitor is cancelled.
    pub fn watched_by(self, monitor: &Monitor) -> Self {
        Self { monitor: monitor.clone(), ..self }
    }

    /// For a decoder that does long work before it writes.
    pub fn monitor(&self) -> &Monitor {
        &self.monitor
    }

    /// Records the tokens that start within the first `detail` symbols.
    pub fn tracing(self, detail: usize) -> Self {
        Self { trace: Some((TokenList::default(), detail)), ..self }
    }

    /// Takes the alphabet that was read from the table.
    pub fn adopt(&mut self, alphabet: Alphabet) {
        let limit = self.limit;
        let trace = self.trace.take();
        *self = Self { trace, ..Self::over(alphabet).limited_to(limit).watched_by(&self.monitor) };
    }

    /// Says how a lossy decoder arranges the values that it is about to write.
    pub fn arrange(&mut self, raster: Raster) {
        self.raster = Some(raster);
        self.alphabet = self.alphabet.clone().with_decimals(raster.decimals);
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub fn unit(&self) -> Unit {
        self.alphabet.unit()
    }

    /// How many symbols have been written.
    pub fn len(&self) -> usize {
        self.ids.len()
    }

    pub fn get(&self, position: usize) -> SymbolId {
        self.ids.get(position)
    }

    /// The id of a symbol, which need not be written.
    #[inline]
    pub fn id_of(&mut self, symbol: &[u8]) -> Result<SymbolId> {
        if let &[value] = symbol
            && let Some(id) = self.by_value[usize::from(value)]
        {
            return Ok(id);
        }
        let id = match self.alphabet.find(symbol) {
            Some(id) => id,
            None if self.is_closed => {
                let name = quoted(&symbol_label(symbol, self.unit()));
                let hint = look_alike::hint_in(&self.alphabet, symbol, "alphabet");
                return Err(Error::data(format!("{name} is not in the alphabet{hint}")));
            }
            None => self.alphabet.intern(symbol)?,
        };
        if let &[value] = symbol {
            self.by_value[usize::from(value)] = Some(id);
        }
        Ok(id)
    }

    /// Writes a number.
    #[inline]
    pub fn push_integer(&mut self, value: i64) -> Result<SymbolId> {
        if self.unit() != Unit::Integer && u8::try_from(value).is_err() {
            return Err(Error::data(format!("{value} is not a number from 0 to 255")));
        }
        let id = self.id_of(&integer_symbol(value))?;
        self.push(id).map(|()| id)
    }

    /// Fails at once if so many more symbols cannot fit.
    pub fn check_room(&self, count: u64) -> Result<()> {
        let least = count.saturating_mul(self.symbol_bits.unwrap_or(8));
        if least > self.room + self.ration { Err(self.too_long()) } else { Ok(()) }
    }

    /// Reads a symbol that was written as it is: a character's UTF-8, a byte or a bit.
    #[inline]
    pub fn read_symbol(&mut self, bits: &mut BitReader) -> Result<SymbolId> {
        let mut ahead = bits.clone();
        let lead = ahead.take(if self.unit() == Unit::Bit { 1 } else { 8 })? as u8;
        if self.unit() != Unit::Char || utf8_length(lead) == 1 {
            *bits = ahead;
            return self.id_of(&[lead]);
        }
        self.id_of(&read_symbol(Unit::Char, false, bits)?)
    }

    #[inline(always)]
    pub fn push(&mut self, id: SymbolId) -> Result<()> {
        self.reserve(self.symbol_bits.unwrap_or_else(|| self.alphabet.plain_bits(id)))?;
        self.ids.push(id);
        Ok(())
    }

    /// Writes a symbol `count` times. A count past the limit fails before anything is written.
    #[inline]
    pub fn repeat(&mut self, id: SymbolId, count: u64) -> Result<()> {
        self.reserve(count.saturating_mul(self.symbol_bits.unwrap_or_else(|| self.alphabet.plain_bits(id))))?;
        for _ in 0..count {
            self.ids.push(id);
        }
        Ok(())
    }

    /// Writes again the `length` symbols from position `start`, which may run on into the copy.
    pub fn copy(&mut self, start: usize, length: u64) -> Result<()> {
        if start >= self.len() && length > 0 {
            return Err(Error::data("it copies from what has not been decoded yet"));
        }
        let least = self.symbol_bits.unwrap_or(8);
        self.reserve(length.saturating_mul(least))?;
        for position in start..start + length as usize {
            let id = self.ids.get(position);
            if self.symbol_bits.is_none() {
                self.reserve(self.alphabet.plain_bits(id).saturating_sub(least))?;
            }
            self.ids.push(id);
        }
        Ok(())
    }

    #[inline]
    fn reserve(&mut self, bits: u64) -> Result<()> {
        match self.ration.checked_sub(bits) {
            Some(rest) => self.ration = rest,
            None => self.reserve_with_new_ration(bits)?,
        }
        Ok(())
    }

    #[cold]
    fn reserve_with_new_ration(&mut self, bits: u64) -> Result<()> {
        self.monitor.check()?;
        let rest = (self.room + self.ration).checked_sub(bits).ok_or_else(|| self.too_long())?;
        self.ration = rest.min(STRIDE as u64);
        self.room = rest - self.ration;
        Ok(())
    }

    /// Whether a decoder has been stopped by the limit, rather than by a fault in its data.
    pub fn has_overflowed(&self) -> bool {
        self.has_overflowed.load(Ordering::Relaxed)
    }

    #[cold]
    fn too_long(&self) -> Error {
        self.has_overflowed.store(true, Ordering::Relaxed);
        match self.limit {
            MAX_BYTES => Error::data("the output would pass the limit of 256 MiB"),
            limit => Error::data(format!("the output would pass {} bytes", grouped(limit))),
        }
    }

    /// Whether the open token will be recorded.
    #[inline]
    pub fn is_tracing(&self) -> bool {
        self.trace
            .as_ref()
            .is_some_and(|(tokens, detail)| self.open.0 < *detail && tokens.len() < 2 * *detail)
    }

    /// Closes a token: the symbols since the last one came from the coded data up to `end`.
    #[inline]
    pub fn token(&mut self, end: u64, kind: TokenKind) {
        if let Some((tokens, length)) = self.close_token(end) {
            tokens.push(length, end, kind);
        }
    }

    /// Closes a token that is about other parts of the message than the last symbols, or about none.
    pub fn token_about(&mut self, extents: impl IntoIterator<Item = Extent>, end: u64, kind: TokenKind) {
        if let Some((tokens, length)) = self.close_token(end) {
            tokens.push_about(extents, end, kind);
            tokens.advance(length);
        }
    }

    /// Counts a token that has decoded to nothing, and is not recorded.
    pub fn pass_over_token(&mut self, end: u64) {
        self.close_token(end);
    }

    /// The list that the token goes into, if it is recorded, and the symbols since the last one.
    #[inline]
    fn close_token(&mut self, end: u64) -> Option<(&mut TokenList, usize)> {
        let is_traced = self.is_tracing();
        let length = self.ids.len() - self.open.0;
        self.open = (self.ids.len(), end);
        self.tokens += 1;
        let (tokens, _) = self.trace.as_mut().filter(|_| is_traced)?;
        Some((tokens, length))
    }

    /// The number of the open token, counted from 1, and where it starts in the coded data.
    pub fn open_token(&self) -> (usize, u64) {
        (self.tokens + 1, self.open.1)
    }

    pub fn take_tokens(&mut self) -> TokenList {
        let is_whole = self.is_tracing();
        let (mut tokens, _) = self.trace.take().unwrap_or_default();
        // Tokens that do not follow the message may all come before its symbols.
        if is_whole && !tokens.follows_message() {
            tokens.advance(self.ids.len() - self.open.0);
        }
        tokens
    }

    /// The message as [`Alphabet::spell`] writes it, with a line for each row.
    pub fn spell(&self) -> Vec<u8> {
        let mut spelled = Vec::new();
        let mut start = 0;
        for end in self.row_ends.iter().copied().filter(|&end| end < self.len()).chain([self.len()]) {
            spelled.extend((start > 0).then_some(b'\n'));
            spelled.extend(self.alphabet.spell((start..end).map(|position| self.get(position))));
            start = end;
        }
        spelled
    }

    pub fn symbols(&self) -> impl Iterator<Item = SymbolId> + '_ {
        (0..self.len()).map(|position| self.get(position))
    }
}
