//! A message as a list of symbol ids, and how one is collected.

use std::ops::Range;

use super::look_alike;
use crate::base::{
    Alphabet, CompactList, Error, Monitor, Result, SymbolId, Unit, grouped, quoted, symbol_label,
};

#[derive(Debug, Clone)]
pub struct Message {
    ids: CompactList,
    /// Where each symbol stands in the content, in bytes. Kept only for what can be edited.
    spans: Option<Vec<Range<u32>>>,
    counts: Vec<u64>,
    firsts: Vec<Option<u32>>,
    /// Where the lines of typed bits, or the rows of a picture or a decoded grid, end. No row is empty.
    row_ends: Vec<u32>,
}

impl Message {
    pub fn len(&self) -> usize {
        self.ids.len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline(always)]
    pub fn get(&self, position: usize) -> SymbolId {
        self.ids.get(position)
    }

    pub fn slice(&self, positions: Range<usize>) -> impl DoubleEndedIterator<Item = SymbolId> + Clone + '_ {
        positions.map(
            #[inline(always)]
            |position| self.get(position),
        )
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = SymbolId> + Clone + '_ {
        self.slice(0..self.len())
    }

    /// How often each symbol of the alphabet occurs.
    pub fn counts(&self) -> &[u64] {
        &self.counts
    }

    /// Makes room for symbols that joined the alphabet later, and so do not occur.
    pub fn widen(&mut self, symbols: usize) {
        self.counts.resize(symbols, 0);
    }

    /// The row that holds this position. A message without rows is one.
    pub fn row_at(&self, position: usize) -> Range<usize> {
        let row = self.row_ends.partition_point(|&end| end as usize <= position);
        let start = row.checked_sub(1).map_or(0, |before| self.row_ends[before] as usize);
        start..self.row_ends.get(row).map_or(self.len(), |&end| end as usize)
    }

    /// The rows in turn. A message without rows is one, and the empty message has none.
    pub fn rows(&self) -> impl Iterator<Item = Range<usize>> + '_ {
        let row_from = |start: usize| (start < self.len()).then(|| self.row_at(start));
        std::iter::successors(row_from(0), move |row| row_from(row.end))
    }

    /// Where a symbol first occurs.
    pub fn first(&self, symbol: SymbolId) -> Option<usize> {
        self.firsts.get(symbol as usize)?.map(|position| position as usize)
    }

    pub fn has_spans(&self) -> bool {
        self.spans.is_some()
    }

    /// The bytes of the content that the symbol at `position` was cut from.
    pub fn span(&self, position: usize) -> Option<Range<usize>> {
        self.spans.as_ref()?.get(position).map(|span| span.start as usize..span.end as usize)
    }

    /// The symbols that were cut from any of these bytes of the content.
    pub fn positions_in(&self, bytes: Range<usize>) -> Range<usize> {
        let spans = self.spans.as_deref().unwrap_or_default();
        let first = spans.partition_point(|span| span.end as usize <= bytes.start);
        first..first + spans[first..].iter().take_while(|span| (span.start as usize) < bytes.end).count()
    }
}

const UNSEEN: SymbolId = SymbolId::MAX;

/// Slots for every one-byte symbol and every two-byte character, which spare them the hash table.
const SHORTCUTS: usize = 256 + 2048;

pub struct MessageBuilder {
    alphabet: Alphabet,
    /// Whether the alphabet was given, so that a new symbol is an error.
    closed: bool,
    shortcuts: Box<[SymbolId; SHORTCUTS]>,
    message: Message,
}

impl MessageBuilder {
    /// Starts a message whose alphabet is whatever turns up.
    pub fn open(unit: Unit, keep_spans: bool) -> Self {
        Self::extending(Alphabet::new(unit), keep_spans)
    }

    /// Starts a message that adds to `alphabet` whatever it lacks.
    pub fn extending(alphabet: Alphabet, keep_spans: bool) -> Self {
        Self { closed: false, ..Self::over(alphabet, keep_spans) }
    }

    /// Starts a message that must keep to `alphabet`.
    pub fn over(alphabet: Alphabet, keep_spans: bool) -> Self {
        let ids = CompactList::with_width(if alphabet.unit() == Unit::Bit { 1 } else { 8 });
        let counts = vec![0; alphabet.len()];
        let message = Message {
            ids,
            spans: keep_spans.then(Vec::new),
            counts,
            firsts: Vec::new(),
            row_ends: Vec::new(),
        };
        Self { alphabet, closed: true, shortcuts: Box::new([UNSEEN; SHORTCUTS]), message }
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub fn len(&self) -> usize {
        self.message.len()
    }

    #[inline(always)]
    pub fn push(&mut self, symbol: &[u8], span: Range<usize>) -> Result<()> {
        let slot = match *symbol {
            [byte] => Some(usize::from(byte)),
            [lead @ 0xC0..=0xDF, tail @ 0x80..=0xBF] => {
                Some(256 + (usize::from(lead & 0x1F) << 6 | usize::from(tail & 0x3F)))
            }
            _ => None,
        };
        let id = match slot.map(|slot| self.shortcuts[slot]) {
            None | Some(UNSEEN) => self.look_up(symbol, slot)?,
            Some(id) => id,
        };
        self.message.counts[id as usize] += 1;
        self.message.ids.push(id);
        if let Some(spans) = &mut self.message.spans {
            spans.push(span.start as u32..span.end as u32);
        }
        Ok(())
    }

    /// Adds a symbol for each byte. The first stands at `offset` in the content.
    pub fn push_bytes(&mut self, bytes: &[u8], offset: usize) -> Result<()> {
        let mut done = 0;
        while done < bytes.len() {
            let at = offset + done;
            match bytes[done..]
                .first_chunk::<8>()
                .map(|eight| eight.map(|byte| self.shortcuts[usize::from(byte)]))
            {
                Some(ids) if self.message.ids.push_word(ids) => {
                    for id in ids {
                        self.message.counts[id as usize] += 1;
                    }
                    if let Some(spans) = &mut self.message.spans {
                        spans.extend((at as u32..at as u32 + 8).map(|start| start..start + 1));
                    }
                    done += 8;
                }
                _ => {
                    self.push(&bytes[done..=done], at..at + 1)?;
                    done += 1;
                }
            }
        }
        Ok(())
    }

    /// Starts with the first `length` symbols of a message that is numbered by another alphabet.
    pub fn copy(
        &mut self,
        alphabet: &Alphabet,
        message: &Message,
        length: usize,
        monitor: &Monitor,
    ) -> Result<()> {
        for position in 0..length {
            monitor.report_sometimes(position, length)?;
            self.push(alphabet.bytes(message.get(position)), message.span(position).unwrap_or_default())?;
        }
        self.message.row_ends =
            message.row_ends.iter().copied().filter(|&end| end as usize <= length).collect();
        Ok(())
    }

    #[inline(never)]
    fn look_up(&mut self, symbol: &[u8], slot: Option<usize>) -> Result<SymbolId> {
        let id = if self.closed {
            self.alphabet.find(symbol).ok_or_else(|| {
                let name = quoted(&symbol_label(symbol, self.alphabet.unit()));
                let place = grouped(self.len() + 1);
                let hint = look_alike::hint_in(&self.alphabet, symbol, "table");
                Error::data(format!("{name}, symbol {place} of the message, is not in the table{hint}"))
            })?
        } else {
            self.alphabet.intern(symbol)?
        };
        self.message.counts.resize(self.alphabet.len(), 0);
        self.message.firsts.resize(self.alphabet.len(), None);
        self.message.firsts[id as usize].get_or_insert(self.message.ids.len() as u32);
        if let Some(slot) = slot {
            self.shortcuts[slot] = id;
        }
        Ok(id)
    }

    pub fn end_row(&mut self) {
        let end = self.len() as u32;
        if end > self.message.row_ends.last().copied().unwrap_or(0) {
            self.message.row_ends.push(end);
        }
    }

    pub fn finish(self) -> (Alphabet, Message) {
        (self.alphabet, self.message)
    }
}
