//! The sample pictures, drawn by program and given as PGM or PPM files.

use crate::source::picture::luma;

const SIDE: usize = 128;

pub fn named(name: &str) -> Option<Vec<u8>> {
    let (magic, channels) = match name {
        "landscape.pgm" => ("P5", 1),
        "landscape.ppm" => ("P6", 3),
        _ => return None,
    };
    let mut file = format!("{magic} {SIDE} {SIDE} 255\n").into_bytes();
    for index in 0..SIDE * SIDE {
        let colour =
            landscape((index % SIDE) as i32, (index / SIDE) as i32).map(|value| value.clamp(0, 255) as u8);
        file.extend(&if channels == 1 { [luma(colour); 3] } else { colour }[..channels]);
    }
    Some(file)
}

/// A wave of straight slopes, from 0 to half its period.
fn zigzag(x: i32, period: i32) -> i32 {
    (x.rem_euclid(period) - period / 2).abs()
}

/// A smooth sky, sharp edges and a fine texture, since each troubles another codec.
fn landscape(x: i32, y: i32) -> [i32; 3] {
    let ridge = 38 + zigzag(x + 8, 84) * 3 / 4 + zigzag(x, 22) / 2;
    let meadow = 88 + (x - 40) * (x - 40) / 700;
    let from_sun = ((x - 98) * (x - 98) + (y - 24) * (y - 24)).isqrt();
    let grain = (x * 7919 + y * 104_729) * (x ^ y) % 29;
    match (x, y) {
        (76..=81, 94..=108) | (89..=97, 91..=98) => [50, 40, 45],
        (70..=103, 84..=108) => [238, 228, 205],
        (_, 66..84) if (x - 86).abs() <= (y - 66) * 5 / 4 => [175 + 20 * (y % 2), 55, 45],
        _ if y >= meadow => [45 + grain, 215 - y + grain, 50],
        _ if y >= ridge && y < 50 + zigzag(x, 8) => [245, 245, 250],
        _ if y >= ridge => [45 + y - ridge, 55 + y - ridge, 85 + y - ridge],
        _ if from_sun < 12 => [255, 240, 150],
        _ => [70 + 2 * y + 500 / from_sun, 125 + y + 400 / from_sun, 225],
    }
}
