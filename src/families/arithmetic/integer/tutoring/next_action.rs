//! The first question of a row: which action is due.

use super::actions::{RegisterRow, SHIFTS};
use crate::algorithms::arithmetic_int::RegisterAction;
use crate::base::SymbolId;
use crate::codec::exhibit::View;
use crate::codec::tutoring::{Question, Reply, typed};
use crate::families::arithmetic::by_hand::symbols;
use crate::source::look_alike;

pub fn action_question(view: &View, row: &RegisterRow) -> Question {
    let shifts = SHIFTS.map(|shift| format!("{shift:?}"));
    let (prompt, form, choices) = if view.is_decoding {
        let choices = [symbols::choices(view), shifts.to_vec()].concat();
        ("Which shift is next? If none fits, which symbol?", "E1, E2, E3 or a symbol", choices)
    } else {
        let choices = [shifts.to_vec(), vec!["narrow".to_owned(), "end".to_owned()]].concat();
        ("What is done next?", "E1, E2, E3, narrow or end", choices)
    };
    let answer = match row.step.action {
        RegisterAction::Narrow(symbol) if view.is_decoding => view.input.alphabet.label(symbol),
        RegisterAction::Narrow(_) => "narrow".to_owned(),
        RegisterAction::Finish => "end".to_owned(),
        shift => format!("{shift:?}"),
    };
    let mut hint =
        "Look at the first bits of low and high: 0 and 0 is E1, 1 and 1 is E2, 01 and 10 is E3.".to_owned();
    if view.is_decoding {
        hint += " Else, find the range that holds the slot.";
    }
    Question {
        prompt: prompt.to_owned(),
        form: form.to_owned(),
        answer,
        hint,
        explanation: row.why_due(view),
        choices,
        picks: 1,
    }
}

/// The actions that a text may name. A symbol may be spelled like an action.
fn actions_named(view: &View, row: &RegisterRow, text: &str) -> Vec<RegisterAction<SymbolId>> {
    let word = text.to_uppercase().replace(' ', "");
    let is_named = |name: &str| word == name || look_alike::are_alike(&word, name);
    let mut actions: Vec<_> = SHIFTS.into_iter().filter(|shift| is_named(&format!("{shift:?}"))).collect();
    if !view.is_decoding && (word.starts_with("NARROW") || is_named("SYMBOL")) {
        let due = view.trace.get(row.at.token).and_then(|token| token.symbol());
        actions.push(RegisterAction::Narrow(due.unwrap_or(0)));
    } else if !view.is_decoding && (is_named("END") || is_named("FINISH")) {
        actions.push(RegisterAction::Finish);
    }
    actions.extend(typed::symbol(view.input.alphabet, text).map(RegisterAction::Narrow));
    actions
}

pub fn action_reply(view: &View, row: &RegisterRow, text: &str) -> Option<Reply> {
    let actions = actions_named(view, row, text);
    if actions.contains(&row.step.action) {
        return Some(Reply::Right);
    }
    Some(Reply::Wrong(row.why_not(view, *actions.first()?)))
}
