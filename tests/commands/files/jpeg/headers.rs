//! Kinds of frame, colour spaces, and tables that are redefined or left out.

use serde_json::{Value, json};

use super::made::*;
use super::{agreement_in_decibels, inspected, piped};

#[test]
fn an_extended_file_is_read_and_not_called_baseline() {
    let header = [steps(400), frame(EXTENDED, [16, 8], &[1]), usual_codes(3), scan_header(&[1], 3, [0, 63])];
    let file = [START, &header.concat(), &blocks(&[1, -3]), END].concat();
    let values = seen(&file).0.values;
    assert_eq!([values[0], values[8]], [178, 28]);
    assert!(agreement_in_decibels(&file) > 60.0);
    let text = String::from_utf8(piped(&file, "inspect").1).unwrap();
    assert!(text.contains("extended") && !text.contains("baseline"), "{text}");
}

#[test]
fn the_colour_space_is_chosen_as_libjpeg_does() {
    // The components hold 100, 90, 200 and 51.
    const YCBCR: [u8; 3] = [201, 62, 33];
    const RGB: [u8; 3] = [100, 90, 200];
    const CMYK: [u8; 3] = [20, 18, 40];
    const YCCK: [u8; 3] = [11, 39, 44];
    let jfif = || segment(0xE0, b"JFIF\0\x01\x01\0\0\x01\0\x01\0\0");
    let adobe = |transform: u8| segment(0xEE, &[&b"Adobe\0\x64\0\0\0\0"[..], &[transform]].concat());
    let cases = [
        (vec![], &b"\x01\x02\x03"[..], YCBCR),
        (vec![], b"abc", YCBCR),
        (vec![], b"RGB", RGB),
        (vec![jfif()], b"RGB", YCBCR),
        (vec![segment(0xE0, b"JFXX\0\x10")], b"RGB", RGB),
        (vec![jfif(), adobe(0)], b"\x01\x02\x03", YCBCR),
        (vec![adobe(0), jfif()], b"RGB", YCBCR),
        (vec![adobe(0)], b"\x01\x02\x03", RGB),
        (vec![adobe(1)], b"RGB", YCBCR),
        (vec![adobe(2)], b"RGB", YCBCR),
        (vec![], b"CMYK", CMYK),
        (vec![jfif(), adobe(0)], b"CMYK", CMYK),
        (vec![adobe(1)], b"CMYK", YCCK),
        (vec![adobe(2)], b"CMYK", YCCK),
    ];
    for (index, (segments, ids, colour)) in cases.into_iter().enumerate() {
        let header = [steps(8), frame(BASELINE, [8, 8], ids), usual_codes(0), scan_header(ids, 0, [0, 63])];
        let data = blocks(&[-28, -38, 72, -77][..ids.len()]);
        let (picture, notes) = seen(&[START, &segments.concat(), &header.concat(), &data, END].concat());
        assert_eq!(picture.colour(0, 0), colour, "case {index}");
        assert_eq!(notes.contains("inks"), ids.len() == 4, "case {index}");
    }
}

/// Three scans whose tables are all in slot 0. The pixels are (138, 148, 168).
pub fn with_redefined_tables() -> Vec<u8> {
    let scan = |id: u8, digits: &str| [scan_header(&[id], 0, [0, 63]), data(digits)].concat();
    let pieces = [
        [steps(99), steps(8), codes(0, 1, &[7]), usual_codes(0), frame(BASELINE, [8, 8], b"RGB")].concat(),
        scan(b'R', "010010100"),
        [steps(16), codes(0, 1, &[4])].concat(),
        scan(b'G', "010100"),
        [steps(32), codes(0, 2, &[0, 4])].concat(),
        scan(b'B', "0110100"),
    ];
    [START, &pieces.concat(), END].concat()
}

#[test]
fn each_scan_has_the_tables_of_its_time_and_all_are_listed() {
    let file = with_redefined_tables();
    assert_eq!(seen(&file).0.colour(0, 0), [138, 148, 168]);
    let report = inspected(&file, 0);
    let each = |key: &str, part: fn(&Value) -> Value| -> Value {
        report[key].as_array().unwrap().iter().map(part).collect()
    };
    assert_eq!(each("quantisation_tables", |table| table[0].clone()), json!([99, 8, 16, 32]));
    assert_eq!(
        each("quantisation_slots", |slot| slot["components"].clone()),
        json!([[], ["R"], ["G"], ["B"]])
    );
    let sizes =
        each("huffman_tables", |table| json!([table["scan"], table["codes"].as_array().unwrap().len()]));
    assert_eq!(sizes, json!([[1, 10], [1, 1], [2, 1], [2, 1], [3, 2], [3, 1], [null, 1]]));
    let text = String::from_utf8(piped(&file, "inspect").1).unwrap();
    assert!(text.contains("table 0, definition 1, unused") && text.contains("definition 4, for B"), "{text}");
}

#[test]
fn a_component_keeps_the_steps_of_its_first_scan() {
    let dc_scan = [scan_header(&[1], 0, [0, 0]), data(&dc(10))].concat();
    let ac_scan = [scan_header(&[1], 0, [1, 63]), data("0")].concat();
    let pieces = [steps(8), frame(PROGRESSIVE, [8, 8], &[1]), usual_codes(0), dc_scan, steps(16), ac_scan];
    assert_eq!(seen(&[START, &pieces.concat(), END].concat()).0.values[0], 138);
}

#[test]
fn a_frame_of_a_video_takes_the_standard_tables() {
    // In those, 101 is the size 4, and 1010 the end of a block.
    let pieces =
        [steps(8), frame(BASELINE, [8, 8], &[1]), scan_header(&[1], 0, [0, 63]), data("10111001010")];
    let file = [START, &pieces.concat(), END].concat();
    assert_eq!(seen(&file).0.values[0], 140);
    assert!(String::from_utf8(piped(&file, "inspect").1).unwrap().contains("left out"));
}
