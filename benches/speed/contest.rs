//! Races one of our coders against a peer on every file, and makes the rows.

use crate::table::{Table, Target, race};

/// A shorter file counts in the totals, but says too little to be named the worst.
const SHORTEST_NAMED: usize = 1000;
const ROUNDS: usize = 15;
/// A short file is coded again and again until a round has about this many bytes.
const ROUND_BYTES: usize = 500_000;

pub trait Coder {
    fn encode(&mut self, plain: &[u8], coded: &mut Vec<u8>);
    fn decode(&mut self, coded: &[u8], plain: &mut [u8]);
}

/// One file's figures, ours and the peer's.
pub struct Pair<'a> {
    pub name: &'a str,
    pub length: usize,
    pub figures: (f64, f64),
}

pub fn timed(length: usize, mut ours: impl FnMut(), mut theirs: impl FnMut()) -> (f64, f64) {
    let repeats = (ROUND_BYTES / length.max(SHORTEST_NAMED)).max(1);
    let (ours, theirs) =
        race(ROUNDS, || (0..repeats).for_each(|_| ours()), || (0..repeats).for_each(|_| theirs()));
    (ours / repeats as f64, theirs / repeats as f64)
}

/// The times to encode, the times to decode, and the sizes.
pub fn contest<'a>(
    files: &'a [(String, Vec<u8>)],
    block: usize,
    ours: &mut dyn Coder,
    theirs: &mut dyn Coder,
) -> [Vec<Pair<'a>>; 3] {
    let mut results = [Vec::new(), Vec::new(), Vec::new()];
    for (name, plain) in files.iter().filter(|(_, plain)| !plain.is_empty()) {
        let (mut our_side, mut their_side) = (Side::new(ours, plain, block), Side::new(theirs, plain, block));
        let encode = timed(plain.len(), || our_side.encode(), || their_side.encode());
        let decode = timed(plain.len(), || our_side.decode(), || their_side.decode());
        assert!(our_side.decoded == *plain && their_side.decoded == *plain, "{name} does not come back");
        for (result, figures) in
            results.iter_mut().zip([encode, decode, (our_side.size(), their_side.size())])
        {
            result.push(Pair { name, length: plain.len(), figures });
        }
    }
    results
}

struct Side<'a> {
    coder: &'a mut dyn Coder,
    plain: &'a [u8],
    block: usize,
    coded: Vec<Vec<u8>>,
    decoded: Vec<u8>,
}

impl<'a> Side<'a> {
    fn new(coder: &'a mut dyn Coder, plain: &'a [u8], block: usize) -> Self {
        Self {
            coder,
            plain,
            block,
            coded: vec![Vec::new(); plain.len().div_ceil(block)],
            decoded: vec![0; plain.len()],
        }
    }

    fn encode(&mut self) {
        for (plain, coded) in self.plain.chunks(self.block).zip(&mut self.coded) {
            coded.clear();
            self.coder.encode(plain, coded);
        }
    }

    fn decode(&mut self) {
        for (plain, coded) in self.decoded.chunks_mut(self.block).zip(&self.coded) {
            self.coder.decode(coded, plain);
        }
    }

    fn size(&self) -> f64 {
        self.coded.iter().map(Vec::len).sum::<usize>() as f64
    }
}

/// All files together, then the one where our figure is largest against the peer's.
fn rows<'a>(work: &str, pairs: &'a [Pair]) -> impl Iterator<Item = (String, f64, (f64, f64))> + use<'a> {
    let sum = |part: fn(&Pair) -> f64| pairs.iter().map(part).sum();
    let total = (
        work.to_owned(),
        sum(|pair| pair.length as f64),
        (sum(|pair| pair.figures.0), sum(|pair| pair.figures.1)),
    );
    let share = |pair: &&Pair| pair.figures.0 / pair.figures.1;
    let worst = pairs
        .iter()
        .filter(|pair| pair.length >= SHORTEST_NAMED)
        .max_by(|a, b| share(a).total_cmp(&share(b)));
    if std::env::var_os("BITLENS_EVERY_FILE").is_some() {
        pairs.iter().for_each(|pair| eprintln!("{work}, {}: {:.3}", pair.name, 1.0 / share(&pair)));
    }
    [total]
        .into_iter()
        .chain(worst.map(|pair| (format!("↳ worst: {}", pair.name), pair.length as f64, pair.figures)))
}

pub fn speed_rows(table: &mut Table, work: &str, pairs: &[Pair], least: f64) {
    for (work, bytes, (ours, theirs)) in rows(work, pairs) {
        table.row(&work, bytes / ours / 1e6, bytes / theirs / 1e6, "MB/s", Target::AtLeast(least));
    }
}

pub fn size_rows(table: &mut Table, work: &str, pairs: &[Pair], most: f64) {
    for (work, _, (ours, theirs)) in rows(work, pairs) {
        table.row(&work, ours, theirs, "B", Target::AtMost(most));
    }
}
