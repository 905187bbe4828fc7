//! The exercises with their answers, as JSON.

use std::io::{self, Write};

use serde_json::json;

use super::solved::Solved;
use crate::export::json::write_value;
use crate::study::exercises::{Exercise, Given};
use crate::study::homework::{SetExercise, Variant};

pub fn write(variants: &[Variant], out: &mut dyn Write) -> io::Result<()> {
    let mut exercises = Vec::new();
    for variant in variants {
        for SetExercise { id, exercise } in &variant.exercises {
            exercises.push(json!({
                "id": id.to_string(),
                "variant": variant.number,
                "topic": id.topic.name,
                "question": question(exercise),
                "answer": Solved::of(exercise)?.answer,
                "command": exercise.setup.command(),
            }));
        }
    }
    write_value(&json!({ "exercises": exercises }), out)
}

/// A line for each part.
fn question(exercise: &Exercise) -> String {
    let mut lines = vec![exercise.task.clone()];
    for given in &exercise.given {
        lines.push(match given {
            Given::Text { label, text } => format!("{label}: {text}"),
            Given::Table { label, entries } => {
                let entries: Vec<String> =
                    entries.iter().map(|(symbol, value)| format!("{symbol} = {value}")).collect();
                format!("{label}: {}", entries.join(", "))
            }
        });
    }
    lines.push(exercise.conventions.join(" "));
    lines.push(exercise.form.clone());
    lines.retain(|line| !line.is_empty());
    lines.join("\n")
}
