//! Morse code: the tree of dots and dashes, and the signal in time.

use ratatui::style::Style;

use super::tokens::token_after;
use super::{Pane, changed_options};
use crate::base::symbol::SymbolId;
use crate::base::wording::counted;
use crate::codec::stream::model::Picture;
use crate::families::morse::sendings;
use crate::families::morse::signs::Script;
use crate::tui::model::action::{Action, Move};
use crate::tui::model::ids::PaneId;
use crate::tui::model::selection::Selection;
use crate::tui::scene::Scene;
use crate::tui::theme::Emphasis;
use crate::tui::widgets::canvas::{Canvas, fitted};
use crate::tui::widgets::frame::Border;
use crate::tui::widgets::lines::{Lines, Pen};

const LONGEST_SIGN: u32 = 6;
const TIMING_ROWS: i32 = 2;

/// Only the commonest symbols are looked for in the tree.
const MAX_SYMBOLS: usize = 128;

#[derive(Default)]
pub struct SignalsPane;

/// A node is numbered as in a heap: the root is 1, a dot doubles, and a dash doubles and adds 1.
fn node_of(sign: &str) -> u32 {
    sign.bytes().fold(1, |node, mark| 2 * node + u32::from(mark == b'-'))
}

impl Pane for SignalsPane {
    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let border = Border::titled("Morse tree").detail(changed_options(scene));
        let Some(Picture::Signals(model)) = scene.analysis.picture() else { return border };
        let (width, height) = (canvas.width(), canvas.height());
        let sent =
            scene.lit.symbol.and_then(|symbol| sendings(&scene.source.alphabet, symbol).first().copied());
        let script = sent.and_then(|sent| sent.script).unwrap_or(model.script);
        let timing = if height >= 7 { TIMING_ROWS + i32::from(height >= 12) } else { 0 };
        draw_tree(
            &mut canvas.part(0, 0, width, height - timing),
            scene,
            script,
            sent.map(|sent| node_of(sent.sign)),
        );
        draw_timing(&mut canvas.part(1, height - timing, width - 2, timing), scene);
        let lasts = scene
            .lit
            .token
            .as_ref()
            .map(|(_, token)| format!(", {} with its pause", counted(token.bit_len(), "unit")));
        border.footer(sent.map_or(String::new(), |sent| {
            format!("{} {}{}", sent.received, sent.sign, lasts.unwrap_or_default())
        }))
    }

    fn travel(&mut self, scene: &Scene, direction: Move) -> Option<Action> {
        Some(Action::Select(PaneId::Model, token_after(scene, direction, 8)?))
    }

    fn scroll(&mut self, _: &Scene, _: isize) {}
}

fn draw_tree(canvas: &mut Canvas, scene: &Scene, script: Script, lit: Option<u32>) {
    let theme = scene.theme;
    let depth = (canvas.width().max(4).ilog2() - 1).min(LONGEST_SIGN).min(canvas.height().max(2) as u32 - 1);
    let (slot, pitch) = (canvas.width() >> depth, ((canvas.height() - 2) / depth as i32).clamp(1, 3));
    let (left, top) =
        ((canvas.width() - (slot << depth)) / 2, (canvas.height() - 1 - pitch * depth as i32).max(0) / 2);
    let place = |node: u32| {
        let (level, span) = (node.ilog2(), slot << (depth - node.ilog2()));
        (left + (node - (1 << level)) as i32 * span + (span - 1) / 2, top + pitch * level as i32)
    };
    let leads_to =
        |node: u32, end: u32| end.ilog2().checked_sub(node.ilog2()).is_some_and(|up| end >> up == node);
    let signs: Vec<(char, u32)> = script.signs().map(|(c, sign)| (c, node_of(sign))).collect();
    let path = scene.lit.symbol.map_or(theme.accent(), |symbol| scene.colour(symbol));
    let pen = |node: u32| {
        let thick = lit.is_some_and(|lit| leads_to(node, lit));
        Pen { thick, style: if thick { path } else { theme.muted() } }
    };
    let mut lines = Lines::over(canvas);
    let nodes: Vec<u32> =
        (2..2 << depth).filter(|&node| signs.iter().any(|&(_, end)| leads_to(node, end))).collect();
    for &node in &nodes {
        let ((x, y), (from, above)) = (place(node), place(node / 2));
        lines.horizontal(above, from, x, pen(node));
        lines.vertical(x, above, y, pen(node));
    }
    lines.draw(canvas);
    // A node with no letter of its own leads on to digits and marks.
    for &node in &nodes {
        canvas.put(place(node).0, place(node).1, "∘", pen(node).style);
    }
    for (node, word) in [(2, " dot "), (3, " dash ")].into_iter().filter(|_| slot << depth >= 32) {
        canvas.put((place(node).0 + place(1).0) / 2 - 2, top, word, pen(node).style);
    }
    let common = scene.source.ranked.iter().take(MAX_SYMBOLS).copied();
    let used: Vec<(char, SymbolId)> =
        common.filter_map(|id| Some((sendings(&scene.source.alphabet, id).first()?.received, id))).collect();
    for &(c, node) in signs.iter().filter(|(_, node)| node.ilog2() <= depth) {
        let (x, y) = place(node);
        let symbol = used.iter().find(|(received, _)| *received == c).map(|&(_, id)| id);
        let style = match symbol {
            _ if lit == Some(node) => theme.emphasised(path, Emphasis::Lit).bold(),
            Some(symbol) => scene.colour(symbol).bold(),
            None => theme.muted(),
        };
        canvas.put(x, y, &c.to_string(), style);
        symbol.inspect(|&symbol| {
            canvas.on_click(x, y, 2, Action::Select(PaneId::Model, Selection::Symbol(symbol)))
        });
    }
}

/// The key's ups and downs around the current token, a column for each unit of time.
fn draw_timing(canvas: &mut Canvas, scene: &Scene) {
    let (analysis, width) = (scene.analysis, canvas.width().max(1) as u64);
    let current = analysis.token(scene.current_token().unwrap_or(0)).map_or(0, |token| token.bits.start);
    let start = current.saturating_sub(width / 3).min(analysis.bit_count().saturating_sub(width));
    let mut bit = start;
    while let Some((index, token)) =
        analysis.token_at_bit(bit).and_then(|index| Some((index, analysis.token(index)?)))
    {
        let x = (token.bits.start as i64 - start as i64).max(-(1 << 20)) as i32;
        let (emphasis, colour) = (scene.token_emphasis(index, &token), scene.token_colour(&token));
        let signal: Style = scene.theme.emphasised(colour, emphasis.min(Emphasis::Plain));
        canvas.put(x, 0, &analysis.digits(&token).replace('1', "▇").replace('0', "▁"), signal);
        let text = scene.source.input().map(|input| input.excerpt(token.input.clone())).unwrap_or_default();
        canvas.put(x, 1, &fitted(&text, token.bit_len() as i32), scene.theme.emphasised(colour, emphasis));
        (0..TIMING_ROWS).for_each(|y| {
            canvas.on_click(
                x,
                y,
                token.bit_len() as i32,
                Action::Select(PaneId::Model, Selection::Token(index)),
            )
        });
        bit = token.bits.end;
        if bit >= start + width {
            break;
        }
    }
}
