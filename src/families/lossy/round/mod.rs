//! Uniform quantisation, alone or with prediction (DPCM), and then Huffman's code.

mod code;
mod sent;
mod stage;
mod staircase;
mod tutoring;

use std::fmt::Write;
use std::sync::Arc;

use super::definition::{Coverage, LossyCodec, LossyRun, TokenEnds};
use super::notation::{name_of_part, read_whole_number, shapes, top_rows};
use super::scheme::LossyScheme;
use crate::algorithms::dpcm::{self, Predictor};
use crate::base::{BitReader, Error, Monitor, NarrowList, Result, Unit, grouped};
use crate::codec::code::codeword::read_codeword;
use crate::codec::recording::Presentation;
use crate::codec::scheme::prepared;
use crate::codec::table::stored;
use crate::codec::{
    Category, ChoiceOption, Codec, Method, OptionSpec, Options, Packet, Rewritten, Role, Scanner,
    SchemeMethod, TableMethod, plain_numbers,
};
use crate::families::prefix::huffman;
use crate::source::numbers::RowUse;
use crate::source::{Needs, Raster, Signal};

const STEP: OptionSpec = OptionSpec::number(
    "step",
    1..=1_000_000,
    &["16", "1", "2", "4", "8", "12", "24", "32", "48", "64", "128"],
    "The distance between two levels.",
)
.stated(&["The step is {}, and halves round away from zero."])
.with_role(Role::Coarseness)
.taught_as(&[1, 2, 3, 4, 5, 8, 10, 12, 20, 24, 32, 48, 64, 128], &[]);

const PREDICT: ChoiceOption<Predictor, 2> = ChoiceOption::new(
    "predict",
    &["none", "previous"],
    [Predictor::None, Predictor::Previous],
    "What is taken off before rounding: nothing, or the last restored value (DPCM).",
)
.stated(&["", "Predict each value by the last restored one, and the first by 0."]);

pub static CODEC: Codec = Codec {
    id: "round",
    name: "Rounding",
    summary: "Fewer levels, then Huffman's code",
    how: "Send each value divided by the step and rounded, in Huffman's code. With prediction, send the difference from the last restored value instead.",
    how_to_decode: "Read each number in Huffman's code, and multiply it by the step. With prediction, \
                    add the last restored value. What was rounded off stays lost.",
    options: &[STEP, PREDICT.spec],
    method: Method::Scheme(SchemeMethod {
        category: Category::Lossy,
        needs: |_, _| Needs::Samples { keeps_colour: false, takes_decimals: false },
        prepare: |options, _| {
            let step = options.whole_number(&STEP) as u32;
            prepared(LossyScheme(dpcm::Options {
                step_size: step,
                predictor: options.choice(&PREDICT),
                clamps: false,
            }))
        },
    }),
};

impl LossyCodec for dpcm::Options {
    type Numbers = NarrowList;
    type Step = i32;

    fn quantise(self, picture: &Signal, _: &mut Vec<String>, monitor: &Monitor) -> Result<NarrowList> {
        let options = Self { clamps: picture.raster.is_clamped, ..self };
        let mut numbers = NarrowList::default();
        for (position, step) in dpcm::encode(picture.iter(), &options).enumerate() {
            monitor.check_sometimes(position)?;
            numbers.push(step?.quantised);
        }
        Ok(numbers)
    }

    fn restore(self, raster: Raster, numbers: &NarrowList, monitor: &Monitor) -> Result<Signal> {
        let options = Self { clamps: raster.is_clamped, ..self };
        let mut values = NarrowList::default();
        for (position, step) in dpcm::decode(numbers.iter(), &options).enumerate() {
            monitor.check_sometimes(position)?;
            let restored = step?.restored;
            if i32::try_from(restored).is_err() {
                return Err(Error::data(format!(
                    "value {}, {restored}, is too large",
                    grouped(position + 1)
                )));
            }
            values.push(restored);
        }
        Ok(Signal { raster, values })
    }

    fn write(
        self,
        numbers: &mut NarrowList,
        packet: &mut Packet,
        ends: &mut TokenEnds,
        monitor: &Monitor,
    ) -> Result<()> {
        code::write(numbers, packet, ends, monitor)
    }

    fn decode(
        self,
        raster: Raster,
        table: &mut BitReader,
        payload: &mut BitReader,
        ends: &mut TokenEnds,
        monitor: &Monitor,
    ) -> Result<NarrowList> {
        let options = Options::defaults(&huffman::CODEC);
        let (alphabet, code) = stored::read(huffman_method()?, &options, Unit::Integer, table)?;
        let mut numbers = NarrowList::default();
        for position in 0..raster.len() {
            monitor.report_sometimes(position, raster.len())?;
            let number = alphabet.integer(read_codeword(&code, payload)?) as i32;
            numbers.push(number.into());
            ends.push(payload.position());
        }
        Ok(numbers)
    }

    fn token(self, numbers: &NarrowList, index: usize) -> (i32, Coverage) {
        (numbers.get(index) as i32, Coverage::NextValue)
    }

    fn write_token(number: &i32, text: &mut String) {
        let _ = write!(text, "{number}");
    }

    fn tidy(self, typed: &str) -> Result<Option<Rewritten>> {
        plain_numbers(typed, RowUse::Grid)
    }

    fn read_token(self, notation: &mut Scanner) -> Result<i32> {
        let number = read_whole_number(notation)?;
        if i32::try_from(number * i64::from(self.step_size)).is_err() {
            return Err(Error::data("the number is too large"));
        }
        Ok(number as i32)
    }

    fn arrange(
        self,
        numbers: Vec<i32>,
        grid: Option<Raster>,
        likely: Option<Raster>,
    ) -> Result<(Raster, NarrowList)> {
        if numbers.is_empty() {
            return Err(Error::data("there are no numbers"));
        }
        let fitting =
            shapes(likely, grid).chain(likely.map(top_rows)).find(|raster| raster.len() == numbers.len());
        let raster = fitting.unwrap_or(Raster::row(numbers.len(), false));
        Ok((raster, numbers.into_iter().map(i64::from).collect()))
    }

    fn excerpt(self, raster: Raster, numbers: &NarrowList) -> Option<(Vec<i32>, String)> {
        let part = top_rows(raster);
        let note = format!("These are the numbers for {}.", name_of_part(part));
        (part != raster)
            .then(|| (numbers.iter().take(part.len()).map(|number| number as i32).collect(), note))
    }

    fn present(run: Arc<LossyRun<Self>>) -> Presentation {
        tutoring::attach(Arc::clone(&run), stage::present(run))
    }
}

fn huffman_method() -> Result<&'static TableMethod> {
    match &huffman::CODEC.method {
        Method::Table(method) => Ok(method),
        _ => Err(Error::data("Huffman's codec has no table")),
    }
}
