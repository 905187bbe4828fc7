//! zip and PNG files as other programs write them, raw DEFLATE, and text that only looks compressed.

use std::io::{Seek, SeekFrom, Write};

use bitlens::internals::tui::model::launch::Launch;
use flate2::Compression;
use flate2::write::{DeflateEncoder, ZlibEncoder};
use serde_json::{Value, json};
use test_support::driver::Driver;

use super::inspect::{each, json_of, report};

fn deflated(plain: &[u8]) -> Vec<u8> {
    let mut out = DeflateEncoder::new(Vec::new(), Compression::fast());
    out.write_all(plain).and_then(|()| out.finish()).unwrap()
}

#[derive(Default, Clone)]
struct Entry {
    name: Vec<u8>,
    extra: Vec<u8>,
    data: Vec<u8>,
    size: u32,
    crc: u32,
}

fn entry(name: impl AsRef<[u8]>, plain: &[u8]) -> Entry {
    let crc = crc32fast::hash(plain);
    Entry {
        name: name.as_ref().into(),
        data: deflated(plain),
        size: plain.len() as u32,
        crc,
        extra: Vec::new(),
    }
}

fn zip(entries: &[Entry], is_zip64: bool) -> Vec<u8> {
    let mut file = Vec::new();
    let mut directory = Vec::new();
    for Entry { name, extra, data, size, crc } in entries {
        let lengths = name.len() as u32 | (extra.len() as u32) << 16;
        let shared = [
            &[20, 0, 0, 0, 8, 0, 0, 0, 0, 0],
            [*crc, data.len() as u32, *size, lengths].map(u32::to_le_bytes).as_flattened(),
        ]
        .concat();
        directory.extend(
            [b"PK\x01\x02\0\0", &shared[..], &[0; 10], &(file.len() as u32).to_le_bytes(), name, extra]
                .concat(),
        );
        file.extend([b"PK\x03\x04", &shared[..], name, extra, data].concat());
    }
    let [count, size, offset] = [entries.len(), directory.len(), file.len()].map(|number| number as u64);
    file.extend(directory);
    let mut end = [0, count as u32 * 0x1_0001, size as u32, offset as u32];
    if is_zip64 {
        let record = [count, count, size, offset].map(u64::to_le_bytes);
        file.extend([b"PK\x06\x06", &44_u64.to_le_bytes()[..], &[0; 12], record.as_flattened()].concat());
        file.extend([b"PK\x06\x07\0\0\0\0", &(offset + size).to_le_bytes()[..], &[1, 0, 0, 0]].concat());
        end[1..].fill(u32::MAX);
    }
    [&file[..], b"PK\x05\x06", end.map(u32::to_le_bytes).as_flattened(), &[0; 2]].concat()
}

fn names(file: &[u8]) -> Value {
    let report = json_of(file, 0);
    assert!(each(&report, "checksum_ok").as_array().unwrap().iter().all(|ok| ok == true), "{report}");
    each(&report, "name")
}

#[test]
fn names_are_read_in_the_code_page_of_their_machine() {
    use oem_cp::code_table::{ENCODING_TABLE_CP437, ENCODING_TABLE_CP737, ENCODING_TABLE_CP866};
    for (page, list) in [
        (
            &ENCODING_TABLE_CP866,
            "Домашнее задание.txt|отчёт.doc|Лекция_3/коды.pdf|ЗАДАЧА.TXT|тест.txt|Здравей свят.txt|фото.jpg",
        ),
        (
            &ENCODING_TABLE_CP737,
            "Εργασία.txt|θεωρία πληροφορίας.pdf|ΑΣΚΗΣΗ 1.doc|σημειώσεις.txt|Καλημέρα.txt",
        ),
        (&ENCODING_TABLE_CP437, "Résumé.txt|Übung 3.pdf|Größe.txt|año.doc|café|╔═╗"),
    ] {
        for name in list.split('|') {
            let bytes = oem_cp::encode_string_checked(name, page).unwrap();
            assert_eq!(names(&zip(&[entry(bytes, b"text")], false)), json!([name]));
        }
    }
    let file = zip(&[entry([0x80, 0x81], b"text")], false);
    for (page, name) in [("cp737", "ΑΒ"), ("866", "АБ"), ("IBM437", "Çü"), ("windows-1251", "ЂЃ")] {
        assert!(report(&file, &["inspect", "--encoding", page]).1.contains(name), "{page}");
    }
}

#[test]
fn the_unicode_field_counts_only_while_it_matches_the_plain_name() {
    let field =
        |plain: &[u8]| [b"up\x09\0\x01", &crc32fast::hash(plain).to_le_bytes()[..], "яя".as_bytes()].concat();
    let entries = [b"a", b"b"].map(|name| Entry { extra: field(b"a"), ..entry(name, b"text") });
    assert_eq!(names(&zip(&entries, false)), json!(["яя", "b"]));
}

#[test]
fn a_zip_is_found_behind_anything_and_whatever_its_names_hold() {
    let locator_in_name = [&b"name"[..], b"PK\x06\x07", &[b'x'; 16]].concat();
    for is_zip64 in [false, true] {
        for name in [&b"last"[..], &locator_in_name, b"PK\x05\x06"] {
            let last = zip(&[entry("one", b"first"), entry(name, b"second")], is_zip64);
            for prefix in
                [Vec::new(), b"#!/bin/sh\nexit\n".to_vec(), zip(&[entry("other", b"text")], !is_zip64)]
            {
                assert_eq!(
                    names(&[prefix, last.clone()].concat()),
                    json!(["one", str::from_utf8(name).unwrap()])
                );
            }
        }
    }
}

#[test]
fn a_zip_past_the_limit_lists_its_members_and_opens_any_one_below_it() {
    let medium = entry("medium", &vec![0; 130 << 20]);
    let entries = [
        Entry { size: 300 << 20, ..entry("huge", b"never decoded") },
        medium.clone(),
        Entry { name: "later".into(), ..medium },
        entry("small", b"a few words"),
    ];
    // The hole in front makes the file itself too large to hold.
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.seek(SeekFrom::Start(300 << 20)).unwrap();
    file.write_all(&zip(&entries, true)).unwrap();
    let path = file.path().to_str().unwrap();
    let verified = |args: &[&str]| {
        let (status, out, error) = report(b"", &[args, &[path, "--format", "json"]].concat());
        assert_eq!(status, 0, "{error}");
        each(&serde_json::from_str(&out).unwrap(), "checksum_ok")
    };
    assert_eq!(verified(&[]), json!([null, true, null, true]));
    assert_eq!(verified(&["inspect", "--member", "later"]), json!([null, null, true, null]));

    let only_small = bitlens::internals::inspect::archive::Hints {
        member: Some(bitlens::internals::inspect::archive::MemberChoice::Index(0)),
        name_page: None,
    };
    let archive =
        bitlens::internals::inspect::Archive::open_large(file.path(), &only_small).unwrap().unwrap();
    let launch = Launch { archive: Some(archive.into()), ..Launch::default() };
    Driver::new(launch, (120, 40), true).lacks("few").click("small", 0).shows("few").shows("✓ checksum");
}

fn png(chunks: &[(&[u8; 4], &[u8])]) -> Vec<u8> {
    let mut file = b"\x89PNG\r\n\x1A\n".to_vec();
    for (kind, data) in chunks {
        let body = [*kind, *data].concat();
        file.extend(
            [&(data.len() as u32).to_be_bytes()[..], &body, &crc32fast::hash(&body).to_be_bytes()].concat(),
        );
    }
    file
}

#[test]
fn spare_bytes_are_no_damage_and_a_bad_crc_is_its_own_chunks() {
    let mut stream = ZlibEncoder::new(Vec::new(), Compression::default());
    let stream = stream.write_all(&[0, 7]).and_then(|()| stream.finish()).unwrap();
    let padded = [&stream[..], &[0; 3]].concat();
    let file = png(&[
        (b"IHDR", &[0; 13]),
        (b"tEXt", b"Title\0x"),
        (b"IDAT", &padded),
        (b"IDAT", b"more"),
        (b"IEND", b""),
    ]);
    assert_eq!(each(&json_of(&file, 0), "checksum_ok"), json!([true]));
    for (damaged, chunk, is_stream_sound) in [(&b"Title"[..], "tEXt", true), (b"more", "IDAT", false)] {
        let mut file = file.clone();
        let at = file.windows(damaged.len()).position(|bytes| bytes == damaged).unwrap();
        file[at] ^= 1;
        let report = json_of(&file, 1);
        assert!(report["error"].as_str().unwrap().contains(chunk));
        assert_eq!(each(&report, "checksum_ok"), json!([is_stream_sound]));
    }
}

#[test]
fn text_that_starts_like_zlib_is_text() {
    for text in ["80,90,100", "80\n90\n", "x^2 + y^2", "HK and more", "8O"] {
        let (status, _, error) = report(text.as_bytes(), &["inspect"]);
        assert!(status == 1 && error.contains("this is text"), "{text}: {error}");
        assert!(report(text.as_bytes(), &[]).1.starts_with("Huffman"), "{text}");
    }
}

#[test]
fn the_listed_tokens_of_a_raw_stream_spell_its_bits() {
    let plain = test_support::random::Random(4).prose(1_200_000);
    let mut stream = DeflateEncoder::new(Vec::new(), Compression::default());
    let stream = stream.write_all(plain.as_bytes()).and_then(|()| stream.finish()).unwrap();
    let listed: Value =
        serde_json::from_str(&report(&stream, &["inspect", "--steps", "--format", "json"]).1).unwrap();
    assert_eq!(listed["container"], "deflate");
    let mut digits = String::new();
    for block in listed["members"][0]["blocks"].as_array().unwrap() {
        let tokens = block["tokens"].as_array().unwrap();
        assert_eq!(tokens[0]["start_bit"], block["start_bit"]);
        assert_eq!(block["matches"], tokens.iter().filter(|token| token["kind"] == "match").count());
        digits.extend(tokens.iter().map(|token| token["code"].as_str().unwrap()));
    }
    assert!(digits == stream.iter().map(|byte| format!("{:08b}", byte.reverse_bits())).collect::<String>());

    let (status, _, error) = report(b"", &["inspect", "--text", "0x2b, 0xc9, 0x4c"]);
    assert!(status == 1 && error.contains("ends too soon"), "{error}");
}
