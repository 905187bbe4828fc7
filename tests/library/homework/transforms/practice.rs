//! Single steps: the replies, and that nothing ahead is in sight.

use bitlens::internals::codec::exhibit::{Shape, Span, Table};
use bitlens::internals::codec::tutoring::{Picking, Reply};
use bitlens::internals::study::exercises::{Level, Setup};
use bitlens::internals::study::practice::Session;

use super::cases::{all_kinds, decoding, encoding};
use crate::homework::{exercises, session_at};

/// Two lines of the narrowest screen.
const ROOM: usize = 152;

/// Each answer comes with the start of its kind of reply, and a part of the reason.
fn assert_replies(setup: &Setup, step: usize, answers: &[(&str, &str, &str)]) {
    let mut faults = Vec::new();
    for &(typed, kind, reason) in answers {
        let reply = session_at(setup, step).answer(typed).unwrap();
        let text = match &reply {
            Reply::Right => "",
            Reply::AlsoRight { remark: text, .. } | Reply::Wrong(text) | Reply::Unreadable(text) => text,
        };
        if !format!("{reply:?}").starts_with(kind) || !text.contains(reason) || text.chars().count() > ROOM {
            faults.push(format!("{typed}: {reply:?}"));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn every_kind_of_run_takes_its_own_answers_and_survives_any_other() {
    for setup in all_kinds() {
        let Ok(mut session) = Session::new(setup.problem().unwrap()) else {
            // One number has no pair.
            assert_eq!(setup.codec, "wavelet");
            continue;
        };
        while let Some(question) = session.question() {
            for text in [&question.prompt, &question.hint, &question.explanation] {
                assert!((1..=ROOM).contains(&text.chars().count()), "{setup:?}: {text}");
            }
            assert!(session.picture(&session.view(), &Picking::default()).is_some());
            if session.taken().len() < 4 {
                for typed in ["0", "1 2", "a", "-1", "99999999999999999999", " ", "1/0", "2a3a", "я", "()"] {
                    session.clone().answer(typed).unwrap();
                }
                let is_right = |choice: &String| session.clone().answer(choice).unwrap() == Reply::Right;
                assert!(question.choices.is_empty() || question.choices.iter().any(is_right));
            }
            assert_eq!(session.answer(&question.answer).unwrap(), Reply::Right, "{setup:?}: {question:?}");
        }
        assert!(session.picture(&session.view(), &Picking::default()).is_some());
    }
}

#[test]
fn every_reason_in_an_exercise_fits_two_lines() {
    for topic in ["bwt", "bwt-decode", "mtf", "dpcm", "haar", "rle"] {
        for exercise in exercises(topic, Level::Trap, 2) {
            let mut session = session_at(&exercise.setup, 0);
            while let Some(question) = session.question() {
                let numbers =
                    (-3..12).flat_map(|n| [format!("{n}"), format!("{n} {}", n - 4), format!("{n}A")]);
                for typed in question.choices.into_iter().chain(numbers) {
                    if let Reply::Wrong(why) = session.clone().answer(&typed).unwrap() {
                        assert!(why.chars().count() <= ROOM, "{why}");
                    }
                }
                session.show_step();
            }
        }
    }
}

#[test]
fn a_run_is_read_in_any_form() {
    let right = ["5a", "5 A", "(5, A)", "A5", "5×A", "5xA", "5А"].map(|typed| (typed, "Right", ""));
    assert_replies(&encoding("rle", "AAAAAB"), 0, &right);
    assert_replies(
        &encoding("rle", "AAAAAB"),
        0,
        &[
            ("4A", "Wrong", "5 long"),
            ("2A3A", "Wrong", "split"),
            ("5", "Unreadable", "3X"),
            ("5A1B", "Unreadable", "One step"),
        ],
    );
    let short = encoding("rle min-run=3 count=3", "AAAAAAAAAB");
    assert_replies(&short, 0, &[("9A", "Wrong", "at most 7")]);
    assert_replies(&short, 1, &[("B", "Wrong", "not finished: 2 are left")]);
    assert_replies(
        &short,
        1,
        &[
            ("AA", "Right", ""),
            ("A", "AlsoRight", ""),
            ("2A", "Wrong", "at least 3"),
            ("AAA", "Wrong", "2 long"),
        ],
    );
    assert_replies(
        &encoding("rle", "   ж"),
        0,
        &[("3 ", "Right", ""), ("3_", "Right", ""), ("3␣", "Right", "")],
    );
    assert_replies(
        &encoding("rle-byte", "AAAB"),
        0,
        &[("0341", "Right", ""), ("3 A", "Right", ""), ("00000011 41", "Right", "")],
    );
    assert_replies(&encoding("rle-escape", "BBBBBBB"), 0, &[("zgb", "Right", ""), ("ZFB", "Wrong", "7 = G")]);
    assert_replies(&encoding("bit-runs", &"0".repeat(300)), 0, &[("300", "Wrong", "at most 255")]);
    assert_replies(
        &decoding("rle", "3A1B"),
        0,
        &[("aaa", "Right", ""), ("3*A", "Right", ""), ("AA", "Wrong", "2 times"), ("QQQ", "Wrong", "")],
    );
}

#[test]
fn rotations_are_picked_or_typed() {
    let setup = encoding("bwt", "banana");
    assert_eq!(
        session_at(&setup, 1).question().unwrap().choices,
        ["banana", "ananab", "nanaba", "anaban", "nabana"]
    );
    assert_replies(
        &setup,
        1,
        &[
            ("anab", "Right", ""),
            ("ananab", "Wrong", "both start with 'ana', and then 'b' is before 'n'"),
            ("ana", "Unreadable", "Type more"),
            ("abanan", "Unreadable", "row 0 already"),
        ],
    );
    assert_replies(&setup, 5, &[("NNBAAA", "Right", ""), ("aaabnn", "Wrong", "first column")]);
    assert_replies(&setup, 6, &[("row 3", "Right", ""), ("4", "Wrong", "from 1")]);
    assert_replies(&encoding("bwt", "abab"), 4, &[("1", "AlsoRight", "repeats")]);
}

#[test]
fn an_explanation_does_not_name_the_next_rotation() {
    for exercise in exercises("bwt", Level::Trap, 5) {
        for step in 1..8 {
            let session = session_at(&exercise.setup, step);
            let remark = &session.taken()[step - 1].remark;
            assert!(!remark.contains(&session.question().unwrap().answer), "{remark}");
        }
    }
}

#[test]
fn the_walk_matches_equal_symbols_in_order() {
    let setup = decoding("bwt", "3:nnbaaa");
    assert_replies(&setup, 0, &[("B", "Right", ""), ("a", "Wrong", "ends the message")]);
    assert_replies(
        &setup,
        2,
        &[
            ("5", "Right", ""),
            ("n", "Right", ""),
            ("3", "Wrong", "the 3rd 'a'"),
            ("9", "Unreadable", "0 to 5"),
        ],
    );
}

#[test]
fn steps_of_numbers() {
    assert_replies(
        &encoding("mtf symbols=abn", "nnbaaa"),
        2,
        &[("3", "Wrong", "from 1"), ("1", "Wrong", "first list"), ("0", "Wrong", "after the move")],
    );
    assert_replies(
        &decoding("mtf symbols=abn", "2 0 2"),
        2,
        &[("b", "Right", ""), ("n", "Wrong", "first list")],
    );
    let dpcm = encoding("round step=4 predict=previous", "19 18 25");
    assert_replies(
        &dpcm,
        2,
        &[
            ("−1", "Right", ""),
            ("0", "Wrong", "predicting by the last value, 19, or rounding a half"),
            ("-0,5", "Wrong", "not rounding"),
        ],
    );
    assert_replies(
        &dpcm,
        3,
        &[
            ("16", "Right", ""),
            ("18", "Wrong", "the value itself"),
            ("-4", "Wrong", "leaves out the prediction"),
        ],
    );
    let right = ["3.5 -1.5", "3,5 −1,5", "(7/2, -3/2)", "3,5; -1,5", "3.5,-1.5", "3½ -1½"]
        .map(|typed| (typed, "Right", ""));
    let haar = encoding("wavelet step=0", "2 5");
    assert_replies(&haar, 0, &right);
    assert_replies(
        &haar,
        0,
        &[("3.5 1.5", "Wrong", "b − a"), ("7 -3", "Wrong", "both halved"), ("3.5", "Unreadable", "")],
    );
}

fn rows(table: &Table) -> Vec<Vec<Span>> {
    (0..table.row_count)
        .map(|row| (table.row)(row).cells.iter().flat_map(|cell| cell.spans().to_vec()).collect())
        .collect()
}

/// The question, the working and the picture, with their looks.
fn in_sight(setup: &Setup, step: usize) -> String {
    let session = session_at(setup, step);
    let question = session.question().unwrap();
    let view = session.view();
    let picture = session.picture(&view, &Picking::default()).unwrap();
    let mut text =
        format!("{:?}", (question.prompt, question.hint, question.choices, &picture.title, &picture.footer));
    text += &format!("{:?}", (rows(&session.working().unwrap().1), session.text().written));
    for shape in &picture.shapes {
        text += &match if let Shape::Spare(spare) = shape { &**spare } else { shape } {
            Shape::Gap => String::new(),
            Shape::Lines(lines) | Shape::Sums(lines) => format!("{lines:?}"),
            Shape::Paragraph(line) => format!("{line:?}"),
            Shape::Table(table) => format!("{:?}", (rows(table), table.focus)),
            Shape::Plot(plot) => format!("{plot:?}"),
            Shape::Cards(cards) => (0..cards.count).map(|card| (cards.card)(card).label).collect(),
            _ => panic!("a shape that is not compared"),
        };
    }
    text
}

#[test]
fn two_runs_that_agree_so_far_look_the_same_so_far() {
    let pairs = [
        (decoding("rle", "3A2B1C"), decoding("rle", "3A2B9D4A"), 2),
        (encoding("mtf symbols=abcn", "nnbaaa"), encoding("mtf symbols=abcn", "nnbcn"), 3),
        (decoding("mtf alphabet=bytes", "98 0 99"), decoding("mtf alphabet=bytes", "98 0 120 7"), 2),
        (decoding("round predict=previous", "5 -2 2"), decoding("round predict=previous", "5 -2 40 1"), 2),
    ];
    for (one, other, steps) in pairs {
        for step in 0..steps {
            assert_eq!(in_sight(&one, step), in_sight(&other, step));
        }
        assert_ne!(in_sight(&one, steps), in_sight(&other, steps));
    }
}

#[test]
fn a_number_is_not_in_sight_before_it_is_asked_for() {
    let haar = encoding("wavelet step=0", "900 100 70 30");
    for (step, results) in [["500", "400"], ["\"50\"", "\"20\""], ["275", "225"]].iter().enumerate() {
        for result in results {
            assert!(!in_sight(&haar, step).contains(result), "{result}");
            assert!(step == 2 || in_sight(&haar, step + 1).contains(result), "{result}");
        }
    }
    let dpcm = encoding("round step=7 predict=previous", "600 900");
    assert!(!in_sight(&dpcm, 0).contains("86") && !in_sight(&dpcm, 1).contains("602"));
    assert!(in_sight(&dpcm, 1).contains("86") && in_sight(&dpcm, 2).contains("602"));
}
