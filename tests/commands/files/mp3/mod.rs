//! MP3 files. The small files are a tone of 3 kHz, written by `lame`.

mod making;

use making::*;
use serde_json::{Value, json};
use test_support::random::Random;

use super::{inspected, piped};

pub const FILES: [&[u8]; 3] = [
    include_bytes!("../../../data/mp3/stereo-variable.mp3"),
    include_bytes!("../../../data/mp3/mpeg2-protected.mp3"),
    include_bytes!("../../../data/mp3/mpeg2.5.mp3"),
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
    assert!(parts.contains("ID3v2 tag") && parts.contains("Xing frame"), "{parts}");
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

/// For the mutation test.
pub fn samples() -> Vec<Vec<u8>> {
    let frames = &FILES[1][..4 * FRAME];
    let mut samples: Vec<Vec<u8>> = FILES.map(Vec::from).into();
    samples.push(wave(frames, None));
    samples.extend(tags().into_iter().map(|(_, tag)| [frames, &tag, &FILES[2][..300], &tag].concat()));
    samples
}

/// The length of each frame of `FILES[1]`, which has no tags.
const FRAME: usize = 96;

fn part_bytes(report: &Value, name: &str) -> usize {
    let part = report["parts"].as_array().unwrap().iter().find(|part| part["name"] == name);
    part.map_or(0, |part| part["bits"].as_u64().unwrap() as usize / 8)
}

fn lines_of(report: &Value) -> Vec<Value> {
    report["granules"].as_array().unwrap().iter().map(|granule| granule["lines"].clone()).collect()
}

fn text_of(file: &[u8]) -> String {
    String::from_utf8(piped(file, "inspect").1).unwrap().split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn any_two_tags_are_named_parts_before_between_and_after_the_frames() {
    let sound = &FILES[1][..3 * FRAME];
    for (first_name, first) in tags() {
        for (second_name, second) in tags() {
            let pair = [&first[..], &second].concat();
            let report = inspected(&[&pair[..], sound, &pair, sound, &pair].concat(), 0);
            assert_eq!(report["frames"], 6, "{first_name}, {second_name}");
            let found = [first_name, second_name].map(|name| part_bytes(&report, name));
            let lengths =
                if first_name == second_name { [pair.len(); 2] } else { [first.len(), second.len()] };
            assert_eq!(found, lengths.map(|length| 3 * length), "{first_name}, {second_name}");
        }
    }
}

#[test]
fn a_cut_frame_does_not_swallow_the_tag_or_file_after_it() {
    for kept in [5, 40, FRAME - 1] {
        let cut = &FILES[1][..3 * FRAME + kept];
        for (name, tag) in tags() {
            let report = inspected(&[cut, &tag].concat(), 1);
            assert_eq!((&report["frames"], part_bytes(&report, name)), (&3.into(), tag.len()), "{name}");
        }
        let joined = inspected(&[cut, FILES[1]].concat(), 1);
        assert_eq!(joined["frames"], 3 + FILES[1].len() / FRAME);
        assert_eq!(joined["members"][0]["error"], "byte 288: this frame is cut short");
    }
}

#[test]
fn a_tag_that_claims_more_than_the_file_hides_no_frames() {
    let file = [b"ID3\x03\0\0\x7F\x7F\x7F\x7F", FILES[1]].concat();
    assert_eq!(error_of(&file), "byte 0: this ID3v2 tag is longer than the rest of the file");
    assert_eq!(inspected(&file, 1)["frames"], FILES[1].len() / FRAME);
}

#[test]
fn a_file_cut_anywhere_gives_the_lines_of_the_frames_that_have_their_data() {
    let whole = lines_of(&inspected(FILES[1], 0));
    let mut frames_without_data = 0;
    for start in (0..FILES[1].len() - 2 * FRAME).step_by(FRAME / 3) {
        let report = inspected(&FILES[1][start..], 0);
        let first = start.div_ceil(FRAME);
        let missing = report["frames_without_data"].as_array().unwrap().len();
        assert_eq!(report["frames"], whole.len() - first, "from byte {start}");
        assert_eq!(lines_of(&report), whole[first + missing..], "from byte {start}");
        frames_without_data += missing;
    }
    assert!(frames_without_data > 0);
}

#[test]
fn frames_without_their_data_are_named_at_the_start_and_at_a_join() {
    let ones = "0".repeat(8) + &"1".repeat(10);
    // The first two point before the file. The third takes 100 bytes from them, which hold only zeros.
    let cut =
        [frame(300, 0, &ones), frame(300, 0, &ones), frame(100, 0, "00000000"), frame(0, 0, &ones)].concat();
    let report = inspected(&cut, 0);
    assert_eq!((&report["frames"], &report["frames_without_data"]), (&4.into(), &json!([0, 1])));
    assert!(text_of(&cut).contains("Frames 1 and 2 are not decoded"));
    for between in [Vec::new(), id3v1(b"title")] {
        let report = inspected(&[&cut[..], &between, &cut].concat(), 0);
        assert_eq!((&report["frames"], &report["frames_without_data"]), (&8.into(), &json!([0, 1, 4, 5])));
    }
}

#[test]
fn the_reservoir_fills_with_the_bytes_of_frames_that_are_not_decoded() {
    // Each frame has 187 bytes of main data, so the fourth is the first to have 500 before it.
    let report = inspected(&frame(500, 0, "00000000").repeat(6), 0);
    assert_eq!(report["frames_without_data"], json!([0, 1, 2]));
}

#[test]
fn a_tag_inside_one_stream_does_not_empty_the_reservoir() {
    let whole = lines_of(&inspected(FILES[1], 0));
    let pieces: Vec<&[u8]> = FILES[1].chunks(2 * FRAME).collect();
    assert_eq!(lines_of(&inspected(&pieces.join(&id3v2(b"x", false)[..]), 0)), whole);
}

#[test]
fn stuffing_is_skipped_and_a_part_of_a_quadruple_is_dropped() {
    // In table B, 0111 is the quadruple 1 0 0 0, and a sign follows. 572 lines are pairs of zeros here.
    for (pairs, bits, last_lines, stuffing, is_exact) in [
        (286, "01111", [-1, 0, 0, 0], 0, true),
        (286, "0111011111111", [1, 0, 0, 0], 8, true),
        (286, "0111000101100", [1, 0, 0, 0], 8, false),
        (284, "0111100", [0, 0, 0, 0], 2, false),
        (284, "011110111", [0, 0, 0, 0], 4, false),
    ] {
        let report = inspected(&frame(0, pairs, bits).repeat(8), 0);
        let granule = &report["granules"][0];
        assert_eq!(granule["lines"].as_array().unwrap()[572..], last_lines.map(Value::from), "{bits}");
        assert_ne!(granule["lines"][2 * pairs], 0, "{bits}");
        assert_eq!((part_bytes(&report, "stuffing"), &granule["ends_exactly"]), (stuffing, &is_exact.into()));
    }
}

#[test]
fn all_frames_are_read_when_the_rate_the_version_and_the_channels_change() {
    let [first, second] = [FILES[1], FILES[2]].map(|file| lines_of(&inspected(file, 0)));
    let file = [FILES[1], FILES[2], &frame(0, 0, "01111"), FILES[1]].concat();
    let lines = lines_of(&inspected(&file, 0));
    assert_eq!(lines.len(), 2 * first.len() + second.len() + 2);
    assert!(lines.starts_with(&[&first[..], &second].concat()) && lines.ends_with(&first));
    let stereo_first = [FILES[0], FILES[1]].concat();
    assert!(lines_of(&inspected(&stereo_first, 0)).ends_with(&first));
    let text = text_of(&stereo_first);
    assert!(text.contains("44,100 Hz") && text.contains("24,000 Hz, mono"), "{text}");
}

#[test]
fn frames_are_read_inside_riff_whatever_sizes_it_states() {
    // These frames take an odd number of bytes.
    let odd = padded_frame();
    for sound in [FILES[1], &odd.repeat(3)] {
        let frames = inspected(sound, 0)["frames"].clone();
        let mut files = [None, Some(0), Some(100), Some(u32::MAX)].map(|size| wave(sound, size)).to_vec();
        files.push([&b"RIFF\0\0\0\0RMP3"[..], &chunk(b"data", sound)].concat());
        for file in files {
            let report = inspected(&file, 0);
            assert_eq!(report["frames"], frames);
            assert_eq!(
                part_bytes(&report, "RIFF chunks") + part_bytes(&report, "ID3v2 tag"),
                file.len() - sound.len()
            );
            assert!(piped(&file, "-").1.starts_with(b"mp3:"));
        }
    }
}

#[test]
fn a_header_in_junk_counts_only_if_the_next_confirms_it() {
    let whole = lines_of(&inspected(FILES[1], 0));
    let mut random = Random(3);
    for _ in 0..10 {
        let junk =
            [&b"junk"[..], &random.noise(30), &FILES[1][..4], &random.noise(200), b"\xFF\xFD\x14\xC0 TAG"]
                .concat();
        assert_eq!(lines_of(&inspected(&[&junk, FILES[1], &junk].concat(), 0)), whole);
        let between = [&FILES[1][..5 * FRAME], &junk, &FILES[1][5 * FRAME..]].concat();
        assert_eq!(lines_of(&inspected(&between, 1)), whole);
    }
    let lone = frame(0, 0, "01111");
    assert_eq!(inspected(&lone, 0)["frames"], 1);
    assert_eq!(inspected(&[lone.clone(), id3v1(b"title")].concat(), 0)["frames"], 1);
    let (status, _, error) = piped(&[&lone[..], b"\x01 and no more frames"].concat(), "inspect");
    assert!(status == 1 && error.contains("in no format"), "{error}");
}

#[test]
fn text_that_starts_like_a_frame_is_text() {
    // Each is exactly as long as the frame that it seems to start.
    let utf16: Vec<u8> =
        format!("\u{FEFF}H{}", "i".repeat(94)).encode_utf16().flat_map(u16::to_le_bytes).collect();
    let russian =
        encoding_rs::WINDOWS_1251.encode(&"явление природы, которое мы видим ".repeat(60)).0.to_vec();
    for text in [utf16, russian[..1441].to_vec()] {
        assert!(piped(&text, "inspect").2.contains("this is text"));
        assert!(piped(&text, "decompress").2.contains("this is text"));
        let (status, report, notes) = piped(&text, "- --format json");
        assert_eq!(serde_json::from_slice::<Value>(&report).unwrap()["unit"], "char");
        assert!(status == 0 && !notes.contains("mp3"), "{notes}");
    }
}

#[test]
fn a_file_of_over_a_million_granules_is_listed_by_sections() {
    // Silence in MPEG-1, stereo, at 32 kbit/s and 48 kHz: 96 bytes and four granules for each 24 ms.
    let silence = [&[0xFF, 0xFB, 0x14, 0x00][..], &[0; 92]].concat();
    let (status, report, error) = piped(&silence.repeat(307_200), "inspect --format json");
    assert_eq!(status, 0, "{error}");
    let report: Value = serde_json::from_slice(&report).unwrap();
    assert_eq!(report["frames"], 307_200);
    assert_eq!(report["output_bytes"], 307_200_u64 * 4 * 1152);
    assert_eq!(report["members"][0]["blocks"].as_array().unwrap().len(), 307_200 * 4 / 512);
}
