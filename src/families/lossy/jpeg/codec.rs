//! Baseline JPEG as a codec.

use std::sync::Arc;

use super::encode::{self, JpegOptions, folded};
use super::file::{self, Jpeg};
use super::frame::{JpegFrame, ScanOrder};
use super::scan_view::{self, ScanView};
use super::stage::{self, ScanOrigin};
use super::{pasted, pixels};
use crate::algorithms::dct;
use crate::base::{BitReader, Bits, Error, Monitor, NarrowList, Result};
use crate::codec::exhibit::{Exhibit, Square, View};
use crate::codec::recording::Presentation;
use crate::codec::scheme::prepared;
use crate::codec::{
    Category, ChoiceOption, Codec, Condition, Method, OptionSpec, Options, Packet, Rewritten, Role, Scanner,
    SchemeMethod,
};
use crate::families::lossy::comparison::{Comparison, is_stepping};
use crate::families::lossy::definition::{CoefficientsOf, Coverage, LossyCodec, LossyRun, TokenEnds};
use crate::families::lossy::notation::{corner, name_of_part, read_whole_number};
use crate::families::lossy::scheme::LossyScheme;
use crate::families::lossy::suiting::clamping_note;
use crate::source::{Needs, Raster, Signal};

const QUALITY: OptionSpec = OptionSpec::number(
    "quality",
    1..=100,
    &["75", "2", "5", "10", "20", "30", "40", "50", "60", "85", "90", "95", "100"],
    "Scales the standard's tables, as libjpeg does.",
)
.stated(&["Scale the standard's tables of steps for quality {}."])
.with_role(Role::Quality)
.taught_as(&[2, 5, 10, 20, 25, 30, 40, 50, 60, 80, 85, 90, 95, 100], &[]);

const STANDARD_TABLES: ChoiceOption<bool, 2> = ChoiceOption::new(
    "tables",
    &["optimal", "standard"],
    [false, true],
    "Huffman tables made for the picture, or those of the standard's annex K.",
)
.stated(&["Make the Huffman codes for this picture.", "Use the standard's Huffman codes."])
.only_if(&[Condition::Encoding]);

const HALF_CHROMA: ChoiceOption<bool, 2> = ChoiceOption::new(
    "chroma",
    &["420", "444"],
    [true, false],
    "Colour at half the width and height, or in full.",
)
.stated(&["Keep any colour at half the width and height.", "Keep any colour at its full size."]);

pub static CODEC: Codec = Codec {
    id: "jpeg",
    name: "JPEG",
    summary: "Cosines of 8×8 blocks, rounded, in Huffman codes",
    how: "Turn each 8×8 block into cosines, divide them by a table and round. In zigzag order, each run of zeros and the next size get a Huffman codeword.",
    how_to_decode: "The codewords fill an 8×8 block in zigzag order. Multiply it by the table, and add \
                    up the cosines with those weights to get the pixels.",
    options: &[QUALITY, STANDARD_TABLES.spec, HALF_CHROMA.spec],
    method: Method::Scheme(SchemeMethod {
        category: Category::Lossy,
        needs: |_, _| Needs::Samples { keeps_colour: true, takes_decimals: false },
        prepare: |options, _| prepared(LossyScheme(JpegOptions::new(options))),
    }),
};

impl JpegOptions {
    pub fn new(options: &Options) -> Self {
        Self {
            quality: options.whole_number(&QUALITY) as u32,
            has_standard_tables: options.choice(&STANDARD_TABLES),
            halves_chroma: options.choice(&HALF_CHROMA),
        }
    }
}

/// The blocks in the order of their one scan. The file has that scan once it has been written or read.
pub struct JpegNumbers {
    jpeg: Arc<Jpeg>,
    order: ScanOrder,
}

impl JpegNumbers {
    fn unwritten(frame: JpegFrame) -> Self {
        let order = ScanOrder::of_all(&frame);
        Self {
            jpeg: Arc::new(Jpeg { frame, scans: Vec::new(), metadata: Default::default(), fault: None }),
            order,
        }
    }
}

impl LossyCodec for JpegOptions {
    type Numbers = JpegNumbers;
    /// A block's numbers in zigzag order.
    type Step = [i16; 64];

    /// Block after block, each row by row.
    const COEFFICIENTS: Option<CoefficientsOf<Self>> = Some(|run| {
        Box::new((0..run.numbers.order.len()).flat_map(move |index| {
            let frame = &run.numbers.jpeg.frame;
            let position = run.numbers.order.position(index);
            let coefficients = match run.original() {
                Some(original) => encode::transform(original, frame, position).coefficients,
                None => {
                    dct::decode_block(frame.block(position), frame.steps(position)).products.map(f64::from)
                }
            };
            // The sums' own rounding would make a zero 1e-15.
            coefficients.map(|value| (value * 1e9).round() / 1e9 + 0.0)
        }))
    });

    fn quantise(self, picture: &Signal, notes: &mut Vec<String>, monitor: &Monitor) -> Result<JpegNumbers> {
        notes.extend(clamping_note(picture));
        if folded(picture.raster) != picture.raster {
            notes.push("The row is too long for JPEG, so it is folded into several.".into());
        }
        self.frame(picture, monitor).map(JpegNumbers::unwritten)
    }

    fn restore(self, raster: Raster, numbers: &JpegNumbers, monitor: &Monitor) -> Result<Signal> {
        let mut values = pixels::until_cancelled(&numbers.jpeg.frame, monitor).values;
        monitor.check()?;
        values.truncate(raster.len());
        Ok(Signal { raster, values: NarrowList::U8(values) })
    }

    /// The panes show the codes as they show those of any file, so what is written is read back.
    fn write(
        self,
        numbers: &mut JpegNumbers,
        packet: &mut Packet,
        ends: &mut TokenEnds,
        monitor: &Monitor,
    ) -> Result<()> {
        let (header, scan) = self.header_and_scan(&numbers.jpeg.frame, monitor)?;
        packet.table.append(BitReader::of_bytes(&header));
        packet.payload = scan;
        let raster = numbers.jpeg.frame.raster;
        // The blocks are freed first, so that a large picture's are never held twice.
        *numbers = JpegNumbers::unwritten(self.empty_frame(Raster::row(1, true))?.0);
        *numbers = self.decode(
            raster,
            &mut BitReader::of_bytes(&header),
            &mut packet.payload.reader(),
            ends,
            monitor,
        )?;
        Ok(())
    }

    fn decode(
        self,
        raster: Raster,
        table: &mut BitReader,
        payload: &mut BitReader,
        ends: &mut TokenEnds,
        monitor: &Monitor,
    ) -> Result<JpegNumbers> {
        let [mut header, mut scan] = [Bits::default(), Bits::default()];
        header.append(table.clone());
        scan.append(payload.clone());
        let jpeg = file::read_strictly(&encode::join(header.bytes().to_vec(), scan), monitor)?;
        monitor.check()?;
        for &end in jpeg.scans.iter().take(1).flat_map(|scan| &scan.ends) {
            ends.push(u64::from(end).min(payload.remaining()));
        }
        if let Some((fault, _)) = jpeg.fault {
            return Err(fault);
        }
        match jpeg.scans.first() {
            Some(scan) if jpeg.frame.raster == (Raster { is_clamped: true, ..folded(raster) }) => {
                Ok(JpegNumbers { order: scan.order.clone(), jpeg: Arc::new(jpeg) })
            }
            _ => Err(Error::data("the header gives another size than the table")),
        }
    }

    fn token(self, JpegNumbers { jpeg, order }: &JpegNumbers, index: usize) -> ([i16; 64], Coverage) {
        (*jpeg.frame.block(order.position(index)), order.coverage(&jpeg.frame, index))
    }

    fn write_token(block: &[i16; 64], text: &mut String) {
        *text += &scan_view::notation(block);
    }

    fn tidy(self, typed: &str) -> Result<Option<Rewritten>> {
        pasted::tidy(typed)
    }

    /// Reads numbers up to `EOB`, which a block of all 64 may leave out.
    fn read_token(self, notation: &mut Scanner) -> Result<[i16; 64]> {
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

    fn arrange(
        self,
        mut blocks: Vec<[i16; 64]>,
        grid: Option<Raster>,
        likely: Option<Raster>,
    ) -> Result<(Raster, JpegNumbers)> {
        let fits =
            |&raster: &Raster| self.empty_frame(raster).is_ok_and(|(_, order)| order.len() == blocks.len());
        let mut fitting = likely.into_iter().chain(likely.map(folded).map(corner)).find(fits);
        if let Some(grid) =
            grid.filter(|grid| pasted::lies_in_blocks(*grid) && grid.len() == 64 * blocks.len())
        {
            blocks = pasted::blocks_in(blocks.as_flattened(), grid);
            let has_same_blocks =
                |raster: &Raster| raster.channels == 1 && raster.width.div_ceil(8) == grid.width / 8;
            fitting = fitting.filter(has_same_blocks).or(Some(Raster { is_clamped: true, ..grid }));
        }
        // Without a message at hand, the blocks are grey and stand side by side.
        let raster = fitting.unwrap_or(Raster { height: 8, ..Raster::row(8 * blocks.len(), true) });
        let (mut frame, order) = self.empty_frame(raster)?;
        for (position, block) in order.positions().zip(blocks) {
            *frame.block_mut(position) = block;
        }
        Ok((raster, JpegNumbers::unwritten(frame)))
    }

    fn excerpt(self, _: Raster, numbers: &JpegNumbers) -> Option<(Vec<[i16; 64]>, String)> {
        let frame = &numbers.jpeg.frame;
        let part = Some(corner(frame.raster)).filter(|&part| part != frame.raster)?;
        let (_, order) = self.empty_frame(part).ok()?;
        let blocks = order.positions().map(|position| *frame.block(position)).collect();
        Some((blocks, format!("These are the blocks of {}.", name_of_part(part))))
    }

    fn least_side(self) -> usize {
        8
    }

    fn present(run: Arc<LossyRun<Self>>) -> Presentation {
        let scan = ScanView::new(&run.numbers.jpeg, 0);
        match run.original() {
            Some(_) => stage::towards_bits(scan, run),
            None => stage::towards_pixels(scan, run),
        }
    }
}

impl ScanOrigin for LossyRun<JpegOptions> {
    fn picture<'a>(&'a self, view: &'a View, outlines: Vec<Square>) -> Exhibit<'a> {
        let mut comparison = Comparison::new(self.original(), &self.restored, outlines);
        if is_stepping(view) {
            let JpegNumbers { jpeg, order } = &self.numbers;
            let [width, height] = jpeg.frame.sampling.map(|blocks| 8 * blocks);
            // A pixel needs all the blocks of its unit.
            comparison.is_done = Box::new(move |position| {
                let (x, y) = jpeg.frame.raster.place(position);
                y / height * order.units[0] + x / width < view.written / order.unit.len()
            });
        }
        comparison.exhibit(view)
    }

    fn quality(&self) -> Option<u32> {
        Some(self.codec.quality)
    }

    fn original(&self) -> Option<&Signal> {
        LossyRun::original(self)
    }
}
