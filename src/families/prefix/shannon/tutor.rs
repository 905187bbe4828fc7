//! Asks for each symbol's running sum, for its length, and then for its codeword.

use std::sync::Arc;

use num_traits::Zero;

use super::sums::{SHOWN_DIGITS, brief, exact, in_binary, step_at};
use crate::algorithms::shannon::{self, BuildStep, first_bits};
use crate::base::counted;
use crate::codec::CodeTable;
use crate::codec::exhibit::{Align, Column, Exhibit, Row, Shape, Span, Table, View};
use crate::codec::table::slips::{shown, typed_word};
use crate::codec::tutoring::{Picking, Progress, Question, Reply, Tutor, typed};
use crate::families::prefix::completion::free_words::mirrored;
use crate::families::prefix::tutoring::{TableTutor, symbol_span};
use crate::source::typed::number;
use crate::source::{Fraction, Source, Weight, quotient};

/// The questions on one symbol, each with the columns of its row that are known by then.
const ASKED: [(Asked, &[&str]); 3] = [
    (Asked::Sum, &["symbol", "p"]),
    (Asked::Length, &["symbol", "p", "before", "sum"]),
    (Asked::Word, &["symbol", "p", "before", "sum", "length"]),
];

#[derive(Clone, Copy)]
enum Asked {
    Sum,
    Length,
    Word,
}

pub fn tutor(code: &Arc<CodeTable>, variant: shannon::Options) -> Arc<dyn Tutor> {
    TableTutor::shared(code, vec![Box::new(RunningSums { code: Arc::clone(code), variant })])
}

struct RunningSums {
    code: Arc<CodeTable>,
    variant: shannon::Options,
}

/// One symbol's row of the working.
struct SumRow<'a> {
    code: &'a CodeTable,
    source: &'a Source,
    takes_midpoint: bool,
    name: String,
    step: BuildStep,
    /// With 0 and 1 exchanged, if the code has them so.
    word: String,
}

impl RunningSums {
    fn row<'a>(&'a self, source: &'a Source, question: usize) -> SumRow<'a> {
        let code = &*self.code;
        let leaf = code.steps[question / ASKED.len()];
        SumRow {
            code,
            source,
            takes_midpoint: self.variant.takes_midpoint,
            name: code.tree.members(source, leaf),
            step: step_at(&code.tree, leaf, self.variant),
            word: code.tree.path(leaf),
        }
    }
}

impl Tutor for RunningSums {
    fn question_count(&self, view: &View) -> usize {
        ASKED.len() * view.source.distinct
    }

    fn question(&self, view: &View, index: usize) -> Question {
        let row = self.row(view.source, index);
        match ASKED[index % ASKED.len()].0 {
            Asked::Sum => row.ask_sum(),
            Asked::Length => row.ask_length(),
            Asked::Word => row.ask_word(),
        }
    }

    fn reply(&self, view: &View, index: usize, text: &str) -> Reply {
        let row = self.row(view.source, index);
        match ASKED[index % ASKED.len()].0 {
            Asked::Sum => row.judge_sum(text),
            Asked::Length => row.judge_length(text),
            Asked::Word => row.judge_word(text),
        }
    }

    fn progress(&self, _: &View, done: usize) -> Progress {
        Progress::of_rows(done / ASKED.len()).knowing(ASKED[done % ASKED.len()].1)
    }

    fn picture<'a>(&'a self, view: &'a View, done: usize, _: &Picking) -> Option<Exhibit<'a>> {
        let (code, source) = (&self.code, view.source);
        let current = done / ASKED.len();
        let columns = vec![Column::fitting("symbol", Align::Left), Column::fitting("p", Align::Right)];
        let focus = current.min(code.steps.len() - 1);
        let table = Table::of_columns(columns, code.steps.len(), Some(focus), move |index| {
            let symbol = code.step_symbol(index + 1).unwrap_or_default();
            let p = Fraction::new_raw(source.weights.get(symbol).clone(), source.weights.total().clone());
            Row::of_spans(
                vec![symbol_span(source, symbol), Span::plain(brief(source, &p))],
                index == current,
                None,
            )
        });
        let title = if self.variant.takes_midpoint { "In table order" } else { "By falling p" };
        Some(Exhibit::new(title, vec![Shape::Table(table)]))
    }
}

impl SumRow<'_> {
    fn brief(&self, number: &Fraction) -> String {
        brief(self.source, number)
    }

    fn ask_sum(&self) -> Question {
        let BuildStep { probability, before, point, .. } = &self.step;
        let name = &self.name;
        let equals = if exact(self.source, point).is_some() { "=" } else { "≈" };
        let [p, start, sum] = [probability, before, point].map(|number| self.brief(number));
        let (prompt, hint, explanation) = match self.takes_midpoint {
            true => (
                format!("Where is the midpoint of the interval of {name}?"),
                format!("Add up the p of all symbols above {name}, and then half of its own."),
                format!("The midpoint of {name} is {start} + {p} ÷ 2 {equals} {sum}."),
            ),
            false => (
                format!("What is the running sum at {name}?"),
                format!("Add up the p of all symbols above {name}, without its own."),
                format!("The p before {name} sum to {sum}."),
            ),
        };
        Question {
            prompt,
            form: "a decimal or a fraction".to_owned(),
            answer: sum,
            hint,
            explanation,
            ..Question::default()
        }
    }

    fn judge_sum(&self, text: &str) -> Reply {
        let BuildStep { probability, before, point, .. } = &self.step;
        let text = text.rsplit(['=', '≈']).next().unwrap_or(text).replace(' ', "");
        let Ok(got) = number::parse(&text) else {
            return Reply::Unreadable("Write one number from 0 to 1, as a decimal or a fraction.".to_owned());
        };
        // A sum may be rounded to two places or more.
        let decimals = text.split_once(['.', ',']).map_or(0, |(_, decimals)| decimals.len());
        let tolerance = match decimals {
            0 | 1 => Fraction::zero(),
            _ => Fraction::new(1_u8.into(), Weight::from(10_u8).pow(decimals as u32) * 2_u8),
        };
        let is = |number: &Fraction| got <= number + &tolerance && *number <= &got + &tolerance;
        let question = self.ask_sum();
        if is(point) || text == question.answer {
            return Reply::Right;
        }
        let name = &self.name;
        let slip = if is(&(before + probability)) {
            format!("That includes all of the p of {name} itself. ")
        } else if is(before) {
            format!("That is where the interval of {name} starts. ")
        } else {
            String::new()
        };
        Reply::Wrong(slip + &question.explanation)
    }

    /// −log2 p.
    fn information(&self) -> f64 {
        let p = &self.step.probability;
        quotient(p.denom(), p.numer()).log2()
    }

    fn ask_length(&self) -> Question {
        let extra = if self.takes_midpoint { " + 1" } else { "" };
        let p = self.brief(&self.step.probability);
        let length = self.word.len();
        Question {
            prompt: format!("How many bits does the codeword of {} have?", self.name),
            form: "a whole number".to_owned(),
            answer: length.to_string(),
            hint: format!("The length is ⌈−log2 p⌉{extra}. The logarithm is rounded up."),
            explanation: format!(
                "−log2({p}) is about {:.3}, so ⌈−log2 p⌉{extra} = {length}.",
                self.information()
            ),
            ..Question::default()
        }
    }

    fn judge_length(&self, text: &str) -> Reply {
        let number = text.rsplit('=').next().unwrap_or(text).trim_end_matches(char::is_alphabetic);
        let Some(got) = typed::integer(number) else {
            return Reply::Unreadable("Write the number of bits, as a whole number.".to_owned());
        };
        let length = self.word.len() as i64;
        let is_whole = self.information().fract() == 0.0;
        let slip = match (got == length - 1, self.takes_midpoint, is_whole) {
            _ if got == length => return Reply::Right,
            (true, true, true) => "This code takes one bit more than Shannon's. ",
            (true, true, false) => "Round the logarithm up, and then add one bit more. ",
            (true, false, false) => "The logarithm is rounded up, never down. ",
            _ => "",
        };
        Reply::Wrong(format!("{slip}{}", self.ask_length().explanation))
    }

    fn ask_word(&self) -> Question {
        let length = self.word.len();
        let exchange = if self.code.tree.has_swapped_labels() { ", with 0 and 1 exchanged" } else { "" };
        let sum = self.brief(&self.step.point);
        Question {
            prompt: format!("What is the codeword of {}{exchange}?", self.name),
            form: "bits".to_owned(),
            answer: self.word.clone(),
            hint: "Write the sum in binary: double it again and again, and each time take off the whole part as \
                   the next bit."
                .to_owned(),
            explanation: format!(
                "{sum} is {} in binary. Cut to {}{exchange}, that is {}.",
                in_binary(&self.step.point, length.min(SHOWN_DIGITS)),
                counted(length, "bit"),
                shown(self.code, &self.word)
            ),
            ..Question::default()
        }
    }

    fn judge_word(&self, text: &str) -> Reply {
        let after_point = text.strip_prefix("0.").or(text.strip_prefix("0,"));
        let Some(got) = typed_word(self.code, text) else {
            return Reply::Unreadable("Write only the bits of the codeword.".to_owned());
        };
        if got == self.word || after_point == Some(self.word.as_str()) {
            return Reply::Right;
        }
        let length = self.word.len() as u64;
        let start_of = |number: &Fraction, count: u64| first_bits(number, count).to_string();
        let half_a_step = Fraction::new(1_u8.into(), Weight::from(2_u8) << length);
        let slip = if self.code.tree.has_swapped_labels() {
            if got == mirrored(&self.word, 2) { "Here 0 and 1 are exchanged. " } else { "" }
        } else if got.len() as u64 != length && got == start_of(&self.step.point, got.len() as u64) {
            "These bits are right, but not their number. "
        } else if got == start_of(&(&self.step.point + half_a_step), length) {
            "The bits are cut off, and not rounded. "
        } else if got == start_of(&self.step.probability, length) {
            "That is p in binary, and the word comes from the sum. "
        } else {
            ""
        };
        Reply::Wrong(format!("{slip}{}", self.ask_word().explanation))
    }
}
