//! The key: a table of all answers for quick marking, and then each answer with its working.

use std::io;

use super::solved::Solved;
use super::{sheet, working};
use crate::codec::exhibit::Align;
use crate::export::content::markup::Markup;
use crate::export::content::{ReportCell, ReportTable};
use crate::export::quoting::quoted;
use crate::study::homework::{Assignment, Variant};

pub fn write(assignment: &Assignment, variants: &[Variant], markup: &mut dyn Markup) -> io::Result<()> {
    markup.title("Homework key")?;
    markup.paragraph("", "This command makes the key again. Without its last flag, it makes the sheets.")?;
    markup.verbatim(&command(assignment))?;
    markup.heading("All answers")?;
    markup.table(&all_answers(variants)?)?;
    for variant in variants {
        if variants.len() > 1 {
            markup.next_page()?;
            let title = format!("Key to variant {}", variant.number);
            markup.name_pages(&title)?;
            markup.title(&title)?;
        }
        for (index, set) in variant.exercises.iter().enumerate() {
            let solved = Solved::of(&set.exercise)?;
            markup.start_block()?;
            markup.heading(&sheet::heading(index, set))?;
            sheet::write_task(&set.exercise, markup)?;
            working::write(&set.exercise, &solved, markup)?;
            markup.end_block()?;
        }
    }
    Ok(())
}

fn command(assignment: &Assignment) -> String {
    let mut command = "bitlens homework".to_owned();
    for wanted in &assignment.wanted {
        command += &format!(" {}", wanted.name());
    }
    if assignment.has_topics() {
        // A seed that starts with a dash would be taken for a flag.
        let joint = if assignment.seed.starts_with('-') { '=' } else { ' ' };
        command += &format!(" --count {} --level {}", assignment.variant_count, assignment.level.number());
        command += &format!(" --seed{joint}{}", quoted(assignment.seed.as_bytes()));
    }
    command + " --answers"
}

fn all_answers(variants: &[Variant]) -> io::Result<ReportTable<'static>> {
    let mut rows = Vec::new();
    for variant in variants {
        let number = if variants.len() > 1 { variant.number.to_string() } else { String::new() };
        for set in &variant.exercises {
            let cells = [number.clone(), set.id.to_string(), Solved::of(&set.exercise)?.answer_to_mark()];
            rows.push(cells.map(ReportCell::Text).to_vec());
        }
    }
    let columns = [("variant", Align::Right), ("id", Align::Left), ("answer", Align::Left)];
    Ok(ReportTable::whole(&columns, rows).without_blank_columns())
}
