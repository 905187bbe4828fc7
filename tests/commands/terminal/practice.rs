//! `bitlens practice`, on a terminal and without one.

use super::Session;
use crate::cli::run;

#[test]
fn an_exercise_is_worked_and_its_id_stays_on_the_terminal() {
    let mut session = Session::run("exec \"$0\" practice LZW-2-4711 --level 2");
    session.expect("step 1 of").press("3\r").expect("Step 1 is right");
    session.press("\x1bOP").expect("Hint: ").press("\x1b[200~1\x1b[201~\r").expect("the answer is 2, not 1");
    session.press(&"\t".repeat(40)).expect("Summary").press("t").expect("Topics").press("q").ends_restored(0);
    let left = session.parser.screen().contents();
    assert!(
        left.starts_with("1 of ") && left.trim_end().ends_with("Again: bitlens practice lzw-2-4711"),
        "{left}"
    );
}

#[test]
fn without_a_terminal_it_prints_the_topics_or_the_question() {
    assert!(run("practice", b"").out.contains("arithmetic-decode"));
    let question = run("practice lzw-2-4711", b"").out;
    assert!(question.contains("lzw-2-4711") && question.contains("catch_hatch_hatch"), "{question}");
    let drawn: Vec<String> = (0..4).map(|_| run("practice lzw --level 3", b"").out).collect();
    assert!(drawn.iter().all(|question| question.contains("lzw-3-")));
    assert!(drawn.iter().any(|question| *question != drawn[0]));
}

#[test]
fn a_wrong_topic_id_or_level_is_refused() {
    for (arguments, cause) in [
        ("hufman", "did you mean 'huffman'"),
        ("lzv-2-4711", "did you mean 'lzw'"),
        ("lzw-2", "such as lzw-2-4711"),
        ("lzw-4-1", "the level is 1, 2 or 3"),
        ("lzw --level 0", "the level is 1, 2 or 3"),
        ("lzw-2-4711 --level 3", "bitlens practice lzw --level 3"),
    ] {
        let run = run(&format!("practice {arguments}"), b"");
        assert!(run.status == 2 && run.err.contains(cause), "{arguments}: {}", run.err);
    }
}
