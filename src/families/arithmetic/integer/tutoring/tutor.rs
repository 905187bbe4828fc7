//! The practice of the encoder and of the decoder. Each row has two questions: which action, and what it gives.

use std::sync::Arc;

use super::actions::RegisterRow;
use super::next_action::{action_question, action_reply};
use super::picture::{self, RowPart};
use crate::algorithms::arithmetic_int::RegisterAction;
use crate::codec::exhibit::{Exhibit, Line, Span, View};
use crate::codec::recording::Working;
use crate::codec::tutoring::{Picking, Progress, Question, Reply, Tutor};
use crate::families::arithmetic::by_hand::symbols::named;
use crate::families::arithmetic::by_hand::whole_numbers;
use crate::families::arithmetic::integer::record::Shifting;
use crate::families::arithmetic::integer::tables;
use crate::families::arithmetic::panes::with_sentence;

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
        // A shift's bit may be written although it is not asked for. In the working, pending stands before it.
        let bits = match further {
            [pending, bits] if pending == "0" && *bits == row.bits() => bits.clone(),
            _ => further.concat(),
        };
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

    /// The bits that the shifts after the last symbol have sent so far.
    fn begun(&self, view: &View, done: usize) -> Line {
        if view.is_decoding || done >= self.question_count(view) {
            return Line::new();
        }
        let Progress { tokens, rows, .. } = self.progress(view, done);
        let mut bits = String::new();
        for row in self.0.rows_of(view, tokens, None, false)..rows {
            bits.extend(RegisterRow::new(&self.0, view, row).map(|row| row.bits()));
        }
        if bits.is_empty() { Line::new() } else { vec![Span::plain(bits)] }
    }

    fn working<'a>(&'a self, view: &'a View) -> Option<Working<'a>> {
        // The picture has these numbers too, so they give way in a narrow pane.
        let spare: &[&str] =
            if self.0.has_long_registers() { &["pending", "tag", "high", "low"] } else { &["pending"] };
        Some(Working { row_count: self.row_count(view), spare, ..tables::working(&self.0, view) })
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
