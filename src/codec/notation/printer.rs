//! Joins the tokens of a notation as they come, so that a long one is never held whole.

use std::fmt;

use super::form::{Form, Spelling};
use crate::base::Bits;

pub struct Printer<'a> {
    separator: &'static str,
    out: &'a mut dyn fmt::Write,
    has_started: bool,
}

impl<'a> Printer<'a> {
    pub fn new(form: Form, out: &'a mut dyn fmt::Write) -> Self {
        Self { separator: form.separator, out, has_started: false }
    }

    /// A token that starts with a line break has that in place of the separator.
    pub fn print(&mut self, token: &str) -> fmt::Result {
        let (separator, token) = match token.strip_prefix('\n') {
            Some(rest) => ("\n", rest),
            None => (self.separator, token),
        };
        if token.is_empty() {
            return Ok(());
        }
        if self.has_started {
            self.out.write_str(separator)?;
        }
        self.has_started = true;
        self.out.write_str(token)
    }
}

/// Prints a payload's bytes in hex.
pub fn print_bytes(spelling: Spelling, payload: &Bits, out: &mut dyn fmt::Write) -> fmt::Result {
    for (index, &byte) in payload.bytes().iter().enumerate() {
        let byte = if spelling == Spelling::MirroredBytes { byte.reverse_bits() } else { byte };
        write!(out, "{}{byte:02X}", if index > 0 { " " } else { "" })?;
    }
    Ok(())
}
