//! Arithmetic coding and ANS, against the textbook's rules and the entropy.

use bitlens::algorithms::arithmetic::{self, WordRule};
use bitlens::algorithms::frequencies::Frequencies;
use bitlens::algorithms::{ans, arithmetic_int};
use bitlens::internals::analysis::Analysis;
use bitlens::internals::base::bits::digits;
use bitlens::internals::codec::Options;
use bitlens::internals::families::registry;
use bitlens::internals::input::samples;
use num_bigint::BigUint;
use num_rational::Ratio;
use test_support::random::Random;

use crate::coding::{coded, coder, encoded, refusal};

/// The text's own counts, in order of first appearance.
fn counts_of(text: &str) -> Vec<(char, u64)> {
    let mut counts: Vec<(char, u64)> = Vec::new();
    for c in text.chars() {
        match counts.iter_mut().find(|(other, _)| *other == c) {
            Some((_, count)) => *count += 1,
            None => counts.push((c, 1)),
        }
    }
    counts
}

fn frequencies_of(text: &str) -> Frequencies<char> {
    Frequencies::new(counts_of(text)).unwrap()
}

/// Seeded texts of 1 to `longest` letters, from one symbol to twenty, the first ones likelier.
fn texts(seed: u64, longest: usize) -> impl Iterator<Item = String> {
    let mut random = Random(seed);
    (0..60).map(move |turn| {
        let letter = |random: &mut Random| {
            let most = 1 + random.below(1 + turn % 20);
            char::from(b'a' + random.below(most) as u8)
        };
        (0..=random.below(longest)).map(|_| letter(&mut random)).collect()
    })
}

/// ANS by Duda's definition, with none of the coder's formulas. The natural numbers are dealt out to the symbols
/// in a repeating pattern, and a symbol takes the state x to the xth of its own numbers.
struct DealtNumbers {
    pattern: Vec<char>,
}

impl DealtNumbers {
    fn new(text: &str) -> Self {
        Self { pattern: counts_of(text).into_iter().flat_map(|(c, count)| vec![c; count as usize]).collect() }
    }

    /// How many numbers below `limit` belong to the symbol.
    fn owned_below(&self, symbol: char, limit: u128) -> u128 {
        let owned = |slots: &[char]| slots.iter().filter(|&&c| c == symbol).count() as u128;
        let period = self.pattern.len() as u128;
        limit / period * owned(&self.pattern) + owned(&self.pattern[..(limit % period) as usize])
    }

    /// The symbol's number with `state` others below it, found by bisection.
    fn next(&self, symbol: char, state: u128) -> u128 {
        let (mut low, mut high) = (0, (state + 1) * self.pattern.len() as u128);
        while low + 1 < high {
            let middle = (low + high) / 2;
            if self.owned_below(symbol, middle) <= state { low = middle } else { high = middle }
        }
        low
    }

    fn textbook(&self, text: &str) -> String {
        text.chars().fold(0, |state, symbol| self.next(symbol, state)).to_string()
    }

    /// Low bits go on a stack until the next state is below twice the first.
    fn renormalised(&self, text: &str) -> String {
        let first = 16 * self.pattern.len() as u128;
        let (mut state, mut stack) = (first, String::new());
        for symbol in text.chars().rev() {
            while self.next(symbol, state) >= 2 * first {
                stack.insert_str(0, &(state % 2).to_string());
                state /= 2;
            }
            state = self.next(symbol, state);
        }
        format!("{:0width$b}{stack}", state - first, width = format!("{:b}", first - 1).len())
    }
}

#[test]
fn ans_writes_and_reads_what_its_definition_gives() {
    assert_eq!(DealtNumbers::new("aaabbbcc").textbook("bacbb"), "269");
    for text in texts(3, 24) {
        let state = DealtNumbers::new(&text).textbook(&text);
        let coded = coded("ans renormalise=false", &text);
        assert_eq!(coded.notation().to_string(), state, "{text}");
        assert_eq!(coded.decode(&state).unwrap(), text.as_bytes());
    }
    for text in texts(4, 200) {
        let bits = DealtNumbers::new(&text).renormalised(&text);
        assert_eq!(encoded("ans", &text), bits, "{text}");
        assert_eq!(coded("ans", &text).decode(&bits).unwrap(), text.as_bytes());
    }
}

#[test]
fn the_page_of_ans_undoes_each_step_and_agrees_with_the_codec() {
    for text in texts(5, 200) {
        let (message, frequencies): (Vec<char>, _) = (text.chars().collect(), frequencies_of(&text));
        for renormalise in [true, false] {
            let mut options = ans::Options::default();
            options.renormalises &= renormalise;
            let mut steps: Vec<_> =
                ans::encode(&message, &frequencies, &options).map(Result::unwrap).collect();
            steps.reverse();
            let last = steps[0].after.clone();
            let bits: Vec<bool> = steps.iter().flat_map(|step| step.bits.clone()).collect();
            if renormalise {
                let first = ans::first_state(&frequencies, &options);
                let width = (&first - 1_u8).bits() as usize;
                assert_eq!(
                    encoded("ans", &text),
                    format!("{:0width$b}{}", &last - first, digits(bits.clone()))
                );
            } else {
                assert_eq!(encoded("ans renormalise=false", &text), last.to_string());
            }
            let undone = ans::decode(last, &bits, message.len(), &frequencies, &options);
            let undone =
                undone.map(Result::unwrap).map(|step| (step.symbol, step.after, step.bits, step.before));
            assert!(undone.eq(steps.into_iter().map(|step| (
                step.symbol,
                step.before,
                step.bits,
                step.after
            ))));
        }
    }
}

#[test]
fn one_shift_a_step_writes_what_the_tuned_registers_do() {
    for text in texts(6, 250) {
        let frequencies = frequencies_of(&text);
        let mut options = arithmetic_int::Options::default();
        for (settings, changed) in
            [("", None), (" precision=10", Some((10, false))), (" precision=17 finish=low", Some((17, true)))]
        {
            if let Some(changed) = changed {
                (options.precision, options.ends_with_low) = changed;
            }
            let steps = arithmetic_int::encode(text.chars(), &frequencies, &options);
            let mut steps: Vec<_> = steps.map(Result::unwrap).collect();
            let bits: Vec<bool> = steps.iter().flat_map(|step| step.bits.clone()).collect();
            assert_eq!(encoded(&format!("arithmetic-int{settings}"), &text), digits(bits.clone()));
            assert_eq!(steps.pop().unwrap().action, arithmetic_int::RegisterAction::Finish);
            let read = arithmetic_int::decode(&bits, text.len(), &frequencies, &options);
            let registers = |step: arithmetic_int::Step<char>| (step.action, step.low, step.high);
            assert!(read.map(Result::unwrap).map(registers).eq(steps.into_iter().map(registers)));
        }
    }
}

#[test]
fn every_word_of_the_exact_page_decodes_and_is_the_codecs() {
    for text in texts(7, 100) {
        let frequencies = frequencies_of(&text);
        let interval = arithmetic::encode(text.chars(), &frequencies).last().unwrap().unwrap().interval;
        for (settings, rule) in [
            ("", WordRule::default()),
            (" word=shortest", WordRule::Shortest),
            (" word=inside", WordRule::Inside),
        ] {
            let word = digits(interval.word(rule));
            assert_eq!(encoded(&format!("arithmetic{settings}"), &text), word);
            let numerator = BigUint::parse_bytes(word.as_bytes(), 2).unwrap();
            let number = Ratio::new(numerator, BigUint::from(1_u8) << word.len());
            assert!(interval.low() <= number && number < interval.high());
            let steps = arithmetic::decode(number, text.len(), &frequencies);
            assert_eq!(steps.map(|step| step.unwrap().symbol).collect::<String>(), text);
        }
    }
}

#[test]
fn the_pages_refuse_bad_input() {
    assert!(refusal(Frequencies::new([('a', 0_u8)])).contains("no weight"));
    assert!(refusal(Frequencies::new([('a', 1_u8), ('a', 2)])).contains("twice"));
    let frequencies = Frequencies::new([('a', 3_u8), ('z', 0), ('b', 2)]).unwrap();
    assert!(refusal(arithmetic::encode(['z'], &frequencies).next().unwrap()).contains("'z'"));
    assert!(arithmetic::decode(Ratio::from(BigUint::from(1_u8)), 1, &frequencies).next().unwrap().is_err());

    let mut options = arithmetic_int::Options::default();
    assert!(arithmetic_int::encode(['x'], &frequencies, &options).next().unwrap().is_err());
    let endless = arithmetic_int::decode(&[true], 1000, &frequencies, &options);
    assert!(refusal(endless.last().unwrap()).contains("the bits end"));
    for precision in [0, 3, 4, 33, u32::MAX] {
        options.precision = precision;
        assert!(
            arithmetic_int::encode(['a'], &frequencies, &options).next().unwrap().is_err(),
            "{precision}"
        );
    }

    let options = ans::Options::default();
    let last =
        |state: u8, length| ans::decode(state.into(), &[], length, &frequencies, &options).last().unwrap();
    assert!(ans::encode(&['x'], &frequencies, &options).next().unwrap().is_err());
    assert!(refusal(last(0, 1)).contains("from 80"));
    assert!(refusal(last(80, 1000)).contains("the bits end"));
    assert!(refusal(last(150, 1)).contains("not back at 80"));
}

/// Witten, Neal and Cleary's loop, a bit at a time.
fn textbook(text: &str, precision: u32) -> String {
    let mut symbols: Vec<char> = Vec::new();
    text.chars().for_each(|c| symbols.extend((!symbols.contains(&c)).then_some(c)));
    let before = |place: usize| text.chars().filter(|c| symbols[..place].contains(c)).count() as u64;
    let quarter = 1_u64 << (precision - 2);
    let (mut low, mut high, mut pending, mut out) = (0, 4 * quarter - 1, 0, String::new());
    let mut send = |bit: bool, pending: usize| {
        out += &[if bit { "1" } else { "0" }, &if bit { "0" } else { "1" }.repeat(pending)].concat()
    };
    for c in text.chars() {
        let (place, size) = (symbols.iter().position(|&other| other == c).unwrap(), high - low + 1);
        (low, high) = (
            low + size * before(place) / text.len() as u64,
            low + size * before(place + 1) / text.len() as u64 - 1,
        );
        loop {
            let taken = if high < 2 * quarter || low >= 2 * quarter {
                send(low >= 2 * quarter, std::mem::take(&mut pending));
                low & (2 * quarter)
            } else if low >= quarter && high < 3 * quarter {
                pending += 1;
                quarter
            } else {
                break;
            };
            (low, high) = (2 * (low - taken), 2 * (high - taken) + 1);
        }
    }
    send(low >= quarter, pending + 1);
    out
}

#[test]
fn the_registers_write_what_the_textbook_loop_does() {
    let mut random = Random(1);
    // The middle symbol of three straddles again and again.
    let straddling = format!("a{}{}{}", "b".repeat(90), "c".repeat(90), "a".repeat(89));
    for precision in [11, 12, 16, 31, 32] {
        for text in (1..40)
            .map(|length| random.prose(length * 5).replace(|c: char| !c.is_ascii(), ""))
            .chain([straddling.clone()])
        {
            assert_eq!(
                encoded(&format!("arithmetic-int precision={precision}"), &text),
                textbook(&text, precision)
            );
        }
    }
}

#[test]
fn each_coder_comes_near_the_entropy() {
    let mut random = Random(2);
    let skewed: String = (0..300_000).map(|_| if random.below(20) == 0 { 'b' } else { 'a' }).collect();
    for text in [skewed, random.prose(60_000)] {
        for (codec, margin) in [("arithmetic", 0.01), ("arithmetic-int", 0.001), ("ans", 0.01)] {
            let coded = coded(codec, &text);
            assert!(coded.stats().redundancy.unwrap().abs() < margin, "{codec}");
            assert!(coded.decode(&coded.notation().to_string()).unwrap() == text.as_bytes());
        }
    }
}

#[test]
fn a_typed_number_is_exact_at_the_ends_of_a_share() {
    let table = coder("arithmetic length=2").analyse_weights("a=0.5 b=0.3 c=0.2").unwrap();
    for (number, text) in
        [("0.8", "ca"), ("0,79999999999999999999999", "bc"), ("4/5", "ca"), ("0.1b", "ba"), ("0", "aa")]
    {
        assert_eq!(table.decode(number).unwrap(), text.as_bytes(), "{number}");
    }
    assert!(refusal(table.decode("5/5")).contains("below 1"));
    assert!(refusal(coder("arithmetic").analyse_weights("a=1 b=1").unwrap().decode("01")).contains("length"));
}

#[test]
fn what_would_hang_or_fill_the_memory_is_refused() {
    assert!(
        refusal(coder("ans renormalise=false").analyse_text(&"ab".repeat(50_000)))
            .contains("renormalise=true")
    );
    assert!(
        refusal(coder("ans length=2000000000").analyse_weights("a=1").unwrap().decode("0000"))
            .contains("256 MiB")
    );
}

#[test]
fn the_samples_say_what_happens() {
    let stats = |name: &str| {
        Analysis::new(&samples::find(name).unwrap().request().unwrap(), &Default::default()).unwrap().stats
    };
    let says = |name: &str, claim: String| {
        assert!(samples::find(name).unwrap().about.contains(&claim), "{name}: {claim}")
    };
    for name in ["intervals", "registers", "elias-gamma", "golomb"] {
        says(name, format!("{} bits", stats(name).payload_bits.unwrap()));
    }
    for name in ["narrowing", "shifts", "ans-growth"] {
        let mut request = samples::find(name).unwrap().request().unwrap();
        request.options = Options::defaults(registry::default_codec());
        let huffman = Analysis::new(&request, &Default::default()).unwrap().stats.payload_bits.unwrap();
        let bits = stats(name).payload_bits.unwrap();
        assert!(bits < huffman);
        says(name, format!("{bits} bits"));
        says(name, format!("Huffman needs {huffman}."));
    }
    says("narrowing", format!("costs {:.2} bits", -0.8_f64.log2()));
    let column = |name: &str, key: &str| {
        let analysis =
            Analysis::new(&samples::find(name).unwrap().request().unwrap(), &Default::default()).unwrap();
        let view = analysis.view();
        let working = analysis.recording.working(&view).unwrap();
        let place = working.columns.iter().position(|column| column.0 == key).unwrap();
        (0..working.row_count).map(|row| working.exact_row(row).swap_remove(place)).collect::<Vec<_>>()
    };
    assert_eq!(column("shifts", "action")[1..5], ["narrow", "E2", "E3", "E3"]);
    assert_eq!([&column("shifts", "action")[8], &column("shifts", "bits")[8]], ["E1", "011"]);
    says("ans-growth", format!("last state, {},", column("ans-growth", "after")[7]));
    assert!(
        column("ans-bounded", "after").iter().all(|state| (128..=255).contains(&state.parse().unwrap_or(0)))
    );
    assert_eq!(column("ans-bounded", "symbol").concat(), "bacaaba");
    says("ninety-five", format!("takes {:.2},", stats("ninety-five").average_length.unwrap()));
    says("rounding", format!("than {} off", stats("rounding").max_error.unwrap()));
    says("bzip2", format!("{} bytes", stats("bzip2").symbols.unwrap()));
}
