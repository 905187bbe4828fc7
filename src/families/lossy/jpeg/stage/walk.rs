//! The steps through a picture of one block: a step for each stage, and one for each codeword.

use super::captions::{division, first_ac, pixel_sum, product};
use super::record::{Block, JpegRecord, wave};
use super::symbols;
use crate::algorithms::dct::scaling_percent;
use crate::base::counted;
use crate::codec::exhibit::Selection;
use crate::codec::recording::{BuildStep, Stage};
use crate::families::lossy::jpeg::scan_view::ScanSymbol;
use crate::families::lossy::wording::{equals, shown, signed, term};

/// A caption lists so many numbers.
const LISTED_NUMBERS: usize = 8;

struct Walk<'a> {
    stages: &'a [Stage],
    steps: Vec<BuildStep>,
    /// The bits that are written so far.
    written: u64,
}

impl Walk<'_> {
    fn add(&mut self, stage: &str, selection: Selection, caption: String) {
        self.write(stage, selection, self.written, caption);
    }

    /// A step that writes the bits up to `end`.
    fn write(&mut self, stage: &str, selection: Selection, end: u64, caption: String) {
        let stage = self.stages.iter().position(|own| own.name == stage).unwrap_or(0);
        self.steps.push(BuildStep { caption, stage, selection, bits: self.written..end });
        self.written = end;
    }
}

pub fn encoder(record: &JpegRecord, stages: &[Stage]) -> Vec<BuildStep> {
    let block = &record.block(0);
    let mut walk = Walk { stages, steps: Vec::new(), written: 0 };
    let Some(transform) = &block.transform else { return Vec::new() };
    let first = Selection::Cell(0, 0);

    let start = "A block is 8 × 8 pixels, each from 0, black, to 255, white. As it stands, it takes 64 × 8 = 512 bits.";
    walk.add("pixels", Selection::Nothing, start.into());
    let [a, b] = [0, 1].map(|cell| {
        format!("{} − 128 = {}", shown(transform.samples[cell] + 128.0), shown(transform.samples[cell]))
    });
    walk.add(
        "shifted",
        first,
        format!("Take 128 from each pixel, so that the samples lie around 0: {a}, {b}, and so on."),
    );
    let dc = transform.coefficients[0];
    let caption = format!(
        "The DCT finds how much of each of 64 waves the block holds. The flat one, DC, is the samples' sum ÷ 8: {} ÷ 8 {} {}.",
        shown(transform.samples.iter().sum::<f64>()),
        equals(&[dc]),
        shown(dc)
    );
    walk.add("DCT", first, caption);
    walk.add("table", first, table(block) + " Fast waves get large steps, as the eye misses them least.");
    let caption = format!(
        "Divide each coefficient by its step, and round: {}. This is where detail is lost: {} of the 64 become 0.",
        division(block, 0).unwrap_or_default(),
        64 - block.kept()
    );
    walk.add("rounded", first, caption);
    walk.add(
        "zigzag",
        Selection::Nothing,
        format!("Read along the zigzag, from slow waves to fast: {}.", sequence(block)),
    );
    walk.add("runs", Selection::Nothing, runs(block));
    for symbol in &block.symbols {
        walk.write("Huffman", Selection::Bit(symbol.word.start), symbol.end(), codeword(block, symbol));
    }

    back_to_pixels(block, "restored", &mut walk);
    let errors = (0..64).map(|cell| block.error(cell).unwrap_or(0.0));
    let worst = errors.clone().position(|error| error.abs() == block.largest_error()).unwrap_or(0);
    let squares: f64 = errors.map(|error| error * error).sum();
    let caption = format!(
        "The largest error is {} − {} = {}. The mean of the squared errors, MSE, is {} ÷ 64 {} {}.",
        block.decoded.pixels[worst],
        shown(transform.samples[worst] + 128.0),
        signed(block.error(worst).unwrap_or(0.0)),
        shown(squares),
        equals(&[squares / 64.0]),
        shown(squares / 64.0)
    );
    walk.add("error", Selection::Cell(0, worst), caption);
    walk.steps
}

pub fn decoder(record: &JpegRecord, stages: &[Stage]) -> Vec<BuildStep> {
    let block = &record.block(0);
    let mut walk = Walk { stages, steps: Vec::new(), written: 0 };
    walk.add(
        "numbers",
        Selection::Nothing,
        format!("Put the numbers back along the zigzag: {}.", sequence(block)),
    );
    walk.add(
        "table",
        Selection::Cell(0, 0),
        table(block) + " It must be the table that the encoder divided by.",
    );
    back_to_pixels(block, "pixels", &mut walk);
    walk.steps
}

fn back_to_pixels(block: &Block, last_stage: &str, walk: &mut Walk) {
    let first = Selection::Cell(0, 0);
    let ac = first_ac(block);
    let caption = format!(
        "The decoder multiplies each number by its step: {}, {}, and so on. What was rounded off stays lost.",
        product(block, 0),
        product(block, ac)
    );
    walk.add("products", first, caption);
    let products = &block.decoded.products;
    let caption = format!(
        "The inverse DCT adds up the waves, each times its product. The first sample is {} × 0.125 + {} × {:.3} + … ≈ {}.",
        shown(products[0]),
        term(products[ac]),
        wave(ac, 0),
        shown(block.decoded.samples[0])
    );
    walk.add("inverse", first, caption);
    let caption = format!(
        "Add 128 to each sample, round, and hold it to 0 to 255: {}, {}, and so on.",
        pixel_sum(block, 0),
        pixel_sum(block, 1)
    );
    walk.add(last_stage, first, caption);
}

fn table(block: &Block) -> String {
    let quality = block.record.origin.quality().unwrap_or(50);
    format!(
        "Quality {quality} takes {}% of the standard's steps, so that of DC is {}.",
        scaling_percent(quality),
        block.steps[0]
    )
}

fn sequence(block: &Block) -> String {
    let length = block.length();
    let mut words: Vec<String> =
        block.numbers[..length.min(LISTED_NUMBERS)].iter().map(|&number| shown(number)).collect();
    words.extend((length > LISTED_NUMBERS).then(|| "…".into()));
    match length {
        0 => "all 64 are 0".into(),
        64 => format!("{}, and no zeros are left at the end", words.join(" ")),
        _ => format!(
            "{} After {}, the other 64 − {length} = {} are 0",
            words.join(" ") + if length > LISTED_NUMBERS { "" } else { "." },
            counted(length, "number"),
            64 - length
        ),
    }
}

fn runs(block: &Block) -> String {
    let rule = "Each AC number that is not 0 becomes run/size: the zeros before it, and its binary digits.";
    let with_numbers = || block.symbols.iter().skip(1).filter(|symbol| symbol.number != 0);
    match with_numbers().find(|symbol| symbol.zeros() > 0).or_else(|| with_numbers().next()) {
        Some(symbol) => format!(
            "{rule} {}, then {} ({:b}), is {}.",
            counted(symbol.zeros(), "zero"),
            shown(symbol.number),
            symbol.number.unsigned_abs(),
            symbols::name(block, symbol)
        ),
        None => format!("{rule} Here there is none."),
    }
}

fn codeword(block: &Block, symbol: &ScanSymbol) -> String {
    let name = symbols::name(block, symbol);
    let [word, extra] = symbols::digits(block, symbol);
    let number = shown(symbol.number);
    let magnitude = symbol.number.unsigned_abs();
    let start = match symbol.zeros() {
        _ if symbol.is_dc() => format!("DC less the last DC is {number} − 0 = {number}, of {name}"),
        zeros if symbol.ends_block => {
            format!("The {} at the end {} EOB", counted(zeros, "zero"), if zeros == 1 { "is" } else { "are" })
        }
        _ if symbol.number == 0 => "A run is at most 15, so 16 zeros are ZRL".into(),
        0 => format!("No zeros, then {number}, is {name}"),
        zeros => format!("{}, then {number}, is {name}", counted(zeros, "zero")),
    };
    let ending = match symbol.number {
        0 => "It needs no extra bits".into(),
        1.. => format!("Extra bits: {magnitude} is {extra} in binary"),
        _ => format!("Extra bits: {magnitude} is {magnitude:b} in binary, and a minus inverts it to {extra}"),
    };
    format!("{start}: codeword {word}. {ending}.")
}
