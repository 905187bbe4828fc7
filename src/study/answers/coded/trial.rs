//! Measures an answer against the run of the encoder under one set of options.

use super::alignment::Alignment;
use super::atoms::{Grain, TokenRow};
use super::written::Written;
use crate::analysis::{Analysis, PrintedNotation, Request};
use crate::base::{ErrorKind, Monitor, Result};
use crate::codec::Options;
use crate::codec::tutoring::Grade;

/// How well an answer fits a run.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Fit {
    pub is_right: bool,
    /// Whether it is an answer of this form at all.
    pub is_readable: bool,
    /// The share of the answer that agrees, from 0 to 1.
    pub agreement: f64,
    /// The share that comes before the first mistake.
    pub lead: f64,
}

impl Fit {
    const RIGHT: Self = Self { is_right: true, is_readable: true, agreement: 1.0, lead: 1.0 };

    /// A convention is followed most evidently if it agrees most, and then if it agrees longest.
    pub fn evidence(self) -> f64 {
        self.agreement + self.lead / 4.0
    }
}

pub enum Trial {
    /// The answer is just what the codec prints.
    AsPrinted,
    /// The family has marked it as a whole.
    Marked(Result<Grade>),
    /// The family has found it wrong, and its numbers say better than that how much of it agrees.
    MarkedNumbers(Grade, TokenRow),
    Read(Box<Written>),
}

impl Trial {
    pub fn new(run: &Analysis, typed: &str, monitor: &Monitor) -> Result<Self> {
        let printed = PrintedNotation(run).to_string();
        if typed == printed || typed.trim() == printed {
            return Ok(Self::AsPrinted);
        }
        match run.recording.marker().and_then(|marker| marker.mark(&run.view(), typed)) {
            Some(Ok(grade)) if !grade.is_correct() && Grain::of(run.recording.form()) == Grain::Words => {
                Ok(Self::MarkedNumbers(grade, Written::read(run, typed, monitor)?.row))
            }
            Some(grade) => Ok(Self::Marked(grade)),
            None => Ok(Self::Read(Box::new(Written::read(run, typed, monitor)?))),
        }
    }

    /// `right` is the row of the run's tokens.
    pub fn fit(&self, right: &TokenRow) -> Fit {
        match self {
            Self::AsPrinted => Fit::RIGHT,
            Self::Marked(Ok(grade)) => {
                let score = grade.score();
                Fit { is_right: grade.is_correct(), is_readable: true, agreement: score, lead: score }
            }
            Self::MarkedNumbers(grade, written) => {
                let agreement = Alignment::new(right, written).agreement();
                Fit { is_right: false, is_readable: true, agreement, lead: grade.score() }
            }
            Self::Marked(Err(_)) => Fit::default(),
            Self::Read(written) if written.row.atoms == right.atoms && written.malformed_at.is_none() => {
                Fit::RIGHT
            }
            Self::Read(written) => {
                let alignment = Alignment::new(right, &written.row);
                let shared =
                    right.atoms.iter().zip(&written.row.atoms).take_while(|(one, other)| one == other);
                Fit {
                    is_right: false,
                    // A mistake that comes before the unreadable part is told first.
                    is_readable: written.malformed_at.is_none_or(|atom| shared.count() < atom),
                    agreement: alignment.agreement(),
                    lead: alignment.start() as f64 / written.row.atoms.len().max(1) as f64,
                }
            }
        }
    }
}

/// The encoder's run under other options. `None` if they do not go together, or do not suit the message.
pub fn run_under(request: &Request, options: &Options, monitor: &Monitor) -> Result<Option<Analysis>> {
    match Analysis::new(&Request { options: options.clone(), ..request.clone() }, monitor) {
        Ok(run) => Ok(Some(run)),
        Err(error) if error.kind() == ErrorKind::Cancelled => Err(error),
        Err(_) => Ok(None),
    }
}
