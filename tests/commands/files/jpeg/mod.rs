//! JPEG files, judged by zune-jpeg. The small files are the sample picture, written by `cjpeg`.

mod damage;
mod headers;
mod made;
mod orientation;
mod sizes;
mod spare_bytes;

use bitlens::internals::families::lossy::jpeg::{file, pixels};
use bitlens::internals::input::picture::{self, drawn};
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;

use super::{inspected, piped};

pub const FILES: [&[u8]; 4] = [
    include_bytes!("../../../data/jpeg/grey.jpg"),
    include_bytes!("../../../data/jpeg/restarts.jpg"),
    include_bytes!("../../../data/jpeg/progressive.jpg"),
    include_bytes!("../../../data/jpeg/wide-chroma.jpg"),
];

/// Sound, odd and damaged files for the mutation test.
pub fn seeds() -> Vec<Vec<u8>> {
    let mut seeds: Vec<Vec<u8>> = FILES.map(Vec::from).into();
    seeds.extend(damage::files());
    seeds.extend(spare_bytes::cases(FILES[1]).into_iter().step_by(3).map(|(file, ..)| file));
    seeds.push(headers::with_redefined_tables());
    for (number, file) in (5..).zip(FILES) {
        seeds.push(made::starting_with(&orientation::exif(b"II", Some(number)), file));
    }
    seeds
}

fn agreement_in_decibels(file: &[u8]) -> f64 {
    let theirs = JpegDecoder::new(ZCursor::new(file)).decode().unwrap();
    let jpeg = file::read(file).unwrap();
    assert!(jpeg.fault.is_none());
    let ours = pixels::of(&jpeg.frame);
    let width = ours.raster.width;
    let colours = (0..ours.raster.pixels()).flat_map(|index| ours.colour(index % width, index / width));
    assert_eq!(theirs.len(), 3 * ours.raster.pixels());
    let squares: f64 = colours.zip(&theirs).map(|(a, &b)| f64::from(a.abs_diff(b)).powi(2)).sum();
    10.0 * (65_025.0 * theirs.len() as f64 / squares).log10()
}

#[test]
fn pixels_agree_with_another_decoder() {
    for (index, file) in FILES.iter().enumerate() {
        assert!(agreement_in_decibels(file) > 42.0, "{index}: {}", agreement_in_decibels(file));
    }
    // The same coefficients, sent in one scan and in ten.
    let [whole, in_parts] = [FILES[1], FILES[2]].map(|file| pixels::of(&file::read(file).unwrap().frame));
    assert!(whole == in_parts);
}

#[test]
fn what_is_written_opens_elsewhere_and_says_what_was_lost() {
    for picture in ["landscape.ppm", "landscape.pgm"].map(|name| drawn::named(name).unwrap()) {
        for setting in ["quality=1", "quality=100", "tables=standard", "chroma=444"] {
            let (status, file, note) = piped(&picture, &format!("compress --to jpeg --set {setting}"));
            assert!(status == 0 && note.contains("PSNR"), "{note}");
            assert!(agreement_in_decibels(&file) > 42.0, "{setting}");
            assert_eq!(inspected(&file, 0)["optimal_saving_bits"] == 0, setting != "tables=standard");
            let png = piped(&file, "decompress").1;
            assert!(picture::read(&png, &mut Vec::new()) == picture::read(&file, &mut Vec::new()));
        }
    }
    assert!(piped(b"text", "compress --to jpeg").2.contains("no picture"));
}

#[test]
fn exif_and_data_after_the_end_are_named_parts() {
    let exif =
        [&b"Exif\0\0II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0\x06\0\0\0\0\0\0\0"[..], FILES[0]].concat();
    let file =
        [&b"\xFF\xD8\xFF\xE1"[..], &(exif.len() as u16 + 2).to_be_bytes(), &exif, &FILES[2][2..], b"video"]
            .concat();
    let report = inspected(&file, 0);
    assert_eq!(
        [&report["width"], &report["height"], &report["scans"], &report["orientation"]],
        [37, 27, 10, 6]
    );
    let parts = report["parts"].to_string();
    assert!(parts.contains("thumbnail") && parts.contains(r#""after the end","bits":40"#), "{parts}");
}

#[test]
fn a_cut_file_keeps_its_first_blocks_and_names_the_place() {
    let whole = FILES[1];
    let member = &inspected(&whole[..whole.len() - 60], 1)["members"][0];
    assert!(
        member["error"].as_str().unwrap().starts_with("byte ")
            && member["blocks"][0]["blocks"].as_u64().unwrap() > 10
    );
    // The last two bytes are only the end marker.
    for length in 3..whole.len() - 2 {
        assert!(file::read(&whole[..length]).map_or(true, |jpeg| jpeg.fault.is_some()), "{length}");
    }
}

#[test]
fn other_kinds_and_vast_pictures_are_refused_by_name() {
    let frame = FILES[0].windows(2).position(|marker| marker == [0xFF, 0xC0]).unwrap();
    for (offset, bytes, cause) in [
        (1, &[0xC9][..], "arithmetic"),
        (1, &[0xC3], "lossless"),
        (4, &[12], "12-bit"),
        (5, &[0xFF; 4], "past the limit"),
    ] {
        let mut file = FILES[0].to_vec();
        file[frame + offset..][..bytes.len()].copy_from_slice(bytes);
        let (status, _, error) = piped(&file, "inspect");
        assert!(status == 1 && error.contains(cause), "{error}");
    }
    assert!(piped(b"P5 60000 60000 255 \0", "explain --codec round").2.contains("past the limit"));
}
