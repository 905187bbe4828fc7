//! Integer arithmetic coding and ANS beside constriction's range coder and ANS, with fixed counts of bytes.

use bitlens::internals::base::{Bits, histogram};
use bitlens::internals::families::arithmetic::ans::state::{BoundedAns, MAX_TOTAL};
use bitlens::internals::families::arithmetic::counts::FixedCounts;
use bitlens::internals::families::arithmetic::integer::registers::{RegisterDecoder, RegisterEncoder};
use bitlens::internals::source::Weight;
use constriction::stream::model::DefaultContiguousCategoricalEntropyModel as Model;
use constriction::stream::queue::{DefaultRangeDecoder, DefaultRangeEncoder};
use constriction::stream::stack::DefaultAnsCoder;
use constriction::stream::{Decode, Encode};

use crate::table::{Table, Target, race};

const ROUNDS: usize = 15;

pub fn measure(table: &mut Table) {
    let text = crate::corpus::english(250_000);
    let counts = histogram::count(&text);
    let fixed = || FixedCounts::new(&counts.map(Weight::from), MAX_TOTAL).unwrap();
    let model = Model::from_floating_point_probabilities_fast(&counts.map(f64::from), None).unwrap();
    let symbols = || text.iter().map(|&byte| usize::from(byte));
    let mut row = |work: &str, (ours, theirs): (f64, f64)| {
        table.row(
            &format!("{work}, against constriction"),
            0.25 / ours,
            0.25 / theirs,
            "MB/s",
            Target::AtLeast(1.0),
        );
    };
    let (mut bits, mut words) = (Bits::default(), Vec::new());
    let (mut ours, mut theirs) = (vec![0; text.len()], vec![0; text.len()]);

    let counts = fixed();
    let encode = || {
        bits.truncate(0);
        let mut encoder = RegisterEncoder::new(32);
        text.iter().for_each(|&byte| encoder.put(counts.slots(byte.into()), &mut bits));
        encoder.finish_with_quarter(&mut bits);
    };
    let peer = || {
        let mut encoder = DefaultRangeEncoder::new();
        encoder.encode_iid_symbols(symbols(), &model).unwrap();
        words = encoder.into_compressed().unwrap();
    };
    row("`arithmetic-int` encode", race(ROUNDS, encode, peer));
    let decode = || {
        let mut decoder = RegisterDecoder::new(32, bits.reader());
        for byte in &mut ours {
            let symbol = counts.owner(decoder.slot(counts.total()));
            decoder.take(counts.slots(symbol)).unwrap();
            *byte = symbol as u8;
        }
    };
    let peer = || {
        let mut decoder = DefaultRangeDecoder::from_compressed(&words[..]).unwrap();
        theirs.fill_with(|| decoder.decode_symbol(&model).unwrap() as u8);
    };
    row("`arithmetic-int` decode", race(ROUNDS, decode, peer));
    assert!(ours == text && theirs == text);

    let ans = BoundedAns::new(fixed());
    let mut shifted = Vec::new();
    let encode = || {
        bits.truncate(0);
        ans.write_state(ans.encode(text.iter().map(|&byte| byte.into()), &mut shifted), &mut bits);
        shifted.iter().for_each(|shifted| shifted.write(&mut bits));
    };
    let peer = || {
        let mut coder = DefaultAnsCoder::new();
        coder.encode_iid_symbols_reverse(symbols(), &model).unwrap();
        words = coder.into_compressed().unwrap();
    };
    row("`ans` encode", race(ROUNDS, encode, peer));
    ours.fill(0);
    theirs.fill(0);
    let decode = || {
        let mut reader = bits.reader();
        let mut state = ans.read_state(&mut reader).unwrap();
        ours.fill_with(|| ans.decode(&mut state, &mut reader).unwrap() as u8);
    };
    let peer = || {
        let mut coder = DefaultAnsCoder::from_compressed(words.clone()).unwrap();
        theirs.fill_with(|| coder.decode_symbol(&model).unwrap() as u8);
    };
    row("`ans` decode", race(ROUNDS, decode, peer));
    assert!(ours == text && theirs == text);
}
