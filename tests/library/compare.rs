//! The comparison of codecs, the colouring by cost, and Morse code.

use assert_cmd::cargo::cargo_bin_cmd;
use bitlens::Coder;
use bitlens::internals::analysis::Analysis;
use bitlens::internals::analysis::notation::{PrintedNotation, output_for};
use bitlens::internals::analysis::request::Request;
use bitlens::internals::base::monitor::Monitor;
use bitlens::internals::codec::Options;
use bitlens::internals::codec::bitstream::{pack, unpack};
use bitlens::internals::families::registry::{self, CODECS};
use serde_json::Value;
use test_support::driver::Driver;

fn rows(args: &[&str]) -> Vec<Value> {
    let run = cargo_bin_cmd!("bitlens").args(["compare", "--format", "json"]).args(args).assert().success();
    serde_json::from_slice::<Value>(&run.get_output().stdout).unwrap()["rows"].as_array().unwrap().clone()
}

#[test]
fn all_codecs_are_ranked_verified_and_agree_with_their_own_analysis() {
    let text = "мама мыла раму, мама мыла раму 000011";
    let rows = rows(&["--text", text]);
    assert_eq!(
        rows.len(),
        CODECS.iter().filter(|codec| codec.id != "custom" && !codec.has_quality()).count()
    );
    assert!(
        rows.is_sorted_by_key(|row| (row["codec"] == "morse", row["stats"]["total_bits"].as_u64().unwrap()))
    );
    for row in rows {
        let id = row["codec"].as_str().unwrap();
        assert_eq!(row["round_trip"], id != "morse", "{id}");
        let alone = Coder::new(id).unwrap().analyse_text(text).unwrap();
        assert_eq!(row["stats"]["total_bits"].as_u64().map(u128::from), alone.stats().total_bits, "{id}");
    }
}

#[test]
fn weights_alone_rank_the_code_tables() {
    let rows = rows(&["--weights", "0.35 0.17 0.17 0.16 0.15"]);
    assert_eq!(rows[0]["codec"], "huffman");
    assert!(rows.iter().all(|row| row["stats"]["kraft_sum"].is_number() && row["round_trip"].is_null()));
}

#[test]
fn a_typed_code_takes_part_and_fails_if_it_cannot_be_read_back() {
    let custom =
        |code| rows(&["--text", "abc", "--code", code]).into_iter().find(|row| row["codec"] == "custom");
    assert_eq!(custom("a=0,b=01,c=11").unwrap()["round_trip"], true);
    let ambiguous = custom("a=0,b=1,c=01").unwrap();
    assert_eq!(ambiguous["round_trip"], false);
    assert!(ambiguous["problem"].as_str().unwrap().contains("ambiguous"));
    assert_eq!(rows(&["--code", "a=0,b=1"]).len(), 1);
}

#[test]
fn digits_are_ranked_as_the_bits_that_they_hold() {
    let rows = rows(&["--text", "abcdabcd", "--set", "radix=4"]);
    let huffman = rows.iter().find(|row| row["codec"] == "huffman").unwrap();
    assert_eq!(huffman["stats"]["payload_bits"], 16);
    assert_eq!(huffman["stats"]["average_length"], 2.0);
    assert_eq!(huffman["round_trip"], true);
    assert!(huffman["note"].as_str().unwrap().contains("2.000 bits"));
}

#[test]
fn the_empty_message_is_no_bits_for_every_codec() {
    assert!(
        rows(&["--text", ""]).iter().all(|row| row["stats"]["total_bits"] == 0 && row["round_trip"] == true)
    );
}

#[test]
fn enter_opens_a_row() {
    let mut driver = Driver::on("ab, ab");
    driver
        .resize(100, 40)
        .keys("v")
        .shows("entropy, 11.51 bits")
        .shows("✓")
        .click("comma", 0)
        .shows("Comma tree");
    driver.keys("v<Enter>").lacks("smallest first").shows("Comma tree");
}

#[test]
fn the_input_is_coloured_by_cost() {
    let mut driver = Driver::on("aaaaaaab cd");
    let cells = driver.keys("b").shows("bits a symbol  ≤1  ≤2  ≤4").buffer();
    assert_eq!(cells[(2, 2)].bg, cells[(3, 2)].bg);
    assert_ne!(cells[(2, 2)].bg, cells[(9, 2)].bg);
    driver.keys("G").shows("3.00 bits here");
}

#[test]
fn morse_comes_back_in_capitals_from_bits_and_notation() {
    for (script, text, received) in [
        ("latin", " Hi, #Zoé  (2+2=4)? ", "HI, ZOÉ (2+2=4)?"),
        ("cyrillic", "Съешь ещё этих булок", "СЪЕШЬ ЕЩЕ ЭТИХ БУЛОК"),
        ("greek", "Ψυχής θάλασσα", "ΨΥΧΗΣ ΘΑΛΑΣΣΑ"),
    ] {
        for final_gap in ["false", "true"] {
            let mut options = Options::defaults(registry::find("morse").unwrap());
            options.set("script", script).and(options.set("final-gap", final_gap)).unwrap();
            let request = Request { content: Some(text.to_owned().into()), ..Request::new(options.clone()) };
            let analysis = Analysis::new(&request, &Monitor::default()).unwrap();
            let decoded = bitlens::internals::analysis::readings::decode(
                &request,
                &PrintedNotation(&analysis).to_string(),
            )
            .unwrap();
            assert_eq!(decoded.bytes, received.as_bytes());
            let mut out = output_for(&analysis, analysis.options().unwrap());
            unpack(&pack(&analysis.source, &options, &Monitor::default()).unwrap(), &options, &mut out)
                .unwrap();
            assert_eq!(out.alphabet().spell(out.symbols()), received.as_bytes());
        }
    }
}

#[test]
fn morse_names_a_bad_sign() {
    let error = Coder::new("morse").unwrap().analyse_text("").unwrap().decode(".- ........").unwrap_err();
    assert_eq!(error.to_string(), "token 2, '........': '........' is no sign in the latin script");
}

#[test]
fn morse_pane() {
    insta::assert_snapshot!(Driver::on("PARIS").keys("amorse<Enter>...").marked());
}

#[test]
fn morse_samples_are_true() {
    Driver::start().keys("<Esc>sparis<Enter>").shows("lasts 50 units").shows("40 → 50 bits");
    Driver::start()
        .keys("<Esc>smorse-loses<Enter>")
        .shows("become 167")
        .shows("80 → 167 bits")
        .keys(".")
        .shows("4 gaps × 1 = 19 units");
}

#[test]
fn a_picture_adds_the_lossy_codecs() {
    let report = |text: &str| {
        let run = assert_cmd::Command::new(env!("CARGO_BIN_EXE_bitlens"))
            .args(["compare", "--format", "json", "--text", text])
            .output();
        serde_json::from_slice::<serde_json::Value>(&run.unwrap().stdout).unwrap()
    };
    let rows = report("9 77\n31 150")["lossy_rows"].as_array().unwrap().clone();
    assert!(rows.len() == 4 && rows.iter().all(|row| row["stats"]["psnr"].is_number()), "{rows:?}");
    assert!(report("text").get("lossy_rows").is_none());
}
