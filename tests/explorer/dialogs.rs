//! The dialogs.

use bitlens::internals::input::samples;
use test_support::driver::Driver;

#[test]
fn options_apply_at_once_and_are_remembered() {
    let mut driver = Driver::on("abracadabra");
    driver
        .keys("cjl")
        .shows("b   111")
        .keys("<Esc>")
        .shows("ties=last")
        .keys("2")
        .lacks("ties=last")
        .keys("1")
        .shows("ties=last");
}

#[test]
fn weights_replace_a_samples_message() {
    let mut driver = Driver::start();
    driver.keys("<Esc>w").shows("a=5 b=2 r=2 c=1 d=1").keys("<C-u>x=0,5 y=1/4 z=25%<Enter>");
    driver.shows("average 1.50 ").shows("Weights only").keys("izx").shows("16 → 3 bits");
}

#[test]
fn pasted_cells_become_a_typed_table() {
    for cells in ["Буква\tp\r\nx\t0,4\r\ny\t0,6\r\n", "x\ty\r0,4\t0,6"] {
        Driver::start().keys("<Esc>w").paste(cells).shows("│ x=0.4 y=0.6 ").shows("The symbols are from");
    }
    Driver::start().keys("<Esc>w").paste("x\ty\tz\n1\t\t3").shows("the pasted cells: row 2, column B");
}

#[test]
fn with_weights_alone_the_decode_view_also_waits_for_i() {
    Driver::start().keys("<Esc>wx=2 y=1<Enter>di110").shows("xxy").lacks("expected");
}

#[test]
fn bad_weights_are_named_and_cost_no_text() {
    let mut driver = Driver::start();
    driver.keys("abq<Esc>w<C-u>a=1 b=-2<Enter>").shows("negative").keys("<Backspace><Backspace>2<Enter>");
    driver
        .shows("'q', symbol 3 of the message, is not in the table")
        .shows("abq")
        .shows("average 1.00 ")
        .shows("– → – bits");
    driver.keys("w<C-u><Enter>").shows("3 characters, 3 distinct");
}

#[test]
fn a_samples_weights_give_way_to_another_message() {
    Driver::start().keys("<Esc>scounts<Enter>ixyz").shows("3 characters, 3 distinct").lacks("Error");
}

#[test]
fn every_sample_opens() {
    for sample in samples::all() {
        let start: String = sample.about.chars().take(30).collect();
        Driver::start().keys(&format!("<Esc>s{}<Enter>", sample.name)).shows(&start).lacks("Error");
    }
}

#[test]
fn the_opener_completes_and_the_unit_byte_shows_the_file_as_saved() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("letter.txt"), b"\xEF\xBB\xBFa\r\nb").unwrap();
    let mut driver = Driver::start();
    driver.keys("<Esc>o").paste(&format!("{}/le", folder.path().display())).keys("<Tab><Enter>");
    driver.shows("Input: letter.txt").shows("3 characters").shows("CRLF");
    driver.keys("ubyte<Enter>").shows("7 bytes").keys("uauto<Enter>").shows("3 characters");
}

#[test]
fn a_file_that_cannot_be_opened_costs_no_text() {
    Driver::start()
        .keys("mine<Esc>ono-such-file<Enter>")
        .shows("Open a file")
        .shows("no such file")
        .keys("<Esc>")
        .shows("mine");
    if cfg!(unix) {
        Driver::start().keys("mine<Esc>o/dev/zero<Enter>").shows("may never end").keys("<Esc>").shows("mine");
    }
}

#[test]
fn all_figures_are_listed() {
    Driver::on("abracadabra").keys("=").shows("Kraft sum").shows("49 bits");
}
