//! What can be told of the LaTeX without TeX. `scripts/compile-latex` compiles it.

use std::collections::BTreeSet;

use bitlens::internals::export::format::ReportFormat;
use bitlens::internals::export::report::Report;
use bitlens::internals::export::section::Section;
use regex::Regex;

use super::{Exercise, SENTENCE, all_codecs, all_samples, printed, written};

const AWKWARD: &str = "#$%&_{}~^\\ [x]* яѝ Ωῇ é Ĳ 😀 中 ◊ \t\n\x01\x1b\u{202e}\u{fffd}";

/// The letters beyond ASCII that each font encoding of pdflatex has.
fn is_in_encoding(c: char, encoding: &str) -> bool {
    match encoding {
        "T1" => ('¡'..='ž').contains(&c) && !"\u{AD}ĦħĲĳĸĿŀŉŦŧ".contains(c) || "‘’‚“”„".contains(c),
        "T2A" => ('Ѐ'..='џ').contains(&c),
        "LGR" => ('Ά'..='ώ').contains(&c) || ('ἀ'..='ῼ').contains(&c),
        _ => false,
    }
}

/// Every character is set in an encoding that has it and that the preamble loads.
fn check_characters(name: &str, latex: &str) {
    let (head, body) = latex.split_once(r"\begingroup").unwrap();
    let loaded = head.split_once("]{fontenc}").unwrap().0;
    let loaded: Vec<&str> = loaded.rsplit_once('[').unwrap().1.split(',').collect();
    // The encoding of each group that is open.
    let mut groups = vec!["T1"];
    let mut characters = body.char_indices();
    while let Some((at, c)) = characters.next() {
        let encoding = groups[groups.len() - 1];
        match c {
            '\\' => assert!(characters.next().unwrap().1.is_ascii(), "{name}"),
            '{' if body[at..].starts_with(r"{\blCyrillic ") => groups.push("T2A"),
            '{' if body[at..].starts_with(r"{\blGreek ") => groups.push("LGR"),
            '{' => groups.push(encoding),
            '}' => assert!(groups.pop().is_some() && !groups.is_empty(), "{name}"),
            '\n' | ' '..='~' => {}
            _ => assert!(
                is_in_encoding(c, encoding) && loaded.contains(&encoding),
                "{name}: {c} in {encoding}"
            ),
        }
    }
    assert_eq!(groups.len(), 1, "{name}");
}

fn solutions(exercise: &Exercise) -> [String; 2] {
    let full = exercise.analysis.source.message_len() < 200;
    let report = exercise.report();
    [report, Report { full, is_fragment: true, ..report }].map(|report| written(ReportFormat::Latex, report))
}

#[test]
fn every_character_is_one_that_the_preamble_declares() {
    for exercise in all_codecs(AWKWARD) {
        for latex in solutions(&exercise) {
            check_characters(&exercise.name, &latex);
        }
    }
}

#[test]
fn no_sign_of_our_own_is_left_to_a_font_that_may_lack_it() {
    let rare = Regex::new(r"\\blRare(\d+)").unwrap();
    for exercise in all_samples().chain(all_codecs(SENTENCE)) {
        let source = &exercise.analysis.source;
        let symbols: String = source.alphabet.ids().map(|id| source.alphabet.text(id)).collect();
        for latex in solutions(&exercise) {
            check_characters(&exercise.name, &latex);
            for found in rare.captures_iter(&latex) {
                let c = char::from_u32(found[1].parse().unwrap()).unwrap();
                assert!(symbols.contains(c), "{}: {c} needs a line in latex/characters.rs", exercise.name);
            }
        }
    }
}

#[test]
fn a_character_that_no_font_is_sure_to_have_keeps_its_code_point() {
    let latex = printed("explain --text a😀 --only question --format latex");
    assert!(latex.contains(r"a{\blRare128512{\footnotesize U+1F600}}"), "{latex}");
    assert!(printed("explain --text a😀 --format tabular").contains("U+1F600"));
    // Code points are wide, so a line of them may break after a few.
    let row = printed(&format!("explain --text {} --only question --fragment", "😀".repeat(12)));
    assert_eq!(row.matches(r"\allowbreak").count(), 3, "{row}");
}

#[test]
fn a_fragment_defines_what_it_uses_and_keeps_that_to_itself() {
    let used = Regex::new(r"\\(bl[A-Z]\w*?)(?:\b|\d)|\b(ink[0-9A-Z]\w*)").unwrap();
    let mut comments = BTreeSet::new();
    for exercise in all_codecs(AWKWARD).chain(all_codecs("ab")) {
        let name = &exercise.name;
        let [_, fragment] = solutions(&exercise);
        let (comment, rest) = fragment.split_once("\\par\\begingroup\n").unwrap();
        let body = rest.strip_suffix("\\par\\endgroup\n\\bigskip\n\n").unwrap();
        assert!(comment.lines().all(|line| line.starts_with('%')) && comment.contains(r"\usepackage"));
        comments.insert(comment.to_owned());
        for banned in [r"\global", r"\gdef", r"\newcommand", r"\section", r"\usepackage", r"\endgroup"] {
            assert!(!body.contains(banned), "{name}: {banned}");
        }
        // A beamer frame does not take it.
        assert!(!body.replace(r"\#", "").contains('#'), "{name}");
        let names: BTreeSet<&str> = used.captures_iter(body).map(|found| found.extract::<1>().1[0]).collect();
        for word in names {
            let ways =
                [format!(r"\def\{word}{{"), format!(r"family\{word}{{"), format!(r"\definecolor{{{word}}}")];
            assert!(ways.iter().any(|way| body.contains(way)), "{name}: {word}");
        }
    }
    assert_eq!(comments.len(), 1);
}

#[test]
fn a_fragment_is_the_document_without_its_preamble() {
    let body = |latex: String| {
        latex.split_once(r"\begingroup").unwrap().1.split_once(r"\endgroup").unwrap().0.to_owned()
    };
    for command in ["explain --text banana", "decode --counts-of banana --text 100110110"] {
        let fragment = printed(&format!("{command} --fragment"));
        assert!(!fragment.contains("{document}") && !fragment.contains(r"\documentclass"));
        assert_eq!(body(fragment), body(printed(&format!("{command} --format latex"))));
    }
}

#[test]
fn a_long_table_stands_in_columns_and_in_pieces_that_fit_a_page() {
    let letters: String = ('a'..='c').cycle().take(120).collect();
    let latex = printed(&format!("explain --codec mtf --text {letters} --only working --fragment"));
    assert!(latex.matches(r"\textnormal{symbol}").count() > 2, "{latex}");
    for exercise in all_codecs(SENTENCE) {
        let latex = written(ReportFormat::Latex, Report { only: &[Section::Working], ..exercise.report() });
        for piece in latex.split(r"\begin{tabular}").skip(1) {
            let table = piece.split(r"\end{tabular}").next().unwrap();
            assert!(table.matches("\\\\\n").count() <= 40, "{}", exercise.name);
        }
    }
}

#[test]
fn our_logarithms_have_their_base_lowered_and_a_message_keeps_its_own() {
    for exercise in all_samples().chain(all_codecs("bacab")) {
        for latex in solutions(&exercise) {
            let plain = latex.lines().find(|line| line.contains("log2"));
            assert_eq!(plain, None, "{}", exercise.name);
        }
    }
    let latex = printed("explain --fragment --codec lz77 --text −log2−log2−log2");
    assert!(latex.contains("log2") && !latex.contains(r"\ensuremath{-}\ensuremath{\log_2}"), "{latex}");
}
