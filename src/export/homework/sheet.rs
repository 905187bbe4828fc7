//! The sheets that are handed out. They hold neither an answer nor the seed.

use std::io;

use crate::codec::exhibit::Align;
use crate::export::content::ReportTable;
use crate::export::content::markup::Markup;
use crate::export::content::report_table::TextColumn;
use crate::study::exercises::{Exercise, Given};
use crate::study::homework::{SetExercise, Variant};

pub fn write(variants: &[Variant], markup: &mut dyn Markup) -> io::Result<()> {
    for variant in variants {
        if variant.number > 1 {
            markup.next_page()?;
        }
        if variants.len() == 1 {
            markup.title("Homework")?;
        } else {
            markup.name_pages(&format!("Variant {}", variant.number))?;
            markup.title(&format!("Homework, variant {}", variant.number))?;
        }
        markup.blank("Name")?;
        markup.paragraph("", &handing_in(variant))?;
        for (index, set) in variant.exercises.iter().enumerate() {
            markup.start_block()?;
            markup.heading(&heading(index, set))?;
            write_question(&set.exercise, markup)?;
            markup.paragraph("", &set.exercise.form)?;
            markup.blank("Answer")?;
            markup.end_block()?;
        }
    }
    Ok(())
}

fn handing_in(variant: &Variant) -> String {
    match &variant.exercises[..] {
        [first, _, ..] => {
            format!("For each exercise, hand in its id (such as {}) and your answer.", first.id)
        }
        _ => "Hand in the exercise's id and your answer.".to_owned(),
    }
}

pub fn heading(index: usize, set: &SetExercise) -> String {
    format!("Exercise {} · id {}", index + 1, set.id)
}

/// The question, without the sentence on how to write the answer.
pub fn write_question(exercise: &Exercise, markup: &mut dyn Markup) -> io::Result<()> {
    write_task(exercise, markup)?;
    if exercise.conventions.is_empty() {
        return Ok(());
    }
    markup.paragraph("", &exercise.conventions.join(" "))
}

/// The task, and what is given.
pub fn write_task(exercise: &Exercise, markup: &mut dyn Markup) -> io::Result<()> {
    markup.paragraph("", &exercise.task)?;
    for given in &exercise.given {
        match given {
            Given::Text { label, text } => markup.labelled(label, text)?,
            Given::Table { label, entries } => markup.table(&across(label, entries))?,
        }
    }
    Ok(())
}

/// A column for each symbol, with its value beneath it.
fn across(label: &str, entries: &[(String, String)]) -> ReportTable<'static> {
    let mut columns = vec![TextColumn::new("Symbol", Align::Left, [label.to_owned()])];
    for (symbol, value) in entries {
        columns.push(TextColumn::new(symbol.clone(), Align::Right, [value.clone()]));
    }
    let mut table = ReportTable::of_columns(columns);
    table.dividers = (1..=entries.len()).collect();
    table
}
