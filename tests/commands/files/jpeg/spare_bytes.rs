//! A picture whose blocks are all there is whole, whatever else the file holds.

use super::made::*;
use super::{FILES, inspected, piped};

fn before_marker(file: &[u8], code: u8, bytes: &[u8]) -> Vec<u8> {
    let at = file.windows(2).rposition(|pair| pair == [0xFF, code]).unwrap();
    [&file[..at], bytes, &file[at..]].concat()
}

/// Each odd file with what its note says, and the bytes of the parts `spare bytes` and `after the end`.
pub fn cases(whole: &[u8]) -> Vec<(Vec<u8>, &'static str, [usize; 2])> {
    let unended = &whole[..whole.len() - 2];
    let video = b"\0\0\0\x18ftypmp42\xFF\xC4\xFF\xDA\0\x02";
    let mut cases = vec![
        (before_marker(whole, 0xD9, &[0x55; 7]), "7 spare bytes", [7, 0]),
        (before_marker(whole, 0xD9, &[0; 100]), "100 spare bytes", [100, 0]),
        (before_marker(whole, 0xD9, &[0xFF; 3]), "3 spare bytes", [3, 0]),
        (before_marker(whole, 0xD9, &restart(2)), "2 spare bytes", [2, 0]),
        (before_marker(whole, 0xD9, b"a\xFF\0b\xFF\xC9\xFF\xE1\0\x03cd"), "12 spare bytes", [12, 0]),
        (before_marker(whole, 0xC4, b"junk\xFF\x12"), "6 spare bytes", [6, 0]),
        (before_marker(whole, 0xDA, &[0xFF]), "1 spare byte", [1, 0]),
        (before_marker(whole, 0xD9, &segment(0xC4, b"abc")), "9 bytes after", [0, 9]),
        (unended.to_vec(), "end marker is missing", [0, 0]),
        ([unended, &[0xFF]].concat(), "end marker is missing", [1, 0]),
        ([unended, video].concat(), "end marker is missing", [18, 0]),
        ([unended, FILES[0]].concat(), "another JPEG picture", [0, FILES[0].len()]),
        ([whole, FILES[0]].concat(), "another JPEG picture", [0, FILES[0].len()]),
        ([whole, video].concat(), "a video", [0, 18]),
    ];
    if whole == FILES[1] {
        cases.push((before_marker(whole, 0xD0, b"spare\xFF\xFF"), "7 spare bytes", [7, 0]));
    }
    cases
}

#[test]
fn spare_bytes_cost_a_note_and_no_pixel() {
    for whole in &FILES[1..3] {
        let (picture, notes) = seen(whole);
        assert_eq!(notes, "");
        for (file, note, bytes) in cases(whole) {
            let (found, notes) = seen(&file);
            assert!(found == picture && notes.contains(note) && !notes.contains("damage"), "{note}: {notes}");
            let (status, _, notes) = piped(&file, "decompress");
            assert!(status == 0 && notes.contains(note), "{note}: {notes}");
            let report = inspected(&file, 0);
            let size = |name: &str| {
                let part = report["parts"].as_array().unwrap().iter().find(|part| part["name"] == name);
                part.map_or(0, |part| part["bits"].as_u64().unwrap() as usize / 8)
            };
            assert_eq!([size("spare bytes"), size("after the end")], bytes, "{note}");
        }
    }
}

#[test]
fn a_file_that_ends_between_two_scans_is_cut() {
    let last_scan = FILES[2].windows(2).rposition(|pair| pair == [0xFF, 0xC4]).unwrap();
    let report = inspected(&FILES[2][..last_scan], 1);
    assert!(report["members"][0]["error"].as_str().unwrap().contains("ends too soon"));
}

#[test]
fn data_that_goes_straight_on_after_the_last_block_is_damage() {
    let header = [steps(8), frame(BASELINE, [8, 8], &[1]), usual_codes(0), scan_header(&[1], 0, [0, 63])];
    let file = [START, &header.concat(), &blocks(&[0, 20, 30, 40, 50]), END].concat();
    assert!(inspected(&file, 1)["members"][0]["error"].as_str().unwrap().contains("misread"));
}
