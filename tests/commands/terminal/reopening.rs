//! `--step`, `--stage` and `--decode` open the explorer, and the command that it shows reopens its screen.

use std::fs;

use bitlens::internals::families::registry::CODECS;
use test_support::driver::Driver;

use super::Session;

const GZIP: &[u8] = include_bytes!("../../../assets/samples/english.txt.gz");

fn trimmed(screen: &str) -> Vec<String> {
    screen.trim_end().lines().map(|line| line.trim_end().to_owned()).collect()
}

/// Runs the command that the export dialog offers in a terminal, and waits for the driver's screen there.
#[track_caller]
fn reopens(driver: &mut Driver) -> String {
    let screen = driver.screen();
    let command = driver.keys("e").shows("Reopen").keys("<C-r><Esc>").explorer.take_copied().unwrap();
    let arguments = command.strip_prefix("bitlens ").unwrap();
    let mut session = Session::run(&format!("NO_COLOR= exec \"$0\" {arguments}"));
    while trimmed(&session.parser.screen().rows(0, 80).collect::<Vec<_>>().join("\n")) != trimmed(&screen) {
        let Ok(chunk) = session.output.recv_timeout(super::PATIENCE) else {
            panic!("{command} gives\n{}\nand not\n{screen}", session.parser.screen().contents());
        };
        session.parser.process(&chunk);
    }
    session.press("\x03").ends_restored(0);
    command
}

#[test]
fn every_codec_reopens_in_both_directions() {
    for codec in CODECS.iter() {
        let mut driver = Driver::on("");
        driver.keys(&format!("a{}<Enter>S", codec.id));
        reopens(&mut driver);
        reopens(driver.keys("m.."));
        // The decode view focuses the coded text, which hides a zoomed picture.
        reopens(driver.keys("d.."));
    }
}

#[test]
fn typed_things_reopen() {
    let mut driver = Driver::on("-it's $HOME, мама!\n");
    reopens(driver.keys("2cl<Esc>uword<Enter>..."));
    let mut driver = Driver::start();
    driver.keys("<Esc>wa=1/2 b=1/8 r=1/8 c=1/8 d=1/8<Enter>m..");
    assert!(reopens(&mut driver).ends_with("--stage arrays --step 1"));
    reopens(Driver::on("").paste("P2 2 2 255 0 80 160 240").keys("<Esc>around<Enter>.."));
    let mut driver = Driver::on("abracadabra");
    driver.keys("di0 110 1<Esc>...").shows("Bit 3 of 5");
    assert_eq!(reopens(&mut driver), "bitlens --text abracadabra --decode='0 110 1' --step 2");
    reopens(Driver::start().keys("<Esc>w<Tab><C-u>x=0 y=10 z=11<Enter>di10110<Esc>.."));
}

#[test]
fn a_pinned_codec_reopens() {
    let command = reopens(Driver::on("abracadabra").keys("cjl<Esc>|2.."));
    assert!(command.contains("--codec shannon-fano --pin huffman --pin ties=last"), "{command}");
}

#[test]
fn files_reopen() {
    let folder = tempfile::tempdir().unwrap();
    let open = |name: &str, bytes: &[u8]| {
        let path = folder.path().join(name);
        fs::write(&path, bytes).unwrap();
        let mut driver = Driver::on("x");
        driver.keys("o").paste(path.to_str().unwrap()).keys("<Enter>");
        driver
    };
    // This one is analysed in the background.
    reopens(open("large one.txt", "a long line\n".repeat(6000).as_bytes()).keys("9..."));
    let mut driver = open("two.gz", &GZIP.repeat(2));
    assert!(!reopens(driver.keys("M...")).contains("--part"));
    assert!(reopens(driver.keys("<Esc><Tab>G<BackTab>..")).contains("--part 2.1"));
    assert!(reopens(driver.keys("1..")).contains("--part 2.1 --codec huffman"));
    reopens(Driver::on("").keys("sgzip<Enter>"));
    reopens(Driver::on("").keys("sgzip<Enter>d.."));
}

#[test]
fn steps_are_numbered_as_in_explain() {
    let caption = "c (1) + d (1) = 2";
    Session::run("exec \"$0\" --text abracadabra --step 1")
        .expect(caption)
        .expect("? help")
        .press("q")
        .ends_restored(0);
    Session::run("exec \"$0\" --step 1").expect(caption).press("q").ends_restored(0);
    // Without a terminal it is `explain`.
    let print = |arguments: &[&str]| {
        let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_bitlens"));
        command
            .args(arguments)
            .args(["--text", "abracadabra", "--step", "1"])
            .assert()
            .success()
            .get_output()
            .stdout
            .clone()
    };
    assert_eq!(print(&[]), print(&["explain"]));
}

#[test]
fn a_place_that_is_not_there_is_refused() {
    for (arguments, error) in [
        ("--text banana --step 9", "--step takes 0 to 8 for this input, not 9"),
        ("--text banana --decode --step 9", "--step takes 0 to 8 for this input, not 9"),
        ("--text banana --stage arays", "did you mean 'arrays'?"),
        ("--sample gzip --stage pixels", "unknown stage 'pixels'"),
        ("--sample gzip --part 2", "the file has only 1 member"),
        ("--sample gzip --part 1.2", "member 1 has only 1 section"),
        ("--sample gzip --part 0", "--part takes a member's number from 1"),
        ("--text banana --part 1", "--part goes with a compressed file"),
        ("--text banana --decode --steps", "--decode opens the explorer"),
        ("--text banana --decode >/dev/null", "--decode opens the explorer"),
        ("--text banana --pin hufman", "did you mean 'huffman'?"),
        ("--text banana --pin ties=last", "name the codec first"),
        ("tour >/dev/null", "the tour needs a terminal"),
    ] {
        Session::run(&format!("exec \"$0\" {arguments}")).expect(error).ends_restored(2);
    }
    // A large input is analysed with the explorer open, which then says so.
    let mut session = Session::run("yes | head -c 70000 | \"$0\" --step 99999");
    session.expect("--step takes 0 to 70001 for this input").press("q").ends_restored(0);
}

#[test]
fn the_tour_is_a_command() {
    Session::run("exec \"$0\" tour")
        .expect("Tour 1 of")
        .press("N")
        .expect("Tour 2 of")
        .press("q")
        .ends_restored(0);
}
