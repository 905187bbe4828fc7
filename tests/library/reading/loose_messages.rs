//! Messages that fit their table only when they are read leniently.

use std::sync::Arc;

use bitlens::Unit;
use bitlens::internals::analysis::{Analysis, Request};
use bitlens::internals::base::{Monitor, Result};
use bitlens::internals::codec::Options;
use bitlens::internals::families::registry;
use bitlens::internals::source::table;

use crate::coding::coder;

fn analyse(weights: &str, text: &str, unit: Option<Unit>) -> Result<Analysis> {
    let request = Request {
        content: Some(text.to_owned().into()),
        weights: Some(Arc::new(table::weights(weights)?)),
        unit,
        ..Request::new(Options::defaults(registry::default_codec()))
    };
    Analysis::new(&request, &Monitor::default())
}

fn symbols(analysis: &Analysis) -> String {
    let source = &analysis.source;
    source.message.as_ref().unwrap().iter().map(|id| source.alphabet.text(id)).collect::<Vec<_>>().join("|")
}

#[test]
fn a_message_finds_its_entries() {
    for (weights, text, expected, note) in [
        ("x=5 y=3 z=2", "x, z, y", "x|z|y", "without its blanks and commas"),
        ("x=5 y=3", "xy\nyx\n", "x|y|y|x", "without its blanks,"),
        ("x=5 space=3", "x x,x", "x| |x|x", "without its commas"),
        ("x=5 y=3", "XyX", "x|y|x", "'X' as 'x'"),
        ("Ё=5 Ж=3", "ё, ж", "Ё|Ж", "and in the table's letter case"),
        ("Ο=2 Δ=1 Σ=1", "οδος", "Ο|Δ|Ο|Σ", "'ο' as 'Ο'"),
        ("x1=5 x2=3 x10=1", "X10 X1,X2", "x10|x1|x2", "'X10' as 'x10'"),
        ("a=1 b=1 ab=1", "a b ab", "a|b|ab", "without its blanks"),
        ("5 3 2", "c a b", "C|A|B", "'c' as 'C'"),
        ("Px=0.6 Py=0.4", "xyx", "x|y|x", ""),
        ("P_x=0.6 P_{y}=0.4", "X Y", "x|y", "letter case"),
        ("p₁=0.6 p₂=0.4", "2 1", "2|1", "blanks"),
        ("p1 = p2 = 0.5", " P2 p1", "p2|p1", "blanks"),
        ("Pp=0.5 Pa=0.5", "ppa", "p|p|a", ""),
        ("pa=1 pb=1", "papb", "pa|pb", ""),
        ("P(u) = p1 = 0.7, P(v) = p2 = 0.3", "uv", "u|v", "another name"),
    ] {
        let analysis = analyse(weights, text, None).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(symbols(&analysis), expected, "{weights}");
        let notes = analysis.notes.join(" ");
        assert!(notes.contains(note) && notes.is_empty() == note.is_empty(), "{text}: {notes}");
    }
    assert_eq!(symbols(&analyse("the=2 of=1", "The, of the", Some(Unit::Word)).unwrap()), "the|of|the");
}

#[test]
fn the_figures_count_what_was_coded() {
    let figures = |text| analyse("x=2 y=1 z=1", text, None).unwrap().all_stats().clone();
    assert_eq!(figures("X, Z, Y, x"), figures("xzyx"));
    let coded = coder("custom").option("code", "а=0 б=10 в=11").unwrap().analyse_text("А Б В").unwrap();
    assert_eq!((coded.notation().to_string().as_str(), coded.stats().input_bits), ("01011", Some(48)));
}

#[test]
fn a_code_may_name_its_symbols_as_arguments() {
    let coder = coder("custom").option("code", "c(x) = 0, c(y) = 10").unwrap();
    assert_eq!(coder.analyse_text("y x").unwrap().notation().to_string(), "100");
    assert_eq!(coder.analyse_text("c(y)").unwrap().notation().to_string(), "10");
}

#[test]
fn what_fits_in_no_way_is_named() {
    for (weights, text, expected) in [
        ("a=1 b=1", "a, B, q", "'q', symbol 3 of the message"),
        ("a=1 A=1 b=1", "aAB", "'B', symbol 3"),
        ("a=1 b=1", " , ", "symbol 1"),
        ("aa=1 ab=1", "ba", "'b', symbol 1"),
    ] {
        let error = analyse(weights, text, None).unwrap_err().to_string();
        assert!(error.contains(expected), "{text}: {error}");
    }
}

#[test]
fn the_option_symbols_is_a_table_too() {
    for (settings, text, notation) in [
        ("mtf symbols=abc", "b, a, c", "1 1 2"),
        ("mtf symbols=A..Z", "deed", "3 4 0 1"),
        ("mtf symbols=а-я", "Б В", "1 2"),
    ] {
        let coded = coder(settings).analyse_text(text).unwrap();
        assert_eq!(coded.notation().to_string(), notation, "{settings}");
        assert!(coded.notes().join(" ").contains("The message is read"), "{settings}");
    }
}

#[test]
fn long_names_are_counted_as_symbols() {
    assert_eq!(analyse("x1=3 x2=1", "x1x2x1", None).unwrap().source.describe_length(), "3 symbols");
    assert_eq!(analyse("x=3 я=1", "xяx", None).unwrap().source.describe_length(), "3 characters");
}
