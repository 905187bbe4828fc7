//! Move-to-front coding, after Ryabko (1980) and Bentley, Sleator, Tarjan and Wei (1986).

use super::bwt::sorted_symbols;
use super::list_view::{Lists, move_to_front};
use crate::base::{
    Alphabet, BitReader, Bits, Error, Result, SymbolId, Unit, fixed_length, grouped, symbol_label,
};
use crate::codec::exhibit::{Align, Exhibit, Shape, Span, Table, View};
use crate::codec::{
    Codec, Emitter, Method, OptionSpec, Output, Role, Scanner, Scheme, Stage, Stages, StreamMethod, Token,
    TokenKind, Trace,
};
use crate::source::{Input, Needs};

/// Each symbol takes time in proportion to its place in the list.
const MAX_LIST: usize = 1 << 16;

pub static CODEC: Codec = Codec {
    id: "mtf",
    name: "Move-to-front",
    summary: "A symbol's place in a list of the recent ones",
    how: "Send each symbol's place in a list, from 0, and move it to the front. Recent symbols get small numbers, and a run becomes zeros.",
    options: &[
        OptionSpec::choice("alphabet", &["used", "bytes"], "What the list starts with, in sorted order.")
            .with_role(Role::StartingAlphabet),
        OptionSpec::text("symbols", "", "The list to start with, such as abc.").with_role(Role::Symbols),
    ],
    method: Method::Stream(StreamMethod {
        needs: |options, _| {
            if options.is("alphabet", "bytes") && !options.is_changed(Role::Symbols) {
                Needs::Bytes
            } else {
                Needs::AnySymbols
            }
        },
        prepare: |options, _| {
            Ok(Box::new(match options.is_changed(Role::Symbols) {
                true => Start::Typed,
                false if options.is("alphabet", "bytes") => Start::Bytes,
                false => Start::Sorted,
            }))
        },
        is_lossless: true,
    }),
};

/// What the list starts as. It holds byte values for `Bytes`, and else the symbols' ids.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Start {
    Typed,
    Sorted,
    Bytes,
}

impl Start {
    fn list(self, alphabet: &Alphabet) -> Result<Vec<u16>> {
        Ok(match self {
            Self::Bytes => (0..256).collect(),
            _ if alphabet.len() > MAX_LIST => {
                return Err(Error::data(format!("the list holds at most {} symbols", grouped(MAX_LIST))));
            }
            Self::Typed => alphabet.ids().map(|id| id as u16).collect(),
            Self::Sorted => sorted_symbols(alphabet).into_iter().map(|id| id as u16).collect(),
        })
    }

    fn width(self, alphabet: &Alphabet) -> u32 {
        if self == Self::Bytes { 8 } else { fixed_length(alphabet.len()) }
    }

    /// Writes the symbol at a place of the list. The place's notation ends at `end`.
    fn put(self, list: &mut [u16], place: u64, end: u64, out: &mut Output) -> Result<()> {
        if place >= list.len() as u64 {
            return Err(Error::data(format!(
                "a list of {} symbols has no place {place}",
                grouped(list.len())
            )));
        }
        let entry = move_to_front(list, place as usize);
        let symbol = if self == Self::Bytes { out.id_of(&[entry as u8])? } else { entry.into() };
        out.push(symbol)?;
        out.token(end, TokenKind::Codeword { symbol, updates: 0 });
        Ok(())
    }
}

fn place_in(mut bits: BitReader) -> u16 {
    bits.take_padded(bits.remaining() as u32) as u16
}

impl Scheme for Start {
    fn shares_alphabet(&self) -> bool {
        *self != Self::Bytes
    }

    fn encode(&self, input: Input, out: &mut Emitter) -> Result<()> {
        let mut list = self.list(input.alphabet)?;
        let width = self.width(input.alphabet);
        for symbol in input.message.iter() {
            let entry = if *self == Self::Bytes { input.value(symbol).into() } else { symbol as u16 };
            let place = list.iter().position(|&other| other == entry).unwrap_or(0);
            move_to_front(&mut list, place);
            out.bits().push(place as u64, width);
            out.token(1, TokenKind::Codeword { symbol, updates: 0 })?;
        }
        Ok(())
    }

    fn decode(&self, _: &mut BitReader, payload: &mut BitReader, out: &mut Output) -> Result<()> {
        let mut list = self.list(out.alphabet())?;
        let width = self.width(out.alphabet());
        while !payload.is_finished() {
            self.put(&mut list, payload.take(width)?, payload.position(), out)?;
        }
        Ok(())
    }

    fn write_token(&self, _: Input, _: &Token, bits: BitReader, text: &mut String) {
        *text += &place_in(bits).to_string();
    }

    fn separator(&self) -> &'static str {
        " "
    }

    fn read_notation(&self, notation: &mut Scanner, out: &mut Output) -> Result<()> {
        let mut list = self.list(out.alphabet())?;
        while notation.next_token() {
            self.put(&mut list, notation.number("a place in the list")?, notation.position(), out)?;
        }
        Ok(())
    }

    fn stages(&self, input: Input, trace: &Trace, payload: &Bits) -> Result<Stages> {
        let places = trace.iter().map(|token| place_in(payload.reader_of(token.bits))).collect();
        Ok(vec![Box::new(Moving { lists: Lists::new(self.list(input.alphabet)?, places), start: *self })])
    }
}

#[derive(Debug)]
struct Moving {
    lists: Lists,
    start: Start,
}

impl Moving {
    fn span(&self, view: &View, entry: u16) -> Span {
        match (self.start, view.input.alphabet.find(&[entry as u8])) {
            (Start::Bytes, Some(symbol)) => view.symbol_span(symbol),
            (Start::Bytes, None) => Span::muted(symbol_label(&[entry as u8], Unit::Byte)),
            _ => view.symbol_span(SymbolId::from(entry)),
        }
    }

    fn table<'a>(&'a self, view: &'a View) -> Table<'a> {
        view.token_table(
            &[("sym", Align::Left), ("place", Align::Right), ("list before", Align::Left)],
            move |index, _| {
                let list = self.lists.before(index);
                let place = self.lists.places[index];
                let mut names: Vec<String> =
                    list.iter().take(16).map(|&entry| self.span(view, entry).text).collect();
                names.extend((list.len() > names.len()).then(|| "…".into()));
                vec![
                    self.span(view, list[usize::from(place)]),
                    Span::accent(place),
                    Span::muted(names.join(" ")),
                ]
            },
        )
    }
}

impl Stage for Moving {
    fn name(&self) -> &'static str {
        "list"
    }

    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let index = view.current_or_first();
        let lines = self.lists.lines(index, |entry| self.span(view, entry));
        Some(
            Exhibit::new("The list", vec![Shape::Lines(lines), Shape::Gap, Shape::Table(self.table(view))])
                .detail(view.place_of(index)),
        )
    }

    fn caption(&self, view: &View, index: usize, _: usize) -> Option<String> {
        let name = view.input.excerpt(view.trace.get(index)?.input);
        Some(match self.lists.places[index] {
            0 => format!("{name} is at the front already: write 0."),
            place => format!("{name} is at place {place}: write {place}, and move it to the front."),
        })
    }

    fn decoder_caption(&self, view: &View, index: usize) -> Option<String> {
        let name = view.input.excerpt(view.trace.get(index)?.input);
        Some(format!("Place {} holds {name}: write it, and put it at the front.", self.lists.places[index]))
    }

    fn worked_table<'a>(&'a self, view: &'a View) -> Option<(&'static str, Table<'a>)> {
        Some(("The list", self.table(view)))
    }
}
