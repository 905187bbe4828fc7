//! The lossy codecs: their bits and notations give the same values, and the loss is what the settings allow.

mod golden;
mod mp3;
mod pages;
mod reference;
mod tuned;
mod working;

use bitlens::internals::analysis::{Analysis, PrintedNotation, Request, readings};
use bitlens::internals::base::Monitor;
use bitlens::internals::codec::{Options, Output, pack, unpack};
use bitlens::internals::families::registry;
use bitlens::internals::input::picture::{self, drawn};
use bitlens::internals::source::Content;
use test_support::random::Random;

use crate::coding::{coded, encoded};

fn analyse(settings: &str, content: impl Into<Content>) -> Analysis {
    let mut words = settings.split(' ');
    let mut options = Options::defaults(registry::find(words.next().unwrap()).unwrap());
    words.filter_map(|word| word.split_once('=')).for_each(|(key, value)| options.set(key, value).unwrap());
    Analysis::new(
        &Request { content: Some(picture::with_reader(content)), ..Request::new(options) },
        &Monitor::default(),
    )
    .unwrap()
}

fn joined(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(" ")
}

/// Lists, grids and pictures of awkward sizes, with small and with huge numbers.
fn contents() -> Vec<Content> {
    let mut random = Random(7);
    let mut contents = vec![Content::from("any text at all".to_owned())];
    for (width, height) in [(1, 1), (2, 1), (7, 1), (33, 1), (2, 2), (3, 9), (17, 10)] {
        for (span, least) in [(256, 0), (199_999_999, -99_999_999)] {
            let mut row = |_| {
                (0..width).map(|_| format!("{} ", random.below(span) as i64 + least)).collect::<String>()
                    + "\n"
            };
            contents.push((0..height).map(&mut row).collect::<String>().into());
        }
        contents.push(
            [format!("P6 {height} {width} 255\n").into_bytes(), random.noise(3 * width * height)]
                .concat()
                .into(),
        );
    }
    contents
}

/// The readers of bits and of notation are two programs. `reference` judges the values that they agree on.
#[test]
fn the_bits_and_the_notation_decode_alike() {
    let settings = [
        "round",
        "round predict=previous step=7",
        "wavelet",
        "wavelet step=0",
        "wavelet kind=legall dead-zone=true levels=2",
        "jpeg",
        "jpeg chroma=444 tables=standard quality=100",
        "fractal",
        "fractal range=4",
    ];
    for (settings, content) in
        settings.iter().flat_map(|settings| contents().into_iter().map(move |content| (settings, content)))
    {
        let analysis = analyse(settings, content);
        let packet = pack(&analysis.source, analysis.options().unwrap(), &Monitor::default()).unwrap();
        assert_eq!(analysis.stats.payload_bits, Some(packet.payload.len().into()));
        let mut out = Output::open(analysis.source.alphabet.unit());
        unpack(&packet, analysis.options().unwrap(), &mut out).unwrap();
        assert_eq!(
            readings::decode_with(&analysis, &PrintedNotation(&analysis).to_string(), None).unwrap().bytes,
            out.spell(),
            "{settings}"
        );
        assert_eq!(out.spell(), joined(analysis.restored().unwrap().iter()).as_bytes(), "{settings}");
        assert!((0..analysis.step_count()).all(|step| analysis.caption(analysis.step(step)).ends_with('.')));
    }
}

#[test]
fn step_0_keeps_everything_and_rounding_stays_within_half_a_step() {
    for content in contents() {
        for (settings, most) in [
            ("wavelet step=0", 0),
            ("wavelet step=0 kind=legall", 0),
            ("round step=9", 4),
            ("round predict=previous", 8),
        ] {
            assert!(analyse(settings, content.clone()).stats.max_error.unwrap() <= most, "{settings}");
        }
    }
}

#[test]
fn halves_round_away_from_zero_and_only_pixels_are_held() {
    assert_eq!(encoded("round", "8 -8 −24 7"), "1 -1 -2 0");
    assert_eq!(coded("round", "255 0").stats().max_error, Some(1));
    assert_eq!(coded("round", "255 0\n0 0").stats().max_error, Some(0));
    // A flat block of 129 has a DC of 8, which is half a step at quality 50.
    assert_eq!([encoded("jpeg quality=50", "129"), encoded("jpeg quality=50", "127")], ["1 EOB", "-1 EOB"]);
    // By hand from equations F-9 of JPEG 2000.
    assert_eq!(encoded("wavelet kind=legall levels=1 step=0", "5 9 200 3 7"), "-41 152 -43 -93 -100");
}

#[test]
fn better_quality_costs_more_bits_and_loses_less() {
    let picture = drawn::named("landscape.pgm").unwrap();
    for pair in [
        ["round step=32", "round"],
        ["wavelet step=32", "wavelet"],
        ["jpeg quality=30", "jpeg"],
        ["fractal range=16", "fractal"],
    ] {
        let [worse, better] = pair.map(|settings| analyse(settings, picture.clone()).stats);
        assert!(
            worse.psnr > Some(20.0) && worse.psnr < better.psnr && worse.total_bits < better.total_bits,
            "{pair:?}"
        );
    }
}

#[test]
fn a_row_too_long_for_jpeg_is_folded() {
    let analysis = analyse("jpeg", vec![77; 70_000]);
    assert!(analysis.stats.mse.unwrap() < 1.0 && analysis.notes.concat().contains("folded"));
}
