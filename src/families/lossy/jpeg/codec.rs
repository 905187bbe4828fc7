//! Baseline JPEG as a codec.

use super::frame::Frame;
use std::sync::Arc;

use super::encode::{self, Settings, folded};
use super::file::{self, Jpeg};
use super::pixels;
use super::shown::{self, ShownScan};
use super::stage::{self, Origin};
use crate::base::{BitReader, Bits, Error, Monitor, Result};
use crate::codec::exhibit::{Exhibit, Square, View};
use crate::codec::{Codec, Method, OptionSpec, Packet, Role, Scanner, Stages, StreamMethod};
use crate::families::lossy::scheme::{Lossy, Work, read_whole_number, scheme};
use crate::families::lossy::view::{clamping_note, comparison};
use crate::source::{Needs, Picture, Raster};

pub static CODEC: Codec = Codec {
    id: "jpeg",
    name: "JPEG",
    summary: "Cosines of 8×8 blocks, rounded, in Huffman codes",
    how: "Turn each 8×8 block into cosines, divide them by a table and round. In zigzag order, each run of zeros and the next size get a Huffman codeword.",
    options: &[
        OptionSpec::number(
            "quality",
            1..=100,
            &["75", "2", "5", "10", "20", "30", "40", "50", "60", "85", "90", "95", "100"],
            "Scales the standard's tables, as libjpeg does.",
        )
        .with_role(Role::Quality),
        OptionSpec::choice(
            "tables",
            &["optimal", "standard"],
            "Huffman tables made for the picture, or those of the standard's annex K.",
        ),
        OptionSpec::choice("chroma", &["420", "444"], "Colour at half the width and height, or in full."),
    ],
    method: Method::Stream(StreamMethod {
        needs: |_, _| Needs::Samples { keeps_colour: true },
        prepare: |options, _| scheme(Settings::new(options)),
        is_lossless: false,
    }),
};

fn unwritten(frame: Frame) -> Arc<Jpeg> {
    Arc::new(Jpeg { frame, scans: Vec::new(), about: Default::default(), fault: None })
}

/// Reads numbers up to `EOB`, which a block of all 64 may leave out.
fn read_block(notation: &mut Scanner) -> Result<[i16; 64]> {
    let mut block = [0; 64];
    for index in 0..=64 {
        notation.next_token();
        let mut after = notation.clone();
        if after.take_while(|c| c.is_ascii_alphabetic()).eq_ignore_ascii_case("eob") {
            *notation = after;
            break;
        } else if let Some(number) = block.get_mut(index) {
            if notation.is_finished() {
                return Err(notation.expected("EOB"));
            }
            let typed = read_whole_number(notation)?;
            if !(-1023 - i64::from(index == 0)..=1023).contains(&typed) {
                return Err(Error::data("a coefficient is from −1023 to 1023"));
            }
            *number = typed as i16;
        }
    }
    Ok(block)
}

impl Lossy for Settings {
    type Sent = Arc<Jpeg>;

    fn quantise(&self, picture: &Picture, notes: &mut Vec<String>, monitor: &Monitor) -> Result<Arc<Jpeg>> {
        notes.extend(clamping_note(picture));
        notes.extend(
            (folded(picture.raster) != picture.raster)
                .then(|| "The row is too long for JPEG, so it is folded into several.".into()),
        );
        self.frame(picture, monitor).map(unwritten)
    }

    fn write(&self, sent: Arc<Jpeg>, packet: &mut Packet) -> Result<()> {
        let (header, scan) = self.header_and_scan(&sent.frame)?;
        packet.table.append(BitReader::of_bytes(&header));
        packet.payload = scan;
        Ok(())
    }

    fn decode(
        &self,
        raster: Raster,
        table: &mut BitReader,
        payload: &mut BitReader,
        ends: &mut Vec<u64>,
    ) -> Result<Arc<Jpeg>> {
        let [mut header, mut scan] = [Bits::default(), Bits::default()];
        header.append(table.clone());
        scan.append(payload.clone());
        let jpeg = file::read(&encode::join(header.bytes().to_vec(), scan))?;
        ends.extend(
            jpeg.scans
                .iter()
                .take(1)
                .flat_map(|scan| &scan.ends)
                .map(|&end| u64::from(end).min(payload.remaining())),
        );
        match &jpeg.fault {
            Some((fault, _)) => Err(fault.clone()),
            None if jpeg.frame.raster != (Raster { is_clamped: true, ..folded(raster) }) => {
                Err(Error::data("the header gives another size than the table"))
            }
            None => Ok(Arc::new(jpeg)),
        }
    }

    fn read_notation(
        &self,
        likely: Option<Raster>,
        notation: &mut Scanner,
        ends: &mut Vec<u64>,
    ) -> Result<(Raster, Arc<Jpeg>)> {
        let mut blocks = Vec::new();
        while notation.next_token() {
            blocks.push(read_block(notation)?);
            ends.push(notation.position());
        }
        let frame_for =
            |raster: Raster| self.empty_frame(raster).map(|(frame, order)| (raster, frame, order));
        // Without a message at hand, the blocks are grey and stand side by side.
        let fitting = likely
            .and_then(|raster| frame_for(raster).ok())
            .filter(|(.., order)| order.len() == blocks.len());
        let (raster, mut frame, order) = fitting
            .map_or_else(|| frame_for(Raster { height: 8, ..Raster::row(8 * blocks.len(), true) }), Ok)?;
        for (index, block) in blocks.into_iter().enumerate() {
            *frame.block_mut(order.place(index)) = block;
        }
        Ok((raster, unwritten(frame)))
    }

    fn restore(&self, raster: Raster, sent: &Arc<Jpeg>, _: &Monitor) -> Result<Picture> {
        Ok(Picture {
            raster,
            values: pixels::of(&sent.frame).values.into_iter().take(raster.len()).map(i32::from).collect(),
        })
    }

    fn notation(&self, sent: &Arc<Jpeg>, token: usize) -> String {
        shown::notation(sent.frame.block(sent.scans[0].order.place(token)))
    }

    /// Block after block, each row by row.
    fn coefficients(&self, picture: &Picture) -> Option<Vec<f64>> {
        let (frame, order) = self.empty_frame(picture.raster).ok()?;
        let exact = (0..order.len())
            .flat_map(|index| encode::transform(picture, &frame, order.place(index)).coefficients);
        // The sums' own rounding would make a zero 1e-15.
        Some(exact.map(|value| (value * 1e9).round() / 1e9 + 0.0).collect())
    }

    fn stages(&self, work: &Arc<Work<Arc<Jpeg>>>) -> Stages {
        stage::stages(ShownScan::new(&work.sent, 0), Arc::clone(work) as Arc<dyn Origin>)
    }
}

impl Origin for Work<Arc<Jpeg>> {
    fn picture<'a>(&'a self, view: &View, outlines: Vec<Square>) -> Exhibit<'a> {
        comparison(view, &self.loss, outlines)
    }

    fn original(&self) -> Option<&Picture> {
        Some(&self.loss.original)
    }
}
