//! Finds the row of headings, under any titles.

use super::cells::SheetRow;
use super::contents::{id_within, is_id};
use super::headings::{ColumnTopic, topic_of};

/// The header is among so many first rows.
const ROWS_SEARCHED: usize = 50;

/// Only so many columns are searched for a student, an id or an answer.
pub const COLUMNS_SEARCHED: usize = 500;

pub struct SheetHeader {
    /// Its index among the rows.
    pub index: usize,
    pub topics: Vec<Option<ColumnTopic>>,
    /// The columns that have an id for a heading, and the answers to it beneath.
    pub exercises: Vec<(usize, String)>,
}

impl SheetHeader {
    pub fn find(rows: &[SheetRow]) -> Option<Self> {
        let rows = &rows[..rows.len().min(ROWS_SEARCHED)];
        let with_ids: Vec<usize> = (0..rows.len()).filter(|&index| rows[index].texts().any(is_id)).collect();
        let mut best: Option<Self> = None;
        for (index, row) in rows.iter().enumerate() {
            // One row above the header may have an id, as an example.
            let least = match with_ids.iter().filter(|&&other| other < index).count() {
                0 => 2,
                1 => 3,
                _ => break,
            };
            let is_alone = with_ids.iter().all(|&other| other == index) && index + 1 < rows.len();
            let header = Self::of(index, row, is_alone);
            let is_data = with_ids.contains(&index) && header.exercises.is_empty();
            let is_better = best.as_ref().is_none_or(|best| header.parts_named() > best.parts_named());
            if !is_data && header.parts_named() >= least && is_better {
                best = Some(header);
            }
        }
        best
    }

    /// Ids are headings only if `may_have_ids`, and if no answer stands beside them.
    fn of(index: usize, row: &SheetRow, may_have_ids: bool) -> Self {
        let mut header = Self { index, topics: Vec::new(), exercises: Vec::new() };
        let mut has_answer = false;
        for (column, text) in row.texts().take(COLUMNS_SEARCHED).enumerate() {
            let topic = topic_of(text);
            match id_within(text) {
                Some(id) if topic != Some(ColumnTopic::Other) => header.exercises.push((column, id.into())),
                _ => has_answer |= !header.exercises.is_empty() && topic.is_none() && !text.is_empty(),
            }
            header.topics.push(topic);
        }
        if !may_have_ids || has_answer {
            header.exercises.clear();
        }
        header
    }

    /// How many of the student, the id and the answer have a heading.
    pub fn parts_named(&self) -> usize {
        use ColumnTopic::{Answer, BareId, Email, Exercise, Name, NamePart, StudentNumber};
        let has = |wanted: &[ColumnTopic]| self.topics.iter().flatten().any(|topic| wanted.contains(topic));
        let has_exercises = !self.exercises.is_empty();
        usize::from(has(&[Name, NamePart, StudentNumber, Email]))
            + usize::from(has_exercises || has(&[Exercise, BareId]))
            + usize::from(has_exercises || has(&[Answer]))
    }
}
