//! Each run as its count and its symbol: `9W3B`.
//!
//! The option `count` says what the bits are: that text, or two binary fields. The option `form` says
//! only how the runs are printed.

mod by_hand;
mod fields;
mod form;
pub mod older_files;
mod run;
mod scheme;
mod text;

use std::sync::Arc;

use form::FORM;
use scheme::Rle;

use crate::algorithms::rle;
use crate::base::{Error, Result, Unit};
use crate::codec::scheme::prepared;
use crate::codec::{Category, Codec, Method, OptionSpec, Options, Prepared, SchemeMethod};
use crate::source::Needs;

pub static CODEC: Codec = Codec {
    id: "rle",
    name: "RLE",
    summary: "Each run as a count and a symbol",
    how: "Write each run of one symbol as its count, then the symbol: 9W3B. Long runs shrink, but a lone symbol doubles.",
    how_to_decode: "Read a count and its symbol, and write the symbol so many times: 3B is BBB. A symbol \
                    without a count is written once.",
    options: &[MIN_RUN, FORM.spec, COUNT],
    method: Method::Scheme(SchemeMethod {
        category: Category::Lossless,
        needs: |_, _| Needs::AnySymbols,
        prepare,
    }),
};

const MIN_RUN: OptionSpec = OptionSpec::number(
    "min-run",
    1..=255,
    &["1", "2", "3", "4"],
    "The shortest run that gets a count. Shorter ones are written out.",
)
.stated(&["", "A run shorter than {} is written out."])
.taught_as(&[2, 3], &[4, 5]);

const COUNT: OptionSpec = OptionSpec::number(
    "count",
    1..=32,
    &["text", "8", "4", "3", "16"],
    "A count is decimal text, or has this many bits. Then a symbol has as many as in the input, and longer runs split.",
).stated(&["", "A count has {} bits."]).taught_as(&[3, 4, 8], &[]);

fn prepare(options: &Options, _: Unit) -> Result<Arc<dyn Prepared>> {
    let min_run = options.whole_number(&MIN_RUN) as u8;
    let count_width = options.optional_number(&COUNT).map(|width| width as u32);
    let mut max_count = usize::MAX;
    if let Some(width) = count_width {
        max_count = fields::largest_count(width) as usize;
        if usize::from(min_run) > max_count {
            return Err(Error::usage(format!(
                "no run can reach min-run={min_run}, since with count={width} the largest count is {max_count}"
            )));
        }
    }
    prepared(Rle {
        options: rle::Options { min_run, max_count, gathers_literals: false },
        form: options.choice(&FORM),
        count_width,
    })
}
