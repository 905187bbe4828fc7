//! PNG and Netpbm files as pictures.

use std::io::Write;

use bitlens::internals::input::picture;
use test_support::fuzz::assert_plain;

use super::piped;

fn chunk(name: &[u8; 4], data: &[u8]) -> Vec<u8> {
    let named = [name, data].concat();
    [&(data.len() as u32).to_be_bytes()[..], &named, &crc32fast::hash(&named).to_be_bytes()].concat()
}

fn header(width: u32, height: u32, depth: u8, colour: u8) -> Vec<u8> {
    chunk(b"IHDR", &[&width.to_be_bytes()[..], &height.to_be_bytes(), &[depth, colour, 0, 0, 0]].concat())
}

fn pixels(rows: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::best());
    encoder.write_all(rows).unwrap();
    chunk(b"IDAT", &encoder.finish().unwrap())
}

fn file(chunks: &[&[u8]]) -> Vec<u8> {
    [b"\x89PNG\r\n\x1A\n".to_vec(), chunks.concat(), chunk(b"IEND", &[])].concat()
}

/// For the mutation test.
pub fn samples() -> Vec<Vec<u8>> {
    let palette = [chunk(b"PLTE", &[0, 0, 0, 9, 9, 9]), chunk(b"tRNS", &[0, 200])].concat();
    vec![
        file(&[&header(2, 2, 8, 0), &pixels(&[0, 1, 2, 1, 3, 4])]),
        file(&[&header(1, 1, 8, 6), &chunk(b"sBIT", &[8; 4]), &pixels(&[4, 1, 2, 3, 4])]),
        file(&[&header(8, 2, 1, 3), &palette, &pixels(&[0, 0xA5, 2, 0x0F])]),
    ]
}

#[test]
fn every_fault_is_told_in_plain_words() {
    let head = header(2, 2, 8, 0);
    let data = pixels(&[0, 1, 2, 0, 3, 4]);
    let mut wrong_crc = data.clone();
    *wrong_crc.last_mut().unwrap() ^= 1;
    for (file, cause) in [
        (file(&[&head, &wrong_crc]), "the CRC-32 of its IDAT chunk does not match it"),
        (file(&[&data, &head]), "its IDAT chunk comes before the IHDR chunk"),
        (file(&[&head, &head, &data]), "it has a second IHDR chunk"),
        (file(&[&head, &chunk(b"ABCD", &[]), &data]), "its ABCD chunk is of no known kind"),
        (file(&[&head, &chunk(b"IDAT", b"\x78\x9C\xFF\xFF\xFF\xFF")]), "its IDAT stream cannot be decoded"),
        (file(&[&head, &pixels(&[0, 1, 2])]), "too few rows"),
        (file(&[&head, &pixels(&[9, 1, 2, 0, 3, 4])]), "unknown filter"),
        (file(&[&header(2, 2, 1, 2), &data]), "a bit depth that its colour type does not have"),
        (file(&[&header(2, 2, 8, 3), &data]), "it has no PLTE chunk"),
        (file(&[&header(8000, 8000, 16, 6), &data]), "bytes cannot hold 8,000 × 8,000 pixels"),
    ] {
        let (status, _, error) = piped(&file, "encode --codec round");
        assert!(status == 1 && error.contains(cause), "{cause}: {error}");
        assert_plain(&error);
    }
}

#[test]
fn the_check_for_debug_text_finds_it() {
    for text in ["while decoding ChunkType { type: IDAT }", "bad stream: InvalidHlit", "found Some(3)"] {
        assert!(std::panic::catch_unwind(|| assert_plain(text)).is_err(), "{text}");
    }
}

#[test]
fn a_picture_that_compresses_as_well_as_any_can_is_not_too_large_for_its_file() {
    let blank = file(&[&header(4000, 2000, 8, 0), &pixels(&vec![0; 4001 * 2000])]);
    let picture = picture::read(&blank, &mut Vec::new()).unwrap().unwrap();
    assert_eq!(picture.values.len(), 4000 * 2000);
}

#[test]
fn a_netpbm_file_gives_the_same_picture_however_its_text_was_saved() {
    let utf16: Vec<u8> =
        "\u{FEFF}P2\r\n2 2\r\n255\r\n10 98 13 10".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let files: [&[u8]; 5] = [
        b"P5\r\n2 2\r\n255\r\n\nb\r\n",
        b"P5 \n2 2 \n255 \n\nb\r\n",
        b"P5\r2 2\r255\r\nb\r\n",
        b"\xEF\xBB\xBFP2 2 2 255 10 98 13 10",
        &utf16,
    ];
    for command in ["encode --codec round --set step=1", "compress --to jpeg"] {
        let expected = piped(b"P5\n2 2\n255\n\nb\r\n", command).1;
        for file in files {
            let (status, out, error) = piped(file, command);
            assert!(status == 0 && out == expected, "{}: {error}", file.escape_ascii());
        }
    }
}

#[test]
fn a_png_file_is_taken_upright() {
    let turn_right = chunk(b"eXIf", b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0");
    let head = header(3, 2, 8, 0);
    let data = pixels(&[0, 1, 2, 3, 0, 4, 5, 6]);
    for file in [file(&[&head, &turn_right, &data]), file(&[&head, &data, &turn_right])] {
        let mut notes = Vec::new();
        let upright = picture::read(&file, &mut notes).unwrap().unwrap();
        assert_eq!((upright.raster.width, upright.values), (2, vec![4, 1, 5, 2, 6, 3]));
        assert!(notes[0].contains("turn it right"));
    }
}

#[test]
fn of_an_animation_the_first_picture_is_read_with_a_note() {
    let mut animation = Vec::new();
    let mut encoder = png::Encoder::new(&mut animation, 2, 1);
    encoder.set_animated(2, 0).unwrap();
    let mut writer = encoder.write_header().unwrap();
    writer.write_image_data(&[1, 2]).unwrap();
    writer.write_image_data(&[3, 4]).unwrap();
    writer.finish().unwrap();
    let (_, out, notes) = piped(&animation, "encode --codec round --set step=1");
    assert_eq!(out, b"1 2\n");
    assert!(notes.contains("only the first picture"), "{notes}");
}
