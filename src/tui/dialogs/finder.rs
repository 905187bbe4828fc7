//! Goes to the symbol that is typed.

use super::dialog::{Dialog, DialogPosition, DialogSize, Response};
use super::parts::draw_prompt;
use crate::base::{SymbolId, Unit};
use crate::codec::exhibit::Selection;
use crate::source::Source;
use crate::tui::model::{Action, State};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas, TextField};

#[derive(Default)]
pub struct Finder {
    field: TextField,
    is_missing: bool,
}

/// The symbol with this text or label, or else the heaviest that starts so in any letter case.
fn find(source: &Source, typed: &str) -> Option<SymbolId> {
    let alphabet = &source.alphabet;
    let names = |id: SymbolId| [alphabet.text(id).into_owned(), alphabet.label(id)];
    let lowered = typed.to_lowercase();
    let symbols = || source.ranked.iter().copied();
    let exact = symbols().find(|&id| names(id).iter().any(|name| name == typed));
    exact.or_else(|| {
        symbols().find(|&id| names(id).iter().any(|name| name.to_lowercase().starts_with(&lowered)))
    })
}

impl Finder {
    fn go(&mut self, state: &mut State) -> Response {
        let typed = self.field.text();
        self.is_missing = false;
        if typed.is_empty() {
            return Response::Stay;
        }
        let source = &state.analysis.source;
        let Some(symbol) = find(source, typed) else {
            self.is_missing = true;
            return Response::Stay;
        };
        // One character is a whole symbol, so there is nothing more to type.
        let is_complete = source.alphabet.unit() == Unit::Char
            && source.alphabet.text(symbol) == typed
            && !source.alphabet.needs_lengths();
        state.select_by_hand(Selection::Symbol(symbol));
        if is_complete { Response::Close } else { Response::Stay }
    }
}

impl Dialog for Finder {
    fn size(&self, _: &Scene, _: DialogSize) -> DialogSize {
        DialogSize { width: 44, height: 1 }
    }

    fn position(&self) -> DialogPosition {
        DialogPosition::Low
    }

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        draw_prompt(canvas, &mut self.field, "type the symbol", scene.theme);
        Border::titled("Go to")
            .detail(if self.is_missing { "no such symbol" } else { "" })
            .footer("Enter or Esc done")
    }

    fn handle(&mut self, action: Action, state: &mut State) -> Response {
        match action {
            Action::Confirm => Response::Close,
            _ if self.field.handle(action) => self.go(state),
            _ => Response::Stay,
        }
    }

    fn paste(&mut self, text: &str, state: &mut State) {
        self.field.paste(text);
        self.go(state);
    }
}
