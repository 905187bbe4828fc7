//! Move-to-front as a codec: each place in a fixed number of bits, or as a number.

mod slips;
mod stage;
mod tutor;

use super::moving_list::MovingList;
use super::pictures::names::all_bytes;
use super::rotations::sorted_symbols;
use crate::algorithms::mtf::Step;
use crate::base::{Alphabet, BitReader, Error, Result, SymbolId, counted, fixed_length};
use crate::codec::recording::Presentation;
use crate::codec::scheme::{Emitter, Notation, Presenter, Receiver, Run, Scheme, prepared};
use crate::codec::{
    Category, ChoiceOption, Codec, Condition, FieldCutter, Form, Method, OptionSpec, Options, Rewritten,
    Role, Scanner, SchemeMethod, SideInformation, Spelling, Token, TokenKind, Uses, VariantRules, Variety,
    plain_numbers,
};
use crate::source::numbers::RowUse;
use crate::source::{Input, Needs};

pub static CODEC: Codec = Codec {
    id: "mtf",
    name: "Move-to-front",
    summary: "A symbol's place in a list of the recent ones",
    how: "Send each symbol's place in a list, from 0, and move it to the front. Recent symbols get small numbers, and a run becomes zeros.",
    how_to_decode: "Start with the encoder's list. For each number, write the symbol at that place, \
                    counted from 0, and move it to the front.",
    options: &[
        ALPHABET.spec,
        OptionSpec::text("symbols", "", "The list to start with, such as abc or a..z.")
            .stated(&["", "The list starts as {}."])
            .with_role(Role::Symbols)
            .varying(Variety::Alphabet),
        FIRST.spec,
    ],
    method: Method::Scheme(SchemeMethod {
        category: Category::Transform,
        needs: |options, _| {
            if first_list(options) == FirstList::Bytes { Needs::Bytes } else { Needs::AnySymbols }
        },
        prepare: |options, _| {
            prepared(MoveToFront { start: first_list(options), first: options.choice(&FIRST) })
        },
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
.only_if(&[Condition::OverriddenBy("symbols")])
.with_role(Role::StartingAlphabet);

const FIRST: ChoiceOption<usize, 2> = ChoiceOption::new("first", &["0", "1"], [0, 1], "The number of the front place. The bits stay the same.")
.stated(&["", "Number the places from 1."])
.with_hows(&[VariantRules {
value: "1",
how: "Send each symbol's place in a list, from 1, and move it to the front. Recent symbols get small numbers, and a run becomes ones.",
how_to_decode: "Start with the encoder's list. For each number, write the symbol at that place, \
                        counted from 1, and move it to the front.",
}])
.with_role(Role::Notation);

#[derive(Debug)]
struct MoveToFront {
    start: FirstList,
    /// The number that is written for the front place.
    first: usize,
}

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

impl Scheme for MoveToFront {
    type Step = Step<SymbolId>;
    type Model = ();

    fn uses(&self) -> Uses {
        Uses { alphabet: self.start != FirstList::Bytes, weights: false }
    }

    fn encode(&self, input: Input, out: &mut Emitter<Step<SymbolId>>) -> Result<()> {
        let mut list = MovingList::new(self.start.list(input.alphabet));
        let width = fixed_length(list.len());
        for symbol in input.message.iter() {
            let step = list.encode(if self.start == FirstList::Bytes {
                input.value(symbol).into()
            } else {
                symbol
            })?;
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
        let mut list = MovingList::new(self.start.list(out.alphabet()));
        let width = fixed_length(list.len());
        while !payload.is_finished() {
            self.start.put(&mut list, payload.take(width)?, payload.position(), out)?;
        }
        Ok(())
    }
}

impl Notation for MoveToFront {
    fn form(&self) -> Form {
        Form::new(Spelling::Tokens, " ")
    }

    fn write_token(&self, _: Input, _: &Token, step: &Step<SymbolId>, _: BitReader, text: &mut String) {
        *text += &(self.first + step.place).to_string();
    }

    fn read(
        &self,
        notation: &mut Scanner,
        _: &SideInformation,
        out: &mut Receiver<Step<SymbolId>>,
    ) -> Result<()> {
        let mut list = MovingList::new(self.start.list(out.alphabet()));
        while notation.next_token() {
            let number = notation.number("a place in the list")?;
            let Some(place) =
                number.checked_sub(self.first as u64).filter(|&place| place < list.len() as u64)
            else {
                return Err(Error::data(format!(
                    "a list of {} has no place {number}",
                    counted(list.len(), "symbol")
                )));
            };
            out.bits().push(place, fixed_length(list.len()));
            self.start.put(&mut list, place, notation.position(), out)?;
        }
        Ok(())
    }

    fn tidy(&self, typed: &str) -> Result<Option<Rewritten>> {
        plain_numbers(typed, RowUse::List)
    }
}

impl Presenter for MoveToFront {
    fn present(&self, input: Input, run: Run<Step<SymbolId>>) -> Result<Presentation> {
        let bytes = (self.start == FirstList::Bytes).then(|| all_bytes(input.alphabet.unit())).transpose()?;
        let presentation = stage::present(self.start.list(input.alphabet), self.first, bytes, run);
        if self.start != FirstList::Sorted {
            return Ok(presentation);
        }
        Ok(presentation.with_symbol_order("The first list is", self.start.list(input.alphabet)))
    }

    fn fields(&self, _: Input, _: &Token, step: &Step<SymbolId>, bits: &mut FieldCutter) {
        bits.take_rest("place").showing(self.first + step.place);
    }
}
