//! Exercises, their practice and their marking.

mod adaptive;
mod coders;
mod codes;
mod every_topic;
mod integers;
mod lz;
mod marking;
mod transforms;

use bitlens::internals::base::{Monitor, Result};
use bitlens::internals::study::answers::{Verdict, judge};
use bitlens::internals::study::exercises::{Exercise, ExerciseId, Level, Setup, topics};
use bitlens::internals::study::practice::Session;

/// The exercises of a topic and level, from number 0 on.
pub fn exercises(topic: &str, level: Level, count: u32) -> Vec<Exercise> {
    let topic = topics::find(topic).unwrap();
    (0..count).map(|number| ExerciseId { topic, level, number }.exercise().unwrap()).collect()
}

pub fn answer(setup: &Setup) -> String {
    let problem = setup.problem().unwrap();
    problem.answer(&problem.solve(&Monitor::default()).unwrap())
}

pub fn judged(setup: &Setup, typed: &str) -> Result<Verdict> {
    let problem = setup.problem().unwrap();
    judge(&problem, &problem.solve(&Monitor::default()).unwrap(), typed, &Monitor::default())
}

/// A session in which so many steps have been shown.
pub fn session_at(setup: &Setup, step: usize) -> Session {
    let mut session = Session::new(setup.problem().unwrap()).unwrap();
    for _ in 0..step {
        session.show_step();
    }
    session
}
