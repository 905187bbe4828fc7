//! The key that takes another candidate at a tie.

use ratatui::style::Modifier;
use test_support::driver::{Driver, launch};

#[test]
fn t_finds_a_tie_then_cycles_through_its_choices() {
    let mut driver = Driver::on("aaaabbccde");
    let rule = driver
        .resize(160, 40)
        .keys("t")
        .shows("Step 2 of 4")
        .shows("Tie: b, c and {d e} each weigh 2.")
        .screen();
    driver.shows("b (2) + c (2)");
    driver
        .keys("t")
        .shows("Step 2 of 4")
        .shows("b (2) + {d e} (2)")
        .shows("picked by hand")
        .shows("picks=2:1+3");
    driver.keys("t").shows("c (2) + {d e} (2)");
    assert_eq!(driver.keys("t").screen(), rule);
}

#[test]
fn an_earlier_pick_drops_the_later_ones() {
    let mut driver = Driver::on("aaaabbccde");
    driver.resize(160, 40).keys("tt.t").shows("picks=2:1+3,3:2");
    driver.keys(",t").shows("picks=2:2+3").lacks("3:2");
}

#[test]
fn t_takes_the_other_cut() {
    let mut driver = Driver::on("aaabbc");
    driver.keys("2t").shows("No step has a tie");
    let mut driver = Driver::on("aaaabbbccdd");
    driver.resize(160, 40).keys("2t").shows("a (4) gets 0").shows("Tie: b fits either side.");
    driver.keys("t").shows("Step 1 of 3").shows("{a b} (7) gets 0");
}

#[test]
fn the_step_is_kept_when_the_analysis_is_a_job() {
    let mut driver = Driver::new(launch(Some("abc".repeat(30_000).into())), (160, 40), true);
    driver.keys("tt").shows("Step 1 of 2").shows("a (30000) + c (30000)");
}

#[test]
fn t_says_why_there_is_nothing_to_pick() {
    Driver::on("aab").keys("t").shows("No step has a tie").keys("3t").shows("Fixed has no ties to pick.");
}

#[test]
fn the_tied_weights_are_marked_in_the_tree_and_the_arrays() {
    let underlined = |driver: &Driver| {
        let cells = driver.buffer().content.iter();
        cells.filter(|cell| cell.symbol() == "7" && cell.modifier.contains(Modifier::UNDERLINED)).count()
    };
    let mut driver = Driver::on("aaaaaaabbbbbbbccccccc");
    assert_eq!(underlined(driver.keys("t")), 3);
    // Three in the alphabet, and the one that is left in the forest.
    assert_eq!(underlined(driver.keys("m")), 4);
}

#[test]
fn a_pick_that_an_edit_has_outdated_gets_a_note() {
    Driver::on("abc")
        .keys("tti<End>ccb<Esc>")
        .shows("1 note")
        .keys("=")
        .shows("No tie fits '1:1+3' in picks");
}
