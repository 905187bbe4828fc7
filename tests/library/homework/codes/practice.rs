//! The tutors of the code tables: what they take, what they say, and what they show.

use bitlens::internals::codec::exhibit::{Shape, Span};
use bitlens::internals::codec::tutoring::{Picking, Reply};
use bitlens::internals::study::exercises::{Level, Random, Setup};
use bitlens::internals::study::practice::Session;

use super::{building, completing, entropy_of, naive};
use crate::homework::{exercises, session_at};

const WEIGHTS: &str = "a=15,b=7,c=6,d=6,e=5";

fn reply(setup: &Setup, step: usize, typed: &str) -> Reply {
    session_at(setup, step).answer(typed).unwrap()
}

fn assert_wrong(setup: &Setup, step: usize, typed: &str, reason: &str) {
    let reply = reply(setup, step, typed);
    assert!(matches!(&reply, Reply::Wrong(why) if why.contains(reason)), "{typed}: {reply:?}");
}

/// The picture's rows, with one blank between two cells.
fn picture(session: &Session) -> Vec<String> {
    let text = |spans: &[Span]| -> String { spans.iter().map(|span| span.text.as_str()).collect() };
    let view = session.view();
    let mut rows = Vec::new();
    for shape in session.picture(&view, &Picking::default()).unwrap().shapes {
        match shape {
            Shape::Paragraph(line) => rows.push(text(&line)),
            Shape::Table(table) => {
                for index in 0..table.row_count {
                    let cells: Vec<String> =
                        (table.row)(index).cells.iter().map(|cell| text(cell.spans())).collect();
                    rows.push(cells.join(" ").trim_end().to_owned());
                }
            }
            _ => panic!("a shape that is not text"),
        }
    }
    rows
}

fn every_table_codec(text: &str) -> Vec<Setup> {
    let with = |codec| Setup::encoding(codec, text);
    let mut setups =
        Vec::from(["huffman", "shannon-fano", "shannon", "shannon-fano-elias", "fixed", "comma"].map(with));
    setups.extend(setups.clone().into_iter().map(|setup| setup.set("zero", "right")));
    setups.extend([
        with("alphabetic"),
        with("custom"),
        with("shannon-fano").set("split", "late").set("swap", "1"),
    ]);
    for (key, value) in
        [("canonical", "true"), ("max-length", "4"), ("radix", "4"), ("block", "2"), ("left", "earlier")]
    {
        setups.push(with("huffman").set(key, value));
    }
    setups
}

#[test]
fn every_table_codec_takes_its_own_answers_on_any_text() {
    for text in ["abracadabra", "тише, мыши + |", "1 2 2 (3) 3=3", "aaa", "ab"] {
        for setup in every_table_codec(text) {
            let mut session = session_at(&setup, 0);
            while let Some(question) = session.question() {
                assert!(!picture(&session).is_empty());
                for sentence in [&question.prompt, &question.hint] {
                    assert!(sentence.chars().count() <= 150, "{sentence}");
                }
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
fn a_merge_is_named_by_symbols_or_by_weights() {
    let setup = building("huffman", "a=0.4,b=0.25,c=0.2,d=0.1,e=0.05");
    for typed in [
        "c + {e d}",
        "c de",
        "(d, e) and C",
        "c+d",
        "0.2 + 0.15",
        "0,15 0,2",
        "c + .15",
        "c(0.2) + de(0.15) = 0.35",
    ] {
        assert_eq!(reply(&setup, 1, typed), Reply::Right, "{typed}");
    }
    for typed in ["c", "d e", "a b c", "0.2 + 0.1", "x + y"] {
        assert!(matches!(reply(&setup, 1, typed), Reply::Unreadable(_)), "{typed}");
    }
    assert_wrong(&setup, 1, "b + c", "The sum {e d} (0.15) must be sorted back in");
    assert_wrong(&setup, 1, "a + b", "the heaviest");
    assert_wrong(&setup, 1, "0.2 + 0.15 = 0.45", "= 0.35");
    assert_wrong(&building("huffman", WEIGHTS), 1, "de + c", "The new sum");
}

#[test]
fn a_cut_is_named_by_its_parts_its_place_or_its_sums() {
    let setup = building("shannon-fano", WEIGHTS);
    for typed in [
        "a b | c d e",
        "ab|cde",
        "ab cde",
        "a,b / c,d,e",
        "{a b} {c d e}",
        "b | c",
        "b",
        "after b",
        "between b and c",
        "ab",
        "c d e",
        "22 | 17",
        "22",
    ] {
        assert_eq!(reply(&setup, 0, typed), Reply::Right, "{typed}");
    }
    for typed in ["a b c d e", "23", "x | y"] {
        assert!(matches!(reply(&setup, 0, typed), Reply::Unreadable(_)), "{typed}");
    }
    assert_wrong(&setup, 0, "a", "15 against 24, which is not the most even cut");
    assert_wrong(&setup, 0, "a e | b c d", "Sort by falling weight");
}

/// Picks at random until a choice is right, and gives the words that are asked for in the end.
fn code_by_random_picks(setup: &Setup, random: &mut Random) -> naive::Code {
    let mut answers: Vec<String> = Vec::new();
    let replayed = |answers: &[String]| {
        let mut session = session_at(setup, 0);
        for answer in answers {
            session.answer(answer).unwrap();
        }
        session
    };
    loop {
        let mut session = replayed(&answers);
        let question = session.question().unwrap();
        if question.choices.is_empty() {
            return (0..5).map(|_| (session.question().unwrap().answer, session.show_step()).0).collect();
        }
        let picked = random.sample(&question.choices, question.picks);
        if !matches!(session.answer(&picked.join(" + ")).unwrap(), Reply::Wrong(_)) {
            let letters = |text: &str| {
                let mut letters: Vec<char> = text.chars().filter(|&sign| sign != ' ').collect();
                letters.sort_unstable();
                letters
            };
            assert_eq!(letters(&session.taken().last().unwrap().answer), letters(&picked.join(" + ")));
            answers.push(picked.join(" + "));
        }
    }
}

#[test]
fn the_work_goes_on_from_any_choice_at_a_tie() {
    let weights = [4, 2, 2, 1, 1];
    let random = &mut Random::named("ties");
    let all_trees = [
        ("huffman", naive::huffman_trees(&weights)),
        ("shannon-fano", naive::shannon_fano_trees(&weights, &(0..5).collect())),
    ];
    for (codec, trees) in all_trees {
        let setup = building(codec, "a=4,b=2,c=2,d=1,e=1");
        let mut reached = std::collections::BTreeSet::new();
        for _ in 0..30 {
            reached.insert(naive::forks(&code_by_random_picks(&setup, random)));
        }
        assert!(reached.is_subset(&trees) && reached.len() > 1, "{codec}: {reached:?}");
    }
    let mut session = session_at(&building("shannon-fano", "a=2,b=2,c=2,d=2"), 0);
    assert!(matches!(session.answer("a d | b c").unwrap(), Reply::AlsoRight { .. }));
    assert_eq!(session.question().unwrap().answer, "a | d");
}

#[test]
fn the_pictures_show_what_is_done() {
    let forest = picture(&session_at(&building("huffman", WEIGHTS), 2));
    assert_eq!(forest, ["15 a", "13 ┬0─ d", " └1─ b", "11 ┬0─ e", " └1─ c"]);
    let many = picture(&session_at(&Setup::encoding("huffman", "abcdefghijj"), 1));
    assert_eq!(many[0], "a…:2 c:1 d:1 e:1 f:1 g:1 h:1 i:1 j:2 ");
    let cuts = picture(&session_at(&building("shannon-fano", WEIGHTS), 2));
    assert_eq!(cuts, ["┬0─┬0─ a 15", "│  └1─ b 7", "└1─╓ c 6 ▁▁▁", "   ║ d 6 ▁▁▁", "   ╙ e 5"]);
    let code = picture(&session_at(&completing("a=1,b=001,x=?,y=?", "a=1,b=1,x=1,y=2"), 1));
    assert_eq!(code, ["Open: y (2) x (1)", "Free: 01 and 000", "┬0──0──1─ b 001", "└1─ a 1"]);
}

#[test]
fn runs_that_agree_so_far_have_the_same_picture_and_choices() {
    let tied = |codec| building(codec, "a=4,b=2,c=2,d=1,e=1");
    let decoding = |bits| Setup::decoding("custom", bits).with_code("c=0,a=10,b=11");
    for (one, other, step) in [
        (tied("huffman"), tied("huffman").set("merged", "early"), 1),
        (tied("huffman"), tied("huffman").set("picks", "3:2"), 2),
        (tied("shannon-fano"), tied("shannon-fano").set("picks", "1:2"), 0),
        (decoding("101100"), decoding("100011"), 1),
    ] {
        let [one, other] = [one, other].map(|setup| session_at(&setup, step));
        assert_eq!(picture(&one), picture(&other));
        let [one, other] = [one, other].map(|session| session.question().unwrap());
        assert_eq!((one.prompt, one.hint, one.choices), (other.prompt, other.hint, other.choices));
    }
}

#[test]
fn a_wrong_codeword_is_told_its_cause() {
    // The tree has a=0, b=111, c=101, d=110 and e=100.
    let setup = building("huffman", WEIGHTS);
    assert_eq!(reply(&setup, 7, "d = 110"), Reply::Right);
    assert_wrong(&setup, 7, "011", "from the leaf up");
    assert_wrong(&setup, 7, "001", "labels exchanged");
    assert_wrong(&setup, 7, "11", "stops at a fork");
    assert_wrong(&setup, 7, "100", "fork 2");
    assert_wrong(&building("fixed", WEIGHTS), 1, "010", "from 0, not from 1");
    assert_wrong(&building("fixed", WEIGHTS), 1, "1", "⌈log2 5⌉ = 3 bits");
    assert_wrong(&building("comma", WEIGHTS), 4, "0000", "the last one too");
    assert_wrong(&setup.set("canonical", "true"), 5, "001", "Add 1 to the last word first");
    assert_wrong(&building("alphabetic", WEIGHTS), 0, "a + c", "no neighbours");
    assert_wrong(&building("alphabetic", WEIGHTS), 0, "a + b", "a (15) is heavier than c (6)");
}

#[test]
fn shannons_sums_lengths_and_words_have_their_slips() {
    let setup = building("shannon", "a=0.4,b=0.35,c=0.25");
    for typed in ["0,4", "2/5", ".40"] {
        assert_eq!(reply(&setup, 3, typed), Reply::Right);
    }
    assert_wrong(&setup, 3, "0.75", "of b itself");
    assert_wrong(&setup, 4, "1", "rounded up");
    assert_wrong(&setup, 5, "10", "not rounded");
    assert_wrong(&building("shannon-fano-elias", "a=0.4,b=0.35,c=0.25"), 3, "0.4", "starts");
    assert_wrong(&building("shannon-fano-elias", "a=0.4,b=0.35,c=0.25"), 7, "2", "one bit more");
}

#[test]
fn the_message_is_written_and_read_with_the_code() {
    let code = "a=0,b=10,c=110,d=1110,e=1111";
    let writing = Setup::encoding("custom", "cab").with_code(code);
    assert_wrong(&writing, 0, "011", "backwards");
    assert_wrong(&writing, 0, "10", "10 is that of b");
    let reading = Setup::decoding("custom", "11100110").with_code(code);
    assert_eq!(reply(&reading, 0, "D"), Reply::Right);
    assert_wrong(&reading, 0, "e", "differs only in the last bit");
    assert_wrong(&reading, 0, "c", "one bit further on");
    assert!(matches!(reply(&reading, 0, "1110"), Reply::Unreadable(_)));
    assert_wrong(
        &Setup::decoding("custom", "011").with_code("a=0,b=01,c=11"),
        0,
        "b",
        "the rest cannot be read",
    );
    let opening = Setup::encoding("fixed", "abcabcab");
    assert_eq!(reply(&opening, 3, "00 01 10 00 01"), Reply::Right);
    assert_wrong(&opening, 3, "00 01 00 01", "Symbol 3 is c, whose codeword is 10. It is left out.");
}

#[test]
fn a_completion_goes_on_from_any_word_that_is_as_good() {
    let setup = completing("a=1,b=001,c=0001,x=?,y=?,z=?", "a=1,b=1,c=1,x=2,y=2,z=1");
    assert_wrong(&setup, 0, "01", "0000 is free too");
    assert_wrong(&setup, 0, "01 000", "000 is the start of c=0001");
    assert_wrong(&setup, 0, "010 011 0000", "starts higher up");
    assert_wrong(&setup, 1, "01", "shortest free word whole");
    let explanation = session_at(&setup, 1).question().unwrap().explanation;
    assert!(explanation.ends_with("24 bits in all; 01 taken whole leads to 27 bits."), "{explanation}");
    let mut session = session_at(&setup, 0);
    assert_eq!(session.answer("0000, 01").unwrap(), Reply::Right);
    assert!(matches!(session.answer("011").unwrap(), Reply::AlsoRight { .. }));
    assert_eq!(session.question().unwrap().answer, "010");
    assert_eq!(session.step_count(), 4);
}

#[test]
fn each_term_of_an_entropy_is_asked_and_then_the_sum() {
    let setup = entropy_of("a=10,b=4,c=4,d=2,e=0");
    for (step, typed) in [(0, "1/2"), (1, "0,464"), (1, "0.46"), (4, "0"), (5, "1.76 bits")] {
        assert_eq!(reply(&setup, step, typed), Reply::Right, "{typed}");
    }
    for (typed, reason) in [
        ("-0.464", "sign"),
        ("0.322", "natural"),
        ("0.14", "decimal"),
        ("2.32", "multiplied by p"),
        ("8", "count for p"),
    ] {
        assert_wrong(&setup, 1, typed, reason);
    }
    assert_wrong(&setup, 5, "1.30", "counted once");
}

#[test]
fn the_reason_for_any_wrong_pick_fits_two_lines() {
    for topic in ["huffman", "shannon-fano"] {
        for exercise in exercises(topic, Level::Exam, 3) {
            for step in 0..6 {
                let question = session_at(&exercise.setup, step).question().unwrap();
                for picked in question.choices.windows(question.picks) {
                    if let Reply::Wrong(why) = reply(&exercise.setup, step, &picked.join(" + ")) {
                        assert!(why.chars().count() <= 150, "{why}");
                    }
                }
            }
        }
    }
}
