//! Formats that are named, but not read.

use bitlens::Coder;

use super::piped;

const PICTURES: &[(&str, &[u8])] = &[
    ("a BMP picture", b"BM\x46\0\0\0\0\0\0\0\x36\0\0\0\x28\0\0\0"),
    ("a GIF picture", b"GIF89a\x02\0\x02\0"),
    ("a WebP picture", b"RIFF\x40\0\0\0WEBPVP8L"),
    ("a TIFF picture", b"II*\0\x08\0\0\0"),
    ("a TIFF picture", b"MM\0*\0\0\0\x08"),
    ("a HEIC picture", b"\0\0\0\x18ftypheic\0\0\0\0mif1heic"),
    ("an AVIF picture", b"\0\0\0\x18ftypavif\0\0\0\0mif1avif"),
    ("a JPEG 2000 picture", b"\0\0\0\x0CjP  \r\n\x87\n"),
    ("a JPEG XL picture", b"\xFF\x0A\xFA\x1F"),
    ("an ICO picture", b"\0\0\x01\0\x01\0\x10\x10\0\0\x01\0\x20\0\x40\0\0\0\x16\0\0\0\x28\0\0\0"),
    ("a PSD picture", b"8BPS\0\x01"),
    ("an SVG picture", b"<?xml version=\"1.0\"?>\n<!-- a > b -->\n<svg xmlns=\"\">"),
];

const OTHERS: &[(&str, &[u8])] = &[
    ("FLAC audio", b"fLaC\x80\0\0\x22"),
    ("AAC audio", b"\xFF\xF1\x50\x80\x01\x1F\xFC\0\xFF\xF1\x50\x80\x01\x1F\xFC\0"),
    ("WAV audio", b"RIFF\x40\0\0\0WAVEfmt \x10\0\0\0\x01\0"),
    ("M4A audio", b"\0\0\0\x18ftypM4A \0\0\0\0"),
    ("a Zstandard file", b"\x28\xB5\x2F\xFD\x04\x58"),
    ("an xz file", b"\xFD7zXZ\0\0\x04"),
    ("a 7z archive", b"7z\xBC\xAF\x27\x1C\0\x04"),
    ("a PDF document", b"%PDF-1.7\n"),
];

fn file_of(start: &[u8]) -> Vec<u8> {
    [start, &[0; 64]].concat()
}

fn assert_refused(file: &[u8], command: &str, name: &str) {
    let (status, _, error) = piped(file, command);
    assert!(status == 1 && error.contains(&format!("this is {name}")), "{command}, {name}: {error}");
}

#[test]
fn inspect_and_decompress_name_what_they_do_not_read() {
    for (name, start) in PICTURES.iter().chain(OTHERS) {
        assert_refused(&file_of(start), "inspect", name);
        assert_refused(&file_of(start), "decompress", name);
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("words.xz");
    std::fs::write(&path, file_of(b"\xFD7zXZ\0\0\x04")).unwrap();
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_bitlens"));
    let error = command.arg("decompress").arg(&path).output().unwrap().stderr;
    assert!(String::from_utf8(error).unwrap().contains("words.xz: this is an xz file"));
    assert!(piped(super::mp3::FILES[0], "decompress").2.contains("'bitlens inspect' looks inside"));
}

#[test]
fn an_id3_tag_does_not_make_other_sound_an_mp3_file() {
    let long_tag = [&b"ID3\x03\0\0\0\x10\0\0"[..], &[7; 16 << 14]].concat();
    let short_tag = b"ID3\x03\0\0\0\0\0\x01x".to_vec();
    for (name, start) in &OTHERS[..4] {
        for tags in [short_tag.clone(), [&short_tag[..], &[0; 9], &long_tag].concat()] {
            let file = [tags, file_of(start)].concat();
            assert_refused(&file, "inspect", name);
            assert_refused(&file, "decompress", name);
        }
        let (status, _, notes) = piped(&[short_tag.clone(), file_of(start)].concat(), "-");
        assert!(status == 0 && notes.contains(name), "{notes}");
    }
}

#[test]
fn a_lossy_codec_refuses_a_picture_that_is_not_read_and_a_lossless_one_names_it() {
    for (name, start) in PICTURES {
        let file = file_of(start);
        assert_refused(&file, "explain --codec jpeg", name);
        let (status, report, notes) = piped(&file, "explain --format json");
        assert!(status == 0 && (String::from_utf8(report).unwrap() + &notes).contains(name), "{name}");
    }
    let (name, start) = PICTURES[0];
    let file = file_of(start);
    for command in
        ["encode --codec round", "explain --codec wavelet", "compare --codec fractal", "compress --to jpeg"]
    {
        assert_refused(&file, command, name);
    }
    assert!(piped(&file, "compare").2.contains(name));
    assert_eq!(piped(&file, "encode --codec round --unit byte").0, 0);
    assert!(
        Coder::new("round")
            .unwrap()
            .analyse_bytes(&file)
            .is_err_and(|error| error.to_string().contains(name))
    );
    assert!(Coder::new("lzw").unwrap().analyse_bytes(&file).unwrap().notes().concat().contains(name));
}

#[test]
fn text_that_starts_with_a_signature_is_text() {
    let starts = [
        "BM",
        "GIF89a",
        "MZ",
        "P1",
        "P1 0.5",
        "P5 3 4",
        "ID3",
        "fLaC",
        "MAC ",
        "TAG",
        "RIFF or WEBP",
        "%PDF",
        "<svgs",
    ];
    for start in starts {
        let text = format!("{start} is how this line starts. {}", "More words follow. ".repeat(10));
        assert_refused(text.as_bytes(), "inspect", "text");
        let (status, _, notes) = piped(text.as_bytes(), "encode --codec round");
        assert!(status == 0 && !notes.contains("picture"), "{start}: {notes}");
    }
    // In Windows-1251 these start as JPEG XL and AAC do.
    for start in ["я\n", "ясно"] {
        let text = format!("{start} и больше ничего не нужно знать об этом");
        assert_refused(&encoding_rs::WINDOWS_1251.encode(&text).0, "inspect", "text");
    }
}
