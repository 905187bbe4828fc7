//! Every codec on one input, each really encoded, decoded and compared.

mod input;
mod ranking;
mod row;

use std::sync::atomic::{AtomicUsize, Ordering};

use input::CommonInput;
pub use ranking::{Measurement, Ranking};
pub use row::{CodecResult, FileFigures};

use crate::analysis::Request;
use crate::base::{Monitor, parallel};
use crate::codec::{Codec, Options, Role};
use crate::families::registry::CODECS;

/// Each thread holds its own copies of the message, so a large one gets fewer threads.
const MAX_BYTES_AT_ONCE: usize = 256 << 20;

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

/// How many codecs may work on a message of this size at once.
pub fn threads_for(message_bytes: usize) -> usize {
    let most = MAX_BYTES_AT_ONCE / message_bytes.max(1);
    parallel::threads().min(most.max(2))
}

/// Delivers the input's size, and then each row as it is finished.
pub fn compare(request: &Request, monitor: &Monitor, deliver: impl Fn(Measurement) + Sync) {
    let input = CommonInput::of(request, monitor);
    deliver(Measurement::InputBits(input.bits));
    let codecs = entrants(request);
    let next = AtomicUsize::new(0);
    let work = || {
        while let Some(&codec) = codecs.get(next.fetch_add(1, Ordering::Relaxed)) {
            let row = CodecResult::measure(&with_codec(request, codec), &input, monitor);
            if monitor.is_cancelled() {
                return;
            }
            deliver(Measurement::Row(Box::new(row)));
        }
    };
    let message_bytes = request.content.as_ref().map_or(0, |content| content.bytes().len());
    std::thread::scope(|scope| {
        for _ in 0..threads_for(message_bytes).min(codecs.len()) {
            scope.spawn(work);
        }
    });
}
