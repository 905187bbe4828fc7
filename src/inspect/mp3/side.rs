//! A frame's side information: how long each granule is, and how its lines are coded.

use crate::base::{BitReader, Error, Result};
use crate::format::mp3::header::Mp3Header;

pub const LINES: usize = 576;
/// How far back the bit reservoir reaches, in bytes.
pub const MAX_BACK: usize = 511;

/// The first line of each scale factor band of a long block. Table B.8 of ISO/IEC 11172-3, and B.2 of 13818-3.
fn band_starts(sample_rate: usize) -> [usize; 22] {
    match sample_rate {
        44_100 => {
            [0, 4, 8, 12, 16, 20, 24, 30, 36, 44, 52, 62, 74, 90, 110, 134, 162, 196, 238, 288, 342, 418]
        }
        48_000 => {
            [0, 4, 8, 12, 16, 20, 24, 30, 36, 42, 50, 60, 72, 88, 106, 128, 156, 190, 230, 276, 330, 384]
        }
        32_000 => {
            [0, 4, 8, 12, 16, 20, 24, 30, 36, 44, 54, 66, 82, 102, 126, 156, 194, 240, 296, 364, 448, 550]
        }
        24_000 => {
            [0, 6, 12, 18, 24, 30, 36, 44, 54, 66, 80, 96, 114, 136, 162, 194, 232, 278, 332, 394, 464, 540]
        }
        8_000 => [
            0, 12, 24, 36, 48, 60, 72, 88, 108, 132, 160, 192, 232, 280, 336, 400, 476, 566, 568, 570, 572,
            574,
        ],
        _ => [0, 6, 12, 18, 24, 30, 36, 44, 54, 66, 80, 96, 116, 140, 168, 200, 238, 284, 336, 396, 464, 522],
    }
}

/// MPEG-1's widths of the scale factors in the lower and in the upper bands.
const WIDTHS: [[usize; 16]; 2] =
    [[0, 0, 0, 0, 3, 1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4], [0, 1, 2, 3, 0, 1, 2, 3, 1, 2, 3, 1, 2, 3, 2, 3]];

/// MPEG-2's number of scale factors in each of four groups, for long, short and mixed blocks.
const GROUP_SIZES: [[[usize; 4]; 3]; 6] = [
    [[6, 5, 5, 5], [9, 9, 9, 9], [6, 9, 9, 9]],
    [[6, 5, 7, 3], [9, 9, 12, 6], [6, 9, 12, 6]],
    [[11, 10, 0, 0], [18, 18, 0, 0], [15, 18, 0, 0]],
    [[7, 7, 7, 0], [12, 12, 12, 0], [6, 15, 12, 0]],
    [[6, 6, 6, 3], [12, 9, 9, 6], [6, 12, 9, 6]],
    [[8, 8, 5, 0], [15, 12, 9, 0], [6, 18, 9, 0]],
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum WindowShape {
    Long,
    Short,
    Mixed,
}

/// What the side information says of one granule of one channel.
#[derive(Debug, Clone, Copy)]
pub struct GranuleSideInfo {
    /// Its scale factors and codewords together.
    pub bits: u16,
    pub scale_factor_bits: u16,
    pub window: WindowShape,
    /// The line at which each region of pairs ends, and its table.
    pub region_ends: [u16; 3],
    pub tables: [u8; 3],
    /// The quadruples after them use table B, and not A.
    pub uses_table_b: bool,
}

impl WindowShape {
    pub fn name(self) -> &'static str {
        ["long", "short", "mixed"][self as usize]
    }
}

pub struct FrameSideInfo {
    /// How many bytes before the frame's own main data its granules start.
    pub back: usize,
    /// Each granule's channels in turn.
    pub granules: Vec<GranuleSideInfo>,
}

pub fn read(header: Mp3Header, frame: &[u8]) -> Result<FrameSideInfo> {
    let bits = &mut BitReader::of_bytes(&frame[header.side_start()..header.data_start()]);
    let is_mpeg1 = header.version == 0;
    let channels = header.channels();
    let back = bits.take(if is_mpeg1 { 9 } else { 8 })? as usize;
    bits.skip(if is_mpeg1 { 7 - 2 * channels } else { channels } as u64)?;
    // For each group of bands, whether the second granule keeps the first one's scale factors.
    let kept: Vec<u64> =
        (0..channels).map(|_| bits.take(if is_mpeg1 { 4 } else { 0 })).collect::<Result<_>>()?;
    let granule = |index: usize| {
        read_granule(
            header,
            index % channels,
            if index < channels { 0 } else { kept[index % channels] },
            bits,
        )
    };
    let granules = (0..header.granules() * channels).map(granule).collect::<Result<_>>()?;
    Ok(FrameSideInfo { back, granules })
}

fn read_granule(
    header: Mp3Header,
    channel: usize,
    kept: u64,
    bits: &mut BitReader,
) -> Result<GranuleSideInfo> {
    let is_mpeg1 = header.version == 0;
    let mut field = |width: u32| bits.take(width).map(|value| value as usize);
    let length = field(12)?;
    let paired_lines = 2 * field(9)?;
    let _gain = field(8)?;
    let compression = field(if is_mpeg1 { 4 } else { 9 })?;
    let band_start = |band: usize| band_starts(header.sample_rate).get(band).copied().unwrap_or(LINES);
    let (window, tables, starts) = if field(1)? == 1 {
        let window = match (field(2)?, field(1)?) {
            (0, _) => return Err(Error::data("the window is switched to no other kind")),
            (2, 0) => WindowShape::Short,
            (2, _) => WindowShape::Mixed,
            _ => WindowShape::Long,
        };
        let tables = [field(5)?, field(5)?, 0];
        let _subblock_gains = field(9)?;
        // The first region is then three short bands in each of three windows, or eight long bands.
        let short_bands = if header.sample_rate == 8_000 { 72 } else { 36 };
        (window, tables, [if window == WindowShape::Long { band_start(8) } else { short_bands }, LINES])
    } else {
        let tables = [field(5)?, field(5)?, field(5)?];
        let first = field(4)? + 1;
        (WindowShape::Long, tables, [band_start(first), band_start(first + field(3)? + 1)])
    };
    let _scaling = field(if is_mpeg1 { 2 } else { 1 })?;
    if paired_lines > LINES {
        return Err(Error::data(format!("a granule has 576 lines, not {paired_lines}")));
    }
    let scale_factor_bits = match is_mpeg1 {
        true => mpeg1_scale_factor_bits(compression, window, kept),
        false => mpeg2_scale_factor_bits(compression, window, channel == 1 && header.has_intensity_stereo()),
    };
    Ok(GranuleSideInfo {
        bits: length as u16,
        // A silent granule may have no bits at all.
        scale_factor_bits: if length == 0 { 0 } else { scale_factor_bits as u16 },
        window,
        region_ends: [starts[0], starts[1], LINES].map(|end| end.min(paired_lines) as u16),
        tables: tables.map(|table| table as u8),
        uses_table_b: field(1)? == 1,
    })
}

fn mpeg1_scale_factor_bits(compression: usize, window: WindowShape, kept: u64) -> usize {
    let [lower, upper] = WIDTHS.map(|widths| widths[compression]);
    match window {
        WindowShape::Short => 18 * (lower + upper),
        WindowShape::Mixed => 17 * lower + 18 * upper,
        WindowShape::Long => [6 * lower, 5 * lower, 5 * upper, 5 * upper]
            .iter()
            .enumerate()
            .filter(|(group, _)| kept << group & 8 == 0)
            .map(|(_, bits)| bits)
            .sum(),
    }
}

/// One number gives the widths of all four groups (section 2.4.3.2 of ISO/IEC 13818-3).
fn mpeg2_scale_factor_bits(number: usize, window: WindowShape, is_intensity: bool) -> usize {
    let (kind, widths) = match (is_intensity, number >> u32::from(is_intensity)) {
        (false, n @ ..400) => (0, [n / 80, n / 16 % 5, n / 4 % 4, n % 4]),
        (false, n @ 400..500) => (1, [(n - 400) / 20, (n - 400) / 4 % 5, n % 4, 0]),
        (false, n) => (2, [(n - 500) / 3, (n - 500) % 3, 0, 0]),
        (true, n @ ..180) => (3, [n / 36, n / 6 % 6, n % 6, 0]),
        (true, n @ 180..244) => (4, [(n - 180) / 16, (n - 180) / 4 % 4, n % 4, 0]),
        (true, n) => (5, [(n - 244) / 3, (n - 244) % 3, 0, 0]),
    };
    GROUP_SIZES[kind][window as usize].iter().zip(widths).map(|(count, width)| count * width).sum()
}
