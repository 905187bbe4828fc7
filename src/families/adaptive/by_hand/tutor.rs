//! Practice: each symbol is sent or received, and then its path in the updated tree is asked.

use super::picture;
use super::replay::{Replay, path};
use crate::base::{Bits, shortened};
use crate::codec::exhibit::{Align, Exhibit, View};
use crate::codec::recording::{Value, Working};
use crate::codec::tutoring::{Marker, Picking, Progress, Question, Reply, Tutor, WrittenStep, typed};
use crate::codec::write_digits;
use crate::families::adaptive::captions::{caption, digits};
use crate::families::adaptive::history::TreeHistory;
use crate::families::adaptive::live_tree::{LeafSet, UpdateRule};

const MAX_FIXED_CODES: usize = 40;

impl TreeHistory {
    fn name(&self, view: &View, index: usize) -> String {
        self.leaves.label(view.input.alphabet, self.steps[index].key)
    }

    fn coding_question(&self, view: &View, index: usize) -> Option<Question> {
        let step = self.steps[index];
        let name = self.name(view, index);
        let bits = digits(view, &view.trace.get(index)?);
        let explanation = caption(self, view, index, 0)?;
        let is_raw = matches!(self.leaves, LeafSet::Seen(literals) if !literals.needs_alphabet());
        let new_symbols = matches!(self.leaves, LeafSet::Seen(_));
        if view.is_decoding {
            let hint = match (new_symbols, is_raw) {
                (false, _) => "Follow the bits from the root to a leaf.",
                (true, false) => {
                    "Follow the bits from the root to a leaf. After the escape leaf, a fixed code follows."
                }
                (true, true) => {
                    "Follow the bits to a leaf. After the escape leaf, a symbol's own bytes follow, as in UTF-8."
                }
            };
            let prompt = "Which symbol do the next bits stand for?".to_owned();
            return Some(Question {
                prompt,
                answer: name,
                hint: hint.to_owned(),
                explanation,
                ..Question::default()
            });
        }
        let mut prompt = format!("Which bits are sent for {name}?");
        if step.is_new() && self.fixed_codes(view).is_empty() {
            prompt += &format!(" Spelled out, it is {}.", &bits[step.path_length as usize..]);
        }
        let hint = match step.is_new() {
            true => {
                format!("{name} has no leaf yet. Write the path to the escape leaf, and then spell it out.")
            }
            false => format!("Write the path from the root to the leaf {name}: 0 for left, and 1 for right."),
        };
        Some(Question {
            prompt,
            form: "bits".to_owned(),
            answer: bits,
            hint,
            explanation,
            ..Question::default()
        })
    }

    fn update_question(&self, view: &View, index: usize) -> Question {
        let name = self.name(view, index);
        let replay = Replay::of(self, view, index);
        let answer = path(&replay.after, self.steps[index].key);
        let split = if self.steps[index].is_new() { "Split the escape leaf. " } else { "" };
        let rule = match self.tree_before(index).into_plain().1 {
            UpdateRule::Fgk(_) => {
                "swap each node with the highest of its weight, unless that is its parent, and add 1"
            }
            UpdateRule::Vitter => {
                "a leaf slides past the forks of its old weight, and a fork past the leaves of its new one"
            }
        };
        Question {
            prompt: format!("Update the tree for {name}. What is the path to {name} then?"),
            form: "bits".to_owned(),
            hint: format!("{split}From {name} up to the root, {rule}."),
            explanation: format!("{} The path to {name} is {answer}.", moves_in_words(&replay)),
            answer,
            ..Question::default()
        }
    }

    fn coding_reply(&self, view: &View, index: usize, text: &str) -> Option<Reply> {
        let question = self.coding_question(view, index)?;
        let got = if view.is_decoding {
            let symbol = view.trace.get(index)?.symbol();
            if typed::symbol(view.input.alphabet, text) == symbol {
                return Some(Reply::Right);
            }
            text.to_owned()
        } else {
            let Some(got) = typed::digits(text, 2) else { return Some(unreadable_bits()) };
            if got == question.answer {
                return Some(Reply::Right);
            }
            got
        };
        let slip = self.slip(view, &WrittenStep { token: index, got: &got, rest: &got });
        Some(Reply::Wrong(slip.unwrap_or(question.explanation)))
    }

    fn update_reply(&self, view: &View, index: usize, text: &str) -> Reply {
        let Some(got) = typed::digits(text, 2) else { return unreadable_bits() };
        let question = self.update_question(view, index);
        if got == question.answer {
            return Reply::Right;
        }
        let key = self.steps[index].key;
        let replay = Replay::of(self, view, index);
        match replay.moves.iter().rfind(|moved| path(&moved.before, key) == got) {
            Some(missed) => Reply::Wrong(format!("It is at {got} only until {}.", missed.sentence)),
            None => Reply::Wrong(question.explanation),
        }
    }
}

fn unreadable_bits() -> Reply {
    Reply::Unreadable("Write it in zeros and ones.".to_owned())
}

fn moves_in_words(replay: &Replay) -> String {
    let sentences: Vec<&str> = replay.moves.iter().map(|moved| moved.sentence.as_str()).collect();
    match sentences[..] {
        [] => "No node has to move.".to_owned(),
        _ => format!("On the way up, {}.", shortened(&sentences.join("; then "), 110)),
    }
}

/// An even question is on a symbol, and the odd one after it on its update. The last update is not asked.
impl Tutor for TreeHistory {
    fn question_count(&self, view: &View) -> usize {
        (2 * view.trace.len()).saturating_sub(1)
    }

    fn question(&self, view: &View, index: usize) -> Question {
        match index % 2 {
            0 => self.coding_question(view, index / 2).unwrap_or_default(),
            _ => self.update_question(view, index / 2),
        }
    }

    fn reply(&self, view: &View, index: usize, text: &str) -> Reply {
        match index % 2 {
            0 => self.coding_reply(view, index / 2, text).unwrap_or_else(unreadable_bits),
            _ => self.update_reply(view, index / 2, text),
        }
    }

    fn progress(&self, view: &View, done: usize) -> Progress {
        let tokens = done.div_ceil(2);
        match done % 2 {
            _ if done == self.question_count(view) => Progress::of_tokens(tokens),
            0 if view.is_decoding => Progress::of_tokens(tokens),
            0 => Progress::of_tokens(tokens).knowing(&["symbol"]),
            _ => Progress { rows: tokens - 1, ..Progress::of_tokens(tokens) }.knowing(&["symbol", "bits"]),
        }
    }

    /// An encoder that sends a symbol's own bytes is told them when it needs them.
    fn fixed_codes(&self, view: &View) -> Vec<(String, String)> {
        let LeafSet::Seen(literals) = self.leaves else { return Vec::new() };
        let alphabet = view.input.alphabet;
        if alphabet.len() > MAX_FIXED_CODES || !(view.is_decoding || literals.needs_alphabet()) {
            return Vec::new();
        }
        let mut codes = Vec::new();
        for symbol in alphabet.ids() {
            let mut bits = Bits::default();
            literals.write(alphabet, symbol, &mut bits);
            let mut word = String::new();
            write_digits(bits.reader(), &mut word);
            codes.push((alphabet.label(symbol), word));
        }
        // The alphabet's own order may be that in which the symbols appear in the message.
        codes.sort_by(|(_, one), (_, other)| one.cmp(other));
        codes
    }

    fn working<'a>(&'a self, view: &'a View) -> Option<Working<'a>> {
        let [first, second] = if view.is_decoding { ["bits", "symbol"] } else { ["symbol", "bits"] };
        let columns = [first, second, "new path", "swaps"].map(|key| (key, Align::Left));
        Some(Working::of_tokens("Codewords and swaps", &columns, view, move |token| {
            let symbol = Value::symbol(view.input.alphabet, view.input.message.get(token.input.start));
            let bits = Value::text(digits(view, token));
            let replay = Replay::of(self, view, token.index);
            let moves: Vec<&str> = replay.moves.iter().map(|moved| moved.brief.as_str()).collect();
            let mut values = if view.is_decoding { vec![bits, symbol] } else { vec![symbol, bits] };
            values.push(Value::text(path(&replay.after, self.steps[token.index].key)));
            values.push(Value::text(moves.join(", ")));
            values
        }))
    }

    fn unasked_columns(&self) -> &'static [&'static str] {
        &["then"]
    }

    fn picture<'a>(&'a self, view: &'a View, done: usize, _: &Picking) -> Option<Exhibit<'a>> {
        let is_finished = done == self.question_count(view);
        Some(picture::exhibit(self, view, if is_finished { view.trace.len() } else { done / 2 }))
    }
}
