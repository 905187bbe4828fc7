//! Every topic and level, from the question to the summary.

use bitlens::internals::codec::exhibit::{Line, Shape};
use bitlens::internals::codec::tutoring::{Picking, Reply};
use bitlens::internals::study::exercises::{ExerciseId, Given, Level, topics};
use bitlens::internals::study::practice::Session;
use test_support::driver::Driver;

use super::{assert_readable, begin, finish, opened, session, squeezed};

/// Tries an exercise of each topic at these levels, and names all that fail.
fn for_each_id(levels: &[Level], number: u32, test: fn(ExerciseId)) {
    let mut failed = Vec::new();
    for topic in topics::all() {
        for &level in levels {
            let id = ExerciseId { topic, level, number };
            if std::panic::catch_unwind(|| test(id)).is_err() {
                failed.push(id.to_string());
            }
        }
    }
    assert!(failed.is_empty(), "{failed:?}");
}

/// Something that can be read, and is wrong: a choice, or the right answer with one sign changed.
fn wrong_answer(session: &Session) -> Option<String> {
    let question = session.question()?;
    let mut candidates = question.choices.clone();
    candidates.extend(question.choices.windows(2).map(|pair| pair.join(" + ")));
    let source = &session.solution().source;
    let mut signs: Vec<String> = source.alphabet.ids().take(3).map(|id| source.name(id)).collect();
    signs.extend(["0", "1", "2", "9"].map(String::from));
    for (at, old) in question.answer.char_indices().rev() {
        let (before, after) = (&question.answer[..at], &question.answer[at + old.len_utf8()..]);
        candidates.extend(signs.iter().map(|sign| format!("{before}{sign}{after}")));
    }
    candidates.into_iter().find(|typed| matches!(session.clone().answer(typed), Ok(Reply::Wrong(_))))
}

/// The rows in which the panes start and end, with the columns of their corners.
fn corners(driver: &Driver) -> Vec<(usize, usize)> {
    let screen = driver.screen();
    let rows = screen.lines().enumerate().filter(|(_, line)| line.starts_with(['╭', '╰']));
    let ends = |line: &str| line.chars().position(|c| "╮╯".contains(c)).unwrap_or(0);
    rows.map(|(y, line)| (y, ends(line))).collect()
}

/// The prompt, what was said of the last step, the last row of the working and the picture's lines are whole.
#[track_caller]
fn assert_nothing_is_cut(driver: &Driver, session: &Session) {
    if let Some(question) = session.question() {
        assert_readable(driver, &question.prompt);
    }
    if let Some(step) = session.taken().last() {
        assert_readable(driver, &step.remark);
    }
    if session.question().is_none() {
        return;
    }
    let screen = driver.screen();
    let in_panes: String = screen.lines().filter(|line| line.starts_with('│')).collect();
    if let Some((_, table)) = session.working()
        && let Some(last) = table.row_count.checked_sub(2)
    {
        for (cell, column) in (table.row)(last).cells.iter().zip(&table.columns) {
            if column.spare_rank.is_none() {
                let text = squeezed(&cell.spans()[0].text);
                assert!(squeezed(&in_panes).contains(&text), "no {text:?} on\n{}", driver.screen());
            }
        }
    }
    let view = session.view();
    for shape in session.picture(&view, &Picking::default()).iter().flat_map(|picture| &picture.shapes) {
        let Shape::Lines(lines) = shape else { continue };
        let text = |line: &Line| line.iter().map(|span| span.text.as_str()).collect::<String>();
        lines.iter().for_each(|line| {
            assert!(
                squeezed(&in_panes).contains(&squeezed(&text(line))),
                "{} is cut on\n{screen}",
                text(line)
            )
        });
    }
}

/// Takes each step on the screen and in a session alike. Returns the screen's summary.
fn run(id: ExerciseId, take: impl Fn(&mut Driver, &mut Session)) -> (Driver, Session) {
    let (mut driver, mut session) = (opened(&id.to_string(), (80, 24)), session(&id.to_string()));
    let first_corners = corners(begin(&mut driver));
    while session.question().is_some() {
        assert_nothing_is_cut(&driver, &session);
        assert_eq!(corners(&driver), first_corners, "the panes have moved on\n{}", driver.screen());
        take(&mut driver, &mut session);
    }
    assert_nothing_is_cut(&driver, &session);
    driver.shows("Summary").shows(&format!("bitlens practice {id}"));
    assert_readable(&driver, &session.problem().answer_to_read(session.solution()));
    (driver, session)
}

fn answer(driver: &mut Driver, session: &mut Session, typed: &str) {
    driver.paste(typed).keys("<Enter>");
    let reply = session.answer(typed).unwrap();
    assert!(!matches!(reply, Reply::Unreadable(_)), "{typed:?} on\n{}", driver.screen());
}

#[test]
fn right_answers_lead_to_a_full_score() {
    for_each_id(&Level::ALL, 1, |id| {
        let (mut driver, session) = run(id, |driver, session| {
            let right = session.question().unwrap().answer;
            answer(driver, session, &right);
        });
        driver.shows(&format!("✓ {} right", session.step_count())).shows("✗ 0 wrong");
    });
}

#[test]
fn wrong_answers_are_repaired_to_the_end() {
    for_each_id(&Level::ALL, 2, |id| {
        let (mut driver, _) = run(id, |driver, session| {
            // At a tie between the last two nodes, nothing that can be read is wrong.
            let typed = wrong_answer(session).unwrap_or_else(|| session.question().unwrap().answer);
            answer(driver, session, &typed);
        });
        driver.lacks("✗ 0 wrong").shows("○ 0 shown");
    });
}

#[test]
fn every_step_has_a_hint_and_can_be_shown() {
    for_each_id(&Level::ALL, 3, |id| {
        let (mut driver, session) = run(id, |driver, session| {
            assert_readable(driver.keys("<F1>"), &session.hint().unwrap());
            driver.keys("<Tab>");
            session.show_step();
        });
        driver.shows(&format!("○ {} shown", session.step_count())).shows("✓ 0 right");
    });
}

#[test]
fn the_whole_question_is_the_first_thing_on_screen() {
    for_each_id(&Level::ALL, 4, |id| {
        let exercise = id.exercise().unwrap();
        for size in [(80, 24), (140, 40)] {
            let driver = opened(&id.to_string(), size);
            for sentence in exercise.conventions.iter().chain([&exercise.task]) {
                assert_readable(&driver, sentence);
            }
            for given in &exercise.given {
                match given {
                    Given::Text { text, .. } => {
                        text.split([' ', ',']).for_each(|piece| assert_readable(&driver, piece))
                    }
                    Given::Table { entries, .. } => entries
                        .iter()
                        .for_each(|(name, value)| assert_readable(&driver, &format!("{name}:{value}"))),
                }
            }
        }
    });
}

#[test]
fn every_exercise_opens_in_the_explorer() {
    for_each_id(&[Level::Trap], 5, |id| {
        let mut driver = opened(&id.to_string(), (140, 40));
        finish(&mut driver).keys("e").shows("? help").lacks("Summary");
        // It is the same exercise, if practising what is on screen comes to the same answer.
        let solved = session(&id.to_string());
        if id.topic.name != "entropy" {
            assert_readable(finish(driver.keys("P")), &solved.problem().answer_to_read(solved.solution()));
        }
    });
}

const SIZES: [(u16, u16); 10] =
    [(0, 0), (1, 1), (7, 3), (20, 6), (30, 10), (40, 12), (63, 20), (64, 9), (12, 33), (220, 60)];

#[test]
fn any_window_will_do() {
    for_each_id(&[Level::Exam], 6, |id| {
        let mut driver = opened(&id.to_string(), (40, 12));
        for (width, height) in SIZES {
            driver.resize(width, height).keys("<Right><F3><F2><Tab>");
        }
        finish(begin(driver.resize(40, 14)));
        for (width, height) in SIZES {
            driver.resize(width, height).keys("z<Down>");
        }
    });
}
