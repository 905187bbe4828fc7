//! The bits of the lossy codecs, as version 0.1.0 wrote them. They have no `.blz` file that would pin them.

use bitlens::internals::analysis::PrintedNotation;
use bitlens::internals::base::Monitor;
use bitlens::internals::codec::pack;
use bitlens::internals::source::Content;

use super::{analyse, joined};

/// A slope with some texture and sharp edges.
fn value(x: usize, y: usize, channel: usize) -> u8 {
    (7 * x + 3 * y + 40 * channel + x * y % 23 + (x / 5 + y / 7) % 2 * 90) as u8
}

fn numbers(width: usize, height: usize, number: fn(i32) -> i32) -> Content {
    let row = |y| joined((0..width).map(|x| number(value(x, y, 0).into())));
    (0..height).map(row).collect::<Vec<_>>().join("\n").into()
}

fn picture(magic: &str, width: usize, height: usize, channels: usize) -> Content {
    let mut file = format!("{magic} {width} {height} 255\n").into_bytes();
    for y in 0..height {
        for x in 0..width {
            file.extend((0..channels).map(|channel| value(x, y, channel)));
        }
    }
    file.into()
}

pub fn input(name: &str) -> Content {
    match name {
        "list" => numbers(37, 1, |value| (value - 128) * 1001),
        "grid" => numbers(5, 3, |value| value),
        "grey" => picture("P5", 35, 21, 1),
        "colour" => picture("P6", 19, 26, 3),
        _ => panic!("no input is called {name}"),
    }
}

#[test]
fn the_bits_the_notation_and_the_restored_values_are_those_of_the_first_release() {
    for line in include_str!("../../data/lossy-bits.tsv").lines().skip(1) {
        let [name, settings, expected] = line.split('\t').collect::<Vec<_>>().try_into().unwrap();
        let analysis = analyse(settings, input(name));
        let packet = pack(&analysis.source, analysis.options().unwrap(), &Monitor::default()).unwrap();
        let mut bits = packet.payload.reader();
        let digits: String = (0..packet.payload.len()).map(|_| bits.take(1).unwrap().to_string()).collect();
        let texts =
            [digits, PrintedNotation(&analysis).to_string(), joined(analysis.restored().unwrap().iter())];
        let checksums = joined(texts.map(|text| format!("{:08x}", crc32fast::hash(text.as_bytes()))));
        let found = format!("{} {} {checksums}", packet.table.len(), packet.payload.len());
        assert_eq!(found, expected, "{name} under {settings}");
    }
}
