//! The lossy codecs on large inputs: their peak memory, and what more cores do for `fractal`.

use std::io::Read;
use std::path::Path;
use std::process::{Command, Stdio};

use test_support::random::Random;

use crate::corpus::{file_of, grey_picture, wavy_rows};
use crate::process::{BITLENS, peak_megabytes};
use crate::table::{Table, Target, race};

/// The peak memory of `encode`, in megabytes. It is read while the program waits to write the rest of its
/// output, since what `getrusage` says of children is the largest of them all.
fn peak_of(codec: &str, file: &Path) -> f64 {
    let mut command = Command::new(BITLENS);
    command.args(["encode", "--codec", codec]).arg(file).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut child = command.spawn().unwrap();
    let mut output = child.stdout.take().unwrap();
    output.read_exact(&mut [0]).unwrap();
    let peak = peak_megabytes(child.id());
    std::io::copy(&mut output, &mut std::io::sink()).unwrap();
    assert!(child.wait().unwrap().success());
    peak
}

pub fn measure(table: &mut Table) {
    let mut random = Random(2);
    let number = |_| format!("{} ", random.below(199_999_999) as i64 - 99_999_999).into_bytes();
    let numbers = file_of((0..1_000_000).map(number));
    let picture = grey_picture(4000, 3000);
    let bytes = file_of(wavy_rows(4000, 3000));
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
