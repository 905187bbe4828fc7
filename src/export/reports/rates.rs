//! The lossy codecs on one picture, as a table and as a plot.

use std::io::{self, Write};

use crate::codec::Codec;
use crate::codec::exhibit::{Align, Ink, Marking, Plot, Series};
use crate::export::content::{ReportCell, ReportTable, decimal_or_dash};
use crate::export::diagram::figure;
use crate::export::diagram::slide::{Slide, SlideWords};
use crate::export::svg;
use crate::export::text::layout;
use crate::study::curves::{self, RatePoint};

/// The codecs differ most below this many bits a pixel.
const USUAL_BITS: f64 = 2.5;

const COLUMNS: [(&str, Align); 5] = [
    ("codec", Align::Left),
    ("setting", Align::Left),
    ("bits a pixel", Align::Right),
    ("PSNR in dB", Align::Right),
    ("", Align::Left),
];

pub fn write_lossy(points: &[RatePoint], out: &mut dyn Write) -> io::Result<()> {
    if points.is_empty() {
        return Ok(());
    }
    writeln!(out, "Lossy, on the pixels")?;
    let mut rows = Vec::new();
    for point in points {
        let problem = point.stats.as_ref().err().map(ToString::to_string).unwrap_or_default();
        let (bits, psnr) = (decimal_or_dash(point.bits_a_pixel(), 3), decimal_or_dash(point.psnr(), 2));
        let cells = [point.options.codec().id.into(), point.setting(), bits, psnr, problem];
        rows.push(cells.map(ReportCell::Text).into());
    }
    layout::table(&ReportTable::whole(&COLUMNS, rows), out)?;
    writeln!(out, "Tables are included. jpeg keeps colour, and the others code the grey value.")?;
    layout::heading("The other codecs, on the input's bytes", out)
}

/// PSNR against bits a pixel, a line for each codec, at least as far as `wanted_bits`. A setting that loses
/// nothing has no PSNR, and so no point.
pub fn rate_plot(points: &[RatePoint], wanted_bits: f64) -> Plot {
    let series = |(codec, ink): (&Codec, Ink)| {
        let own = points.iter().filter(|point| point.options.codec().id == codec.id);
        let mut measured: Vec<(f64, f64)> =
            own.filter_map(|point| point.bits_a_pixel().zip(point.psnr())).collect();
        measured.sort_by(|a, b| a.0.total_cmp(&b.0));
        // A line needs two points, so the two with the fewest bits always stay.
        measured.truncate(measured.partition_point(|&(bits, _)| bits <= USUAL_BITS.max(wanted_bits)).max(2));
        Series::new(codec.id, ink, Marking::Line, measured)
    };
    let inks = [Ink::Plain, Ink::Success, Ink::Accent, Ink::Warning].into_iter().cycle();
    Plot {
        series: curves::codecs().zip(inks).map(series).collect(),
        x_name: "PSNR in dB against bits a pixel".into(),
    }
}

pub fn write_svg(points: &[RatePoint], out: &mut dyn Write) -> io::Result<()> {
    let drawing = figure::draw_plot(&rate_plot(points, 0.0));
    let words = SlideWords { title: "The lossy codecs".into(), ..SlideWords::default() };
    svg::write_slide(&Slide::of(drawing, words), out)
}
