//! How the selection shows on the message.

use std::ops::Range;

use ratatui::style::Style;

use super::heat;
use crate::codec::exhibit::Emphasis;
use crate::tui::scene::Scene;

/// The style of a glyph that stands for these symbols: several, where the unit is finer than it.
pub fn style_of(scene: &Scene, positions: Range<usize>) -> Style {
    let Some(message) = scene.source.message.as_ref().filter(|_| !positions.is_empty()) else {
        return scene.theme.plain();
    };
    let selected = scene.lit.position.filter(|position| positions.contains(position));
    let touches = |span: &Range<usize>| span.start < positions.end && positions.start < span.end;
    let copy = scene.lit.token.as_ref().and_then(|(_, token)| Some([token.input.clone(), token.copied()?]));
    if scene.state.show_heat
        && (selected.is_none() && !copy.iter().flatten().any(touches) || scene.state.typing)
    {
        return heat::style(scene, positions.start);
    }
    if let Some((_, token)) =
        scene.lit.token.as_ref().filter(|(_, token)| token.input.len() > 1 || token.copied().is_some())
    {
        // A longer token shows its own stretch and the one that it copies, not one symbol everywhere.
        let colour = scene.colour(message.get(positions.start));
        return match selected.filter(|_| scene.lit.symbol.is_some() && !scene.state.typing) {
            Some(_) => scene.theme.selected(),
            None if touches(&token.input) => scene.theme.chosen(),
            None if token.copied().as_ref().is_some_and(touches) => scene.theme.strong().underlined(),
            None => colour,
        };
    }
    // While typing, the terminal's own cursor marks the place.
    let emphasis = match selected {
        Some(_) if !scene.state.typing => Emphasis::Selected,
        Some(_) => Emphasis::Lit,
        // Nearly every character holds both bits, so lighting those would light everything.
        None if positions.len() >= 8 => Emphasis::Plain,
        None => message
            .slice(positions.clone())
            .map(|symbol| scene.emphasis(symbol))
            .max()
            .unwrap_or(Emphasis::Plain),
    };
    scene.theme.emphasised(scene.colour(message.get(selected.unwrap_or(positions.start))), emphasis)
}
