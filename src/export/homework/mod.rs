//! Homework: the sheets, the key, a quiz for Moodle and the list of topics.

mod format;
mod json;
mod key;
mod moodle;
mod sheet;
mod solved;
pub mod topic_list;
mod working;

use std::io::{self, Write};

pub use format::HomeworkFormat;

use super::content::markup::Markup;
use super::{latex, markdown, text};
use crate::study::exercises::{Exercise, ExerciseId};
use crate::study::homework::{Assignment, Variant};

pub struct HomeworkReport<'a> {
    pub assignment: &'a Assignment,
    pub variants: &'a [Variant],
    /// Write the key in place of the sheets.
    pub is_key: bool,
    /// Write LaTeX without its preamble.
    pub is_fragment: bool,
}

impl HomeworkReport<'_> {
    pub fn write(&self, format: HomeworkFormat, out: &mut dyn Write) -> io::Result<()> {
        match format {
            HomeworkFormat::Text => self.write_pages(&mut text::markup(out)),
            HomeworkFormat::Json => json::write(self.variants, out),
            HomeworkFormat::Markdown => self.write_pages(&mut markdown::markup(out)),
            HomeworkFormat::Latex => {
                latex::write_document(self.is_fragment, out, |markup| self.write_pages(markup))
            }
            HomeworkFormat::Moodle => moodle::write(self.variants, out),
        }
    }

    fn write_pages(&self, markup: &mut dyn Markup) -> io::Result<()> {
        if self.is_key {
            key::write(self.assignment, self.variants, markup)
        } else {
            sheet::write(self.variants, markup)
        }
    }
}

/// One question as plain text, under its id.
pub fn write_one(id: ExerciseId, exercise: &Exercise, out: &mut dyn Write) -> io::Result<()> {
    let markup = &mut text::markup(out);
    markup.title(&format!("Exercise {id}"))?;
    sheet::write_question(exercise, markup)?;
    markup.paragraph("", &exercise.form)
}
