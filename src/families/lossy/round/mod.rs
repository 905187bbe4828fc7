//! Uniform quantisation, alone or of the difference from the last restored value (DPCM), then Huffman's code.

mod stage;

use std::sync::Arc;

use super::scheme::{Lossy, Work, raster_for, read_whole_number, scheme};
use crate::algorithms::dpcm::{self, DecodeStep, Predictor};
use crate::base::{BitReader, Error, Monitor, Result, Unit};
use crate::codec::code::codeword::read_codeword;
use crate::codec::table::stored;
use crate::codec::{Codec, Method, OptionSpec, Options, Packet, Role, Scanner, Stages, StreamMethod, pack};
use crate::families::prefix::huffman;
use crate::source::{Needs, Picture, Raster, Source};

pub static CODEC: Codec = Codec {
    id: "round",
    name: "Rounding",
    summary: "Fewer levels, then Huffman's code",
    how: "Send each value divided by the step and rounded, in Huffman's code. With prediction, send the difference from the last restored value instead.",
    options: &[
        OptionSpec::number(
            "step",
            1..=1_000_000,
            &["16", "1", "2", "4", "8", "12", "24", "32", "48", "64", "128"],
            "The distance between two levels.",
        )
        .with_role(Role::Coarseness),
        OptionSpec::choice(
            "predict",
            &["none", "previous"],
            "What is taken off before rounding: nothing, or the last restored value (DPCM).",
        ),
    ],
    method: Method::Stream(StreamMethod {
        needs: |_, _| Needs::Samples { keeps_colour: false },
        prepare: |options, _| {
            scheme(dpcm::Options {
                step: options.number("step").unwrap_or(1) as u32,
                predictor: if options.is("predict", "previous") {
                    Predictor::Previous
                } else {
                    Predictor::None
                },
                clamps: false,
            })
        },
        is_lossless: false,
    }),
};

impl Lossy for dpcm::Options {
    type Sent = Vec<i32>;

    fn quantise(&self, picture: &Picture, _: &mut Vec<String>, _: &Monitor) -> Result<Vec<i32>> {
        let options = Self { clamps: picture.raster.is_clamped, ..*self };
        Ok(dpcm::encode(picture.values.iter().copied(), &options)?.map(|step| step.sent as i32).collect())
    }

    fn write(&self, sent: Vec<i32>, packet: &mut Packet) -> Result<()> {
        let numbers = Source::of_values(Unit::Integer, sent.into_iter().map(i64::from))?;
        let coded = pack(&numbers, &Options::defaults(&huffman::CODEC), &Monitor::default())?;
        packet.table.append(coded.table.reader());
        packet.payload = coded.payload;
        Ok(())
    }

    fn decode(
        &self,
        raster: Raster,
        table: &mut BitReader,
        payload: &mut BitReader,
        ends: &mut Vec<u64>,
    ) -> Result<Vec<i32>> {
        let Method::Table(method) = &huffman::CODEC.method else {
            return Err(Error::data("Huffman's codec has no table"));
        };
        let (alphabet, code) =
            stored::read(method, &Options::defaults(&huffman::CODEC), Unit::Integer, table)?;
        let numbers: Vec<i32> = alphabet.ids().map(|id| alphabet.integer(id) as i32).collect();
        let read = |_| {
            let symbol = read_codeword(&code, payload)?;
            ends.push(payload.position());
            Ok(numbers[symbol as usize])
        };
        (0..raster.len()).map(read).collect()
    }

    fn read_notation(
        &self,
        likely: Option<Raster>,
        notation: &mut Scanner,
        ends: &mut Vec<u64>,
    ) -> Result<(Raster, Vec<i32>)> {
        let mut numbers = Vec::new();
        while notation.next_token() {
            let number = read_whole_number(notation)?;
            if i32::try_from(number * i64::from(self.step)).is_err() {
                return Err(Error::data("the number is too large"));
            }
            numbers.push(number as i32);
            ends.push(notation.position());
        }
        Ok((raster_for(numbers.len(), likely)?, numbers))
    }

    fn restore(&self, raster: Raster, sent: &Vec<i32>, _: &Monitor) -> Result<Picture> {
        let options = Self { clamps: raster.is_clamped, ..*self };
        let mut values = Vec::with_capacity(sent.len());
        for step in dpcm::decode(sent.iter().map(|&number| number.into()), &options)? {
            let DecodeStep { restored, .. } = step?;
            let too_large = |_| Error::data(format!("the restored value {restored} is too large"));
            values.push(i32::try_from(restored).map_err(too_large)?);
        }
        Ok(Picture { raster, values })
    }

    fn notation(&self, sent: &Vec<i32>, token: usize) -> String {
        sent[token].to_string()
    }

    fn stages(&self, work: &Arc<Work<Vec<i32>>>) -> Stages {
        stage::stages(*self, work)
    }
}
