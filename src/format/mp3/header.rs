//! A frame's header (section 2.4.1.3 of ISO/IEC 11172-3).

/// In kbit/s, for the indexes 1 to 14: MPEG-1's layers I, II and III, and then MPEG-2's layer I and its others.
const BIT_RATES: [[u16; 14]; 5] = [
    [32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448],
    [32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
    [32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
    [32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256],
    [8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
];
pub const BYTES: usize = 4;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Mp3Header {
    /// 0 for MPEG-1, 1 for MPEG-2 and 2 for MPEG-2.5.
    pub version: usize,
    pub layer: usize,
    pub has_checksum: bool,
    /// In kbit/s.
    pub bit_rate: usize,
    pub sample_rate: usize,
    is_padded: bool,
    mode: u8,
    mode_extension: u8,
}

impl Mp3Header {
    /// `None` also for the free format, whose frames state no length.
    pub fn at(file: &[u8], start: usize) -> Option<Self> {
        let &[0xFF, first @ 0xE0..=0xFF, second, third] = file.get(start..)?.first_chunk()? else {
            return None;
        };
        let version = [Some(2), None, Some(1), Some(0)][usize::from(first >> 3 & 3)]?;
        let layer = [None, Some(3), Some(2), Some(1)][usize::from(first >> 1 & 3)]?;
        let rates = &BIT_RATES[if version == 0 { layer - 1 } else { 2 + layer.min(2) }];
        Some(Self {
            version,
            layer,
            has_checksum: first & 1 == 0,
            bit_rate: usize::from(*rates.get(usize::from(second >> 4).checked_sub(1)?)?),
            sample_rate: [44_100, 48_000, 32_000].get(usize::from(second >> 2 & 3))? >> version,
            is_padded: second & 2 != 0,
            mode: third >> 6,
            mode_extension: third >> 4 & 3,
        })
    }

    /// Whether so many like headers follow one another from here. Two are enough if the file ends after them.
    pub fn starts_run(file: &[u8], start: usize, length: usize) -> bool {
        let Some(first) = Self::at(file, start) else { return false };
        let mut next = start + first.frame_bytes();
        for found in 1..length {
            match Self::at(file, next) {
                Some(header) if header.is_like(first) => next += header.frame_bytes(),
                // The last frame may be cut, or an ID3v1 tag may follow it.
                _ => {
                    return found >= 2
                        && file.get(next..).is_none_or(|rest| rest.is_empty() || rest.starts_with(b"TAG"));
                }
            }
        }
        true
    }

    pub fn is_like(self, other: Self) -> bool {
        (self.layer, self.sample_rate) == (other.layer, other.sample_rate)
    }

    pub fn frame_bytes(self) -> usize {
        let slots =
            |count: usize| count * 1000 * self.bit_rate / self.sample_rate + usize::from(self.is_padded);
        match self.layer {
            1 => 4 * slots(12),
            2 => slots(144),
            _ => slots(72 * self.granules()),
        }
    }

    pub fn granules(self) -> usize {
        if self.version == 0 { 2 } else { 1 }
    }

    pub fn channels(self) -> usize {
        if self.mode == 3 { 1 } else { 2 }
    }

    pub fn has_intensity_stereo(self) -> bool {
        self.mode == 1 && self.mode_extension & 1 != 0
    }

    pub fn channel_name(self, channel: usize) -> &'static str {
        match self.mode {
            3 => "mono",
            1 if self.mode_extension & 2 != 0 => ["mid", "side"][channel],
            _ => ["left", "right"][channel],
        }
    }

    pub fn mode_name(self) -> &'static str {
        ["stereo", "joint stereo", "two channels", "mono"][usize::from(self.mode)]
    }

    /// Where the side information starts in the frame: after the header and any checksum.
    pub fn side_start(self) -> usize {
        if self.has_checksum { BYTES + 2 } else { BYTES }
    }

    /// Where the main data starts in the frame. Even the shortest frame has a byte of it.
    pub fn data_start(self) -> usize {
        self.side_start() + self.side_bytes()
    }

    /// True also for a frame that has no checksum.
    pub fn checksum_holds(self, frame: &[u8]) -> bool {
        let covered = frame[2..BYTES].iter().chain(&frame[self.side_start()..self.data_start()]);
        !self.has_checksum || checksum(covered.copied()).to_be_bytes() == frame[BYTES..BYTES + 2]
    }

    pub fn side_bytes(self) -> usize {
        [[9, 17], [17, 32]][self.granules() - 1][self.channels() - 1]
    }
}

/// Whether the file starts with a header of Layer III that gives no bit rate.
pub fn is_free_format(file: &[u8]) -> bool {
    matches!(file, [0xFF, 0xE2 | 0xE3 | 0xF2 | 0xF3 | 0xFA | 0xFB, 0..=0x0B, _, ..])
}

/// The CRC-16 of a protected frame, over the end of its header and its side information.
fn checksum(bytes: impl Iterator<Item = u8>) -> u16 {
    let step = |crc: u16, _| if crc & 0x8000 == 0 { crc << 1 } else { (crc << 1) ^ 0x8005 };
    bytes.fold(0xFFFF, |crc, byte| (0..8).fold(crc ^ (u16::from(byte) << 8), step))
}
