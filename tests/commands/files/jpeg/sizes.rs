//! A stated size makes no more blocks than the file's data can fill.

use bitlens::internals::families::lossy::jpeg::file;

use super::made::*;
use super::{inspected, piped};

/// A grey square up to its first scan's data, in which zeros are flat blocks at the least cost.
fn header(process: u8, side: u16) -> Vec<u8> {
    let last = if process == PROGRESSIVE { 0 } else { 63 };
    let tables = [steps(8), codes(0, 1, &[0]), codes(0x10, 1, &[0])].concat();
    [START, &tables, &frame(process, [side; 2], &[1]), &scan_header(&[1], 0, [0, last])].concat()
}

/// Scans of nothing but runs of 32,767 empty blocks.
fn empty_scans(side: usize, count: usize) -> Vec<u8> {
    let runs = data(&format!("0{}", "1".repeat(14)).repeat((side * side / 64).div_ceil(32_767)));
    [codes(0x10, 1, &[0xE0]), [scan_header(&[1], 0, [1, 63]), runs].concat().repeat(count)].concat()
}

#[test]
fn a_small_file_that_states_a_large_picture_is_refused() {
    let markers: Vec<u8> = (0..300).flat_map(|number| restart(3 * number)).collect();
    let files = [
        [header(BASELINE, 8192), vec![0; 1000]].concat(),
        [header(PROGRESSIVE, 8192), vec![0; 1000]].concat(),
        [header(PROGRESSIVE, 8192), empty_scans(8192, 3000)].concat(),
        starting_with(&segment(0xDD, &[0xFF; 2]), &[header(BASELINE, 8192), markers].concat()),
        starting_with(&segment(0xFE, &[0; 60_000]).repeat(5), &header(BASELINE, 8192)),
    ];
    for (index, file) in files.iter().enumerate() {
        for command in ["inspect", "decompress", "explain --codec round", "compress --to jpeg"] {
            let (status, out, error) = piped(&[file, END].concat(), command);
            assert!(status == 1 && out.is_empty(), "{index}: {command}");
            assert!(error.contains("too soon for 8,192 × 8,192 pixels"), "{index}: {error}");
        }
    }
}

#[test]
fn a_flat_picture_opens_at_the_least_size_that_it_can_have() {
    let files = [
        [header(BASELINE, 2048), vec![0; 256 * 256 / 4]].concat(),
        [header(PROGRESSIVE, 2048), vec![0; 256 * 256 / 8], empty_scans(2048, 1)].concat(),
    ];
    for file in files {
        let jpeg = file::read(&file).unwrap();
        assert!(jpeg.fault.is_none() && jpeg.frame.raster.height == 2048);
    }
}

#[test]
fn a_picture_that_is_cut_early_keeps_the_rows_that_its_data_could_fill() {
    let file = [header(BASELINE, 2048), vec![0; 1024]].concat();
    let (picture, notes) = seen(&file);
    assert_eq!([picture.raster.width, picture.raster.height], [2048, 128]);
    assert!(notes.contains("damaged") && notes.contains("128 of the 2,048 rows"), "{notes}");
    assert_eq!(inspected(&file, 1)["height"], 2048);
}

#[test]
fn scans_that_send_nothing_new_are_soon_given_up() {
    let file = [header(PROGRESSIVE, 2048), vec![0; 256 * 256 / 8], empty_scans(2048, 3000)].concat();
    let jpeg = file::read(&file).unwrap();
    assert!(jpeg.scans.len() < 20 && jpeg.fault.unwrap().0.to_string().contains("more scans"));
}
