use std::io::Write;
use std::sync::Arc;

use bitlens::internals::inspect::Archive;
use bitlens::internals::tui::model::launch::Launch;
use flate2::Compression;
use flate2::write::{DeflateEncoder, GzEncoder, ZlibEncoder};
use serde_json::{Value, json};
use test_support::driver::Driver;
use test_support::random::Random;

use super::formats::gzip_of;
use super::kinds;

const ENGLISH: &[u8] = include_bytes!("../../../assets/samples/english.txt");
const SAMPLE: &[u8] = include_bytes!("../../../assets/samples/english.txt.gz");

fn gzip(plain: &[u8], level: u32) -> Vec<u8> {
    let mut out = GzEncoder::new(Vec::new(), Compression::new(level));
    out.write_all(plain).and_then(|()| out.finish()).unwrap()
}

/// A zip file of names, methods and flags, each entry holding the English sample.
fn zip(entries: &[(&str, u16, u16)]) -> Vec<u8> {
    let (mut file, mut directory) = (Vec::new(), Vec::new());
    for &(name, method, flags) in entries {
        let mut deflated = DeflateEncoder::new(Vec::new(), Compression::default());
        let data = if method == 0 {
            ENGLISH.to_vec()
        } else {
            deflated.write_all(ENGLISH).and_then(|()| deflated.finish()).unwrap()
        };
        let sizes = [crc32fast::hash(ENGLISH), data.len() as u32, ENGLISH.len() as u32, name.len() as u32]
            .map(u32::to_le_bytes);
        let shared =
            [[20, flags, method, 0, 0].map(u16::to_le_bytes).as_flattened(), sizes.as_flattened()].concat();
        directory.extend(
            [b"PK\x01\x02\0\0", &shared[..], &[0; 10], &(file.len() as u32).to_le_bytes(), name.as_bytes()]
                .concat(),
        );
        file.extend([b"PK\x03\x04", &shared[..], name.as_bytes(), &data].concat());
    }
    let end =
        [0, entries.len() as u32 * 0x1_0001, directory.len() as u32, file.len() as u32].map(u32::to_le_bytes);
    [&file[..], &directory, b"PK\x05\x06", end.as_flattened(), &[0; 2]].concat()
}

/// Its data is cut into chunks of 50 bytes.
fn png() -> Vec<u8> {
    let mut stream = ZlibEncoder::new(Vec::new(), Compression::default());
    let stream = stream.write_all(ENGLISH).and_then(|()| stream.finish()).unwrap();
    let chunks = [(b"IHDR", &[0; 13][..])]
        .into_iter()
        .chain(stream.chunks(50).map(|part| (b"IDAT", part)))
        .chain([(b"IEND", &[][..])]);
    chunks.fold(b"\x89PNG\r\n\x1A\n".to_vec(), |file, (kind, data)| {
        let body = [kind, data].concat();
        [&file[..], &(data.len() as u32).to_be_bytes(), &body, &crc32fast::hash(&body).to_be_bytes()].concat()
    })
}

pub fn samples() -> Vec<Vec<u8>> {
    let members = [SAMPLE, &gzip(b"abcabcabc", 0), &gzip(b"abcabcabc", 6)].concat();
    vec![members, png(), zip(&[("a/первый.txt", 8, 0), ("plain", 0, 0), ("secret", 8, 1), ("packed", 12, 0)])]
}

/// The exit status, the report and the error.
pub fn report(file: &[u8], args: &[&str]) -> (i32, String, String) {
    let done = assert_cmd::Command::new(env!("CARGO_BIN_EXE_bitlens"))
        .args(args)
        .write_stdin(file)
        .output()
        .unwrap();
    (
        done.status.code().unwrap(),
        String::from_utf8(done.stdout).unwrap(),
        String::from_utf8(done.stderr).unwrap(),
    )
}

pub fn json_of(file: &[u8], status: i32) -> Value {
    let (found, out, error) = report(file, &["inspect", "--format", "json"]);
    assert_eq!(found, status, "{error}");
    serde_json::from_str(&out).unwrap()
}

pub fn each(report: &Value, key: &str) -> Value {
    report["members"].as_array().unwrap().iter().map(|member| member[key].clone()).collect()
}

#[test]
fn every_bit_and_byte_is_accounted_for_in_every_section() {
    let long = Random(1).prose(2_500_000).into_bytes();
    for (plain, level) in
        kinds(70_000).into_iter().zip([0, 1, 6, 9].into_iter().cycle()).chain([(long, 6), (Vec::new(), 6)])
    {
        let file = gzip(&plain, level);
        let archive = Archive::read(&Arc::new(file.clone()), &Default::default()).unwrap();
        let [member] = &archive.members[..] else { panic!("not one member") };
        assert_eq!(member.checksum_ok, Some(true));
        assert_eq!(
            member.header_bits() + member.payload_bits() + member.padding_bits,
            8 * (file.len() as u64 - 18)
        );
        let (mut decoded, mut digits) = (Vec::new(), String::new());
        for section in 0..=member.section_of(member.blocks.len() - 1) {
            let (bytes, analysis) = member.open(section).unwrap();
            digits.extend(analysis.trace().iter().map(|token| analysis.digits(&token)));
            decoded.extend(bytes);
        }
        let stream: String =
            file[10..file.len() - 8].iter().map(|byte| format!("{:08b}", byte.reverse_bits())).collect();
        assert!(decoded == plain && digits == stream);
    }
}

#[test]
fn a_fixed_block_is_counted_as_the_rfc_has_it() {
    let report = json_of(&gzip_of(b"abcabcabcabc", "deflate"), 0);
    let block = &report["members"][0]["blocks"][0];
    let keys = ["kind", "header_bits", "payload_bits", "literals", "matches", "output_bytes"];
    assert_eq!(json!(keys.map(|key| &block[key])), json!(["fixed", 3, 3 * 8 + 12 + 7, 3, 1, 12]));
    // Five symbols of weight 1 need 12 bits, not 38; one distance needs 1, not 5.
    assert_eq!(block["lost_bits"], json!({"literal_length": 26, "distance": 4, "code_length": 0}));
}

#[test]
fn members_entries_and_chunks_are_found_and_verified() {
    let [members, png, zip] = samples().try_into().unwrap();
    assert_eq!(test_support::fuzz::restored(SAMPLE).unwrap(), ENGLISH);
    assert_eq!(each(&json_of(&members, 0), "name"), json!(["english.txt", "member 2", "member 3"]));
    assert_eq!(each(&json_of(&png, 0), "output_bytes"), json!([ENGLISH.len()]));
    let listed = json_of(&zip, 0);
    assert_eq!(each(&listed, "checksum_ok"), json!([true, true, null, null]));
    assert_eq!(
        each(&listed, "skipped"),
        json!([null, "stored without compression", "encrypted", "compressed with bzip2"])
    );
    let headless = json_of(&zip[..zip.len() - 30], 1);
    assert_eq!(headless["members"], listed["members"]);
    assert!(
        report(&zip, &[]).1.starts_with("zip: ")
            && report(&zip, &["--unit", "byte"]).1.starts_with("Huffman: ")
    );
    assert!(report(b"x^2 + y^2", &[]).1.starts_with("Huffman: "));
}

#[test]
fn damage_is_placed_and_all_before_it_is_shown() {
    let cut = json_of(&SAMPLE[..200], 1);
    let member = &cut["members"][0];
    assert!(
        (1560..=1600).contains(&member["error_bit"].as_u64().unwrap())
            && member["output_bytes"].as_u64() > Some(200)
    );
    let mut wrong = [SAMPLE, SAMPLE].concat();
    wrong[SAMPLE.len() - 6] ^= 1;
    assert_eq!(each(&json_of(&wrong, 1), "checksum_ok"), json!([false, true]));
    let mut picture = png();
    picture[33 + 8 + 50] ^= 1;
    assert!(json_of(&picture, 1)["error"].as_str().unwrap().starts_with("byte 33: the CRC-32 of this IDAT"));
}

#[test]
fn a_zip_file_must_agree_with_itself() {
    let whole = zip(&[("a", 8, 0), ("b", 8, 0), ("c", 12, 0)]);
    let changed = |at: usize, status: i32| {
        let mut file = whole.clone();
        file[at] ^= 1;
        json_of(&file, status)
    };
    assert_eq!(each(&changed(whole.len() - 12, 1), "name"), json!(["a", "b", "c"]));
    assert_eq!(each(&changed(30, 1), "checksum_ok"), json!([false, true, null]));
    let behind_a_program = json_of(&[b"#!/bin/sh\n", &whole[..]].concat(), 0);
    assert_eq!(each(&behind_a_program, "output_bytes"), json!(vec![ENGLISH.len(); 3]));
}

#[test]
fn one_fault_gets_one_diagnosis_and_its_bits_are_shown() {
    for missing in 1..=8 {
        let cut = json_of(&SAMPLE[..SAMPLE.len() - missing], 1);
        assert!(
            cut["error"].is_null() && cut["members"][0]["error"].as_str().unwrap().ends_with("ends too soon")
        );
    }
    explore(SAMPLE[..30].to_vec(), (80, 24)).shows("✗ damaged").shows("ends too soon");
    assert_eq!(
        each(&json_of(b"x \0\0\0\x01\x03\0", 0), "skipped"),
        json!(["compressed with a preset dictionary"])
    );
    assert!(report(b"x = 5", &[]).1.starts_with("Huffman: "));
    explore(SAMPLE.to_vec(), (80, 24)).keys("f").shows("first choose a codec").lacks("Damage:");
}

#[test]
fn a_bomb_is_refused_and_a_name_stays_text() {
    let (status, out, error) = report(&gzip(&vec![0; 1 << 20], 6).repeat(257), &["inspect"]);
    assert!(status == 1 && out.is_empty() && error.contains("256 MiB"), "{error}");
    for format in ["text", "json"] {
        let (_, out, _) = report(&zip(&[("\x1b[2J\u{9b}\u{202e}", 8, 0)]), &["inspect", "--format", format]);
        assert!(!out.contains(['\x1b', '\u{9b}', '\u{202e}']) && out.contains("[2J"), "{out}");
    }
}

fn explore(file: Vec<u8>, size: (u16, u16)) -> Driver {
    let archive = Some(Arc::new(Archive::read(&Arc::new(file), &Default::default()).unwrap()));
    Driver::new(Launch { archive, ..Launch::default() }, size, true)
}

#[test]
fn a_chosen_byte_shows_its_token_bits_path_and_source() {
    let mut driver = explore(gzip_of(b"one fish, two fish, red fish", "deflate"), (100, 30));
    driver.shows("28 bytes in 1 block").shows("✓ checksum").click("two fish", 4);
    driver.shows("0000101 is length 7; 00110·10 is distance 10 = base 9 + 1 (lowest extra bit first)");
    insta::assert_snapshot!(driver.marked());
    driver.keys("m").shows("10 back").keys("1").shows("Huffman tree").keys("0").shows("Block 1, fixed");
}

#[test]
fn the_block_list_reaches_every_section_and_member() {
    let long = gzip(Random(1).prose(2_500_000).as_bytes(), 6);
    let mut driver = explore([&long[..], &SAMPLE[..200]].concat(), (80, 24));
    driver
        .shows("english.txt: damaged at bit")
        .shows("✗ damaged")
        .keys("<Tab><Up><Up>")
        .shows("–2,500,000 of 2,500,000 bytes");
    driver
        .keys("g")
        .shows(" 1–1,")
        .keys("<Down>")
        .shows("Block 1:")
        .keys("<Tab><Right><Right><Right>")
        .shows("is a run of 10 = base 3 + 7");
    let mut driver = explore(samples().remove(2), (80, 24));
    driver.shows("первый.txt").keys("<Tab><Down><Down><Down>").shows("secret: encrypted");
}
