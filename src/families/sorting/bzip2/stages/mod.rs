//! bzip2's five stages, in the order in which they run. Each shows the block of the current token.

mod captions;
mod header;
mod huffman;
mod long_runs;
mod overview;
mod record;
mod sizes;
mod sorting;
mod zeros;

use std::sync::Arc;

use record::Bzip2Run;
use sizes::{BlockForm, STAGES};

use super::parts::StreamPart;
use super::recorded::RecordedBlock;
use crate::base::{Result, counted};
use crate::codec::Trace;
use crate::codec::recording::{Presentation, Stage, Unsuited};
use crate::codec::scheme::{Direction, Run};
use crate::families::sorting::pictures::names::all_bytes;
use crate::source::Input;

/// A longer block needs all the columns that the side panes can spare.
const LONGEST_NARROW: usize = 16;

pub fn present(input: Input, run: Run<StreamPart, Vec<RecordedBlock>>) -> Result<Presentation> {
    let bytes = all_bytes(input.alphabet.unit())?;
    let is_reading = run.direction == Direction::Decoding;
    let record = Arc::new(Bzip2Run { blocks: run.model, parts: run.steps, is_reading, bytes });
    let Some(first) = record.blocks.first() else {
        return Ok(Presentation::new(&record, captions::caption, Vec::new()));
    };
    // A stage turns one form of the block into the next, and a decoder goes the other way.
    let stage = |(name, before, after): (&'static str, BlockForm, BlockForm)| {
        let form = if is_reading { before } else { after };
        let [for_size, for_bits] = [Arc::clone(&record), Arc::clone(&record)];
        let mut stage = Stage::new(name)
            .with_size(move |view| form.size(for_size.moment(view)))
            .with_bits(move |view| form.bits(for_bits.moment(view)));
        stage.is_wide = first.text.len() > LONGEST_NARROW;
        // The first working of all is that of the whole run.
        let comes_first = if is_reading { after == BlockForm::Codewords } else { before == BlockForm::Bytes };
        if comes_first { stage.with_working(&record, overview::working) } else { stage }
    };
    let [runs, bwt, mtf, zeros, mut huffman] = STAGES.map(stage);
    // Only an encoder's last stage hands on bits, to which the headers add.
    if !is_reading {
        let record = Arc::clone(&record);
        huffman = huffman.with_header_bits(move |view| header::bits(record.moment(view)));
    }
    let mut stages = vec![
        runs.with_exhibit(&record, long_runs::exhibit)
            .with_right(&record, long_runs::working_pane)
            .with_working(&record, long_runs::working),
        bwt.shown_first()
            .with_exhibit(&record, sorting::rotations_exhibit)
            .with_right(&record, sorting::rotations_pane)
            .with_working(&record, sorting::rotations_working),
        mtf.with_exhibit(&record, sorting::list_exhibit)
            .with_right(&record, sorting::list_pane)
            .with_working(&record, sorting::list_working),
        zeros
            .with_exhibit(&record, zeros::exhibit)
            .with_right(&record, zeros::working_pane)
            .with_working(&record, zeros::working),
        huffman.with_exhibit(&record, huffman::exhibit).with_field_codes(record.clone()),
    ];
    if is_reading {
        stages.reverse();
    }
    let unsuited = if is_reading { None } else { too_short(first, input, run.trace) };
    Ok(Presentation::new(&record, captions::caption, stages).unsuited(unsuited))
}

/// Says so if the message is one block, and only the header makes it grow.
fn too_short(block: &RecordedBlock, input: Input, trace: &Trace) -> Option<Unsuited> {
    let plain_bits = 8 * input.message.len() as u64;
    let is_whole = block.bytes().len() == input.message.len();
    let grows_by_header = block.codeword_bits() <= plain_bits && plain_bits < trace.bit_count();
    (is_whole && grows_by_header).then(|| {
        Unsuited::Poor(format!(
            "bzip2 suits a page of text or more. Here the header alone takes {}, which so short a message \
             cannot earn back.",
            counted(trace.bit_count() - block.codeword_bits(), "bit")
        ))
    })
}
