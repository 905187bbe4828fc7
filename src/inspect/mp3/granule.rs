//! Decodes one granule's 576 lines: three regions of pairs, then quadruples, then zeros.

use std::ops::Range;

use super::codes::{CODES, TABLE_A};
use super::side::{GranuleSideInfo, LINES};
use crate::base::{BitReader, Error, Result, counted};

#[derive(Debug, Clone, Copy)]
pub struct Granule {
    pub frame: u32,
    /// Which of its frame's granules it is.
    pub index: u8,
    pub channel: u8,
    pub channel_name: &'static str,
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
    pub bits: Range<u64>,
    pub end: u64,
}

#[derive(Debug, Clone)]
pub struct Region {
    pub table: usize,
    pub lines: Range<usize>,
    pub bits: Range<u64>,
}

pub struct Spectrum {
    pub lines: [i32; LINES],
    pub words: Vec<LineCodeword>,
    /// Only those that have lines.
    pub regions: Vec<Region>,
    /// Why it does not end exactly where its side information says.
    pub fault: Option<Error>,
}

impl Granule {
    pub fn bits<'a>(&self, main_data: &'a [u8]) -> BitReader<'a> {
        let mut bits = BitReader::of_bytes(main_data);
        // Only a granule that lies within the data is listed.
        let _ = bits.skip(self.start);
        bits.limited_to(self.side.bits.into())
    }

    pub fn decode(&self, main_data: &[u8]) -> Spectrum {
        let mut decoded = Spectrum { lines: [0; LINES], words: Vec::new(), regions: Vec::new(), fault: None };
        decoded.fault = self.read(&mut self.bits(main_data), &mut decoded).err();
        decoded
    }

    fn read(&self, bits: &mut BitReader, decoded: &mut Spectrum) -> Result<()> {
        let overrun = |_| {
            Error::data(format!(
                "its codewords run past the {} that its side information gives",
                counted(self.side.bits, "bit")
            ))
        };
        bits.skip(self.side.scale_factor_bits.into()).map_err(overrun)?;
        let pairs = self
            .side
            .tables
            .iter()
            .zip(self.side.region_ends)
            .map(|(&table, end)| (usize::from(table), usize::from(end)));
        let mut line = 0;
        for (table, end) in pairs.chain([(TABLE_A + usize::from(self.side.uses_table_b), LINES)]) {
            let first_line = line;
            let first_bit = bits.position() - self.start;
            match &CODES[table] {
                None if table > 0 && line < end => {
                    return Err(Error::data(format!("there is no table {table}")));
                }
                None => line = end,
                Some(code) => {
                    // The quadruples go on for as long as there are bits.
                    while line < end && (table < TABLE_A || !bits.is_finished()) {
                        let start = bits.position() - self.start;
                        let symbol = code.read(bits).map_err(overrun)?;
                        let word = start..bits.position() - self.start;
                        for size in code.sizes(symbol) {
                            let size = size as i32
                                + if size == 15 {
                                    bits.take(code.escape_bits).map_err(overrun)? as i32
                                } else {
                                    0
                                };
                            let is_negative = size != 0 && bits.bit().map_err(overrun)?;
                            if line < LINES {
                                decoded.lines[line] = if is_negative { -size } else { size };
                                line += 1;
                            }
                        }
                        decoded.words.push(LineCodeword {
                            table,
                            symbol,
                            bits: word,
                            end: bits.position() - self.start,
                        });
                    }
                }
            }
            decoded.regions.extend((line > first_line).then(|| Region {
                table,
                lines: first_line..line,
                bits: first_bit..bits.position() - self.start,
            }));
        }
        // An encoder may stuff a granule with ones.
        let left = bits.remaining();
        if (0..left).all(|_| bits.bit() == Ok(true)) {
            Ok(())
        } else {
            Err(Error::data(format!(
                "its lines end {} before its side information says",
                counted(left, "bit")
            )))
        }
    }
}
