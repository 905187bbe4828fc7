//! MP3 files. The small files are a tone of 3 kHz, written by `lame`.

use serde_json::Value;

use super::{inspected, piped};

pub const FILES: [&[u8]; 3] = [
    include_bytes!("../../data/mp3/stereo-variable.mp3"),
    include_bytes!("../../data/mp3/mpeg2-protected.mp3"),
    include_bytes!("../../data/mp3/mpeg2.5.mp3"),
];

fn error_of(file: &[u8]) -> String {
    inspected(file, 1)["members"][0]["error"].as_str().unwrap().to_owned()
}

#[test]
fn every_granule_ends_exactly_and_the_tone_is_at_its_line() {
    for (file, rate, per_frame) in [(FILES[0], 44_100, 4), (FILES[1], 24_000, 1), (FILES[2], 11_025, 1)] {
        let report = inspected(file, 0);
        let granules = report["granules"].as_array().unwrap();
        assert_eq!(
            (&report["sample_rate"], granules.len() as u64),
            (&rate.into(), per_frame * report["frames"].as_u64().unwrap())
        );
        assert!(granules.iter().all(|granule| granule["ends_exactly"] == true));
        let is_steady = |granule: &&Value| granule["window"] == "long" && granule["channel"] == 0;
        let lines =
            granules[granules.len() / 2..].iter().find(is_steady).unwrap()["lines"].as_array().unwrap();
        let loudest = (0..576).max_by_key(|&line| lines[line].as_i64().unwrap().abs()).unwrap();
        assert!(loudest.abs_diff(3000 * 2 * 576 / rate) <= 1, "{loudest} at {rate} Hz");
    }
    let parts = inspected(FILES[0], 0)["parts"].to_string();
    assert!(parts.contains("tags") && parts.contains("Xing frame"), "{parts}");
}

#[test]
fn damage_is_named_with_its_place_and_the_rest_is_read() {
    let whole = FILES[1];
    assert!(error_of(&whole[..whole.len() - 10]).ends_with("the file ends inside this frame"));
    let mut changed = whole.to_vec();
    changed[2 * 96 + 8] ^= 1;
    assert_eq!(error_of(&changed), "byte 192: frame 3: its checksum does not hold");
    let with_junk = [&whole[..3 * 96], b"junk", &whole[3 * 96..]].concat();
    assert_eq!(error_of(&with_junk), "byte 288: no frame starts here");
    assert_eq!(inspected(&with_junk, 1)["frames"], inspected(whole, 0)["frames"]);
}

#[test]
fn layer_two_is_refused_by_name() {
    let frame = [&[0xFF, 0xFD, 0x14, 0xC0][..], &[0; 92]].concat();
    let (status, _, error) = piped(&frame.repeat(4), "inspect");
    assert!(status == 1 && error.contains("Layer II;"), "{error}");
}

#[test]
fn frames_are_found_after_other_bytes() {
    let whole = FILES[1];
    let padded = [&[0; 100], whole].concat();
    assert_eq!(inspected(&padded, 0)["frames"], inspected(whole, 0)["frames"]);
    let (status, _, error) = piped(&[&[0xFF, 0xFB, 0x00, 0xC4][..], &[0; 900]].concat(), "inspect");
    assert!(status == 1 && error.contains("free format"), "{error}");
}
