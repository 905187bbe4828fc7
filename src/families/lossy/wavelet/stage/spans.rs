//! How the wavelet's numbers look in every pane.

use crate::codec::exhibit::{Ink, Span, Tone};
use crate::families::lossy::wording::shown;

pub const AVERAGE: Tone = Tone::of(Ink::Accent);
pub const DIFFERENCE: Tone = Tone::of(Ink::Warning);

/// A number, or a dot as wide as it while it is still to come.
pub fn number_span(number: f64, tone: Tone, is_done: bool) -> Span {
    let text = shown(number);
    if is_done { Span::new(text, tone) } else { Span::muted(format!("{:>1$}", "·", text.chars().count())) }
}
