//! An exercise's id, such as `lzw-2-4711`.

use std::fmt;

use super::definition::{Exercise, Level, Topic};
use super::random::Random;
use super::topics;
use crate::base::{Error, Result, quoted};

/// A generator is called so often at most. The tests show that far fewer calls do.
const MAX_DRAWS: usize = 100_000;

#[derive(Debug, Clone, Copy)]
pub struct ExerciseId {
    pub topic: &'static Topic,
    pub level: Level,
    pub number: u32,
}

impl ExerciseId {
    /// Reads an id in any case, and with dashes of any kind.
    pub fn parse(typed: &str) -> Result<Self> {
        let plain = typed.trim().to_lowercase().replace(['‐', '‑', '‒', '–', '—', '−', '_'], "-");
        let fault =
            |cause: &str| Error::usage(format!("{} is no exercise id: {cause}", quoted(typed.trim())));
        let parts: Vec<&str> = plain.rsplitn(3, '-').map(str::trim).collect();
        let [number, level, topic] = parts[..] else {
            return Err(fault("an id is TOPIC-LEVEL-NUMBER, such as lzw-2-4711"));
        };
        let topic = topics::find(topic).map_err(|error| fault(&error.to_string()))?;
        let level =
            level.parse().ok().and_then(Level::numbered).ok_or_else(|| fault("the level is 1, 2 or 3"))?;
        let number = number.parse().map_err(|_| fault("it ends in a whole number below 4,294,967,296"))?;
        Ok(Self { topic, level, number })
    }

    pub fn exercise(self) -> Result<Exercise> {
        let mut random = Random::named(&self.to_string());
        for _ in 0..MAX_DRAWS {
            if let Some(exercise) = (self.topic.draw)(self.level, &mut random) {
                return Ok(exercise);
            }
        }
        Err(Error::data(format!("{self} has no exercise; take another number")))
    }
}

impl fmt::Display for ExerciseId {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}-{}-{}", self.topic.name, self.level.number(), self.number)
    }
}
