//! Notations as they are pasted: tokens in the cells of a row or a column, and signs between a token's fields.

use std::sync::Arc;

use bitlens::Coder;
use bitlens::internals::analysis::decoding::{self, CodedText};
use bitlens::internals::analysis::{Analysis, Baseline, PrintedNotation, Request, readings};
use bitlens::internals::base::Monitor;
use bitlens::internals::codec::{Options, TokenShape};
use bitlens::internals::families::registry::CODECS;
use test_support::driver::Driver;
use test_support::random::Random;

use crate::coding::{coded, refusal};
use crate::worked::{decoder, request, working};

/// Each is what stands in front, between two cells, and behind.
const DRESSES: [[&str; 3]; 16] = [
    ["", "\t", ""],
    ["", "\n", "\n"],
    ["", "\r\n", ""],
    ["", "|", ""],
    ["", " |\n", " |"],
    ["| ", " | ", " |"],
    ["| ", " |\n| ", " |\n"],
    ["", ";", ""],
    ["", "; ", ";"],
    ["\"", "\",\"", "\""],
    ["\"", "\";\"", "\"\r\n"],
    ["\"", "\"\n\"", "\""],
    ["```\n", "\n", "\n```"],
    ["```text\n| ", " | ", " |\n```\n"],
    ["[", ", ", "]"],
    ["{", "; ", "}"],
];

/// The pieces of a notation that someone would put into cells.
fn cells_of(analysis: &Analysis) -> Vec<String> {
    let form = analysis.recording.form();
    if form.spelling.is_bytes() || form.shape == TokenShape::Numbers {
        return PrintedNotation(analysis).to_string().split_whitespace().map(String::from).collect();
    }
    let tokens = analysis.trace().iter().map(|token| analysis.notation(&token));
    tokens.filter(|token| !token.is_empty()).collect()
}

/// The message and the notes.
fn decode(analysis: &Analysis, typed: &str) -> Result<(String, String), String> {
    let decoded = readings::decode_with(analysis, typed, None).map_err(|error| error.to_string())?;
    Ok((String::from_utf8_lossy(&decoded.bytes).into(), decoded.notes.join(" ")))
}

#[test]
fn every_codec_decodes_its_notation_from_cells() {
    let variants = [
        ("rle", "form", "spaced"),
        ("rle", "form", "symbol-first"),
        ("rle", "form", "pairs"),
        ("lzss", "flags", "true"),
        ("ans", "renormalise", "false"),
        ("huffman", "radix", "3"),
    ];
    let mut all: Vec<Options> = CODECS.iter().map(|codec| Options::defaults(codec)).collect();
    all.extend(variants.map(|(codec, key, value)| request(codec, &[(key, value)], "").options));
    let mut wrong = Vec::new();
    for (options, seed) in all.iter().flat_map(|options| (0..3).map(move |seed| (options, seed))) {
        let mut random = Random(seed);
        let codec = options.codec();
        let pieces: &[&str] =
            if codec.has_quality() { &["3 ", "90 ", "201 "] } else { &["A", "BA", "CCCC", "D"] };
        let text: String = (0..8).map(|_| *random.pick(pieces)).collect();
        let request = Request { content: Some(text.into()), ..Request::new(options.clone()) };
        let analysis = Analysis::new(&request, &Monitor::default()).unwrap();
        let (message, _) = decode(&analysis, &PrintedNotation(&analysis).to_string()).unwrap();
        // Where a sign can be a symbol, the text as it stands wins, and a note gives the message.
        let has_symbols =
            matches!(analysis.recording.form().shape, TokenShape::Text { .. } | TokenShape::Marks);
        for [front, between, behind] in DRESSES {
            let typed = format!("{front}{}{behind}", cells_of(&analysis).join(between));
            match decode(&analysis, &typed) {
                Ok((decoded, _)) if decoded == message => {}
                Ok((_, notes)) if has_symbols && notes.contains(&format!("as '{message}'.")) => {}
                other => wrong.push(format!("{} {typed:?}: {other:?}", codec.id)),
            }
            let view = CodedText::Typed(Arc::new(typed.clone()));
            let viewed = decoding::analyse(&analysis, &view, Baseline::Plain, &Monitor::default()).unwrap();
            let decoding = viewed.decoding.as_ref().unwrap();
            assert!(decoding.ends.is_sorted(), "{} {typed:?}", codec.id);
            assert!(decoding.ends.iter().all(|&end| typed.is_char_boundary(end as usize)), "{typed:?}");
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn cells_and_fields_are_read_as_people_paste_them() {
    for (settings, typed, message) in [
        ("golomb m=3", "10:11 0:0 110:10", "5 0 7"),
        ("golomb m=3", "10|11 0|0 110|10", "5 0 7"),
        ("golomb m=3", "10_11, 0_0, 110_10", "5 0 7"),
        ("golomb m=3", "| Код |\n|:---:|\n| `10:11` |\n| `0:0` |", "5 0"),
        ("golomb m=3", "sep=;\ncode;1011;;00", "5 0"),
        ("elias", "['00101', '1']", "5 1"),
        ("elias", "(00)(101)(1)", "5 1"),
        ("lz-binary", "1.0:0.01:1", "10011"),
        ("rle-byte", "0:0000011 01000001 | 1:0000001 01000010", "AAAB"),
        ("rle-byte", "03:41 81:42", "AAAB"),
        ("rle-bit", "01:000110", "1111111"),
        ("lz77", "(0:0:a)(0|0|b)(2_2_:)", "abab:"),
        ("lz77", "0:0:a 0:0:: 2:2:b", "a:a:b"),
        ("lz77", "0|0|a 1|2|b", "aaab"),
        ("lz77", "0,0,a\n0,0,\",\"\n2,2,", "a,a,"),
        ("lz77", "offset\tlength\tnext\r\n0\t0\ta\r\n0\t0\t \r\n2\t2\tb\r\n", "a a b"),
        ("lz77", "| o | l | c |\n|---|---|---|\n| 0 | 0 | a |\n| 1 | 1 | \\| |", "aa|"),
        ("lz77", "(0,0,|) | (0,0,;) | (2,2,a)", "|;|;a"),
        ("lz77", "[(0, 0, 'a'), (1, 2, 'b')]", "aaab"),
        ("lz77", "((0,0,a),(1,2,b))", "aaab"),
        ("lz77", "[[0,0,\"a\"],[1,2,\"b\"]]", "aaab"),
        ("lz77", "\"(0,0,\"\"a\"\")\",\"(1,1,b)\"", "aab"),
        ("lz77 window=4", "| (0,0,a) | (0,0,b) | (3,1,c) |", "abbc"),
        ("lz77", "0 : 0 : a\n1 : 1 : b", "aab"),
        ("lz77", "0  0  ' '\n1  1  b", "  b"),
        ("lz77", "0 0 a\n1 1 b", "aab"),
        ("lz78", "0:a 0:b 1:b", "abab"),
        ("lz78", "[0a, 0;, 1b]", "a;ab"),
        ("lzss", "ab(2:4)", "ababab"),
        ("lzss flags=true", "0:a 0:b 1:(2,2)", "abab"),
        ("lzss literal=index symbols=ab", "a | b | (2,2)", "abab"),
        ("rle form=pairs", "(3:a) (2:b)", "aaabb"),
        ("rle form=pairs", "| 3 | a |\n| 2 | b |", "aaabb"),
        ("rle-signed", "3:a | -2:bc | 2:7", "aaabc77"),
        ("rle-signed", "\"3 \";\"2;\"", "   ;;"),
        ("bwt", "3|nnbaaa", "banana"),
        ("lz77", "Table 1\noffset,length,next\n0,0,a\n1,2,b", "aaab"),
        ("lz77", "Задача 3\r\n(o,l,c)\r\n(0,0,a)\r\n(1,2,b)", "aaab"),
        ("lz78", "i,c\n0,a\n1,b", "aab"),
        ("elias", "Exercise 2\nc(n)\n011\n00101", "3 5"),
        ("elias", "Task 1: 011\n1", "3 1"),
        ("rle-byte", "count,byte\n03,41", "AAA"),
        ("rle form=pairs", "count,symbol\n3,a\n2,b", "aaabb"),
        ("rle form=pairs", "| count | symbol |\n|--|--|\n| 3 | a |\n| 2 | b |", "aaabb"),
        ("lzss flags=true", "Output\n0'a'\n0'b'\n1(2,2)", "abab"),
        ("morse", "[\".-\", \"---\"]", "AO"),
    ] {
        let decoded = coded(settings, "").decode(typed).unwrap_or_else(|error| panic!("{typed:?}: {error}"));
        assert_eq!(String::from_utf8(decoded).unwrap(), message, "{settings} {typed:?}");
    }
}

#[test]
fn a_sign_of_the_code_itself_parts_nothing() {
    let bars = Coder::new("custom").unwrap().option("code", "a=_,b=*_,c=**").unwrap();
    assert_eq!(bars.analyse_text("abc").unwrap().decode("| *_ | _ | *:* |").unwrap(), b"bac");
    let halves = Coder::new("arithmetic").unwrap().option("length", "2").unwrap();
    let halves = halves.analyse_text("ab").unwrap();
    assert_eq!(halves.decode("| 0,3 |").unwrap(), b"ab");
    assert!(halves.decode("0.101_2").is_err());
}

#[test]
fn a_text_that_decodes_as_it_stands_keeps_its_signs() {
    for (codec, typed, message, note) in [
        ("rle", "3a|2b", "aaa|bb", "It also reads as pasted cells, as 'aaabb'."),
        ("rle", "3:a", ":::a", ""),
        ("rle", "3 a|2 b", "   a|  b", "It also reads as pasted cells with form=pairs, as 'aaabb'."),
        ("rle", "1a1|2b", "a|bb", ""),
        (
            "rle",
            "Runs\n3a\n2b",
            "Runs\naaa\nbb",
            "It also reads as pasted cells, without the heading 'Runs', as 'aaabb'.",
        ),
        ("lzss", "a\tb\t(2,2)", "a\tb\tb\t", "It also reads as pasted cells, as 'abab'."),
        ("lzss", "to be; or not", "to be; or not", ""),
        ("lzss", "```\nab(2,2)\n```", "```abab```", "It also reads without the signs around it, as 'abab'."),
        ("morse", ".- | -...", "A B", "It also reads as pasted cells, as 'AB'."),
        (
            "rle-byte",
            "[10, 65]",
            "AAAAAAAAAA",
            "The bytes are read in decimal. Without the brackets they are read in hex.",
        ),
        ("lz77", "(0,0,|);(0,0,_)", "|_", ""),
    ] {
        let analysis = Analysis::new(&request(codec, &[], ""), &Monitor::default()).unwrap();
        assert_eq!(decode(&analysis, typed), Ok((message.into(), note.into())), "{codec} {typed:?}");
    }
    let flagged = Analysis::new(&request("lzss", &[("flags", "true")], ""), &Monitor::default()).unwrap();
    assert_eq!(decode(&flagged, "0'a' 0'_' 0'|'"), Ok(("a_|".into(), String::new())));
    // The message is too long for a trial, which is no reason to try it without its last symbol.
    assert_eq!(coded("rle", "").decode("1048576a|").unwrap().last(), Some(&b'|'));
}

#[test]
fn a_sign_that_the_given_symbols_lack_parts_cells() {
    for (settings, known, typed, message) in [
        ("rle", "ab", "3a|2b", "aaabb"),
        ("rle", "ab", "count;symbol\n3;a\n2;b", "aaabb"),
        ("rle", "ab|", "3a|2b", "aaa|bb"),
        ("rle", "xy", "3a|2b", "aaa|bb"),
        ("rle", "ab", "3a1|2b", "aaa|bb"),
        ("rle form=symbol-first", "ab", "a\t3\nb\t2", "aaabb"),
        ("lzss", "ab", "a|b|(2,2)", "abab"),
    ] {
        assert_eq!(coded(settings, known).decode(typed).unwrap(), message.as_bytes(), "{known} {typed:?}");
    }
}

#[test]
fn an_error_names_the_fault_and_not_the_signs_around_it() {
    for (settings, typed, fault) in [
        ("golomb", "| 100 | 1x1 |", "expected 0 or 1, not 'x'"),
        ("lz77", "| (0,0,a) | (5,1,b) |", "token 2, '(5,1,b)': offset 5 points before the start"),
        ("lz77", "0:0:a 1:1: 0:0:b", "token 2"),
        ("rle-signed", "2a|3|2b", "expected a count"),
        ("rle-signed", "-2abc;", "expected a count"),
        ("rle-signed", "-2a;b", "expected a count"),
        ("bwt", "n|n|b|a|a|a|3", "give the row"),
        ("rle form=pairs", "((1,:)", "token 1"),
        ("elias", "O|1|1", "not 'O'"),
        ("lz77", "(O,O,a)\n(0,0,b)", "not 'O'"),
        ("elias", "O11\n011", "not 'O'"),
        ("elias", "Task 1 011\n011", "not 'T'"),
    ] {
        let error = refusal(coded(settings, "").decode(typed));
        assert!(error.contains(fault), "{typed:?}: {error}");
    }
}

#[test]
fn a_long_column_is_read_too() {
    let column = "| 1:0 |\n".repeat(20_000);
    assert_eq!(coded("golomb m=1", "").decode(&column).unwrap().len(), 2 * 20_000 - 1);
}

#[test]
fn the_decode_view_finds_each_token_in_its_cell() {
    let decoded = decoder("lz77", &[], "| (0,0,a) | (1,1,b) |");
    assert_eq!(working(&decoded)[1..], ["(0,0,a)|a|a", "(1,1,b)|ab|aab"]);
    let decoding = decoded.decoding.as_ref().unwrap();
    assert_eq!(&decoding.text[decoding.span(1)], "(1,1,b)");

    let mut driver = Driver::on("afbabcdefacbabcdecde");
    driver.keys("2d").paste("| 00 | 1:1:1 | 01 |").shows("│ afb ");
    driver.keys("<Esc>....").shows("1:[1]:1");
}
