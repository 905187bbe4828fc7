//! One scan of a JPEG file as the panes ask about it: its codes, and each block's symbols and cost.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::encode::optimal_lengths;
use super::file::{Jpeg, Scan, ScanTable, table_name};
use super::frame::BlockPosition;
use super::tables::SIXTEEN_ZEROS;
use crate::base::{BitReader, SymbolId};
use crate::codec::recording::FieldCodes;
use crate::codec::{CodeSet, Field, FieldCode, GivenWord, Token, field};

#[derive(Debug)]
pub struct ScanView {
    pub jpeg: Arc<Jpeg>,
    pub index: usize,
    codes: OnceLock<Vec<FieldCode>>,
}

/// A symbol of a block, with the bits of its codeword and those after it.
pub struct ScanSymbol {
    pub table: usize,
    pub symbol: u8,
    pub word: Range<u64>,
    pub extra_bits: u32,
    /// The numbers that it stands for, by their places along the zigzag.
    pub turns: Range<usize>,
    /// What the extra bits say: an AC number, or the difference from the last DC. It is 0 where there are only zeros.
    pub number: i32,
    pub ends_block: bool,
}

impl ScanSymbol {
    pub fn is_dc(&self) -> bool {
        self.turns.start == 0
    }

    /// The place of its number, or where the zeros that end the block start.
    pub fn turn(&self) -> usize {
        if self.ends_block { self.turns.start } else { self.turns.end - 1 }
    }

    pub fn zeros(&self) -> usize {
        self.turns.len() - usize::from(self.is_dc() || self.number != 0)
    }

    /// The bit after its last.
    pub fn end(&self) -> u64 {
        self.word.end + u64::from(self.extra_bits)
    }
}

pub fn symbol_name(is_ac: bool, symbol: u8) -> String {
    match (symbol / 16, symbol % 16) {
        _ if !is_ac => format!("size {symbol}"),
        _ if symbol == SIXTEEN_ZEROS => "ZRL".into(),
        (0, 0) => "EOB".into(),
        (run, 0) => format!("EOB{run}"),
        (run, size) => format!("{run}/{size}"),
    }
}

impl ScanTable {
    pub fn name(&self) -> &'static str {
        table_name(self.is_ac, self.slot)
    }

    pub fn name_of(&self, symbol: u8) -> String {
        symbol_name(self.is_ac, symbol)
    }

    /// The bits that a table made for this scan's counts would save.
    pub fn excess_bits(&self) -> u64 {
        let least = optimal_lengths(&self.counts)
            .into_iter()
            .map(|(symbol, length)| self.counts[usize::from(symbol)] * u64::from(length));
        self.codeword_bits().saturating_sub(least.sum())
    }
}

/// The bits that all scans spend on each 8×8 pixels, row by row. A larger block's are shared out.
pub fn costs(jpeg: &Jpeg) -> Vec<f32> {
    let [across, down] = [jpeg.frame.raster.width, jpeg.frame.raster.height].map(|size| size.div_ceil(8));
    let mut costs = vec![0.0; across * down];
    for scan in &jpeg.scans {
        for index in 0..scan.ends.len() {
            let position = scan.order.position(index);
            let [left, top] = jpeg.frame.corner(position).map(|pixel| pixel / 8);
            let [width, height] = jpeg.frame.block_size(position.component).map(|pixels| pixels / 8);
            let bits = scan.bits_of(index);
            for part in 0..width * height {
                costs[(top + part / width).min(down - 1) * across + (left + part % width).min(across - 1)] +=
                    (bits.end - bits.start) as f32 / (width * height) as f32;
            }
        }
    }
    costs
}

/// A block's coefficients in zigzag order, up to the last that is not 0.
pub fn notation(block: &[i16; 64]) -> String {
    let length = block.iter().rposition(|&number| number != 0).map_or(0, |last| last + 1);
    block[..length].iter().map(|number| format!("{number} ")).collect::<String>() + "EOB"
}

impl ScanView {
    pub fn new(jpeg: &Arc<Jpeg>, index: usize) -> Self {
        Self { jpeg: Arc::clone(jpeg), index, codes: OnceLock::new() }
    }

    pub fn scan(&self) -> &Scan {
        &self.jpeg.scans[self.index]
    }

    pub fn position(&self, block: usize) -> BlockPosition {
        self.scan().order.position(block)
    }

    /// A block's numbers in zigzag order.
    pub fn numbers(&self, block: usize) -> &[i16; 64] {
        self.jpeg.frame.block(self.position(block))
    }

    pub fn steps(&self, block: usize) -> &[u16; 64] {
        self.jpeg.frame.steps(self.position(block))
    }

    /// Such as `Y 3,12`: the component, and the block's column and row.
    pub fn label(&self, block: usize) -> String {
        let BlockPosition { component, column, row } = self.position(block);
        format!("{} {column},{row}", self.jpeg.frame.name_of(component))
    }

    /// What the label stands for.
    pub fn label_in_words(&self, block: usize) -> String {
        let BlockPosition { component, column, row } = self.position(block);
        let name = self.jpeg.frame.name_of(component).to_string();
        let meaning = match name.as_str() {
            "Y" => "brightness",
            "Cb" => "blueness",
            "Cr" => "redness",
            _ => "component",
        };
        format!("the block in column {column}, row {row} of the {meaning} {name}")
    }

    pub fn codes(&self) -> &[FieldCode] {
        let code = |table: &ScanTable| {
            // A table may list a symbol twice, and its second codeword then gets a name of its own.
            let given = table.code.words.iter().enumerate().map(|(index, word)| {
                let is_first = table.code.words[..index].iter().all(|other| other.symbol != word.symbol);
                let name = table.name_of(word.symbol as u8)
                    + &if is_first { String::new() } else { format!(" #{index}") };
                GivenWord {
                    name,
                    word: word.bits,
                    length: word.length,
                    count: if is_first { table.counts[usize::from(word.symbol)] } else { 0 },
                    extra_bits: 0,
                }
            });
            FieldCode {
                excess_bits: table.excess_bits(),
                ..FieldCode::given([table.name(); 2], &given.collect::<Vec<_>>())
            }
        };
        self.codes.get_or_init(|| self.scan().tables.iter().map(code).collect())
    }

    /// The symbols of a block. Empty for a refinement, whose bits mean nothing without the scans before it.
    pub fn symbols(&self, block: usize) -> Vec<ScanSymbol> {
        let scan = self.scan();
        let mut symbols = Vec::new();
        if scan.refines || block >= scan.ends.len() || scan.is_lost(block) {
            return symbols;
        }
        let span = scan.bits_of(block);
        let mut bits = BitReader::of_bytes(&scan.bytes).limited_to(span.end);
        let mut index = bits.skip(span.start).map_or(64, |()| *scan.spectrum.start());
        while index <= *scan.spectrum.end() {
            let table = scan.table_of[self.position(block).component][usize::from(index > 0)];
            let start = bits.position();
            let Ok(symbol) = scan.tables[table].code.read(&mut bits).map(|symbol| symbol as u8) else {
                break;
            };
            let is_end = index > 0 && symbol % 16 == 0 && symbol != SIXTEEN_ZEROS;
            let extra_bits = u32::from(if is_end { symbol / 16 } else { symbol % 16 });
            let word = start..bits.position();
            let Ok(extra) = bits.take(extra_bits).map(|extra| extra as i32) else { break };
            let number = match extra_bits {
                _ if is_end => 0,
                // Extra bits that start with 0 are inverted, and stand for a negative number.
                size @ 1.. if extra >> (size - 1) == 0 => extra + 1 - (1 << size),
                _ => extra,
            };
            let next = if is_end {
                scan.spectrum.end() + 1
            } else if index == 0 {
                1
            } else {
                64.min(index + usize::from(symbol / 16) + 1)
            };
            symbols.push(ScanSymbol {
                table,
                symbol,
                word,
                extra_bits,
                turns: index..next,
                number,
                ends_block: is_end,
            });
            index = next;
        }
        symbols
    }
}

impl FieldCodes for ScanView {
    fn codes_at(&self, _: u64) -> Option<CodeSet<'_>> {
        let block = field::Block { index: self.index, bits: 0..self.scan().bit_count() };
        Some(CodeSet { codes: self.codes(), block: Some(block) })
    }

    fn fields(&self, token: &Token, _: BitReader) -> Vec<Field<'_>> {
        let mut fields = Vec::new();
        for ScanSymbol { table, symbol, word, extra_bits, number, .. } in self.symbols(token.index) {
            let own = &self.scan().tables[table];
            let id = own.code.words.iter().position(|word| word.symbol == u16::from(symbol)).unwrap_or(0)
                as SymbolId;
            let extra = word.end..word.end + u64::from(extra_bits);
            let name = if own.is_ac { "AC" } else { "DC" };
            fields.push(Field::of_codeword(name, word, &self.codes()[table], id));
            if extra_bits > 0 {
                // Those after an EOB count blocks, and give no number.
                fields
                    .push(Field { value: (number != 0).then(|| number.to_string()), ..Field::extra(extra) });
            }
        }
        fields
    }
}
