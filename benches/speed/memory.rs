//! The lossy codecs on large inputs: their peak memory, and what more cores do for `fractal`.

use std::io::{BufWriter, Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use tempfile::NamedTempFile;
use test_support::random::Random;

use crate::table::{Table, Target, race};

const BITLENS: &str = env!("CARGO_BIN_EXE_bitlens");

fn file_of(pieces: impl Iterator<Item = Vec<u8>>) -> NamedTempFile {
    let file = NamedTempFile::new().unwrap();
    let mut out = BufWriter::new(file.reopen().unwrap());
    for piece in pieces {
        out.write_all(&piece).unwrap();
    }
    out.flush().unwrap();
    file
}

/// Waves with some grain, row by row.
fn rows(width: usize, height: usize) -> impl Iterator<Item = Vec<u8>> {
    let mut random = Random(1);
    (0..height).map(move |y| {
        let wave = |x: usize| (x as f64 / 37.0).sin() * (y as f64 / 23.0).cos();
        (0..width).map(|x| (120.0 + 100.0 * wave(x)) as u8 + random.below(16) as u8).collect()
    })
}

fn grey_picture(width: usize, height: usize) -> NamedTempFile {
    let header = format!("P5 {width} {height} 255\n").into_bytes();
    file_of([header].into_iter().chain(rows(width, height)))
}

/// The peak memory of `encode`, in megabytes. It is read while the program waits to write the rest of its
/// output, since what `getrusage` says of children is the largest of them all.
fn peak_of(codec: &str, file: &Path) -> f64 {
    let mut command = Command::new(BITLENS);
    command.args(["encode", "--codec", codec]).arg(file).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut child = command.spawn().unwrap();
    let mut output = child.stdout.take().unwrap();
    output.read_exact(&mut [0]).unwrap();
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
    std::io::copy(&mut output, &mut std::io::sink()).unwrap();
    assert!(child.wait().unwrap().success());
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
    line.trim_end_matches("kB").trim().parse::<f64>().unwrap() * 1024.0 / 1e6
}

pub fn measure(table: &mut Table) {
    let mut random = Random(2);
    let number = |_| format!("{} ", random.below(199_999_999) as i64 - 99_999_999).into_bytes();
    let numbers = file_of((0..1_000_000).map(number));
    let picture = grey_picture(4000, 3000);
    let bytes = file_of(rows(4000, 3000));
    for (codec, name, file, most) in [
        ("round", "a million different numbers", &numbers, 21.0),
        ("round", "12 megapixels", &picture, 15.0),
        ("wavelet", "12 megapixels", &picture, 15.0),
        ("wavelet", "12 MB of bytes", &bytes, 15.0),
        ("jpeg", "12 megapixels", &picture, 15.0),
        ("fractal", "12 megapixels", &picture, 15.0),
    ] {
        let size = file.path().metadata().unwrap().len() as f64 / 1e6;
        let work = format!("Peak memory of `{codec}` on {name}, against its input");
        table.row(&work, peak_of(codec, file.path()), size, "MB", Target::AtMost(most));
    }

    let smaller = grey_picture(2000, 1500);
    let fractal = |threads: Option<&str>| {
        let mut command = Command::new(BITLENS);
        command.args(["encode", "--codec", "fractal"]).arg(smaller.path()).stdout(Stdio::null());
        command.envs(threads.map(|count| ("BITLENS_THREADS", count)));
        assert!(command.status().unwrap().success());
    };
    let (all, one) = race(3, || fractal(None), || fractal(Some("1")));
    table.row("`fractal` on all cores, against one", 3.0 / all, 3.0 / one, "Mpixel/s", Target::AtLeast(1.5));
}
