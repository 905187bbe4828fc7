//! Decodes the damaged bits and measures the rivals, without keeping the keyboard waiting.

use std::collections::BTreeSet;
use std::sync::mpsc::{Receiver, channel};
use std::sync::{Arc, Mutex, PoisonError};

use crate::analysis::Analysis;
use crate::analysis::request::Request;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::monitor::Monitor;
use crate::codec::Codec;
use crate::study::damage::{DETAILED_SYMBOLS, Outcome, Rival, Trial, rivals};
use crate::tui::model::jobs::JobKind;
use crate::tui::model::state::State;

/// A message up to this size is decoded between two frames.
const INLINE_SYMBOLS: usize = 4096;
const INLINE_BITS: u128 = 1 << 16;

type Decoding = Result<(Arc<Trial>, Outcome)>;

enum Finding {
    Decoding(Box<Decoding>),
    Rival(Rival),
}

/// Keeps the coded message from one flip to the next.
struct Decoder {
    analysis: Arc<Analysis>,
    /// Locked while decoding, which cannot be cancelled, so that quick flips do not pile up.
    trial: Mutex<Option<Arc<Trial>>>,
}

impl Decoder {
    fn decode(&self, flips: &BTreeSet<u64>, monitor: &Monitor) -> Decoding {
        let mut kept = self.trial.lock().unwrap_or_else(PoisonError::into_inner);
        monitor.report(0, 1)?;
        let trial = match &*kept {
            Some(trial) => Arc::clone(trial),
            None => Arc::clone(kept.insert(Arc::new(Trial::new(Arc::clone(&self.analysis), monitor)?))),
        };
        let outcome = trial.flip(flips, DETAILED_SYMBOLS)?;
        Ok((trial, outcome))
    }
}

pub struct Work {
    decoder: Arc<Decoder>,
    request: Request,
    arriving: Option<Receiver<Finding>>,
    pub latest: Option<(Arc<Trial>, Outcome)>,
    pub problem: Option<Error>,
    pub codecs: Vec<&'static Codec>,
    /// The first of `codecs`, as far as they have been measured.
    pub rivals: Vec<Rival>,
}

impl Work {
    pub fn new(state: &State) -> Self {
        Self {
            decoder: Arc::new(Decoder { analysis: Arc::clone(&state.analysis), trial: Mutex::new(None) }),
            request: state.subject.request.clone(),
            arriving: None,
            latest: None,
            problem: None,
            codecs: rivals(state.analysis.options.codec()),
            rivals: Vec::new(),
        }
    }

    /// Decodes with these flips. A dialog has one job, so that one goes on with the rivals that are left.
    pub fn decode(&mut self, flips: &BTreeSet<u64>, state: &mut State) {
        self.collect();
        let analysis = &self.decoder.analysis;
        let size = analysis.source.singles().message_len().max(analysis.source.alphabet.len());
        let is_small = size <= INLINE_SYMBOLS && analysis.stats.payload_bits.unwrap_or(0) <= INLINE_BITS;
        if is_small {
            self.adopt(self.decoder.decode(flips, &Monitor::default()));
            if self.arriving.is_some() || self.problem.is_some() || size == 0 {
                return;
            }
        }
        let (decoder, request, flips) = (Arc::clone(&self.decoder), self.request.clone(), flips.clone());
        let left = self.codecs[self.rivals.len()..].to_vec();
        let (sender, arriving) = channel();
        self.arriving = Some(arriving);
        state.jobs.start(JobKind::Dialog, move |monitor| {
            let decoding = (!is_small).then(|| Finding::Decoding(Box::new(decoder.decode(&flips, monitor))));
            let wanted = left.into_iter().take_while(|_| monitor.report(0, 1).is_ok());
            let measured = wanted
                .map(|codec| Finding::Rival(Rival::measure(codec, &request, &decoder.analysis, monitor)));
            // Once a newer job has taken over, nobody listens.
            let _ = decoding.into_iter().chain(measured).try_for_each(|finding| sender.send(finding).ok());
            Box::new(|_| {})
        });
    }

    /// Takes in what the job has found.
    pub fn collect(&mut self) {
        while let Some(finding) = self.arriving.as_ref().and_then(|arriving| arriving.try_recv().ok()) {
            match finding {
                Finding::Decoding(decoding) => self.adopt(*decoding),
                Finding::Rival(rival) => self.rivals.push(rival),
            }
        }
    }

    fn adopt(&mut self, decoding: Decoding) {
        match decoding {
            Ok(latest) => self.latest = Some(latest),
            Err(error) if error.kind() == ErrorKind::Cancelled => {}
            Err(error) => self.problem = Some(error),
        }
    }
}
