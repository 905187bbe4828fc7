//! Decodes one granule's 576 lines: three regions of pairs, then quadruples, then zeros.

use std::ops::Range;

use super::codes::{CODES, LineCode, TABLE_A};
use super::side::{GranuleSideInfo, LINES};
use crate::base::{BitReader, Error, Result, counted};

#[derive(Debug, Clone, Copy)]
pub struct Granule {
    pub frame: u32,
    /// Which of its frame's granules it is.
    pub index: u8,
    pub channel: u8,
    pub channel_name: &'static str,
    pub sample_rate: usize,
    pub side: GranuleSideInfo,
    /// Its first bit in the main data, which is all frames' bytes after their side information.
    pub start: u64,
    /// How many bytes before its own frame's main data it starts.
    pub borrowed: u16,
}

/// A codeword, and the escapes and signs after it. Bits are counted from the granule's start.
pub struct LineCodeword {
    pub table: usize,
    pub symbol: usize,
    pub lines: Range<usize>,
    pub bits: Range<u64>,
    pub end: u64,
}

#[derive(Debug, Clone)]
pub struct Region {
    pub table: usize,
    pub lines: Range<usize>,
    pub bits: Range<u64>,
}

/// How a granule's lines end, against the length in its side information.
#[derive(Debug, Clone, PartialEq)]
pub enum GranuleEnd {
    /// With its last bit, or before stuffing of ones, as the standard has it.
    Exact,
    /// Other bits follow the last line. Decoders skip them.
    Stuffed,
    /// The bits end inside a quadruple. Decoders drop it.
    InsideQuadruple,
    Damaged(Error),
}

pub struct Spectrum {
    pub lines: [i32; LINES],
    pub words: Vec<LineCodeword>,
    /// Only those that have lines.
    pub regions: Vec<Region>,
    pub end: GranuleEnd,
}

impl Granule {
    pub fn bits<'a>(&self, main_data: &'a [u8]) -> BitReader<'a> {
        let mut bits = BitReader::of_bytes(main_data);
        // Only a granule that lies within the data is listed.
        let _ = bits.skip(self.start);
        bits.limited_to(self.side.bits.into())
    }

    pub fn decode(&self, main_data: &[u8]) -> Spectrum {
        let words = Vec::with_capacity(LINES / 2);
        let mut spectrum = Spectrum { lines: [0; LINES], words, regions: Vec::new(), end: GranuleEnd::Exact };
        spectrum.end = self.read(self.bits(main_data), &mut spectrum).unwrap_or_else(GranuleEnd::Damaged);
        spectrum
    }

    fn read(&self, mut bits: BitReader, spectrum: &mut Spectrum) -> Result<GranuleEnd> {
        bits.skip(self.side.scale_factor_bits.into()).map_err(|_| self.overrun())?;
        let mut line = 0;
        for (table, end) in self.side.tables.into_iter().zip(self.side.region_ends) {
            let lines = line..usize::from(end);
            line = lines.end;
            if lines.is_empty() {
                continue;
            }
            if table > 0 && CODES[usize::from(table)].is_none() {
                return Err(Error::data(format!("there is no table {table}")));
            }
            // A granule without any bits is silent, whatever tables it names.
            if !self.read_region(table.into(), lines, &mut bits, spectrum) && self.side.bits > 0 {
                return Err(self.overrun());
            }
        }
        let table = TABLE_A + usize::from(self.side.uses_table_b);
        if !self.read_region(table, line..LINES, &mut bits, spectrum) {
            return Ok(GranuleEnd::InsideQuadruple);
        }
        while let Ok(bit) = bits.bit() {
            if !bit {
                return Ok(GranuleEnd::Stuffed);
            }
        }
        Ok(GranuleEnd::Exact)
    }

    /// Returns false if the bits end too soon. Quadruples go on only for as long as there are bits.
    fn read_region(
        &self,
        table: usize,
        lines: Range<usize>,
        bits: &mut BitReader,
        spectrum: &mut Spectrum,
    ) -> bool {
        let first_bit = bits.position() - self.start;
        let mut end_bit = first_bit;
        let mut line = lines.start;
        let mut is_whole = true;
        match &CODES[table] {
            // Table 0 has no codewords: all its lines are 0.
            None => line = lines.end,
            Some(code) => {
                while line < lines.end && (table < TABLE_A || !bits.is_finished()) {
                    let word = read_word(code, bits.peek());
                    if bits.skip(word.all_bits).is_err() {
                        is_whole = false;
                        break;
                    }
                    let first_line = line;
                    // The last quadruple may reach past the last line.
                    for &value in &word.values[..code.lines.min(LINES - line)] {
                        spectrum.lines[line] = value;
                        line += 1;
                    }
                    let codeword = end_bit..end_bit + word.codeword_bits;
                    end_bit += word.all_bits;
                    spectrum.words.push(LineCodeword {
                        table,
                        symbol: word.symbol,
                        lines: first_line..line,
                        bits: codeword,
                        end: end_bit,
                    });
                }
            }
        }
        if line > lines.start {
            spectrum.regions.push(Region { table, lines: lines.start..line, bits: first_bit..end_bit });
        }
        is_whole
    }

    fn overrun(&self) -> Error {
        let length = counted(self.side.bits, "bit");
        Error::data(format!("its codewords run past the {length} that its side information gives"))
    }
}

/// A pair or a quadruple.
struct DecodedWord {
    symbol: usize,
    values: [i32; 4],
    codeword_bits: u64,
    /// With the escapes and signs.
    all_bits: u64,
}

/// Decodes what stands in the highest bits of `ahead`. That takes at most 19 + 2 × (13 + 1) bits.
#[inline]
fn read_word(code: &LineCode, ahead: u64) -> DecodedWord {
    let (symbol, codeword_bits) = code.find(ahead);
    let mut used = codeword_bits;
    let mut take = |width: u32| {
        let value = (ahead << used).unbounded_shr(64 - width);
        used += width;
        value as i32
    };
    let mut values = [0; 4];
    for (value, &size) in values.iter_mut().zip(code.sizes(symbol)) {
        let escape = take(if size == 15 { code.escape_bits } else { 0 });
        let sign = take(u32::from(size != 0));
        *value = (i32::from(size) + escape) * (1 - 2 * sign);
    }
    DecodedWord { symbol, values, codeword_bits: codeword_bits.into(), all_bits: used.into() }
}
