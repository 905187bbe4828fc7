//! Wavelet coding: a pyramid of averages and differences, rounded, and arithmetic coded.

mod bands;
mod le_gall;
mod stage;
mod transform;

use std::sync::Arc;

use super::number_coder::Coder;
use super::scheme::{Lossy, Work, raster_for, read_number, scheme};
use crate::base::{BitReader, Error, Monitor, Result};
use crate::codec::{Codec, Method, OptionSpec, Packet, Role, Scanner, Stages, StreamMethod};
use crate::source::number_list;
use crate::source::{Needs, Picture, Raster};
use bands::Bands;
use transform::{Filter, Wavelet};

/// With a dead zone, a size is rounded up only from 1 less this share of a step.
const DEAD_ZONE_ROUNDING: f64 = 0.33;

pub static CODEC: Codec = Codec {
    id: "wavelet",
    name: "Wavelet",
    summary: "Averages and differences, level by level",
    how: "Replace pairs by their averages and differences, and repeat on the averages. Most differences are small, so they round to 0 and cost little.",
    options: &[
        OptionSpec::number(
            "step",
            0..=1_000_000,
            &["16", "0", "2", "4", "8", "12", "20", "24", "32", "48", "64", "128"],
            "The step of rounding, scaled in each band so that all lose alike. 0 keeps everything.",
        )
        .with_role(Role::Coarseness),
        OptionSpec::choice("kind", &["haar", "legall"], "Haar's pairs, or the 5/3 filter of JPEG 2000."),
        OptionSpec::number(
            "levels",
            0..=32,
            &["all", "1", "2", "3", "5"],
            "How often the averages are split.",
        ),
        OptionSpec::choice(
            "dead-zone",
            &["false", "true"],
            "Round differences towards 0 up to two thirds of a step, which saves more than it loses.",
        ),
    ],
    method: Method::Stream(StreamMethod {
        needs: |_, _| Needs::Samples { keeps_colour: false },
        prepare: |options, _| {
            let filter = if options.is("kind", "legall") { Filter::LeGall } else { Filter::Haar };
            let wavelet = Wavelet {
                filter,
                max_levels: options.number("levels").map_or(usize::MAX, |levels| levels as usize),
            };
            scheme(Pyramid {
                wavelet,
                step: options.number("step").unwrap_or(0),
                has_dead_zone: options.is("dead-zone", "true"),
            })
        },
        is_lossless: false,
    }),
};

#[derive(Debug, Clone, Copy)]
struct Pyramid {
    wavelet: Wavelet,
    step: u64,
    has_dead_zone: bool,
}

impl Pyramid {
    fn empty_bands(self, raster: Raster) -> Bands {
        Bands::new(self.wavelet.bands(raster), |band| self.wavelet.step_in(band, self.step))
    }
}

impl Lossy for Pyramid {
    type Sent = Bands;

    fn quantise(&self, picture: &Picture, _: &mut Vec<String>, monitor: &Monitor) -> Result<Bands> {
        let coefficients = self.wavelet.forward(picture);
        monitor.report(1, 4)?;
        let mut bands = self.empty_bands(picture.raster);
        let rounded = |(index, (position, step)): (usize, (usize, f64))| {
            let exact: f64 = coefficients[position] / step;
            let rounding =
                if self.has_dead_zone && index >= bands.starts[1] { DEAD_ZONE_ROUNDING } else { 0.5 };
            (exact + rounding.copysign(exact)) as i64
        };
        bands.numbers = bands.places(picture.raster.width).enumerate().map(rounded).collect();
        Ok(bands)
    }

    fn write(&self, mut sent: Bands, packet: &mut Packet) -> Result<()> {
        sent.code(Coder::writing(&mut packet.payload))
    }

    fn decode(
        &self,
        raster: Raster,
        _: &mut BitReader,
        payload: &mut BitReader,
        ends: &mut Vec<u64>,
    ) -> Result<Bands> {
        if raster.channels > 1 {
            return Err(Error::data("the table gives colour, and this codec codes grey"));
        }
        let mut bands = self.empty_bands(raster);
        bands.code(Coder::reading(payload.clone(), ends)).map(|()| bands)
    }

    fn read_notation(
        &self,
        likely: Option<Raster>,
        notation: &mut Scanner,
        ends: &mut Vec<u64>,
    ) -> Result<(Raster, Bands)> {
        let grid = number_list::grid(notation.rest()).map(|grid| Raster { is_clamped: false, ..grid });
        let mut typed = Vec::new();
        while notation.next_token() {
            let number = read_number(notation)?;
            if self.step > 0 && number.fract() != 0.0 {
                return Err(Error::data(
                    "rounded numbers are whole; to decode the coefficients themselves, set step=0",
                ));
            }
            typed.push(number);
            ends.push(notation.position());
        }
        let raster = raster_for(typed.len(), likely.or(grid))?;
        let mut bands = self.empty_bands(raster);
        // Typed as a grid, the numbers lie as in a picture of the bands.
        if grid.is_some_and(|grid| grid.len() == typed.len() && grid.width == raster.width) {
            typed = bands.places(raster.width).map(|(position, _)| typed[position]).collect();
        }
        let unit = |step: f64| if self.step == 0 { step } else { 1.0 };
        bands.numbers = bands
            .places(raster.width)
            .zip(typed)
            .map(|((_, step), number)| (number / unit(step)).round() as i64)
            .collect();
        Ok((raster, bands))
    }

    fn restore(&self, raster: Raster, sent: &Bands, _: &Monitor) -> Result<Picture> {
        let mut coefficients = vec![0.0; raster.len()];
        for ((position, step), &number) in sent.places(raster.width).zip(&sent.numbers) {
            let value = number as f64 * step;
            coefficients[position] =
                if number != 0 && self.wavelet.filter == Filter::LeGall { value.round() } else { value };
        }
        Ok(self.wavelet.inverse(raster, coefficients))
    }

    /// Where nothing is rounded, the coefficient itself stands for its number.
    fn notation(&self, sent: &Bands, token: usize) -> String {
        match self.step {
            0 => (sent.numbers[token] as f64 * sent.steps[sent.band_of(token)]).to_string(),
            _ => sent.numbers[token].to_string(),
        }
    }

    fn coefficients(&self, picture: &Picture) -> Option<Vec<f64>> {
        Some(self.wavelet.forward(picture))
    }

    fn stages(&self, work: &Arc<Work<Bands>>) -> Stages {
        stage::stages(self.wavelet, self.step, work)
    }
}
