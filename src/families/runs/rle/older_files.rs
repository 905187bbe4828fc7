//! The blocks of `.blz` files from the releases in which `form` changed the bits.
//!
//! Those blocks hold the text of their form. A file stores only the options that were changed, and today none
//! that changes only the notation. So a file that names a `form` is such an older one.

use super::form::{FORM, RunForm};
use crate::base::Result;
use crate::codec::{Options, Output, Packet};
use crate::families::runs::reader::{CodedData, RunReader};

/// `options` are those that a file has stored.
pub fn names_a_form(options: &Options) -> bool {
    options.codec().id == "rle" && options.choice(&FORM) != RunForm::Compact
}

pub fn unpack(packet: &Packet, options: &Options, out: &mut Output) -> Result<()> {
    let form = options.choice(&FORM);
    let data = CodedData::Bits { table: packet.table.reader(), payload: packet.payload.reader() };
    let mut text = RunReader::new(data);
    while form.next_token(&mut text) {
        let run = form.read(&mut text, out)?;
        out.repeat(run.symbol, run.length)?;
    }
    Ok(())
}
