//! The window codecs: their pages, the fast search against the plain one, their errors, their samples and their pane.

use bitlens::Coder;
use bitlens::algorithms::lz77::{self, Triple};
use bitlens::algorithms::lzss::{self, LzssToken};
use bitlens::internals::analysis::Analysis;
use bitlens::internals::analysis::decoding::{self, CodedText};
use bitlens::internals::analysis::notation::PrintedNotation;
use bitlens::internals::analysis::request::{Baseline, Request};
use bitlens::internals::base::monitor::Monitor;
use bitlens::internals::base::wording::grouped;
use bitlens::internals::codec::options::Role;
use bitlens::internals::codec::token::TokenKind;
use bitlens::internals::codec::{Options, SolutionStep};
use bitlens::internals::families::registry;
use bitlens::internals::input::samples;
use test_support::random::Random;

use crate::coding::{coded, coder, refusal};

fn request(codec: &str, text: &str) -> Request {
    let options = Options::defaults(registry::find(codec).unwrap());
    Request { content: Some(text.to_owned().into()), ..Request::new(options) }
}

fn analyse(request: &Request) -> Analysis {
    Analysis::new(request, &Monitor::default()).unwrap()
}

fn sample(name: &str) -> Request {
    samples::find(name).unwrap().request().unwrap()
}

/// Each token's distance and length, as the page finds them by trying every distance.
fn on_the_page(text: &str, options: &Options) -> Vec<(usize, usize)> {
    let number = |key| options.get(key).unwrap().parse::<usize>().unwrap();
    let preload = options.role(Role::Preload).unwrap().as_bytes();
    let mut window = lz77::Options::default().window;
    window.size = number("window");
    window.look_ahead = options.get("lookahead").unwrap().parse().ok();
    window.max_match = number("max-match");
    if window.look_ahead.is_some() && window.max_match == 31 {
        window.max_match = usize::MAX;
    }
    window.prefers_farthest = options.get("match") == Some("farthest");
    window.allows_overlap = options.get("overlap") == Some("true");
    let pair = |found: lz77::Match| (found.distance, found.length);
    if options.codec().id == "lzss" {
        let mut page = lzss::Options::default();
        (page.window, page.min_match) = (window, number("min-match"));
        lzss::encode(text.as_bytes(), preload, &page).map(|step| pair(step.unwrap().found)).collect()
    } else {
        let mut page = lz77::Options::default();
        (page.window, page.marks_end) = (window, (options.get("end") == Some("mark")));
        lz77::encode(text.as_bytes(), preload, &page).map(|step| pair(step.unwrap().found)).collect()
    }
}

#[test]
fn the_page_gives_the_steps_of_the_textbook() {
    // Sayood, Introduction to Data Compression, example 5.4.1.
    let mut options = lz77::Options::default();
    (options.window.size, options.window.max_match) = (7, 5);
    let steps: Vec<_> = lz77::encode(b"dabrarrarrad", b"cabraca", &options).map(Result::unwrap).collect();
    let found: Vec<_> =
        steps.iter().map(|step| (step.buffer.clone(), step.ahead.clone(), step.token)).collect();
    let triple = |offset, length, next| Triple { offset, length, next: Some(next) };
    assert_eq!(
        found,
        [
            (0..7, 7..13, triple(0, 0, b'd')),
            (1..8, 8..14, triple(7, 4, b'r')),
            (6..13, 13..19, triple(3, 5, b'd'))
        ]
    );
}

#[test]
fn the_pages_restore_any_message_under_any_options() {
    for seed in 0..600 {
        let mut random = Random(seed);
        let mut letters =
            |most| Vec::from_iter((0..random.below(most)).map(|_| *random.pick(&['a', 'a', 'b', 'я'])));
        let (message, preload) = (letters(60), letters(5));
        let mut triples = lz77::Options::default();
        triples.window.size = *random.pick(&[0, 1, 5, 4095, usize::MAX]);
        triples.window.max_match = *random.pick(&[0, 1, 4, usize::MAX]);
        triples.window.look_ahead = *random.pick(&[None, None, Some(0), Some(1), Some(3), Some(usize::MAX)]);
        triples.window.prefers_farthest = random.below(2) == 0;
        triples.window.allows_overlap = random.below(2) == 0;
        triples.window.counts_from_left = random.below(2) == 0;
        triples.marks_end = random.below(2) == 0;
        let tokens = lz77::encode(&message, &preload, &triples).map(|step| step.unwrap().token);
        let restored = lz77::decode(tokens, &preload, &triples).flat_map(|step| step.unwrap().symbols);
        assert_eq!(Vec::from_iter(restored), message, "LZ77, seed {seed}");

        let mut flagged = lzss::Options::default();
        (flagged.window, flagged.min_match) = (triples.window, *random.pick(&[0, 1, 3, usize::MAX]));
        let tokens = lzss::encode(&message, &preload, &flagged).map(|step| step.unwrap().token);
        let restored = lzss::decode(tokens, &preload, &flagged).flat_map(|step| step.unwrap().symbols);
        assert_eq!(Vec::from_iter(restored), message, "LZSS, seed {seed}");
    }
}

#[test]
fn the_pages_stop_at_a_wrong_token() {
    let literal = Triple { offset: 0, length: 0, next: Some('a') };
    for (offset, length, counts_from_left, cause) in [
        (2, 1, false, "offset 2 points before the start, with 1 symbol so far"),
        (0, 1, false, "length 1 needs an offset of at least 1"),
        (0, 0, false, "it has neither a match nor a symbol"),
        (1, usize::MAX, false, "the output would pass the limit of 256 MiB"),
        (4095, 1, true, "place 4095 is outside a search buffer of window=4095"),
    ] {
        let mut options = lz77::Options::default();
        options.window.counts_from_left = counts_from_left;
        let tokens = [literal, Triple { offset, length, next: None }, literal];
        let last = lz77::decode(tokens, &[], &options).last().unwrap();
        assert_eq!(last.unwrap_err().to_string(), format!("token 2: {cause}"));
    }
    let empty = [LzssToken::Pointer { offset: 1, length: 0 }];
    let last = lzss::decode(empty, b"a", &lzss::Options::default()).last().unwrap();
    assert_eq!(last.unwrap_err().to_string(), "token 1: a match of length 0 copies nothing");
}

#[test]
fn the_fast_search_finds_what_the_page_finds() {
    const GRID: [(&str, &[&str]); 7] = [
        ("window", &["1", "2", "7", "8", "64", "300", "4095"]),
        ("max-match", &["1", "2", "5", "16", "31", "100", "5000"]),
        ("min-match", &["1", "2", "3", "7", "30"]),
        ("match", &["farthest", "nearest"]),
        ("overlap", &["true", "false"]),
        ("end", &["shorten", "mark"]),
        ("preload", &["", "", "aaaaaaaaa", "ab#abba"]),
    ];
    for seed in 0..900 {
        let mut random = Random(seed);
        let size = if seed % 30 == 0 { 10_000 } else { random.below(500) };
        let (kinds, longest) = (1 + random.below(6), *random.pick(&[1, 1, 4, 60]));
        let mut text = if seed % 7 == 0 { random.prose(size) } else { String::new() };
        while text.len() < size {
            text +=
                &random.pick(&["a", "b", "ab", "c", "aab", "d"][..kinds]).repeat(1 + random.below(longest));
        }
        let mut request = request(random.pick::<&str>(&["lz77", "lzss", "lzh"]), &text);
        for (key, values) in GRID {
            if request.options.get(key).is_some() {
                request.options.set(key, random.pick::<&str>(values)).unwrap();
            }
        }
        let window: usize = request.options.get("window").unwrap().parse().unwrap();
        if seed % 3 == 0 && window > 1 {
            let ahead = 1 + random.below(window.min(50) - 1);
            request.options.set("lookahead", &ahead.to_string()).unwrap();
        }
        let pair = |kind| match kind {
            TokenKind::Match(found) => (found.offset as usize, found.length as usize),
            _ => (0, 0),
        };
        let found: Vec<_> = analyse(&request).trace().iter().map(|token| pair(token.kind)).collect();
        assert_eq!(found, on_the_page(&text, &request.options), "seed {seed}");
    }
}

#[test]
fn the_codes_shown_are_the_bits_written_even_if_few_tokens_are_recorded() {
    for detail in [100, 1 << 20] {
        let analysis = analyse(&Request { detail, ..request("lzh", &Random(1).prose(3000)) });
        for token in analysis.trace().iter() {
            let fields = analysis.fields(&token).into_iter();
            let values: Vec<String> = fields
                .filter_map(|field| field.codeword)
                .map(|(code, id)| code.source.alphabet.label(id))
                .collect();
            assert_eq!(format!("({})", values.join(",")), analysis.label(&token));
        }
    }
}

#[test]
fn the_default_options_are_those_of_the_pages() {
    let text = Random(3).prose(9000);
    let found = |codec| -> Vec<_> {
        let analysis = analyse(&request(codec, &text));
        let copies = analysis.trace().iter().map(|token| token.copy());
        copies.map(|copy| copy.map_or((0, 0), |copy| (copy.offset as usize, copy.length as usize))).collect()
    };
    let (letters, pair) = (Vec::from_iter(text.chars()), |found: lz77::Match| (found.distance, found.length));
    let (triples, flagged) = (lz77::Options::default(), lzss::Options::default());
    assert_eq!(
        found("lz77"),
        Vec::from_iter(lz77::encode(&letters, &[], &triples).map(|step| pair(step.unwrap().found)))
    );
    assert_eq!(
        found("lzss"),
        Vec::from_iter(lzss::encode(&letters, &[], &flagged).map(|step| pair(step.unwrap().found)))
    );
}

fn with_options(codec: &str, text: &str, settings: &[(&str, &str)]) -> Analysis {
    let mut request = request(codec, text);
    for (key, value) in settings {
        request.options.set(key, value).unwrap();
    }
    analyse(&request)
}

fn decode(encoded: &Analysis, typed: &str) -> Analysis {
    let typed = CodedText::Typed(typed.to_owned().into());
    decoding::analyse(encoded, &typed, Baseline::Plain, &Monitor::default()).unwrap()
}

/// Each row, with a bar between two cells.
fn working(analysis: &Analysis) -> Vec<String> {
    let view = analysis.view();
    let working = analysis.recording.working(&view).unwrap();
    (0..working.row_count).map(|row| working.exact_row(row).join("|")).collect()
}

#[test]
fn the_working_follows_a_preloaded_window_with_places() {
    let settings = [("window", "7"), ("max-match", "5"), ("preload", "#cabraca"), ("offset", "place")];
    let encoded = with_options("lz77", "dabrarrarrad", &settings);
    assert_eq!(
        working(&encoded),
        ["cabraca|dabrar||(0,0,d)", "abracad|abrarr|abra|(0,4,r)", "adabrar|rarrad|rarra|(4,5,d)"]
    );
    assert!(
        encoded
            .caption(SolutionStep::Encode(2))
            .contains("3 back, at place 7 − 3 = 4, and d follows: write (4,5,d)")
    );
    let decoded = decode(&encoded, "(0,0,d)(0,4,r)(4,5,d)");
    assert_eq!(working(&decoded), ["(0,0,d)|d|d", "(0,4,r)|abrar|dabrar", "(4,5,d)|rarrad|dabrarrarrad"]);
    assert!(
        decoded
            .caption(SolutionStep::Encode(2))
            .starts_with("Read (4,5,d). Place 4 is 7 − 4 = 3 back; copy 5 symbols")
    );

    let flagged = with_options("lzss", "ab ab a", &[("flags", "true")]);
    assert_eq!(working(&flagged)[2..], ["ab| ab a||0' '", "ab |ab a|ab a|1(3,4)"]);
}

#[test]
fn a_stated_look_ahead_is_part_of_the_window() {
    // Sayood's example again, with the sizes that he states.
    let settings = [("window", "13"), ("lookahead", "6"), ("preload", "cabraca")];
    let sayood = with_options("lz77", "dabrarrarrad", &settings);
    assert_eq!(
        working(&sayood),
        ["cabraca|dabrar||(0,0,d)", "abracad|abrarr|abra|(7,4,r)", "adabrar|rarrad|rarra|(3,5,d)"]
    );
    assert_eq!(sayood.stats.payload_bits, Some(3 * (3 + 3 + 8)));

    for (settings, text, notation, bits) in [
        ("lz77 window=8 lookahead=3", "abababababc", "(0,0,a)(0,0,b)(2,2,a)(4,2,b)(4,2,c)", 5 * 13),
        ("lz77 window=8 lookahead=3 offset=place", "ababa", "(0,0,a)(0,0,b)(3,2,a)", 3 * 13),
        ("lz77 window=8 lookahead=4 max-match=1", "aaaaa", "(0,0,a)(1,1,a)(3,1,a)", 3 * 12),
        ("lz77 window=2 lookahead=1", "aa", "(0,0,a)(0,0,a)", 2 * 9),
        ("lzss window=8 lookahead=4", "aaaaaaaaa", "a(1,4)(1,4)", 9 + 2 * 7),
        ("lzss window=6 lookahead=3", "abcdabcd", "abcdabcd", 8 * 9),
        ("lzss window=99 lookahead=40", &"a".repeat(41), "a(1,40)", 9 + 13),
    ] {
        let coded = coded(settings, text);
        assert_eq!(coded.notation().to_string(), notation, "{settings}");
        assert_eq!(coded.stats().payload_bits, Some(bits), "{settings}");
        assert_eq!(coded.decode(notation).unwrap(), text.as_bytes(), "{settings}");
    }
}

#[test]
fn a_look_ahead_explains_what_it_changes() {
    let error = refusal(coder("lz77 window=6 lookahead=6").analyse_text("a"));
    assert!(error.ends_with("leaves no search buffer; for a buffer of 6, set window=12"), "{error}");
    let error = refusal(coded("lz77 window=8 lookahead=3 offset=place", "").decode("(0,0,a)(5,1,b)"));
    assert!(error.ends_with("place 5 is outside a search buffer of 8 − 3 = 5"), "{error}");
    assert!(coded("lzss lookahead=2", "aaaa").notes()[0].contains("min-match=3"));
    assert!(coded("lz77 lookahead=40", "a").notes()[0].contains("may be 39 long"));
    assert!(coded("lz77 lookahead=32", "a").notes().is_empty());
    let cut = with_options("lz77", "aaaaaa", &[("lookahead", "3")]);
    assert!(
        cut.caption(SolutionStep::Encode(1)).contains("1 back, cut by the look-ahead of 3, and a follows")
    );
}

#[test]
fn a_long_buffer_keeps_its_right_end_in_the_working() {
    let rows = working(&with_options("lz77", &("a".repeat(1000) + "bc"), &[]));
    assert_eq!(rows.last().unwrap(), &format!("…{}b|c||(0,0,c)", "a".repeat(255)));
}

#[test]
fn typed_tokens_stay_as_they_are_though_longer_matches_exist() {
    for codec in ["lz77", "lzh"] {
        let decoded = decode(&with_options(codec, "", &[]), "(0,0,a)(4000000000,0,a)(1,1,a)(4,2,)(9,1,x)");
        assert_eq!(
            working(&decoded),
            ["(0,0,a)|a|a", "(4000000000,0,a)|a|aa", "(1,1,a)|aa|aaaa", "(4,2,)|aa|aaaaaa"]
        );
        let caption = decoded.caption(SolutionStep::Encode(2));
        assert!(caption.ends_with("(1,1,a). Go 1 back and copy 1 symbol: a; then write a."), "{caption}");
        let fields = decoded.fields(&decoded.token(3).unwrap());
        assert_eq!(Vec::from_iter(fields.iter().map(|field| field.name)), ["offset", "length"]);
    }
    let decoded = decode(&with_options("lzss", "", &[]), "aa(1,1)(3,2)a");
    assert_eq!(working(&decoded), ["a|a|a", "a|a|aa", "(1,1)|a|aaa", "(3,2)|aa|aaaaa", "a|a|aaaaaa"]);
    assert_eq!(decoded.bit_count(), 3 * 9 + 2 * 18);
}

#[test]
fn malformed_tokens_are_named() {
    for (codec, notation, cause) in [
        ("lz77", "(0,0,a)(5,2,b)", "offset 5 points before the start, with 1 symbol so far"),
        ("lz77", "(0,0,a)(0,2,b)", "length 2 needs an offset"),
        ("lz77", "(0,0,a)(1,", "cut short where a length"),
        ("lz77", "(0,0,a)(0,0,)", "neither a match nor a symbol"),
        ("lzh", "(0,0,a)(1,999999999,b)", "256 MiB"),
        ("lzss", "a(1,99999999999999)", "256 MiB"),
        ("lzss", "a(1,0)", "copies nothing"),
    ] {
        let error =
            Coder::new(codec).unwrap().analyse_text("").unwrap().decode(notation).unwrap_err().to_string();
        assert!(error.starts_with("token 2") && error.contains(cause), "{notation}: {error}");
    }
}

#[test]
fn the_samples_tell_the_truth() {
    let says = |name: &str, claim: &str| {
        assert!(samples::find(name).unwrap().about.contains(claim), "{name} should say: {claim}");
    };
    let stats = |name: &str| analyse(&sample(name)).stats;
    let bits = |count: Option<u128>| grouped(count.unwrap());
    let with_codec = |name: &str, codec: &str| {
        let options = Options::defaults(registry::find(codec).unwrap());
        bits(analyse(&Request { options, ..sample(name) }).stats.payload_bits)
    };
    for (name, verb) in [
        ("lz77", "into"),
        ("lz77-wins", "become"),
        ("lz77-loses", "become"),
        ("lzss", "become"),
        ("lz77-window", "become"),
        ("lzss-short", "become"),
    ] {
        says(
            name,
            &format!("{} bits {verb} {}", bits(stats(name).input_bits), bits(stats(name).payload_bits)),
        );
    }
    for name in ["lz77", "lz77-window"] {
        says(name, &format!("{} tokens", analyse(&sample(name)).token_count()));
    }
    let short = analyse(&sample("lzss-short"));
    assert_eq!(PrintedNotation(&short).to_string(), "abracad(7,4) (12,11)");
    says("lzss-short", &format!("pointer takes {} bits", short.token(7).unwrap().bit_len()));
    let [plain, coded] = ["lz77-window", "lzh-window"].map(stats);
    says(
        "lzh-window",
        &format!("{} bits of plain LZ77 become {}", bits(plain.payload_bits), bits(coded.payload_bits)),
    );
    let trees = analyse(&sample("lzh-window"));
    let first = trees.fields(&trees.token(0).unwrap());
    assert_eq!([first[0].width(), first[1].width()], [1, 1], "offset 0 and length 0 have short codewords");
    says("lzh-window", &format!("cost {} more", bits(coded.table_bits)));
    says("lz77-wins", &format!("Huffman needs {}", with_codec("lz77-wins", "huffman")));
    says("lz77-loses", &format!("takes {}", with_codec("lz77-loses", "lzss")));
    says(
        "lzh",
        &format!(
            "{} bits of plain LZ77 become {}",
            with_codec("lzh", "lz77"),
            bits(stats("lzh").payload_bits)
        ),
    );
    says("lzh", &format!("cost {} more", bits(stats("lzh").table_bits)));
    let mut forbidden = sample("lz77-overlap");
    forbidden.options.set("overlap", "false").unwrap();
    for (name, request, tokens) in [
        ("lz77-overlap", sample("lz77-overlap"), "(2,7,m)"),
        ("lz77-overlap", forbidden, "(2,2,a)(4,4,m)"),
        ("lz77-preload", sample("lz77-preload"), "(3,5,d)"),
        ("lzss", sample("lzss"), "(3,6)"),
        ("lz77-window", sample("lz77-window"), "(5,1,d)"),
        ("lz77-window", sample("lz77-window"), "(3,5,d)"),
    ] {
        says(name, tokens);
        assert!(PrintedNotation(&analyse(&request)).to_string().contains(tokens), "{name}");
    }
}
