//! Practice: its screen, `P`, and the list of topics.

mod every_topic;
mod given;
mod leaks;
mod on_screen;
mod picking;
mod steps;
mod topics;

use bitlens::internals::study::exercises::ExerciseId;
use bitlens::internals::study::practice::Session;
use bitlens::internals::tui::model::launch::{Launch, PracticeStart};
use test_support::driver::Driver;

fn started(start: PracticeStart, size: (u16, u16)) -> Driver {
    Driver::new(Launch { practice: Some(start), ..Launch::default() }, size, true)
}

/// As `bitlens practice ID`.
fn opened(id: &str, size: (u16, u16)) -> Driver {
    started(PracticeStart::Exercise(ExerciseId::parse(id).unwrap()), size)
}

/// `P` in the decode view of this text.
fn decoding(codec: &str, text: &str) -> Driver {
    let mut driver = Driver::on(text);
    begin(driver.resize(140, 40).keys(&format!("a{codec}<Enter>dP")));
    driver
}

/// The same exercise without a screen, to tell what is asked.
fn session(id: &str) -> Session {
    Session::new(ExerciseId::parse(id).unwrap().exercise().unwrap().setup.problem().unwrap()).unwrap()
}

/// Folds the question, if it is shown whole.
fn begin(driver: &mut Driver) -> &mut Driver {
    if driver.screen().contains("key goes on") { driver.keys("<F2>") } else { driver }
}

/// Shows steps until the summary is reached.
fn finish(driver: &mut Driver) -> &mut Driver {
    for _ in 0..1000 {
        if driver.screen().contains("Summary") {
            return driver;
        }
        driver.keys("<Tab>");
    }
    panic!("no summary on\n{}", driver.screen());
}

/// The text without its blanks and borders, so that it is found wherever its rows end.
fn squeezed(text: &str) -> String {
    text.chars().filter(|&c| !c.is_whitespace() && !"│┃▐▸".contains(c)).collect()
}

#[track_caller]
fn assert_readable(driver: &Driver, text: &str) {
    let screen = driver.screen();
    assert!(squeezed(&screen).contains(&squeezed(text)), "no {text:?} on\n{screen}");
}
