//! What a worked solution holds, and what `--only` makes of it in each format.

use bitlens::internals::codec::{OptionKind, Options};
use bitlens::internals::export::format::ReportFormat;
use bitlens::internals::export::report::Report;
use bitlens::internals::export::section::Section;
use bitlens::internals::families::registry;
use regex::Regex;
use serde_json::Value;

use super::{SENTENCE, all_codecs, all_samples, printed, run, says, written};

fn headings(args: &str) -> Vec<String> {
    let markdown = printed(&format!("{args} --format md"));
    markdown.lines().filter_map(|line| line.strip_prefix("## ")).map(String::from).collect()
}

#[test]
fn a_solution_has_four_sections_and_full_adds_the_rest() {
    assert_eq!(headings("explain --text banana"), ["Question", "Working", "Answer", "Figures"]);
    assert_eq!(
        headings("explain --text banana --full"),
        ["Question", "Working", "Steps", "Answer", "Figures"]
    );
    assert_eq!(headings("decode --codec lz78 --text 0a1b"), ["Question", "Working", "Answer"]);
    let usual = printed("explain --text banana --steps");
    let full = printed("explain --text banana --steps --full");
    for rest in ["Frequencies", "Kraft sum", "Options:", "Building the code"] {
        assert!(!usual.contains(rest) && full.contains(rest), "{rest}");
    }
}

#[test]
fn only_takes_the_sections_that_are_named_in_their_own_order() {
    assert_eq!(headings("explain --text banana --only answer,question"), ["Question", "Answer"]);
    assert_eq!(headings("decode --codec lz78 --text 0a1b --only figures --only steps"), ["Steps", "Figures"]);
    assert_eq!(printed("decode --codec lz78 --text 0a1b --only answer"), "Decoded: 3 characters\n  aab\n");
    for format in ["text", "markdown", "latex"] {
        let only =
            |section: &str| printed(&format!("explain --text banana --format {format} --only {section}"));
        assert!(only("question").contains("banana") && !only("question").contains("b: 10"));
        assert!(only("answer").contains("b: 10") && !only("answer").contains("banana"));
    }
}

#[test]
fn a_question_gives_nothing_away() {
    let question = printed("explain --codec golomb --text 1,1,0,2 --only question --format md");
    assert!(!question.contains("best m"), "{question}");
    says(&printed("explain --codec golomb --text 1,1,0,2 --format md"), &["best m"]);
}

#[test]
fn the_question_says_what_is_given_and_which_conventions_hold() {
    for (args, pieces) in [
        (
            "explain --weights a=0.5,b=0.5 --set ties=last",
            &["these probabilities", "a: 0.5 b: 0.5", "later first"][..],
        ),
        ("explain --weights a=3,b=1 --text bb", &["given weights", "a: 3 b: 1", "bb"]),
        ("explain --code a=0,b=? --text ab", &["Complete the code", "a: 0 b: ?"]),
        (
            "explain --codec lzw --text abab --set symbols=ab --set first=1",
            &["alphabet is ab", "entries from 1"],
        ),
        (
            "explain --codec lz77 --text abab --set window=13 --set lookahead=6",
            &["size 13", "takes 6 of its"],
        ),
        ("explain --sample rows", &["00100 11011 00100", "Each row starts with zeros"]),
        ("decode --code a=0,b=1 --text 0110", &["Decode", "0110", "a: 0 b: 1"]),
        (
            "decode --codec ans --counts-of aab --set renormalise=false --text 2",
            &["a: 2 b: 1", "length 3", "state 0"],
        ),
        ("decode --codec adaptive --counts-of cab --text 0", &["Alphabet c a b"]),
    ] {
        says(&printed(&format!("{args} --only question")), pieces);
    }
    for (args, untrue) in [
        ("explain --codec lzw --text abab --set symbols=ab", "256 bytes"),
        ("explain --codec lz77 --text abab --set window=99 --set lookahead=50", "31"),
        ("explain --text abab", "Weights"),
        ("decode --codec lz77 --text (0,0,a)", "equally long"),
    ] {
        assert!(!printed(&format!("{args} --only question")).contains(untrue), "{args}");
    }
}

#[test]
fn every_option_that_is_changed_shows_in_the_conventions() {
    for &codec in registry::CODECS.iter() {
        let usual = Options::defaults(codec).statements(false);
        // A typed code is given as a table.
        for spec in codec.options.iter().filter(|spec| spec.key != "code") {
            let others = match spec.kind {
                OptionKind::Text { .. } => vec!["x".to_owned()],
                OptionKind::Number { ref range, usual: [_] } => vec![range.end().to_string()],
                _ => spec.usual_values()[1..].iter().map(|&value| value.to_owned()).collect(),
            };
            let mut seen = vec![usual.clone()];
            for value in others {
                let mut options = Options::defaults(codec);
                options.set(spec.key, &value).unwrap();
                assert!(!seen.contains(&options.statements(false)), "{} {}={value}", codec.id, spec.key);
                seen.push(options.statements(false));
            }
        }
    }
}

#[test]
fn the_working_starts_from_its_model() {
    let lzw = printed("explain --codec lzw --text abab --only working");
    says(&lzw, &["at the start", "97 a 98 b"]);
    assert!(!lzw.contains("99") && !lzw.contains("Frequencies"), "{lzw}");
    assert!(lzw.find("at the start") < lzw.find("phrase  next"), "{lzw}");
    for (args, model) in [
        ("explain --codec arithmetic --weights a=0.75,b=0.25 --text ab", "a 0.75 0 0.75 b 0.25 0.75 1"),
        ("explain --codec arithmetic-int --weights a=3,b=2 --text ab", "a 3 0 3 b 2 3 5"),
        ("decode --codec ans --counts-of aaabb --set renormalise=false --text 3", "a 3 0 2 b 2 3 4"),
        ("decode --codec bwt --text 3:nnbaaa", "0 a₁ n₁ 1 a₂ n₂ 2 a₃ b₁ 3 b₁ a₁"),
        ("explain --codec comma --text abbb", "b 3 1 1"),
    ] {
        says(&printed(&format!("{args} --only working")), &[model]);
    }
}

#[test]
fn a_block_is_worked_in_grids_and_a_page_cuts_no_rotation() {
    let block = printed("explain --sample jpeg-block --only working");
    says(&block, &["−76 −73 −67", "−415 −30 −61"]);
    assert!(
        !block.contains("Blocks") && printed("explain --sample jpeg-block --steps --full").contains("Blocks")
    );
    let letters: String = ('a'..='z').chain('A'..='Z').collect();
    says(&printed(&format!("explain --codec bwt --text {letters} --only working")), &[&letters]);
}

#[test]
fn no_solution_has_a_table_twice_or_runs_long() {
    for exercise in all_samples().chain(all_codecs(SENTENCE)) {
        let markdown = written(ReportFormat::Markdown, exercise.report());
        let captions: Vec<&str> = markdown.lines().filter(|line| line.starts_with("### ")).collect();
        for (place, caption) in captions.iter().enumerate() {
            assert!(!captions[..place].contains(caption), "{}: {caption}", exercise.name);
        }
        assert!(
            !captions.contains(&"### Tokens") && !captions.contains(&"### Frequencies"),
            "{}",
            exercise.name
        );
        assert!(markdown.lines().count() < 400, "{}: {}", exercise.name, markdown.lines().count());
    }
}

#[test]
fn the_working_as_csv_is_that_of_json_for_every_codec() {
    for exercise in all_codecs("abracadabra") {
        let report = Report { only: &[Section::Working], ..exercise.report() };
        let json: Value = serde_json::from_str(&written(ReportFormat::Json, report)).unwrap();
        assert_eq!(json.as_object().unwrap().keys().collect::<Vec<_>>(), ["notes", "working"]);
        let csv = written(ReportFormat::Csv, report);
        let mut reader = csv::Reader::from_reader(csv.as_bytes());
        let keys: Vec<String> = reader.headers().unwrap().iter().map(String::from).collect();
        assert_eq!(Value::from(keys.clone()), json["working"]["columns"], "{}", exercise.name);
        let rows = json["working"]["rows"].as_array().unwrap();
        let records: Vec<_> = reader.records().map(Result::unwrap).collect();
        assert!(!rows.is_empty() && rows.len() == records.len(), "{}", exercise.name);
        for (record, row) in records.iter().zip(rows) {
            for (key, cell) in keys.iter().zip(record) {
                assert_eq!(cell.trim_start_matches('\''), row[key], "{}: {key}", exercise.name);
            }
        }
        let tabular = written(ReportFormat::Tabular, report);
        assert!(
            tabular.starts_with(r"\begin{tabular}") && tabular.matches(r"\\").count() > 1,
            "{}",
            exercise.name
        );
    }
}

#[test]
fn csv_guards_formulas_in_a_working_but_not_numbers() {
    says(&printed("explain --codec rle --text ==+ --only working --format csv"), &["'==,2=", "'+,1+"]);
    says(
        &printed("explain --codec round --set step=1 --text=-3,4 --only working --format csv"),
        &[" -3,0,-3,"],
    );
    says(&printed("explain --text abb --only working --format tabular"), &["symbol & S0 & code"]);
}

#[test]
fn what_a_format_has_no_place_for_is_refused() {
    for (flags, cause) in [
        ("--only solution", "question, working, picture, steps, answer, figures"),
        ("--only question --format csv", "either working or answer"),
        ("--only working,answer --format tabular", "either working or answer"),
        ("--only working --format svg", "is only the picture"),
        ("--only picture --format json", "svg draws it"),
        ("--fragment --format markdown", "--fragment goes with latex"),
    ] {
        let output = run(&format!("explain --text banana {flags}"));
        assert_eq!(output.status.code(), Some(2), "{flags}");
        says(&String::from_utf8_lossy(&output.stderr), &[cause]);
    }
    assert_eq!(
        printed("explain --text ab --format svg --only picture"),
        printed("explain --text ab --format svg")
    );
}

#[test]
fn no_export_names_a_key() {
    let keys = r"\b[Pp]ress(es|ing)? |\b[Kk]eys? \S|\b(Ctrl|Alt|Shift)-|\b(Esc|Enter|Tab)\b|[Cc]lick|[Tt]he arrows|\bm (leads|shows|moves)|\bpanes?\b";
    let hint = Regex::new(keys).unwrap();
    assert!(
        ["Press m for the levels.", "its own tree (key m).", "m leads to it"]
            .iter()
            .all(|old| hint.is_match(old))
    );
    for exercise in all_samples().chain(all_codecs("abracadabra")) {
        let analysis = &exercise.analysis;
        let report = exercise.report();
        let mut reports = vec![(ReportFormat::Text, Report { steps: false, ..report })];
        reports.extend(
            [ReportFormat::Json, ReportFormat::Csv, ReportFormat::Dot].map(|format| (format, report)),
        );
        let full = analysis.source.message_len() < 200;
        for format in [ReportFormat::Text, ReportFormat::Markdown, ReportFormat::Latex] {
            reports.push((format, Report { full, ..report }));
        }
        for stage in 0..analysis.stages().len() {
            for step in [None, Some(analysis.step_count() / 2)] {
                reports.push((ReportFormat::Svg, Report { stage: Some(stage), step, ..report }));
            }
        }
        for (format, report) in reports.into_iter().filter(|(format, report)| format.check(*report).is_ok()) {
            let text = written(format, report);
            // A picture's bytes spell anything.
            let mut lines = text.lines().filter(|line| !line.contains("base64"));
            assert_eq!(lines.find(|line| hint.is_match(line)), None, "{} as {format:?}", exercise.name);
        }
    }
}
