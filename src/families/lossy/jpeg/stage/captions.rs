//! The sentence on a whole block, and the sums that it shares with the walk through one block.

use super::record::{Block, JpegRecord};
use crate::algorithms::dct::ZIGZAG;
use crate::base::counted;
use crate::codec::exhibit::View;
use crate::families::lossy::wording::{added, equals, shown};

pub fn encoder(record: &JpegRecord, _: &View, index: usize, _: usize) -> Option<String> {
    let block = record.block(index);
    if record.scan.scan().is_lost(index) {
        return Some(format!("Block {} could not be read: its data is damaged.", block.label()));
    }
    let start = division(&block, 0).map(|sum| format!("DC {sum}")).unwrap_or_else(|| {
        let mean = 128.0 + f64::from(block.decoded.products[0]) / 8.0;
        let (dc, step) = (block.numbers[0], block.steps[0]);
        format!("its mean is 128 {} × {step} ÷ 8 {} {}", added(dc), equals(&[mean]), shown(mean))
    });
    let kept = block.kept();
    let verb = if kept == 1 { "is" } else { "are" };
    Some(format!(
        "Block {}: {start}, and {kept} of 64 numbers {verb} not 0. {}.",
        block.label(),
        cost(&block)
    ))
}

fn cost(block: &Block) -> String {
    let total = counted(block.bits(), "bit");
    let words: u64 = block.symbols.iter().map(|symbol| symbol.word.end - symbol.word.start).sum();
    let extra: u64 = block.symbols.iter().map(|symbol| u64::from(symbol.extra_bits)).sum();
    if block.record.scan.jpeg.metadata.process.is_progressive() {
        format!("It takes {total} in this scan")
    } else if words + extra < block.bits() {
        format!("It takes {total}, with the padding after it")
    } else {
        format!("{words} in codewords + {extra} extra = {total}")
    }
}

pub fn decoder(record: &JpegRecord, _: &View, index: usize, _: usize) -> Option<String> {
    let block = record.block(index);
    Some(format!(
        "Block {}: {}, {}, and so on. After the inverse DCT, the first pixel is {}.",
        block.label(),
        product(&block, 0),
        product(&block, first_ac(&block)),
        pixel_sum(&block, 0)
    ))
}

/// The cell of the first AC number that is not 0, if any is.
pub fn first_ac(block: &Block) -> usize {
    ZIGZAG[(1..64).find(|&turn| block.numbers[turn] != 0).unwrap_or(1)]
}

/// Such as `−415.38 ÷ 16 ≈ −25.96 → −26`.
pub fn division(block: &Block, cell: usize) -> Option<String> {
    let (coefficient, step) = (block.transform.as_ref()?.coefficients[cell], block.steps[cell]);
    let quotient = coefficient / f64::from(step);
    let sign = equals(&[coefficient, quotient]);
    Some(format!(
        "{} ÷ {step} {sign} {} → {}",
        shown(coefficient),
        shown(quotient),
        shown(block.number(cell))
    ))
}

pub fn product(block: &Block, cell: usize) -> String {
    format!("{} × {} = {}", shown(block.number(cell)), block.steps[cell], shown(block.decoded.products[cell]))
}

pub fn pixel_sum(block: &Block, cell: usize) -> String {
    format!("128 {} → {}", added(block.decoded.samples[cell]), block.decoded.pixels[cell])
}
