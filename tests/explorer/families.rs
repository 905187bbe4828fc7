//! The screens of arithmetic coding, block sorting and the lossy codecs.

use bitlens::internals::input::samples;
use bitlens::internals::inspect::Archive;
use bitlens::internals::tui::model::launch::Launch;
use test_support::driver::Driver;

fn sample(name: &str, size: (u16, u16)) -> Driver {
    let sample = samples::find(name).unwrap();
    Driver::new(
        Launch { request: sample.request().unwrap(), sample: Some(sample), ..Launch::default() },
        size,
        false,
    )
}

fn file(bytes: &[u8], size: (u16, u16)) -> Driver {
    let archive = Archive::read(&bytes.to_vec().into(), &Default::default()).unwrap();
    Driver::new(Launch { archive: Some(archive.into()), ..Launch::default() }, size, true)
}

const JPEG: &[u8] = include_bytes!("../data/jpeg/progressive.jpg");
const MP3: &[u8] = include_bytes!("../data/mp3/stereo-variable.mp3");

#[test]
fn screens() {
    for (name, keys) in [
        ("intervals", ""),
        ("registers", ".."),
        ("ans", "..."),
        ("elias-gamma", "..."),
        ("banana-bwt", "d..."),
        ("bzip2", "m"),
        ("haar", "m"),
        ("jpeg", "<Right>mm"),
    ] {
        insta::assert_snapshot!(name, sample(name, (80, 24)).keys(keys).screen());
    }
}

#[test]
fn a_typed_number_is_followed_through_the_intervals() {
    sample("intervals", (100, 30))
        .keys("di0.86<Esc>..")
        .shows("0.86 lies 0.3000 of the way through [0.8, 1)");
}

#[test]
fn a_symbol_is_linked_to_the_row_that_it_ends() {
    sample("banana-bwt", (80, 24)).keys("....").shows("Row 2 starts with anana").shows("[b]anana");
}

#[test]
fn keys_change_a_picture_live() {
    let mut driver = sample("jpeg", (80, 24));
    driver.shows("restored").shows("quality 75").keys("--").shows("quality 50").keys("+").shows("quality 60");
    driver.keys("p").shows("difference × 4").keys("]]]").shows(":1 ").keys("M").shows("DC 0");
    driver.keys("1").shows("Frequencies").lacks("PSNR");
    sample("fractal", (80, 24)).keys("..").shows("pass 2 of 8").keys("<Esc><Down>").shows("square");
}

#[test]
fn compare_plots_the_lossy_codecs_and_opens_a_setting() {
    let mut driver = sample("wavelet", (80, 24));
    driver
        .keys("v")
        .shows("wavelet step=16:")
        .keys("<Tab>")
        .shows("smallest first")
        .keys("<Tab><Left><Enter>")
        .shows("step 20");
}

#[test]
fn an_inspected_picture_stays_a_picture_under_a_lossy_codec() {
    let mut driver = file(JPEG, (100, 30));
    driver.shows("37 × 27 pixels").shows("AC codewords").keys("M").shows("DC 0");
    driver.keys("awavelet<Enter>").shows("restored").shows("bits a pixel").keys("0").shows("bits a block");
    file(MP3, (100, 30))
        .shows("spectrum")
        .shows("codewords")
        .keys("m")
        .shows("pairs")
        .keys("m")
        .shows("table ");
}

#[test]
fn every_stage_draws_at_every_step_and_size() {
    let groups = ["Arithmetic and ANS", "Integer codes", "Block sorting", "Lossy"];
    let names =
        samples::all().iter().filter(|sample| groups.contains(&&*sample.group)).map(|sample| &sample.name);
    for mut driver in
        names.map(|name| sample(name, (80, 24))).chain([JPEG, MP3].map(|bytes| file(bytes, (80, 24))))
    {
        for (width, height) in [(9, 9), (40, 13), (140, 40)] {
            driver.resize(width, height).keys("Z");
            for _ in 0..8 {
                driver.keys("m.>p<C-End>]");
            }
        }
        driver.keys("[[[[[[").lacks("Error");
    }
}

#[test]
fn a_format_that_is_only_inspected_has_no_decode_view() {
    file(MP3, (80, 24)).keys("d").shows("MP3 has no decode view").lacks("the current output");
}

#[test]
fn bytes_stand_apart_in_the_rotations() {
    sample("bzip2", (100, 30)).keys("i<C-u>мама<Esc>").shows("D0 BC D0 B0");
}
