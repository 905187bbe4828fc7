//! The decode view and a compressed file's stream, where they meet undo, dialogs and jobs.

use std::sync::Arc;

use bitlens::internals::inspect::Archive;
use bitlens::internals::tui::model::launch::Launch;
use crossterm::event::{Event, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use test_support::driver::{Driver, key_events, launch};

const GZIP: &[u8] = include_bytes!("../../assets/samples/english.txt.gz");

fn inspecting(members: usize) -> Driver {
    let archive = Archive::read(&Arc::new(GZIP.repeat(members)), &Default::default()).unwrap();
    Driver::new(Launch { archive: Some(Arc::new(archive)), ..Launch::default() }, (80, 24), true)
}

#[test]
fn going_back_to_the_stream_loses_no_coded_text() {
    inspecting(1)
        .keys("1di0110 x<Esc>0")
        .shows("Blocks")
        .keys("<C-z>")
        .shows("Decode")
        .shows(" x")
        .shows("Huffman tree");
}

#[test]
fn going_back_to_the_stream_keeps_the_codecs_options() {
    inspecting(1).keys("1cjl<Esc>").shows("ties=last").keys("01").shows("ties=last");
}

#[test]
fn weights_do_not_follow_to_another_member_and_can_be_had_back() {
    let mut driver = inspecting(2);
    driver.keys("1w<C-u>é=7 ü=9<Enter>0<Tab>G1w").lacks("é=7").keys("<Esc><C-z>w").shows("é=7 ü=9");
}

#[test]
fn the_streams_forms_stay_with_it() {
    inspecting(1).keys("sabracadabra<Enter>").shows("Huffman tree").lacks("bits a symbol");
}

#[test]
fn the_streams_panes_are_copied_as_shown() {
    let mut driver = inspecting(1);
    assert!(driver.keys("<Tab>y").explorer.take_copied().unwrap().contains("1 dynamic"));
    assert!(driver.keys("<Tab><Tab>y").explorer.take_copied().unwrap().contains("optimal"));
}

#[test]
fn the_comparison_opens_deflate_from_a_stream() {
    inspecting(1).keys("v<Enter>").shows("Blocks").keys("vg<Enter>").lacks("Blocks").shows("[a DEFLATE]");
}

#[test]
fn a_click_on_a_member_that_is_gone_does_nothing() {
    let mut driver = inspecting(3);
    let row =
        driver.screen().lines().enumerate().filter(|(_, line)| line.contains("1 dyn")).last().unwrap().0;
    key_events("sgzip<Enter>").into_iter().for_each(|event| driver.explorer.handle(event));
    let kind = MouseEventKind::Down(MouseButton::Left);
    driver.send(Event::Mouse(MouseEvent { kind, column: 3, row: row as u16, modifiers: KeyModifiers::NONE }));
    driver.shows("✓ checksum");
}

#[test]
fn the_message_can_be_edited_before_its_analysis_is_back() {
    let mut driver = Driver::on(&"abc\n".repeat(17_000));
    driver.keys("di0<Esc>").rush("2di<C-End><Left><C-Left>!").settle().shows("68,001 characters");
}

#[test]
fn a_file_that_is_read_anew_does_not_bring_the_decode_view_back() {
    let original = Some(Arc::new(b"abba".to_vec()));
    let mut driver =
        Driver::new(Launch { original, ..launch(Some("abba".to_owned().into())) }, (80, 24), true);
    driver.keys("d").rush("ubyte<Enter>d").settle().shows("4 bytes").lacks("Decode");
}

#[test]
fn quitting_asks_before_a_long_coded_text_is_lost() {
    let mut driver = Driver::on("abracadabra");
    assert!(!driver.keys("d").paste(&"0110".repeat(20)).keys("<Esc>q").shows("q again").explorer.has_quit());
}

#[test]
fn a_large_file_does_not_crowd_out_the_history_of_a_coded_text() {
    let original = Some(Arc::new(vec![0; 200 << 20]));
    let mut driver =
        Driver::new(Launch { original, ..launch(Some("abba".to_owned().into())) }, (80, 24), true);
    driver.keys(&format!("di{}{}", "0 ".repeat(6), "<C-z>".repeat(6))).shows("the current output");
}
