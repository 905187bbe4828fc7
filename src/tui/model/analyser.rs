//! Analyses as much of a request as can be analysed, so that the panes always have something to show.

use std::sync::Arc;

use crate::analysis::{Analysis, CodedText, Request, decoding};
use crate::base::{Error, ErrorKind, Monitor, Result};
use crate::codec::Options;

/// Small inputs are analysed between two frames, so the panes never lag behind the text.
const MAX_INLINE_BYTES: usize = 64 << 10;
const MAX_INLINE_SYMBOLS: usize = 2048;

pub struct Analyser {
    pub request: Request,
    /// What the decode view decodes, while it is open.
    pub coded: Option<CodedText>,
    /// The request's analysis, if it is already known.
    pub encoded: Option<Arc<Analysis>>,
}

/// What an analyser gives. Each field replaces the state's field of the same name.
pub struct AnalyserResult {
    pub analysis: Arc<Analysis>,
    pub encoded: Option<Arc<Analysis>>,
    pub failure: Option<Error>,
}

impl Analyser {
    pub fn is_small(&self) -> bool {
        if matches!(&self.coded, Some(CodedText::Typed(text)) if text.len() > MAX_INLINE_BYTES) {
            return false;
        }
        if let Some(encoded) = &self.encoded {
            return self.coded.is_none() || encoded.source.alphabet.len() <= MAX_INLINE_SYMBOLS;
        }
        let bytes = self.request.content.as_ref().map_or(0, |content| content.bytes().len());
        let symbols = self.request.weights.as_ref().map_or(0, |table| table.entries.len());
        bytes <= MAX_INLINE_BYTES && symbols <= MAX_INLINE_SYMBOLS
    }

    /// `None` if the monitor cancelled the work.
    pub fn run(&self, monitor: &Monitor) -> Option<AnalyserResult> {
        let encoding = self.encode(monitor)?;
        let Some(coded) = &self.coded else { return Some(encoding) };
        match decoding::analyse(&encoding.analysis, coded, self.request.baseline, monitor) {
            Ok(decoded) => {
                let encoded = encoding.failure.is_none().then_some(encoding.analysis);
                Some(AnalyserResult { analysis: Arc::new(decoded), encoded, failure: encoding.failure })
            }
            Err(error) if error.kind() == ErrorKind::Cancelled => None,
            Err(error) => {
                let analysis = Arc::new(blank_analysis(&self.request).ok()?);
                Some(AnalyserResult { analysis, encoded: None, failure: Some(error) })
            }
        }
    }

    fn encode(&self, monitor: &Monitor) -> Option<AnalyserResult> {
        if let Some(analysis) = self.encoded.clone() {
            return Some(AnalyserResult { analysis, encoded: None, failure: None });
        }
        match Analysis::new(&self.request, monitor) {
            Ok(analysis) => {
                Some(AnalyserResult { analysis: Arc::new(analysis), encoded: None, failure: None })
            }
            Err(error) if error.kind() == ErrorKind::Cancelled => None,
            Err(error) => {
                // The code of a weight table is worth seeing even if the message does not fit it.
                let no_message = Request { content: None, ..self.request.clone() };
                let fallback = Analysis::new(&no_message, monitor).or_else(|_| blank_analysis(&self.request));
                let mut analysis = fallback.ok()?;
                analysis.stats.forget_sizes();
                Some(AnalyserResult { analysis: Arc::new(analysis), encoded: None, failure: Some(error) })
            }
        }
    }
}

/// The analysis of no input with the request's codec.
pub fn blank_analysis(request: &Request) -> Result<Analysis> {
    Analysis::new(&Request::new(Options::defaults(request.options.codec())), &Monitor::default())
}
