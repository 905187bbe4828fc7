//! Decides whether bytes are text, and in which encoding.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::code_page;
use crate::base::grouped;

/// How many bytes a guess rests on.
const SAMPLE: usize = 1 << 15;

pub enum Detection {
    /// The conversion may still meet a byte that does not fit.
    Certain(&'static Encoding),
    Guessed(&'static Encoding),
    /// With a note if they may be text all the same.
    Bytes(Option<String>),
}

pub fn detect(bytes: &[u8]) -> Detection {
    match Encoding::for_bom(bytes) {
        Some((encoding, _)) if encoding == UTF_8 => return Detection::Certain(UTF_8),
        // Binary data, and UTF-32, can start with the same two bytes.
        Some((encoding, _)) if utf16_units(bytes, encoding).all(|unit| unit != 0) => {
            return Detection::Certain(encoding);
        }
        _ => {}
    }
    // Before UTF-8, because Cyrillic in UTF-16 is valid ASCII too, full of controls.
    if let Some(encoding) = unmarked_utf16(bytes) {
        return Detection::Guessed(encoding);
    }
    if has_binary_controls(bytes) {
        return Detection::Bytes(None);
    }
    let Err(fault) = std::str::from_utf8(bytes) else { return Detection::Certain(UTF_8) };
    let offset = fault.valid_up_to();
    let is_cut = fault.error_len().is_none() && bytes.len() - offset > 1 && offset > 0;
    let start = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(SAMPLE / 32);
    let sample = &bytes[start..bytes.len().min(start + SAMPLE)];
    if is_cut || is_mostly_utf8(sample) {
        return Detection::Certain(UTF_8);
    }
    match code_page::guess(sample) {
        Some(page) => Detection::Guessed(page),
        None => Detection::Bytes(Some(format!(
            "Read as bytes: the byte at offset {} is not valid UTF-8, and no code page fits. \
             If this is text, name its --encoding.",
            grouped(offset)
        ))),
    }
}

pub fn guess_note(encoding: &'static Encoding) -> String {
    format!("Read as {}, which is a guess; --encoding names another.", encoding.name())
}

/// Whether there is a NUL, or more than one stray control in a hundred bytes.
pub fn has_binary_controls(bytes: &[u8]) -> bool {
    // DOS ended text files with 0x1A.
    let bytes = bytes.strip_suffix(b"\x1A").unwrap_or(bytes);
    bytes.contains(&0) || bytes.iter().filter(|&&byte| is_stray_control(byte)).count() * 100 > bytes.len()
}

/// Backspace, page breaks and escape are usual in logs and formatted manuals.
fn is_stray_control(byte: u8) -> bool {
    matches!(byte, 0..=0x07 | 0x0E..=0x1A | 0x1C..=0x1F | 0x7F)
}

fn utf16_units<'a>(bytes: &'a [u8], order: &'static Encoding) -> impl Iterator<Item = u16> + 'a {
    let unit = if order == UTF_16LE { u16::from_le_bytes } else { u16::from_be_bytes };
    bytes.as_chunks().0.iter().take(SAMPLE / 2).map(move |&pair| unit(pair))
}

fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = bytes.len().min(SAMPLE) / 2;
    if units < 2 || !bytes.len().is_multiple_of(2) {
        return None;
    }
    [UTF_16LE, UTF_16BE].into_iter().find(|&order| {
        let count = |test: fn(u16) -> bool| utf16_units(bytes, order).filter(|&unit| test(unit)).count();
        let controls = count(|unit| unit != 0x1A && u8::try_from(unit).is_ok_and(is_stray_control));
        let basic = count(|unit| matches!(unit, 0x09..=0x7E | 0x386..=0x3CE | 0x401..=0x45F));
        controls == 0 && basic * 3 >= units * 2
    })
}

/// Text in a code page forms a valid UTF-8 sequence only now and then, by accident.
fn is_mostly_utf8(sample: &[u8]) -> bool {
    let mut valid = 0;
    let mut invalid = 0;
    for chunk in sample.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid += usize::from(!chunk.invalid().is_empty());
    }
    valid >= invalid
}
