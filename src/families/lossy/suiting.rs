//! What a lossy codec says of an input that is not made for it.

use crate::base::Unit;
use crate::codec::recording::Unsuited;
use crate::source::{Input, Raster, Signal};

/// So many bytes tell text from samples.
const TRIED_BYTES: usize = 1024;

/// `least_side` is that of the smallest picture that suits the codec, which is 1 if a list does.
pub fn unsuited(input: Input, original: &Signal, least_side: usize) -> Option<Unsuited> {
    let needs = match least_side {
        1 => "a picture or a list of numbers".to_owned(),
        side => format!("a picture, or a grid of at least {side} × {side} numbers"),
    };
    if input.raster.is_none() && input.alphabet.unit() != Unit::Integer && is_text(original) {
        return Some(Unsuited::Pointless(format!(
            "This codec gives back values that are only close, and a letter that is close is wrong: it needs {needs}."
        )));
    }
    let Raster { width, height, .. } = original.raster;
    (width.min(height) < least_side).then(|| {
        Unsuited::Poor(format!("The input is padded to fill this codec's squares. It suits {needs}."))
    })
}

fn is_text(bytes: &Signal) -> bool {
    let start: Vec<u8> = bytes.iter().take(TRIED_BYTES).map(|value| value as u8).collect();
    // The cut may fall inside a character.
    let is_utf8 = str::from_utf8(&start).map_or_else(|error| error.error_len().is_none(), |_| true);
    is_utf8 && start.iter().all(|byte| !byte.is_ascii_control() || byte.is_ascii_whitespace())
}

/// For a codec that takes only pixels.
pub fn clamping_note(picture: &Signal) -> Option<String> {
    let is_outside = !picture.raster.is_clamped && picture.iter().any(|value| !(0..=255).contains(&value));
    is_outside.then(|| "This codec takes pixels, so values outside 0 to 255 are cut to that range.".into())
}
