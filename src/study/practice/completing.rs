//! Asks which branches a code leaves free, and then for a word for each open symbol, the heaviest first.

use std::sync::Arc;

use crate::base::listed;
use crate::codec::exhibit::{Align, Cell, Column, Exhibit, Row, Shape, Span, Table, View};
use crate::codec::recording::{Value, Working, WorkingRow};
use crate::codec::table::slips::{shown, typed_word};
use crate::codec::tutoring::{Picking, Progress, Question, Reply, Tutor};
use crate::codec::{CodeTable, Node, TreeBuilder, leaf};
use crate::families::prefix::completion::partial::{PartialCode, cost_in_words};
use crate::families::prefix::tutoring::{symbol_span, tree_rows};
use crate::source::Source;

/// A sentence names so many free words.
const MAX_NAMED: usize = 6;

pub struct OpenWords {
    code: Arc<CodeTable>,
    given: PartialCode,
    /// The word of each open symbol: the student's own where that was as good, and else the best.
    words: Vec<String>,
}

impl OpenWords {
    pub fn new(code: &Arc<CodeTable>, source: &Source) -> Self {
        let given = PartialCode::given(code, source);
        let words = given.open.iter().filter_map(|&symbol| code.word(symbol)).collect();
        Self { code: Arc::clone(code), given, words }
    }

    /// The code after so many questions. The first adds no word.
    fn after(&self, done: usize) -> PartialCode {
        let mut partial = self.given.clone();
        for word in &self.words[..done.saturating_sub(1)] {
            partial = partial.with_next(word);
        }
        partial
    }

    fn listed(&self, words: &[String]) -> String {
        listed(words.iter().map(|word| shown(&self.code, word)), MAX_NAMED)
    }

    fn explain_word(&self, source: &Source, index: usize) -> String {
        let code = &self.code;
        let partial = self.after(index);
        let word = &self.words[index - 1];
        let name = source.name(partial.open[0]);
        let best = self.after(self.words.len() + 1);
        let total = |completed: &PartialCode| cost_in_words(code, source, &completed.cost(source));
        let branch = partial.free().into_iter().find(|free| word.starts_with(free)).unwrap_or_default();
        let (written, split) = (shown(code, word), shown(code, &branch));
        if branch == *word {
            return format!(
                "{name} takes the free word {written} whole. That leads to {} in all, the least.",
                total(&best)
            );
        }
        let other_way = match partial.with_next(&branch).completed(source) {
            Some(whole) => format!("{split} taken whole leads to {}.", total(&whole)),
            None => format!("{split} taken whole leaves no room for the rest."),
        };
        format!(
            "Split {split}, and give {written} to {name}. That leads to {} in all; {other_way}",
            total(&best)
        )
    }

    fn ask_free(&self) -> Question {
        let free = self.given.free();
        let answer: Vec<String> = free.iter().map(|word| self.code.signs.write(word)).collect();
        Question {
            prompt: "Which branches are still free? Give the shortest word of each.".to_owned(),
            form: "words, with blanks between".to_owned(),
            answer: answer.join(" "),
            hint:
                "Find each fork that lacks a branch. Write the path to that fork, and then the missing label."
                    .to_owned(),
            explanation: format!(
                "Free: {}. No given codeword starts with a free word, or is the start of one.",
                self.listed(&free)
            ),
            ..Question::default()
        }
    }

    fn judge_free(&self, source: &Source, text: &str) -> Reply {
        let pieces =
            text.split([' ', ',', ';', '{', '}', '(', ')']).filter(|piece| !["", "and"].contains(piece));
        let got: Option<Vec<String>> = pieces.map(|piece| typed_word(&self.code, piece)).collect();
        let Some(got) = got.filter(|got| !got.is_empty()) else {
            return Reply::Unreadable("Write the free words, with a blank between two.".to_owned());
        };
        let free = self.given.free();
        let result = format!("Free: {}.", self.listed(&free));
        let Some(wrong) = got.iter().find(|word| !free.contains(word)) else {
            return match free.iter().find(|word| !got.contains(word)) {
                Some(left_out) => {
                    Reply::Wrong(format!("{} is free too. {result}", shown(&self.code, left_out)))
                }
                None => Reply::Right,
            };
        };
        let written = shown(&self.code, wrong);
        let clash =
            self.given.words.iter().find(|(_, word)| word.starts_with(wrong) || wrong.starts_with(word));
        Reply::Wrong(match clash {
            Some((symbol, word)) => {
                let relation = if word.len() > wrong.len() { "is the start of" } else { "is taken by" };
                format!("{written} {relation} {}={}. {result}", source.name(*symbol), shown(&self.code, word))
            }
            None => format!("{written} is free, but its branch starts higher up. {result}"),
        })
    }
}

impl Tutor for OpenWords {
    fn question_count(&self, _: &View) -> usize {
        1 + self.words.len()
    }

    fn question(&self, view: &View, index: usize) -> Question {
        if index == 0 {
            return self.ask_free();
        }
        let (code, source) = (&self.code, view.source);
        let partial = self.after(index);
        let word = &self.words[index - 1];
        let name = source.name(partial.open[0]);
        let hint = match partial.open.len() {
            1 => "No other symbol needs room, so no branch has to be split.",
            _ => {
                "Try a free word whole, and try it split. For each, add up weight × length over all that need a word."
            }
        };
        Question {
            prompt: format!("Which codeword does {name} get, for the fewest {}s in all?", code.digit_noun()),
            form: format!("{}s", code.digit_noun()),
            answer: code.signs.write(word),
            hint: hint.to_owned(),
            explanation: self.explain_word(source, index),
            ..Question::default()
        }
    }

    fn reply(&self, view: &View, index: usize, text: &str) -> Reply {
        if index == 0 {
            return self.judge_free(view.source, text);
        }
        let Some(got) = typed_word(&self.code, text) else {
            return Reply::Unreadable(format!("Write only the {}s of the codeword.", self.code.digit_noun()));
        };
        if got == self.words[index - 1] {
            return Reply::Right;
        }
        match self.after(index).fault(&self.code, view.source, &got) {
            Some(why) => Reply::Wrong(why),
            None => Reply::AlsoRight {
                remark: "That is one of the best words. The work goes on from it.".to_owned(),
                setting: None,
            },
        }
    }

    fn following(&self, view: &View, index: usize, text: &str) -> Option<Arc<dyn Tutor>> {
        let completed = self.after(index).with_next(&typed_word(&self.code, text)?).completed(view.source)?;
        let words =
            self.given.open.iter().filter_map(|&symbol| Some(completed.word(symbol)?.to_owned())).collect();
        Some(Arc::new(Self { code: Arc::clone(&self.code), given: self.given.clone(), words }))
    }

    fn progress(&self, _: &View, done: usize) -> Progress {
        let known: &[&str] = if done == 0 { &[] } else { &["symbol", "weight"] };
        Progress::of_rows(done.saturating_sub(1)).knowing(known)
    }

    fn working<'a>(&'a self, view: &'a View) -> Option<Working<'a>> {
        let source = view.source;
        let columns = [
            ("symbol", Align::Left),
            ("weight", Align::Right),
            ("word", Align::Left),
            ("cost", Align::Right),
        ];
        Some(Working::new("New words", &columns, self.words.len(), move |row| {
            let (symbol, word) = (self.given.open[row], &self.words[row]);
            let weight = source.weights.get(symbol);
            let values = vec![
                Value::symbol(&source.alphabet, symbol),
                Value::text(source.weights.brief(weight, 12)),
                Value::text(self.code.signs.write(word)),
                Value::text(source.weights.brief(&(weight * word.len()), 12)),
            ];
            WorkingRow { values, token: None }
        }))
    }

    fn picture<'a>(&'a self, view: &'a View, done: usize, _: &Picking) -> Option<Exhibit<'a>> {
        let source = view.source;
        let partial = self.after(done);
        let mut builder = TreeBuilder::default();
        let root = builder.add(Node::default());
        for (symbol, word) in &partial.words {
            builder.add_word(root, word.bytes().map(|digit| digit - b'0'), leaf(source, *symbol, 0));
        }
        let tree = builder.finish(root);

        let mut shapes = Vec::new();
        if !partial.open.is_empty() {
            let mut open = vec![Span::muted("Open:")];
            for &symbol in &partial.open {
                let weight = source.weights.brief(source.weights.get(symbol), 8);
                open.extend([
                    Span::plain(" "),
                    symbol_span(source, symbol),
                    Span::plain(format!(" ({weight})")),
                ]);
            }
            shapes.push(Shape::Paragraph(open));
            if done > 0 {
                shapes.push(Shape::Paragraph(vec![
                    Span::muted("Free: "),
                    Span::plain(self.listed(&partial.free())),
                ]));
            }
        }
        let rows = tree_rows(&tree, root, 0);
        let columns = vec![Column::fitting("root", Align::Left), Column::fitting("word", Align::Left)];
        shapes.push(Shape::Table(Table::of_columns(columns, rows.len(), None, move |index| {
            let row = &rows[index];
            let mut branches = row.branches.clone();
            branches.push(Span::plain(" "));
            branches.extend(tree[row.node].symbol.map(|symbol| symbol_span(source, symbol)));
            let word = Span::plain(shown(&self.code, &tree.path(row.node)));
            Row { cells: vec![Cell::Line(branches), Cell::Text(word)], ..Row::default() }
        })));
        Some(Exhibit::new("Code so far", shapes))
    }
}
