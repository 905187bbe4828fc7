//! What holds for the practice of all three coders, in both directions and under their options.

use bitlens::internals::codec::exhibit::Shape;
use bitlens::internals::codec::tutoring::{Picking, Reply};
use bitlens::internals::study::exercises::Setup;
use bitlens::internals::study::practice::Session;

use crate::homework::{answer, judged, session_at};

const VARIANTS: [(&str, &[(&str, &str)]); 10] = [
    ("arithmetic", &[]),
    ("arithmetic", &[("chunk", "4"), ("word", "shortest")]),
    ("arithmetic", &[("end", "!"), ("word", "inside")]),
    ("arithmetic-int", &[]),
    ("arithmetic-int", &[("precision", "6"), ("finish", "low")]),
    ("arithmetic-int", &[("precision", "8"), ("model", "adaptive")]),
    ("arithmetic-int", &[("precision", "7"), ("end", "!")]),
    ("ans", &[]),
    ("ans", &[("renormalise", "false")]),
    ("ans", &[("renormalise", "false"), ("start", "20")]),
];
const WEIGHTS: &str = "д=3,а=4,','=1,space=2,!=1";

fn encoder_and_decoder(codec: &'static str, options: &[(&'static str, &str)], message: &str) -> [Setup; 2] {
    let with_options = |mut setup: Setup| {
        for (key, value) in options {
            setup = setup.set(key, value);
        }
        setup.with_weights(WEIGHTS)
    };
    let encoder = with_options(Setup::encoding(codec, message));
    let decoder =
        with_options(Setup::decoding(codec, answer(&encoder))).set("length", message.chars().count());
    [encoder, decoder]
}

#[test]
fn every_question_takes_its_own_answer_and_fits_two_lines() {
    for (codec, options) in VARIANTS {
        for setup in encoder_and_decoder(codec, options, "да, да ад!") {
            let mut session = session_at(&setup, 0);
            while let Some(question) = session.question() {
                for text in [&question.prompt, &question.hint, &question.explanation] {
                    assert!((1..=152).contains(&text.chars().count()), "{setup:?}: {question:?}");
                }
                assert!(question.choices.is_empty() || question.choices.contains(&question.answer));
                assert!(!picture(&session).is_empty());
                assert_eq!(
                    session.answer(&question.answer).unwrap(),
                    Reply::Right,
                    "{setup:?}: {question:?}"
                );
            }
            assert!(!picture(&session).is_empty());
        }
    }
}

#[test]
fn a_lone_symbol_is_practised_too() {
    for codec in ["arithmetic", "arithmetic-int", "ans"] {
        let mut session = session_at(&Setup::encoding(codec, "aaa"), 0);
        while let Some(question) = session.question() {
            assert_eq!(session.answer(&question.answer).unwrap(), Reply::Right, "{codec}: {question:?}");
        }
    }
}

#[test]
fn nonsense_is_never_right_and_always_has_a_reason() {
    let long = "7".repeat(300);
    let (decimal, fraction) = (format!("0.{long}"), format!("1/{long} 9/2"));
    let texts = [
        "é",
        "7/0",
        "[,)",
        "= =",
        "9b",
        "5.5 5.5",
        "3 3 3 3 3 3 3",
        "1,2,,",
        "₂",
        &long,
        &decimal,
        &fraction,
    ];
    for (codec, options) in VARIANTS {
        for setup in encoder_and_decoder(codec, options, "да!") {
            for text in texts {
                if let Ok(verdict) = judged(&setup, text) {
                    assert!(
                        verdict.grade.mistake.is_some_and(|mistake| !mistake.why.is_empty()),
                        "{setup:?}: {text}"
                    );
                }
                for index in 0..4.min(session_at(&setup, 0).step_count()) {
                    let reply = session_at(&setup, index).answer(text).unwrap();
                    let has_reason =
                        matches!(&reply, Reply::Wrong(why) | Reply::Unreadable(why) if !why.is_empty());
                    assert!(has_reason, "{setup:?}, {index}: {text}: {reply:?}");
                }
            }
        }
    }
}

/// All that the picture holds.
fn picture(session: &Session) -> String {
    let view = session.view();
    let exhibit = session.picture(&view, &Picking::default()).unwrap();
    let mut parts = vec![exhibit.title.clone(), exhibit.footer.clone(), exhibit.details.concat()];
    for shape in &exhibit.shapes {
        match if let Shape::Spare(spare) = shape { &**spare } else { shape } {
            Shape::Gap => {}
            Shape::Lines(lines) | Shape::Sums(lines) => parts.push(format!("{lines:?}")),
            Shape::Paragraph(line) => parts.push(format!("{line:?}")),
            Shape::Table(table) => {
                for row in (0..table.row_count).map(&table.row) {
                    parts.extend(row.cells.iter().map(|cell| format!("{:?}", cell.spans())));
                }
            }
            Shape::Intervals(bars) => {
                parts.push(format!("{} {}", bars.final_row_count, bars.end_columns));
                for bar in (0..bars.row_count).map(&bars.row) {
                    parts.push(format!("{:?}", (bar.low, bar.high, bar.cuts, bar.chosen, bar.mark)));
                }
            }
            Shape::Ruler(ruler) => {
                parts.push(ruler.final_row_count.to_string());
                for row in (0..ruler.row_count).map(&ruler.row) {
                    parts.push(format!("{:?}", (row.name, row.ends, row.note, row.mark)));
                }
            }
            _ => panic!("this test does not know the shape"),
        }
    }
    parts.concat()
}

#[test]
fn an_encoder_shows_the_same_until_it_comes_to_a_symbol_that_differs() {
    for (codec, options) in VARIANTS {
        // The renormalised form of ANS starts from the last symbol.
        let messages = if codec == "ans" && options.is_empty() {
            ["аад,а!", "д д,а!"]
        } else {
            ["а,дад!", "а,дд !"]
        };
        let mut sessions =
            messages.map(|message| session_at(&encoder_and_decoder(codec, options, message)[0], 0));
        loop {
            let [first, second] = sessions.each_ref().map(|session| session.question().unwrap());
            if first.prompt != second.prompt {
                break;
            }
            assert_eq!(picture(&sessions[0]), picture(&sessions[1]), "{codec} {options:?}");
            assert_eq!((first.hint, first.choices), (second.hint, second.choices));
            sessions.iter_mut().for_each(Session::show_step);
        }
        assert!(sessions[0].taken().len() >= 3, "{codec} {options:?}");
    }
}

#[test]
fn a_decoder_lights_no_symbol_before_it_is_found() {
    for (codec, options) in VARIANTS {
        let mut session = session_at(&encoder_and_decoder(codec, options, "да, ад!")[1], 0);
        while let Some(question) = session.question() {
            let is_lit = picture(&session).contains("emphasis: Selected");
            assert!(!is_lit || question.choices.is_empty(), "{codec} {options:?}");
            let found = session
                .taken()
                .iter()
                .filter(|step| ["д", "а", ",", "␣", "!"].contains(&step.answer.as_str()));
            assert!(session.text().written.len() <= found.count(), "{codec} {options:?}");
            session.show_step();
        }
    }
}
