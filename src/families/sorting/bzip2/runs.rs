//! The first stage: four equal bytes are followed by a count of up to 251 more.

use std::ops::Range;

pub const LONGEST: usize = 255;

/// Appends the first `ready` bytes to a block, and the rest of a run that starts among them. It stops early once
/// the block holds `capacity`. Returns how many bytes it took.
pub fn shorten(bytes: &[u8], ready: usize, capacity: usize, block: &mut Vec<u8>) -> usize {
    let mut taken = 0;
    while taken < ready && block.len() < capacity {
        let rest = &bytes[taken..];
        let room = (ready - taken).min(capacity - block.len());
        let plain = first_run(&rest[..rest.len().min(room + 3)]).unwrap_or(room);
        block.extend_from_slice(&rest[..plain]);
        taken += plain;
        if plain < room {
            let run = rest[plain..].iter().take(LONGEST).take_while(|&&byte| byte == rest[plain]).count();
            block.extend_from_slice(&rest[plain..plain + 4]);
            block.push((run - 4) as u8);
            taken += run;
        }
    }
    taken
}

/// Where four equal bytes first start.
fn first_run(bytes: &[u8]) -> Option<usize> {
    let is_run = |four: &[u8]| {
        u32::from_le_bytes([four[0], four[1], four[2], four[3]]) == u32::from(four[0]) * 0x0101_0101
    };
    bytes.windows(4).position(is_run)
}

pub fn expand(mut block: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(block.len() + block.len() / 8);
    while let Some(start) = first_run(block).filter(|start| start + 4 < block.len()) {
        bytes.extend_from_slice(&block[..start + 4]);
        bytes.resize(bytes.len() + usize::from(block[start + 4]), block[start]);
        block = &block[start + 5..];
    }
    bytes.extend_from_slice(block);
    bytes
}

/// Where each byte of a block starts in the data, and last of all the data's length.
pub fn positions(block: &[u8]) -> Vec<u32> {
    let mut positions = vec![0];
    let mut equal = 0;
    for (index, &byte) in block.iter().enumerate() {
        let size = if equal == 4 { byte.into() } else { 1 };
        positions.push(positions[index] + size);
        equal = match equal {
            4 => 0,
            1.. if byte == block[index - 1] => equal + 1,
            _ => 1,
        };
    }
    positions
}

/// A run with its count, or the bytes between two runs.
pub struct TextPiece {
    pub text: Range<usize>,
    pub is_run: bool,
}

pub fn pieces(block: &[u8]) -> Vec<TextPiece> {
    let mut pieces = Vec::new();
    let mut start = 0;
    while start < block.len() {
        let rest = &block[start..];
        let plain = first_run(rest).filter(|run| run + 4 < rest.len()).unwrap_or(rest.len());
        let is_run = plain == 0;
        let end = start + if is_run { 5 } else { plain };
        pieces.push(TextPiece { text: start..end, is_run });
        start = end;
    }
    pieces
}

/// The CRC-32 that takes the highest bit first. It is the usual one with all bits mirrored.
pub fn checksum(bytes: &[u8], earlier: u32) -> u32 {
    let mut hasher = crc32fast::Hasher::new_with_initial(earlier.reverse_bits());
    let mut mirrored = [0; 4096];
    for piece in bytes.chunks(mirrored.len()) {
        for (target, byte) in mirrored.iter_mut().zip(piece) {
            *target = byte.reverse_bits();
        }
        hasher.update(&mirrored[..piece.len()]);
    }
    hasher.finalize().reverse_bits()
}
