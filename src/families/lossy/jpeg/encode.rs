//! Makes a picture's blocks, and writes them as a baseline JFIF file (annex F).

use super::frame::{BlockPosition, Component, JpegFrame, ScanOrder};
use super::tables::{self, END_OF_BLOCK, SIXTEEN_ZEROS};
use crate::algorithms::dct::{self, LUMINANCE, ZIGZAG};
use crate::base::{Bits, Error, Monitor, Result, value_width};
use crate::codec::code::lookup::CodeLookup;
use crate::families::prefix::lengths::{MAX_LENGTH, limited_lengths};
use crate::source::{Picture, Raster, Signal};

/// The steps for colour in table K.2 of the JPEG standard.
#[rustfmt::skip]
const CHROMINANCE: [u16; 64] = [
    17, 18, 24, 47, 99, 99, 99, 99,
    18, 21, 26, 66, 99, 99, 99, 99,
    24, 26, 56, 99, 99, 99, 99, 99,
    47, 66, 99, 99, 99, 99, 99, 99,
    99, 99, 99, 99, 99, 99, 99, 99,
    99, 99, 99, 99, 99, 99, 99, 99,
    99, 99, 99, 99, 99, 99, 99, 99,
    99, 99, 99, 99, 99, 99, 99, 99,
];

/// For brightness, and for colour.
pub const STANDARD_STEPS: [&[u16; 64]; 2] = [&LUMINANCE, &CHROMINANCE];

/// libjpeg opens nothing wider or higher.
const MAX_SIDE: usize = 65_500;
const FOLDED_WIDTH: usize = 4096;
/// JFIF's weights of red, green and blue in Y, Cb and Cr.
pub const WEIGHTS: [[f64; 3]; 3] =
    [[0.299, 0.587, 0.114], [-0.168_736, -0.331_264, 0.5], [0.5, -0.418_688, -0.081_312]];

#[derive(Debug, Clone, Copy)]
pub struct JpegOptions {
    pub quality: u32,
    pub has_standard_tables: bool,
    pub halves_chroma: bool,
}

/// A run and a size, and the number that they introduce.
#[derive(Debug, Clone, Copy)]
pub struct RunSize {
    pub symbol: u8,
    pub number: i32,
}

pub fn too_wide() -> Error {
    Error::data("a JPEG file has at most 65,500 pixels on a side")
}

/// A single row that is too long for the format is folded into several.
pub fn folded(raster: Raster) -> Raster {
    if raster.height == 1 && raster.width > MAX_SIDE {
        Raster { width: FOLDED_WIDTH, height: raster.width.div_ceil(FOLDED_WIDTH), ..raster }
    } else {
        raster
    }
}

/// A block's samples less 128, row by row. Past its edge, the picture's last pixels are repeated.
pub fn samples(picture: &Signal, frame: &JpegFrame, position: BlockPosition) -> [f64; 64] {
    let [left, top] = frame.corner(position);
    let factor = frame.block_size(position.component)[0] / 8;
    let count = picture.values.len();
    let channel =
        |position: usize| if position < count { picture.get(position).clamp(0, 255).into() } else { 128.0 };
    let [red, green, blue] = WEIGHTS[position.component];
    let value = |first: usize| match frame.raster.channels {
        1 => channel(first),
        _ => red * channel(first) + green * channel(first + 1) + blue * channel(first + 2),
    };
    // A sample of halved chroma is the mean of four pixels.
    let halvings = factor.ilog2();
    let mut sums = [0.0; 64];
    for y in 0..8 * factor {
        for x in 0..8 * factor {
            sums[8 * (y >> halvings) + (x >> halvings)] += value(frame.raster.position(left + x, top + y));
        }
    }
    let middle = if position.component == 0 { 128.0 } else { 0.0 };
    sums.map(|sum: f64| sum / (factor * factor) as f64 - middle)
}

/// A block's coefficients, and the numbers that they round to.
pub fn transform(picture: &Signal, frame: &JpegFrame, position: BlockPosition) -> dct::Step {
    dct::encode_block(&samples(picture, frame, position), frame.steps(position))
}

/// The symbols of a block: the size of its DC difference, and then the runs and sizes of the rest.
pub fn for_each_symbol(block: &[i16; 64], last_dc: i16, mut report: impl FnMut(bool, RunSize)) {
    let size = |number: i32| value_width(number.unsigned_abs().into()) as u8;
    let difference = i32::from(block[0]) - i32::from(last_dc);
    report(false, RunSize { symbol: size(difference), number: difference });
    let mut run = 0;
    for number in block[1..].iter().map(|&number| i32::from(number)) {
        if number == 0 {
            run += 1;
            continue;
        }
        for _ in 0..run / 16 {
            report(true, RunSize { symbol: SIXTEEN_ZEROS, number: 0 });
        }
        report(true, RunSize { symbol: ((run % 16) << 4) | size(number), number });
        run = 0;
    }
    if run > 0 {
        report(true, RunSize { symbol: END_OF_BLOCK, number: 0 });
    }
}

impl JpegOptions {
    /// A frame whose blocks are all 0, and the order of its one scan.
    pub fn empty_frame(self, raster: Raster) -> Result<(JpegFrame, ScanOrder)> {
        let Raster { width, height, channels, .. } = folded(raster);
        if width.max(height) > MAX_SIDE {
            return Err(too_wide());
        }
        let luma = if self.halves_chroma && channels == 3 { 2 } else { 1 };
        let mut frame =
            JpegFrame::new(width, height, &[(1, [luma; 2], 0), (2, [1; 2], 1), (3, [1; 2], 1)][..channels])?;
        for component in &mut frame.components {
            component.steps = dct::scaled(STANDARD_STEPS[component.table], self.quality);
        }
        let order = ScanOrder::of_all(&frame);
        Ok((frame, order))
    }

    /// The whole file.
    pub fn file(self, picture: &Picture<u8>) -> Result<Vec<u8>> {
        let monitor = &Monitor::default();
        let frame = self.frame(&picture.clone().into(), monitor)?;
        let (header, scan) = self.header_and_scan(&frame, monitor)?;
        Ok(join(header, scan))
    }

    pub fn frame(self, picture: &Signal, monitor: &Monitor) -> Result<JpegFrame> {
        let (mut frame, order) = self.empty_frame(picture.raster)?;
        for index in 0..order.len() {
            monitor.report_sometimes(64 * index, 64 * order.len())?;
            let position = order.position(index);
            *frame.block_mut(position) = transform(picture, &frame, position).quantised;
        }
        Ok(frame)
    }

    pub fn header_and_scan(self, frame: &JpegFrame, monitor: &Monitor) -> Result<(Vec<u8>, Bits)> {
        let order = ScanOrder::of_all(frame);
        // Tables 0 and 1 are the DC and AC tables of luminance, and 2 and 3 those of chrominance.
        let each_symbol = |report: &mut dyn FnMut(usize, RunSize)| -> Result<()> {
            let mut last_dc = [0; 3];
            for (index, position) in order.positions().enumerate() {
                monitor.check_sometimes(64 * index)?;
                let block = frame.block(position);
                let last = std::mem::replace(&mut last_dc[position.component], block[0]);
                for_each_symbol(block, last, |is_ac, symbol| {
                    report(2 * position.component.min(1) + usize::from(is_ac), symbol)
                });
            }
            Ok(())
        };
        let mut counts = vec![[0; 256]; 2 * frame.components.len().min(2)];
        each_symbol(&mut |table, RunSize { symbol, .. }| counts[table][usize::from(symbol)] += 1)?;
        let lengths = |table: usize| {
            if self.has_standard_tables {
                tables::standard_lengths(table % 2 == 1, table / 2)
            } else {
                optimal_lengths(&counts[table])
            }
        };
        let codes: Vec<CodeLookup> =
            (0..counts.len()).map(|table| CodeLookup::canonical(lengths(table))).collect::<Result<_>>()?;
        let mut words = vec![[(0, 0); 256]; codes.len()];
        for (words, code) in words.iter_mut().zip(&codes) {
            for word in &code.words {
                words[usize::from(word.symbol)] = (word.bits, word.length);
            }
        }
        let mut scan = Bits::default();
        each_symbol(&mut |table, RunSize { symbol, number }| {
            let (word, length) = words[table][usize::from(symbol)];
            let size = symbol % 16;
            // A negative number is sent less 1, so that its first bit is 0.
            let extra = (number - i32::from(number < 0)) as u32 & ((1 << size) - 1);
            scan.push(u64::from(word) << size | u64::from(extra), (length + size).into());
        })?;
        Ok((header(frame, &codes), scan))
    }
}

/// Huffman's lengths for the symbols in use. A spare codeword keeps that of all ones unused, as the standard asks.
pub fn optimal_lengths(counts: &[u64; 256]) -> Vec<(u16, u8)> {
    let divisor = counts.iter().max().map_or(0, |most| most >> 21) + 1;
    let mut weights: Vec<u32> = counts.iter().map(|count| 2 * count.div_ceil(divisor) as u32).collect();
    weights.push(1);
    let mut lengths = [0; 257];
    if counts.iter().any(|&count| count > 0) {
        limited_lengths(&weights, MAX_LENGTH, &mut lengths);
    }
    (0..256).zip(lengths).filter(|&(_, length)| length > 0).collect()
}

fn header(frame: &JpegFrame, codes: &[CodeLookup]) -> Vec<u8> {
    let mut file = vec![0xFF, 0xD8];
    let mut segment = |marker: u8, body: &[u8]| {
        file.extend([0xFF, marker]);
        file.extend((body.len() as u16 + 2).to_be_bytes());
        file.extend(body);
    };
    segment(0xE0, b"JFIF\0\x01\x01\0\0\x01\0\x01\0\0");
    let table = |component: &Component| {
        [&[component.table as u8][..], &ZIGZAG.map(|index| component.steps[index] as u8)].concat()
    };
    segment(0xDB, &frame.components.iter().take(2).flat_map(table).collect::<Vec<u8>>());
    let count = frame.components.len() as u8;
    let mut start = [
        &[8][..],
        &(frame.raster.height as u16).to_be_bytes(),
        &(frame.raster.width as u16).to_be_bytes(),
        &[count],
    ]
    .concat();
    let mut scan = vec![count];
    for component in &frame.components {
        start.extend([
            component.id,
            (16 * component.sampling[0] + component.sampling[1]) as u8,
            component.table as u8,
        ]);
        scan.extend([component.id, 0x11 * component.table as u8]);
    }
    segment(0xC0, &start);
    let mut huffman = Vec::new();
    for (table, code) in (0..).zip(codes) {
        huffman.push(table % 2 * 16 + table / 2);
        huffman.extend(
            (1..=16).map(|length| code.words.iter().filter(|word| word.length == length).count() as u8),
        );
        huffman.extend(code.words.iter().map(|word| word.symbol as u8));
    }
    segment(0xC4, &huffman);
    scan.extend([0, 63, 0]);
    segment(0xDA, &scan);
    file
}

/// The whole file. The scan is padded with ones, and each byte FF in it is followed by 00, so that it is no marker.
pub fn join(mut header: Vec<u8>, mut scan: Bits) -> Vec<u8> {
    scan.push_run(true, scan.len().wrapping_neg() % 8);
    for &byte in scan.bytes() {
        header.push(byte);
        header.extend((byte == 0xFF).then_some(0));
    }
    header.extend([0xFF, 0xD9]);
    header
}
