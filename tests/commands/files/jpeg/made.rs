//! Makes JPEG files piece by piece, so that a test can put any piece wrong. All their blocks are flat.

use bitlens::internals::input::picture;
use bitlens::internals::source::Picture;

pub const START: &[u8] = &[0xFF, 0xD8];
pub const END: &[u8] = &[0xFF, 0xD9];
pub const BASELINE: u8 = 0xC0;
pub const EXTENDED: u8 = 0xC1;
pub const PROGRESSIVE: u8 = 0xC2;

pub fn segment(code: u8, body: &[u8]) -> Vec<u8> {
    [&[0xFF, code][..], &(body.len() as u16 + 2).to_be_bytes(), body].concat()
}

/// The file with these bytes straight after its start marker.
pub fn starting_with(bytes: &[u8], file: &[u8]) -> Vec<u8> {
    [START, bytes, &file[2..]].concat()
}

/// No component is subsampled, and all use the quantisation table in slot 0.
pub fn frame(code: u8, [width, height]: [u16; 2], ids: &[u8]) -> Vec<u8> {
    let mut body = [&[8][..], &height.to_be_bytes(), &width.to_be_bytes(), &[ids.len() as u8]].concat();
    for &id in ids {
        body.extend([id, 0x11, 0]);
    }
    segment(code, &body)
}

/// A table of one step for slot 0. With the step 8, a block's DC is its value less 128.
pub fn steps(step: u16) -> Vec<u8> {
    match u8::try_from(step) {
        Ok(step) => segment(0xDB, &[&[0][..], &[step; 64]].concat()),
        Err(_) => segment(0xDB, &[vec![0x10], step.to_be_bytes().repeat(64)].concat()),
    }
}

/// A Huffman table whose codewords have one length, and count from 0. `name` is its class and its slot.
pub fn codes(name: u8, length: usize, symbols: &[u8]) -> Vec<u8> {
    let mut counts = [0; 16];
    counts[length - 1] = symbols.len() as u8;
    segment(0xC4, &[&[name][..], &counts, symbols].concat())
}

/// A DC's codeword is its size in four bits, and the only AC codeword is 0 for the end of a block.
pub fn usual_codes(slot: u8) -> Vec<u8> {
    [codes(slot, 4, &[0, 1, 2, 3, 4, 5, 6, 7, 8, 9]), codes(0x10 + slot, 1, &[0])].concat()
}

pub fn scan_header(ids: &[u8], slot: u8, [first, last]: [u8; 2]) -> Vec<u8> {
    let mut body = vec![ids.len() as u8];
    for &id in ids {
        body.extend([id, 0x11 * slot]);
    }
    body.extend([first, last, 0]);
    segment(0xDA, &body)
}

/// Binary digits as a scan's data: padded with ones, and with 00 after each FF.
pub fn data(digits: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    for start in (0..digits.len()).step_by(8) {
        let byte = format!("{:1<8}", &digits[start..digits.len().min(start + 8)]);
        bytes.push(u8::from_str_radix(&byte, 2).unwrap());
        if bytes.ends_with(&[0xFF]) {
            bytes.push(0);
        }
    }
    bytes
}

/// The digits of a DC difference in [`usual_codes`].
pub fn dc(difference: i32) -> String {
    if difference == 0 {
        return "0000".into();
    }
    let size = difference.unsigned_abs().ilog2() as usize + 1;
    let extra = if difference < 0 { difference + (1 << size) - 1 } else { difference };
    format!("{size:04b}{extra:0size$b}")
}

/// The data of sequential blocks with these DC differences.
pub fn blocks(differences: &[i32]) -> Vec<u8> {
    data(&differences.iter().map(|&difference| dc(difference) + "0").collect::<String>())
}

pub fn restart(number: usize) -> Vec<u8> {
    vec![0xFF, 0xD0 + (number % 8) as u8]
}

/// The picture as every command takes it, and the notes in one text.
pub fn seen(file: &[u8]) -> (Picture<u8>, String) {
    let mut notes = Vec::new();
    let picture = picture::read(file, &mut notes).unwrap().unwrap();
    (picture, notes.join(" "))
}
