//! The run-length codecs against naive references, their errors, pictures, samples and pane.

use bitlens::algorithms::rle::{self, RunToken};
use bitlens::internals::analysis::Analysis;
use bitlens::internals::analysis::notation::PrintedNotation;
use bitlens::internals::analysis::request::Request;
use bitlens::internals::base::monitor::Monitor;
use bitlens::internals::base::wording::grouped;
use bitlens::internals::codec::Options;
use bitlens::internals::families::registry;
use bitlens::internals::input::{samples, text};
use bitlens::internals::source::content::Content;
use bitlens::internals::tui::model::launch::Launch;
use test_support::driver::Driver;
use test_support::random::Random;

use crate::worked::{captions, decoder, encoder, working};

fn request(codec: &str, content: impl Into<Content>) -> Request {
    Request {
        content: Some(content.into()),
        ..Request::new(Options::defaults(registry::find(codec).unwrap()))
    }
}

fn analyse(request: &Request) -> Analysis {
    Analysis::new(request, &Monitor::default()).unwrap()
}

fn encode(codec: &str, text: &str) -> String {
    PrintedNotation(&analyse(&request(codec, text.to_owned()))).to_string()
}

/// The first symbol and length of each run, with long runs cut into pieces of `most`.
fn pieces(text: &str, most: usize) -> impl Iterator<Item = (char, usize)> {
    text.as_bytes()
        .chunk_by(u8::eq)
        .flat_map(move |run| run.chunks(most))
        .map(|run| (run[0].into(), run.len()))
}

fn naive_signed(text: &str) -> String {
    let pieces: Vec<_> = pieces(text, 127).collect();
    let groups = pieces.chunk_by(|a, b| a.1 == 1 && b.1 == 1).flat_map(|group| group.chunks(127));
    let spell = |group: &[(char, usize)]| match group[0] {
        (_, 1) => format!("-{}{}", group.len(), String::from_iter(group.iter().map(|piece| piece.0))),
        (symbol, length) => format!("{length}{symbol}"),
    };
    groups.map(spell).collect()
}

#[test]
fn the_text_codecs_agree_with_naive_references() {
    for seed in 0..200 {
        let mut random = Random(seed);
        let run =
            |_| random.pick(&["a", "Z", " ", "xy"]).repeat(*random.pick(&[1, 1, 2, 3, 4, 27, 127, 128, 255]));
        let text: String = (0..12).map(run).collect();
        let counted: String =
            pieces(&text, usize::MAX).map(|(symbol, length)| format!("{length}{symbol}")).collect();
        let escape = |(symbol, length): (char, usize)| match length {
            ..4 if symbol != 'Z' => symbol.to_string().repeat(length),
            _ => format!("Z{}{symbol}", char::from(b'@' + length as u8)),
        };
        assert_eq!(encode("rle", &text), counted);
        assert_eq!(encode("rle-signed", &text), naive_signed(&text));
        assert_eq!(encode("rle-escape", &text), pieces(&text, 26).map(escape).collect::<String>());
    }
}

#[test]
fn the_page_round_trips_over_its_options() {
    for seed in 0..200 {
        let mut random = Random(seed);
        let message: Vec<usize> =
            (0..seed % 20).flat_map(|_| vec![random.below(3); 1 + random.below(5)]).collect();
        let mut options = rle::Options::default();
        options.min_run = *random.pick(&[0, 1, 2, 3, 255]);
        options.max_count = *random.pick(&[0, 1, 2, 4, usize::MAX]);
        options.gathers_literals = seed % 2 == 0;
        let steps: Vec<_> = rle::encode(&message, &options).map(Result::unwrap).collect();
        assert_eq!(Vec::from_iter(steps.iter().flat_map(|step| step.symbols.clone())), message);
        let tokens = steps.iter().map(|step| step.token.clone());
        assert_eq!(rle::decode(tokens, &options).collect::<Result<Vec<_>, _>>(), Ok(steps), "{options:?}");
    }
}

#[test]
fn the_page_has_the_defaults_of_the_codec() {
    let spelled = |step: rle::Step<u8>| match step.token {
        RunToken::Run(count, symbol) => format!("{count}{}", char::from(symbol)),
        other => panic!("{other:?}"),
    };
    let text = "a".repeat(300) + "bcc";
    let by_page: String =
        rle::encode(text.as_bytes(), &rle::Options::default()).map(Result::unwrap).map(spelled).collect();
    assert_eq!(by_page, "300a1b2c");
    assert_eq!(by_page, encode("rle", &text));
}

#[test]
fn the_page_refuses_bad_counts() {
    let error = |count, max_count| {
        let mut options = rle::Options::default();
        options.max_count = max_count;
        let tokens = [RunToken::Literal('a'), RunToken::Run(count, 'b')];
        rle::decode(tokens, &options).last().unwrap().unwrap_err().to_string()
    };
    assert_eq!(error(0, 9), "token 2: the count must be from 1 to 9, not 0");
    assert_eq!(error(10, 9), "token 2: the count must be from 1 to 9, not 10");
    assert_eq!(error(usize::MAX, usize::MAX), "token 2: the output would pass the limit of 256 MiB");
}

#[test]
fn the_encoders_working_holds_real_blanks() {
    assert_eq!(
        working(&encoder("rle", &[], "aa  4")),
        ["text|token|plain|coded", "aa|2a|16|16", "  |2 |16|16", r"4|1\4|8|24"]
    );
    assert_eq!(
        working(&encoder("bit-runs", &[("rows", "true")], "01\n11"))[1..],
        ["0|1|1|8", "1|1|1|8", "11|0 2|2|16"]
    );
}

#[test]
fn a_decoder_keeps_the_tokens_that_were_typed() {
    for (codec, settings, typed, rows) in [
        ("rle", &[][..], "2a1a3b", &["2a|aa", "1a|a", "3b|bbb"][..]),
        ("rle", &[("min-run", "3")], "1aaa", &["1a|a", "a|a", "a|a"]),
        ("rle", &[("form", "spaced")], "2a, 1a", &["2a|aa", "1a|a"]),
        ("rle", &[("form", "symbol-first")], "a2a1a", &["a2|aa", "a1|a", "a|a"]),
        ("rle", &[("form", "pairs")], "(2,a)(1,a)", &["(2,a)|aa", "(1,a)|a"]),
        ("rle-signed", &[], "1a-2aa-1a", &["1a|a", "-2aa|aa", "-1a|a"]),
        ("rle-escape", &[], "ZBaaZAa", &["ZBa|aa", "a|a", "ZAa|a"]),
        ("rle-byte", &[], "01 61 82 61 61", &["01 61|a", "82 61 61|aa"]),
        ("rle-byte", &[("flag", "pcx")], "C1 61 61", &["C1 61|a", "61|a"]),
        ("rle-byte", &[("flag", "packbits")], "80 FF 61 80", &["80|", "FF 61|aa", "80|"]),
        ("rle-bit", &[], "01 00 80", &["01|00", "00|0", "80|0000000"]),
        ("bit-runs", &[], "1 0 2 0 0 1 0", &["1|0", "0 2|00", "0 0 1|1", "0|"]),
        ("bit-runs", &[("rows", "true")], "2 0\n0 2", &["2|00", "0|", "0 2|11"]),
        ("zero-runs", &[], "0 0 0 1 7", &["0 0|0", "0 1|0 0", "7|7"]),
    ] {
        let found = working(&decoder(codec, settings, typed));
        assert_eq!(found[0], "token|text|coded|plain");
        let without_sizes: Vec<&str> =
            found[1..].iter().filter_map(|row| row.rsplitn(3, '|').last()).collect();
        assert_eq!(without_sizes, rows, "{codec} {typed}");
    }
}

#[test]
fn captions_work_out_a_count_that_is_not_written_as_it_is() {
    for (codec, settings, text, there, back) in [
        ("rle-escape", &[][..], "aaaaa", "(5 = E)", "(E = 5)"),
        ("rle-byte", &[("flag", "packbits")], "aaa", "(1 − 3 = −2 = FE)", "(FE = −2, and 1 − (−2) = 3)"),
        ("rle-byte", &[], "abc", "(1 0000011 = 83)", "(83 = 1 0000011)"),
        ("rle-bit", &[], "000000000", "(9 − 1 = 8, so 0 0 001000)", "(0 0 001000, and 8 + 1 = 9)"),
        ("zero-runs", &[], "0 0 0", "(3 − 1 = 2)", "(2 + 1 = 3)"),
    ] {
        let encoded = encoder(codec, settings, text);
        assert!(captions(&encoded)[0].contains(there), "{codec}");
        assert!(
            captions(&decoder(codec, settings, &PrintedNotation(&encoded).to_string()))[0].contains(back),
            "{codec}"
        );
    }
}

#[test]
fn runs_split_at_the_largest_count() {
    assert_eq!(encode("rle-byte", &("A".repeat(128) + "B")), "7F 41 82 41 42");
    assert_eq!(encode("rle-bit", &"1".repeat(70)), "7F FE");
    assert_eq!(encode("rle-bit", &"1".repeat(71)), "7F 46");
    assert_eq!(encode("bit-runs", &("0".repeat(510) + "1")), "255 0 255 1");
    assert_eq!(encode("zero-runs", &"0 ".repeat(257)), "0 255 0 0");
}

#[test]
fn the_payload_holds_raw_what_the_notation_names() {
    let analysis = analyse(&request("rle", b"\n\n\xD07\\".to_vec()));
    assert_eq!(PrintedNotation(&analysis).to_string(), r"2↵1‹D0›1\71\\");
    assert_eq!(analysis.stats.payload_bits, Some(8 * b"2\n1\xD01\\71\\\\".len() as u128));
}

#[test]
fn an_escape_past_ascii_is_printed_whole_among_bits() {
    let mut request = request("rle-escape", "000001".to_owned());
    request.options.set("escape", "é").unwrap();
    request.unit = Some(bitlens::Unit::Bit);
    assert_eq!(PrintedNotation(&analyse(&request)).to_string(), "éE01");
}

#[test]
fn malformed_notation_names_the_token_and_the_fault() {
    for (codec, typed, token, fault) in [
        ("rle", "2a0b", 2, "the count is 0"),
        ("rle", "2a13", 2, "cut short where a symbol"),
        ("rle", "99999999999999999999A", 1, "256 MiB"),
        ("rle-signed", "128A", 1, "128 is past the limit of 127"),
        ("rle-signed", "2A-5BC", 2, "after 2 of the 5"),
        ("rle-signed", "2AB", 2, "expected a count, not 'B'"),
        ("rle-escape", "aZ3b", 2, "a count from A to Z"),
        ("rle-byte", "05 44 83 41", 2, "after 1 of the 3"),
        ("rle-byte", "03 44 0G", 2, "second hex digit"),
        ("bit-runs", "8 256", 2, "256 is past the limit of 255"),
        ("zero-runs", "5 0", 2, "the count of further zeros"),
    ] {
        let error = bitlens::internals::analysis::readings::decode(&request(codec, String::new()), typed)
            .unwrap_err()
            .to_string();
        assert!(error.starts_with(&format!("token {token},")) && error.contains(fault), "{error}");
    }
}

#[test]
fn a_stated_length_must_fit_the_bytes() {
    let decode = |length: &str| {
        let mut request = request("rle-bit", String::new());
        request.options.set("length", length).unwrap();
        bitlens::internals::analysis::readings::decode(&request, "46 E0")
            .map(|decoded| decoded.bytes)
            .map_err(|error| error.to_string())
    };
    assert_eq!(decode("10").unwrap(), b"1111111110");
    assert_eq!(decode("all").unwrap(), b"11111111100000");
    assert!(decode("7").unwrap_err().contains("past the length of 7 bits"));
    assert!(decode("15").unwrap_err().contains("end after 14 bits, but the length is 15"));
}

/// The width, the symbols and the notes of a file, read as the program reads one.
fn read_picture(file: &[u8]) -> (Option<usize>, String, String) {
    let content = text::read(file.to_vec(), &Default::default()).unwrap().content;
    let Analysis { source, notes, .. } = analyse(&request("bit-runs", content));
    let pixels = source.alphabet.spell(source.message.as_ref().unwrap().iter());
    (source.picture_width, String::from_utf8(pixels).unwrap(), notes.join(" "))
}

/// A PNG of 3×2 pixels with these rows, in grey or with a palette.
fn png_file(rows: [u8; 2], palette: Option<[u8; 6]>) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, 3, 2);
    encoder.set_depth(png::BitDepth::One);
    if let Some(palette) = palette {
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_palette(palette.to_vec());
    }
    encoder.write_header().unwrap().write_image_data(&rows).unwrap();
    file
}

#[test]
fn every_kind_of_picture_gives_the_same_pixels() {
    for file in [
        b"P1\n# a comment\n3 2\n1 0 0 # another\n011\n".to_vec(),
        b"P4 3 # wide\n2\n\x9F\x60".to_vec(),
        png_file([0x60, 0x80], None),
        png_file([0x80, 0x60], Some([255, 255, 200, 0, 0, 90])),
    ] {
        let (width, pixels, notes) = read_picture(&file);
        assert_eq!((width, pixels.as_str()), (Some(3), "011100"), "{notes}");
        assert!(notes.contains("3 × 2 pixels"), "{notes}");
    }
    assert_eq!(read_picture(b"P4 8 2\n\r\n").1, "1111001011110101");
}

#[test]
fn a_damaged_picture_is_read_as_bytes_and_says_why() {
    let png = png_file([0x60, 0x80], None);
    for (file, cause) in [
        (&b"P1 3 2 10001"[..], "ends after 5 of 6 pixels"),
        (b"P1 3 2 100201", "'2' at offset 10"),
        (b"P4 9 2\nabc", "ends after 3 of 4 bytes"),
        (b"P4 0 2\n", "empty, with 0 × 2 pixels"),
        (b"P4 99999999999 99999999999\n", "256 MiB"),
        (&png[..45], "cut short"),
    ] {
        let (width, bits, notes) = read_picture(file);
        assert_eq!((width, bits.len()), (None, 8 * file.len()));
        assert!(notes.contains(cause), "{notes}");
    }
}

#[test]
fn the_samples_state_their_real_figures() {
    for sample in samples::all() {
        let request = sample.request().unwrap();
        if sample.group != "Runs" {
            continue;
        }
        let analysis = analyse(&request);
        let (before, after) = (analysis.stats.input_bits.unwrap(), analysis.stats.payload_bits.unwrap());
        let claim = format!("{} bits become {}", grouped(before), grouped(after));
        assert!(sample.about.contains(&claim), "{} should say: {claim}", sample.name);
        let count = format!("has only {} runs", analysis.token_count());
        assert_eq!(sample.about.contains("has only"), sample.about.contains(&count), "{}", sample.name);
    }
}

#[test]
fn the_decode_view_steps_through_tokens_that_stand_for_nothing() {
    for (typed, steps) in [("80", "."), ("FF 61 80", "..")] {
        let request = crate::worked::request("rle-byte", &[("flag", "packbits")], "ab");
        let mut driver =
            Driver::new(Launch { request, ..test_support::driver::launch(None) }, (80, 24), false);
        driver.keys(&format!("di{typed}<Esc>{steps}")).shows("'80' stands for no symbol");
        driver.keys("<Tab><Right><Down><Tab><Left><Up><Tab><Right><Esc>>").shows("'80' stands for no symbol");
    }
}
