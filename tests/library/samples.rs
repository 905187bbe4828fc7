//! Checks each figure that a sample's description claims against what the engine finds.

use bitlens::internals::analysis::Analysis;
use bitlens::internals::analysis::request::Request;
use bitlens::internals::base::monitor::Monitor;
use bitlens::internals::codec::Options;
use bitlens::internals::families::registry;
use bitlens::internals::input::samples::{self, Sample};
use bitlens::internals::input::text;

fn analyse(name: &str, change: impl FnOnce(&mut Request)) -> Analysis {
    let mut request = samples::find(name).unwrap().request().unwrap();
    change(&mut request);
    Analysis::new(&request, &Monitor::default()).unwrap()
}

fn payload(analysis: &Analysis) -> u128 {
    analysis.stats.payload_bits.unwrap()
}

fn words(analysis: &Analysis) -> Vec<String> {
    analysis.source.ranked.iter().filter_map(|&id| analysis.table()?.word(id)).collect()
}

/// The phrases that the description must hold, made from the real figures.
fn claims(sample: &Sample) -> Vec<String> {
    let name = sample.name.as_str();
    let analysis = analyse(name, |_| ());
    let with_codec =
        |id| analyse(name, |request| request.options = Options::defaults(registry::find(id).unwrap()));
    let rounded = |figure: Option<f64>| (figure.unwrap() * 1000.0).round() / 1000.0;
    let stats = &analysis.stats;
    let (length, n, m) = (rounded(stats.average_length), stats.distinct, stats.fixed_length.unwrap());
    let [symbols, input, bits, table] =
        [stats.symbols, stats.input_bits, stats.payload_bits, stats.table_bits]
            .map(Option::unwrap_or_default);
    let words = words(&analysis);
    let (longest, ceiling) = (words.iter().map(String::len).max().unwrap(), length.ceil());
    let ranked = || analysis.source.ranked.iter().map(|&id| analysis.source.name(id));
    let phrases = match name {
        "abracadabra" => {
            format!("frequent {} gets|{input} bits become {bits}|costs {table}", ranked().next().unwrap())
        }
        "lecture" => format!("{input} bits become {bits}, or {length} bits"),
        "counts" => format!("{symbols} symbols take {bits} bits"),
        "other-text" => {
            format!(
                "takes {bits} bits|would take {}",
                payload(&analyse(name, |request| request.weights = None))
            )
        }
        "probabilities" => format!("{length} bits, against {m}|{}%", rounded(stats.saving_vs_fixed) * 100.0),
        "fixed" if (1 << m) - n == 3 => format!("need {length} bits"),
        "ties" if words.join(" ") != "11 10 01 001 000" => format!("averages {length} bits too"),
        "comma" => format!("{length} bits|Huffman's {}", rounded(with_codec("huffman").stats.average_length)),
        "fano" => format!("{} is only the sum|takes {bits}", words.concat().len()),
        "mice" => format!("{input} bits become {bits}|it is {};", words[n - 1]),
        "fano-loses" => format!("takes {bits} bits here, and Huffman {}", payload(&with_codec("huffman"))),
        "clrs" => format!("{symbols} characters take {bits} bits, against {}", payload(&with_codec("fixed"))),
        "min-variance" | "max-variance" => format!("{length} bits|{}.", rounded(stats.variance)),
        "english" if ranked().take(2).eq(["␣", "e"]) => {
            format!("under {}%", (bits * 20).div_ceil(input) * 5)
        }
        "russian" => format!("fewer than {ceiling} "),
        "greek" => format!("passes {}.|under {ceiling} bits", (n - 1) / 10 * 10),
        "bulgarian" => format!("letter is {},", ranked().nth(1).unwrap()),
        "dna" if n == 4 => format!("each gets {longest} bits"),
        "fibonacci" => format!("{n} symbols reach depth {longest}"),
        "halves" if stats.redundancy == Some(0.0) => format!("{length} bits"),
        "no-gain" if bits == input => format!("{n} equally|better than {}", rounded(stats.entropy)),
        "skewed" => format!("entropy is {:.2} bits|than {length} bit", stats.entropy.unwrap()),
        "fano-cuts" | "fixed-even" | "in-order" if bits == payload(&with_codec("huffman")) => {
            format!("takes {bits} bits, as few as")
        }
        "shannon-sums" | "comma-halves" => {
            format!("takes {bits} bits, and {} with Huffman", payload(&with_codec("huffman")))
        }
        "midpoints" => {
            format!("the {symbols} symbols a bit: {bits} bits, and {} with", payload(&with_codec("shannon")))
        }
        _ => panic!("the claims of {name} are false or unchecked"),
    };
    phrases.split('|').map(String::from).collect()
}

#[test]
fn descriptions_are_short_and_true() {
    for sample in samples::all() {
        assert!(sample.introduction().chars().count() <= 150, "{}", sample.name);
        // Each other file of samples is checked by the tests of its subject.
        let is_ours =
            include_str!("../../assets/samples/tables.toml").contains(&format!("name = \"{}\"", sample.name));
        for claim in if is_ours { claims(sample) } else { Vec::new() } {
            assert!(sample.about.contains(&claim), "{} should say: {claim}", sample.name);
        }
    }
}

#[test]
fn no_two_samples_share_a_name() {
    assert!(samples::all().iter().all(|sample| std::ptr::eq(samples::find(&sample.name).unwrap(), sample)));
}

#[test]
fn the_first_sample_has_the_default_options() {
    let options = samples::all()[0].request().unwrap().options;
    assert_eq!(options, Options::defaults(registry::default_codec()));
}

#[test]
fn prose_is_read_back_from_its_code_pages() {
    use encoding_rs::{KOI8_R, WINDOWS_1251, WINDOWS_1253};
    for (name, page) in [("russian", WINDOWS_1251), ("bulgarian", KOI8_R), ("greek", WINDOWS_1253)] {
        let content = samples::find(name).unwrap().request().unwrap().content.unwrap();
        let saved = page.encode(content.text().unwrap()).0.into_owned();
        assert_eq!(text::read(saved, &text::ReadOptions::default()).unwrap().content, content);
    }
}
