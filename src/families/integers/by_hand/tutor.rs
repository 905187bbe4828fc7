//! Practice: a question for each number, with the rule and the last codeword in sight.

use super::slips::word;
use crate::base::shortened;
use crate::codec::exhibit::{Exhibit, Shape, Span, View};
use crate::codec::tutoring::{Marker, Picking, Question, Reply, Tutor, WrittenStep, typed};
use crate::families::integers::code::{CodedNumber, NumberCode};
use crate::families::integers::picture;
use crate::families::integers::record::NumberWords;

/// A quotient in unary may have millions of digits.
const MAX_TYPED_BITS: u64 = 256;

impl NumberWords {
    fn caption(&self, view: &View, index: usize) -> String {
        self.explanation(view, index).map(|explanation| explanation.caption).unwrap_or_default()
    }
}

impl Tutor for NumberWords {
    /// The questions end before a codeword that nobody would type.
    fn question_count(&self, _: &View) -> usize {
        self.steps.iter().take_while(|step| step.code.length(step.number) <= MAX_TYPED_BITS).count()
    }

    fn question(&self, view: &View, index: usize) -> Question {
        let CodedNumber { number, code } = self.steps[index];
        let mut question = Question { explanation: self.caption(view, index), ..Question::default() };
        if view.is_decoding {
            question.prompt = "Which number do the next bits stand for?".to_owned();
            question.answer = number.to_string();
            question.hint = match code {
                NumberCode::Golomb(options) => {
                    format!(
                        "Count off the quotient q, then read the remainder r. The value is q × {} + r.",
                        options.m
                    )
                }
                NumberCode::Elias(_) => "Read the length first. It says where this codeword ends.".to_owned(),
            };
        } else {
            question.prompt = format!("What is the codeword of {number}?");
            question.form = "bits".to_owned();
            question.answer = word(code, number);
            let sum = self.explanation(view, index).map(|explanation| explanation.sum).unwrap_or_default();
            question.hint = match code {
                NumberCode::Golomb(_) => format!("{sum}. Write the quotient, and then the remainder."),
                NumberCode::Elias(_) => format!("{sum}. Count its digits, and tell that length first."),
            };
        }
        question
    }

    fn reply(&self, view: &View, index: usize, text: &str) -> Reply {
        let (got, form) = match view.is_decoding {
            true => (typed::integer(text).map(|number| number.to_string()), "Write one whole number."),
            false => (typed::digits(text, 2), "Write the codeword in zeros and ones."),
        };
        let Some(got) = got else { return Reply::Unreadable(form.to_owned()) };
        if got == self.question(view, index).answer {
            return Reply::Right;
        }
        let slip = self.slip(view, &WrittenStep { token: index, got: &got, rest: &got });
        Reply::Wrong(slip.unwrap_or_else(|| self.caption(view, index)))
    }

    fn picture<'a>(&'a self, view: &'a View, done: usize, _: &Picking) -> Option<Exhibit<'a>> {
        // The rule's lines are the same for every number. Which case holds is left out.
        let rule = self.explanation(view, 0)?.rule;
        let mut shapes = vec![Shape::Lines(rule.iter().map(|line| vec![Span::plain(&line.text)]).collect())];
        if let Some(last) = done.checked_sub(1).and_then(|index| self.explanation(view, index)) {
            let heading = vec![Span::muted("last: "), Span::plain(shortened(&last.sum, 40))];
            shapes.extend([
                Shape::Gap,
                Shape::Paragraph(heading),
                Shape::Boxes(picture::boxes(&last)).spare(),
            ]);
        }
        Some(Exhibit::new(self.code().title(), shapes))
    }
}
