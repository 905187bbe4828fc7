//! The dictionary codecs against naive references, their errors, their samples and their pane.

use std::fmt::Write;

use bitlens::Coder;
use bitlens::algorithms::lz78::{self, WhenFull};
use bitlens::algorithms::lzw;
use bitlens::internals::analysis::notation::{self, PrintedNotation};
use bitlens::internals::analysis::{Analysis, CodedText, Request, decoding};
use bitlens::internals::base::monitor::Monitor;
use bitlens::internals::codec::output::Output;
use bitlens::internals::codec::trace::Trace;
use bitlens::internals::codec::{Options, bitstream};
use bitlens::internals::families::registry;
use bitlens::internals::input::samples;
use test_support::random::Random;

use crate::coding::{encoded, refusal};

fn coder(codec: &str, options: &[(&str, &str)]) -> Coder {
    options.iter().fold(Coder::new(codec).unwrap(), |coder, (key, value)| coder.option(key, value).unwrap())
}

/// The notation and the payload's bits.
fn coded(codec: &str, options: &[(&str, &str)], text: &str) -> (String, u32) {
    let coded = coder(codec, options).analyse_text(text).unwrap();
    (coded.notation().to_string(), coded.stats().payload_bits.unwrap() as u32)
}

fn letters(random: &mut Random) -> String {
    let kinds = 1 + random.below(4);
    (0..1 + random.below(300)).map(|_| *random.pick(&['a', 'b', 'c', 'd'][..kinds])).collect()
}

fn bits_for(entries: usize) -> u32 {
    entries.next_power_of_two().ilog2()
}

fn naive_lz78(text: &str, limit: usize, full: &str) -> (String, u32) {
    // Each phrase with its uses and its birth.
    let mut entries = vec![("", 0, 0)];
    let (mut notation, mut bits, mut at) = (String::new(), 0, 0);
    while at < text.len() {
        let known =
            (0..entries.len()).filter(|&index| text[at..text.len() - 1].starts_with(entries[index].0));
        let index = known.max_by_key(|&index| entries[index].0.len()).unwrap();
        let phrase = &text[at..=at + entries[index].0.len()];
        write!(notation, "({index},{})", &phrase[phrase.len() - 1..]).unwrap();
        bits += bits_for(entries.len()) + 8;
        entries[index].1 += 1;
        if entries.len() < limit {
            entries.push((phrase, 0, at));
        } else if full == "reset" {
            entries.truncate(1);
        } else if full == "evict" {
            let is_leaf =
                |phrase: &str| entries.iter().filter(|other| other.0.starts_with(phrase)).count() == 1;
            let leaves = (1..entries.len()).filter(|&other| other != index && is_leaf(entries[other].0));
            if let Some(victim) = leaves.min_by_key(|&leaf| (entries[leaf].1, entries[leaf].2)) {
                entries[victim] = (phrase, 0, at);
            }
        }
        at += phrase.len();
    }
    (notation, bits)
}

fn naive_lzw(text: &str, first: usize, reserved: usize, limit: usize, full: &str) -> (String, u32) {
    let given = [vec!["a", "b", "c", "d"], vec!["?"; reserved]].concat();
    let (mut entries, mut indexes, mut bits, mut at) = (given.clone(), Vec::new(), 0, 0);
    while at < text.len() {
        let known = (0..entries.len()).filter(|&index| text[at..].starts_with(entries[index]));
        let index = known.max_by_key(|&index| entries[index].len()).unwrap();
        let end = at + entries[index].len();
        indexes.push((first + index).to_string());
        bits += bits_for(first + entries.len());
        if entries.len() < limit {
            entries.extend(text.get(at..=end));
        } else if full == "reset" {
            entries.clone_from(&given);
        }
        at = end;
    }
    (indexes.join(" "), bits)
}

#[test]
fn lz78_agrees_with_a_naive_reference() {
    for seed in 0..600 {
        let mut random = Random(seed);
        let (text, limit) = (letters(&mut random), 1 + random.below(24));
        let full = *random.pick(&["evict", "evict", "freeze", "reset"]);
        let found = coded("lz78", &[("max-entries", &limit.to_string()), ("full", full)], &text);
        assert_eq!(found, naive_lz78(&text, limit, full), "{limit} {full} {text}");
    }
}

#[test]
fn lzw_agrees_with_a_naive_reference() {
    for seed in 0..600 {
        let mut random = Random(seed);
        let (text, full) = (letters(&mut random), *random.pick(&["freeze", "reset"]));
        let numbers = [random.below(3), random.below(3), 1 + random.below(40)];
        let [first, reserved, limit] = numbers.map(|number| number.to_string());
        let options = [
            ("symbols", "abcd"),
            ("first", &first),
            ("reserved", &reserved),
            ("max-entries", &limit),
            ("full", full),
        ];
        let expected = naive_lzw(&text, numbers[0], numbers[1], numbers[2], full);
        assert_eq!(coded("lzw", &options, &text), expected, "{options:?} {text}");
    }
}

const POLICIES: [WhenFull; 3] = [WhenFull::Evict, WhenFull::Freeze, WhenFull::Reset];

#[test]
fn the_lz78_page_restores_every_phrase() {
    for seed in 0..600 {
        let mut random = Random(seed);
        let text = letters(&mut random).into_bytes();
        let mut options = lz78::Options::default();
        options.max_entries = random.below(40) as u32;
        options.when_full = *random.pick(&POLICIES);
        options.may_end_in_index = random.below(2) == 0;
        let sent: Vec<_> = lz78::encode(text.iter().copied(), &options).map(Result::unwrap).collect();
        let read = lz78::decode(sent.iter().map(|step| (step.index, step.symbol)), &options);
        for (sent, read) in sent.iter().zip(read.map(Result::unwrap)) {
            assert_eq!(read.symbols, text[sent.phrase.clone()], "{options:?}");
            assert!(read.change == sent.change || sent.phrase.end == text.len());
        }
        assert_eq!(sent.last().unwrap().phrase.end, text.len());
    }
}

#[test]
fn the_lzw_page_decodes_with_each_entry_one_step_late() {
    for seed in 0..1500 {
        let mut random = Random(seed);
        let text = letters(&mut random).into_bytes();
        let mut options = lzw::Options::default();
        options.first_index = random.below(3) as u32;
        options.reserved = random.below(4) as u32;
        options.sends_marks = random.below(2) == 0;
        options.width = *random.pick(&[None, None, Some(4), Some(40)]);
        options.max_entries = random.below(40) as u32;
        options.when_full = *random.pick(&POLICIES);
        let sent = lzw::encode(text.iter().copied(), b"abcd", &options);
        let sent: Vec<_> = sent.map(Result::unwrap).collect();
        let read = lzw::decode(sent.iter().map(|step| step.index), b"abcd", &options);
        let read: Vec<_> = read.map(Result::unwrap).collect();
        assert_eq!(
            read.iter().flat_map(|step| step.symbols.clone()).collect::<Vec<_>>(),
            text,
            "{options:?}"
        );
        for (sent, next) in sent.iter().zip(&read[1..]).filter(|(sent, _)| !sent.phrase.is_empty()) {
            assert_eq!(next.change, sent.change, "{options:?}");
        }
    }
}

#[test]
fn the_pages_take_an_empty_message_and_refuse_what_cannot_be() {
    assert_eq!(lz78::encode("".chars(), &lz78::Options::default()).count(), 0);
    let pairs = |tokens: &[(u32, Option<char>)]| {
        refusal(lz78::decode(tokens.to_vec(), &lz78::Options::default()).collect::<Result<Vec<_>, _>>())
    };
    assert_eq!(pairs(&[(1, Some('a'))]), "token 1: there is no entry 1; the dictionary ends at 0");
    assert!(pairs(&[(0, Some('a')), (1, None), (1, None)]).starts_with("token 3: only the last"));

    let mut options = lzw::Options::default();
    assert_eq!(lzw::encode("".chars(), &[], &options).count(), 0);
    assert!(refusal(lzw::decode::<u8>([0], &[], &options).next().unwrap()).contains("no entry 0"));
    let stranger = lzw::encode("ax".chars(), &['a'], &options).nth(1).unwrap();
    assert_eq!(refusal(stranger), "symbol 2: 'x' is not in the alphabet");
    options.reserved = 3;
    let indexes = |indexes: &[u32]| {
        refusal(lzw::decode(indexes.to_vec(), b"a", &options).collect::<Result<Vec<_>, _>>())
    };
    assert_eq!(indexes(&[0, 2, 0]), "token 3: more follows the end code");
    assert_eq!(indexes(&[0, 4, 1, 4]), "token 4: there is no entry 4; the dictionary ends at 3");
    assert!(indexes(&[3]).contains("reserved"));
    options.first_index = u32::MAX - 2;
    assert!(refusal(lzw::encode(*b"a", b"a", &options).next().unwrap()).contains("32 bits"));
}

#[test]
fn a_fixed_width_caps_the_dictionary() {
    let text = letters(&mut Random(3)).repeat(4);
    let (notation, bits) = coded("lzw", &[("symbols", "abcd"), ("width", "4")], &text);
    assert_eq!(notation, naive_lzw(&text, 0, 0, 16, "reset").0);
    assert_eq!(bits as usize, 4 * notation.split(' ').count());
    let error = coder("lzw", &[("width", "7")]).analyse_text("a").unwrap_err();
    assert!(error.to_string().contains("up to 255, which take 8 bits"), "{error}");
}

#[test]
fn malformed_notation_names_the_token_and_the_cause() {
    for (codec, notation, token, cause) in [
        ("lz78", "(0,a)(2,b)", 2, "there is no entry 2; the dictionary ends at 1"),
        ("lz78", "(0,a)(1,)(0,b)", 2, "only the last token may lack its symbol"),
        ("lz78", "(0,)", 1, "a symbol must follow"),
        ("lz78", "(0,a)(1", 2, "cut short"),
        ("lz78", "99999999999999999999a", 1, "too large"),
        ("lzw", "256", 1, "there is no entry 256; the dictionary ends at 255"),
        ("lzw", "97 257", 2, "there is no entry 257; the dictionary ends at 256"),
        ("lzw", "97 x", 2, "expected an index"),
        ("lz-binary", "0.00.110", 3, "there is no entry 3"),
        ("lz-binary", "0.00.100.001.011.1011", 5, "the word has 3 bits, but 5 entries need 3 index bits"),
        ("lz-binary", "0001", 3, "the bits end inside a field"),
    ] {
        let error = coder(codec, &[]).analyse_text("").unwrap().decode(notation).unwrap_err().to_string();
        assert!(
            error.starts_with(&format!("token {token},")) && error.contains(cause),
            "{notation}: {error}"
        );
    }
}

fn sample(name: &str, change: impl FnOnce(&mut Options)) -> Analysis {
    let mut request = samples::find(name).unwrap().request().unwrap();
    change(&mut request.options);
    Analysis::new(&request, &Monitor::default()).unwrap()
}

/// Such as `"lzw symbols=ab"`.
pub fn analysed(settings: &str, text: &str) -> Analysis {
    let mut words = settings.split(' ');
    let mut options = Options::defaults(registry::find(words.next().unwrap()).unwrap());
    for (key, value) in words.filter_map(|word| word.split_once('=')) {
        options.set(key, value).unwrap();
    }
    let request = Request { content: Some(text.to_owned().into()), ..Request::new(options) };
    Analysis::new(&request, &Monitor::default()).unwrap()
}

pub fn decoded(encoded: &Analysis, notation: &str) -> Analysis {
    let coded = CodedText::Typed(notation.to_owned().into());
    decoding::analyse(encoded, &coded, Default::default(), &Monitor::default()).unwrap()
}

/// The cells of one column of the working, between bars.
pub fn column(analysis: &Analysis, key: &str) -> String {
    let view = analysis.view();
    let working = analysis.recording.working(&view).unwrap();
    let column = working.columns.iter().position(|&(name, _)| name == key).unwrap();
    (0..working.row_count).map(|row| working.exact_row(row).remove(column)).collect::<Vec<_>>().join("|")
}

pub fn captions(analysis: &Analysis) -> Vec<String> {
    (0..analysis.step_count()).map(|step| analysis.caption(analysis.step(step))).collect()
}

#[test]
fn the_codecs_defaults_are_the_pages() {
    // This is long enough to fill the dictionaries.
    let text = String::from_iter(Random(1).noise(400_000).iter().map(|byte| char::from(b'a' + byte % 26)));
    let pairs = lz78::encode(text.chars(), &lz78::Options::default())
        .map(Result::unwrap)
        .map(|step| format!("({},{})", step.index, step.symbol.unwrap()))
        .collect::<String>();
    assert!(encoded("lz78", &text) == pairs);
    let bytes: Vec<u8> = (0..=255).collect();
    let options = lzw::Options::default();
    let indexes = lzw::encode(text.bytes(), &bytes, &options).map(|step| step.unwrap().index.to_string());
    assert!(encoded("lzw", &text) == indexes.collect::<Vec<_>>().join(" "));
}

#[test]
fn lz78_works_a_phrase_a_row_in_both_directions() {
    let sent = analysed("lz78 max-entries=4", "ababaaab");
    assert_eq!(column(&sent, "phrase"), "a|b|ab|aa|ab");
    assert_eq!(column(&sent, "token"), "(0,a)|(0,b)|(1,b)|(1,a)|(1,b)");
    assert_eq!(column(&sent, "index"), "1|2|3|2|");
    assert!(column(&sent, "note").contains("evicts b"));
    // No encoder writes the second token, but a decoder follows it.
    let read = decoded(&sent, "0x 0x 2y (3,)");
    assert_eq!(column(&read, "phrase"), "x|x|xy|xy");
    assert_eq!(column(&read, "index"), "1|2|3|");
    assert_eq!(read.bit_count(), 8 + 9 + 10 + 2);

    let sent = analysed("lz-binary", "0000000111");
    for analysis in [&sent, &decoded(&sent, "0.00.100.001.0011")] {
        assert_eq!(column(analysis, "token"), "0|00|100|001|0011");
        assert_eq!(column(analysis, "phrase"), "0|00|000|01|11");
        assert_eq!(column(analysis, "index"), "|2|3|4|5");
    }
}

#[test]
fn the_lzw_decoder_works_one_step_late_through_resets_and_marks() {
    let sent = analysed("lzw symbols=ab max-entries=6 marks=true", "aaabbaaa");
    assert_eq!(column(&sent, "token"), "2|0|4|1|2|1|0|5|3");
    assert_eq!(column(&sent, "next"), "|a|b|b||a|a||");
    assert_eq!(column(&sent, "entry"), "|aa|aab|||ba|aa||");
    let read = decoded(&sent, "2 0 4 1 2 1 0 5 3");
    assert_eq!(column(&read, "phrase"), "|a|aa|b||b|a|aa|");
    assert_eq!(column(&read, "index"), "||4|5|||4|5|");
    assert_eq!(column(&read, "entry"), "||aa|aab|||ba|aa|");
    assert_eq!(read.recording.payload(), sent.recording.payload());
    assert!(
        captions(&read)[2].contains("not yet defined") && captions(&read)[2].contains("'a' + 'a' = 'aa'")
    );

    // Without marks, the decoder finds the dictionary full one token after the encoder did.
    let sent = analysed("lzw symbols=ab max-entries=3", "abab");
    assert_eq!(column(&sent, "note"), "|full: starts afresh · index now 2 bits||index now 2 bits");
    let read = decoded(&sent, "0 1 0 1");
    assert_eq!(column(&read, "entry"), "|ab||ab");
    assert_eq!(column(&read, "note").split('|').nth(2), Some("full: starts afresh"));
}

#[test]
fn the_samples_say_what_is_true() {
    let says = |name: &str, claim: String| {
        assert!(samples::find(name).unwrap().about.contains(&claim), "{name} should say: {claim}");
    };
    let plain = |name| sample(name, |_| ());
    let token = |analysis: Analysis, index| analysis.notation(&analysis.token(index).unwrap());
    for name in ["lz78", "lz78-bits", "lz-binary", "lz-binary-wins", "lzw", "lzw-wins", "lzw-loses"] {
        let stats = plain(name).stats;
        says(name, format!("{} bits become {}.", stats.input_bits.unwrap(), stats.payload_bits.unwrap()));
    }
    says("lz78", format!("into {} phrases", plain("lz78").token_count()));
    says("lz78-misprint", format!("is {},", token(plain("lz78-misprint"), 6)));
    says("lz-binary", format!("It is {},", token(plain("lz-binary"), 4)));
    says("lz78-known-end", format!("again as {}", token(plain("lz78-known-end"), 2)));
    let by_index = sample("lz78-known-end", |options| options.set("end", "index").unwrap());
    says("lz78-known-end", format!("it is {}", token(by_index, 2)));
    let evictions = column(&plain("lz78-evict"), "note").matches("evicts").count();
    says("lz78-evict", format!("happens {evictions} times"));
    let notes = column(&plain("lzw-welch"), "note");
    let early: Vec<_> = notes.split('|').filter_map(|note| note.strip_suffix(" not yet defined")).collect();
    says("lzw-welch", format!("indexes {} and {} reach", early[..2].join(", "), early[2..].concat()));
    let huffman = sample("lzw-wins", |options| *options = Options::defaults(registry::default_codec()));
    says("lzw-wins", format!("takes {}.", huffman.stats.payload_bits.unwrap()));
}

#[test]
fn a_known_last_phrase_makes_no_entry() {
    for name in ["lz78-known-end", "lzw"] {
        assert!(column(&sample(name, |_| ()), "index").ends_with('|'), "{name}");
    }
}

#[test]
fn decoders_report_the_phrases_of_the_encoder() {
    for name in ["lz78-evict", "lz-binary", "lzw", "lzw-welch"] {
        let analysis = sample(name, |_| ());
        let pieces =
            |trace: &Trace| -> Vec<_> { trace.iter().map(|token| (token.input, token.kind)).collect() };
        let written = pieces(analysis.trace());
        let packet =
            bitstream::pack(&analysis.source, analysis.options().unwrap(), &Monitor::default()).unwrap();
        let mut out = Output::open(analysis.source.alphabet.unit()).tracing(1000);
        bitstream::unpack(&packet, analysis.options().unwrap(), &mut out).unwrap();
        assert_eq!(pieces(&out.take_tokens().into()), written, "{name}");
        let mut out = notation::output_for(&analysis, analysis.options().unwrap()).tracing(1000);
        let text = PrintedNotation(&analysis).to_string();
        notation::read_into(&analysis, analysis.options().unwrap(), &text, &mut out).unwrap();
        assert_eq!(pieces(&out.take_tokens().into()), written, "{name}");
    }
}
