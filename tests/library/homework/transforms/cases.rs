//! Problems in a few words.

use bitlens::internals::study::exercises::Setup;

use crate::homework::answer;

/// `codec` is its id and its options, such as `rle min-run=3`.
fn with_options(codec: &'static str, setup: impl FnOnce(&'static str) -> Setup) -> Setup {
    let mut words = codec.split(' ');
    let mut setup = setup(words.next().unwrap());
    for (key, value) in words.map(|word| word.split_once('=').unwrap()) {
        setup = setup.set(key, value);
    }
    setup
}

pub fn encoding(codec: &'static str, text: &str) -> Setup {
    with_options(codec, |id| Setup::encoding(id, text))
}

pub fn decoding(codec: &'static str, coded: &str) -> Setup {
    with_options(codec, |id| Setup::decoding(id, coded))
}

/// Every codec under its options, on awkward messages and in both directions.
pub fn all_kinds() -> Vec<Setup> {
    let long = format!("{}b{}", "a".repeat(300), "Z".repeat(2));
    let texts = ["тише,  мыши,,, тише ", " 1112  3\\\"'", "aaaaa-bbc\nZxx", "x"];
    let bits = ["1110000000001", &format!("{}1", "0".repeat(300))];
    let numbers = ["9 7 3 6 1", "-40 12 300 8 -7 0 15 16", "5", "1 2 3\n40 50 6\n7 80 9"];
    let text_codecs = [
        "rle",
        "rle min-run=3 count=3",
        "rle form=spaced",
        "rle form=symbol-first min-run=2",
        "rle form=pairs min-run=3",
        "rle-signed",
        "rle-escape",
        "rle-byte",
        "rle-byte flag=run",
        "rle-byte flag=pcx",
        "rle-byte flag=packbits",
    ];
    let sorting_codecs = ["bwt", "bwt first=1 dollar=last", "mtf alphabet=bytes"];
    let lossy_codecs = [
        "round",
        "round step=3 predict=previous",
        "wavelet step=0",
        "wavelet step=0 levels=1",
        "wavelet step=0 kind=legall",
        "wavelet step=4 dead-zone=true",
        "wavelet step=4 kind=legall",
    ];
    let groups: [(&[&'static str], &[&str]); 6] = [
        (&text_codecs, &texts),
        (&["rle count=8", "rle-signed", "rle-escape", "rle-byte flag=packbits"], &[&long]),
        (&sorting_codecs, &[&texts[..], &["abab", "cocoa$"]].concat()),
        (&["rle-bit", "bit-runs", "bit-runs rows=true"], &bits),
        (&["zero-runs"], &["7 7 0 0 0 9 0"]),
        (&lossy_codecs, &numbers),
    ];
    let mut setups = Vec::new();
    for (codecs, texts) in groups {
        for &codec in codecs {
            for text in texts {
                let setup = encoding(codec, text);
                setups.extend([decoding(codec, &answer(&setup)), setup]);
            }
        }
    }
    setups
}
