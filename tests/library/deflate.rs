//! DEFLATE's alphabets, and its working for a message, a typed stream and a file.

use std::sync::Arc;

use bitlens::internals::analysis::Analysis;
use bitlens::internals::analysis::decoding::{self, CodedText};
use bitlens::internals::analysis::request::{Baseline, Request};
use bitlens::internals::base::monitor::Monitor;
use bitlens::internals::codec::{Options, SolutionStep};
use bitlens::internals::families::deflate::CODEC;
use bitlens::internals::families::deflate::symbols::{
    MAX_MATCH, MIN_MATCH, ValueSpan, WINDOW, distance_span, distance_symbol, length_span, length_symbol,
};
use bitlens::internals::inspect::Archive;
use test_support::random::Random;

fn encode(text: &str, detail: usize) -> Analysis {
    let request =
        Request { content: Some(text.to_owned().into()), detail, ..Request::new(Options::defaults(&CODEC)) };
    Analysis::new(&request, &Monitor::default()).unwrap()
}

/// The keys and then each row, with a bar between two cells.
fn working(analysis: &Analysis) -> Vec<String> {
    let view = analysis.view();
    let working = analysis.recording.working(&view).unwrap();
    let keys: Vec<&str> = working.columns.iter().map(|&(key, _)| key).collect();
    let rows = (0..working.row_count).map(|row| working.exact_row(row).join("|"));
    [keys.join("|")].into_iter().chain(rows).collect()
}

#[test]
fn every_length_and_distance_lies_in_its_symbols_span() {
    let holds = |span: ValueSpan, value: usize| (span.first..=span.last()).contains(&value);
    assert!((MIN_MATCH..=MAX_MATCH).all(|length| holds(length_span(length_symbol(length)), length)));
    assert!((1..=WINDOW).all(|distance| holds(distance_span(distance_symbol(distance)), distance)));
    assert_eq!([3, 11, 257, 258].map(length_symbol), [257, 265, 284, 285]);
    assert_eq!([1, 5, 24_577].map(distance_symbol), [0, 4, 29]);
}

#[test]
fn the_encoders_working_goes_from_the_text_to_the_bits() {
    let encoded = encode("abcdefabcdefabcdef", 100);
    let rows = working(&encoded);
    assert_eq!(rows[..3], ["text|token|symbols|bits", "|fixed||110", "a|a|a|10010001"]);
    // RFC 1951: symbol 265 is 0001001, and distance symbol 4 is 00100.
    assert_eq!(rows[8], "abcdefabcdef|(6,12)|L11–12: 11 + 1 = 12; 5–6: 5 + 1 = 6|00010011001001");
    let caption = encoded.caption(SolutionStep::Encode(7));
    assert!(
        caption.ends_with("length 12 = base 11 + 1 is 0001001·1; distance 6 = base 5 + 1 is 00100·1."),
        "{caption}"
    );
}

#[test]
fn the_header_of_the_dynamic_sample_takes_most_of_its_bits() {
    let request = bitlens::internals::input::samples::find("deflate-dynamic").unwrap().request().unwrap();
    let analysis = Analysis::new(&request, &Monitor::default()).unwrap();
    let first_data = analysis.trace().iter().find(|token| !token.input.is_empty()).unwrap();
    assert!(2 * first_data.bits.start > analysis.bit_count());
}

#[test]
fn the_rows_of_a_header_name_the_symbols_whose_lengths_they_give() {
    let mut request =
        Request { content: Some("abca".to_owned().into()), ..Request::new(Options::defaults(&CODEC)) };
    request.options.set("blocks", "dynamic").unwrap();
    let rows = working(&Analysis::new(&request, &Monitor::default()).unwrap());
    assert!(rows[4].starts_with("|0×97|0×11–138: 11 + 86 = 97, for 0x00 to `|"), "{}", rows[4]);
    assert!(rows[5].starts_with("|2|2, for a|"), "{}", rows[5]);
}

#[test]
fn a_typed_stream_and_a_file_show_their_own_tokens() {
    // zlib writes eleven a's as two literals and a match, where the encoder here has one literal.
    let expected = [
        "bits|symbols|token|text",
        "110||fixed|",
        "10010001|a|a|a",
        "10010001|a|a|a",
        "000011100000|L9; 1|(1,9)|aaaaaaaaa",
        "0000000|end|end|",
        "00||pad|",
    ];
    let typed = CodedText::Typed("4B 4C 84 03 00".to_owned().into());
    let decoded = decoding::analyse(&encode("", 0), &typed, Baseline::Plain, &Monitor::default()).unwrap();
    assert_eq!(working(&decoded), expected);

    let file = |bytes: &[u8]| {
        let archive = Archive::read_typed(&Arc::new(bytes.to_vec()), &Default::default()).unwrap();
        working(&archive.members[0].open(0).unwrap().1)
    };
    assert_eq!(file(&[0x4B, 0x4C, 0x84, 0x03, 0x00]), expected);
    assert_eq!(file(&[0x4B, 0x4C, 0x84])[4], "00001||✗ damaged|");
}

#[test]
fn the_size_does_not_depend_on_how_much_is_recorded() {
    let text = Random(5).prose(400_000);
    let whole = encode(&text, usize::MAX);
    assert!(whole.codes_at(whole.bit_count() - 1).unwrap().block.unwrap().index > 0);
    for detail in [0, 100, 300_000] {
        assert_eq!(encode(&text, detail).stats.payload_bits, Some(whole.bit_count().into()));
    }
}
