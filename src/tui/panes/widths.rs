//! Shares the window's width among the three middle panes. The side panes give way to the model.

use super::pane::{Room, has_exhibit, has_funnel};
use super::{exhibit, funnel};
use crate::codec::exhibit::Moment;
use crate::codec::recording::Place;
use crate::tui::scene::Scene;
use crate::tui::widgets::columns;

/// How many of the heaviest symbols are measured.
const MEASURED_ROWS: usize = 64;
const BORDER: i32 = 2;

/// A side pane's widths, borders included.
#[derive(Debug, Clone, Copy)]
struct Widths {
    least: i32,
    /// With its main columns.
    snug: i32,
    /// With all of them.
    usual: i32,
}

#[derive(Debug, Clone, Copy)]
pub struct Sides {
    left: Widths,
    right: Widths,
    window: i32,
}

impl Widths {
    fn new(least: i32, snug: i32, usual: i32) -> Self {
        Self { least, snug: snug.max(least), usual: usual.max(snug).max(least) }
    }

    /// For content that needs `least` columns, and `whole` to show all.
    fn of_content((least, whole): (i32, i32), place: Place, window: i32) -> Self {
        // The hundredths of the window that the pane may insist on, keep beside a wide model, and have.
        let shares = if place == Place::Left { [27, 22, 28] } else { [36, 32, 38] };
        let [insisted, kept, allowed] = shares.map(|share| window * share / 100);
        let whole = whole + BORDER;
        Self::new(
            (least + BORDER).min(insisted),
            whole.min(kept),
            whole.min(allowed).max(usual_share(window)),
        )
    }
}

fn usual_share(window: i32) -> i32 {
    (window * 23 / 100).min(40)
}

/// A side pane's exhibit is measured when all is done, so that its width holds still during the steps.
fn of_exhibit(scene: &Scene, place: Place, window: i32) -> Option<Widths> {
    if !has_exhibit(scene, place) {
        return None;
    }
    let mut view = scene.analysis.view();
    // The last tree of a large alphabet is dear to make twice.
    view.snapshot = scene.state.changing_tree().filter(|_| scene.state.shown.moment == Moment::Final);
    let (mut least, mut whole) = exhibit::measured(&scene.stage(0)?.exhibit_at(place, &view)?);
    // Where the steps lead from stage to stage, the pane suits them all.
    if !scene.analysis.recording.build_steps().is_empty() {
        for shown in scene.analysis.stages().iter().filter_map(|stage| stage.exhibit_at(place, &view)) {
            let own = exhibit::measured(&shown);
            (least, whole) = (least.max(own.0), whole.max(own.1));
        }
    }
    Some(Widths::of_content((least, whole), place, window))
}

impl Sides {
    pub fn new(scene: &Scene, window: i32) -> Self {
        let share = usual_share(window);
        let source = scene.source;
        let heaviest = &source.ranked[..source.ranked.len().min(MEASURED_ROWS)];
        let label = heaviest.iter().map(|&id| columns(&source.alphabet.label(id))).fold(1, i32::max).min(6);
        let weight =
            heaviest.first().map_or(1, |&id| columns(&source.weights.brief(source.weights.get(id), 5)));
        let left = match scene.state.inspection() {
            Some(_) => Widths::new(28, 28, share.max(window * 3 / 10).min(44)),
            None if has_funnel(scene) => Widths::of_content(funnel::measured(scene), Place::Left, window),
            None if let Some(widths) = of_exhibit(scene, Place::Left, window) => widths,
            None => Widths::new((label + weight + 4).max(11), (label + weight + 9).max(15), share.max(23)),
        };
        let right = match scene.analysis.table() {
            Some(code) => {
                let longest =
                    heaviest.iter().filter_map(|&id| code.length(id)).fold(4, u32::max).min(12) as i32;
                Widths::new(label + longest.min(8) + 4, label.max(3) + longest + 4, share.max(19))
            }
            None if let Some(widths) = of_exhibit(scene, Place::Right, window) => widths,
            None => Widths::new(17, 17, share.max(19)),
        };
        Self { left, right, window }
    }

    pub fn room(&self, height: i32) -> Room {
        Room {
            easy_width: self.window - self.left.snug - self.right.snug - BORDER,
            max_width: self.window - self.left.least - self.right.least - BORDER,
            height: height - BORDER,
        }
    }

    /// The left and the right width, beside a model of this many columns.
    pub fn beside(&self, model: i32) -> (i32, i32) {
        let mut left = self.left.usual;
        let mut right = self.right.usual;
        let bounds = [(self.left.snug, self.right.snug), (self.left.least, self.right.least)];
        for (least_left, least_right) in bounds {
            // The pane that has more to spare gives the next column.
            while left + right + model + BORDER > self.window && (left > least_left || right > least_right) {
                if left - least_left >= right - least_right {
                    left -= 1;
                } else {
                    right -= 1;
                }
            }
        }
        (left, right)
    }
}
