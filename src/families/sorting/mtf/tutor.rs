//! Asks for each symbol's place, or for the symbol at each place, with the list in sight as it stands.

use super::stage::ListMoves;
use crate::algorithms::mtf::Step;
use crate::base::SymbolId;
use crate::codec::exhibit::{Align, Column, Exhibit, Row, Selection, Shape, Span, Table, Tone, View, Width};
use crate::codec::tutoring::symbols::TypedSymbol;
use crate::codec::tutoring::{Picking, Progress, Question, Reply, Tutor, typed};

/// Only so many places can be picked. The others are typed.
const MAX_PICKED: usize = 256;

impl ListMoves {
    /// The step that an answer names.
    fn read(&self, view: &View, index: usize, text: &str) -> Result<Step<SymbolId>, Reply> {
        let list: Vec<SymbolId> = self.lists.before(index).collect();
        let right = self.steps[index];
        if view.is_decoding {
            let symbol = TypedSymbol::of_text(self.names(view).alphabet, text);
            let place = list.iter().position(|&other| symbol.is(other));
            let place = place.ok_or(Reply::Unreadable("Write one symbol of the list.".to_owned()))?;
            return Ok(Step { symbol: list[place], place });
        }
        let Some(number) = typed::integer(text).and_then(|number| usize::try_from(number).ok()) else {
            return Err(Reply::Unreadable("Write the place as a whole number.".to_owned()));
        };
        match number.checked_sub(self.lists.first) {
            Some(place) if place < list.len() => Ok(Step { symbol: list[place], place }),
            // Counting from 1 may lead just past the end.
            Some(place) if place == right.place + 1 && self.lists.first == 0 => Ok(Step { place, ..right }),
            _ => Err(Reply::Wrong(format!("There is no place {number}. {}", self.explanation(view, index)))),
        }
    }
}

impl Tutor for ListMoves {
    fn question_count(&self, _: &View) -> usize {
        self.steps.len()
    }

    fn question(&self, view: &View, index: usize) -> Question {
        let Step { symbol, place } = self.steps[index];
        let alphabet = self.names(view).alphabet;
        let list = self.lists.before(index).take(MAX_PICKED);
        let outcome = if place == 0 { "It is at the front already." } else { "It moves to the front." };
        let explanation = format!("{} {outcome}", self.explanation(view, index));
        let first = self.lists.first;
        let number = first + place;
        if view.is_decoding {
            return Question {
                prompt: format!("Which symbol does {number} stand for?"),
                form: "one symbol".to_owned(),
                answer: alphabet.label(symbol),
                hint: format!(
                    "The number is a place in the list as it stands now. The front is place {first}."
                ),
                explanation,
                choices: list.map(|symbol| alphabet.label(symbol)).collect(),
                picks: 1,
            };
        }
        Question {
            prompt: format!("Which number is sent for {}?", self.name(view, symbol)),
            form: "a place in the list".to_owned(),
            answer: number.to_string(),
            hint: format!(
                "Count along the list as it is now, before the symbol moves. The front is place {first}."
            ),
            explanation,
            choices: list.enumerate().map(|(place, _)| (first + place).to_string()).collect(),
            picks: 1,
        }
    }

    fn reply(&self, view: &View, index: usize, typed: &str) -> Reply {
        match self.read(view, index, typed) {
            Ok(step) if step == self.steps[index] => Reply::Right,
            Ok(step) => Reply::Wrong(self.step_slip(view, index, step)),
            Err(reply) => reply,
        }
    }

    fn progress(&self, view: &View, done: usize) -> Progress {
        Progress::of_tokens(done).knowing(if view.is_decoding {
            &["token", "list"]
        } else {
            &["symbol", "list"]
        })
    }

    fn picture<'a>(&'a self, view: &'a View, done: usize, picking: &Picking) -> Option<Exhibit<'a>> {
        let names = self.names(view);
        let first = self.lists.first;
        let list: Vec<SymbolId> = self.lists.before(done).collect();
        let last = done.checked_sub(1).map(|last| self.steps[last]).filter(|last| last.place > 0);
        let footer = last
            .map(|last| format!("{} came from place {}", self.name(view, last.symbol), first + last.place));
        let is_picking = done < self.steps.len();
        let columns = vec![
            Column::fitting("place", Align::Right),
            Column::new("symbol", Align::Left, Width::Between(6, 12)),
        ];
        let picking = picking.clone();
        let table = Table::of_columns(columns, list.len(), picking.cursor, move |place| {
            // A colour would tell a decoder which symbols the message has.
            let tone = if view.is_decoding { Tone::PLAIN } else { names.span(list[place]).tone };
            let symbol = Span::new(names.label(list[place]), tone.with(picking.emphasis(place)));
            let target = (is_picking && place < MAX_PICKED).then_some(Selection::Choice(place));
            Row::of_spans(vec![Span::muted(first + place), symbol], picking.cursor == Some(place), target)
        });
        Some(Exhibit::new("The list", vec![Shape::Table(table)]).footer(footer.unwrap_or_default()))
    }
}
