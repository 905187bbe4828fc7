//! Only the lengths of the runs, which take turns, zeros first: `8 7 6`.

use std::ops::Range;

use super::reader::RunReader;
use super::rule::{RunRule, SUITED_BITS, next_token};
use super::scheme::RunScheme;
use super::writer::{RunNotation, RunWriter};
use crate::algorithms::rle;
use crate::base::{Result, SymbolId};
use crate::codec::scheme::prepared;
use crate::codec::{
    Category, ChoiceOption, Codec, Convention, FieldCutter, Method, Output, Rewritten, SchemeMethod, Token,
    TokenKind, plain_numbers,
};
use crate::source::numbers::RowUse;
use crate::source::{Input, Needs};

pub static CODEC: Codec = Codec {
    id: "bit-runs",
    name: "Bit runs",
    summary: "The lengths of zeros and ones in turn",
    how: "Runs of 0 and 1 take turns, so only their lengths are written, zeros first, a byte each. A run past 255 is split by an empty one.",
    how_to_decode: "Each number is the length of a run. Write zeros for the first, ones for the second, \
                    and so on in turn. A length of 0 writes nothing.",
    options: &[ROWS.spec],
    method: Method::Scheme(SchemeMethod {
        category: Category::Lossless,
        needs: |_, _| Needs::Bits,
        prepare: |options, _| prepared(RunScheme(Alternating { has_rows: options.choice(&ROWS) })),
    }),
};

const ROWS: ChoiceOption<bool, 2> = ChoiceOption::new(
    "rows",
    &["false", "true"],
    [false, true],
    "Each line, or each row of a picture, starts with zeros again. The rows' lengths count as table.",
)
.stated(&["", "Each row starts with zeros again."]);

/// An empty run belongs to the token of the run after it. A typed one may have none after it in its row.
#[derive(Debug, Clone)]
struct Alternating {
    has_rows: bool,
}

impl Alternating {
    #[inline]
    fn row_at(&self, input: Input, position: usize) -> Range<usize> {
        if self.has_rows { input.message.row_at(position) } else { 0..input.message.len() }
    }
}

impl RunRule for Alternating {
    fn notation(&self) -> RunNotation {
        RunNotation::Decimal
    }

    #[inline]
    fn next(&self, input: Input, start: usize) -> (usize, TokenKind) {
        let options = rle::Options { max_count: u8::MAX.into(), ..rle::Options::default() };
        next_token(input, start..self.row_at(input, start).end, &options)
    }

    #[inline]
    fn write(&self, out: RunWriter<impl Fn(usize) -> SymbolId>) {
        let id = (out.symbol_at)(out.span.start);
        let is_out_of_turn = if out.starts_line {
            out.spellings[id as usize] == [1]
        } else {
            (out.symbol_at)(out.span.start - 1) == id
        };
        // The high byte of two is the empty run.
        out.bits.push(out.span.len() as u64, if is_out_of_turn { 16 } else { 8 });
    }

    #[inline]
    fn read(&self, coded: &mut RunReader, out: &mut Output) -> Result<TokenKind> {
        let row_start = out.row_ends.last().copied().unwrap_or(0);
        // A row starts with zeros. Within it, the bit before has had its turn.
        let mut bit = 0;
        if out.len() == row_start {
            coded.read_length()?;
        } else {
            bit = out.alphabet().bytes(out.get(out.len() - 1))[0] ^ 1;
        }
        let mut length = coded.byte("a run's length")?;
        while length == 0 && !(self.has_rows && coded.is_at_line_end()) && coded.has_more() {
            length = coded.byte("a run's length")?;
            bit ^= 1;
        }
        let mut kind = TokenKind::Overhead;
        if length > 0 {
            let id = out.id_of(&[bit])?;
            out.repeat(id, length.into())?;
            kind = TokenKind::Run(id);
        }
        let filled = (out.len() - row_start) as u64;
        let is_full = |row_length| filled >= row_length;
        if self.has_rows && filled > 0 && coded.stated_length.map_or(coded.is_at_line_end(), is_full) {
            out.row_ends.push(out.len());
        }
        Ok(kind)
    }

    /// The length of each row. The last one holds for all rows after it.
    fn table(&self, input: Input) -> Vec<usize> {
        let next_row =
            |row: &Range<usize>| (row.end < input.message.len()).then(|| input.message.row_at(row.end));
        let rows = std::iter::successors(self.has_rows.then(|| input.message.row_at(0)), next_row);
        let mut lengths: Vec<usize> = rows.map(|row| row.len()).collect();
        while matches!(lengths[..], [.., before, last] if before == last) {
            lengths.pop();
        }
        lengths
    }

    #[inline]
    fn starts_line(&self, input: Input, position: usize) -> bool {
        self.row_at(input, position).start == position
    }

    fn tidy(&self, typed: &str) -> Result<Option<Rewritten>> {
        plain_numbers(typed, RowUse::Uneven)
    }

    fn other_readings(&self, notation: &str) -> Vec<Convention> {
        Vec::from_iter(
            (!self.has_rows && notation.trim().contains('\n')).then(|| Convention::with(ROWS.spec.key, true)),
        )
    }

    fn fields(&self, _: Input, token: &Token, bits: &mut FieldCutter) {
        bits.take_all_but("empty run", 8).showing(0);
        bits.take_rest("length").showing(token.input.len());
    }

    fn how(&self, input: Input, token: &Token) -> String {
        match (token.bit_len() > 8, self.starts_line(input, token.input.start)) {
            (false, _) => "has its turn, so only its length is written",
            (true, true) => "comes first, so an empty run of zeros leads it",
            (true, false) => "goes on from the last, so an empty run parts them",
        }
        .into()
    }

    fn token_layout(&self) -> String {
        "Zeros and ones take turns, zeros first. A run is its length, up to 255. A length of 0 passes the turn.".into()
    }

    fn example(&self) -> String {
        "the run's length, after a 0 if it is out of turn".into()
    }

    fn alternates(&self) -> bool {
        true
    }

    fn run_bits(&self, _: usize, _: u64) -> Option<u64> {
        Some(8)
    }

    fn suits(&self) -> &'static str {
        SUITED_BITS
    }

    fn count_sums(&self, input: Input, token: &Token) -> Option<[String; 2]> {
        let bit = input.value(token.symbol()?);
        Some([String::new(), format!("it is the turn of {bit}")])
    }
}
