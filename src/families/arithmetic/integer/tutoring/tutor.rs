//! The practice of the encoder and of the decoder. Each row has two questions: which action, and what it gives.

use std::sync::Arc;

use super::actions::{RegisterRow, SHIFTS};
use super::picture::{self, RowPart};
use crate::algorithms::arithmetic_int::RegisterAction;
use crate::base::SymbolId;
use crate::codec::exhibit::{Exhibit, View};
use crate::codec::recording::Working;
use crate::codec::tutoring::{Picking, Progress, Question, Reply, Tutor, typed};
use crate::families::arithmetic::by_hand::symbols::{self, named};
use crate::families::arithmetic::by_hand::whole_numbers;
use crate::families::arithmetic::integer::record::Shifting;
use crate::families::arithmetic::integer::tables;
use crate::families::arithmetic::panes::with_sentence;
use crate::source::look_alike;

pub struct RegisterTutor(pub Arc<Shifting>);

impl RegisterTutor {
    /// An encoder's ending has a row too.
    fn row_count(&self, view: &View) -> usize {
        self.0.rows_of(view, view.trace.len(), None, !view.is_decoding)
    }

    /// The row that a question is about. An encoder is not asked for its first action, as a symbol must come first.
    fn place(&self, view: &View, index: usize) -> (usize, RowPart) {
        let half_rows = index + usize::from(!view.is_decoding);
        (half_rows / 2, if half_rows.is_multiple_of(2) { RowPart::Action } else { RowPart::Outcome })
    }

    fn outcome_question(&self, view: &View, row: &RegisterRow) -> Question {
        let options = &self.0.options;
        let numbers: Vec<String> = row.numbers().iter().map(u64::to_string).collect();
        let mut question = Question {
            form: outcome_form(row).to_owned(),
            answer: numbers.join(", "),
            explanation: row.sums_of(|_| true),
            ..Question::default()
        };
        match row.step.action {
            RegisterAction::Narrow(symbol) => {
                question.prompt =
                    format!("What are low and high once {} has narrowed them?", named(view, symbol));
                question.hint =
                    "Work out size first. Both ends start from the old low, and ⌊ ⌋ rounds down.".to_owned();
            }
            RegisterAction::Finish => {
                question.prompt = "Which bits end the code?".to_owned();
                question.answer = row.bits();
                question.explanation = row.sending(options);
                let rule = match options.ends_with_low {
                    true => format!("Send all {} bits of low.", options.precision),
                    false => format!("Send 01 if low < {}, and else 10.", row.before.quarter()),
                };
                question.hint = format!("{rule} Any pending bits follow the first, each as its opposite.");
            }
            shift => {
                let asked = if view.is_decoding { "low, high and the tag" } else { "low and high" };
                let sent = if row.sends_pending() { ", and which bits are sent" } else { "" };
                question.prompt = format!("What are {asked} after {shift:?}{sent}?");
                question.hint = shift_hint(row);
                if !view.is_decoding {
                    question.explanation = with_sentence(question.explanation, &row.sending(options));
                }
                if row.sends_pending() {
                    question.answer += &format!(", {}", row.bits());
                }
            }
        }
        question
    }

    /// `None` if it cannot be read.
    fn outcome_reply(&self, view: &View, row: &RegisterRow, text: &str) -> Option<Reply> {
        let options = &self.0.options;
        if row.step.action == RegisterAction::Finish {
            let bits = whole_numbers::bits(text)?;
            let remark = format!(
                "These bits decode rightly too, whatever follows. By the rule, {}",
                lowered(&row.sending(options))
            );
            return Some(if bits == row.bits() {
                Reply::Right
            } else if row.is_safe_ending(&bits) {
                Reply::AlsoRight { remark, setting: None }
            } else {
                Reply::Wrong(row.why_not_bits(options, &bits))
            });
        }
        let runs = whole_numbers::digit_runs(text)?;
        let (registers, further) = runs.split_at_checked(row.numbers().len())?;
        if let Some(why) = row.why_not_numbers(&register_values(registers, options.precision)?) {
            return Some(Reply::Wrong(why));
        }
        // A shift's bit may be written although it is not asked for, and so may the rest of the working's row.
        let bits = further.concat();
        let sends_bits = !view.is_decoding && !row.step.bits.is_empty();
        if !sends_bits || bits == row.bits() || bits.is_empty() && !row.sends_pending() {
            return Some(Reply::Right);
        }
        whole_numbers::bits(&bits).map(|bits| Reply::Wrong(row.why_not_bits(options, &bits)))
    }
}

/// The sentence, to go on another.
fn lowered(sentence: &str) -> String {
    sentence.replacen("The ", "the ", 1)
}

/// Numbers in decimal, or all in binary with the registers' width.
fn register_values(runs: &[String], precision: u32) -> Option<Vec<u64>> {
    let is_binary = |run: &String| run.len() == precision as usize && run.chars().all(|digit| digit <= '1');
    let radix = if runs.iter().all(is_binary) { 2 } else { 10 };
    runs.iter().map(|run| u64::from_str_radix(run, radix).ok()).collect()
}

fn outcome_form(row: &RegisterRow) -> &'static str {
    match row.step.action {
        RegisterAction::Finish => "bits",
        _ if row.sends_pending() => "low, high, bits",
        _ if row.is_shift() && row.tag.is_some() => "low, high, tag",
        _ => "low, high",
    }
}

fn shift_hint(row: &RegisterRow) -> String {
    let doubling = match row.half_start() {
        0 => "Double each, and add 1 to high.".to_owned(),
        start => format!("Subtract {start} from each, double it, and add 1 to high."),
    };
    match row.tag {
        Some(_) => format!("{doubling} The tag takes the next bit in."),
        None if row.sends_pending() => {
            format!("{doubling} Each pending bit is the opposite of the shift's own.")
        }
        None => doubling,
    }
}

fn action_question(view: &View, row: &RegisterRow) -> Question {
    let shifts = SHIFTS.map(|shift| format!("{shift:?}"));
    let (prompt, form, choices) = if view.is_decoding {
        let choices = [symbols::choices(view), shifts.to_vec()].concat();
        ("Which shift is next? If none fits, which symbol?", "E1, E2, E3 or a symbol", choices)
    } else {
        let choices = [shifts.to_vec(), vec!["narrow".to_owned(), "end".to_owned()]].concat();
        ("What is done next?", "E1, E2, E3, narrow or end", choices)
    };
    let answer = match row.step.action {
        RegisterAction::Narrow(symbol) if view.is_decoding => view.input.alphabet.label(symbol),
        RegisterAction::Narrow(_) => "narrow".to_owned(),
        RegisterAction::Finish => "end".to_owned(),
        shift => format!("{shift:?}"),
    };
    let mut hint =
        "Look at the first bits of low and high: 0 and 0 is E1, 1 and 1 is E2, 01 and 10 is E3.".to_owned();
    if view.is_decoding {
        hint += " Else, find the range that holds the slot.";
    }
    Question {
        prompt: prompt.to_owned(),
        form: form.to_owned(),
        answer,
        hint,
        explanation: row.why_due(view),
        choices,
        picks: 1,
    }
}

/// The actions that a text may name. A symbol may be spelled like an action.
fn actions_named(view: &View, row: &RegisterRow, text: &str) -> Vec<RegisterAction<SymbolId>> {
    let word = text.to_uppercase().replace(' ', "");
    let is_named = |name: &str| word == name || look_alike::are_alike(&word, name);
    let mut actions: Vec<_> = SHIFTS.into_iter().filter(|shift| is_named(&format!("{shift:?}"))).collect();
    if !view.is_decoding && (word.starts_with("NARROW") || is_named("SYMBOL")) {
        let due = view.trace.get(row.at.token).and_then(|token| token.symbol());
        actions.push(RegisterAction::Narrow(due.unwrap_or(0)));
    } else if !view.is_decoding && (is_named("END") || is_named("FINISH")) {
        actions.push(RegisterAction::Finish);
    }
    actions.extend(typed::symbol(view.input.alphabet, text).map(RegisterAction::Narrow));
    actions
}

fn action_reply(view: &View, row: &RegisterRow, text: &str) -> Option<Reply> {
    let actions = actions_named(view, row, text);
    if actions.contains(&row.step.action) {
        return Some(Reply::Right);
    }
    Some(Reply::Wrong(row.why_not(view, *actions.first()?)))
}

impl Tutor for RegisterTutor {
    fn question_count(&self, view: &View) -> usize {
        (2 * self.row_count(view)).saturating_sub(usize::from(!view.is_decoding))
    }

    fn question(&self, view: &View, index: usize) -> Question {
        let (row, part) = self.place(view, index);
        match RegisterRow::new(&self.0, view, row) {
            Some(row) if part == RowPart::Action => action_question(view, &row),
            Some(row) => self.outcome_question(view, &row),
            None => Question::default(),
        }
    }

    fn reply(&self, view: &View, index: usize, text: &str) -> Reply {
        let (row, part) = self.place(view, index);
        let reply = RegisterRow::new(&self.0, view, row).and_then(|row| match part {
            RowPart::Action => action_reply(view, &row, text),
            _ => self.outcome_reply(view, &row, text),
        });
        reply.unwrap_or_else(|| Reply::Unreadable(format!("Write {}.", self.question(view, index).form)))
    }

    fn progress(&self, view: &View, done: usize) -> Progress {
        let (rows, part) = self.place(view, done);
        if done >= self.question_count(view) {
            return Progress { tokens: view.trace.len(), ..Progress::of_rows(self.row_count(view)) };
        }
        // The text moves on only once the action is known, or it would tell that no shift is due.
        let (known_row, known_columns): (_, &[&str]) = match part {
            RowPart::Action => (rows.checked_sub(1), &[]),
            _ => (Some(rows), &["symbol", "action"]),
        };
        let tokens = known_row.map_or(0, |row| self.0.at_row(row).token + usize::from(view.is_decoding));
        Progress { tokens, marks_place: !view.is_decoding, rows, known_columns }
    }

    fn working<'a>(&'a self, view: &'a View) -> Option<Working<'a>> {
        Some(Working { row_count: self.row_count(view), ..tables::working(&self.0, view) })
    }

    fn picture<'a>(&'a self, view: &'a View, done: usize, picking: &Picking) -> Option<Exhibit<'a>> {
        let (row, part) = self.place(view, done);
        if done < self.question_count(view) {
            return picture::exhibit(&self.0, view, row, part, picking);
        }
        // The last token has the registers as they are left.
        let last = self.0.rows_of(view, view.trace.len(), None, true).checked_sub(1)?;
        picture::exhibit(&self.0, view, last, RowPart::Nothing, picking)
    }
}
