//! How the time of `explain` grows with its input.

use bitlens::internals::families::registry::CODECS;
use tempfile::NamedTempFile;
use test_support::random::Random;

use crate::corpus::file_of;
use crate::process::{BITLENS, run};
use crate::table::{Table, Target, race};

/// Their structures outgrow the processor's caches between the two sizes, so each has rows of its own.
const WATCHED: [&str; 2] = ["bwt", "lz-binary"];
const TARGET: Target = Target::AtMost(13.0);

fn explain(codec: &str, file: &NamedTempFile) {
    run(BITLENS, &["explain", "--codec", codec], file.path());
}

/// The words of the English corpus in random order. A text that repeats would be easier.
fn shuffled_words(size: usize) -> Vec<u8> {
    let english = crate::corpus::english(1_000_000);
    let words: Vec<&[u8]> = english.split(|byte| !byte.is_ascii_graphic()).collect();
    let mut random = Random(1);
    let mut text = Vec::new();
    while text.len() < size {
        let word = random.pick::<&[u8]>(&words);
        text.extend_from_slice(word);
        text.push(b' ');
    }
    text.truncate(size);
    text
}

pub fn measure(table: &mut Table) {
    let text = shuffled_words(10_000_000);
    for (kind, bytes) in [("words", &text), ("noise", &Random(2).noise(10_000_000))] {
        let (large, small) = (file_of([bytes]), file_of([&bytes[..1_000_000]]));
        for codec in WATCHED {
            let (long, short) = race(5, || explain(codec, &large), || explain(codec, &small));
            table.row(
                &format!("`{codec}` on 10 MB of {kind}, against 1 MB"),
                long * 1e3,
                short * 1e3,
                "ms",
                TARGET,
            );
        }
    }

    let (large, small) = (file_of([&text]), file_of([&text[..1_000_000]]));
    // `fractal` needs a picture.
    let others = CODECS.iter().map(|codec| codec.id).filter(|id| !WATCHED.contains(id) && *id != "fractal");
    let times = others.map(|codec| (codec, race(2, || explain(codec, &large), || explain(codec, &small))));
    let (codec, (long, short)) = times.max_by(|(_, a), (_, b)| (a.0 / a.1).total_cmp(&(b.0 / b.1))).unwrap();
    let work = format!("The worst of the others (`{codec}`) on 10 MB of words, against 1 MB");
    table.row(&work, long * 1e3, short * 1e3, "ms", TARGET);

    let symbols_of = |distinct: usize| {
        let mut random = Random(3);
        let symbol = |_| char::from_u32(0x10000 + random.below(distinct) as u32).unwrap();
        file_of([String::from_iter((0..1_000_000).map(symbol))])
    };
    let (many, few) = (symbols_of(65_000), symbols_of(6_500));
    let (long, short) = race(3, || explain("mtf", &many), || explain("mtf", &few));
    table.row(
        "`mtf` with 65,000 distinct symbols, against 6,500",
        long * 1e3,
        short * 1e3,
        "ms",
        Target::AtMost(3.0),
    );
}
