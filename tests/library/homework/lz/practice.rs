//! Practice takes any text under any option, and shows nothing that lies ahead.

use bitlens::internals::base::Unit;
use bitlens::internals::codec::exhibit::Shape;
use bitlens::internals::codec::tutoring::{Picking, Reply};
use bitlens::internals::study::exercises::Setup;
use bitlens::internals::study::practice::Session;
use bitlens::internals::study::problem::{Goal, Problem};

use super::with;
use crate::homework::session_at;

const TWO_LINES: usize = 152;

const CODECS: [(&str, &str); 15] = [
    ("lz77", ""),
    ("lz77", "window=9 lookahead=4 end=mark offset=place"),
    ("lz77", "window=5 overlap=false match=nearest preload=xab"),
    ("lzh", "max-match=2"),
    ("lzss", ""),
    ("lzss", "flags=true min-match=1 offset=place window=7"),
    ("lz78", ""),
    ("lz78", "end=index max-entries=4"),
    ("lz78", "max-entries=3 full=reset"),
    ("lz-binary", ""),
    ("lz-binary", "width=3"),
    ("lzw", ""),
    ("lzw", "alphabet=used first=1"),
    ("lzw", "alphabet=used marks=true max-entries=14"),
    ("lzw", "alphabet=used max-entries=12 full=freeze"),
];

const MESSAGES: [(&str, Option<Unit>); 5] = [
    ("тише, мыши, тише", None),
    ("(0,1) _'\\\n(0,1)", None),
    ("aAaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaA", None),
    ("to be, to be, to", Some(Unit::Word)),
    ("12 0 12 0 12 7", Some(Unit::Number)),
];

/// Each run in both directions.
fn problems() -> Vec<Problem> {
    let mut problems = Vec::new();
    for (codec, options) in CODECS {
        let messages =
            if codec == "lz-binary" { &[("0010111001011", None), ("0000", None)] } else { &MESSAGES[..] };
        for &(message, unit) in messages {
            let mut encoding = with(Setup::encoding(codec, message), options).problem().unwrap();
            encoding.request.unit = unit;
            // A preload is no list of numbers.
            let Ok(solution) = encoding.solve(&Default::default()) else { continue };
            problems.push(Problem { goal: Goal::Decode(encoding.answer(&solution)), ..encoding.clone() });
            problems.push(encoding);
        }
    }
    assert!(problems.len() >= 130);
    problems
}

#[test]
fn each_step_takes_its_answer_and_its_token_and_fits_two_lines() {
    for problem in problems() {
        let mut session = Session::new(problem.clone()).unwrap();
        let mut by_notation = Session::new(problem.clone()).unwrap();
        while let Some(question) = session.question() {
            for text in [&question.prompt, &question.hint, &question.explanation] {
                assert!((1..=TWO_LINES).contains(&text.chars().count()), "{text}");
            }
            if problem.goal == Goal::Encode {
                let solution = session.solution();
                let printed = solution.notation(&solution.token(session.taken().len()).unwrap());
                assert_eq!(by_notation.answer(&printed).unwrap(), Reply::Right, "{printed} {problem:?}");
            }
            picture(&session);
            assert_eq!(session.answer(&question.answer).unwrap(), Reply::Right, "{question:?} {problem:?}");
        }
        picture(&session);
    }
}

#[test]
fn any_answer_gets_a_short_reply() {
    let answers = [
        "(1,1,a)",
        "(2,30,)",
        "(0,3,и)",
        "(99999999999999999999,2,0)",
        "1 2",
        "2",
        "(1,a)",
        "aa",
        "0",
        " ",
        "-",
        "101",
    ];
    for problem in problems() {
        for first in [0, 4, 8] {
            let mut session = Session::new(problem.clone()).unwrap();
            for typed in answers.iter().cycle().skip(first).take(3 * answers.len()) {
                if let Reply::Wrong(text) | Reply::Unreadable(text) = session.answer(typed).unwrap() {
                    assert!((1..=TWO_LINES).contains(&text.chars().count()), "{text}");
                }
            }
        }
    }
}

#[test]
fn exactly_one_entry_is_the_right_pick() {
    for (codec, options) in [("lzw", "alphabet=used"), ("lz78", "end=index"), ("lz78", "")] {
        let setup = with(Setup::encoding(codec, "ab, ab, ab, aba"), options);
        for step in 0..session_at(&setup, 0).step_count() {
            let choices = session_at(&setup, step).question().unwrap().choices;
            let replies: Vec<Reply> =
                choices.iter().map(|choice| session_at(&setup, step).answer(choice).unwrap()).collect();
            assert_eq!(replies.iter().filter(|&reply| *reply == Reply::Right).count(), 1, "{choices:?}");
            assert!(!replies.iter().any(|reply| matches!(reply, Reply::Unreadable(_))), "{choices:?}");
        }
    }
}

/// All that the picture holds, with its looks.
fn picture(session: &Session) -> String {
    let view = session.view();
    let exhibit = session.picture(&view, &Picking::default()).unwrap();
    let mut text = format!("{} {:?} {}", exhibit.title, exhibit.details, exhibit.footer);
    for shape in &exhibit.shapes {
        match shape {
            Shape::Gap => {}
            Shape::Paragraph(line) => text += &format!("{line:?}"),
            Shape::Window(window) => {
                assert!(window.is_bare());
                text += &format!("{:?}", (&window.before.places, &window.after.places, window.most_before));
                text.extend(window.places.clone().map(|place| format!("{:?}", (window.cell)(place))));
            }
            Shape::Table(table) => {
                text.extend(
                    table.columns.iter().map(|column| format!("{:?} {:?}", column.width, table.focus)),
                );
                for row in (0..table.row_count).map(&table.row) {
                    text.extend(row.cells.iter().map(|cell| format!("{:?}", cell.spans())));
                }
            }
            _ => panic!("a shape that this test cannot read"),
        }
    }
    text
}

#[test]
fn a_decoders_picture_knows_nothing_of_later_tokens() {
    // The codec, its options, the tokens that both share, their questions, and the two ends.
    let cases = [
        ("lz77", "preload=xy", "(0,0,a)(1,30,b)(25,2,a)", 3, ["(1,1,a)", "(0,0,x)(9,9,z)"]),
        ("lzss", "", "ab(2,3)", 3, ["c", "(1,9)dd"]),
        ("lz78", "", "(0,a)(1,b)", 2, ["(2,a)", "(0,z)(3,z)"]),
        ("lzw", "", "97 98 256 ", 5, ["258", "122 121 120"]),
        ("lz-binary", "", "0.00", 2, ["", ".011.110"]),
    ];
    for (codec, options, shared, count, ends) in cases {
        let setups = ends.map(|end| with(Setup::decoding(codec, format!("{shared}{end}")), options));
        for step in 0..count {
            let [one, other] = setups.each_ref().map(|setup| session_at(setup, step));
            assert_eq!(picture(&one), picture(&other), "{codec} {step}");
            assert_eq!(format!("{:?}", one.question()), format!("{:?}", other.question()));
        }
    }
}

#[test]
fn an_encoders_dictionary_has_only_the_entries_so_far() {
    for codec in ["lz78", "lzw"] {
        let [one, other] =
            ["ababaab", "ababbbbbbbba"].map(|text| session_at(&Setup::encoding(codec, text), 2));
        assert_eq!(picture(&one), picture(&other));
    }
}
