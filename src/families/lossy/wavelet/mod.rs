//! Wavelet coding: a pyramid of averages and differences, rounded, and arithmetic coded.

mod bands;
mod le_gall;
mod stage;
mod tile;
mod transform;
mod tutoring;

use std::fmt::Write;
use std::sync::Arc;

use bands::{BandPosition, QuantisedBands, Unrounded, WaveletOptions};
use transform::{Filter, Wavelet};

use super::definition::{CoefficientsOf, Coverage, LossyCodec, LossyRun, TokenEnds};
use super::notation::{read_number, shapes};
use super::number_coder::NumberCoder;
use super::scheme::LossyScheme;
use crate::base::{BitReader, Error, Monitor, NarrowList, Result, counted, grouped, power_of_ten};
use crate::codec::recording::Presentation;
use crate::codec::scheme::prepared;
use crate::codec::{
    Category, ChoiceOption, Codec, Method, OptionSpec, Packet, Rewritten, Role, Scanner, SchemeMethod,
    TypedNumbers,
};
use crate::source::numbers::{MAX_DECIMALS, RowUse, decimals_of, fitting_decimals};
use crate::source::units::MAX_SAMPLE;
use crate::source::{Needs, Raster, Signal};

/// With a dead zone, a size is rounded up only from 1 less this share of a step.
const DEAD_ZONE_ROUNDING: f64 = 0.33;

const ROUNDED: &str = "The step of rounding is {}, scaled for each band.";

const STEP: OptionSpec = OptionSpec::number(
    "step",
    0..=1_000_000,
    &["16", "0", "2", "4", "8", "12", "20", "24", "32", "48", "64", "128"],
    "The step of rounding, scaled in each band so that all lose alike. 0 keeps everything.",
)
.stated(&[ROUNDED, "Nothing is rounded.", ROUNDED])
.with_role(Role::Coarseness)
.taught_as(&[0, 1, 2, 4, 8, 10, 12, 20, 24, 32, 48, 64, 128], &[]);

const KIND: ChoiceOption<Filter, 2> = ChoiceOption::new(
    "kind",
    &["haar", "legall"],
    [Filter::Haar, Filter::LeGall],
    "Haar's pairs, or the 5/3 filter of JPEG 2000.",
)
.stated(&["Use Haar's averages (a + b) / 2 and differences (a − b) / 2.", "Use LeGall's 5/3 filter."]);

const LEVELS: OptionSpec =
    OptionSpec::number("levels", 0..=32, &["all", "1", "2", "3", "5"], "How often the averages are split.")
        .stated(&["Split until one average is left.", "Stop at level {}."])
        .taught_as(&[1, 2, 3, 5], &[]);

const DEAD_ZONE: ChoiceOption<bool, 2> = ChoiceOption::new(
    "dead-zone",
    &["false", "true"],
    [false, true],
    "Round differences towards 0 up to two thirds of a step, which saves more than it loses.",
)
.stated(&["", "Round a difference towards 0 up to two thirds of a step."]);

pub static CODEC: Codec = Codec {
    id: "wavelet",
    name: "Wavelet",
    summary: "Averages and differences, level by level",
    how: "Replace pairs by their averages and differences, and repeat on the averages. Most differences are small, so they round to 0 and cost little.",
    how_to_decode: "Multiply the numbers by their steps. Then each average and its difference give back \
                    a pair, level by level, from the coarsest to the finest.",
    options: &[STEP, KIND.spec, LEVELS, DEAD_ZONE.spec],
    method: Method::Scheme(SchemeMethod {
        category: Category::Lossy,
        needs: |options, _| Needs::Samples {
            keeps_colour: false,
            takes_decimals: options.choice(&KIND) == Filter::Haar,
        },
        prepare: |options, _| {
            let max_levels = options.optional_number(&LEVELS).map_or(usize::MAX, |levels| levels as usize);
            prepared(LossyScheme(WaveletOptions {
                wavelet: Wavelet { filter: options.choice(&KIND), max_levels },
                step: options.whole_number(&STEP),
                has_dead_zone: options.choice(&DEAD_ZONE),
            }))
        },
    }),
};

impl LossyCodec for WaveletOptions {
    type Numbers = QuantisedBands;
    /// The number as the notation has it.
    type Step = f64;

    const DECODES_IN_PART: bool = false;
    const COEFFICIENTS: Option<CoefficientsOf<Self>> = Some(|run| {
        let raster = run.numbers.raster;
        Box::new((0..raster.len()).map(move |position| {
            let (x, y) = raster.place(position);
            run.numbers.coefficient(run.numbers.position_at(x, y))
        }))
    });

    fn quantise(
        self,
        picture: &Signal,
        notes: &mut Vec<String>,
        monitor: &Monitor,
    ) -> Result<QuantisedBands> {
        let unrounded = Unrounded::new(self.wavelet, picture, monitor)?;
        let mut bands = self.bands(picture.raster);
        let mut keeps_any = false;
        for (band, numbers) in bands.numbers.iter_mut().enumerate() {
            let rounding = if self.has_dead_zone && band > 0 { DEAD_ZONE_ROUNDING } else { 0.5 };
            for offset in 0..numbers.len() {
                monitor.check_sometimes(offset)?;
                let quotient = unrounded.get(band, offset) / bands.steps[band];
                let number = (quotient + rounding.copysign(quotient)) as i64;
                numbers.set(offset, number);
                keeps_any |= number != 0;
            }
        }
        if !keeps_any && picture.iter().any(|value| value != 0) {
            notes.push(format!(
                "With step={}, everything is rounded to 0. step=0 keeps everything.",
                self.step
            ));
        }
        Ok(QuantisedBands { unrounded: Some(unrounded), ..bands })
    }

    fn restore(self, raster: Raster, bands: &QuantisedBands, monitor: &Monitor) -> Result<Signal> {
        let mut values = NarrowList::zeros(raster.len());
        let put = |position, value: f64| values.set(position, raster.clamp(value.round() as i32).into());
        bands.wavelet.inverse(raster, |band, offset| bands.product(band, offset), put, monitor)?;
        Ok(Signal { raster, values })
    }

    fn write(
        self,
        bands: &mut QuantisedBands,
        packet: &mut Packet,
        ends: &mut TokenEnds,
        monitor: &Monitor,
    ) -> Result<()> {
        bands.code(NumberCoder::writing(&mut packet.payload, ends), monitor)?;
        // The tokens of a grid are in another order than the bits, so all of those count with the last.
        if bands.is_grid {
            *ends = TokenEnds::default();
            ends.put_empty_first(bands.raster.len());
            ends.extend_last(packet.payload.len());
        }
        Ok(())
    }

    fn decode(
        self,
        raster: Raster,
        _: &mut BitReader,
        payload: &mut BitReader,
        ends: &mut TokenEnds,
        monitor: &Monitor,
    ) -> Result<QuantisedBands> {
        if raster.channels > 1 {
            return Err(Error::data("the table gives colour, and this codec codes grey"));
        }
        let mut bands = self.bands(raster);
        bands.code(NumberCoder::reading(payload.clone(), ends), monitor)?;
        Ok(bands)
    }

    fn token(self, bands: &QuantisedBands, token: usize) -> (f64, Coverage) {
        let position @ BandPosition { band, x, y, .. } = bands.position_of(token);
        let [width, height] = bands.bands[band].splits.map(|splits| 1 << splits);
        let coverage = Coverage::area(bands.raster, [x * width, y * height], [width, height], 0);
        (self.written(bands, position), coverage)
    }

    fn write_token(&number: &f64, text: &mut String) {
        // A whole number is written much faster as an integer.
        let whole = number as i64;
        let _ = if whole as f64 == number { write!(text, "{whole}") } else { write!(text, "{number}") };
    }

    fn tidy(self, typed: &str) -> Result<Option<Rewritten>> {
        let numbers = TypedNumbers::read(typed, self.step == 0);
        Ok(numbers.rewritten(numbers.notes(RowUse::Grid)))
    }

    fn read_token(self, notation: &mut Scanner) -> Result<f64> {
        let number = read_number(notation)?;
        if self.step > 0 && number.fract() != 0.0 {
            return Err(Error::data(
                "rounded numbers are whole; to decode the coefficients themselves, set step=0",
            ));
        }
        Ok(number)
    }

    fn arrange(
        self,
        typed: Vec<f64>,
        grid: Option<Raster>,
        likely: Option<Raster>,
    ) -> Result<(Raster, QuantisedBands)> {
        if typed.is_empty() {
            return Err(Error::data("there are no numbers"));
        }
        let whole = shapes(likely, grid).map(|raster| self.bands(raster));
        let part = likely.map(|raster| self.bands(raster).coarsest());
        let fitting = whole.chain(part).find(|bands| bands.raster.len() == typed.len());
        let mut bands = fitting.unwrap_or_else(|| self.bands(Raster::row(typed.len(), false)));
        bands.is_grid =
            grid.is_some_and(|grid| grid.len() == typed.len() && grid.width == bands.raster.width);
        if self.step == 0 && self.wavelet.filter == Filter::Haar && !bands.raster.is_clamped {
            bands.raster.decimals = decimals_to_restore(&typed, &bands)?;
        }
        for (token, number) in typed.into_iter().enumerate() {
            let BandPosition { band, offset, .. } = bands.position_of(token);
            let multiple = self.number_for(&bands, band, number);
            bands.numbers[band].set(offset, multiple);
        }
        Ok((bands.raster, bands))
    }

    fn excerpt(self, raster: Raster, bands: &QuantisedBands) -> Option<(Vec<f64>, String)> {
        let QuantisedBands { raster: part, omitted_levels, .. } = bands.coarsest();
        let note = format!(
            "These are the first {} numbers. With {} left out, they give {} × {} averages.",
            grouped(part.len()),
            counted(omitted_levels, "level"),
            grouped(part.width),
            grouped(part.height)
        );
        (part != raster).then(|| ((0..part.len()).map(|index| self.token(bands, index).0).collect(), note))
    }

    fn present(run: Arc<LossyRun<Self>>) -> Presentation {
        tutoring::attach(Arc::clone(&run), stage::present(run))
    }
}

/// How many decimals the values have that these coefficients give. With `step=0` none of them is lost.
fn decimals_to_restore(coefficients: &[f64], bands: &QuantisedBands) -> Result<u8> {
    let typed_decimals =
        coefficients.iter().map(|&value| decimals_of(value, MAX_DECIMALS)).max().unwrap_or(0);
    if typed_decimals == 0 {
        return Ok(0);
    }
    let mut band_by_band = vec![0.0; coefficients.len()];
    for (token, &coefficient) in coefficients.iter().enumerate() {
        let BandPosition { band, offset, .. } = bands.position_of(token);
        band_by_band[bands.starts[band] + offset] = coefficient;
    }
    let coefficient = |band: usize, offset: usize| band_by_band[bands.starts[band] + offset];
    let mut values = vec![0.0; coefficients.len()];
    bands.wavelet.inverse(bands.raster, coefficient, |at, value| values[at] = value, &Monitor::default())?;
    let largest = values.iter().fold(0.0, |largest, value| value.abs().max(largest));
    let most = fitting_decimals(typed_decimals, largest, MAX_SAMPLE);
    // Rounding takes off the error of the sums.
    let scale = power_of_ten(most);
    Ok(values.iter().map(|value| decimals_of((value * scale).round() / scale, most)).max().unwrap_or(0))
}
