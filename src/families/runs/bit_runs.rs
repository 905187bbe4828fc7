//! Only the lengths of the runs, which take turns, zeros first: `8 7 6`.

use crate::codec::Convention;
use crate::codec::OptionSpec;
use crate::codec::field::FieldCutter;
use std::ops::Range;

use super::bytes::{ByteReader, ByteRule, ByteScheme};
use super::split::run_length;
use crate::base::{BitReader, Bits, Result};
use crate::codec::{Codec, Method, Output, StreamMethod, Token, TokenKind};
use crate::source::{Input, Needs};

pub static CODEC: Codec = Codec {
    id: "bit-runs",
    name: "Bit runs",
    summary: "The lengths of zeros and ones in turn",
    how: "Runs of 0 and 1 take turns, so only their lengths are written, zeros first, a byte each. A run past 255 is split by an empty one.",
    options: &[ROWS],
    method: Method::Stream(StreamMethod {
        needs: |_, _| Needs::Bits,
        prepare: |options, _| {
            Ok(Box::new(ByteScheme(Alternating { has_rows: options.is(ROWS.key, "true") })))
        },
        is_lossless: true,
    }),
};

const ROWS: OptionSpec = OptionSpec::choice(
    "rows",
    &["false", "true"],
    "Each line, or each row of a picture, starts with zeros again. The rows' lengths count as table.",
);

/// An empty run belongs to the token of the run after it, so that every token stands for some input.
#[derive(Debug, Clone)]
struct Alternating {
    has_rows: bool,
}

impl Alternating {
    #[inline]
    fn row_at(&self, input: Input, position: usize) -> Range<usize> {
        if self.has_rows { input.message.row_at(position) } else { 0..input.message.len() }
    }

    /// Whether it is the other bit's turn where this run starts.
    #[inline]
    fn is_out_of_turn(&self, input: Input, start: usize) -> bool {
        let id = input.message.get(start);
        if start == self.row_at(input, start).start {
            input.value(id) == 1
        } else {
            input.message.get(start - 1) == id
        }
    }
}

impl ByteRule for Alternating {
    const IS_HEX: bool = false;

    #[inline]
    fn next(&self, input: Input, start: usize) -> (usize, TokenKind) {
        let longest = (self.row_at(input, start).end - start).min(u8::MAX.into());
        (run_length(input.message, start, longest), TokenKind::Run(input.message.get(start)))
    }

    #[inline]
    fn write(&self, input: Input, span: Range<usize>, _: TokenKind, out: &mut Bits) {
        out.push(span.len() as u64, if self.is_out_of_turn(input, span.start) { 16 } else { 8 });
    }

    /// The length of each row. The last one holds for all rows after it.
    fn write_table(&self, input: Input, table: &mut Bits) {
        let next_row =
            |row: &Range<usize>| (row.end < input.message.len()).then(|| input.message.row_at(row.end));
        let rows = std::iter::successors(self.has_rows.then(|| input.message.row_at(0)), next_row);
        let mut lengths: Vec<usize> = rows.map(|row| row.len()).collect();
        while matches!(lengths[..], [.., before, last] if before == last) {
            lengths.pop();
        }
        for length in lengths {
            table.push_gamma(length as u64);
        }
    }

    fn read(
        &self,
        mut table: Option<&mut BitReader>,
        bytes: &mut impl ByteReader,
        out: &mut Output,
    ) -> Result<()> {
        let mut bit = 0;
        let mut row_start = 0;
        let mut row_length = None;
        let mut starts_row = true;
        while bytes.has_more() {
            if std::mem::take(&mut starts_row)
                && let Some(table) = table.as_mut().filter(|table| !table.is_finished())
            {
                row_length = Some(table.gamma()?);
            }
            if let length @ 1.. = bytes.byte("a run's length")? {
                let id = out.id_of(&[bit])?;
                out.repeat(id, length.into())?;
                out.token(bytes.position(), TokenKind::Run(id));
            }
            bit ^= 1;
            let filled = (out.len() - row_start) as u64;
            if self.has_rows && row_length.map_or(bytes.is_at_line_end(), |length| filled >= length) {
                out.row_ends.extend((filled > 0).then_some(out.len()));
                row_start = out.len();
                starts_row = true;
                bit = 0;
            }
        }
        Ok(())
    }

    fn other_readings(&self, notation: &str) -> Vec<Convention> {
        Vec::from_iter(
            (!self.has_rows && notation.trim().contains('\n')).then(|| Convention::with(ROWS.key, true)),
        )
    }

    fn starts_line(&self, input: Input, token: &Token) -> bool {
        self.row_at(input, token.input.start).start == token.input.start
    }

    fn fields(&self, _: &Token, bits: &mut FieldCutter) {
        bits.take_all_but("empty run", 8);
        bits.take_rest("length");
    }

    fn how(&self, input: Input, token: &Token) -> &'static str {
        match (self.is_out_of_turn(input, token.input.start), self.starts_line(input, token)) {
            (false, _) => "has its turn, so its length alone is written",
            (true, true) => "comes first, so an empty run of zeros leads it",
            (true, false) => "goes on from the last one, so an empty run parts them",
        }
    }
}
