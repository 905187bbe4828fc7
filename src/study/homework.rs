//! Draws the exercises of a class's homework.
//!
//! A sheet and its key come from two calls, perhaps years apart. So what a seed draws never changes.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::ops::RangeInclusive;

use super::exercises::{Exercise, ExerciseId, Level, Random, Topic, topics};
use super::problem::Goal;
use crate::base::{Error, Result, counted, grouped};

pub const MAX_VARIANTS: usize = 1000;

/// In all variants together.
const MAX_EXERCISES: usize = 25_000;

/// The numbers that ids get. They are short enough to be copied by hand.
pub const NUMBERS: RangeInclusive<u32> = 1000..=9999;

/// One place on the sheet.
#[derive(Debug, Clone, Copy)]
pub enum Wanted {
    /// Each variant gets an exercise of its own.
    Topic(&'static Topic),
    Exercise(ExerciseId),
}

impl Wanted {
    pub fn parse(typed: &str) -> Result<Self> {
        // No part of a topic's name starts with a digit.
        let mut parts = typed.split(|c: char| !c.is_alphanumeric()).skip(1);
        if parts.any(|part| part.starts_with(|c: char| c.is_ascii_digit())) {
            return ExerciseId::parse(typed).map(Self::Exercise);
        }
        topics::find(typed.trim()).map(Self::Topic)
    }

    pub fn name(self) -> String {
        match self {
            Self::Topic(topic) => topic.name.to_owned(),
            Self::Exercise(id) => id.to_string(),
        }
    }
}

/// What the lecturer asks for.
pub struct Assignment {
    pub wanted: Vec<Wanted>,
    pub variant_count: usize,
    pub level: Level,
    pub seed: String,
}

pub struct SetExercise {
    pub id: ExerciseId,
    pub exercise: Exercise,
}

pub struct Variant {
    /// From 1.
    pub number: usize,
    pub exercises: Vec<SetExercise>,
}

impl Assignment {
    /// Whether anything is left to the seed.
    pub fn has_topics(&self) -> bool {
        self.wanted.iter().any(|wanted| matches!(wanted, Wanted::Topic(_)))
    }

    /// Variants are drawn one after another, and each topic by itself. So neither more variants nor another
    /// topic changes what was drawn without them.
    pub fn draw(&self) -> Result<Vec<Variant>> {
        self.check_size()?;
        let mut decks: BTreeMap<&str, Deck> = BTreeMap::new();
        let mut variants = Vec::new();
        for number in 1..=self.variant_count {
            let mut exercises = Vec::new();
            let mut named = BTreeSet::new();
            for &wanted in &self.wanted {
                exercises.push(match wanted {
                    Wanted::Exercise(id) => SetExercise { id, exercise: id.exercise()? },
                    Wanted::Topic(topic) => {
                        let is_first = named.insert(topic.name);
                        let shuffled = || Deck::shuffled(topic, self.level, &self.seed);
                        decks.entry(topic.name).or_insert_with(shuffled).deal(is_first)?
                    }
                });
            }
            variants.push(Variant { number, exercises });
        }
        Ok(variants)
    }

    fn check_size(&self) -> Result<()> {
        for wanted in &self.wanted {
            if let Wanted::Exercise(id) = wanted
                && self.variant_count > 1
            {
                return Err(Error::usage(format!(
                    "{id} is one exercise, so all variants would have the same; name its topic, {}",
                    id.topic.name
                )));
            }
        }
        let total = self.variant_count * self.wanted.len();
        if total > MAX_EXERCISES {
            return Err(Error::usage(format!(
                "that makes {}, and a homework holds at most {}",
                counted(total, "exercise"),
                grouped(MAX_EXERCISES)
            )));
        }
        Ok(())
    }
}

/// The exercises of one topic and level, in the order of a seed.
struct Deck {
    topic: &'static Topic,
    level: Level,
    /// Those that are left.
    numbers: VecDeque<u32>,
    /// What was given in each exercise that has been dealt.
    dealt: BTreeSet<[Option<String>; 3]>,
}

impl Deck {
    fn shuffled(topic: &'static Topic, level: Level, seed: &str) -> Self {
        let mut numbers: Vec<u32> = NUMBERS.collect();
        Random::named(&format!("homework {} {} {seed}", topic.name, level.number())).shuffle(&mut numbers);
        Self { topic, level, numbers: numbers.into(), dealt: BTreeSet::new() }
    }

    /// The next exercise that is like no earlier one. A topic that is named again is dealt from the bottom, so that
    /// its first place keeps its exercises.
    fn deal(&mut self, from_top: bool) -> Result<SetExercise> {
        while let Some(number) = if from_top { self.numbers.pop_front() } else { self.numbers.pop_back() } {
            let id = ExerciseId { topic: self.topic, level: self.level, number };
            let exercise = id.exercise()?;
            if self.dealt.insert(input_of(&exercise)) {
                return Ok(SetExercise { id, exercise });
            }
        }
        Err(Error::usage(format!(
            "{} has only {} at level {}; ask for fewer",
            self.topic.name,
            counted(self.dealt.len(), "different exercise"),
            self.level.number()
        )))
    }
}

/// The text, the weights and the code. Two exercises that differ only in an option would look alike.
fn input_of(exercise: &Exercise) -> [Option<String>; 3] {
    let setup = &exercise.setup;
    let text = match &setup.goal {
        Goal::Decode(coded) => Some(coded.clone()),
        _ => setup.text.clone(),
    };
    [text, setup.weights.clone(), setup.code.clone()]
}
