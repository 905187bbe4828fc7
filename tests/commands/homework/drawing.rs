//! Which exercises a command draws, and what its JSON says of them.

use std::collections::BTreeSet;
use std::fs;

use bitlens::internals::base::Monitor;
use bitlens::internals::study::answers::judge;
use bitlens::internals::study::exercises::{Exercise, Level, Random, Setup, Topic, topics};
use bitlens::internals::study::homework::{Assignment, Wanted};
use tempfile::TempDir;

use super::{Listed, all_topics, at_each_level, homework, listed, output};
use crate::cli::{report, run, run_in};

fn ids(exercises: &[Listed]) -> Vec<&str> {
    exercises.iter().map(|one| one.id.as_str()).collect()
}

#[test]
fn each_command_works_its_exercise_and_each_answer_is_right() {
    let monitor = Monitor::default();
    for one in at_each_level(2).iter().flat_map(|args| listed(args)) {
        let printed = output(&one.command);
        if ["encode", "decode"].contains(&one.command[0].as_str()) {
            assert_eq!(printed.trim_end(), one.answer, "{}", one.id);
        }
        let problem = one.exercise().setup.problem().unwrap();
        let verdict = judge(&problem, &problem.solve(&monitor).unwrap(), &one.answer, &monitor).unwrap();
        assert!(verdict.grade.is_correct(), "{}: {verdict:?}", one.id);
    }
}

#[test]
fn a_class_has_no_two_questions_alike_even_with_a_topic_twice() {
    let names: Vec<&str> = topics::all().chain(topics::all()).map(|topic| topic.name).collect();
    for level in 1..=3 {
        let class = listed(&format!("{} --level {level} --count 40", names.join(" ")));
        assert_eq!(class.len(), 40 * names.len());
        for (place, one) in class.iter().enumerate() {
            assert_eq!(
                (one.variant, one.topic.as_str()),
                (place / names.len() + 1, names[place % names.len()])
            );
            assert!(one.id.starts_with(&format!("{}-{level}-", one.topic)));
        }
        let questions: BTreeSet<&str> = class.iter().map(|one| one.question.as_str()).collect();
        assert_eq!(questions.len(), class.len());
    }
}

#[test]
fn more_variants_or_another_topic_change_nothing_that_was_drawn() {
    let few = listed("lzw elias lzw --count 4 --seed autumn");
    assert_eq!(few, listed("lzw elias lzw --count 9 --seed autumn")[..few.len()]);
    let mut more = listed("rle lzw mtf elias lzw --count 4 --seed autumn");
    more.retain(|one| !["rle", "mtf"].contains(&one.topic.as_str()));
    assert_eq!(more, few);
    let first_of_each: Vec<Listed> = few.iter().step_by(3).cloned().collect();
    assert_eq!(listed("lzw --count 4 --seed autumn"), first_of_each);
    assert_ne!(ids(&listed("lzw elias lzw --count 4 --seed spring")), ids(&few));
}

#[test]
fn an_id_gives_its_exercise_again() {
    let drawn = listed("lz77-decode,golomb --level 3 --seed -5");
    assert_eq!(listed(&ids(&drawn).join(" ").to_uppercase()), drawn);
    assert!(listed("lzw")[0].id.starts_with("lzw-2-"));
}

#[test]
fn a_topic_that_runs_out_says_how_many_it_has() {
    fn one_of_five(_: Level, random: &mut Random) -> Option<Exercise> {
        let setup = Setup::encoding("golomb", random.below(5).to_string());
        Some(Exercise::new("Encode it.", setup.set("m", random.within(2..=9))))
    }
    static SMALL: Topic = Topic { name: "small", summary: "", trap: "", draw: one_of_five };
    let draw = |variant_count| {
        Assignment {
            wanted: vec![Wanted::Topic(&SMALL)],
            variant_count,
            level: Level::Plain,
            seed: "1".into(),
        }
        .draw()
    };
    assert_eq!(draw(5).unwrap().len(), 5);
    let error = draw(6).err().unwrap().to_string();
    assert!(error.contains("small has only 5 different exercises at level 1"), "{error}");
}

#[test]
fn bad_usage_is_named() {
    let too_many = format!("{}--count 1000", "lzw ".repeat(26));
    for (args, expected) in [
        ("lzww", "'lzw'"),
        ("lzw --count 0", "from 1 to 1000"),
        ("lzw --count -3", "from 1 to 1000"),
        ("lzw --count 99999999999999999999999", "from 1 to 1000"),
        (&too_many, "at most 25,000"),
        ("lzw --level 4", "1, 2 or 3"),
        ("lzw-9-1", "1, 2 or 3"),
        ("lzw-2", "TOPIC-LEVEL-NUMBER"),
        ("lzw-2-1 --count 2", "name its topic, lzw"),
        ("--format moodle", "name a topic"),
        ("lzw --format json --fragment", "goes with latex"),
        ("lzw -o sheets.pdf", ".tex"),
        ("lzw --format moodle -o quiz.tex", "end the name in .xml"),
    ] {
        let done = run(&format!("homework {args}"), b"");
        assert_eq!((done.status, done.out.as_str()), (2, ""), "{args}");
        assert!(done.err.contains(expected), "{args}: {}", done.err);
    }
}

#[test]
fn a_file_is_in_the_format_of_its_name_and_is_not_replaced() {
    let folder = TempDir::new().unwrap();
    for (suffix, format) in
        [("txt", "text"), ("json", "json"), ("md", "markdown"), ("tex", "latex"), ("xml", "moodle")]
    {
        let command = format!("homework lzw -o week.{suffix}");
        assert_eq!(run_in(&folder, &command, b"").status, 0);
        assert_ne!(run_in(&folder, &format!("{command} --seed 2"), b"").status, 0);
        let saved = fs::read_to_string(folder.path().join(format!("week.{suffix}"))).unwrap();
        assert_eq!(saved, homework(&format!("lzw --format {format}")));
    }
}

#[test]
fn without_a_topic_it_lists_them() {
    let text = run("homework", b"").out;
    let list = report("homework", b"");
    let list = list.as_array().unwrap();
    let names: Vec<&str> = list.iter().map(|topic| topic["name"].as_str().unwrap()).collect();
    assert_eq!(names.join(" "), all_topics());
    for topic in list {
        for key in ["name", "summary", "trap"] {
            assert!(text.contains(topic[key].as_str().unwrap()), "{topic}");
        }
    }
    assert!(text.lines().all(|line| line.chars().count() <= 80));
}
