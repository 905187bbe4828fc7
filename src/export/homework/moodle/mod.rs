//! A question bank in Moodle's XML.
//!
//! Each topic and level is a category, from which a quiz draws a question at random. A question is of the type
//! cloze: HTML with gaps in it. Its general feedback, which a student sees afterwards, is the working.

mod gaps;
mod html;

use std::io::{self, Write};

use gaps::Gaps;
use html::Html;
use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};

use super::solved::Solved;
use super::{sheet, working};
use crate::export::content::markup::Markup;
use crate::study::homework::{SetExercise, Variant};

type Xml<'a> = Writer<&'a mut dyn Write>;

pub fn write(variants: &[Variant], out: &mut dyn Write) -> io::Result<()> {
    let mut xml: Xml = Writer::new_with_indent(out, b' ', 2);
    xml.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    xml.create_element("quiz").write_inner_content(|xml| {
        for (category, exercises) in by_category(variants) {
            write_category(&category, xml)?;
            for set in exercises {
                write_question(set, xml)?;
            }
        }
        Ok(())
    })?;
    writeln!(xml.into_inner())
}

/// In the order of the sheet.
fn by_category(variants: &[Variant]) -> Vec<(String, Vec<&SetExercise>)> {
    let mut categories: Vec<(String, Vec<&SetExercise>)> = Vec::new();
    for set in variants.iter().flat_map(|variant| &variant.exercises) {
        let path = format!("$course$/top/bitlens/{}-{}", set.id.topic.name, set.id.level.number());
        match categories.iter_mut().find(|(known, _)| *known == path) {
            Some((_, exercises)) => exercises.push(set),
            None => categories.push((path, vec![set])),
        }
    }
    categories
}

/// Moodle files the questions that follow under it.
fn write_category(path: &str, xml: &mut Xml) -> io::Result<()> {
    let question = xml.create_element("question").with_attribute(("type", "category"));
    question.write_inner_content(|xml| write_field("category", &[], path, xml))?;
    Ok(())
}

fn write_question(set: &SetExercise, xml: &mut Xml) -> io::Result<()> {
    const AS_HTML: &[(&str, &str)] = &[("format", "html")];
    let solved = Solved::of(&set.exercise)?;

    // The id stays out of the question, since bitlens would print its answer.
    let mut text = Html::default();
    sheet::write_question(&set.exercise, &mut text)?;
    let gaps = Gaps::of(&set.exercise, &solved);
    text.paragraph("", &gaps.instruction)?;
    for line in &gaps.lines {
        text.raw_paragraph(line);
    }

    let mut feedback = Html::default();
    working::write(&set.exercise, &solved, &mut feedback)?;
    feedback.labelled("To practise it step by step", &format!("bitlens practice {}", set.id))?;

    xml.create_element("question").with_attribute(("type", "cloze")).write_inner_content(|xml| {
        write_field("name", &[], &set.id.to_string(), xml)?;
        write_field("questiontext", AS_HTML, text.source(), xml)?;
        write_field("generalfeedback", AS_HTML, feedback.source(), xml)
    })?;
    Ok(())
}

/// Moodle wraps every text in an element of its own. The writer escapes it for XML.
fn write_field(name: &str, attributes: &[(&str, &str)], text: &str, xml: &mut Xml) -> io::Result<()> {
    xml.create_element(name).with_attributes(attributes.iter().copied()).write_inner_content(|xml| {
        xml.create_element("text").write_text_content(BytesText::new(text))?;
        Ok(())
    })?;
    Ok(())
}
