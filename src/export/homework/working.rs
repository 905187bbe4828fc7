//! The working of an exercise, with nothing that its question does not ask for.

use std::io;

use super::solved::Solved;
use crate::export::content::markup::Markup;
use crate::export::content::{solution, worked};
use crate::export::report::Report;
use crate::study::problem::Goal;

pub fn write(solved: &Solved, markup: &mut dyn Markup) -> io::Result<()> {
    match solved.problem.goal {
        Goal::Entropy => markup.formulas(&solution::sums(&solved.solution)),
        _ => worked::working::tables_alone(Report::of(&solved.solution), markup),
    }
}
