//! Whole processes on large files.

use std::sync::Arc;

use bitlens::internals::inspect::Archive;
use bitlens::internals::tui::model::launch::Launch;
use tempfile::NamedTempFile;
use test_support::driver::Driver;
use test_support::random::Random;

use crate::corpus::file_of;
use crate::process::{BITLENS, run};
use crate::table::{Table, Target, race};

fn prose_file(megabytes: u64) -> NamedTempFile {
    file_of((0..megabytes).map(|seed| Random(seed).prose(1_000_000)))
}

pub fn measure(table: &mut Table) {
    let (large, small) = (prose_file(100), prose_file(10));
    let explain = |file: &NamedTempFile| run(BITLENS, &["explain"], file.path());
    let (long, short) = race(3, || explain(&large), || explain(&small));
    table.row("`explain` on 100 MB, against 10 MB", long * 1e3, short * 1e3, "ms", Target::AtMost(12.0));
    #[cfg(target_os = "linux")]
    {
        use nix::sys::resource::{UsageWho, getrusage};
        let peak = getrusage(UsageWho::RUSAGE_CHILDREN).unwrap().max_rss() as f64 * 1024.0 / 1e6;
        table.row("Peak memory of `explain`, against its input", peak, 100.0, "MB", Target::AtMost(3.0));
    }
    let english = crate::corpus::english(1_000_000);
    let file = file_of([&english]);
    let (ours, gzip) =
        race(5, || run(BITLENS, &["compare"], file.path()), || run("gzip", &["-9c"], file.path()));
    table.row(
        "`compare` on 1 MB of English, against `gzip -9`",
        ours * 1e3,
        gzip * 1e3,
        "ms",
        Target::AtMost(20.0),
    );
    compress(table, &english);
    cores(table, &english);
    inspect(table, &english);
}

/// Each program writes a new file beside the source.
fn compress(table: &mut Table, english: &[u8]) {
    let folder = tempfile::tempdir().unwrap();
    let [plain, blz, gz, back] = ["text", "text.blz", "text.gz", "back"].map(|name| folder.path().join(name));
    std::fs::write(&plain, english.repeat(100)).unwrap();
    let (mut ours, mut gzip) = (f64::MAX, f64::MAX);
    for _ in 0..5 {
        [&blz, &gz].into_iter().for_each(|old| drop(std::fs::remove_file(old)));
        let times = race(1, || run(BITLENS, &["compress"], &plain), || run("gzip", &["-1k"], &plain));
        (ours, gzip) = (ours.min(times.0), gzip.min(times.1));
    }
    run(BITLENS, &["decompress", "-o", back.to_str().unwrap()], &blz);
    assert!(std::fs::read(back).unwrap() == std::fs::read(plain).unwrap());
    table.row(
        "`compress` on 100 MB of English, against `gzip -1`",
        100.0 / ours,
        100.0 / gzip,
        "MB/s",
        Target::AtLeast(8.0),
    );
}

/// The output is thrown away, so that the disk does not set the pace.
fn cores(table: &mut Table, english: &[u8]) {
    let folder = tempfile::tempdir().unwrap();
    let [plain, blz] = ["text", "text.blz"].map(|name| folder.path().join(name));
    std::fs::write(&plain, english.repeat(100)).unwrap();
    for codec in ["huffman", "lzw"] {
        run(BITLENS, &["compress", "-f", "--codec", codec], &plain);
        for (args, file) in
            [(&["compress", "-c", "--codec", codec][..], &plain), (&["decompress", "-c"], &blz)]
        {
            let on_one_core = [&["BITLENS_THREADS=1", BITLENS], args].concat();
            let (all, one) = race(5, || run(BITLENS, args, file), || run("env", &on_one_core, file));
            let work = format!("`{}` of {codec} on all cores, against one", args[0]);
            table.row(&work, 100.0 / all, 100.0 / one, "MB/s", Target::AtLeast(1.0));
        }
    }
}

/// Opening is the survey, the first section and the first frame.
fn inspect(table: &mut Table, english: &[u8]) {
    let folder = tempfile::tempdir().unwrap();
    let [plain, gz] = ["text", "text.gz"].map(|name| folder.path().join(name));
    std::fs::write(&plain, english.repeat(27)).unwrap();
    run("gzip", &[], &plain);
    let open = || {
        let archive = Archive::read(&Arc::new(std::fs::read(&gz).unwrap()), &Default::default()).unwrap();
        Driver::new(Launch { archive: Some(Arc::new(archive)), ..Launch::default() }, (140, 40), true)
            .shows("✓ checksum");
    };
    let (ours, gzip) = race(5, open, || run("gzip", &["-t"], &gz));
    let work = format!(
        "Opening a gzip file of {:.0} MB, against `gzip -t`",
        gz.metadata().unwrap().len() as f64 / 1e6
    );
    table.row(&work, ours * 1e3, gzip * 1e3, "ms", Target::AtMost(5.0));
}
