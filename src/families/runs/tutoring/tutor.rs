//! Asks for each run's token, or for what each token stands for.

use std::ops::Range;
use std::sync::OnceLock;

use super::picture::picture;
use super::reading::{RunsByHand, TypedRun, TypedRuns};
use super::slips::RunAhead;
use crate::base::{Error, Result, SymbolId, quoted, shortened};
use crate::codec::exhibit::{Exhibit, View};
use crate::codec::tutoring::symbols::{self, TypedSymbol};
use crate::codec::tutoring::{Grade, Marker, Picking, Progress, Question, Reply, Tutor, WrittenStep};
use crate::codec::{Token, TokenKind};
use crate::families::runs::stage::action;

/// A longer run is answered with its length.
const LONGEST_SPELLED: usize = 12;

pub struct RunTutor<R> {
    rule: R,
    /// The tokens of each question.
    questions: OnceLock<Vec<Range<usize>>>,
}

impl<R: RunsByHand> RunTutor<R> {
    pub fn new(rule: R) -> Self {
        Self { rule, questions: OnceLock::new() }
    }

    /// An encoder's short run is one question, though each of its symbols is a token.
    fn questions(&self, view: &View) -> &[Range<usize>] {
        self.questions.get_or_init(|| {
            let joins = self.rule.is_text() && !view.is_decoding;
            let mut questions: Vec<Range<usize>> = Vec::new();
            let mut before = TokenKind::Overhead;
            for token in view.trace.iter().filter(|token| !token.input.is_empty()) {
                match (questions.last_mut(), token.kind) {
                    (Some(last), TokenKind::Literal(_)) if joins && token.kind == before => last.end += 1,
                    _ => questions.push(token.index..token.index + 1),
                }
                before = token.kind;
            }
            questions
        })
    }

    /// A question's first token, and how many equal ones it has.
    fn asked(&self, view: &View, index: usize) -> Option<(Token, usize)> {
        let tokens = self.questions(view).get(index)?;
        Some((view.trace.get(tokens.start)?, tokens.len()))
    }

    fn printed(&self, view: &View, token: &Token) -> String {
        self.rule.notation_of(view.input, token, view.payload.reader_of(token.bits.clone()))
    }

    fn encoder_question(&self, view: &View, token: &Token, times: usize) -> Question {
        let name = RunAhead::new(&self.rule, view, token).name();
        let answer = (view.label)(token).repeat(times);
        let explanation = match times {
            1 => action(&self.rule, view, token),
            _ => format!(
                "A run of {times} × {name} is too short for a count, so it is written out: {}.",
                shortened(&answer, 20)
            ),
        };
        Question {
            prompt: format!("The next symbol is {name}. What is written next?"),
            form: self.rule.token_form(),
            answer,
            hint: format!(
                "Count how often {name} stands in a row. Is that long enough for a count, and does one count hold it all?"
            ),
            explanation,
            ..Question::default()
        }
    }

    fn encoder_reply(&self, view: &View, token: &Token, times: usize, typed: &str) -> Reply {
        let printed = self.printed(view, token);
        if typed == printed.repeat(times) || typed == (view.label)(token).repeat(times) {
            return Reply::Right;
        }
        let read = |text: &str| self.rule.readings(view.input, token.input.start, text);
        let right: Vec<TypedRun> =
            read(&printed).into_iter().find(|own| own.is_whole).map(|own| own.tokens).unwrap_or_default();
        let readings = read(typed);
        let has = |times: usize| {
            let tokens = right.iter().cycle().take(times * right.len());
            !right.is_empty()
                && readings.iter().any(|one| one.is_whole && one.tokens.iter().eq(tokens.clone()))
        };
        if has(times) {
            return Reply::Right;
        }
        if has(1) {
            let remark = "The rest of this short run is written out in the same way.".to_owned();
            return Reply::AlsoRight { remark, setting: None };
        }

        let ahead = RunAhead::new(&self.rule, view, token);
        // In hex, a wrong byte is a slip. In a text, a symbol that the message lacks is a typing error.
        let is_readable =
            |one: &TypedRuns| one.is_whole && !(self.rule.is_text() && one.has_strange_symbol());
        let Some(written) = TypedRuns::likeliest(readings).filter(is_readable) else {
            // A count that is too large for the codec cannot be read by it.
            let numbers = typed.split(|sign: char| !sign.is_ascii_digit());
            let is_run_length =
                |number: &str| number.parse().is_ok_and(|count: usize| count.abs_diff(ahead.length) <= 1);
            if ahead.length > token.input.len() && numbers.into_iter().any(is_run_length) {
                return Reply::Wrong(ahead.too_long());
            }
            return Reply::Unreadable(format!("Write {}.", self.rule.token_form()));
        };
        let is_same_run = |other: &TypedRun| other.symbols().first() == written.tokens[0].symbols().first();
        let is_literal = |token: &TypedRun| matches!(token, TypedRun::Literal(_));
        let is_only_longer = written.tokens.starts_with(&right) && !written.tokens.iter().all(is_literal);
        if is_only_longer || !written.tokens.iter().all(is_same_run) {
            return Reply::Unreadable(format!("One step at a time: write {}.", self.rule.token_form()));
        }
        if written.tokens.starts_with(&right) {
            return Reply::Wrong(format!(
                "The run of {} is {times} long, not {}.",
                ahead.name(),
                written.tokens.len()
            ));
        }
        Reply::Wrong(ahead.encoding_slip(&written.tokens).unwrap_or_else(|| action(&self.rule, view, token)))
    }

    fn decoder_question(&self, view: &View, token: &Token) -> Question {
        let alphabet = view.input.alphabet;
        let answer = match token.symbol().filter(|_| token.input.len() > LONGEST_SPELLED) {
            Some(symbol) => format!("{} × {}", token.input.len(), alphabet.label(symbol)),
            None => symbols::spelled(alphabet, &symbols_of(view, token)),
        };
        Question {
            prompt: format!("What does {} stand for?", quoted(&(view.label)(token))),
            form: "the symbols, or a long run as in 40*X".to_owned(),
            answer,
            hint: format!("Take the token apart. {}", self.rule.layout()),
            explanation: action(&self.rule, view, token),
            ..Question::default()
        }
    }

    fn decoder_reply(&self, view: &View, token: &Token, typed: &str) -> Reply {
        let alphabet = view.input.alphabet;
        let meaning = action(&self.rule, view, token);
        let right = symbols_of(view, token);
        let written = symbols::read(alphabet, typed, &right);
        if symbols::are(&written, &right) {
            return Reply::Right;
        }
        if let Some((count, symbol)) = typed.split_once(['×', '*', 'x'])
            && let Ok(count) = count.trim().parse::<usize>()
            && !symbol.trim().is_empty()
        {
            let symbol = TypedSymbol::of_text(alphabet, symbol.trim());
            let is_right = count == right.len() && right.iter().all(|&own| symbol.is(own));
            return if is_right { Reply::Right } else { Reply::Wrong(meaning) };
        }
        if typed == (view.label)(token) {
            return Reply::Unreadable("Write the symbols that this token stands for.".to_owned());
        }
        Reply::Wrong(RunAhead::new(&self.rule, view, token).decoding_slip(&written).unwrap_or(meaning))
    }
}

fn symbols_of(view: &View, token: &Token) -> Vec<SymbolId> {
    view.input.message.slice(token.input.clone()).collect()
}

impl<R: RunsByHand> Tutor for RunTutor<R> {
    fn question_count(&self, view: &View) -> usize {
        self.questions(view).len()
    }

    fn question(&self, view: &View, index: usize) -> Question {
        match self.asked(view, index) {
            Some((token, _)) if view.is_decoding => self.decoder_question(view, &token),
            Some((token, times)) => self.encoder_question(view, &token, times),
            None => Question::default(),
        }
    }

    fn reply(&self, view: &View, index: usize, typed: &str) -> Reply {
        match self.asked(view, index) {
            Some((token, _)) if view.is_decoding => self.decoder_reply(view, &token, typed),
            Some((token, times)) => self.encoder_reply(view, &token, times, typed),
            None => Reply::Right,
        }
    }

    fn progress(&self, view: &View, done: usize) -> Progress {
        let tokens = self.questions(view).get(done).map_or(view.trace.len(), |tokens| tokens.start);
        Progress::of_tokens(tokens).knowing(if view.is_decoding { &["token"] } else { &[] })
    }

    fn hidden_columns(&self) -> &'static [&'static str] {
        &["plain", "coded", "bits"]
    }

    fn picture<'a>(&'a self, view: &'a View, _: usize, _: &Picking) -> Option<Exhibit<'a>> {
        Some(picture(&self.rule, view))
    }
}

impl<R: RunsByHand> Marker for RunTutor<R> {
    fn mark(&self, view: &View, typed: &str) -> Option<Result<Grade>> {
        self.rule.refusal(typed).filter(|_| !view.is_decoding).map(|cause| Err(Error::data(cause)))
    }

    fn slip(&self, view: &View, written: &WrittenStep) -> Option<String> {
        let token = view.trace.get(written.token).filter(|token| !token.input.is_empty())?;
        let ahead = RunAhead::new(&self.rule, view, &token);
        if view.is_decoding {
            let right: Vec<SymbolId> =
                view.input.message.slice(token.input.start..view.input.message.len()).collect();
            return ahead.decoding_slip(&symbols::read(view.input.alphabet, written.rest, &right));
        }
        let read = |text| TypedRuns::likeliest(self.rule.readings(view.input, token.input.start, text));
        ahead.encoding_slip(&read(written.rest).or_else(|| read(written.got))?.tokens)
    }
}
