//! Every codec on one input, each really encoded, decoded and compared.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::analysis::{Request, Stats};
use crate::base::{Alphabet, Error, ErrorKind, Monitor, Result, Unit, parallel};
use crate::codec::{Codec, Cost, Options, Output, Packet, Role, pack, prepare, unpack};
use crate::families::registry::{CODECS, default_codec};
use crate::source::{Message, Source};

/// Each thread holds its own copies of the message, so a large one gets fewer threads.
const MAX_BYTES_AT_ONCE: usize = 256 << 20;

#[derive(Debug, Clone)]
pub struct CodecResult {
    pub codec: &'static Codec,
    /// The row is a compressed file as it is, and not the codec's own work.
    pub is_file: bool,
    /// In bits, whatever the radix, so that rows can be compared.
    pub stats: Stats,
    pub radix: u8,
    /// Whether decoding gave the message back; `None` if there was none to decode.
    pub round_trip: Option<bool>,
    /// Why the figures or the round trip are missing.
    pub problem: Option<Error>,
}

/// The codecs that can take part: weights alone suit only the code tables, a typed code needs its
/// words, and words alone give the others nothing to work on.
pub fn entrants(request: &Request) -> Vec<&'static Codec> {
    let takes_part = |codec: &&Codec| match codec.option_with(Role::Code).is_some() {
        true => request.has_code(),
        false if request.content.is_some() => !codec.has_quality(),
        false => codec.table_method().is_some() && (request.weights.is_some() || !request.has_code()),
    };
    CODECS.iter().copied().filter(takes_part).collect()
}

/// The request for one codec's figures, without steps. Only the request's own codec keeps its options.
pub fn with_codec(request: &Request, codec: &'static Codec) -> Request {
    let is_own = codec.id == request.options.codec().id;
    let options = if is_own { request.options.clone() } else { Options::defaults(codec) };
    Request { options, detail: 0, ..request.clone() }
}

/// Delivers each row as it is finished.
pub fn compare(request: &Request, monitor: &Monitor, deliver: impl Fn(CodecResult) + Sync) {
    let codecs = entrants(request);
    let input_bytes = request.content.as_ref().map_or(0, |content| content.bytes().len());
    let next = AtomicUsize::new(0);
    let entropies = Entropies::default();
    let work = || {
        while let Some(&codec) = codecs.get(next.fetch_add(1, Ordering::Relaxed)) {
            let row = CodecResult::measure(&with_codec(request, codec), &entropies, monitor);
            if row.problem.as_ref().is_some_and(|error| error.kind() == ErrorKind::Cancelled) {
                return;
            }
            deliver(row);
        }
    };
    let threads = parallel::threads().min((MAX_BYTES_AT_ONCE / input_bytes.max(1)).max(2)).min(codecs.len());
    std::thread::scope(|scope| {
        for _ in 0..threads {
            scope.spawn(work);
        }
    });
}

/// The conditional entropies of each way to cut the input, by its unit and length. Many rows share one.
#[derive(Default)]
struct Entropies(Mutex<Vec<(Unit, Stats)>>);

impl Entropies {
    fn add_to(&self, stats: &mut Stats, source: &Source) {
        let Ok(mut known) = self.0.lock() else { return };
        let unit = source.alphabet.unit();
        match known.iter().find(|(other, figures)| (*other, figures.symbols) == (unit, stats.symbols)) {
            Some((_, figures)) => {
                stats.entropy_order1 = figures.entropy_order1;
                stats.entropy_order2 = figures.entropy_order2;
            }
            None => {
                *stats = stats.clone().with_context(source);
                known.push((unit, stats.clone()));
            }
        }
    }
}

fn fill(row: &mut CodecResult, request: &Request, entropies: &Entropies, monitor: &Monitor) -> Result<()> {
    let source = Source::read(request, &mut Vec::new(), monitor)?;
    let options = request.options_for(source.alphabet.unit())?;
    // A code table's figures come from its weights, even where its payload is too long to write.
    let has_table = row.codec.table_method().is_some();
    if has_table {
        let cost = prepare(&options, source.alphabet.unit())?.record(&source, 0, monitor)?.cost;
        row.stats = Stats::new(&source, request.baseline, cost.in_bits());
        row.radix = cost.larger_radix.unwrap_or(2);
    }
    let packet = pack(&source, &options, monitor)?;
    if !has_table {
        let cost = Cost::of_stream(packet.payload.len(), packet.table.len(), source.message_len());
        row.stats = Stats::new(&source, request.baseline, cost);
    }
    entropies.add_to(&mut row.stats, &source);
    let Some(message) = &source.message else { return Ok(()) };
    let outcome = round_trips(&source.alphabet, message, &packet, &options);
    row.round_trip = Some(outcome == Ok(true));
    outcome.map(drop)
}

fn round_trips(alphabet: &Alphabet, message: &Message, packet: &Packet, options: &Options) -> Result<bool> {
    // Names of several characters are stored as words are.
    let is_named = alphabet.needs_lengths() && !alphabet.always_has_lengths();
    let mut out = Output::open(if is_named { Unit::Word } else { alphabet.unit() });
    unpack(packet, options, &mut out)?;
    let known: Vec<_> = out.alphabet().ids().map(|id| alphabet.find(out.alphabet().bytes(id))).collect();
    let agrees = |position: usize| known[out.get(position) as usize] == Some(message.get(position));
    Ok(out.len() == message.len() && (0..out.len()).all(agrees))
}

/// Smallest first. Equals keep the order of the registry, so that every run agrees.
pub fn rank(rows: &mut [CodecResult]) {
    let key = |row: &CodecResult| {
        let length = row.stats.average_length.filter(|_| row.stats.total_bits.is_none()).map(f64::to_bits);
        let index = CODECS.iter().position(|codec| codec.id == row.codec.id);
        (row.stats.total_bits.unwrap_or(u128::MAX), length.unwrap_or(u64::MAX), index)
    };
    rows.sort_by_key(key);
}

impl CodecResult {
    fn measure(request: &Request, entropies: &Entropies, monitor: &Monitor) -> Self {
        let codec = request.options.codec();
        let mut row = Self {
            codec,
            is_file: false,
            stats: Stats::default(),
            radix: 2,
            round_trip: None,
            problem: None,
        };
        row.problem = fill(&mut row, request, entropies, monitor).err();
        row
    }

    pub fn name(&self) -> &'static str {
        if self.is_file { "this file" } else { self.codec.id }
    }

    /// Whether the total is no smaller than the input.
    pub fn saves_nothing(&self) -> bool {
        self.stats.total_ratio.is_some_and(|ratio| ratio >= 1.0)
    }

    /// The payload and the table; with probabilities alone, the average length and nothing.
    pub fn sizes(&self) -> (f64, f64) {
        let payload = self.stats.payload_bits.map(|bits| bits as f64).or(self.stats.average_length);
        (payload.unwrap_or(0.0), self.stats.table_bits.unwrap_or(0) as f64)
    }
}

/// What the order-0 entropy comes to, in the measure of [`CodecResult::sizes`], for the symbols that a code
/// table sees.
pub fn entropy_line(rows: &[CodecResult]) -> Option<f64> {
    let stats = &rows.iter().find(|row| row.codec.id == default_codec().id)?.stats;
    Some(stats.entropy? * stats.symbols.unwrap_or(1) as f64)
}
