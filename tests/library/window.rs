//! The window codecs against a naive search, their errors, their samples and their pane.

use bitlens::Coder;
use bitlens::internals::analysis::Analysis;
use bitlens::internals::analysis::notation::Notation;
use bitlens::internals::analysis::request::Request;
use bitlens::internals::base::monitor::Monitor;
use bitlens::internals::base::wording::grouped;
use bitlens::internals::codec::Options;
use bitlens::internals::codec::options::Role;
use bitlens::internals::codec::token::TokenKind;
use bitlens::internals::families::registry;
use bitlens::internals::input::samples;
use bitlens::internals::tui::model::launch::Launch;
use test_support::driver::{Driver, launch};
use test_support::random::Random;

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

/// Each token's offset and length, by trying every offset.
fn naive(text: &str, options: &Options) -> Vec<(usize, usize)> {
    let number = |key| options.number(key).unwrap_or(1) as usize;
    let preload = options.role(Role::Preload).unwrap();
    let (all, mut here, mut tokens) = ([preload, text].concat().into_bytes(), preload.len(), Vec::new());
    while here < all.len() {
        let room = number("max-match").min(all.len() - here - usize::from(options.is("end", "shorten")));
        let measure = |offset: usize| {
            let most = if options.is("overlap", "true") { room } else { room.min(offset) };
            (offset, (0..most).take_while(|at| all[here + at] == all[here + at - offset]).count())
        };
        let sign = if options.is("match", "farthest") { 1 } else { -1 };
        let matches =
            (1..=number("window").min(here)).map(measure).filter(|found| found.1 >= number("min-match"));
        let best =
            matches.max_by_key(|&(offset, length)| (length, offset as isize * sign)).unwrap_or_default();
        here += if options.get("end").is_some() { best.1 + 1 } else { best.1.max(1) };
        tokens.push(best);
    }
    tokens
}

#[test]
fn the_matcher_agrees_with_a_naive_search() {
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
        let pair = |kind| match kind {
            TokenKind::Match(found) => (found.offset as usize, found.length as usize),
            _ => (0, 0),
        };
        let found: Vec<_> =
            analyse(&request).stream().unwrap().trace.iter().map(|token| pair(token.kind)).collect();
        assert_eq!(found, naive(&text, &request.options), "seed {seed}");
    }
}

#[test]
fn the_codes_shown_are_the_bits_written_even_if_few_tokens_are_recorded() {
    for detail in [100, 1 << 20] {
        let analysis = analyse(&Request { detail, ..request("lzh", &Random(1).prose(3000)) });
        for token in analysis.stream().unwrap().trace.iter() {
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
    for (name, verb) in
        [("lz77", "into"), ("lz77-wins", "become"), ("lz77-loses", "become"), ("lzss", "become")]
    {
        says(
            name,
            &format!("{} bits {verb} {}", bits(stats(name).input_bits), bits(stats(name).payload_bits)),
        );
    }
    says("lz77", &format!("{} tokens", analyse(&sample("lz77")).token_count()));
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
    ] {
        says(name, tokens);
        assert!(Notation(&analyse(&request)).to_string().contains(tokens), "{name}");
    }
}

fn explore(name: &str, size: (u16, u16)) -> Driver {
    Driver::new(Launch { request: sample(name), ..launch(None) }, size, true)
}

#[test]
fn the_pane_shows_overlap_and_the_equal_matches() {
    explore("lz77-preload", (80, 24)).keys("...").shows("3 back").shows("Overlap: it rereads 2 symbols.");
    let mut driver = explore("lz77", (140, 40));
    driver.keys(&".".repeat(15)).shows("token 15 of 21").shows("16 back").shows("also matches 8 back");
    driver.click("│man_eas", 1).shows("token 9 of 21").shows("Nothing is copied.");
}

#[test]
fn the_second_form_shows_the_codes_of_the_fields() {
    let mut driver = explore("lzh", (80, 24));
    driver
        .keys(".....")
        .shows("m shows trees")
        .keys("m")
        .shows("offset 4")
        .shows("length 2")
        .shows("symbol d");
    driver.keys("m").shows("Sliding window");
}

#[test]
fn the_pane_draws_at_any_size() {
    for name in ["lz77-preload", "lz77-wins", "lzss", "lzh"] {
        let mut driver = explore(name, (80, 24));
        for step in 0..24 {
            driver.keys(".m").resize(20 + 5 * step, 6 + 7 * step % 40);
        }
        driver.keys(".").resize(80, 24).shows("Sliding window");
    }
}
