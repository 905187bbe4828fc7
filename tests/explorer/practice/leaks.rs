//! Nothing on the screen, its colours included, tells what lies ahead.

use bitlens::internals::study::exercises::{Level, topics};
use bitlens::internals::study::problem::Goal;
use test_support::driver::{Driver, launch};

use super::{begin, opened, session, squeezed};

/// Each cell with its look, but for the rows that hold this label and the top line, which counts the steps.
fn cells_without(driver: &Driver, label: &str) -> Vec<String> {
    let buffer = driver.buffer();
    let mut rows = Vec::new();
    for (y, line) in (0..).zip(driver.screen().lines()).skip(1) {
        if !line.contains(label) {
            rows.push(format!(
                "{line} {:?}",
                (0..buffer.area.width).map(|x| buffer[(x, y)].style()).collect::<Vec<_>>()
            ));
        }
    }
    rows
}

#[test]
fn two_coded_texts_that_start_alike_give_the_same_screens() {
    for codec in ["lz77", "lz78", "lzw", "rle"] {
        let [mut one, mut other] = ["abcabbca", "abcabcab"].map(|text| {
            let mut driver = Driver::on(text);
            begin(driver.keys(&format!("a{codec}<Enter>dP")));
            driver
        });
        for _ in 0..2 {
            let shown = format!("{}\n{}", one.screen(), other.screen());
            let without_text = |driver: &Driver| {
                squeezed(
                    &driver
                        .screen()
                        .lines()
                        .skip(1)
                        .filter(|line| !line.contains("Coded"))
                        .collect::<String>(),
                )
                .replace('─', "")
            };
            assert_eq!(without_text(&one), without_text(&other), "{shown}");
            one.keys("<Tab>");
            other.keys("<Tab>");
        }
    }
}

#[test]
fn a_code_is_listed_and_coloured_whatever_the_order_of_the_message() {
    let [one, other] = ["aaaabbc", "aaaacbb"].map(|text| {
        let mut driver = Driver::new(launch(Some(text.to_owned().into())), (140, 40), true);
        driver.keys("c").keys("<Esc>dP");
        driver
    });
    let row = |driver: &Driver| {
        cells_without(driver, "Coded").into_iter().find(|row| row.contains("Code  ")).unwrap()
    };
    assert_eq!(row(&one), row(&other));
}

#[test]
fn no_screen_before_the_last_step_holds_the_answer() {
    for topic in topics::all() {
        let id = format!("{}-{}-7", topic.name, Level::Exam.number());
        let session = session(&id);
        let answer = squeezed(&session.problem().answer(session.solution()));
        let mut driver = opened(&id, (140, 40));
        // The last step may only ask for what the others have found.
        let is_read_off = !matches!(session.problem().goal, Goal::Decode(_));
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
