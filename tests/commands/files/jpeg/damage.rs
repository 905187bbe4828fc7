//! Reading goes on at the next restart marker. Which blocks are lost is as in libjpeg, unless a case says more.

use serde_json::{Value, json};

use super::made::*;
use super::{inspected, piped};

const INTERVALS: usize = 20;

/// Of the one block in an interval. A lost block has 128.
fn value(interval: usize) -> u8 {
    10 + 5 * interval as u8
}

/// Each interval's data with the marker before it.
fn pieces(process: u8) -> Vec<Vec<u8>> {
    let end_of_block = if process == PROGRESSIVE { "" } else { "0" };
    let piece = |interval: usize| {
        let marker = interval.checked_sub(1).map(restart).unwrap_or_default();
        [marker, data(&(dc(i32::from(value(interval)) - 128) + end_of_block))].concat()
    };
    (0..INTERVALS).map(piece).collect()
}

fn file(process: u8, pieces: &[Vec<u8>]) -> Vec<u8> {
    let mut file = [START, &steps(8), &frame(process, [8 * INTERVALS as u16, 8], &[1])].concat();
    file.extend(usual_codes(0));
    file.extend(segment(0xDD, &[0, 1]));
    file.extend(scan_header(&[1], 0, [0, if process == PROGRESSIVE { 0 } else { 63 }]));
    file.extend(pieces.concat());
    if process == PROGRESSIVE {
        file.extend(scan_header(&[1], 0, [1, 63]));
        for interval in 0..INTERVALS {
            file.extend(interval.checked_sub(1).map(restart).unwrap_or_default());
            file.extend(data("0"));
        }
    }
    [&file, END].concat()
}

/// A name, the harm, the intervals whose block is lost (from 0), and how the note names them (from 1).
type Case = (&'static str, fn(&mut Vec<Vec<u8>>), &'static [usize], &'static str);

const CASES: &[Case] = &[
    ("no data", |pieces| pieces[3].truncate(2), &[3], "interval 4"),
    ("the first is short", |pieces| pieces[0].truncate(1), &[0], "interval 1"),
    ("the last is short", |pieces| pieces[19].truncate(3), &[19], "interval 20"),
    ("no codeword", |pieces| pieces[3][2] = 0xF0, &[3], "interval 4"),
    ("a marker is missing", |pieces| drop(pieces[9].drain(..2)), &[9], "interval 10"),
    ("a marker is no marker", |pieces| pieces[9][1] = 0x50, &[9], "interval 10"),
    ("two intervals are missing", |pieces| drop(pieces.drain(7..9)), &[7, 8], "intervals 8 to 9"),
    ("a marker is repeated", |pieces| pieces.insert(5, restart(4)), &[5], "interval 6"),
    ("an interval is repeated", |pieces| pieces.insert(5, pieces[5].clone()), &[], "interval 6"),
    ("a number is far off", |pieces| pieces[2][1] = 0xD5, &[], "interval 3"),
    ("a number is one too low", |pieces| pieces[2][1] = 0xD0, &[2], "interval 3"),
    ("the last ones are missing", |pieces| pieces.truncate(17), &[17, 18, 19], "intervals 18 to 20"),
    (
        "several",
        |pieces| [1, 8, 15].iter().for_each(|&at| pieces[at].truncate(2)),
        &[1, 8, 15],
        "2, 9 and 16",
    ),
    // libjpeg gives up the rest of the scan at these two.
    (
        "data became a marker",
        |pieces| pieces[3] = [restart(2), vec![0xFF, 0xC4, 7]].concat(),
        &[3],
        "interval 4",
    ),
    ("a marker became the end", |pieces| pieces[4][1] = 0xD9, &[4], "interval 5"),
];

/// Also seeds for the mutation test.
pub fn files() -> Vec<Vec<u8>> {
    let mut files = Vec::new();
    for (_, harm, ..) in CASES.iter().step_by(3) {
        for process in [BASELINE, PROGRESSIVE] {
            let mut pieces = pieces(process);
            harm(&mut pieces);
            files.push(file(process, &pieces));
        }
    }
    files
}

#[test]
fn the_intervals_after_damage_are_read() {
    for process in [BASELINE, PROGRESSIVE] {
        let sound = file(process, &pieces(process));
        assert!(super::agreement_in_decibels(&sound) > 60.0 && seen(&sound).1.is_empty());
        for (name, harm, lost, named) in CASES {
            let mut pieces = pieces(process);
            harm(&mut pieces);
            let file = file(process, &pieces);
            let (picture, notes) = seen(&file);
            for interval in 0..INTERVALS {
                let expected = if lost.contains(&interval) { 128 } else { value(interval) };
                assert_eq!(picture.values[8 * interval], expected, "{name}: interval {interval}");
            }
            assert!(notes.contains("is damaged") && notes.contains(named), "{name}: {notes}");
            let report = inspected(&file, 1);
            let scans = report["members"][0]["blocks"].as_array().unwrap();
            assert_eq!(scans[0]["blocks"], INTERVALS - lost.len(), "{name}");
            assert!(process == BASELINE || scans[1]["blocks"] == INTERVALS, "{name}");
        }
    }
}

#[test]
fn inspect_names_each_damaged_interval_and_lists_the_later_blocks() {
    let mut pieces = pieces(BASELINE);
    pieces[1].truncate(2);
    pieces.truncate(18);
    let file = file(BASELINE, &pieces);
    let report: Value = serde_json::from_slice(&piped(&file, "inspect --format json --steps").1).unwrap();
    let named = |row: &Value| json!([row["scan"], row["first"], row["last"], row["lost_blocks"]]);
    let rows: Value = report["damaged_intervals"].as_array().unwrap().iter().map(named).collect();
    assert_eq!(rows, json!([[1, 2, 2, 1], [1, 19, 20, 2]]));
    let tokens = report["members"][0]["blocks"][0]["tokens"].as_array().unwrap();
    assert_eq!(
        [&tokens[1]["kind"], &tokens[2]["kind"], &tokens[17]["notation"]],
        ["fault", "data", "Y 17,0"]
    );
    let start = tokens[2]["start_bit"].as_u64().unwrap() as usize / 8;
    assert!(file[start - 2..].starts_with(&pieces[2]));
}

#[test]
fn decompress_gives_what_was_read_and_fails() {
    let file = &files()[0];
    let (status, png, error) = piped(file, "decompress");
    assert!(status == 1 && error.contains("restart interval 4: block 4 of 20"), "{error}");
    assert!(seen(&png).0 == seen(file).0);
}
