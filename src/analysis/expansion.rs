//! Says why an output is larger than its input, and which options would help. The advice is measured.

use indexmap::IndexMap;

use super::definition::Analysis;
use super::request::Request;
use crate::base::{Monitor, counted, grouped};
use crate::codec::{OptionKind, OptionSpec, Options, Role, Token, TokenKind};
use crate::source::Content;

/// Other options are tried on this much of the content.
const TRIAL_BYTES: usize = 2048;
const MEASURED_TOKENS: usize = 1024;
/// What two lines of the explorer hold.
const ROOM: usize = 152;

impl Analysis {
    /// The cause, if the payload alone is larger than the input, and then any options that help.
    /// A transform is not meant to shrink, so it has none.
    pub fn why_it_grows(&self) -> Option<&str> {
        let request = self.on_demand.request.as_ref()?;
        self.stats.ratio.filter(|&ratio| ratio > 1.0 && self.loss().is_none() && !self.is_transform())?;
        let explain = || {
            let advice = advice(request).unwrap_or_default();
            let room = ROOM.saturating_sub(advice.chars().count());
            let by_design = self.recording.cause_of_growth().map(str::to_owned);
            let cause = by_design
                .or_else(|| self.by_codewords())
                .or_else(|| self.by_headers())
                .or_else(|| self.by_tokens(room))?;
            Some(format!("It grows: {cause}. {advice}").trim_end().to_owned())
        };
        self.on_demand.why_it_grows.get_or_init(explain).as_deref()
    }

    /// What a symbol of the input takes on average.
    fn plain_bits(&self) -> Option<f64> {
        Some(self.stats.input_bits? as f64 / self.stats.symbols? as f64)
    }

    fn by_codewords(&self) -> Option<String> {
        self.table()?;
        let plain = self.plain_bits()?;
        let coded = plain * self.stats.ratio?;
        Some(format!("a symbol takes {} bits on average, and took {} before", brief(coded), brief(plain)))
    }

    /// The cause, if the output would not grow without its headers.
    fn by_headers(&self) -> Option<String> {
        let tokens = self.trace().iter().take(MEASURED_TOKENS);
        let headers: u64 =
            tokens.filter(|token| token.kind == TokenKind::Overhead).map(|token| token.bit_len()).sum();
        let payload = self.stats.payload_bits?;
        let is_cause = payload.saturating_sub(headers.into()) < self.stats.input_bits?;
        is_cause.then(|| {
            let payload = counted(payload, "bit");
            format!("{} of its {payload} are headers, which a longer input would earn back", grouped(headers))
        })
    }

    /// The bits of an average token, and those of its fields if the sentence then fits `room` characters.
    fn by_tokens(&self, room: usize) -> Option<String> {
        let tokens: Vec<Token> = self.trace().iter().take(MEASURED_TOKENS).collect();
        let last = tokens.last().filter(|last| !last.bits.is_empty())?;
        let symbols = match self.trace().follows_message() {
            true => Some(last.input.end).filter(|&end| end > 0)? as f64,
            false => self.detailed_symbols() as f64 * tokens.len() as f64 / self.token_count() as f64,
        };
        let mean = |sum: f64| brief(sum / tokens.len() as f64);
        let mut by_field: IndexMap<&str, u64> = IndexMap::new();
        for field in tokens.iter().flat_map(|token| self.fields(token)) {
            *by_field.entry(field.name).or_default() += field.width();
        }
        let parts: Vec<String> =
            by_field.iter().map(|(name, &bits)| format!("{} on {name}", mean(bits as f64))).collect();
        let spent = mean(last.bits.end as f64);
        let covered = mean(symbols * self.plain_bits()?);
        let detailed = format!("a token spends {spent} bits ({}) for {covered} input bits", parts.join(", "));
        if (2..=4).contains(&parts.len()) && "It grows: . ".len() + detailed.chars().count() <= room {
            return Some(detailed);
        }
        Some(format!("a token spends {spent} bits for {covered} input bits"))
    }
}

/// With one decimal, unless that is 0.
fn brief(number: f64) -> String {
    format!("{number:.1}").trim_end_matches(".0").to_owned()
}

/// Tries the usual values of one option after the other, and keeps each that makes the total smaller.
fn advice(request: &Request) -> Option<String> {
    let content = request.content.as_ref()?;
    let is_whole = content.bytes().len() <= TRIAL_BYTES;
    let start = match content.text() {
        Some(text) => Content::from(text[..text.floor_char_boundary(TRIAL_BYTES)].to_owned()),
        None => Content::from(content.bytes()[..content.bytes().len().min(TRIAL_BYTES)].to_vec()),
    };
    let trial = Request {
        content: Some(if is_whole { content.clone() } else { start }),
        detail: 0,
        ..request.clone()
    };
    let measure = |options: &Options| {
        let analysis =
            Analysis::new(&Request { options: options.clone(), ..trial.clone() }, &Monitor::default());
        analysis.ok()?.stats.total_ratio
    };
    let mut best = request.options.clone();
    let mut ratio = measure(&best)?;
    let mut changes = Vec::new();
    // These change what is coded, not how.
    let is_tried = |spec: &&OptionSpec| {
        !matches!(spec.role, Some(Role::Block | Role::Radix | Role::Quality | Role::Coarseness))
    };
    for spec in request.options.codec().options.iter().filter(is_tried) {
        let mut taken = None;
        for value in spec.usual_values().iter().filter(|_| !matches!(spec.kind, OptionKind::Text { .. })) {
            let mut options = best.clone();
            options.set(spec.key, value).ok()?;
            if let Some(smaller) = measure(&options).filter(|&other| other < ratio) {
                best = options;
                ratio = smaller;
                taken = Some(format!("{}={value}", spec.key));
            }
        }
        changes.extend(taken);
    }
    let changes = changes.join(" ");
    match is_whole {
        _ if changes.is_empty() => None,
        true => Some(format!("With {changes} the total is {:.0}% of the input.", 100.0 * ratio)),
        false => Some(format!("On the first {} bytes, {changes} does better.", grouped(TRIAL_BYTES))),
    }
}
