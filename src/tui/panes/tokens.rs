//! The tokens as a list, for a codec that has no code table.

use super::pane::Pane;
use crate::base::grouped;
use crate::codec::exhibit::{Emphasis, Selection};
use crate::tui::model::{Action, Move, PaneId};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas, Follower, ListWindow, columns, fitted, wide};

#[derive(Default)]
pub struct TokensPane {
    window: ListWindow,
    follower: Follower,
}

impl Pane for TokensPane {
    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let analysis = scene.analysis;
        let theme = scene.theme;
        let width = canvas.width();
        let follow = self.follower.should_follow(scene.state.revision, canvas);
        // A decoder has not read the later tokens yet.
        let listed =
            analysis.trace().first_done(if scene.state.is_decoding() { scene.written() } else { usize::MAX });
        let count = listed.len();
        let wanted = follow.then(|| scene.current_token().unwrap_or(0).saturating_sub(listed.start));
        let rows = self.window.rows(count, canvas.height() - 1, wanted);
        let indexes = listed.start + rows.start..listed.start + rows.end;
        let tokens: Vec<_> = indexes.filter_map(|index| Some((index, analysis.token(index)?))).collect();
        for (y, (index, token)) in (1..).zip(&tokens) {
            if scene.selected_token() == Some(*index) {
                canvas.put(0, y, "▸", scene.token_colour(token));
            }
            canvas.on_click(0, y, width, Action::Select(PaneId::Codes, Selection::Token(*index)));
        }
        let border = Border::titled("Tokens")
            .detail(grouped(analysis.token_count()))
            .showing(wide(&rows), count as u64);
        let labels: Vec<String> = tokens.iter().map(|(_, token)| analysis.label(token)).collect();
        let bits_start = width - 5;
        let label_room = labels.iter().map(|label| columns(label)).fold(5, i32::max).min(bits_start - 1);
        let text_start = Some(label_room + 3).filter(|start| start + 4 < bits_start);
        canvas.put(1, 0, "token", theme.muted());
        text_start.map(|x| canvas.put(x, 0, "text", theme.muted()));
        canvas.put_right(width, 0, "bits", theme.muted());
        for ((y, (index, token)), label) in (1..).zip(&tokens).zip(&labels) {
            let emphasis = scene.token_emphasis(*index, token);
            let colour = scene.token_colour(token);
            let plain = theme.emphasised(theme.plain(), emphasis.min(Emphasis::Plain));
            canvas.put(1, y, &fitted(label, label_room), theme.emphasised(colour, emphasis));
            if let Some((x, input)) = text_start.zip(scene.source.input()) {
                canvas.put(x, y, &fitted(&input.excerpt(token.input.clone()), bits_start - x), plain);
            }
            canvas.put_right(width, y, &token.bit_len().to_string(), plain);
        }
        border
    }

    fn travel(&mut self, scene: &Scene, direction: Move) -> Option<Action> {
        Some(Action::Select(PaneId::Codes, token_after(scene, direction, self.window.page)?))
    }

    fn scroll(&mut self, _: &Scene, rows: isize) {
        self.window.scroll(rows);
    }
}

/// Where a move leads in the list of tokens. Left and right go by one, as up and down do.
pub fn token_after(scene: &Scene, direction: Move, page: usize) -> Option<Selection> {
    let count = Some(scene.analysis.token_count()).filter(|&count| count > 0)?;
    let direction = match direction {
        Move::Left => Move::Up,
        Move::Right => Move::Down,
        other => other,
    };
    Some(Selection::Token(match scene.selected_token() {
        None if direction != Move::Last => scene.current_token().unwrap_or(0),
        current => direction.in_list(current.unwrap_or(0), count, page),
    }))
}
