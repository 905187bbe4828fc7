//! Reads a sheet of answers as a spreadsheet or a form saves it.

mod allowance;
mod delimited;
mod unpacked_size;
mod workbook;

use encoding_rs::Encoding;

use super::{foreign, text};
use crate::base::{Error, Result};
use crate::study::marking::sheet::{self, HandedIn};

/// A hundred thousand rows of a form take less.
const MAX_FILE_BYTES: usize = 32 << 20;

/// `encoding` is that of a text file. `None` detects it.
pub fn read(bytes: &[u8], encoding: Option<&'static Encoding>) -> Result<HandedIn> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(Error::data(format!("a sheet of answers may have at most {} MiB", MAX_FILE_BYTES >> 20)));
    }
    if let Some(sheets) = workbook::read(bytes) {
        return sheet::read(&sheets?);
    }
    let (text, note) = text::lenient::read(bytes, encoding);
    let mut handed_in = sheet::read(&[delimited::read(&text)?]).map_err(|error| {
        let advice = "save the answers as CSV, .xlsx or .ods";
        match foreign::identify(bytes) {
            Some(format) => Error::data(format!("this is {}; {advice}", format.name)),
            None if text.contains('\0') => Error::data(format!("this is no table; {advice}")),
            None => error,
        }
    })?;
    handed_in.notes.splice(..0, note);
    Ok(handed_in)
}
