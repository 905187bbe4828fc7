//! Decides which columns hold the student, the ids and the answers, by their headings and their contents.

use super::cells::SheetRow;
use super::contents::{has_date, id_within, is_email, is_id, is_name};
use super::header::{COLUMNS_SEARCHED, SheetHeader};
use super::headings::ColumnTopic;

/// A column is judged by so many rows.
const ROWS_SAMPLED: usize = 1000;

pub struct SheetColumns {
    pub header: Option<SheetHeader>,
    /// The index of the first row of answers.
    pub first_row: usize,
    /// They are joined to give the name.
    pub names: Vec<usize>,
    pub student_number: Option<usize>,
    pub email: Option<usize>,
    /// A form's row may have several.
    pub answers: Vec<AnswerColumn>,
}

pub struct AnswerColumn {
    pub id: IdPlace,
    pub column: usize,
}

pub enum IdPlace {
    Column(usize),
    /// The id itself.
    Heading(String),
}

/// What is missing from a sheet.
#[derive(Clone, Copy)]
pub enum MissingColumn {
    Id,
    Answer,
}

/// A column's heading, and how many of its cells are of each kind.
#[derive(Default)]
struct ColumnSurvey {
    topic: Option<ColumnTopic>,
    has_heading: bool,
    filled: usize,
    ids: usize,
    names: usize,
    emails: usize,
    dates: usize,
}

impl ColumnSurvey {
    fn is_most(&self, count: usize) -> bool {
        2 * count > self.filled
    }

    /// Whether neither its heading nor its cells say that it is something else than a name or an answer.
    fn is_free(&self) -> bool {
        let is_open = matches!(self.topic, None | Some(ColumnTopic::Exercise));
        is_open && (self.filled > 0 || self.has_heading) && !self.is_most(self.emails + self.dates)
    }
}

impl SheetColumns {
    pub fn find(rows: &[SheetRow]) -> Result<Self, MissingColumn> {
        let header = SheetHeader::find(rows);
        let first_id = || rows.iter().position(|row| row.texts().any(is_id));
        let start =
            header.as_ref().map(|header| header.index + 1).or_else(first_id).ok_or(MissingColumn::Id)?;
        let surveys =
            Surveys::of(&rows[start..], header.as_ref().map(|header| (header, &rows[header.index])));
        let headed_by_ids = header.as_ref().map_or(Vec::new(), |header| header.exercises.clone());
        let ids = match headed_by_ids.is_empty() {
            true => surveys.ids(),
            false => headed_by_ids.iter().map(|(column, _)| *column).collect(),
        };
        let first_id = *ids.first().ok_or(MissingColumn::Id)?;

        let mut free = surveys.all(ColumnSurvey::is_free);
        free.retain(|column| !ids.contains(column));
        let has_answers = !headed_by_ids.is_empty() || !surveys.headed(ColumnTopic::Answer).is_empty();
        let mut names = surveys.headed_names();
        if names.is_empty() && (has_answers || free.len() > 1) {
            names = surveys.likely_names(&free, first_id);
            free.retain(|column| !names.contains(column));
        }

        let mut answers = surveys.answers(&ids, &free);
        if !headed_by_ids.is_empty() {
            let headed = headed_by_ids.into_iter();
            answers = headed.map(|(column, id)| AnswerColumn { id: IdPlace::Heading(id), column }).collect();
        }
        if answers.is_empty() {
            return Err(MissingColumn::Answer);
        }

        let is_spare =
            |column: &usize| !ids.contains(column) && answers.iter().all(|own| own.column != *column);
        let filled = |topic| surveys.all(|survey| survey.topic == Some(topic) && survey.filled > 0);
        let mut student_number = filled(ColumnTopic::StudentNumber).into_iter().find(is_spare);
        let email =
            filled(ColumnTopic::Email).into_iter().chain(surveys.all(|own| own.is_most(own.emails))).next();
        if names.is_empty() && student_number.is_none() && email.is_none() {
            let before = free.iter().copied().rev().filter(|&column| column < first_id);
            student_number =
                filled(ColumnTopic::BareId).into_iter().chain(before).chain(free.clone()).find(is_spare);
        }

        // Without a header, a mistyped id in the first row must not make it a title.
        let is_attempt = |row: &SheetRow| row.text(first_id).contains('-') && row.filled_width() > 2;
        let attempt = rows[..start].iter().position(is_attempt).filter(|_| header.is_none());
        Ok(Self { header, first_row: attempt.unwrap_or(start), names, student_number, email, answers })
    }

    /// The columns of the id and the answer, if a row has only these two.
    pub fn only_pair(&self) -> Option<(usize, usize)> {
        match self.answers[..] {
            [AnswerColumn { id: IdPlace::Column(id), column }] => Some((id, column)),
            _ => None,
        }
    }
}

struct Surveys(Vec<ColumnSurvey>);

impl Surveys {
    fn of(rows: &[SheetRow], header: Option<(&SheetHeader, &SheetRow)>) -> Self {
        let mut surveys = Vec::new();
        if let Some((header, row)) = header {
            for (&topic, text) in header.topics.iter().zip(row.texts()) {
                surveys.push(ColumnSurvey {
                    topic,
                    has_heading: !text.is_empty(),
                    ..ColumnSurvey::default()
                });
            }
        }
        for row in rows.iter().take(ROWS_SAMPLED) {
            let width = row.cells.len().min(COLUMNS_SEARCHED);
            surveys.resize_with(surveys.len().max(width), ColumnSurvey::default);
            for (survey, text) in surveys.iter_mut().zip(row.texts()).filter(|(_, text)| !text.is_empty()) {
                let may_have_words = survey.topic == Some(ColumnTopic::Exercise);
                survey.filled += 1;
                survey.ids += usize::from(is_id(text) || may_have_words && id_within(text).is_some());
                survey.names += usize::from(is_name(text));
                survey.emails += usize::from(is_email(text));
                survey.dates += usize::from(has_date(text));
            }
        }
        Self(surveys)
    }

    fn all(&self, is_wanted: impl Fn(&ColumnSurvey) -> bool) -> Vec<usize> {
        (0..self.0.len()).filter(|&column| is_wanted(&self.0[column])).collect()
    }

    fn headed(&self, topic: ColumnTopic) -> Vec<usize> {
        self.all(|survey| survey.topic == Some(topic))
    }

    fn ids(&self) -> Vec<usize> {
        use ColumnTopic::{Answer, BareId, Exercise};
        let (exercises, bare, answers) = (self.headed(Exercise), self.headed(BareId), self.headed(Answer));
        let has_id_heading = !exercises.is_empty() || !bare.is_empty();
        let found = self.all(|survey| match survey.topic {
            Some(Exercise | BareId) => survey.ids > 0,
            // A comma in a name pushes the id into the next column.
            Some(Answer) if has_id_heading && answers.len() == 1 => false,
            _ => survey.is_most(survey.ids) && (survey.has_heading || !has_id_heading),
        });
        let headed = if exercises.is_empty() { bare } else { exercises };
        // One pair of a wide form may have no sound id in any row.
        let is_wide = headed.len() == answers.len() && found.iter().all(|id| headed.contains(id));
        if !found.is_empty() && !is_wide {
            return found;
        }
        if has_id_heading {
            return headed;
        }
        let most = self.0.iter().map(|survey| survey.ids).max().unwrap_or(0);
        self.all(|survey| survey.ids == most && most > 0)
    }

    /// The fullest column of names, with those of surnames, in the order of the sheet.
    fn headed_names(&self) -> Vec<usize> {
        let fullness = |&column: &usize| (self.0[column].names, self.0[column].filled);
        let mut columns = self.headed(ColumnTopic::NamePart);
        columns.extend(self.headed(ColumnTopic::Name).into_iter().rev().max_by_key(fullness));
        columns.retain(|&column| self.0[column].filled > 0);
        columns.sort_unstable();
        columns
    }

    /// The columns before the id that hold names, or else the first such column after it.
    fn likely_names(&self, free: &[usize], id: usize) -> Vec<usize> {
        let mut columns = free.to_vec();
        columns.retain(|&column| self.0[column].is_most(self.0[column].names));
        let before = columns.iter().filter(|&&column| column < id).count();
        columns.truncate(before.max(1));
        columns
    }

    fn answers(&self, ids: &[usize], free: &[usize]) -> Vec<AnswerColumn> {
        let mut headed = self.headed(ColumnTopic::Answer);
        headed.retain(|column| !ids.contains(column));
        let mut answers = Vec::new();
        for (place, &id) in ids.iter().enumerate() {
            let next_id = ids.get(place + 1).copied().unwrap_or(usize::MAX);
            let after = |columns: &[usize]| columns.iter().copied().find(|&own| id < own && own < next_id);
            let column = match ids.len() {
                count if count == headed.len() => Some(headed[place]),
                1 => after(&headed).or(headed.last().copied()).or(after(free)).or(free.last().copied()),
                _ => after(&headed).or(after(free)),
            };
            answers.extend(column.map(|column| AnswerColumn { id: IdPlace::Column(id), column }));
        }
        answers
    }
}
