//! Decides which answers count, and adds them up for each student.

use indexmap::IndexMap;

use super::marks::{ClassMarks, MarkedAnswer, Ruling, StudentTotal};
use super::sheet::ClassRoll;
use crate::base::{listed, quoted};

/// How many shared ids a note names, and how many students for each.
const NAMED: usize = 3;

pub fn add_up(mut answers: Vec<MarkedAnswer>) -> ClassMarks {
    let mut roll = ClassRoll::default();
    let mut by_name: IndexMap<usize, StudentTotal> = IndexMap::new();
    for (index, answer) in answers.iter().enumerate() {
        let first_seen = || StudentTotal { name: answer.student.clone(), ..StudentTotal::default() };
        by_name.entry(roll.place_of(&answer.student)).or_insert_with(first_seen).answers.push(index);
    }
    let mut students: Vec<StudentTotal> = by_name.into_values().collect();
    for student in &mut students {
        // Rows without a name may be those of different people.
        if !student.name.is_empty() {
            replace_repeats(&mut answers, &student.answers);
            replace_bad_ids(&mut answers, &student.answers);
        }
        for answer in student.answers.iter().map(|&index| &answers[index]).filter(|answer| answer.counts()) {
            student.exercises += 1;
            student.right += usize::from(answer.ruling == Ruling::Right);
            student.unmarked += usize::from(answer.ruling.is_correct().is_none());
            student.total += answer.score;
        }
    }
    let notes = Vec::from_iter(shared_ids_note(&answers, &students));
    ClassMarks { answers, students, notes }
}

/// Of one student's answers to one exercise, the last counts. An empty one replaces nothing.
fn replace_repeats(answers: &mut [MarkedAnswer], own: &[usize]) {
    let mut counting: IndexMap<String, usize> = IndexMap::new();
    for &index in own {
        let answer = &answers[index];
        let is_first = !counting.contains_key(&answer.id);
        if answer.ruling != Ruling::NoExercise && (is_first || answer.ruling != Ruling::Empty) {
            counting.insert(answer.id.clone(), index);
        }
    }
    for &index in own {
        if let Some(&last) = counting.get(&answers[index].id)
            && last != index
        {
            answers[index].replaced_by = Some(answers[last].row);
        }
    }
}

/// An answer with a bad id is no further exercise, if the student hands it in again and it is then right.
fn replace_bad_ids(answers: &mut [MarkedAnswer], own: &[usize]) {
    let mut later_rows: IndexMap<String, usize> = IndexMap::new();
    for &index in own.iter().rev() {
        let answer = &mut answers[index];
        if answer.ruling == Ruling::NoExercise {
            answer.replaced_by = later_rows.get(&answer.answer).copied();
        } else if answer.ruling == Ruling::Right && answer.counts() {
            later_rows.insert(answer.answer.clone(), answer.row);
        }
    }
}

/// Where nearly every id is one student's own, a shared one is worth a look.
fn shared_ids_note(answers: &[MarkedAnswer], students: &[StudentTotal]) -> Option<String> {
    let mut owners: IndexMap<&str, Vec<&str>> = IndexMap::new();
    for student in students.iter().filter(|student| !student.name.is_empty()) {
        for answer in student.answers.iter().map(|&index| &answers[index]) {
            if answer.counts() && answer.ruling != Ruling::NoExercise {
                owners.entry(&answer.id).or_default().push(&student.name);
            }
        }
    }
    let id_count = owners.len();
    owners.retain(|_, names| names.len() > 1);
    if owners.is_empty() || owners.len() * 5 > id_count {
        return None;
    }
    let shared = owners.iter().map(|(id, names)| {
        let names = listed(names.iter().map(|name| quoted(name)), NAMED);
        format!("{id} ({names})")
    });
    Some(format!("More than one student has handed in {}.", listed(shared, NAMED)))
}
