//! What holds for the exercises of all topics.

use std::collections::BTreeSet;

use bitlens::internals::codec::tutoring::Reply;
use bitlens::internals::study::exercises::{Level, topics};

use super::{answer, exercises, judged, session_at};

fn topics_and_levels() -> impl Iterator<Item = (&'static str, Level)> {
    topics::all().flat_map(|topic| Level::ALL.map(|level| (topic.name, level)))
}

#[test]
fn the_key_is_marked_right() {
    for (topic, level) in topics_and_levels() {
        for exercise in exercises(topic, level, 10) {
            let key = answer(&exercise.setup);
            let verdict = judged(&exercise.setup, &key).unwrap();
            assert!(verdict.grade.is_correct(), "{:?}: {key}: {verdict:?}", exercise.setup);
        }
    }
}

#[test]
fn each_question_takes_its_own_answer_and_a_level_has_one_length() {
    for (topic, level) in topics_and_levels() {
        let mut lengths = BTreeSet::new();
        for exercise in exercises(topic, level, 10) {
            let mut session = session_at(&exercise.setup, 0);
            while let Some(question) = session.question() {
                let reply = session.answer(&question.answer).unwrap();
                assert_eq!(reply, Reply::Right, "{:?}: {question:?}", exercise.setup);
            }
            lengths.insert(session.taken().len());
        }
        assert_eq!(lengths.len(), 1, "{topic} {level:?}: {lengths:?}");
    }
}

#[test]
fn a_class_gets_different_exercises() {
    for (topic, level) in topics_and_levels() {
        let commands: BTreeSet<_> =
            exercises(topic, level, 60).iter().map(|one| one.setup.command()).collect();
        assert!(commands.len() >= 50, "{topic} {level:?}: {}", commands.len());
    }
}
