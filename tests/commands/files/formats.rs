use std::io::{Read, Write};
use std::path::Path;

use bitlens::internals::base::symbol::Unit;
use bitlens::internals::families::deflate;
use bitlens::internals::families::registry::CODECS;
use bitlens::internals::format::{gzip, z};
use flate2::{Compression, GzBuilder};
use test_support::fuzz::restored;
use test_support::random::Random;

use super::{blz_of, kinds, options, written};

pub fn gzip_of(mut plain: &[u8], settings: &str) -> Vec<u8> {
    written(|sink| gzip::write(&mut plain, deflate::compressor(&options(settings)), sink).unwrap())
}

pub fn z_of(mut plain: &[u8], widest: u32) -> Vec<u8> {
    written(|sink| z::write(&mut plain, widest, sink).unwrap())
}

fn refusal(file: &[u8]) -> String {
    restored(file).map(|bytes| bytes.len()).unwrap_err().to_string()
}

#[test]
fn every_lossless_codec_restores_every_kind_of_data() {
    let ids = CODECS.iter().filter(|codec| codec.is_lossless()).map(|codec| codec.id);
    let unusual = [
        "huffman radix=3 block=2",
        "comma block=4",
        "lzw alphabet=used",
        "lzw full=freeze width=9",
        "fgk literal=phased",
    ];
    for settings in ids.chain(unusual) {
        for plain in [0, 1, 3000].into_iter().flat_map(kinds) {
            let file = blz_of(&plain, &options(settings), Unit::Byte);
            assert!(restored(&file).unwrap() == plain, "{settings}");
            assert!(file.len() <= plain.len() + 60 + 2 * settings.len(), "{settings} grows the data");
        }
    }
}

#[test]
fn characters_beat_bytes_on_russian_even_across_blocks() {
    let text = format!("x{}", include_str!("../../../assets/samples/russian.txt").repeat(150));
    let [bytes, characters] =
        [Unit::Byte, Unit::Char].map(|unit| blz_of(text.as_bytes(), &options("huffman"), unit));
    assert!(restored(&characters).unwrap() == text.as_bytes());
    assert!(characters.len() * 10 < bytes.len() * 7);
}

/// `BITLENS_WRITE_GOLDEN=1` adds the files that are missing. Those that exist must never change.
/// The integer codes shrink only small numbers.
pub fn golden_contents(plain: &[u8], name: &str) -> Vec<u8> {
    let needs_small_numbers = name.starts_with("elias") || name.starts_with("golomb");
    plain.iter().map(|&byte| if needs_small_numbers { byte % 7 } else { byte }).collect()
}

#[test]
fn golden_files_open() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/blz-1");
    let plain = std::fs::read(folder.join("plain")).unwrap();
    // The transform alone shrinks nothing, so its blocks are always stored.
    let usual = CODECS
        .iter()
        .filter(|codec| codec.is_lossless() && codec.id != "bwt")
        .map(|codec| (codec.id, Unit::Byte));
    let others = [
        ("huffman", Unit::Char),
        ("lz78", Unit::Word),
        ("lzw width=12", Unit::Byte),
        ("huffman radix=3 block=2", Unit::Byte),
    ];
    for (settings, unit) in usual.chain(others) {
        let plain = golden_contents(&plain, settings);
        let path = folder.join(format!(
            "{}.{}.blz",
            settings.replace([' ', '='], "_"),
            format!("{unit:?}").to_lowercase()
        ));
        if !path.exists() && std::env::var_os("BITLENS_WRITE_GOLDEN").is_some() {
            std::fs::write(&path, blz_of(&plain, &options(settings), unit)).unwrap();
        }
        let file = std::fs::read(&path).unwrap();
        assert!(restored(&file).unwrap() == plain, "{settings}");
        assert!(file.len() < plain.len(), "{settings} is only stored, which would test nothing");
    }
}

#[test]
fn any_cut_or_changed_bit_is_an_error_that_names_a_place() {
    let plain = Random(1).prose(400).into_bytes();
    for settings in ["huffman", "lzw", "deflate", "lzss", "rle"] {
        let file = blz_of(&plain, &options(settings), Unit::Byte);
        (0..file.len()).for_each(|length| assert!(refusal(&file[..length]).contains("byte ")));
        for bit in 0..file.len() * 8 {
            let mut changed = file.clone();
            changed[bit / 8] ^= 1 << (bit % 8);
            assert!(refusal(&changed).contains("byte "), "{settings}, bit {bit}");
        }
    }
    let file = gzip_of(&plain, "deflate");
    (0..file.len()).for_each(|length| assert!(refusal(&file[..length]).contains("byte ")));
}

#[test]
fn blocks_cannot_be_moved_dropped_or_repeated() {
    let file = blz_of(&Random(2).noise(3 * (128 << 10)), &options("huffman"), Unit::Byte);
    let (head, rest) = file.split_at(5 + 7 + r#"["huffman"]"#.len() + 4);
    let frames: Vec<&[u8]> = rest.chunks(7 + (128 << 10) + 4).collect();
    let joined = |order: &[usize]| {
        [head, &order.iter().flat_map(|&at| frames[at]).copied().collect::<Vec<u8>>()].concat()
    };
    assert!(restored(&joined(&[0, 1, 2, 3])).is_ok());
    for order in [&[0, 2, 1, 3][..], &[0, 2, 3], &[0, 0, 1, 2, 3], &[0, 3]] {
        assert!(refusal(&joined(order)).starts_with("block 2, at byte 131,110: the checksum"), "{order:?}");
    }
}

#[test]
fn a_newer_version_says_so_and_joined_files_open() {
    let mut file = blz_of(b"one", &options("huffman"), Unit::Byte);
    assert_eq!(restored(&file.repeat(2)).unwrap(), b"oneone");
    assert!(refusal(&[&file[..], b"x"].concat()).contains("what follows"));
    file[4] = 2;
    assert!(refusal(&file).contains("format version 2") && refusal(&file).contains("newer"));
}

#[test]
fn flate2_reads_what_we_write() {
    let long = Random(3).prose(1 << 20).into_bytes().repeat(2);
    for settings in [
        "deflate",
        "deflate level=1",
        "deflate level=9",
        "deflate blocks=fixed",
        "deflate blocks=dynamic",
        "deflate blocks=stored",
    ] {
        let long = (settings == "deflate").then(|| [long[..(1 << 20) + (32 << 10)].to_vec(), long.clone()]);
        for plain in [0, 1, 5, 300, 70_000].into_iter().flat_map(kinds).chain(long.into_iter().flatten()) {
            let (file, mut back) = (gzip_of(&plain, settings), Vec::new());
            flate2::read::GzDecoder::new(&file[..]).read_to_end(&mut back).unwrap();
            assert!(back == plain && restored(&file).unwrap() == plain, "{settings}, {} bytes", plain.len());
        }
    }
}

#[test]
fn we_read_what_flate2_writes_in_several_members() {
    for level in [0, 1, 6, 9].map(Compression::new) {
        let (plains, mut file) = ([0, 300_000].into_iter().flat_map(kinds).collect::<Vec<_>>(), Vec::new());
        for plain in &plains {
            let mut member =
                GzBuilder::new().filename("a").comment("b").extra(vec![1, 2]).write(&mut file, level);
            member.write_all(plain).and_then(|()| member.try_finish()).unwrap();
        }
        assert!(restored(&[&file[..], &[0; 9]].concat()).unwrap() == plains.concat());
        assert!(refusal(&[&file[..], b"\x1e\x8b"].concat()).contains("is not gzip"));
        let mut zlib = flate2::write::ZlibEncoder::new(Vec::new(), level);
        zlib.write_all(&plains[6]).unwrap();
        assert!(restored(&zlib.finish().unwrap()).unwrap() == plains[6]);
    }
}

#[test]
fn the_codec_shows_the_bytes_of_the_gzip_file() {
    let text = Random(4).prose(3000);
    let coder = bitlens::Coder::new("deflate").unwrap();
    let (hex, file) = (coder.analyse_text(&text).unwrap(), gzip_of(text.as_bytes(), "deflate"));
    let stream: Vec<String> = file[10..file.len() - 8].iter().map(|byte| format!("{byte:02X}")).collect();
    assert_eq!(hex.notation().to_string(), stream.join(" "));
}

#[test]
fn each_fault_of_a_deflate_stream_has_its_own_words() {
    for (stream, fault) in [
        (&[0x07][..], "bit 80 (byte 10): there is no block of type 3"),
        (&[0x01, 1, 0, 0, 0], "complement"),
        (&[0x03, 0x02, 0x00], "bit 83 (byte 10): distance 1 points before the start"),
        (&[0x1B, 0x03, 0x00], "not a literal/length codeword"),
        (&[0x4B, 0x04, 0x3E, 0x00], "not a distance codeword"),
        (&[0xFD, 0x00, 0x00], "288 literal/length"),
        (&[0x05, 0x00, 0x00, 0x00], "code-length code has unused branches"),
        (&[0x05, 0x00, 0x92, 0x04], "more codewords than its tree"),
        (&[0x05, 0x00, 0x02, 0x24], "repeats a length before any"),
        (&[0x05, 0x00, 0x80, 0xE4, 0xFF, 0x1F], "more lengths than it has symbols"),
        (&[0x05, 0x00, 0x80, 0xE4, 0x7F, 0x1B], "end of the block has no codeword"),
        (&[0x4B], "ends too soon"),
    ] {
        let error = refusal(&[&[0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 3], stream].concat());
        assert!(error.contains(fault), "{stream:02X?}: {error}");
    }
}

#[test]
fn z_files_come_back_through_every_width_and_clear() {
    for plain in [0, 1, 257, 200_000].into_iter().flat_map(kinds) {
        for widest in [10, 12, 16] {
            assert!(restored(&z_of(&plain, widest)).unwrap() == plain, "{widest}");
        }
    }
    assert!(refusal(&[0x1F, 0x9D, 0x90, 0x61, 0x06, 0x02]).contains("index 259 is not defined"));
    assert!(refusal(&[&[0x1F, 0x9D, 0x89][..], &[0; 400]].concat()).contains("9-bit"));
    assert!(refusal(&[0x1F, 0x9D, 0x91]).contains("17 bits"));
}
