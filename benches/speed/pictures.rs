//! The lossy codecs on the photograph in `BITLENS_PICTURE`, and JPEG decoding beside zune-jpeg.
//!
//! The targets are for scikit-image's `camera.png`, of 512 × 512 grey pixels.

use std::time::Instant;

use bitlens::internals::analysis::{Analysis, Request};
use bitlens::internals::codec::Options;
use bitlens::internals::families::lossy::jpeg::encode::JpegOptions;
use bitlens::internals::families::lossy::jpeg::{CODEC, file, pixels};
use bitlens::internals::families::registry;
use bitlens::internals::input::picture;
use bitlens::internals::tui::model::launch::Launch;
use test_support::driver::Driver;
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use crate::table::{Table, Target, race};

pub fn measure(table: &mut Table) {
    let Some(path) = std::env::var_os("BITLENS_PICTURE") else {
        return eprintln!("Set BITLENS_PICTURE to measure the lossy codecs.");
    };
    let bytes = std::fs::read(path).expect("BITLENS_PICTURE names a file");
    let goals = [
        ("jpeg quality=50", 0.66, 32.5, 100.0),
        ("wavelet kind=legall step=32", 0.65, 32.6, 100.0),
        ("wavelet kind=legall step=26 dead-zone=true", 0.5, 33.6, 100.0),
        ("fractal", 0.45, 27.0, 3000.0),
        ("round step=16", 3.7, 34.0, 100.0),
    ];
    for (settings, bits, decibels, milliseconds) in goals {
        let mut words = settings.split(' ');
        let mut options = Options::defaults(registry::find(words.next().unwrap()).unwrap());
        words
            .filter_map(|word| word.split_once('='))
            .for_each(|(key, value)| options.set(key, value).unwrap());
        let request = Request { content: Some(picture::with_reader(bytes.clone())), ..Request::new(options) };
        let stats = Analysis::new(&request, &Default::default()).unwrap().stats;
        let rate = stats.total_bits.unwrap() as f64 / stats.symbols.unwrap() as f64;
        table.row(&format!("`{settings}`: size"), rate, bits, "bits a pixel", Target::AtMost(1.0));
        table.row("↳ PSNR", stats.psnr.unwrap(), decibels, "dB", Target::AtLeast(1.0));
        let mut driver = Driver::new(Launch { request, ..Launch::default() }, (140, 40), true);
        let timed = |_| {
            driver.keys("-");
            let start = Instant::now();
            driver.keys("+");
            start.elapsed().as_secs_f64()
        };
        table.row(
            "↳ from the key + to its frame",
            1e3 * (0..5).map(timed).fold(f64::MAX, f64::min),
            milliseconds,
            "ms",
            Target::AtMost(1.0),
        );
    }
    let picture = picture::read(&bytes, &mut Vec::new()).unwrap().unwrap();
    let jpeg = JpegOptions::new(&Options::defaults(&CODEC)).file(&picture).unwrap();
    let colours = if picture.raster.channels == 1 { ColorSpace::Luma } else { ColorSpace::RGB };
    let options = DecoderOptions::default().jpeg_set_out_colorspace(colours);
    let ours =
        || assert_eq!(pixels::of(&file::read(&jpeg).unwrap().frame).values.len(), picture.values.len());
    let theirs = || {
        assert_eq!(
            JpegDecoder::new_with_options(ZCursor::new(&jpeg), options).decode().unwrap().len(),
            picture.values.len()
        )
    };
    let (ours, theirs) = race(50, ours, theirs);
    let megapixels = picture.raster.pixels() as f64 / 1e6;
    table.row(
        "JPEG decode, against zune-jpeg",
        megapixels / ours,
        megapixels / theirs,
        "Mpixel/s",
        Target::AtLeast(1.0),
    );
}
