//! One exercise, step by step.

use crossterm::event::MouseEventKind;
use insta::assert_snapshot;
use test_support::driver::{Driver, launch};

use super::{assert_readable, begin, finish, opened, session};

/// The numbers 21 5 24 8 13 6 in Golomb's code with m = 6.
const GOLOMB: &str = "golomb-3-1";

fn golomb() -> Driver {
    let mut driver = opened(GOLOMB, (80, 24));
    begin(&mut driver);
    driver
}

/// Answers the steps from `first` on rightly.
fn answer_rest(driver: &mut Driver, id: &str, first: usize) {
    let mut session = session(id);
    while let Some(question) = session.question() {
        if session.taken().len() >= first {
            driver.paste(&question.answer).keys("<Enter>");
        }
        session.show_step();
    }
}

#[test]
fn a_slip_is_explained_and_repaired() {
    let mut driver = opened("lzw-2-4711", (80, 24));
    begin(&mut driver).keys("3<Enter>").shows("✓ Step 1 is right");
    driver.keys("1<Enter>").shows("✗ Step 2: the answer is 2, not 1.").shows("✗ repaired").shows("✓ ✗ ▸ ·");
    assert_snapshot!(driver.keys("<Tab>2").marked());
    assert_snapshot!(driver.resize(140, 40).marked());
}

#[test]
fn an_unreadable_answer_costs_no_try_and_stays() {
    let mut driver = golomb();
    driver.keys("<Enter>").shows("Type an answer first");
    driver.keys("1110x101<Enter>").shows("› 1110x101").shows("step 1 of").shows("! ");
    driver.keys("<Left><Left><Left><Backspace><Enter>").shows("✓ Step 1 is right").lacks("1110x");
}

#[test]
fn the_summary_counts_each_outcome_and_lists_the_slips() {
    let mut driver = golomb();
    driver.keys("1110101<Enter>h0111<Enter>1<Enter><Tab>");
    answer_rest(&mut driver, GOLOMB, 4);
    driver
        .shows("◐ 1 with a hint   ○ 1 shown   ✗ 1 wrong")
        .shows("Step 3: the answer is")
        .lacks("next level");
    assert_snapshot!(driver.marked());
    assert_eq!(driver.keys("y").explorer.take_copied().unwrap(), "bitlens practice golomb-3-1");
    driver.keys("a").shows("golomb-3-1").shows("step 1 of").lacks("✗ Step");
}

#[test]
fn the_summary_leads_on() {
    let mut driver = opened("golomb-1-1", (80, 24));
    finish(&mut driver).keys("n").shows("golomb-1-").lacks("golomb-1-1 ").shows("step 1 of");
    finish(&mut driver).click("+ next level", 0).shows("golomb-2-");
    finish(&mut driver).keys("t").shows("Topics").shows("[2 an exam's size]").shows("golomb, level 2");
    assert!(driver.keys("q").explorer.has_quit());
    let practised = driver.explorer.practised();
    assert_eq!(practised.len(), 3);
    assert!(practised[0].ends_with("right. Again: bitlens practice golomb-1-1"), "{practised:?}");
}

#[test]
fn many_slips_scroll() {
    let mut driver = golomb();
    while !driver.screen().contains("Summary") {
        driver.keys("1<Enter>");
    }
    driver.lacks("Step 1:").shows("↑↓ scroll").keys(&"<PgDn>".repeat(9)).shows("Step 1:");
    for _ in 0..20 {
        driver.mouse(MouseEventKind::ScrollUp, 10, 20);
    }
    driver.lacks("Step 1:");
}

#[test]
fn h_is_the_hint_unless_it_may_start_an_answer() {
    golomb().shows("h hint").keys("h").shows("Hint: ").keys("1").shows("F1 hint").keys("h").shows("› 1h");
    golomb().keys("р").shows("Hint: ");
    golomb().click("h hint", 3).shows("Hint: ");
    let mut driver = Driver::on("haha");
    begin(driver.keys("9dP")).shows("F1 hint").keys("h").shows("› h").lacks("Hint: ");
    driver.keys("<F1>").shows("Hint: ").keys("<Enter>").shows("◐ Step 1 is right");
}

#[test]
fn a_paste_is_one_answer() {
    golomb().paste("1110\r\n101\r\n").shows("› 1110 101").keys("<Enter>").shows("Step 1 is right");
    golomb().paste(&"1".repeat(300_000)).shows("Not taken");
    golomb().paste(&"1".repeat(3000)).keys("<Enter>").shows("step 2 of");
    golomb().paste("\x1b[31m\0").keys("<Enter>").shows("0x1B[31m");
}

#[test]
fn a_long_question_is_shown_whole_and_then_folded() {
    let mut driver = opened(GOLOMB, (60, 18));
    assert_readable(&driver, "in ascending order.");
    driver.keys("<Enter>").lacks("ascending").lacks("Type an answer").shows("F2 question");
    assert_readable(driver.keys("11<F2>"), "in ascending order.");
    driver.keys("<Esc>").shows("› 11").lacks("ascending");
}

#[test]
fn it_reads_without_colour() {
    let start = launch(Some("abababa".to_owned().into()));
    let mut driver = Driver::new(start, (80, 24), false);
    begin(driver.keys("9P")).keys("<Tab>1<Enter>").shows("○ ✗ ▸");
    assert!(driver.buffer().content().iter().all(|cell| cell.fg == ratatui::style::Color::Reset));
}
