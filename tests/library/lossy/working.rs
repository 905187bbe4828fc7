//! The working of the lossy codecs in both directions, what their tokens cover, and the decode view.

use std::sync::Arc;

use bitlens::internals::analysis::{Analysis, Baseline, CodedText, PrintedNotation, Request, decoding};
use bitlens::internals::base::Monitor;
use bitlens::internals::codec::{Area, Options};
use bitlens::internals::families::registry;
use bitlens::internals::input::picture::{self, drawn};
use bitlens::internals::source::Signal;

use super::golden::input;
use super::{analyse, contents};

fn decoded(encoded: &Analysis, coded: CodedText) -> Analysis {
    decoding::analyse(encoded, &coded, Baseline::Plain, &Monitor::default()).unwrap()
}

fn typed(settings: &str, text: &str) -> Analysis {
    decoded(&analyse(settings, String::new()), CodedText::Typed(Arc::new(text.to_owned())))
}

fn column(analysis: &Analysis, key: &str) -> Vec<String> {
    let view = analysis.view();
    let working = analysis.recording.working(&view).unwrap();
    let index = working.columns.iter().position(|column| column.0 == key).unwrap();
    (0..working.row_count).map(|row| working.exact_row(row).remove(index)).collect()
}

#[test]
fn rounding_is_worked_in_both_directions() {
    let encoded = analyse("round predict=previous", "12 40 8 200".to_owned());
    assert_eq!(column(&encoded, "value"), ["12", "40", "8", "200"]);
    for analysis in [encoded, typed("round predict=previous", "1 2 -3 13")] {
        assert_eq!(column(&analysis, "prediction"), ["0", "16", "48", "0"]);
        assert_eq!(column(&analysis, "sent"), ["1", "2", "-3", "13"]);
        assert_eq!(column(&analysis, "restored"), ["16", "48", "0", "208"]);
    }
    let stopped = typed("round", "1 2 x");
    assert_eq!(column(&stopped, "restored"), ["16", "32"]);
    assert!(stopped.decoding.unwrap().failure.unwrap().to_string().starts_with("token 3"));
    let overflow = typed("round predict=previous step=1000000", "2000 2000").decoding.unwrap().failure;
    assert!(overflow.unwrap().to_string().ends_with("value 2, 4000000000, is too large"));
}

#[test]
fn a_wavelet_is_split_from_the_finest_level_and_joined_from_the_coarsest() {
    let encoded = analyse("wavelet step=0", "9 7 3 6".to_owned());
    assert_eq!(column(&encoded, "averages"), ["9 7 3 6", "8 4.5", "6.25", "6.25"]);
    assert_eq!(column(&encoded, "differences"), ["", "1 -1.5", "1.75", ""]);
    let read = typed("wavelet step=4", "3 1 1 0");
    assert_eq!(column(&read, "step"), ["2", "2", "2.828427"]);
    assert_eq!(column(&read, "products"), ["6", "2", "2.828427 0"]);
    assert_eq!(column(&read, "inverse"), ["6", "8 4", "10.828427 5.171573 4 4"]);
    assert_eq!(column(&read, "restored"), ["", "", "11 5 4 4"]);
}

#[test]
fn a_typed_grid_keeps_its_tokens_in_the_order_of_the_text() {
    let grid = typed("wavelet step=0", "1 2 3 4\n5 6 7 8\n9 10 11 12\n13 14 15 16");
    assert_eq!(grid.notation(&grid.token(2).unwrap()), "3");
    assert_eq!(grid.caption(grid.step(2)).split('.').next(), Some("The difference across of level 1 is 3"));
    assert_eq!(column(&grid, "sent")[..2], ["1", "2 5 6"]);
}

#[test]
fn jpeg_goes_from_pixels_to_numbers_and_from_those_numbers_to_pixels() {
    let all = |number: &str| vec![number; 64].join(" ");
    let encoded = analyse("jpeg quality=50", "131".to_owned());
    assert_eq!(column(&encoded, "pixels"), [all("131")]);
    assert!(column(&encoded, "coefficients")[0].starts_with("24 0 0 "));
    assert_eq!(column(&encoded, "token"), ["2 EOB"]);
    let read = typed("jpeg quality=50", "2 EOB 0 0 1 EOB");
    assert!(column(&read, "products")[1].starts_with("0 0 0 0 0 0 0 0 12 0 "));
    assert_eq!([&column(&read, "inverse")[0], &column(&read, "pixels")[0]], [&all("4"), &all("132")]);
}

#[test]
fn fractal_passes_settle() {
    let read = typed("fractal", "(0,0,0,0,100) (0,0,0,0,100) (0,0,0,0,140) (0,0,0,0,140)");
    assert_eq!(column(&read, "change"), ["20", "0", "0", "0", "0", "0", "0", "0"]);
    assert_eq!(column(&analyse("fractal", "50".to_owned()), "mean"), ["50"; 4]);
}

#[test]
fn a_token_covers_its_own_part_of_the_message() {
    let area = |analysis: &Analysis, token: usize| {
        analysis.token(token).unwrap().area.map(|Area { x, y, width, height }| [x, y, width, height])
    };
    // 19 × 26 pixels: a unit has four blocks of brightness and two of colour, and block 7 is only padding.
    let jpeg = analyse("jpeg", input("colour"));
    for analysis in [&jpeg, &decoded(&jpeg, CodedText::Own)] {
        assert_eq!(
            [3, 4, 7].map(|token| area(analysis, token)),
            [Some([8, 8, 8, 8]), Some([0, 0, 16, 16]), None]
        );
        assert_eq!(analysis.token_at_position(3 * (9 * 19 + 17)), Some(8));
    }
    let fractal = analyse("fractal", input("grey"));
    assert_eq!([7, 8, 14].map(|token| area(&fractal, token)), [None, Some([0, 0, 8, 8]), Some([8, 8, 8, 8])]);
    assert_eq!(fractal.token_at_position(20 * 35 + 34), Some(22));
    let list = analyse("wavelet", "9 7 3 5 1".to_owned());
    assert_eq!([0, 2, 4].map(|token| list.token(token).unwrap().input), [0..5, 0..4, 2..4]);
    let folded = analyse("jpeg", vec![77; 70_000]);
    assert_eq!(folded.token_at_position(69_999), Some(2 * 512 + (69_999 - 17 * 4096) / 8));
}

#[test]
fn the_decode_view_reads_the_encoders_own_numbers() {
    let pictures = ["landscape.ppm"].map(|name| drawn::named(name).unwrap().into());
    for content in contents().into_iter().chain(pictures) {
        for settings in
            ["round predict=previous", "wavelet", "wavelet kind=legall step=0", "jpeg", "fractal range=16"]
        {
            let encoded = analyse(settings, content.clone());
            let read = decoded(&encoded, CodedText::Own);
            assert_eq!(
                *read.decoding.as_ref().unwrap().text,
                PrintedNotation(&encoded).to_string(),
                "{settings}"
            );
            assert_eq!(read.restored(), encoded.restored(), "{settings}");
            assert_eq!(read.recording.payload(), encoded.recording.payload(), "{settings}");
            assert!((0..read.step_count().min(100)).all(|step| read.caption(read.step(step)).ends_with('.')));
            let view = read.view();
            let working = read.recording.working(&view).unwrap();
            assert!(!working.exact_row(working.row_count - 1)[0].is_empty(), "{settings}");
        }
    }
}

/// Flat squares of 16 × 16 pixels, which every codec restores well and soon.
fn tiles(width: usize, height: usize) -> Vec<u8> {
    let pixels =
        (0..width * height).map(|index| (index % width / 16 * 6 + index / width / 16 * 50) as u8 & !1);
    format!("P5 {width} {height} 255\n").bytes().chain(pixels).collect()
}

#[test]
fn of_a_large_picture_the_decode_view_takes_a_true_part() {
    for (settings, size, scale) in [
        ("round step=1", [530, 123], 1),
        ("jpeg", [512, 512], 1),
        ("fractal range=16", [512, 512], 1),
        ("wavelet step=1", [133, 130], 4),
        ("wavelet step=1 levels=1", [265, 247], 2),
    ] {
        let encoded = analyse(settings, tiles(530, 520));
        let read = decoded(&encoded, CodedText::Own);
        assert!(read.notes.concat().starts_with("These are the"), "{settings}");
        let (whole, Signal { raster, values }) = (encoded.restored().unwrap(), read.restored().unwrap());
        assert_eq!([raster.width, raster.height], size, "{settings}");
        for (position, value) in values.iter().enumerate() {
            let (x, y) = raster.place(position);
            assert_eq!(
                value,
                whole.values.get(whole.raster.position(scale * x, scale * y)),
                "{settings} at {x}, {y}"
            );
        }
    }
}

#[test]
fn a_recording_that_is_cut_says_how_far_it_goes_and_keeps_the_whole_notation() {
    for (codec, part) in
        [("round", "100 symbols"), ("jpeg", "280 symbols"), ("fractal", "280 symbols"), ("wavelet", " bits")]
    {
        let options = Options::defaults(registry::find(codec).unwrap());
        let request = Request {
            content: Some(picture::with_reader(input("grey"))),
            detail: 100,
            ..Request::new(options)
        };
        let cut = Analysis::new(&request, &Monitor::default()).unwrap();
        let whole = analyse(codec, input("grey"));
        assert!(cut.detailed_part().unwrap().ends_with(part), "{codec}");
        assert_eq!(cut.stats.payload_bits, whole.stats.payload_bits);
        assert_eq!(PrintedNotation(&cut).to_string(), PrintedNotation(&whole).to_string());
    }
}
