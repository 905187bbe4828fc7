//! Cards in rows. Each has its symbols, a bracket that holds what is written for them, and a remark.

use std::ops::Range;

use crate::base::grouped;
use crate::codec::exhibit::{Card, Cards, Emphasis, Tone};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, Flow, FlowItem, Wrap, columns, fitted, spans};

pub const ROWS: i32 = 3;
/// Rows are laid out from a multiple of this many cards, so that none is far from its start.
const RESTART: u64 = 64;

pub struct CardFlow<'a> {
    pub cards: &'a Cards<'a>,
    pub width: i32,
}

/// A card that is cut to fit a row.
struct FittedCard {
    card: Card,
    /// What stands for the symbols that have no room.
    rest: String,
    width: i32,
}

impl CardFlow<'_> {
    fn card(&self, index: u64) -> FittedCard {
        let mut card = (self.cards.card)(index as usize);
        let mut used = spans::width(&card.symbols);
        let mut rest = String::new();
        if used > self.width || card.symbols.len() < card.length {
            rest = format!("… ({})", grouped(card.length));
            while used + columns(&rest) > self.width
                && let Some(dropped) = card.symbols.pop()
            {
                used -= columns(&dropped.text);
            }
        }
        card.label = fitted(&card.label, self.width - 2);
        let width = (used + columns(&rest)).max(columns(&card.label) + 2).max(columns(&card.remark.text));
        FittedCard { card, rest, width }
    }

    pub fn draw_row(&self, canvas: &mut Canvas, scene: &Scene, y: i32, cards: Range<u64>) {
        let mut x = 0;
        for index in cards {
            let card = self.card(index);
            card.draw(&mut canvas.part(x, y, card.width, ROWS), scene);
            x += card.width + 1;
        }
    }
}

impl FittedCard {
    fn draw(&self, canvas: &mut Canvas, scene: &Scene) {
        let card = &self.card;
        let theme = scene.theme;
        let centred = |width: i32| (self.width - width) / 2;
        canvas.on_click_anywhere(canvas.selecting(card.target));

        let mut x = centred(spans::width(&card.symbols) + columns(&self.rest));
        for symbol in &card.symbols {
            let tone = match card.emphasis {
                Emphasis::Selected | Emphasis::Lit => symbol.tone.with(Emphasis::Lit),
                Emphasis::Pending => symbol.tone.with(Emphasis::Pending),
                Emphasis::Plain => symbol.tone,
            };
            x = canvas.put(x, 0, &symbol.text, scene.style(tone));
        }
        canvas.put(x, 0, &self.rest, theme.muted());
        if card.emphasis == Emphasis::Pending {
            return;
        }

        let bracket = format!("╰{}╯", "─".repeat(self.width as usize - 2));
        canvas.put(0, 1, &bracket, scene.style(Tone::of(card.remark.tone.ink)));
        let label = scene.style(Tone::PLAIN.bold().with(card.emphasis));
        canvas.put(centred(columns(&card.label)), 1, &card.label, label);
        canvas.put(centred(columns(&card.remark.text)), 2, &card.remark.text, scene.style(card.remark.tone));
    }
}

impl Flow for CardFlow<'_> {
    fn end(&self) -> u64 {
        self.cards.count as u64
    }

    /// The gap after a row's last card needs no room.
    fn row_width(&self) -> i32 {
        self.width + 1
    }

    fn item(&self, at: u64) -> FlowItem {
        FlowItem { next: at + 1, width: self.card(at).width + 1, wrap: Wrap::Allow }
    }

    fn restart(&self, at: u64) -> u64 {
        at - at % RESTART
    }
}
