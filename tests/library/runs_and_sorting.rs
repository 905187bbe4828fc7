//! What the samples and the captions of the run-length and block sorting codecs say.

use bitlens::internals::analysis::Analysis;
use bitlens::internals::analysis::decoding::{self, CodedText};
use bitlens::internals::analysis::request::Baseline;
use bitlens::internals::base::Monitor;
use bitlens::internals::families::registry;
use bitlens::internals::input::samples;

use crate::worked::{captions, encoder};

const CODECS: [&str; 10] = [
    "rle",
    "rle-signed",
    "rle-escape",
    "rle-byte",
    "rle-bit",
    "bit-runs",
    "zero-runs",
    "bwt",
    "mtf",
    "bzip2",
];

fn best(codec: &str) -> (Analysis, &'static str) {
    let sample = samples::best_for(registry::find(codec).unwrap()).unwrap();
    assert!(sample.best, "{codec}");
    (Analysis::new(&sample.request().unwrap(), &Monitor::default()).unwrap(), &sample.about)
}

#[test]
fn each_best_sample_suits_its_codec_and_wins_unless_it_is_a_transform() {
    for codec in CODECS {
        let (analysis, _) = best(codec);
        assert!(analysis.recording.unsuited().is_none(), "{codec}");
        assert!(analysis.is_transform() || analysis.stats.ratio.unwrap() < 1.0, "{codec}");
    }
}

#[test]
fn the_samples_of_block_sorting_state_their_real_figures() {
    let (laugh, about) = best("bzip2");
    let sizes: Vec<String> = laugh.stage_sizes(&laugh.view()).into_iter().map(|(_, size)| size).collect();
    assert_eq!(sizes, ["12 bytes", "12 bytes", "12 places", "10 symbols", "22 bits"]);
    assert!(about.starts_with("53 bytes become 12, then 10 symbols, and those 22 bits"));
    let (before, after) = (laugh.stats.input_bits.unwrap(), laugh.stats.payload_bits.unwrap());
    assert!(before == 8 * 53 && about.contains(&format!("{before} bits become {after}")));

    let (clusters, about) = best("mtf");
    let places = bitlens::internals::analysis::notation::PrintedNotation(&clusters).to_string();
    assert_eq!(places, "3 0 0 0 2 0 0 0 3 0 0 0 3 0 0 0");
    let after = encoder("huffman", &[], &places.replace(' ', "")).stats.entropy.unwrap();
    assert!(about.contains(&format!("from {:.2} to {after:.2} bits", clusters.stats.entropy.unwrap())));
}

#[test]
fn every_caption_fits_two_lines() {
    for codec in CODECS {
        let texts = ["The quick brown fox jumps over the lazy dog.", "Съешь же ещё этих мягких булок"];
        let sentences = texts.map(|text| encoder(codec, &[], text));
        for sent in sentences.into_iter().chain([best(codec).0]) {
            let read =
                decoding::analyse(&sent, &CodedText::Own, Baseline::Plain, &Monitor::default()).unwrap();
            for analysis in [&sent, &read] {
                for (step, caption) in captions(analysis).iter().enumerate() {
                    let line = format!("{}: {caption}", analysis.step_name(step));
                    assert!(!caption.is_empty() && textwrap::wrap(&line, 78).len() <= 2, "{codec}: {line}");
                }
            }
        }
    }
}

#[test]
fn a_run_is_captioned_with_its_bits_before_and_after() {
    assert_eq!(
        captions(&encoder("rle", &[("form", "spaced")], "aaaaaaaaaaaa ")),
        [
            "A run of 12 × a is its count, then its symbol: 12a. So 12 × 8 = 96 bits become 16 + 8 = 24, saving 72.",
            "A run of 1 × ␣ is its count, then its symbol: 1␣. So 8 bits become 8 + 8 = 16, adding 8."
        ]
    );
}

#[test]
fn growth_is_explained_without_blame() {
    assert_eq!(encoder("bwt", &[], "banana").why_it_grows(), None);
    let why = "It grows: a token spends 32 bits (8 on sign, 8 on count, 16 on symbols) for 16 input bits.";
    assert_eq!(encoder("rle-signed", &[], "ab").why_it_grows(), Some(why));
    assert!(encoder("bzip2", &[], "banana").why_it_grows().unwrap().contains("of its 312 bits are headers"));
}

#[test]
fn the_rule_in_words_follows_the_control_byte() {
    assert!(encoder("rle-byte", &[], "a").how().starts_with("0nnnnnnn and a byte is a run"));
    assert!(encoder("rle-byte", &[("flag", "pcx")], "a").how().starts_with("11nnnnnn and a byte is a run"));
}
