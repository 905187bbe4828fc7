//! What `rle` writes as bits: the same under every form, and as a count of N bits with its symbol.

use bitlens::internals::analysis::decoding::{self, CodedText};
use bitlens::internals::analysis::{Analysis, Baseline, PrintedNotation, Request};
use bitlens::internals::base::Monitor;
use bitlens::internals::codec::{Output, Packet, Role, pack, unpack};
use bitlens::internals::families::registry::CODECS;
use bitlens::{Coder, Error, Unit};
use test_support::random::Random;

use crate::coding::{coded, coder, encoded, refusal};
use crate::worked::{captions, decoder, encoder, request, working};

const FORMS: [&str; 4] = ["compact", "spaced", "symbol-first", "pairs"];

fn analyse(settings: &[(&str, &str)], unit: Unit, baseline: Baseline, text: &str) -> Result<Analysis, Error> {
    let request = Request { unit: Some(unit), baseline, ..request("rle", settings, text) };
    Analysis::new(&request, &Monitor::default())
}

fn packet(analysis: &Analysis) -> Packet {
    pack(&analysis.source, analysis.options().unwrap(), &Monitor::default()).unwrap()
}

fn runs(random: &mut Random) -> String {
    let symbols = ["a", "b", "7", " ", ",", "(", ")", "\\", "'", "\n", "я", "ab "];
    (0..1 + random.below(9))
        .map(|_| random.pick(&symbols).repeat(*random.pick(&[1, 1, 2, 3, 9, 17])))
        .collect()
}

#[test]
fn every_form_has_the_same_bits_and_figures() {
    for seed in 0..150 {
        let mut random = Random(seed);
        let text = runs(&mut random);
        let unit = *random.pick(&[Unit::Char, Unit::Byte, Unit::Word, Unit::Bit]);
        let min_run = *random.pick(&["1", "2", "3", "7"]);
        let count = *random.pick(&["text", "text", "3", "8"]);
        let [compact, others @ ..] = FORMS.map(|form| {
            let settings = [("form", form), ("min-run", min_run), ("count", count)];
            analyse(&settings, unit, Baseline::Plain, &text).unwrap()
        });
        for other in others {
            assert_eq!(packet(&other), packet(&compact), "seed {seed}");
            assert_eq!((&other.stats, &other.notes), (&compact.stats, &compact.notes), "seed {seed}");
            let decoded = decoding::analyse(&other, &CodedText::Own, Baseline::Plain, &Monitor::default());
            assert_eq!(decoded.unwrap().stats.payload_bits, compact.stats.payload_bits, "seed {seed}");
        }
    }
}

#[test]
fn each_form_keeps_its_notation() {
    let expected = [r"3a  \7", r"3a \  \  \7", r"a3\ \ \7", r"(3,a) (2,\ ) (1,7)"];
    for (form, notation) in FORMS.into_iter().zip(expected) {
        let coded = coded(&format!("rle min-run=3 form={form}"), "aaa  7");
        assert_eq!(coded.notation().to_string(), notation);
        assert_eq!(coded.stats().payload_bits, Some(48));
        assert_eq!(coded.decode(notation).unwrap(), b"aaa  7");
    }
}

#[test]
fn no_option_of_the_notation_changes_the_bits_or_the_file() {
    let text = "aaaaaaaaaaaa  abababababab 11111111111(,)".repeat(4);
    for codec in CODECS.iter() {
        for spec in codec.options.iter().filter(|spec| spec.role == Some(Role::Notation)) {
            for value in spec.usual_values() {
                let [usual, changed] = [codec.id.into(), format!("{} {}={value}", codec.id, spec.key)];
                assert_eq!(coded(&changed, &text).stats(), coded(&usual, &text).stats(), "{changed}");
                assert_eq!(
                    coder(&changed).compress(text.as_bytes()),
                    coder(&usual).compress(text.as_bytes())
                );
            }
        }
    }
}

#[test]
fn older_files_hold_the_text_of_their_form() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/blz-1/rle-forms");
    let plain = std::fs::read(folder.join("plain")).unwrap();
    for form in FORMS {
        for rest in [".byte", "_min-run_3.char"] {
            let file = std::fs::read(folder.join(format!("{form}{rest}.blz"))).unwrap();
            assert!(file.len() < plain.len(), "{form}{rest} is only stored, which would test nothing");
            assert_eq!(Coder::decompress(&file).unwrap(), plain, "{form}{rest}");
        }
    }
}

#[test]
fn a_run_is_its_count_and_its_symbol_as_the_input_counts_it() {
    for (count, unit, baseline, text, bits) in [
        ("4", Unit::Char, Baseline::Plain, "AAAAAA", "0110 01000001"),
        ("3", Unit::Char, Baseline::Plain, "яя7", "010 1101000110001111|001 00110111"),
        ("2", Unit::Bit, Baseline::Plain, "0000011", "11 0|10 0|10 1"),
        ("2", Unit::Number, Baseline::Plain, "200 200", "10 11001000"),
        ("2", Unit::Word, Baseline::Plain, "ab", "01 0110000101100010"),
        ("4", Unit::Char, Baseline::Bits(2), "GGGGGGYY", "0110 00|0010 01"),
        ("2", Unit::Char, Baseline::Fixed, "abbc", "01 00|10 01|01 10"),
        ("2", Unit::Char, Baseline::Bits(7), "AA", "10 1000001"),
        ("2", Unit::Char, Baseline::Bits(16), "Aя", "01 0000000001000001|01 0000010001001111"),
        ("2", Unit::Char, Baseline::Bits(8), "Aя", "01 00000000|01 00000001"),
    ] {
        let analysis = analyse(&[("count", count)], unit, baseline, text).unwrap();
        let decoded = decoding::analyse(&analysis, &CodedText::Own, baseline, &Monitor::default()).unwrap();
        for analysis in [analysis, decoded] {
            let rows = working(&analysis);
            let fields: Vec<&str> = rows[1..].iter().map(|row| row.split('|').nth(2).unwrap()).collect();
            assert_eq!(fields.join("|"), bits, "{text}");
            assert_eq!(analysis.stats.payload_bits, Some(bits.matches(['0', '1']).count() as u128));
            let fields = analysis.fields(&analysis.token(0).unwrap());
            assert_eq!(Vec::from_iter(fields.iter().map(|field| field.name)), ["count", "symbol"]);
        }
    }
}

#[test]
fn the_fields_decode_under_any_baseline() {
    for seed in 0..300 {
        let mut random = Random(seed);
        let text = runs(&mut random);
        let unit = *random.pick(&[Unit::Char, Unit::Byte, Unit::Word, Unit::Grapheme, Unit::Bit]);
        let width = *random.pick(&[5, 7, 8, 16, 33, 1024]);
        let baseline = *random.pick(&[Baseline::Plain, Baseline::Fixed, Baseline::Bits(width)]);
        let count = *random.pick(&["2", "4", "32"]);
        let settings =
            [("count", count), ("min-run", *random.pick(&["1", "3"])), ("form", FORMS[seed as usize % 4])];
        let analysis = analyse(&settings, unit, baseline, &text).unwrap();
        let mut out = Output::open(unit);
        unpack(&packet(&analysis), analysis.options().unwrap(), &mut out).unwrap();
        assert_eq!(
            out.spell(),
            analysis.source.alphabet.spell(analysis.view().input.message.iter()),
            "{seed}"
        );
    }
}

#[test]
fn long_runs_split_and_short_ones_are_flagged_in_the_table() {
    assert_eq!(encoded("rle count=4", &"a".repeat(31)), "15a15a1a");
    assert_eq!(encoded("rle count=2 min-run=2 form=pairs", "aaaab"), "(3,a) (1,a) (1,b)");
    let flagged = coded("rle count=8 min-run=2", "AAAB");
    assert_eq!((flagged.stats().payload_bits, flagged.stats().table_bits), (Some(24), Some(3)));
    assert_eq!(coded("rle count=8", "AAAB").stats().table_bits, Some(0));
    assert_eq!(
        captions(&encoder("rle", &[("count", "2")], "aaaa")),
        [
            "A run of 3 × a fills its 2-bit count, so it is split here: 3a. So 3 × 8 = 24 bits become 2 + 8 = 10, saving 14.",
            "A run of 1 × a is its 2-bit count, then its symbol: 1a. So 8 bits become 2 + 8 = 10, adding 2."
        ]
    );
    let file = coder("rle count=5 form=pairs").compress(&[b'7'; 900]).unwrap();
    assert!(file.len() < 200);
    assert_eq!(Coder::decompress(&file).unwrap(), [b'7'; 900]);
}

#[test]
fn what_cannot_be_written_is_refused() {
    let narrow = analyse(&[("count", "4")], Unit::Char, Baseline::Bits(1), "abc");
    assert!(refusal(narrow).ends_with("1 bit cannot tell 3 symbols apart; that takes a baseline of 2"));
    assert!(refusal(coder("rle count=2 min-run=4").analyse_text("a")).contains("the largest count is 3"));
    let error = refusal(coded("rle count=4", "").decode("15a16b"));
    assert_eq!(error, "token 2, '16b': with count=4 the largest count is 15");
    assert_eq!(decoder("rle", &[("count", "4"), ("form", "symbol-first")], "a2b").bit_count(), 24);
}

#[test]
fn a_note_gives_the_size_in_fields_where_symbols_make_the_text_longer() {
    let long_run = "0".repeat(256) + "123";
    for (unit, baseline, text, size) in [
        (Unit::Char, Baseline::Plain, "0001100", Some(48)),
        (Unit::Char, Baseline::Plain, &long_run, Some(80)),
        (Unit::Bit, Baseline::Plain, "0001100", Some(27)),
        (Unit::Number, Baseline::Plain, "200 200 17", Some(32)),
        (Unit::Char, Baseline::Bits(2), "GGGGGGYY", Some(20)),
        (Unit::Char, Baseline::Bits(1), "abc", None),
        (Unit::Char, Baseline::Plain, "WWWWWWWWWWWWB", None),
        (Unit::Char, Baseline::Plain, "яяя", None),
    ] {
        let notes = analyse(&[], unit, baseline, text).unwrap().notes.join(" ");
        let Some(size) = size else {
            assert!(!notes.contains("count=8"), "{text}: {notes}");
            continue;
        };
        assert!(notes.contains(&format!("With count=8 the runs take {size} bits.")), "{text}: {notes}");
        let in_fields = analyse(&[("count", "8")], unit, baseline, text).unwrap();
        assert_eq!(in_fields.stats.payload_bits, Some(size), "{}", PrintedNotation(&in_fields));
    }
}

#[test]
fn a_caption_counts_the_input_as_the_baseline_does() {
    let analysis = analyse(&[("count", "4")], Unit::Char, Baseline::Bits(2), "GGGGGGYY").unwrap();
    assert!(captions(&analysis)[0].ends_with("So 6 × 2 = 12 bits become 4 + 2 = 6, saving 6."));
}
