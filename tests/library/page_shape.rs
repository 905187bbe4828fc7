//! What all pages of `algorithms` promise: no argument makes one panic, and an error is the last step.

use bitlens::Error;
use bitlens::algorithms::frequencies::Frequencies;
use bitlens::algorithms::lz77::Triple;
use bitlens::algorithms::lzss::LzssToken;
use bitlens::algorithms::lzw::WhenFull;
use bitlens::algorithms::prefix_code::PrefixCode;
use bitlens::algorithms::rle::RunToken;
use bitlens::algorithms::{
    Ratio, ans, arithmetic, arithmetic_int, bwt, dct, dpcm, elias, fgk, golomb, haar, huffman, lz77, lz78,
    lzss, lzw, mtf, package_merge, prefix_code, rle, shannon, shannon_fano, vitter,
};
use test_support::random::Random;

use crate::coding::refusal;

/// The first error, which must be the last item. It is empty if there is none.
#[track_caller]
fn error_of<T>(mut steps: impl Iterator<Item = Result<T, Error>>) -> String {
    let error = steps.find_map(Result::err);
    assert!(steps.next().is_none(), "a step follows {error:?}");
    error.map(|error| error.to_string()).unwrap_or_default()
}

fn frequencies() -> Frequencies<u8> {
    Frequencies::new([(b'a', 3_u8), (b'z', 0), (b'b', 1)]).unwrap()
}

#[test]
fn a_symbol_that_cannot_be_coded_is_named_and_ends_the_steps() {
    let message = *b"axa";
    let code = PrefixCode::canonical(&[(b'a', 1)], 2).unwrap();
    for error in [
        error_of(fgk::encode(message, b"ab", &Default::default())),
        error_of(vitter::encode(message, b"ab")),
        error_of(mtf::encode(message, b"ab")),
        error_of(lzw::encode(message, b"ab", &Default::default())),
        error_of(prefix_code::encode(message, &code)),
        error_of(arithmetic::encode(message, &frequencies())),
        error_of(arithmetic_int::encode(message, &frequencies(), &Default::default())),
        error_of(ans::encode(&message, &frequencies(), &Default::default())),
    ] {
        assert!(error.starts_with("symbol 2: 120 "), "{error}");
    }
    assert!(error_of(elias::encode([1, 0, 1], &Default::default())).starts_with("number 2: 0 has no"));
}

#[test]
fn a_symbol_that_is_listed_twice_is_refused() {
    let table = [(b'a', 1_u8), (b'b', 1), (b'a', 0)];
    for error in [
        error_of(fgk::encode([], b"aba", &Default::default())),
        error_of(vitter::decode(&[], b"aba")),
        error_of(mtf::encode([], b"aba")),
        error_of(mtf::decode([], b"aba")),
        error_of(lzw::encode([], b"aba", &Default::default())),
        error_of(lzw::decode([], b"aba", &Default::default())),
        refusal(Frequencies::new(table)),
        refusal(huffman::build(&table, &Default::default())),
        refusal(shannon::build(&table, &Default::default())),
        refusal(shannon_fano::build(&table, &Default::default())),
        refusal(package_merge::lengths(&table, 2, 9)),
    ] {
        assert_eq!(error, "97 is listed twice");
    }
}

#[test]
fn wrong_options_are_refused_even_with_nothing_to_code() {
    let mut divisor = golomb::Options::default();
    divisor.m = 0;
    let mut quantiser = dpcm::Options::default();
    quantiser.step_size = 0;
    let mut table = dct::Options::default();
    table.table[63] = 0;
    for error in [
        error_of(golomb::encode([], &divisor)),
        error_of(golomb::decode(&[], &divisor)),
        error_of(dpcm::encode([], &quantiser)),
        error_of(dpcm::decode([], &quantiser)),
        error_of(dct::encode([], &table)),
        error_of(dct::decode([], &table)),
    ] {
        assert!(error.ends_with("at least 1"), "{error}");
    }
    let mut registers = arithmetic_int::Options::default();
    registers.precision = u32::MAX;
    assert!(error_of(arithmetic_int::decode(&[], 0, &frequencies(), &registers)).contains("from 4 to 32"));
}

#[test]
fn a_length_that_would_never_end_is_refused() {
    // A certain symbol costs no bits, so only the limit can stop these decoders.
    let certain = Frequencies::new([('a', 1_u8)]).unwrap();
    for error in [
        error_of(arithmetic::decode(Ratio::from_integer(0_u8.into()), usize::MAX, &certain)),
        error_of(arithmetic_int::decode(&[], usize::MAX, &certain, &Default::default())),
        error_of(ans::decode(16_u8.into(), &[], usize::MAX, &certain, &Default::default())),
    ] {
        assert_eq!(error, "the output would pass the limit of 256 MiB");
    }
}

#[test]
fn what_is_no_number_or_no_digit_is_refused() {
    let options = haar::Options::default();
    assert_eq!(refusal(haar::encode(&[1.0, f64::NAN], &options)), "value 2: NaN is not a finite number");
    assert!(haar::decode(&[f64::INFINITY], &options).is_err());
    let no_fraction = Ratio::new_raw(0_u8.into(), 0_u8.into());
    assert!(error_of(arithmetic::decode(no_fraction, 1, &frequencies())).contains("not below 1"));
    assert!(refusal(PrefixCode::from_words([('a', "01")])).contains("from 0 to 9"));
    assert!(
        error_of(ans::decode(65_u8.into(), &[], 0, &frequencies(), &Default::default())).contains("not back")
    );
}

#[test]
fn random_bits_give_steps_up_to_at_most_one_error() {
    let code = PrefixCode::canonical(&[('a', 1), ('b', 3)], 2).unwrap();
    for seed in 0..2000 {
        let mut random = Random(seed);
        let ones = random.below(9);
        let digits: Vec<u8> = (0..random.below(90)).map(|_| u8::from(random.below(8) < ones)).collect();
        let bits: Vec<bool> = digits.iter().map(|&digit| digit == 1).collect();
        let alphabet = &b"abcde"[..random.below(6)];
        error_of(prefix_code::decode(&digits, &code));
        error_of(vitter::decode(&bits, alphabet));
        error_of(bwt::decode(&bits, random.below(20)));

        let mut options = fgk::Options::default();
        error_of(fgk::decode(&bits, alphabet, &options));
        options.first_tree =
            fgk::FirstTree::AllSymbols { halve_at: Some(*random.pick(&[0, 1, 7, u64::MAX])) };
        error_of(fgk::decode(&bits, alphabet, &options));

        let mut options = elias::Options::default();
        options.code =
            *random.pick(&[elias::EliasCode::Gamma, elias::EliasCode::Delta, elias::EliasCode::Omega]);
        options.from_zero = seed % 2 == 0;
        error_of(elias::decode(&bits, &options));

        let mut options = golomb::Options::default();
        options.m = *random.pick(&[1, 3, 1 << 31, u32::MAX]);
        error_of(golomb::decode(&bits, &options));

        let mut options = arithmetic_int::Options::default();
        options.precision = *random.pick(&[4, 5, 32]);
        error_of(arithmetic_int::decode(&bits, random.below(200), &frequencies(), &options));

        let mut options = ans::Options::default();
        options.renormalises = seed % 2 == 0;
        error_of(ans::decode(random.below(140).into(), &bits, random.below(200), &frequencies(), &options));
    }
}

#[test]
fn random_tokens_give_steps_up_to_at_most_one_error() {
    for seed in 0..4000 {
        let mut random = Random(seed);
        let mut number =
            || if random.below(40) == 0 { usize::MAX } else { random.below(2 + seed as usize % 6) };
        let pairs: Vec<(usize, usize)> = (0..30).map(|_| (number(), number())).collect();
        let pairs = || pairs.iter().copied();
        error_of(mtf::decode(pairs().map(|pair| pair.0), b"abc"));
        error_of(rle::decode(
            pairs().map(|(count, symbol)| RunToken::Run(count, symbol)),
            &Default::default(),
        ));
        error_of(dpcm::decode(pairs().map(|pair| (pair.0 / 2) as i64), &Default::default()));

        let mut triples = lz77::Options::default();
        triples.window.size = *random.pick(&[0, 4, usize::MAX]);
        triples.window.counts_from_left = seed % 2 == 0;
        let tokens = pairs().map(|(offset, length)| Triple { offset, length, next: Some(b'a') });
        error_of(lz77::decode(tokens, b"abcd", &triples));
        let tokens = pairs().map(|(offset, length)| LzssToken::Pointer { offset, length });
        error_of(lzss::decode(tokens, b"abcd", &Default::default()));

        let mut phrases = lz78::Options::default();
        phrases.max_entries = *random.pick(&[0, 1, 2, 5, 6, u32::MAX]);
        phrases.when_full = *random.pick(&[WhenFull::Evict, WhenFull::Freeze, WhenFull::Reset]);
        error_of(lz78::decode(pairs().map(|(index, symbol)| (index as u32, Some(symbol))), &phrases));

        let mut options = lzw::Options::default();
        options.max_entries = phrases.max_entries;
        options.when_full = phrases.when_full;
        options.first_index = *random.pick(&[0, 0, 0, 1, u32::MAX - 6, u32::MAX]);
        options.reserved = *random.pick(&[0, 0, 0, 1, 2, u32::MAX]);
        options.width = *random.pick(&[None, None, Some(0), Some(2), Some(u32::MAX)]);
        options.sends_marks = random.below(4) == 0;
        let alphabet = &b"abc"[..random.below(4)];
        let indexes = pairs().map(|pair| options.first_index.wrapping_add(pair.0 as u32));
        error_of(lzw::decode(indexes, alphabet, &options));
        error_of(lzw::encode(pairs().map(|pair| b"ab"[pair.0 % 2]), alphabet, &options));
    }
}
