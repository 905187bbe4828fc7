//! Exif's orientation: whatever takes a JPEG file as a picture has it upright.

use bitlens::internals::inspect::Archive;

use super::made::*;
use super::{FILES, inspected, piped};

/// A directory with an entry for the maker, and one for the orientation if there is a number.
pub fn exif(order: &[u8; 2], number: Option<u16>) -> Vec<u8> {
    let short = |value: u16| if order == b"MM" { value.to_be_bytes() } else { value.to_le_bytes() };
    let long = |value: u32| if order == b"MM" { value.to_be_bytes() } else { value.to_le_bytes() };
    let mut entries = [&short(0x010F)[..], &short(2), &long(4), b"cam\0"].concat();
    if let Some(number) = number {
        entries.extend([&short(0x0112)[..], &short(3), &long(1), &short(number), &[0; 2]].concat());
    }
    let count = short(entries.len() as u16 / 12);
    segment(0xE1, &[&b"Exif\0\0"[..], order, &short(42), &long(8), &count, &entries, &long(0)].concat())
}

/// Two rows of three blocks, whose values are 10, 20 and so on.
fn six_blocks() -> Vec<u8> {
    let header = [steps(8), frame(BASELINE, [24, 16], &[1]), usual_codes(0), scan_header(&[1], 0, [0, 63])];
    [START, &header.concat(), &blocks(&[-118, 10, 10, 10, 10, 10]), END].concat()
}

/// The numbers of the six blocks as they are seen, row by row.
fn layout(file: &[u8]) -> String {
    let picture = seen(file).0;
    let row = |y: usize| -> String {
        let columns = (0..picture.raster.width).step_by(8);
        columns.map(|x| ((picture.colour(x, y)[0] + 5) / 10).to_string()).collect()
    };
    (0..picture.raster.height).step_by(8).map(row).collect::<Vec<_>>().join("/")
}

#[test]
fn every_orientation_is_set_upright_except_by_decompress() {
    let layouts = "123/456 123/456 321/654 654/321 456/123 14/25/36 41/52/63 63/52/41 36/25/14 123/456";
    for (number, expected) in (0..).zip(layouts.split(' ')) {
        let [file, other_order] =
            [b"MM", b"II"].map(|order| starting_with(&exif(order, Some(number)), &six_blocks()));
        assert_eq!([layout(&file), layout(&other_order)], [expected; 2], "{number}");
        for command in ["compress --to jpeg", "explain --codec jpeg --format png"] {
            assert_eq!(layout(&piped(&file, command).1), expected, "{number}: {command}");
        }
        let (status, png, note) = piped(&file, "decompress");
        assert_eq!((status, layout(&png).as_str()), (0, "123/456"));
        assert_eq!(note.contains("as stored"), expected != "123/456", "{note}");
    }
}

#[test]
fn other_and_broken_segments_do_not_hide_the_orientation() {
    let right = || exif(b"II", Some(6));
    let xmp = || segment(0xE1, b"http://ns.adobe.com/xap/1.0/\0<x tiff:Orientation=\"3\"/>");
    let cut = |length: usize| segment(0xE1, &right()[4..length]);
    let cases = [
        (vec![right(), exif(b"MM", None)], Some(6)),
        (vec![exif(b"MM", None), right()], Some(6)),
        (vec![right(), exif(b"MM", Some(1))], Some(6)),
        (vec![xmp(), right(), xmp()], Some(6)),
        (vec![segment(0xE1, b"Exif\0\0MM\0*\xFF\xFF\xFF\xFF"), right()], Some(6)),
        (vec![cut(42)], Some(6)),
        (vec![cut(41)], None),
        (vec![cut(10)], None),
        (vec![xmp()], None),
    ];
    for (index, (segments, number)) in cases.into_iter().enumerate() {
        let file = starting_with(&segments.concat(), &six_blocks());
        assert_eq!(inspected(&file, 0)["orientation"].as_u64(), number, "case {index}");
        assert_eq!(layout(&file), if number.is_some() { "41/52/63" } else { "123/456" }, "case {index}");
    }
    assert!(seen(&starting_with(&xmp(), &six_blocks())).1.contains("XMP asks"));
}

/// The picture has 37 × 27 pixels, so its last blocks reach past the edges.
#[test]
fn an_inspected_block_covers_its_own_pixels_of_the_upright_picture() {
    let blocks = |number: u16| {
        let file = starting_with(&exif(b"MM", Some(number)), FILES[0]);
        let picture = seen(&file).0;
        let archive = Archive::read(&file.into(), &Default::default()).unwrap();
        let analysis = archive.members[0].open(0).unwrap().1;
        assert_eq!(analysis.source.raster, Some(picture.raster));
        let mut blocks = Vec::new();
        for area in analysis.trace().iter().map(|token| token.area.unwrap()) {
            let mut values = Vec::new();
            for y in area.y as usize..picture.raster.height.min((area.y + area.height) as usize) {
                for x in area.x as usize..picture.raster.width.min((area.x + area.width) as usize) {
                    values.push(picture.colour(x, y));
                }
            }
            values.sort_unstable();
            blocks.push(values);
        }
        blocks
    };
    for number in 2..=8 {
        assert!(blocks(number) == blocks(1), "{number}");
    }
}
