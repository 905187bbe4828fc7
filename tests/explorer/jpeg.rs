//! Odd JPEG files in the explorer.

use bitlens::internals::inspect::Archive;
use bitlens::internals::tui::model::launch::Launch;
use test_support::driver::Driver;

const PROGRESSIVE: &[u8] = include_bytes!("../data/jpeg/progressive.jpg");
const RESTARTS: &[u8] = include_bytes!("../data/jpeg/restarts.jpg");

fn inspect(file: Vec<u8>) -> Driver {
    let archive = Archive::read(&file.into(), &Default::default()).unwrap();
    Driver::new(Launch { archive: Some(archive.into()), ..Launch::default() }, (140, 40), true)
}

fn places_of(code: u8, file: &[u8]) -> Vec<usize> {
    (0..file.len()).filter(|&at| file[at..].starts_with(&[0xFF, code])).collect()
}

#[test]
fn a_damaged_interval_is_named_and_the_later_blocks_are_shown() {
    let first = places_of(0xD0, RESTARTS)[0];
    let second = places_of(0xD1, RESTARTS)[0];
    let mut driver = inspect([&RESTARTS[..first + 2], &RESTARTS[second..]].concat());
    driver.shows("restart interval 2 of 3").shows("12 blocks could not be read");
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
