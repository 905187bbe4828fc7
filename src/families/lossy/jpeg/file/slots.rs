//! The quantisation and Huffman tables of a file (section B.2.4).
//!
//! A table is defined into one of four slots, and holds until the slot is defined again. All are kept, in order.

use super::markers::field;
use crate::algorithms::dct::ZIGZAG;
use crate::base::limits::too_many;
use crate::base::{BitReader, Error, Result};
use crate::codec::code::lookup::CodeLookup;

const SLOTS: usize = 4;
const MAX_TABLES: usize = 2048;

/// The name of a Huffman table's slot.
pub fn table_name(is_ac: bool, slot: usize) -> &'static str {
    let names = if is_ac { ["AC 0", "AC 1", "AC 2", "AC 3"] } else { ["DC 0", "DC 1", "DC 2", "DC 3"] };
    names[slot]
}

#[derive(Debug)]
pub struct QuantisationDefinition {
    pub slot: usize,
    /// Row by row.
    pub steps: [u16; 64],
    /// The components that use it.
    pub components: Vec<usize>,
}

#[derive(Debug)]
pub struct HuffmanDefinition {
    pub is_ac: bool,
    pub slot: usize,
    /// Each symbol with the length of its codeword.
    lengths: Vec<(u16, u8)>,
}

impl HuffmanDefinition {
    /// As in libjpeg, an impossible table is an error only for a scan that uses it.
    pub fn code(&self) -> Result<CodeLookup> {
        CodeLookup::canonical(self.lengths.iter().copied())
    }
}

#[derive(Debug, Default)]
pub struct TableSlots {
    pub quantisation: Vec<QuantisationDefinition>,
    pub huffman: Vec<HuffmanDefinition>,
}

impl TableSlots {
    pub(super) fn read_quantisation(&mut self, fields: &mut BitReader) -> Result<()> {
        while !fields.is_finished() {
            self.check_room()?;
            let width = if field(fields, 4)? == 0 { 8 } else { 16 };
            let slot = field(fields, 4)?;
            if slot >= SLOTS {
                return Err(Error::data("a quantisation table's number is past 3"));
            }
            let mut steps = [0; 64];
            for position in ZIGZAG {
                steps[position] = field(fields, width)? as u16;
            }
            self.quantisation.push(QuantisationDefinition { slot, steps, components: Vec::new() });
        }
        Ok(())
    }

    pub(super) fn read_huffman(&mut self, fields: &mut BitReader) -> Result<()> {
        while !fields.is_finished() {
            self.check_room()?;
            let class = field(fields, 4)?;
            let slot = field(fields, 4)?;
            if class > 1 || slot >= SLOTS {
                return Err(Error::data("a Huffman table has no such class or number"));
            }
            let mut lengths = Vec::new();
            for length in 1..=16 {
                lengths.resize(lengths.len() + field(fields, 8)?, (0, length));
            }
            if lengths.len() > 256 {
                return Err(Error::data("a Huffman table has more than 256 codewords"));
            }
            for (symbol, _) in &mut lengths {
                *symbol = field(fields, 8)? as u16;
            }
            self.huffman.push(HuffmanDefinition { is_ac: class == 1, slot, lengths });
        }
        Ok(())
    }

    fn check_room(&self) -> Result<()> {
        if self.quantisation.len() + self.huffman.len() == MAX_TABLES {
            return Err(too_many("tables", MAX_TABLES));
        }
        Ok(())
    }

    /// A component keeps the table that was in its slot at its first scan, as in libjpeg.
    pub(super) fn steps_of(&mut self, component: usize, slot: usize) -> Result<[u16; 64]> {
        if let Some(kept) = self.quantisation.iter().find(|table| table.components.contains(&component)) {
            return Ok(kept.steps);
        }
        let Some(latest) = self.quantisation.iter_mut().rfind(|table| table.slot == slot) else {
            return Err(Error::data(format!("quantisation table {slot} is missing")));
        };
        latest.components.push(component);
        Ok(latest.steps)
    }

    /// Which of `huffman` is now in the slot.
    pub(super) fn latest_huffman(&self, is_ac: bool, slot: usize) -> Option<usize> {
        self.huffman.iter().rposition(|table| table.is_ac == is_ac && table.slot == slot)
    }
}
