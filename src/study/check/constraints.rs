//! The constraints of an exercise: its radix, its limit on the length, and its codec.

use crate::base::{Error, Result, quoted};
use crate::codec::{Codec, Options};
use crate::source::{TypedCode, radix_of};

#[derive(Debug, Clone, Copy, Default)]
pub struct Constraints {
    /// `None` leaves it to the code's largest digit.
    pub radix: Option<u8>,
    pub max_length: Option<usize>,
    /// The codec that is tried first for reproducing the code.
    pub codec: Option<&'static Codec>,
    /// No other codec is tried.
    pub is_codec_binding: bool,
    pub completing: Completing,
    /// Of one length the greatest word is handed out first.
    pub takes_greatest: bool,
    /// The sets of the Sardinas–Patterson test are wanted, and not only its verdict.
    pub shows_steps: bool,
}

/// Which symbols are to get a word, besides those typed as `x=?`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Completing {
    /// All that have a weight and no entry.
    pub adds_missing: bool,
    pub keeps_spare: bool,
}

impl Constraints {
    /// The constraints of an exercise that is worked with these options.
    pub fn of(options: &Options) -> Self {
        let codec = Some(options.codec());
        Self { radix: options.radix(), max_length: options.max_length(), codec, ..Self::default() }
    }

    pub(super) fn radix_for(&self, code: &TypedCode) -> Result<u8> {
        let Some(radix) = self.radix else { return Ok(code.radix()) };
        match code.entries.iter().find(|(_, word)| radix_of([word.as_str()].into_iter()) > radix) {
            None => Ok(radix),
            Some((name, word)) => Err(Error::data(format!(
                "the codeword of {} is {}, but radix={radix} has no digit above {}",
                quoted(name),
                quoted(word),
                radix - 1
            ))),
        }
    }
}
