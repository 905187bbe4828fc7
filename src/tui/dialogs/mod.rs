//! Dialogs. One is open at most, and it gets every action until it closes.

mod check;
mod choices;
mod compare;
mod curves;
mod damage;
mod dialog;
mod export;
mod finder;
mod live;
mod opener;
mod page;
mod palette;
mod parts;
mod picker;
mod reference;

pub use dialog::{Dialog, Response, docked_rows, draw};
pub use export::{copy_reopening, reopening};

use super::model::ids::DialogKind;
use super::model::state::State;

/// First leaves the views that the dialog does not work in.
pub fn open(kind: DialogKind, state: &mut State) -> Box<dyn Dialog> {
    if kind == DialogKind::Check
        && let Some(dialog) = check::AnswerDialog::open(state)
    {
        return Box::new(dialog);
    }
    let checks_code = matches!(kind, DialogKind::Check | DialogKind::CheckCode);
    if checks_code || matches!(kind, DialogKind::Compare | DialogKind::Damage) {
        state.stop_decoding();
    }
    if checks_code {
        state.stop_inspecting();
    }
    match kind {
        DialogKind::Codecs => Box::new(choices::codecs(state)),
        DialogKind::Samples => Box::new(choices::samples(state)),
        DialogKind::Units => Box::new(live::UnitsDialog::new(state)),
        DialogKind::Finder => Box::new(finder::Finder::default()),
        DialogKind::Opener => Box::new(opener::Opener::new()),
        DialogKind::Options => Box::new(live::OptionsDialog::default()),
        DialogKind::Weights => Box::new(live::WeightsDialog::new(state)),
        DialogKind::Compare if crate::study::curves::applies(&state.subject.request) => {
            Box::new(curves::CurvesDialog::new(state))
        }
        DialogKind::Compare => Box::new(compare::CompareDialog::new(state)),
        DialogKind::Check | DialogKind::CheckCode => Box::new(check::CheckDialog::new(state)),
        DialogKind::Damage => Box::new(damage::DamageDialog::new(state)),
        DialogKind::Export => Box::new(export::ExportDialog::new(state)),
        DialogKind::Figures => Box::new(page::Page::new("Figures", reference::figures)),
        DialogKind::How => Box::new(page::Page::new("How it works", reference::how)),
        DialogKind::Palette => Box::new(palette::Palette::new()),
    }
}
