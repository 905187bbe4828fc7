//! The tables of the current block's codes, commonest symbols first, each compared with an optimal code.

use std::collections::HashMap;

use super::pane::{Pane, draw_vacant};
use crate::base::{SymbolId, counted};
use crate::codec::exhibit::Selection;
use crate::codec::field::Block;
use crate::codec::{CodeSet, FieldCode, TokenKind};
use crate::tui::model::{Action, Move, PaneId};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas, Follower, ListWindow, columns, fitted, wide};

/// How many of a block's tokens are searched for one that uses a symbol.
const REACH: usize = 1 << 16;

/// A code, and one of its symbols or else its heading.
type CodeRow = (usize, Option<SymbolId>);

#[derive(Default)]
pub struct BlockCodesPane {
    window: ListWindow,
    follower: Follower,
    /// A match lights a row in two codes. This is the one in which the selection last moved.
    code: usize,
    /// For each row, the first token that uses it; with the analysis, the block and the rows that this is for.
    first_uses: Vec<Option<usize>>,
    made_for: Option<(u64, usize, usize, bool)>,
}

struct BlockRows<'a> {
    block: Block,
    codes: &'a [FieldCode],
    rows: Vec<CodeRow>,
    lit: Vec<CodeRow>,
    /// A decoder cannot count the symbols before it has read them all.
    has_counts: bool,
}

impl<'a> BlockRows<'a> {
    fn of(scene: &Scene<'a>) -> Option<Self> {
        let view = scene.view();
        let token = scene.analysis.token(view.featured()?)?;
        let CodeSet { codes, block } = scene.analysis.codes_at(token.bits.start)?;
        let lit = rows_used(scene, codes, token.index);
        let has_counts = !view.is_decoding || view.written == view.trace.len();
        let mut rows = Vec::new();
        for (code, field) in codes.iter().enumerate() {
            // While a decoder reads a header, it knows only the code that it reads that with.
            if has_counts || token.kind != TokenKind::Overhead || lit.iter().any(|row| row.0 == code) {
                let symbols = if has_counts { &field.source.ranked } else { &field.source.order };
                rows.push((code, None));
                rows.extend(symbols.iter().map(|&symbol| (code, Some(symbol))));
            }
        }
        Some(Self { block: block?, codes, rows, lit, has_counts })
    }

    fn place_of(&self, row: &CodeRow) -> Option<usize> {
        self.rows.iter().position(|other| other == row)
    }

    fn lit_place(&self, code: usize) -> Option<usize> {
        self.place_of(self.lit.iter().find(|row| row.0 == code).or(self.lit.first())?)
    }
}

fn rows_used(scene: &Scene, codes: &[FieldCode], token: usize) -> Vec<CodeRow> {
    let fields = scene.analysis.token(token).map(|token| scene.analysis.fields(&token)).unwrap_or_default();
    let code_of = |used| codes.iter().position(|code| std::ptr::eq(code, used));
    fields
        .into_iter()
        .filter_map(|field| field.codeword)
        .filter_map(|(used, symbol)| Some((code_of(used)?, Some(symbol))))
        .collect()
}

impl BlockCodesPane {
    fn find_first_uses(&mut self, scene: &Scene, shown: &BlockRows) {
        let key = Some((scene.state.generation, shown.block.index, shown.rows.len(), shown.has_counts));
        if std::mem::replace(&mut self.made_for, key) == key {
            return;
        }
        let analysis = scene.analysis;
        let first = analysis.token_at_bit(shown.block.bits.start).unwrap_or(0);
        let end =
            analysis.token_at_bit(shown.block.bits.end).unwrap_or(analysis.token_count()).min(first + REACH);
        let mut uses = HashMap::new();
        for token in (first..end).rev() {
            uses.extend(rows_used(scene, shown.codes, token).into_iter().map(|row| (row, token)));
        }
        self.first_uses = shown.rows.iter().map(|row| uses.get(row).copied()).collect();
    }
}

impl Pane for BlockCodesPane {
    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let Some(shown) = BlockRows::of(scene).filter(|shown| !shown.rows.is_empty()) else {
            draw_vacant(canvas, scene, "No code is in use here.");
            return Border::titled("Codes");
        };
        self.find_first_uses(scene, &shown);
        let theme = scene.theme;
        let width = canvas.width();
        let follow = self.follower.should_follow(scene.state.revision, canvas);
        let lit = shown.lit_place(self.code).filter(|_| scene.lit.token.is_some());
        let places =
            self.window.rows(shown.rows.len(), canvas.height() - 1, follow.then_some(lit.unwrap_or(0)));
        let count_end = match width {
            _ if !shown.has_counts => (width - 4).min(12),
            36.. => 20,
            _ => (width - 4).min(15),
        };
        let has_words = width - count_end >= 10;
        canvas.put(1, 0, "sym", theme.muted());
        canvas.put_right(count_end, 0, if shown.has_counts { "n" } else { "" }, theme.muted());
        canvas.put(count_end + 1, 0, if has_words { "code" } else { "len" }, theme.muted());
        for (y, place) in (1..).zip(places.clone()) {
            let row @ (code, symbol) = shown.rows[place];
            let field = &shown.codes[code];
            let Some(symbol) = symbol else {
                let loss = if field.excess_bits == 0 {
                    "optimal".into()
                } else {
                    format!("+{}", counted(field.excess_bits, "bit"))
                };
                let fits = columns(field.name) + columns(&loss) + 2 <= width;
                let end = canvas.put(1, y, if fits { field.name } else { field.short_name }, theme.strong());
                if shown.has_counts && end + columns(&loss) < width {
                    canvas.put_right(width, y, &loss, theme.muted());
                }
                continue;
            };
            let is_lit = scene.lit.token.is_some() && shown.lit.contains(&row);
            let weights = &field.source.weights;
            let count = if shown.has_counts { weights.brief(weights.get(symbol), 5) } else { String::new() };
            let style = if count == "0" { theme.muted() } else { theme.plain() };
            let own = field.in_message(symbol, &scene.source.alphabet).filter(|_| count != "0");
            let colour = own.map_or(style, |own| scene.colour(own));
            canvas.put(0, y, if is_lit { "▸" } else { "" }, theme.accent());
            let name = fitted(&field.source.name(symbol), count_end - 2 - columns(&count));
            canvas.put(1, y, &name, if is_lit { theme.selected() } else { colour });
            canvas.put_right(count_end, y, &count, style);
            let word = field.code.word(symbol).unwrap_or_default();
            let cell =
                if has_words { fitted(&word, width - count_end - 1) } else { format!("{:>3}", word.len()) };
            canvas.put(count_end + 1, y, &cell, if is_lit { theme.accent() } else { style });
            if let Some(token) = self.first_uses[place] {
                canvas.on_click(0, y, width, Action::Select(PaneId::Codes, Selection::Token(token)));
            }
        }
        let code = &shown.codes[shown.rows[lit.unwrap_or(places.start)].0];
        Border::titled("Codes")
            .detail(code.short_name)
            .footer(match code.excess_bits {
                _ if !shown.has_counts => String::new(),
                0 => "optimal code".to_owned(),
                bits => format!("optimal +{}", counted(bits, "bit")),
            })
            .showing(wide(&places), shown.rows.len() as u64)
    }

    fn travel(&mut self, scene: &Scene, direction: Move) -> Option<Action> {
        let shown = BlockRows::of(scene)?;
        self.find_first_uses(scene, &shown);
        let used: Vec<(usize, usize)> =
            (0..).zip(&self.first_uses).filter_map(|(place, token)| Some((place, (*token)?))).collect();
        let here = shown.lit_place(self.code).filter(|_| scene.lit.token.is_some());
        let at = here.map(|here| used.partition_point(|&(place, _)| place < here));
        let &(place, token) =
            used.get(at.map_or(0, |at| direction.in_list(at, used.len(), self.window.page)))?;
        self.code = shown.rows[place].0;
        Some(Action::Select(PaneId::Codes, Selection::Token(token)))
    }

    fn scroll(&mut self, _: &Scene, rows: isize) {
        self.window.scroll(rows);
    }
}
