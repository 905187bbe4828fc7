//! Nothing on the screen, its colours included, tells what lies ahead.

use bitlens::internals::study::exercises::{Level, topics};
use bitlens::internals::study::problem::Goal;
use test_support::driver::Driver;

use super::{decoding, opened, session, squeezed};

/// Each row that is wanted, with the look of all its signs. Blanks and borders are left out.
fn looks(driver: &Driver, is_wanted: fn(&str) -> bool) -> Vec<String> {
    let buffer = driver.buffer();
    let mut rows = Vec::new();
    for (y, _) in (0..).zip(driver.screen().lines()).filter(|(_, line)| is_wanted(line)) {
        let cells =
            (0..buffer.area.width).map(|x| &buffer[(x, y)]).filter(|cell| !" ─│".contains(cell.symbol()));
        rows.push(
            cells.map(|cell| format!("{} {:?} {:?} ", cell.symbol(), cell.fg, cell.modifier)).collect(),
        );
    }
    rows.retain(|row: &String| !row.is_empty());
    rows
}

#[test]
fn two_coded_texts_that_start_alike_give_the_same_screens() {
    // The top line counts the steps, and the coded text is given.
    let is_wanted = |line: &str| !line.contains("bitlens practice") && !line.contains("Coded");
    for codec in ["lz77", "lz78", "lzw", "rle"] {
        let [mut one, mut other] = ["abcabbca", "abcabcab"].map(|text| decoding(codec, text));
        for _ in 0..3 {
            assert!(looks(&one, is_wanted) == looks(&other, is_wanted), "{}{}", one.screen(), other.screen());
            one.keys("<Tab>");
            other.keys("<Tab>");
        }
    }
}

#[test]
fn a_decoder_is_not_told_the_order_in_which_the_symbols_appear() {
    // Both have the same code. Its entries and their colours must not follow the message.
    let [one, other] = ["aaaaabbbc", "cbbbaaaaa"].map(|text| decoding("huffman", text));
    let is_code = |line: &str| line.starts_with("│ Code ");
    assert_eq!(looks(&one, is_code).len(), 1);
    assert!(looks(&one, is_code) == looks(&other, is_code), "{}{}", one.screen(), other.screen());
}

#[test]
fn a_decoder_with_a_sorted_list_is_given_no_other_alphabet() {
    decoding("mtf", "zebra").shows("a, b, e, r, z").lacks("z e b r a");
}

#[test]
fn fixed_codes_do_not_follow_the_message() {
    let [one, other] = ["abcab", "cbacb"].map(|text| decoding("fgk", text));
    let is_code = |line: &str| line.starts_with("│ Fixed codes ");
    assert_eq!(looks(&one, is_code).len(), 1);
    assert!(looks(&one, is_code) == looks(&other, is_code), "{}{}", one.screen(), other.screen());
}

#[test]
fn no_screen_before_the_last_step_holds_the_answer() {
    for topic in topics::all() {
        let id = format!("{}-{}-7", topic.name, Level::Exam.number());
        let session = session(&id);
        let answer = squeezed(&session.problem().answer(session.solution()));
        let mut driver = opened(&id, (140, 40));
        // The last step may only ask for what the others have found.
        let is_read_off = !matches!(session.problem().goal, Goal::Decode(_)) || topic.name == "lzw-decode";
        for _ in usize::from(is_read_off)..session.step_count() {
            assert!(!squeezed(&driver.screen()).contains(&answer), "{answer} is on\n{}", driver.screen());
            driver.lacks("ratio ").lacks("Encoded").keys("<Tab>");
        }
    }
}

#[test]
fn no_command_of_the_explorer_works() {
    let mut driver = opened("lzw-2-4711", (140, 40));
    let before = driver.marked();
    driver.keys("<C-n><C-p><C-r><C-k><C-t><C-z><C-y><F4><BackTab>");
    assert_eq!(driver.marked(), before);
    driver.keys("e>y=v?").shows("› e>y=v?");
    assert_eq!(driver.explorer.take_copied(), None);
    driver.keys("<Esc>").shows("Topics").lacks("Encoded");
}
