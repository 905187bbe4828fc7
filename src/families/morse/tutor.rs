//! Working Morse code by hand: a question for each letter, with the tree in sight, and the usual slips.

use super::signal::notation;
use super::stage::Signals;
use crate::codec::Token;
use crate::codec::exhibit::{Exhibit, Shape, View};
use crate::codec::tutoring::{Marker, Picking, Progress, Question, Reply, Tutor, WrittenStep, typed};

/// The tokens that are sent. A character without a sign has a token too.
fn sent<'a>(view: &'a View) -> impl Iterator<Item = Token> + 'a {
    view.trace.iter().filter(|token| token.bit_len() > 0)
}

fn signs(view: &View, token: &Token) -> String {
    notation(view.payload.reader_of(token.bits.clone()))
}

/// The dots, dashes and slashes of a text, however they are typed.
fn marks(text: &str) -> Option<String> {
    let plain = |mark: char| match mark {
        '.' | '·' | '•' | '∙' | '*' => Some("."),
        '…' => Some("..."),
        '-' | '−' | '–' | '—' | '_' => Some("-"),
        '/' | '|' => Some("/"),
        _ => None,
    };
    text.chars().filter(|mark| !mark.is_whitespace()).map(plain).collect()
}

impl Marker for Signals {
    fn slip(&self, view: &View, written: &WrittenStep) -> Option<String> {
        let token = view.trace.get(written.token).filter(|_| !view.is_decoding)?;
        let (right, got) = (signs(view, &token), marks(written.got)?);
        let letter = view.input.excerpt(token.input);
        let exchanged: String = right.chars().map(|mark| if mark == '.' { '-' } else { '.' }).collect();
        if right == "/" {
            Some("A word ends here, and a slash stands between two words.".to_owned())
        } else if got.chars().rev().eq(right.chars()) {
            Some(format!(
                "{got} is the sign backwards. It is read from the root down, so {letter} is {right}."
            ))
        } else {
            (got == exchanged).then(|| format!("Dots and dashes are exchanged: {letter} is {right}."))
        }
    }
}

impl Tutor for Signals {
    fn question_count(&self, view: &View) -> usize {
        sent(view).count()
    }

    fn question(&self, view: &View, index: usize) -> Question {
        let Some(token) = sent(view).nth(index) else { return Question::default() };
        let (text, signs) = (view.input.excerpt(token.input.clone()), signs(view, &token));
        let (prompt, form, answer) = match view.is_decoding {
            true => (format!("What does {signs} stand for?"), "a letter, or _ for a blank", text),
            false => (format!("What is sent for {text}?"), "dots and dashes, or /", signs),
        };
        Question {
            prompt,
            form: form.to_owned(),
            answer,
            hint: "From the root, a dot leads left and a dash right. A slash stands between two words."
                .to_owned(),
            explanation: self.caption(view, token.index, 0).unwrap_or_default(),
            ..Question::default()
        }
    }

    fn reply(&self, view: &View, index: usize, text: &str) -> Reply {
        let Some(token) = sent(view).nth(index) else { return Reply::Right };
        let question = self.question(view, index);
        let is_right = if view.is_decoding {
            typed::symbol(view.input.alphabet, text) == Some(view.input.message.get(token.input.start))
        } else if let Some(got) = marks(text) {
            Some(got) == marks(&question.answer)
        } else {
            return Reply::Unreadable("Write dots and dashes, or a slash.".to_owned());
        };
        if is_right {
            return Reply::Right;
        }
        let slip = self.slip(view, &WrittenStep { token: token.index, got: text, rest: text });
        Reply::Wrong(slip.unwrap_or(question.explanation))
    }

    fn progress(&self, view: &View, done: usize) -> Progress {
        let tokens = sent(view).nth(done).map_or(view.trace.len(), |token| token.index);
        Progress::of_tokens(tokens).knowing(if view.is_decoding { &["token"] } else { &["text"] })
    }

    fn hidden_columns(&self) -> &'static [&'static str] {
        &["units"]
    }

    fn picture<'a>(&'a self, view: &'a View, _: usize, _: &Picking) -> Option<Exhibit<'a>> {
        Some(Exhibit::new("Morse tree", vec![Shape::Chart(self.chart(view, None))]))
    }
}
