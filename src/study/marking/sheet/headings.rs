//! What a heading says of its column, in English, Russian, Bulgarian or Greek.
//!
//! A heading may be a form's question, so it is searched for words. In the lists, a word with a star stands
//! for all that start so. They are in lower case and without accents, so й is и.

use super::contents::folded;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ColumnTopic {
    /// The whole name, or the first name.
    Name,
    /// A surname or a patronymic.
    NamePart,
    StudentNumber,
    Email,
    Exercise,
    /// An id of something: perhaps of the exercise, perhaps of the student.
    BareId,
    Answer,
    /// Known to be none of these, such as a score.
    Other,
}

const ANSWER: &str = "answer* response* solution* reply ответ* решени* отговор* απαντησ* λυση λυσεισ";
const EXERCISE: &str = "exercise* task* problem* question* variant* assignment* \
                        упражнени* задач* задани* вариант* вопрос* въпрос* ασκησ* θεμα* ερωτησ* προβλημα*";
const STUDENT: &str = "student* pupil* learner* participant* respondent* who \
                       студент* учени* учащ* обучающ* слушател* φοιτητ* μαθητ* σπουδαστ*";
const FIRST_NAME: &str = "name firstname forename имя име името ονομα";
const WHOLE_NAME: &str = "fullname фио имена имената ονοματεπωνυμο";
const NAME_PART: &str = "surname lastname last family middle patronymic \
                         фамил* отчество презиме* επωνυμο επιθετο";
const NUMBER: &str =
    "id ids identifier number no code ид идентификатор* номер* шифр κωδικ* αριθμ* αναγνωριστικ*";
const STUDENT_NUMBER: &str = "studentid matric* зачет* факултет* фн μητρω* αμ αεμ";
const EMAIL: &str = "mail email username login почт* поща имеил* логин ταχυδρομ*";

/// With one of these, a column of answers is the lecturer's.
const KEY: &str = "correct right expected model key правильн* верн* эталон* правил* верен σωστ*";

const OTHER: &str = "time timestamp date started completed submitted modified score* points grade mark marks \
                     total verdict why feedback comment* remark* note notes group class row \
                     время времени дата балл* оценк* итог* коммент* коментар* груп* точки клеимо \
                     χρονικ* ημερομηνια ωρα βαθμ* σχολι* τμημα ομαδα";

/// In bytes. A form's question is shorter.
const LONGEST_HEADING: usize = 1000;

pub fn topic_of(heading: &str) -> Option<ColumnTopic> {
    if heading.len() > LONGEST_HEADING {
        return None;
    }
    // The points of Ф.И.О. and Α.Μ. part no words.
    let is_initials = heading.split('.').all(|part| part.trim().chars().count() <= 1);
    let plain = folded(&if is_initials { heading.replace(['.', ' '], "") } else { heading.to_owned() });
    let words: Vec<&str> =
        plain.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).collect();
    let has = |list: &str| words.iter().any(|word| is_listed(word, list));
    let starts_with = |list: &str| words.first().is_some_and(|word| is_listed(word, list));
    let has_both_names = has(NAME_PART) && (words.contains(&"first") || has("имя име ονομα and"));
    let topic = if starts_with(OTHER) || has(ANSWER) && (has(KEY) || has(OTHER) && words.len() <= 4) {
        ColumnTopic::Other
    } else if has(ANSWER) {
        ColumnTopic::Answer
    } else if has(EXERCISE) {
        ColumnTopic::Exercise
    } else if has(EMAIL) {
        ColumnTopic::Email
    } else if has(WHOLE_NAME) || has_both_names {
        ColumnTopic::Name
    } else if has(NAME_PART) && !has(OTHER) {
        ColumnTopic::NamePart
    } else if has(FIRST_NAME) {
        ColumnTopic::Name
    } else if has(STUDENT_NUMBER) || has(STUDENT) && has(NUMBER) {
        ColumnTopic::StudentNumber
    } else if has(OTHER) {
        ColumnTopic::Other
    } else if has(STUDENT) {
        ColumnTopic::Name
    } else if has("id ид идентификатор*") {
        ColumnTopic::BareId
    } else {
        return None;
    };
    Some(topic)
}

fn is_listed(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known.strip_suffix('*').map_or(word == known, |stem| word.starts_with(stem)))
}
