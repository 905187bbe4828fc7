//! The lossy codecs on one picture, as a table and as a plot.

use crate::export::diagram::figure;
use crate::export::svg;
use std::io::{self, Write};

use crate::codec::Codec;
use crate::codec::exhibit::{Ink, Marking, Plot, Series};
use crate::export::content::{Align, Cell, Table, decimal_or_dash};
use crate::export::text::layout;
use crate::study::curves::{self, Point};

/// The codecs differ most below so many bits a pixel.
const USUAL_BITS: f64 = 2.5;

pub fn write_lossy(points: &[Point], out: &mut dyn Write) -> io::Result<()> {
    if points.is_empty() {
        return Ok(());
    }
    writeln!(out, "Lossy, on the pixels")?;
    let row = |index: usize| {
        let point = &points[index];
        let problem = point.stats.as_ref().err().map(ToString::to_string).unwrap_or_default();
        let cells = [
            point.options.codec().id.into(),
            point.setting(),
            decimal_or_dash(point.bits_a_pixel(), 3),
            decimal_or_dash(point.psnr(), 2),
            problem,
        ];
        cells.map(Cell::Text).into()
    };
    let columns = vec![
        ("codec", Align::Left),
        ("setting", Align::Left),
        ("bits a pixel", Align::Right),
        ("PSNR in dB", Align::Right),
        ("", Align::Left),
    ];
    layout::table(&Table::of_rows(columns, points.len(), (0, "codec"), row), out)?;
    writeln!(out, "Tables are included. jpeg keeps colour, and the others code the grey value.")?;
    layout::heading("The other codecs, on the input as it is stored", out)
}

/// PSNR against bits a pixel, a line for each codec, at least as far as `wanted_bits`. Settings that lose nothing have no PSNR.
pub fn rate_plot(points: &[Point], wanted_bits: f64) -> Plot {
    let series = |(codec, ink): (&Codec, Ink)| {
        let own = points.iter().filter(|point| point.options.codec().id == codec.id);
        let mut measured: Vec<(f64, f64)> =
            own.filter_map(|point| point.bits_a_pixel().zip(point.psnr())).collect();
        measured.sort_by(|a, b| a.0.total_cmp(&b.0));
        // The two cheapest stay, so that every codec has a line.
        measured.truncate(measured.partition_point(|&(bits, _)| bits <= USUAL_BITS.max(wanted_bits)).max(2));
        Series::new(codec.id, ink, Marking::Line, measured)
    };
    let inks = [Ink::Plain, Ink::Success, Ink::Accent, Ink::Warning].into_iter().cycle();
    Plot {
        series: curves::codecs().zip(inks).map(series).collect(),
        x_name: "PSNR in dB against bits a pixel".into(),
    }
}

pub fn write_svg(points: &[Point], out: &mut dyn Write) -> io::Result<()> {
    let figure = figure::of_plot("The lossy codecs", &rate_plot(points, 0.0));
    svg::write_drawing(&figure.title, &figure.drawing, std::iter::empty(), out)
}
