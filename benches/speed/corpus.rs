//! The files to measure on: those in the folder `BITLENS_CORPUS`, or else generated ones.

use std::io::{BufWriter, Write};

use tempfile::NamedTempFile;
use test_support::random::Random;

/// Names and contents, in order of name.
pub fn files() -> Vec<(String, Vec<u8>)> {
    let Some(folder) = std::env::var_os("BITLENS_CORPUS") else {
        let skewed = Random(2).noise(500_000).iter().map(|byte| byte.leading_zeros() as u8).collect();
        let prose = Random(1).prose(1_000_000).into_bytes();
        return vec![
            ("noise".into(), Random(3).noise(100_000)),
            ("prose.txt".into(), prose),
            ("skewed".into(), skewed),
        ];
    };
    let paths =
        std::fs::read_dir(folder).expect("BITLENS_CORPUS names a folder").map(|entry| entry.unwrap().path());
    let named =
        |path: std::path::PathBuf| Some((path.file_name()?.to_str()?.to_owned(), std::fs::read(&path).ok()?));
    let mut files: Vec<_> = paths.filter_map(named).collect();
    files.sort();
    files
}

/// `size` bytes of the files that read as prose, repeated if they are too few.
pub fn english(size: usize) -> Vec<u8> {
    let is_prose =
        |bytes: &Vec<u8>| bytes.windows(5).filter(|word| word == b" the ").count() * 500 > bytes.len();
    let prose: Vec<u8> = files().into_iter().map(|(_, bytes)| bytes).filter(is_prose).flatten().collect();
    assert!(!prose.is_empty(), "the corpus holds no English text");
    prose.iter().copied().cycle().take(size).collect()
}

pub fn file_of(pieces: impl IntoIterator<Item = impl AsRef<[u8]>>) -> NamedTempFile {
    let file = NamedTempFile::new().unwrap();
    let mut out = BufWriter::new(file.reopen().unwrap());
    for piece in pieces {
        out.write_all(piece.as_ref()).unwrap();
    }
    out.flush().unwrap();
    file
}

/// Waves with some grain, row by row.
pub fn wavy_rows(width: usize, height: usize) -> impl Iterator<Item = Vec<u8>> {
    let mut random = Random(1);
    (0..height).map(move |y| {
        let wave = |x: usize| (x as f64 / 37.0).sin() * (y as f64 / 23.0).cos();
        (0..width).map(|x| (120.0 + 100.0 * wave(x)) as u8 + random.below(16) as u8).collect()
    })
}

/// Such rows as a PGM file.
pub fn grey_picture(width: usize, height: usize) -> NamedTempFile {
    let header = format!("P5 {width} {height} 255\n").into_bytes();
    file_of([header].into_iter().chain(wavy_rows(width, height)))
}
