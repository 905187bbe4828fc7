//! The table-driven readers and the unsorted canonical builder give what the plain ones do.

use bitlens::algorithms::prefix_code::{self, PrefixCode};
use bitlens::internals::codec::code::lookup::{CodeLookup, PackedWord};
use bitlens::internals::families::deflate::lookup::{CodewordLookup, LookupEntry};
use bitlens::internals::families::prefix::lengths::canonical_words;
use test_support::random::Random;

/// The lengths of a random tree, some of whose leaves are unused and have length 0.
fn random_lengths(random: &mut Random, limit: u8) -> [u8; 256] {
    let mut lengths = vec![1, 1];
    for _ in 0..random.below(250) {
        let leaf = if random.below(2) == 0 { lengths.len() - 1 } else { random.below(lengths.len()) };
        if lengths[leaf] < limit {
            lengths[leaf] += 1;
            lengths.push(lengths[leaf]);
        }
    }
    std::array::from_fn(|symbol| lengths.get(symbol).copied().filter(|_| random.below(9) > 0).unwrap_or(0))
}

fn used(lengths: &[u8; 256]) -> impl Iterator<Item = (u16, u8)> {
    (0..).zip(*lengths).filter(|&(_, length)| length > 0)
}

fn plain_code(lengths: &[u8; 256]) -> PrefixCode<u16> {
    let lengths: Vec<_> = used(lengths).map(|(symbol, length)| (symbol, length.into())).collect();
    PrefixCode::canonical(&lengths, 2).unwrap()
}

/// The symbol and the length that the plain decoder finds in the highest bits.
fn plain_word(code: &PrefixCode<u16>, ahead: u64) -> Option<(u16, u8)> {
    let digits: Vec<u8> = (0..64).rev().map(|bit| (ahead >> bit & 1) as u8).collect();
    let step = prefix_code::decode(&digits, code).next()?.ok()?;
    Some((step.symbol, step.word.digits().len() as u8))
}

/// Bits that start with any number of ones, which is where a canonical code has its long words.
fn random_bits(random: &mut Random) -> u64 {
    !(random.next_u64() >> random.below(33))
}

#[test]
fn the_shared_lookup_reads_what_the_plain_decoder_does() {
    let mut random = Random(1);
    for _ in 0..60 {
        let lengths = random_lengths(&mut random, 32);
        let code = plain_code(&lengths);
        let canonical = CodeLookup::canonical(used(&lengths)).unwrap();
        // With every bit turned over, the code is no longer canonical.
        let invert =
            |word: &PackedWord<u16>| PackedWord { bits: word.bits ^ u32::MAX >> (32 - word.length), ..*word };
        let inverted = CodeLookup::new(canonical.words.iter().map(invert).collect());
        for _ in 0..400 {
            let ahead = random_bits(&mut random);
            assert_eq!(canonical.find(ahead).ok(), plain_word(&code, ahead));
            assert_eq!(inverted.find(!ahead).ok(), plain_word(&code, ahead));
        }
    }
}

#[test]
fn inflates_lookup_and_the_tuned_builder_agree_with_the_plain_code() {
    let mut random = Random(2);
    for _ in 0..60 {
        let lengths = random_lengths(&mut random, 15);
        let code = plain_code(&lengths);
        let words = canonical_words(&lengths);
        for (symbol, length) in used(&lengths) {
            let word = format!("{:01$b}", words[usize::from(symbol)], length.into());
            assert_eq!(word, code.word(symbol).unwrap().to_string());
        }
        let lookup = CodewordLookup::<512>::new(&lengths, LookupEntry::literal);
        for _ in 0..400 {
            let ahead = random_bits(&mut random);
            let entry = lookup.find(ahead.reverse_bits());
            let found = entry.is_literal().then(|| (entry.value() as u16, entry.word_bits() as u8));
            assert_eq!(found, plain_word(&code, ahead));
        }
    }
}
