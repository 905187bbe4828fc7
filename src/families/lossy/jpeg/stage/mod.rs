//! JPEG's stages: the picture, and one block on its way from pixels to bits and back to pixels.
//!
//! `record` keeps the run and works out the chosen block. `grids` fills the middle pane, and `sums` and
//! `symbols` the right one.

mod captions;
mod grids;
mod record;
mod sums;
mod symbols;
mod walk;
mod working;

use std::sync::Arc;

pub use record::ScanOrigin;
use record::{Block, JpegRecord};

use super::scan_view::ScanView;
use crate::base::counted;
use crate::codec::recording::{Presentation, Stage};

/// For the bars of the funnel, a number counts as a byte until it has a codeword.
const BYTE: u64 = 8;
/// The columns of a block of numbers.
const BLOCK_WIDTH: i32 = 33;

/// The stages of the encoder, and after them the way back.
pub fn towards_bits(scan: ScanView, origin: Arc<dyn ScanOrigin>) -> Presentation {
    let record = &Arc::new(JpegRecord::new(scan, origin));
    let mut stages = vec![
        stage("picture").with_exhibit(record, grids::picture).with_right(record, sums::journey),
        whole_stage("pixels", "512 bits")
            .with_exhibit(record, grids::pixels)
            .with_right(record, sums::journey),
        stage("shifted").with_exhibit(record, grids::shifted).with_right(record, sums::shifted),
        whole_stage("DCT", "64 waves").with_exhibit(record, grids::dct).with_right(record, sums::dct),
    ];
    stages.extend(quantising(record));
    stages.push(runs_stage(record).with_exhibit(record, grids::runs).with_right(record, symbols::runs));
    stages.push(huffman_stage(record).with_right(record, symbols::codewords));
    stages.extend(restoring(record));
    let largest = |block: &Block| (format!("±{:.0}", block.largest_error()), 0);
    stages.push(
        sized(stage("error"), record, largest)
            .with_exhibit(record, grids::error)
            .with_right(record, sums::error),
    );
    // The question of a worked solution gives a lone block's pixels already.
    stages[1].is_written_out = !record.is_one_block();
    if !record.is_one_block() {
        return Presentation::new(record, captions::encoder, opening_on("picture", stages));
    }
    let steps = walk::encoder(record, &stages);
    Presentation::new(record, captions::encoder, opening_on("rounded", stages)).with_build_steps(steps)
}

/// A file has the stages that need no original. Its blocks stand beside its picture, and its tables beside
/// their trees.
pub fn of_file(scan: ScanView, origin: Arc<dyn ScanOrigin>) -> Presentation {
    let record = &Arc::new(JpegRecord::new(scan, origin));
    let mut stages = vec![stage("picture").with_exhibit(record, grids::picture)];
    stages.extend(quantising(record));
    stages.push(runs_stage(record).with_exhibit(record, symbols::codewords).with_right(record, sums::zigzag));
    stages.push(huffman_stage(record));
    stages.extend(restoring(record));
    for stage in &mut stages {
        stage.least_width = BLOCK_WIDTH;
    }
    Presentation::new(record, captions::encoder, stages)
}

fn quantising(record: &Arc<JpegRecord>) -> [Stage; 3] {
    [
        stage("table").with_exhibit(record, grids::table).with_right(record, sums::table),
        sized(stage("rounded"), record, |block| numbers(block.kept(), "kept"))
            .with_exhibit(record, grids::rounded)
            .with_right(record, sums::rounded),
        sized(stage("zigzag"), record, up_to_end)
            .with_exhibit(record, grids::zigzag)
            .with_right(record, sums::zigzag)
            .with_working(record, working::blocks),
    ]
}

fn runs_stage(record: &Arc<JpegRecord>) -> Stage {
    let size = |block: &Block| (counted(block.symbols.len(), "symbol"), BYTE * block.symbols.len() as u64);
    let mut stage = sized(stage("runs"), record, size).with_working(record, symbols::working);
    // Its working says the same as its grid.
    stage.is_written_out = false;
    stage
}

fn huffman_stage(record: &Arc<JpegRecord>) -> Stage {
    sized(stage("Huffman"), record, |block| (counted(block.bits(), "bit"), block.bits()))
        .with_exhibit(record, symbols::trees)
        .with_field_codes(record.scan.clone())
}

fn restoring(record: &Arc<JpegRecord>) -> [Stage; 3] {
    [
        stage("products").with_exhibit(record, grids::products).with_right(record, sums::products),
        stage("inverse").with_exhibit(record, grids::inverse).with_right(record, sums::inverse),
        stage("restored").with_exhibit(record, grids::restored).with_right(record, sums::restored),
    ]
}

/// The stages of the decoder of a notation.
pub fn towards_pixels(scan: ScanView, origin: Arc<dyn ScanOrigin>) -> Presentation {
    let record = &Arc::new(JpegRecord::new(scan, origin));
    let stages = vec![
        sized(stage("numbers"), record, up_to_end)
            .with_exhibit(record, grids::zigzag)
            .with_right(record, sums::zigzag),
        stage("table").with_exhibit(record, grids::decoders_table).with_right(record, sums::table),
        sized(stage("products"), record, |block| numbers(block.kept(), "kept"))
            .with_exhibit(record, grids::products)
            .with_right(record, sums::products),
        whole_stage("inverse", "64 sums")
            .with_exhibit(record, grids::inverse)
            .with_right(record, sums::inverse),
        whole_stage("pixels", "512 bits")
            .with_exhibit(record, grids::restored)
            .with_right(record, sums::restored)
            .with_working(record, working::blocks),
        stage("picture").with_exhibit(record, grids::picture).with_right(record, sums::journey),
    ];
    if !record.is_one_block() {
        return Presentation::new(record, captions::decoder, opening_on("picture", stages));
    }
    let steps = walk::decoder(record, &stages);
    Presentation::new(record, captions::decoder, opening_on("pixels", stages)).with_build_steps(steps)
}

fn stage(name: &'static str) -> Stage {
    Stage::new(name).wide().written_out().with_size(|_| String::new())
}

/// `size` gives the chosen block's size after the stage: in words, and in bits.
fn sized(
    stage: Stage,
    record: &Arc<JpegRecord>,
    size: impl Fn(&Block) -> (String, u64) + Copy + Send + Sync + 'static,
) -> Stage {
    let (for_words, for_bits) = (Arc::clone(record), Arc::clone(record));
    stage
        .with_size(move |view| size(&for_words.chosen(view)).0)
        .with_bits(move |view| size(&for_bits.chosen(view)).1)
}

fn numbers(count: usize, unit: &str) -> (String, u64) {
    (format!("{count} {unit}"), BYTE * count as u64)
}

fn up_to_end(block: &Block) -> (String, u64) {
    numbers(block.length(), if block.length() < 64 { "+ EOB" } else { "long" })
}

/// A stage that hands on all 64 numbers.
fn whole_stage(name: &'static str, size: &'static str) -> Stage {
    stage(name).with_size(move |_| size.into()).with_bits(|_| 64 * BYTE)
}

fn opening_on(name: &str, mut stages: Vec<Stage>) -> Vec<Stage> {
    for stage in &mut stages {
        stage.is_shown_first = stage.name == name;
    }
    stages
}
