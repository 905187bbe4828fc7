//! Exports from the command line and from the explorer: what they hold, and that symbols stay text.

use std::fs;
use std::path::Path;

use assert_cmd::Command;
use bitlens::internals::families::registry;
use bitlens::internals::input::samples;
use bitlens::internals::tui::model::launch::Launch;
use regex::Regex;
use serde_json::Value;
use tempfile::TempDir;
use test_support::driver::Driver;

const PROGRAM: &str = env!("CARGO_BIN_EXE_bitlens");
const NASTY: &str = "<b>&amp;\"'`*_[x](y)|\\input{a}$%#^~=+-@,; \n\t\x1b[2J\u{9b}\u{202e}\u{ffff}яΩ😀";

fn output(args: &[&str]) -> std::process::Output {
    Command::new(PROGRAM).arg("explain").args(args).output().unwrap()
}

#[track_caller]
fn explain(args: &[&str]) -> String {
    let output = output(args);
    assert!(output.status.success(), "{args:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// With the arguments parted by blanks.
#[track_caller]
fn explained(args: &str) -> String {
    explain(&args.split(' ').collect::<Vec<_>>())
}

#[track_caller]
fn holds(text: &str, pieces: &[&str]) {
    pieces.iter().for_each(|piece| assert!(text.contains(piece), "no {piece:?} in\n{text}"));
}

#[test]
fn markdown_is_a_whole_solution_for_each_kind_of_model() {
    let code = [
        "### Reduction",
        "### Tree",
        "    b: 10   a: 0   n: 11",
        "### Encoded: 9 bits",
        "| Payload | 9 bits |",
    ];
    holds(&explained("--text banana --format markdown"), &code);
    holds(&explained("--text banana --format md --codec fgk"), &["## Tree after symbol 6", "esc (0)"]);
    holds(&explained("--text banana --format md --codec lz78 --full"), &["## Dictionary", "| 4 | an |"]);
    holds(&explained("--text aaab --format md --codec rle"), &["### Encoded: 32 bits\n\n    3a1b"]);
}

#[test]
fn a_step_shows_its_forest_and_nothing_later() {
    let text = explained("--weights a=5,b=2,c=1 --step 1");
    holds(&text, &["Tree at step 1 of 2\n  ┌ 3\n  ├─0── c (1)\n  └─1── b (2)\n  ─ a (5)\n"]);
    assert!(!text.contains("Codes") && !text.contains("Figures"));
    let edges =
        |step| explained(&format!("--weights a=5,b=2,c=1 --format dot --step {step}")).matches("->").count();
    assert_eq!([0, 1, 2].map(edges), [0, 2, 4]);
    holds(&explained("--text banana --step 4 --format md"), &["## Encoded so far: 3 bits"]);
}

#[test]
fn a_listed_tree_shows_no_sum_before_its_terms() {
    holds(&explained("--weights 1,1,1,1 --codec fixed --step 3"), &["  ┌ …\n  ├─0─┐ 2\n", "  └─1─┐ …\n"]);
    holds(&explained("--weights 1,1,1,1 --codec fixed --step 4"), &["  ┌ 4\n", "  └─1─┐ 2\n"]);
    let root = |keys| {
        let tree = Driver::on("abcd").keys(keys).keys("<Tab><Tab>y").explorer.take_copied().unwrap();
        tree.split_whitespace().next().unwrap().to_owned()
    };
    assert_eq!([root("3..."), root("3")], ["…", "4"]);
}

#[test]
fn the_words_follow_the_options() {
    let solved = |args: &str| explained(&format!("{args} --format md --full"));
    holds(&solved("--sample picked-canonical"), &["Count downwards", "the word below 11, which is 10"]);
    holds(&solved("--sample ternary"), &["Merge the three lightest nodes", "No prefix code in base 3 is"]);
    holds(&solved("--text ab --codec fixed --set zero=right"), &["with 0 and 1 exchanged, it gets 1"]);
    let limited = ["within that limit", "Merge: A (1) + B (1) = 2", "Lengths: A: 4", "Limited: A: 3"];
    holds(&explained("--sample limited --steps --full"), &limited);
    holds(&explained("--sample canonical --steps --full"), &["Merge: G (1) + H (1) = 2", "Lengths: A: 3"]);
}

#[test]
fn a_window_codec_exports_the_codes_that_it_uses() {
    let deflate = |more: &str| explained(&format!("--text banana --codec deflate --format {more}"));
    holds(&deflate("md"), &["b: 10010010"]);
    holds(&deflate("text"), &["unused codewords"]);
    assert!(!deflate("md").contains(" z: ") && deflate("md --full").contains("| z |"));
    holds(&deflate("dot"), &["DEFLATE tree of the literal/length code in block 1", "10010010"]);
    holds(&explained("--text banana --codec lzh --format dot --step 1"), &["tree of the offset code"]);
}

#[test]
fn a_deep_tree_stays_legible_in_latex() {
    let long = explained("--sample fibonacci --format latex --only picture");
    let scale = &Regex::new(r"\[x=([\d.]+)pt").unwrap().captures(&long).unwrap()[1];
    assert!(scale.parse::<f64>().unwrap() > 0.45, "{scale}");
}

#[test]
fn the_dialog_offers_only_what_it_can_write() {
    let mut driver = Driver::on("banana");
    driver.keys("9e").shows("Enter save").shows("bitlens explain");
    driver.keys("<Up><Up>").shows("has no tree").lacks("Enter save").lacks("bitlens explain");
    driver.keys("<Down><Down><C-u>a.pdf").shows("no .pdf export").lacks("Enter save");
    driver.keys("<Esc>1de").shows("bitlens decode");
}

#[test]
fn the_sums_count_blocks_and_digits() {
    let blocks =
        ["= 2.3950 bits a block", "L = 2.3950 / 2 = 1.1975", "= 0.3602 + 0.4105 + 0.4105 = 1.1813 bits"];
    holds(&explained("--weights .7,.15,.15 --set block=2 --format md"), &blocks);
    let ternary = explained("--weights 1,1,1,1 --set radix=3 --format md");
    holds(&ternary, &["= 1.5000 digits a symbol", "2.0000 / (1.5000 · log2 3) = 84.1%", "dummy (0)"]);
    holds(&explained("--code a=0,b=01,c=01 --format md"), &["┐ a (1/3)  0", "b and c (2/3)  01"]);
}

#[test]
fn what_a_format_cannot_hold_is_refused() {
    for (args, status, cause) in [
        ("--text ab --codec lzw --format dot", 2, "has no tree"),
        ("--text ab -o t.pdf", 2, "write .tex"),
        ("--text ab -o t.PNG", 2, "write .svg"),
        ("--text= --format dot", 1, "no message"),
        ("--text ab --format svg --step 4", 2, "0 to 3"),
        ("--text ab --format csv --step 1", 2, "--step goes with"),
    ] {
        let output = output(&args.split(' ').collect::<Vec<_>>());
        assert_eq!(output.status.code(), Some(status), "{args}");
        holds(&String::from_utf8_lossy(&output.stderr), &[cause]);
    }
}

#[test]
fn csv_guards_formulas_and_reads_back() {
    let table = "symbol,weight,probability,code,length\n'=,2,0.5,\"00\",2\n\",\",1,0.25,\"01\",2\nspace,1,0.25,10,2\n";
    assert_eq!(explain(&["--text", "==, ", "--codec", "fixed", "--format", "csv"]), table);
    holds(&explained("--text ==+ --codec rle --format csv"), &["\n1,'==,2=,"]);
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("table.csv");
    let symbols = |args: &[&str]| {
        let report: Value = serde_json::from_str(&explain(&[args, &["--format", "json"]].concat())).unwrap();
        report["symbols"].clone()
    };
    let words = r#""\=1+1"=1/3 "a b"=1/6 "'x'"=1/6 "space"=1/6 "\"q\""=1/6"#;
    for input in [
        ["--text", NASTY],
        ["--text", "0112␣«"],
        ["--text", "a"],
        ["--text", "abΣΣ"],
        ["--weights", words],
        ["--weights", "0.7 0.3 0"],
    ] {
        fs::write(&path, explain(&[input[0], input[1], "--format", "csv"])).unwrap();
        assert_eq!(symbols(&["--weights-file", path.to_str().unwrap()]), symbols(&input), "{input:?}");
    }
}

#[test]
fn no_control_gets_through_with_any_codec() {
    let is_unsafe = |c: char| c.is_control() && c != '\n' || c == '\u{202e}';
    for codec in registry::CODECS.iter().filter(|codec| codec.id != "custom") {
        for format in ["text", "markdown", "latex", "csv"] {
            let text = explain(&["--text", NASTY, "--codec", codec.id, "--format", format, "--steps"]);
            assert!(!text.contains(is_unsafe), "{} as {format}", codec.id);
        }
    }
    assert!(!explained("--text ab --codec lz77 --set preload=\x1b[2J").contains('\x1b'));
}

#[test]
fn markup_stays_text() {
    let as_format = |format| explain(&["--text", NASTY, "--format", format, "--full"]);
    holds(
        &as_format("markdown"),
        &["\n    <b>&amp;\"'`*_[x](y)|", "\n| \\| | 1 |", "\n| &lt; | 1 |", "\n| \\$ | 1 |", "\n| \\` | 1 |"],
    );
    let latex = as_format("latex");
    holds(&latex, &[r"\textbackslash{}inp", r"\{a\}\$\%\#", r"{\blCyrillic я}", r"{\blGreek Ω}", "U+1F600"]);
    let plain = Regex::new(r"\\.").unwrap().replace_all(&latex, "");
    assert_eq!(plain.matches('{').count(), plain.matches('}').count());
    holds(&as_format("dot"), &[r#"label="\\\n(1)"#, r#"label="\"\n(1)"#, r#"label="&amp;\n(1)"#]);
    let svg = as_format("svg");
    let rest = Regex::new(r"</?(\?xml|svg|title|g|rect|polyline|polygon|text)\b[^<>]*>|&(amp|lt|gt);")
        .unwrap()
        .replace_all(&svg, "");
    assert!(!rest.contains(['<', '>', '&', '\x1b', '\u{ffff}']), "{rest}");
}

#[test]
fn markdown_is_safe_from_smart_punctuation_and_bare_links() {
    let text =
        explain(&["--text", "a--b... me@example.org", "--format", "markdown", "--set", "block=22", "--full"]);
    holds(&text, &["\n    a--b... me@example.org\n", r"| a\-\-b\.\.\.␣me<!-- -->\@example.org |"]);
}

#[test]
fn large_trees_are_folded_and_say_so() {
    let weights = vec!["1"; 3000].join(",");
    for (more, remark) in
        [("--codec comma", "folded"), ("--codec huffman", "folded"), ("--step 0", "more trees")]
    {
        for format in ["svg", "dot", "latex", "markdown"] {
            let text = explained(&format!("--weights {weights} --format {format} {more} --only picture"));
            assert!(text.contains(remark) && text.len() < 500_000, "{format} {more}: {}", text.len());
        }
    }
}

/// Saves under this name, and checks that the dialog's command makes the same file.
#[cfg(unix)]
#[track_caller]
fn reproduces(driver: &mut Driver, path: &Path) {
    driver.keys("e<C-u>").paste(path.to_str().unwrap()).keys("<C-k>");
    let command = driver.explorer.take_copied().unwrap();
    assert!(!command.contains(|c: char| c.is_control() && c != '\n'), "{command:?}");
    driver.keys("<Enter>").shows("Saved");
    let saved = fs::read_to_string(path).unwrap();
    fs::remove_file(path).unwrap();
    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", &command]).env("PATH", Path::new(PROGRAM).parent().unwrap()).assert().success();
    assert_eq!(fs::read_to_string(path).unwrap(), saved, "{command}");
    fs::remove_file(path).unwrap();
}

#[cfg(unix)]
#[test]
fn the_command_in_the_dialog_reproduces_the_export() {
    let folder = TempDir::new().unwrap();
    let file = |name: &str| folder.path().join(name);
    for text in [NASTY, "-it's $HOME!", "-%s\\n\nb\n\n", "=a"] {
        reproduces(&mut Driver::on(text), &file("it's a.md"));
        reproduces(Driver::on(text).keys(".."), &file("$a.svg"));
        reproduces(Driver::on(text).keys("5..."), &file("a.dot"));
        reproduces(Driver::on(text).keys("7"), &file("a.csv"));
    }
    reproduces(Driver::start().keys("<Esc>"), &file("a.tex"));
    reproduces(Driver::on("ab").keys("w<C-u>a=1/3 b=1/3 c=1/3<Enter>c<Right><Esc>"), &file("a.md"));
    fs::write(file("in put.txt"), b"\xEC\xE0\xEC\xE0\r\n\xEC\xFB\xEB\xE0").unwrap();
    let mut driver = Driver::on("x");
    driver.keys("o").paste(file("in put.txt").to_str().unwrap()).keys("<Enter>");
    reproduces(&mut driver, &file("a.md"));
    reproduces(driver.keys("ubyte<Enter>"), &file("a.md"));
    reproduces(driver.keys("uchar<Enter>i!<Esc>"), &file("a.md"));
    for sample in samples::all().iter().step_by(5) {
        let (request, typed_weights) = (sample.request().unwrap(), sample.weights.clone());
        let launch =
            Launch { request, typed_weights, sample: Some(sample), ..test_support::driver::launch(None) };
        let mut driver = Driver::new(launch, (80, 24), true);
        reproduces(&mut driver, &file("a.md"));
        reproduces(driver.keys("2"), &file("a.md"));
    }
}

#[test]
fn the_dialog_asks_before_it_overwrites() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("kept.csv");
    fs::write(&path, "mine").unwrap();
    let mut driver = Driver::on("banana");
    driver.keys("e<Down><Down><Down>").shows("huffman.csv").keys("<C-u>").paste(path.to_str().unwrap());
    driver.keys("<Enter>").shows("exists").keys("<Enter><Enter>n<Enter><Esc>").shows("Export");
    assert_eq!(fs::read_to_string(&path).unwrap(), "mine");
    driver.keys("<Enter>y").shows("Saved");
    assert_eq!(fs::read_to_string(&path).unwrap(), explained("--text banana --format csv"));
    driver
        .keys("e<C-u>")
        .paste(folder.path().join("no/a.md").to_str().unwrap())
        .keys("<Enter>")
        .shows("folder");
    driver.keys("<Esc>9e<Down><Down><Down><Enter>").shows("has no tree");
}

#[test]
fn each_pane_is_copied_as_clean_text() {
    let copied =
        |text: &str, keys: &str| Driver::on(text).keys(keys).keys("y").explorer.take_copied().unwrap();
    assert_eq!(copied("a\tb\n\x1b[2J", ""), "a\tb\n0x1B[2J");
    assert!(copied("banana", "<Tab>").starts_with("symbol  count"));
    let tree = copied("banana", "<Tab><Tab>");
    assert!(
        tree.lines().next().is_some_and(|root| root.trim() == "6") && tree.lines().count() < 12,
        "{tree}"
    );
    holds(&copied("banana", "<Tab><Tab><Tab>"), &["a            1     3  0\n"]);
    assert_eq!(copied("banana", "<BackTab>"), "100110110");
    assert_eq!(copied("banana", "<BackTab>....."), "100");
    assert_eq!(copied("banana", "d"), "100110110");
    assert_eq!(copied("banana", "d<BackTab>"), "banana");
}
