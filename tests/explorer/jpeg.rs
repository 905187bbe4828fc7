//! Odd JPEG files in the explorer.

use bitlens::internals::codec::Options;
use bitlens::internals::families::registry;
use bitlens::internals::input::picture;
use bitlens::internals::inspect::Archive;
use bitlens::internals::tui::model::launch::Launch;
use test_support::driver::{Driver, launch};

const PROGRESSIVE: &[u8] = include_bytes!("../data/jpeg/progressive.jpg");
const RESTARTS: &[u8] = include_bytes!("../data/jpeg/restarts.jpg");

fn inspect(file: Vec<u8>) -> Driver {
    let archive = Archive::read(&file.into(), &Default::default()).unwrap();
    Driver::new(Launch { archive: Some(archive.into()), ..Launch::default() }, (140, 40), true)
}

fn places_of(code: u8, file: &[u8]) -> Vec<usize> {
    (0..file.len()).filter(|&at| file[at..].starts_with(&[0xFF, code])).collect()
}

/// Exif turns it right, and the second of its three restart intervals has no data.
pub fn turned_and_damaged() -> Vec<u8> {
    let exif = b"\xFF\xE1\0\x1EExif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0";
    let first = places_of(0xD0, RESTARTS)[0];
    let second = places_of(0xD1, RESTARTS)[0];
    [&RESTARTS[..2], exif, &RESTARTS[2..first + 2], &RESTARTS[second..]].concat()
}

#[test]
fn the_picture_is_upright_in_the_file_and_under_a_codec() {
    inspect(turned_and_damaged()).shows("27 × 37 pixels");
    let mut launch = launch(Some(picture::with_reader(turned_and_damaged())));
    launch.request.options = Options::defaults(registry::find("wavelet").unwrap());
    let row_of_pixels = format!(" {} ", "▀".repeat(27));
    Driver::new(launch, (140, 40), true).shows(&row_of_pixels).shows("taken upright");
}

#[test]
fn a_damaged_interval_is_named() {
    inspect(turned_and_damaged()).shows("restart interval 2 of 3").shows("12 blocks could not be read");
}

#[test]
fn a_file_opens_at_its_first_damaged_scan() {
    // The second scan, of AC coefficients, loses its last bytes. The last scan only refines.
    let next_table = places_of(0xC4, PROGRESSIVE)[3];
    let file = [&PROGRESSIVE[..next_table - 5], &PROGRESSIVE[next_table..]].concat();
    let archive = Archive::read(&file.clone().into(), &Default::default()).unwrap();
    assert_eq!((archive.members[0].section_to_open(), archive.members[0].last_section()), (1, 9));
    inspect(file).shows("The damage is in scan 2");
}
