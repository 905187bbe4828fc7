//! Judges a typed code table.
//!
//! Every verdict is reasoned from the code itself. None tries all trees or all strings.

mod ambiguity;
mod kraft;
mod lexicon;
mod lineage;
mod merit;
mod readings;
mod reproduce;
mod terms;
mod weighing;

pub use ambiguity::Witness;
pub use kraft::KraftSum;
pub use lexicon::Clash;
pub use merit::{Difference, Merit};
pub use readings::Readings;
pub use terms::Terms;
pub use weighing::ReferenceWeights;

use crate::base::error::Result;
use crate::base::monitor::Monitor;
use crate::base::wording::{shortened, visible_symbol};
use crate::codec::code::table::digit_noun;
use crate::source::typed::code::TypedCode;
use lexicon::Lexicon;
use weighing::Weighed;

/// A place in [`TypedCode::entries`].
pub type Entry = usize;

#[derive(Debug)]
pub struct Judgement {
    pub code: TypedCode,
    pub terms: Terms,
    pub radix: u8,
    /// `None` for a prefix-free code.
    pub clash: Option<Clash>,
    /// `None` for a uniquely decodable code.
    pub witness: Option<Witness>,
    pub kraft_sum: KraftSum,
    pub readings: Option<Readings>,
    /// The symbols that have a weight and no codeword.
    pub missing: Vec<String>,
    /// `None` without weights, or while symbols are missing.
    pub merit: Option<Merit>,
    pub notes: Vec<String>,
}

/// Judges `code`, against the weights if there are any, and reads `bits` with it.
pub fn judge(
    mut code: TypedCode,
    scales: Option<&ReferenceWeights>,
    terms: Terms,
    bits: Option<&str>,
    monitor: &Monitor,
) -> Result<Judgement> {
    let renamed = scales.map(|scales| scales.named_after(&code)).transpose()?.flatten();
    let scales = renamed.as_ref().or(scales);
    let mut notes = scales.map(|scales| scales.notes.clone()).unwrap_or_default();
    let weighed = scales.map(|scales| Weighed::new(&mut code, scales, &mut notes)).transpose()?;
    let radix = terms.radix_for(&code)?;
    let lexicon = Lexicon::new(&code);
    let mut judgement = Judgement {
        terms,
        radix,
        clash: lexicon.clash(),
        witness: ambiguity::shortest_witness(&lexicon, monitor)?,
        kraft_sum: KraftSum::of(&code, radix),
        readings: bits.map(|bits| Readings::of(bits, &lexicon, monitor)).transpose()?,
        missing: weighed.as_ref().map(Weighed::missing).unwrap_or_default(),
        merit: None,
        notes,
        code,
    };
    if let Some(weighed) = weighed.filter(|_| judgement.missing.is_empty()) {
        judgement.merit = Some(Merit::of(&judgement, &weighed, monitor)?);
    }
    Ok(judgement)
}

impl Judgement {
    pub fn word(&self, entry: Entry) -> &str {
        &self.code.entries[entry].1
    }

    /// The symbol as a sentence names it.
    pub fn name(&self, entry: Entry) -> String {
        shortened(&visible_symbol(&self.code.entries[entry].0), 16)
    }

    /// The digits that these symbols are coded as.
    pub fn spell(&self, entries: &[Entry]) -> String {
        entries.iter().map(|&entry| self.word(entry)).collect()
    }

    /// Whether nothing but the code's own digits made it other than binary.
    pub fn is_radix_inferred(&self) -> bool {
        self.terms.radix.is_none() && self.radix > 2
    }

    /// The first entry whose word passes the limit on the length.
    pub fn overlong(&self) -> Option<Entry> {
        let limit = self.terms.max_length?;
        self.code.entries.iter().position(|(_, word)| word.len() > limit)
    }

    /// What lengths are counted in.
    pub fn digit_noun(&self) -> &'static str {
        digit_noun(self.radix)
    }
}

/// Digits as a sentence holds them.
pub fn short_digits(digits: &str) -> String {
    shortened(digits, 24)
}
