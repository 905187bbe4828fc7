//! Move-to-front as a codec: each place in a fixed number of bits, or as a number.

use std::sync::Arc;

use super::cells;
use super::list_history::ListHistory;
use super::long_list::LongList;
use super::rotations::sorted_symbols;
use crate::algorithms::mtf::{self, Step};
use crate::base::{Alphabet, BitReader, Result, SymbolId, fixed_length};
use crate::codec::exhibit::{Align, Exhibit, Shape, Span, Tone, View};
use crate::codec::recording::{Presentation, Stage, Value, Working};
use crate::codec::scheme::{Emitter, Notation, Presenter, Receiver, Run, Scheme, Steps, prepared};
use crate::codec::{
    Category, ChoiceOption, Codec, Condition, Form, Method, OptionSpec, Options, Rewritten, Role, Scanner,
    SchemeMethod, SideInformation, Spelling, Token, TokenKind, Uses, plain_numbers,
};
use crate::source::numbers::RowUse;
use crate::source::{Input, Needs};

/// On the page, each symbol takes time in proportion to its place in the list.
const MAX_PLAIN_LIST: usize = 256;

pub static CODEC: Codec = Codec {
    id: "mtf",
    name: "Move-to-front",
    summary: "A symbol's place in a list of the recent ones",
    how: "Send each symbol's place in a list, from 0, and move it to the front. Recent symbols get small numbers, and a run becomes zeros.",
    options: &[
        ALPHABET.spec,
        OptionSpec::text("symbols", "", "The list to start with, such as abc or a..z.")
            .stated(&["", "The list starts as {}."])
            .with_role(Role::Symbols),
    ],
    method: Method::Scheme(SchemeMethod {
        category: Category::Lossless,
        needs: |options, _| {
            if first_list(options) == FirstList::Bytes { Needs::Bytes } else { Needs::AnySymbols }
        },
        prepare: |options, _| prepared(first_list(options)),
    }),
};

const ALPHABET: ChoiceOption<FirstList, 2> = ChoiceOption::new(
    "alphabet",
    &["used", "bytes"],
    [FirstList::Sorted, FirstList::Bytes],
    "What the list starts with, in sorted order.",
)
.stated(&[
    "The list starts as the symbols that occur, sorted.",
    "The list starts as all 256 bytes, in order.",
])
.only_if(&[Condition::Unchanged("symbols")])
.with_role(Role::StartingAlphabet);

/// What the list starts as. It holds byte values for `Bytes`, and else the symbols' ids.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum FirstList {
    Typed,
    Sorted,
    Bytes,
}

fn first_list(options: &Options) -> FirstList {
    if options.is_changed(Role::Symbols) { FirstList::Typed } else { options.choice(&ALPHABET) }
}

/// The list while it is coded with.
enum MovingList {
    Plain(Vec<SymbolId>),
    Long(LongList),
}

impl MovingList {
    fn new(list: Vec<SymbolId>) -> Self {
        if list.len() <= MAX_PLAIN_LIST { Self::Plain(list) } else { Self::Long(LongList::new(&list)) }
    }

    fn len(&self) -> usize {
        match self {
            Self::Plain(list) => list.len(),
            Self::Long(list) => list.len(),
        }
    }

    #[inline]
    fn encode(&mut self, symbol: SymbolId) -> Result<Step<SymbolId>> {
        match self {
            Self::Plain(list) => mtf::encode_step(list, symbol),
            Self::Long(list) => {
                let place = list.place_of(symbol);
                list.move_to_front(symbol);
                Ok(Step { symbol, place })
            }
        }
    }

    #[inline]
    fn decode(&mut self, place: u64) -> Result<Step<SymbolId>> {
        match self {
            Self::Plain(list) => mtf::decode_step(list, place),
            Self::Long(list) => {
                let place = mtf::check_place(place, list.len())?;
                let symbol = list.symbol_at(place);
                list.move_to_front(symbol);
                Ok(Step { symbol, place })
            }
        }
    }
}

impl FirstList {
    fn list(self, alphabet: &Alphabet) -> Vec<SymbolId> {
        match self {
            Self::Bytes => (0..256).collect(),
            Self::Typed => alphabet.ids().collect(),
            Self::Sorted => sorted_symbols(alphabet),
        }
    }

    /// Writes the symbol at a place of the list. The place's notation ends at `end`.
    fn put(
        self,
        list: &mut MovingList,
        place: u64,
        end: u64,
        out: &mut Receiver<Step<SymbolId>>,
    ) -> Result<()> {
        let step = list.decode(place)?;
        let symbol = if self == Self::Bytes { out.id_of(&[step.symbol as u8])? } else { step.symbol };
        out.push(symbol)?;
        out.report(end, TokenKind::Codeword { symbol, updates: 0 }, step);
        Ok(())
    }
}

impl Scheme for FirstList {
    type Step = Step<SymbolId>;
    type Model = ();

    fn uses(&self) -> Uses {
        Uses { alphabet: *self != Self::Bytes, weights: false }
    }

    fn encode(&self, input: Input, out: &mut Emitter<Step<SymbolId>>) -> Result<()> {
        let mut list = MovingList::new(self.list(input.alphabet));
        let width = fixed_length(list.len());
        for symbol in input.message.iter() {
            let step = list.encode(if *self == Self::Bytes { input.value(symbol).into() } else { symbol })?;
            out.bits().push(step.place as u64, width);
            out.emit(1, TokenKind::Codeword { symbol, updates: 0 }, step)?;
        }
        Ok(())
    }

    fn decode(
        &self,
        _: &mut BitReader,
        payload: &mut BitReader,
        out: &mut Receiver<Step<SymbolId>>,
    ) -> Result<()> {
        let mut list = MovingList::new(self.list(out.alphabet()));
        let width = fixed_length(list.len());
        while !payload.is_finished() {
            self.put(&mut list, payload.take(width)?, payload.position(), out)?;
        }
        Ok(())
    }
}

impl Notation for FirstList {
    fn form(&self) -> Form {
        Form::new(Spelling::Tokens, " ")
    }

    fn write_token(&self, _: Input, _: &Token, step: &Step<SymbolId>, _: BitReader, text: &mut String) {
        *text += &step.place.to_string();
    }

    fn read(
        &self,
        notation: &mut Scanner,
        _: &SideInformation,
        out: &mut Receiver<Step<SymbolId>>,
    ) -> Result<()> {
        let mut list = MovingList::new(self.list(out.alphabet()));
        while notation.next_token() {
            let place = notation.number("a place in the list")?;
            if place < list.len() as u64 {
                out.bits().push(place, fixed_length(list.len()));
            }
            self.put(&mut list, place, notation.position(), out)?;
        }
        Ok(())
    }

    fn tidy(&self, typed: &str) -> Result<Option<Rewritten>> {
        plain_numbers(typed, RowUse::List)
    }
}

impl Presenter for FirstList {
    fn present(&self, input: Input, run: Run<Step<SymbolId>>) -> Result<Presentation> {
        let list = self.list(input.alphabet);
        let record = Arc::new(ListMoves {
            lists: ListHistory::new(list, run.steps.iter().map(|step| step.symbol).collect()),
            bytes: (*self == Self::Bytes).then(|| cells::all_bytes(input.alphabet.unit())).transpose()?,
            steps: run.steps,
        });
        let stage = Stage::new("list")
            .with_exhibit(&record, ListMoves::exhibit)
            .with_working(&record, ListMoves::working);
        Ok(Presentation::new(&record, ListMoves::caption, vec![stage]))
    }
}

struct ListMoves {
    steps: Steps<Step<SymbolId>>,
    lists: ListHistory,
    /// The list's alphabet, if it is not the message's.
    bytes: Option<Alphabet>,
}

impl ListMoves {
    fn working<'a>(&'a self, view: &'a View) -> Working<'a> {
        let alphabet = self.bytes.as_ref().unwrap_or(view.input.alphabet);
        let mut columns = [("symbol", Align::Left), ("list", Align::Left), ("token", Align::Right)];
        if view.is_decoding {
            columns.reverse();
        }
        Working::of_tokens("The list", &columns, view, move |token| {
            let Step { symbol, place } = self.steps[token.index];
            let list = || self.lists.before(token.index);
            let mut names: Vec<String> = list().take(10).map(|id| alphabet.label(id)).collect();
            names.extend((alphabet.len() > names.len()).then(|| "…".into()));
            let mut values = vec![
                cells::symbol(view, alphabet, symbol),
                Value::symbols(alphabet, list()).shown_as(Span::muted(names.join(" "))),
                Value::text(place).in_tone(Tone::ACCENT),
            ];
            if view.is_decoding {
                values.reverse();
            }
            values
        })
    }

    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let alphabet = self.bytes.as_ref().unwrap_or(view.input.alphabet);
        let token = view.current_or_first();
        let lines = self.lists.lines(view, alphabet, token, self.steps.get(token)?.place);
        let shapes = vec![Shape::Lines(lines), Shape::Gap, Shape::Table(self.working(view).table(view))];
        Some(Exhibit::new("The list", shapes).detail(view.place_of(token)))
    }

    fn caption(&self, view: &View, token: usize, _: usize) -> Option<String> {
        let name = view.input.excerpt(view.trace.get(token)?.input);
        Some(match self.steps[token].place {
            place if view.is_decoding => {
                format!("Place {place} holds {name}: write it, and put it at the front.")
            }
            0 => format!("{name} is at the front already: write 0."),
            place => format!("{name} is at place {place}: write {place}, and move it to the front."),
        })
    }
}
