//! The one stage of a dictionary codec.

use std::sync::Arc;

use super::history::{DictionaryCodec, DictionaryHistory, InitialDictionary};
use super::lengths::PhraseLengths;
use super::tutoring::{DictionaryRules, DictionaryTutor};
use super::{captions, entries, picture, working};
use crate::codec::Trace;
use crate::codec::recording::{Presentation, Stage, Unsuited};
use crate::codec::scheme::{Direction, Run};
use crate::families::dictionary::step::PhraseStep;
use crate::source::Input;

/// A longer run is not judged.
const MAX_JUDGED_TOKENS: usize = 4096;

pub fn present(
    input: Input,
    codec: DictionaryCodec,
    initial: InitialDictionary,
    rules: DictionaryRules,
    run: Run<PhraseStep>,
) -> Presentation {
    let unsuited = match run.direction {
        Direction::Encoding => short_phrases(input, codec, run.trace),
        Direction::Decoding => None,
    };
    let history = Arc::new(DictionaryHistory::new(codec, initial, run));
    let stage = Stage::new("dictionary")
        .with_left(&Arc::new(PhraseLengths::default()), PhraseLengths::exhibit)
        .with_exhibit(&history, picture::exhibit)
        .with_right(&history, entries::exhibit)
        .right_on_slide()
        .with_working(&history, working::phrases)
        .with_working(&history, working::first_entries)
        .with_working(&history, working::dictionary);
    let tutor = Arc::new(DictionaryTutor::new(Arc::clone(&history), rules));
    Presentation::new(&history, captions::caption, vec![stage])
        .unsuited(unsuited)
        .with_tutor(tutor.clone())
        .with_marker(tutor)
}

/// Says so if the phrases are too short to pay for their indexes.
fn short_phrases(input: Input, codec: DictionaryCodec, trace: &Trace) -> Option<Unsuited> {
    if trace.len() > MAX_JUDGED_TOKENS || trace.covered() < input.message.len() {
        return None;
    }
    let plain_bits: u64 = trace.iter().map(|token| token.plain_bits(input)).sum();
    let mean = trace.covered() as f64 / trace.len() as f64;
    let sentence = match codec {
        DictionaryCodec::Binary => {
            "Binary LZ gains on bits with long runs or a pattern that keeps coming back."
        }
        // With longer phrases, it is the options that make the tokens too wide.
        _ if mean >= 2.0 => return None,
        _ => "A dictionary gains on a text in which the same strings keep coming back.",
    };
    let sentence = format!("The phrases stay short here, {mean:.1} on average. {sentence}");
    (trace.bit_count() >= plain_bits).then_some(Unsuited::Poor(sentence))
}
