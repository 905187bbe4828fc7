//! How a changed subject becomes a new analysis, between two frames or in the background.

use std::sync::Arc;

use super::State;
use super::moment::Shown;
use super::stepping::Stepping;
use crate::analysis::Analysis;
use crate::analysis::decoding::{self, Coded};
use crate::analysis::request::Request;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::monitor::Monitor;
use crate::codec::Options;
use crate::tui::model::jobs::{JobKind, PATIENCE};

/// Small inputs are analysed between two frames, so the panes never lag behind the text.
const INLINE_BYTES: usize = 64 << 10;
const INLINE_SYMBOLS: usize = 2048;

impl State {
    /// Brings the analysis up to date with the subject.
    pub fn analyse(&mut self) {
        self.encoded = None;
        self.analyse_coded();
    }

    /// As [`Self::analyse`], when only the decode view has changed.
    pub fn analyse_coded(&mut self) {
        self.hide_inspection();
        self.stepping = Stepping::default();
        self.jobs.cancel(JobKind::Analysing);
        let (request, coded) = (self.subject.request.clone(), self.subject.coded.clone());
        let task = Task { request, coded, encoded: self.encoded.clone() };
        if task.is_small()
            && let Some(outcome) = task.run(&Monitor::giving_up_after(PATIENCE))
        {
            return self.adopt(outcome);
        }
        self.jobs.start(JobKind::Analysing, move |monitor| {
            let outcome = task.run(monitor);
            Box::new(move |state| outcome.into_iter().for_each(|outcome| state.adopt(outcome)))
        });
    }

    fn adopt(&mut self, Outcome { analysis, encoded, failure }: Outcome) {
        if failure.is_some() && self.subject.borrowed_weights && self.subject.sample.is_none() {
            self.subject.drop_weights();
            self.inform("The sample's weights do not fit this message, so its own counts are used.");
            return self.analyse();
        }
        let carried = self.highlight().carried(self.selection, &self.analysis, &analysis);
        (self.analysis, self.encoded, self.failure) = (analysis, encoded, failure);
        self.shown = Shown::default();
        self.generation += 1;
        let before = std::mem::take(&mut self.stepping);
        match before.index.filter(|_| before.outlasts_analysis) {
            Some(index) => self.go_to_step(index),
            None if self.typing => self.move_cursor_within_text(),
            None => self.select(carried),
        }
    }
}

struct Task {
    request: Request,
    coded: Option<Coded>,
    /// The request's analysis, if it is at hand.
    encoded: Option<Arc<Analysis>>,
}

/// An analysis of as much of the request as can be analysed.
struct Outcome {
    analysis: Arc<Analysis>,
    encoded: Option<Arc<Analysis>>,
    failure: Option<Error>,
}

impl Task {
    fn is_small(&self) -> bool {
        let Request { content, weights, .. } = &self.request;
        let is_short = !matches!(&self.coded, Some(Coded::Typed(text)) if text.len() > INLINE_BYTES);
        match &self.encoded {
            Some(_) if self.coded.is_none() => true,
            Some(encoded) => is_short && encoded.source.alphabet.len() <= INLINE_SYMBOLS,
            None => {
                is_short
                    && content.as_ref().is_none_or(|content| content.bytes().len() <= INLINE_BYTES)
                    && weights.as_ref().is_none_or(|table| table.entries.len() <= INLINE_SYMBOLS)
            }
        }
    }

    /// `None` if the monitor cancelled the work.
    fn run(&self, monitor: &Monitor) -> Option<Outcome> {
        let (analysis, failure) = match &self.encoded {
            Some(encoded) => (Arc::clone(encoded), None),
            None => self.encode(monitor)?,
        };
        let Some(coded) = &self.coded else { return Some(Outcome { analysis, encoded: None, failure }) };
        match decoding::analyse(&analysis, coded, self.request.baseline, monitor) {
            Ok(decoded) => {
                let encoded = failure.is_none().then_some(analysis);
                Some(Outcome { analysis: Arc::new(decoded), encoded, failure })
            }
            Err(error) if error.kind() == ErrorKind::Cancelled => None,
            Err(error) => {
                let analysis = Arc::new(blank_analysis(&self.request).ok()?);
                Some(Outcome { analysis, encoded: None, failure: Some(error) })
            }
        }
    }

    fn encode(&self, monitor: &Monitor) -> Option<(Arc<Analysis>, Option<Error>)> {
        match Analysis::new(&self.request, monitor) {
            Ok(analysis) => Some((Arc::new(analysis), None)),
            Err(error) if error.kind() == ErrorKind::Cancelled => None,
            Err(error) => {
                // The code of a weight table is worth seeing even if the message does not fit it.
                let weights_alone =
                    Analysis::new(&Request { content: None, ..self.request.clone() }, monitor);
                let mut analysis = weights_alone.or_else(|_| blank_analysis(&self.request)).ok()?;
                analysis.stats.forget_sizes();
                Some((Arc::new(analysis), Some(error)))
            }
        }
    }
}

pub fn blank_analysis(request: &Request) -> Result<Analysis> {
    Analysis::new(&Request::new(Options::defaults(request.options.codec())), &Monitor::default())
}
