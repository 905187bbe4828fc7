//! The list of topics.

use bitlens::internals::study::exercises::{Level, topics};
use bitlens::internals::tui::model::launch::PracticeStart;
use crossterm::event::MouseEventKind;
use insta::assert_snapshot;
use test_support::driver::Driver;

use super::{begin, started};

fn listed(size: (u16, u16)) -> Driver {
    started(PracticeStart::Topics(Level::Plain), size)
}

#[test]
fn each_topic_has_its_line() {
    let (mut small, mut large) = (listed((80, 24)), listed((140, 40)));
    assert_snapshot!(small.marked());
    for topic in topics::all() {
        large.shows(topic.summary).shows(topic.trap);
        small.shows(&format!("[ {} ", topic.name)).shows(topic.summary).keys("<Down>");
    }
}

#[test]
fn keys_choose_the_topic_and_the_level() {
    let mut driver = listed((80, 24));
    driver.keys("<End><Right><Right><Right>").shows("[3 with a trap]").keys("<Enter>").shows("haar-3-");
    begin(&mut driver).keys("<Esc>").shows("Left at step 1").keys("2<Up><Enter>").shows("dpcm-2-");
    assert!(!begin(&mut driver).keys("<Esc>").explorer.has_quit());
    assert!(driver.keys("<Esc>").explorer.has_quit());
}

#[test]
fn the_mouse_chooses_them_too() {
    let mut driver = listed((140, 40));
    driver.mouse(MouseEventKind::ScrollDown, 30, 10).shows("huffman, level 1");
    driver.click("an exam's size", 0).click("lzw-decode", 0).shows("lzw-decode-2-");
}

#[test]
fn the_explorer_offers_them_and_takes_the_user_back() {
    let mut driver = Driver::on("abracadabra");
    let before = driver.resize(140, 40).shows("P practise").marked();
    driver.keys("E").shows("Topics").keys("<Enter><Tab><Esc><Esc>");
    assert_eq!(driver.marked(), before);
    driver.keys("?practise a topic<Enter>").shows("Topics");
}
