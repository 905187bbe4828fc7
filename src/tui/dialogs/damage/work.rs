//! Decodes the damaged bits, and measures how damage affects other codecs.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, PoisonError};

use crate::analysis::Analysis;
use crate::base::{Error, Monitor, Result};
use crate::codec::Codec;
use crate::study::damage::{CodecDamage, DETAILED_SYMBOLS, FlipOutcome, Trial, compared_codecs};
use crate::tui::model::{State, Task};

/// A message up to this size is decoded between two frames.
const MAX_INLINE_SYMBOLS: usize = 4096;
const MAX_INLINE_BITS: u128 = 1 << 16;

pub struct DecodedTrial {
    pub trial: Arc<Trial>,
    pub outcome: FlipOutcome,
}

/// Keeps the coded message from one flip to the next.
struct TrialDecoder {
    analysis: Arc<Analysis>,
    /// Locked while decoding, which cannot be cancelled, so that quick flips do not pile up.
    trial: Mutex<Option<Arc<Trial>>>,
}

impl TrialDecoder {
    fn is_small(&self) -> bool {
        let source = &self.analysis.source;
        let symbols = source.singles().message_len().max(source.alphabet.len());
        symbols <= MAX_INLINE_SYMBOLS && self.analysis.stats.payload_bits.unwrap_or(0) <= MAX_INLINE_BITS
    }

    fn decode(&self, flips: &BTreeSet<u64>, monitor: &Monitor) -> Result<DecodedTrial> {
        let mut kept = self.trial.lock().unwrap_or_else(PoisonError::into_inner);
        monitor.check()?;
        let trial = match &*kept {
            Some(trial) => Arc::clone(trial),
            None => Arc::new(Trial::new(Arc::clone(&self.analysis), monitor)?),
        };
        *kept = Some(Arc::clone(&trial));
        let outcome = trial.flip(flips, DETAILED_SYMBOLS, monitor)?;
        Ok(DecodedTrial { trial, outcome })
    }
}

pub struct DamageTasks {
    decoder: Arc<TrialDecoder>,
    decoding: Task<Result<DecodedTrial>>,
    measuring: Task<CodecDamage>,
    pub latest: Option<DecodedTrial>,
    pub problem: Option<Error>,
    pub codecs: Vec<&'static Codec>,
    /// The measurements that have arrived, in the order of `codecs`.
    pub others: Vec<CodecDamage>,
}

impl DamageTasks {
    pub fn new(state: &State) -> Self {
        Self {
            decoder: Arc::new(TrialDecoder {
                analysis: Arc::clone(&state.analysis),
                trial: Mutex::new(None),
            }),
            decoding: Task::new(&state.jobs.workers),
            measuring: Task::new(&state.jobs.workers),
            latest: None,
            problem: None,
            codecs: state.analysis.options().map(|own| compared_codecs(own.codec())).unwrap_or_default(),
            others: Vec::new(),
        }
    }

    pub fn measure_codecs(&mut self, state: &State) {
        let codecs = self.codecs.clone();
        let request = state.subject.request.clone();
        let analysis = Arc::clone(&state.analysis);
        self.measuring.start(move |monitor, send| {
            for codec in codecs.into_iter().take_while(|_| monitor.check().is_ok()) {
                send(CodecDamage::measure(codec, &request, &analysis, monitor));
            }
        });
    }

    pub fn decode(&mut self, flips: &BTreeSet<u64>) {
        if self.decoder.is_small() {
            return self.store(self.decoder.decode(flips, &Monitor::default()));
        }
        let decoder = Arc::clone(&self.decoder);
        let flips = flips.clone();
        self.decoding.start(move |monitor, send| send(decoder.decode(&flips, monitor)));
    }

    pub fn collect(&mut self) {
        while let Some(result) = self.decoding.next_result() {
            self.store(result);
        }
        self.others.extend(self.measuring.results());
    }

    pub fn is_busy(&self) -> bool {
        self.decoding.is_running() || self.measuring.is_running()
    }

    fn store(&mut self, result: Result<DecodedTrial>) {
        match result {
            Ok(decoded) => self.latest = Some(decoded),
            Err(error) => self.problem = Some(error),
        }
    }
}
