//! One block: what it holds, its bits, and the way back to its bytes.

use super::tables::{self, GROUP, MAX_SYMBOLS, MAX_TABLES};
use super::{places, runs};
use crate::algorithms::bwt;
use crate::algorithms::mtf::move_to_front;
use crate::base::{BitReader, Bits, Error, Monitor, Packer, Result, SLACK, histogram};
use crate::codec::code::lookup::CodeLookup;
use crate::families::prefix::lengths::canonical_words;
use crate::families::sorting::rotations;

/// The digits of π, in binary-coded decimal.
pub const BLOCK_MARK: u64 = 0x3141_5926_5359;
/// The longest codeword that a block may have.
const MAX_LENGTH: u8 = 20;

#[derive(Debug, Default)]
pub struct Bzip2Block {
    pub checksum: u32,
    /// The row of the block itself among its sorted rotations.
    pub row: u32,
    /// The byte values that occur, in order.
    pub used: Vec<u8>,
    /// The codeword lengths of each table.
    pub tables: Vec<Vec<u8>>,
    /// The table of each group of symbols.
    pub selectors: Vec<u8>,
    pub symbols: Vec<u16>,
    /// The bits of each part of the header, once it is written or read: mark, checksum, row, used bytes,
    /// selectors, and then each table.
    pub header_bits: Vec<u64>,
}

impl Bzip2Block {
    /// `text` has been through the first stage, and `checksum` is of the bytes before that. Also returns where
    /// the sorted rotations start.
    pub fn of(text: &[u8], checksum: u32, monitor: &Monitor) -> Result<(Self, Vec<u32>)> {
        let bwt::SortedRotations { column, row, starts } =
            bwt::last_column(text, rotations::sort(text, 256, monitor)?);
        let counts = histogram::count(text);
        let used: Vec<u8> = (0..=255).filter(|&byte| counts[usize::from(byte)] > 0).collect();
        let symbols = places::symbols_of(&column, &used);
        let (tables, selectors) = tables::choose(&symbols, used.len() + 2);
        let block =
            Self { checksum, row: row as u32, used, tables, selectors, symbols, header_bits: Vec::new() };
        Ok((block, starts))
    }

    /// How often each table is used for each symbol.
    pub fn counts(&self) -> Vec<Vec<u64>> {
        let mut counts = vec![vec![0; self.used.len() + 2]; self.tables.len()];
        for (group, &table) in self.symbols.chunks(GROUP).zip(&self.selectors) {
            for &symbol in group {
                counts[usize::from(table)][usize::from(symbol)] += 1;
            }
        }
        counts
    }

    pub fn write(&mut self) -> Bits {
        let mut out = self.write_header();
        let words = |table: &Vec<u8>| {
            canonical_words::<MAX_SYMBOLS>(&std::array::from_fn(|symbol| {
                table.get(symbol).copied().unwrap_or(0)
            }))
        };
        let words: Vec<_> = self.tables.iter().map(words).collect();
        let mut bytes = vec![0; 2 * self.symbols.len() + SLACK];
        let mut packer = Packer::new(&mut bytes);
        for (group, &table) in self.symbols.chunks(GROUP).zip(&self.selectors) {
            let words = &words[usize::from(table)];
            let lengths = &self.tables[usize::from(table)];
            for &symbol in group {
                packer.put(words[usize::from(symbol)].into(), lengths[usize::from(symbol)].into());
            }
        }
        let length = packer.position() as u64;
        out.append(BitReader::of_bytes(&bytes).limited_to(length));
        out
    }

    fn write_header(&mut self) -> Bits {
        let mut out = Bits::default();
        out.push(BLOCK_MARK, 48);
        out.push(self.checksum.into(), 32);
        // The first of these bits once marked a randomised block.
        out.push(self.row.into(), 25);
        let mut map = [0_u16; 16];
        for &byte in &self.used {
            map[usize::from(byte / 16)] |= 0x8000 >> (byte % 16);
        }
        for &row in &map {
            out.push_bit(row != 0);
        }
        for row in map.into_iter().filter(|&row| row != 0) {
            out.push(row.into(), 16);
        }
        let mut ends = vec![out.len()];
        out.push(self.tables.len() as u64, 3);
        out.push(self.selectors.len() as u64, 15);
        // A selector is its place in a move-to-front list, in unary.
        let mut recent = [0, 1, 2, 3, 4, 5];
        for selector in &self.selectors {
            let place = recent.iter().position(|table| table == selector).unwrap_or(0);
            move_to_front(&mut recent, place);
            out.push((2 << place) - 2, place as u32 + 1);
        }
        ends.push(out.len());
        // Each length is steps from the one before: 10 for up, 11 for down, and then 0.
        for table in &self.tables {
            let mut current = table[0];
            out.push(current.into(), 5);
            for &length in table {
                for _ in 0..length.abs_diff(current) {
                    out.push(if length > current { 0b10 } else { 0b11 }, 2);
                }
                out.push_bit(false);
                current = length;
            }
            ends.push(out.len());
        }
        self.header_bits = part_sizes(0, &ends);
        out
    }

    /// Reads a block whose mark has been seen. After an error, `bits` stands where that was noticed.
    pub fn read(bits: &mut BitReader, capacity: usize) -> Result<Self> {
        let mut block = Self::default();
        let start = bits.position();
        bits.skip(48)?;
        block.checksum = bits.take(32)? as u32;
        if bits.bit()? {
            return Err(Error::data("the block is randomised, which no bzip2 since 0.9.5 writes"));
        }
        block.row = bits.take(24)? as u32;
        block.used = read_used(bits)?;
        let mut ends = vec![bits.position()];
        let table_count = bits.take(3)? as usize;
        block.selectors = read_selectors(table_count, bits)?;
        ends.push(bits.position());
        for _ in 0..table_count {
            block.tables.push(read_lengths(block.used.len() + 2, bits)?);
            ends.push(bits.position());
        }
        block.header_bits = part_sizes(start, &ends);
        block.symbols = block.read_symbols(bits, capacity)?;
        Ok(block)
    }

    pub fn code(&self, table: usize) -> Result<CodeLookup> {
        CodeLookup::canonical((0..).zip(self.tables[table].iter().copied()))
    }

    fn read_symbols(&self, bits: &mut BitReader, capacity: usize) -> Result<Vec<u16>> {
        let codes: Vec<_> = (0..self.tables.len()).map(|table| self.code(table)).collect::<Result<_>>()?;
        let end = self.used.len() as u16 + 1;
        let mut symbols = Vec::with_capacity(self.selectors.len() * GROUP);
        for &table in self.selectors.iter().take(capacity / GROUP + 1) {
            let code = &codes[usize::from(table)];
            // One look at the bits holds two codewords.
            for _ in 0..GROUP / 2 {
                let mut ahead = bits.peek();
                for _ in 0..2 {
                    let (symbol, length) = code.find(ahead)?;
                    ahead <<= length;
                    bits.skip(length.into())?;
                    symbols.push(symbol);
                    if symbol == end {
                        return Ok(symbols);
                    }
                }
            }
        }
        Err(Error::data("the block has no end"))
    }

    /// Undoes the first four stages, and checks the bytes.
    pub fn restore(&self, capacity: usize) -> Result<RestoredBlock> {
        let column = places::column_of(&self.symbols, &self.used, capacity)?;
        if self.row as usize >= column.len() {
            return Err(Error::data("the block's own row is not among its rows"));
        }
        // The tuned twin of the page's walk. With its symbol beside each link, a step reads memory once.
        let mut links = rotations::next_rows(&column, 256);
        for (link, &byte) in links.iter_mut().zip(&column) {
            *link = *link << 8 | u32::from(byte);
        }
        let mut link = links[self.row as usize];
        let step = |_| {
            link = links[link as usize >> 8];
            link as u8
        };
        let text: Vec<u8> = (0..column.len()).map(step).collect();
        let bytes = runs::expand(&text);
        match runs::checksum(&bytes, 0) {
            found if found == self.checksum => Ok(RestoredBlock { bytes, text, links }),
            found => Err(Error::data(format!(
                "the block's checksum is {:08X}, but its data gives {found:08X}",
                self.checksum
            ))),
        }
    }
}

pub struct RestoredBlock {
    pub bytes: Vec<u8>,
    /// The block as the first stage left it.
    pub text: Vec<u8>,
    /// Each row's next row, above its last byte.
    links: Vec<u32>,
}

impl RestoredBlock {
    /// The row that the walk is in at each byte of the text.
    pub fn walk(&self, first_row: u32) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(first_row), |&row| Some(self.links[row as usize] >> 8))
            .take(self.text.len())
    }

    /// The row of the rotation that starts at each byte of the text.
    pub fn rows(&self, first_row: u32) -> Vec<u32> {
        let mut rows = vec![first_row];
        let mut row = self.links[first_row as usize] >> 8;
        while row != first_row {
            rows.push(row);
            row = self.links[row as usize] >> 8;
        }
        // If the text repeats, the walk goes round again. Equal rows stand together, so each round gets one.
        let period = rows.len();
        let rounds = self.text.len() / period;
        let row_at = |index: usize| rows[index % period] as usize / rounds * rounds + index / period;
        (0..self.text.len()).map(|index| row_at(index).min(self.text.len() - 1) as u32).collect()
    }
}

/// The sizes of a header's parts, from its start and the ends of all but the first three, which never vary.
fn part_sizes(start: u64, ends: &[u64]) -> Vec<u64> {
    let bounds = [&[start, start + 48, start + 80, start + 105], ends].concat();
    bounds.windows(2).map(|pair| pair[1] - pair[0]).collect()
}

/// Sixteen bits say which rows of sixteen byte values follow.
fn read_used(bits: &mut BitReader) -> Result<Vec<u8>> {
    let set_bits = |word: u64| (0..16_u8).filter(move |place| word << place & 0x8000 != 0);
    let mut used = Vec::new();
    for row in set_bits(bits.take(16)?) {
        used.extend(set_bits(bits.take(16)?).map(|place| 16 * row + place));
    }
    if used.is_empty() { Err(Error::data("the block uses no byte values")) } else { Ok(used) }
}

fn read_selectors(table_count: usize, bits: &mut BitReader) -> Result<Vec<u8>> {
    if !(2..=MAX_TABLES).contains(&table_count) {
        return Err(Error::data(format!("a block has 2 to 6 Huffman tables, not {table_count}")));
    }
    let mut recent = [0, 1, 2, 3, 4, 5];
    let count = bits.take(15)?;
    let read = |_| {
        let place = bits.peek().leading_ones() as usize;
        if place >= table_count {
            return Err(Error::data("a selector names a table that the block lacks"));
        }
        bits.skip(place as u64 + 1)?;
        Ok(move_to_front(&mut recent, place))
    };
    (0..count).map(read).collect()
}

fn read_lengths(alphabet: usize, bits: &mut BitReader) -> Result<Vec<u8>> {
    let mut length = bits.take(5)? as u8;
    let mut lengths = Vec::with_capacity(alphabet);
    while lengths.len() < alphabet {
        if !(1..=MAX_LENGTH).contains(&length) {
            return Err(Error::data(format!("a codeword's length is {length}, and must be from 1 to 20")));
        } else if !bits.bit()? {
            lengths.push(length);
        } else if bits.bit()? {
            length -= 1;
        } else {
            length += 1;
        }
    }
    Ok(lengths)
}
