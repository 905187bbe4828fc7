//! The decode view of the lossy codecs reads the very numbers that their encoder wrote.

use bitlens::internals::analysis::Request;
use bitlens::internals::codec::Options;
use bitlens::internals::families::registry;
use bitlens::internals::input::{picture, samples};
use bitlens::internals::tui::model::launch::Launch;
use test_support::driver::Driver;
use test_support::random::Random;

fn explore(request: Request) -> Driver {
    Driver::new(Launch { request, ..Launch::default() }, (120, 36), false)
}

/// The restored value in the model pane's footer, which starts with the name of the selected place.
fn restored_at(driver: &Driver, name: &str) -> String {
    let screen = driver.screen();
    let footer =
        screen.split(&format!(" {name}: ")).nth(1).unwrap_or_else(|| panic!("no {name} on\n{screen}"));
    let footer = footer.split(['━', '─']).next().unwrap();
    footer.split_whitespace().last().unwrap().to_owned()
}

#[test]
fn d_restores_the_picture_of_each_sample() {
    let walk = [("<C-End>", "(127, 127)"), ("<Home>", "(0, 127)"), ("<C-Home><End>", "(127, 0)")];
    for name in ["jpeg", "wavelet", "fractal"] {
        for keys in ["", "--", "around<Enter>"] {
            let mut driver = explore(samples::find(name).unwrap().request().unwrap());
            driver.keys(keys).keys("<Right>");
            let encoded = walk.map(|(keys, place)| restored_at(driver.keys(keys), place));
            driver.keys("<Esc>d").lacks("Stopped").lacks("These are").click("Restored", 0).keys("<Right>");
            let decoded = walk.map(|(keys, place)| restored_at(driver.keys(keys), place));
            assert_eq!(decoded, encoded, "{name} after {keys:?}");
        }
    }
}

#[test]
fn d_restores_the_lists_of_the_samples() {
    let decoded = |name: &str| explore(samples::find(name).unwrap().request().unwrap());
    decoded("haar").keys("d").shows("values     9    7    3    5");
    decoded("rounding").keys("d...").shows("Read 1, and write 104 + 1 × 8 = 112.");
}

#[test]
fn jpeg_is_decoded_from_numbers_to_pixels() {
    let mut driver = explore(samples::find("jpeg").unwrap().request().unwrap());
    driver.keys("d").shows("384 tokens").shows("Stages").shows("▸[picture]");
    driver.shows("20,141 bits").shows("1.23 bits/pixel");
    driver.keys("..").shows("−4 × 6 = −24").keys("mmm").shows("multiplied by the table");
    driver.keys("mm").shows("inverse DCT").shows("pixels, 128 more");
}

#[test]
fn of_a_large_picture_a_part_is_decoded_and_named() {
    let file = [b"P5 600 120 255\n".to_vec(), Random(1).noise(600 * 120)].concat();
    let options = Options::defaults(registry::find("round").unwrap());
    let mut driver = explore(Request { content: Some(picture::with_reader(file)), ..Request::new(options) });
    driver.keys("d").shows("These are the numbers for the top left 600 × 109 pixels.").shows("65,400 tokens");
}
