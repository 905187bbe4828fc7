//! The hint line of an exercise.

use crate::study::exercises::Level;
use crate::tui::bars::hints::{self, ShownHint};
use crate::tui::keymap::{self, KeyPress};
use crate::tui::model::action::PracticeAction;
use crate::tui::model::{Action, Move};
use crate::tui::practice::sitting::Sitting;

/// What the screen is like just now.
pub struct PageState {
    pub shows_question: bool,
    pub is_folded: bool,
    pub can_scroll: bool,
    /// The working is not in sight without the zoom.
    pub hides_working: bool,
}

/// The hints of the keys that would work.
pub fn hints(sitting: &Sitting, page: &PageState) -> Vec<ShownHint> {
    let mut hints = hints::of_mode(sitting.mode());
    // The key that answers comes first, and then those that lead to it.
    hints.sort_by_key(|shown| shown.action != Action::Confirm);
    hints.retain_mut(|shown| adapt(shown, sitting, page));
    hints
}

/// Words a hint for the moment. Returns whether it is to be shown.
fn adapt(shown: &mut ShownHint, sitting: &Sitting, page: &PageState) -> bool {
    let hint = &mut shown.hint;
    match shown.action {
        Action::Confirm if page.shows_question && !sitting.answer.is_typed() => hint.word = "go on",
        Action::Confirm if sitting.answer.picking.cursor.is_some() => hint.word = "pick",
        Action::Move(Move::Right) => {
            let moves = |question| sitting.answer.moves_choice(Move::Right, question);
            return sitting.question.as_ref().is_some_and(moves);
        }
        Action::Move(_) => return page.can_scroll,
        Action::InPractice(PracticeAction::Hint) => {
            if let Some(letter) = working_letter(shown.action, sitting) {
                shown.keys = letter.to_string();
            }
        }
        Action::InPractice(PracticeAction::Question) if page.shows_question => hint.word = "fold",
        Action::InPractice(PracticeAction::Question) if page.is_folded && !sitting.is_finished() => {
            hint.rank = 2
        }
        Action::Zoom if page.hides_working => (hint.word, hint.rank) = ("working", 2),
        Action::InPractice(PracticeAction::New) => return sitting.id.is_some(),
        Action::InPractice(PracticeAction::NextLevel) => {
            return sitting.id.is_some_and(|id| id.level != Level::Trap);
        }
        Action::Copy => return sitting.command.is_some(),
        Action::Escape if page.shows_question => return false,
        _ => {}
    }
    true
}

/// The action's letter, if it would not be taken as text.
fn working_letter(action: Action, sitting: &Sitting) -> Option<char> {
    let binding = keymap::bindings(sitting.mode()).find(|binding| binding.action == action)?;
    binding.keys.iter().find_map(|key| match *key {
        KeyPress::Char(letter) if sitting.action_of_character(letter) == Some(action) => Some(letter),
        _ => None,
    })
}
