//! Colours the input by the bits that each symbol costs.

use ratatui::style::Style;

use crate::codec::exhibit::{Ink, Line, Span, Tone};
use crate::tui::scene::Scene;

/// Each level's upper bound, as a share of what the symbol takes uncoded.
const BOUNDS: [f64; 5] = [0.125, 0.25, 0.5, 0.75, 1.0];

/// The bits spent on the symbol at `position`: −log2 p, or else an equal share of its token's.
pub fn cost(scene: &Scene, position: usize) -> Option<f64> {
    let token = scene.analysis.token(scene.analysis.token_at_position(position)?)?;
    if let Some(bits) = scene.analysis.ideal_bits(&token) {
        return Some(bits);
    }
    let digit_bits = scene.analysis.table().map_or(1.0, |code| f64::from(code.radix).log2());
    let block = scene.source.blocks.as_ref().zip(token.symbol());
    let rows = token.area.map_or(1, |area| area.height as usize);
    let size = block.map_or(rows * token.input.len(), |(blocks, id)| blocks.parts(id).len());
    Some(token.bit_len() as f64 * digit_bits / size.max(1) as f64)
}

/// What an average symbol takes uncoded, which is where the scale turns to its hottest.
fn plain_cost(scene: &Scene) -> f64 {
    let stats = &scene.analysis.stats;
    stats.input_bits.unwrap_or(0) as f64 / stats.symbols.unwrap_or(0).max(1) as f64
}

pub fn style(scene: &Scene, position: usize) -> Style {
    let level = |cost: f64| BOUNDS.iter().take_while(|&&bound| cost > bound * plain_cost(scene)).count();
    cost(scene, position).map_or(scene.theme.muted(), |cost| scene.theme.heat(level(cost)))
}

/// The scale, as swatches for a border.
pub fn legend(scene: &Scene) -> Line {
    let bits = |share: f64| ((share * plain_cost(scene) * 100.0).round() / 100.0).to_string();
    let swatches =
        BOUNDS.iter().map(|&bound| format!(" ≤{} ", bits(bound))).chain([format!(" >{} ", bits(1.0))]);
    let mut line = vec![Span::muted(" bits a symbol ")];
    line.extend((0..).zip(swatches).map(|(level, text)| Span::new(text, Tone::of(Ink::Heat(level)))));
    line
}
