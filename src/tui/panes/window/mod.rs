//! The sliding window at one token, the tokens around it, and the codes of their fields.

mod codes;
mod focus;
mod history;
mod strip;

use super::tokens::token_after;
use super::{Pane, changed_options};
use crate::base::wording::{counted, grouped};
use crate::codec::stream::model::Picture;
use crate::tui::model::action::{Action, Move};
use crate::tui::model::ids::PaneId;
use crate::tui::scene::Scene;
use crate::tui::widgets::canvas::{Canvas, columns, fitted};
use crate::tui::widgets::frame::Border;
use crate::tui::widgets::list::{Follower, ListWindow, wide};
use codes::Codes;
use focus::Focus;

/// The strip, the token and two lines of remarks.
const TOP_ROWS: i32 = strip::ROWS + 3;
const FEWEST_HISTORY_ROWS: i32 = 3;

#[derive(Default)]
pub struct WindowPane {
    history: ListWindow,
    follower: Follower,
    codes: Codes,
}

impl Pane for WindowPane {
    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let Some(Picture::Window(model)) = scene.analysis.picture() else { return Border::default() };
        let name = scene.analysis.options.codec().name;
        let Some(focus) = Focus::new(scene, model) else { return Border::titled(name) };
        let count = scene.analysis.token_count();
        let has_codes = model.has_codes();
        let border = if has_codes && scene.state.second_form {
            self.codes.draw(canvas, &focus);
            let first =
                scene.state.inspection().map_or(0, |shown| shown.member().blocks_of(shown.section).start);
            let block = model.block_at(focus.token.bits.start);
            let title = block.map(|(index, block)| {
                format!("Block {}, {}", grouped(first + index + 1), block.census.header.kind().name())
            });
            Border::titled(title.unwrap_or("Field codes".into())).detail("m window")
        } else {
            let border = Border::titled("Sliding window").detail(if has_codes { "m trees" } else { "" });
            self.draw_window(canvas, &focus, border)
        };
        border
            .detail(format!("token {} of {}", grouped(focus.index + 1), grouped(count)))
            .footer(changed_options(scene))
    }

    fn travel(&mut self, scene: &Scene, direction: Move) -> Option<Action> {
        Some(Action::Select(PaneId::Model, token_after(scene, direction, self.history.page.max(5))?))
    }

    fn scroll(&mut self, _: &Scene, rows: isize) {
        self.history.scroll(rows);
    }
}

impl WindowPane {
    fn draw_window(&mut self, canvas: &mut Canvas, focus: &Focus, border: Border) -> Border {
        let (scene, width, height) = (focus.scene, canvas.width(), canvas.height());
        let divider = width * 3 / 5;
        let gap = i32::from(height > TOP_ROWS);
        strip::draw(&mut canvas.part(0, 0, width, strip::ROWS), focus, divider);
        draw_remarks(&mut canvas.part(1, strip::ROWS + gap, width - 2, 3), focus);
        let top = TOP_ROWS + 2 * gap;
        if height - top <= FEWEST_HISTORY_ROWS {
            return border;
        }
        let wanted = self.follower.should_follow(scene.state.revision, canvas).then_some(focus.index);
        let count = scene.analysis.token_count().min(scene.written());
        let rows = self.history.rows(count, height - top - 1, wanted);
        history::draw(&mut canvas.part(0, top, width, height - top), focus, rows.clone(), divider);
        border.showing(wide(&rows), count as u64)
    }
}

/// The token, what it costs, and what the strip cannot say.
fn draw_remarks(canvas: &mut Canvas, focus: &Focus) {
    let (scene, theme, token) = (focus.scene, focus.scene.theme, &focus.token);
    let plain: u64 =
        focus.input.message.slice(token.input.clone()).map(|id| focus.input.alphabet.plain_bits(id)).sum();
    let cost = format!("{} → {}", grouped(plain), counted(token.bit_len(), "bit"));
    let label = fitted(&scene.analysis.label(token), (canvas.width() - columns(&cost) - 2).max(12));
    let end = canvas.put(0, 0, &label, theme.strong());
    canvas.put(end + 2, 0, &cost, theme.muted());
    let mut remarks = Vec::new();
    match focus.copy {
        None if token.input.is_empty() => remarks.push(("It stands for no data.".into(), theme.muted())),
        None => remarks.push(("Nothing is copied.".into(), theme.muted())),
        Some(copy) if copy.overlaps() => {
            let own = counted(copy.length - copy.offset, "symbol");
            remarks.push((format!("Overlap: it rereads {own}."), theme.plain()));
        }
        Some(_) => {}
    }
    if !focus.rivals.offsets.is_empty() {
        remarks.push((lost_matches(focus, canvas.width()), focus.rival_style()));
    }
    for (y, (remark, style)) in (1..).zip(remarks) {
        canvas.put(0, y, &fitted(&remark, canvas.width()), style);
    }
}

fn lost_matches(focus: &Focus, room: i32) -> String {
    let offsets = &focus.rivals.offsets;
    let sentence = |shown: usize| {
        let named: Vec<String> = offsets[..shown].iter().map(usize::to_string).collect();
        let more = if shown < offsets.len() || focus.rivals.is_partial { " …" } else { "" };
        format!("{} as long, lost: {}{more} back", strip::RIVAL, named.join(", "))
    };
    (1..=offsets.len().min(12))
        .rev()
        .map(sentence)
        .find(|text| columns(text) <= room)
        .unwrap_or_else(|| sentence(1))
}
