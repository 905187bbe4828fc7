//! The captions and the best samples of the codecs that write a codeword for each symbol.

use bitlens::internals::analysis::Analysis;
use bitlens::internals::analysis::decoding::{self, CodedText};
use bitlens::internals::analysis::request::{Baseline, Request};
use bitlens::internals::base::monitor::Monitor;
use bitlens::internals::codec::Options;
use bitlens::internals::families::registry;
use bitlens::internals::input::samples;

use crate::worked::{captions, decoder, encoder};

/// How many lines of 78 columns a text takes.
fn lines(text: &str) -> usize {
    let (mut lines, mut used) = (1, 0);
    for width in text.split(' ').map(|word| word.chars().count()) {
        if used + width > 78 {
            (lines, used) = (lines + 1, 0);
        }
        used += width + 1;
    }
    lines
}

#[test]
fn every_caption_fits_two_lines_in_both_directions() {
    let plain = ["shannon-fano", "shannon", "shannon-fano-elias", "fixed", "comma", "alphabetic", "custom"];
    let plain = plain.into_iter().chain(["adaptive", "fgk", "vitter", "elias", "golomb", "morse"]);
    let with_options: [(&str, &[(&str, &str)]); 5] = [
        ("fgk", &[("literal", "phased")]),
        ("elias", &[("kind", "delta"), ("from", "0")]),
        ("elias", &[("kind", "omega")]),
        ("golomb", &[("m", "10"), ("from", "1")]),
        ("golomb", &[("m", "59")]),
    ];
    let mut too_long = Vec::new();
    for (codec, settings) in plain.map(|codec| (codec, &[][..])).chain(with_options) {
        for text in ["The quick brown fox jumps over the lazy dog.", "Тише, мыши, кот на крыше", "1 2 9 17"]
        {
            let sent = encoder(codec, settings, text);
            let read =
                decoding::analyse(&sent, &CodedText::Own, Baseline::Plain, &Monitor::default()).unwrap();
            too_long.extend(Some(sent.how()).filter(|how| lines(how) > 2));
            for analysis in [sent, read] {
                let told = (0..).zip(captions(&analysis));
                let told = told.map(|(step, caption)| format!("{}: {caption}", analysis.step_name(step)));
                too_long.extend(told.filter(|caption| lines(caption) > 2).take(2));
            }
        }
    }
    assert!(too_long.is_empty(), "{too_long:#?}");
}

#[test]
fn every_codec_has_a_rule_of_two_lines_for_each_direction() {
    for codec in registry::CODECS.iter() {
        let mut rules = vec![(codec.how, codec.how_to_decode)];
        let variants = codec.options.iter().flat_map(|spec| spec.hows);
        rules.extend(variants.map(|rules| (rules.how, rules.how_to_decode)));
        for (encoding, decoding) in rules {
            assert_ne!(encoding, decoding);
            assert!(lines(encoding) <= 2 && lines(decoding) <= 2, "{encoding}\n{decoding}");
        }
    }
}

#[test]
fn a_decoding_is_described_by_the_decoders_rule() {
    for (codec, settings, rule) in [
        ("huffman", &[][..], "Start at the root"),
        ("lzw", &[], "even if that phrase is this very entry"),
        ("rle-byte", &[("flag", "pcx")], "If it is 11nnnnnn, write the next byte"),
    ] {
        let sent = encoder(codec, settings, "abba");
        let read = decoding::analyse(&sent, &CodedText::Own, Baseline::Plain, &Monitor::default()).unwrap();
        assert!(read.how().contains(rule) && !sent.how().contains(rule), "{codec}");
    }
}

#[test]
fn an_overridden_option_is_no_convention() {
    for (codec, alphabet, overridden) in [("lzw", "used", "that occur"), ("mtf", "bytes", "256")] {
        let stated = |settings| encoder(codec, settings, "abc").conventions().concat();
        let settings = [("alphabet", alphabet), ("symbols", "cba")];
        assert!(stated(&settings[..1]).contains(overridden), "{codec}");
        assert!(!stated(&settings).contains(overridden), "{codec}");
    }
}

#[test]
fn captions_have_their_sums() {
    let phased = [("literal", "phased"), ("symbols", "a..z")];
    for (analysis, sum) in [
        (encoder("shannon-fano", &[], "peter piper"), "The gap is 6 − 5 = 1."),
        (encoder("fixed", &[], "abcde"), "In 3 bits that is 100"),
        (encoder("comma", &[], "aaabbc"), "3 − 1 = 2 zeros and then the comma: 001."),
        (encoder("comma", &[], "aaabbc"), "7 + 3 = 10 bits."),
        (encoder("alphabetic", &[], "aaabbc"), "3 + 3 = 6."),
        (encoder("custom", &[("code", "a=0,b=10,c=110")], "abc"), "6/8 + 1/8 = 7/8."),
        (encoder("fgk", &phased, "av"), "21 − 10 = 11 in 4 bits: 1011"),
        (decoder("fgk", &phased, "00000 0 1011"), "1011 is 11, and index 11 + 10 = 21 is v"),
        (encoder("elias", &[("kind", "omega")], "100"), "7 − 1 = 6 = 110₂, and 3 − 1 = 2 = 10₂"),
        (decoder("golomb", &[("m", "5")], "110111"), "11₂ = 3 ≥ 3"),
        (encoder("morse", &[], "PA"), "2 dots × 1 + 2 dashes × 3 + 3 gaps × 1 = 11 units"),
    ] {
        let captions = captions(&analysis);
        assert!(captions.iter().any(|caption| caption.contains(sum)), "no {sum} in {captions:#?}");
    }
}

/// A sample's payload and table, under its own codec or under these settings.
fn sizes(name: &str, codec: Option<(&str, &[(&str, &str)])>) -> (u128, u128) {
    let mut request: Request = samples::find(name).unwrap().request().unwrap();
    if let Some((codec, settings)) = codec {
        request.options = Options::defaults(registry::find(codec).unwrap());
        settings.iter().for_each(|(key, value)| request.options.set(key, value).unwrap());
    }
    let stats = Analysis::new(&request, &Monitor::default()).unwrap().stats;
    (stats.payload_bits.unwrap(), stats.table_bits.unwrap())
}

#[test]
fn the_samples_tell_the_truth() {
    let own = |name| sizes(name, None).0;
    let with = |name, codec, settings: &[(&str, &str)]| sizes(name, Some((codec, settings))).0;
    let golomb = |name, m: u32| with(name, "golomb", &[("m", &m.to_string())]);
    let [delta, omega] = ["delta", "omega"].map(|kind| with("elias-small", "elias", &[("kind", kind)]));
    let (huffman, table) = sizes("no-table", Some(("huffman", &[])));
    let hundred = encoder("elias", &[], "100").bit_count();
    for (name, claim) in [
        ("elias-gamma", format!("take {} bits", own("elias-gamma"))),
        ("elias-small", format!("only {hundred} bits. Gamma takes {} bits", own("elias-small"))),
        ("elias-small", format!("delta {delta} and omega {omega}")),
        ("golomb", format!("take {} bits", own("golomb"))),
        ("golomb-five", format!("96 bits become {}.", own("golomb-five"))),
        ("no-table", format!("{} bits. Huffman takes {huffman} ", own("no-table"))),
        ("no-table", format!("but {} with its table", huffman + table)),
        ("sliding", format!("{} bits, where FGK takes {}.", own("sliding"), with("sliding", "fgk", &[]))),
        ("tea-time", format!("64 bits become {} units", own("tea-time"))),
    ] {
        assert!(samples::find(name).unwrap().about.contains(&claim), "{name} should say: {claim}");
    }
    assert!(golomb("golomb", 2) < own("golomb"));
    assert!((1..30).filter(|&m| m != 5).all(|m| golomb("golomb-five", m) > own("golomb-five")));
}
