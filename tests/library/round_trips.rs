//! Seeded round trips of every codec, over its options and every unit, through bits and notation.

use bitlens::Unit;
use bitlens::internals::analysis::Analysis;
use bitlens::internals::analysis::notation::{self, PrintedNotation};
use bitlens::internals::analysis::request::Request;
use bitlens::internals::base::bits::Bits;
use bitlens::internals::base::monitor::Monitor;
use bitlens::internals::codec::bitstream::{pack, unpack};
use bitlens::internals::codec::options::{OptionKind, Role};
use bitlens::internals::codec::output::Output;
use bitlens::internals::codec::{Codec, Options, Packet, Trace};
use bitlens::internals::families::registry::{CODECS, default_codec};
use bitlens::internals::source::content::Content;
use bitlens::internals::source::typed::name;
use test_support::random::Random;

const UNITS: [Option<Unit>; 7] = [
    None,
    Some(Unit::Char),
    Some(Unit::Grapheme),
    Some(Unit::Word),
    Some(Unit::Byte),
    Some(Unit::Number),
    Some(Unit::Bit),
];

/// Pieces that mean something in one notation or another.
const PIECES: [&str; 37] = [
    "$",
    "a",
    "a",
    "b",
    "ab",
    "Z",
    "A",
    "0",
    "1",
    "0 ",
    "12 ",
    "255 ",
    " ",
    "\n",
    "\r\n",
    "\t",
    "\\",
    "(",
    ")",
    ",",
    "<",
    ">",
    "-",
    ".",
    ";",
    "[",
    "\"",
    "'",
    "«",
    "↵",
    "‹",
    "␣",
    "я",
    "👩‍🔬",
    "\u{301}",
    "\x1b",
    "\u{a0}",
];

fn content(random: &mut Random) -> Content {
    let few: Vec<&str> = (0..1 + random.below(6)).map(|_| *random.pick(&PIECES)).collect();
    let longest = *random.pick(&[1, 1, 3, 9, 300]);
    let pieces = if longest == 300 { 4 } else { 60 };
    match random.below(10) {
        0 => {
            let size = random.below(300);
            random.noise(size).into()
        }
        1 => (0..random.below(200))
            .map(|_| *random.pick(&["0", "0", "1", "00000000"]))
            .collect::<String>()
            .into(),
        _ => (0..random.below(pieces))
            .map(|_| random.pick(&few).repeat(1 + random.below(longest)))
            .collect::<String>()
            .into(),
    }
}

/// Options that describe one message or one code, and so cannot be drawn at random.
const PARTICULAR: [&str; 2] = ["length", "symbols"];

fn options(codec: &'static Codec, random: &mut Random) -> Options {
    let mut options = Options::defaults(codec);
    for spec in codec.options.iter().filter(|spec| !PARTICULAR.contains(&spec.key)) {
        let value = match &spec.kind {
            OptionKind::Number { range, .. } if random.below(2) == 0 => {
                (range.start() + random.below(6) as u64).min(*range.end()).to_string()
            }
            OptionKind::Text { .. } if spec.key == "preload" => {
                random.pick(&["", "ab a", "0110"]).to_string()
            }
            OptionKind::Text { .. } if spec.role == Some(Role::End) => {
                random.pick(&["", "", "#", "7", "U+0004"]).to_string()
            }
            _ => random.pick(spec.usual_values()).to_string(),
        };
        options.set(spec.key, &value).unwrap();
    }
    options
}

/// Types a Huffman code backwards. It stays uniquely decodable, but is seldom prefix-free.
fn type_a_code(request: &mut Request) {
    let mut options = Options::defaults(default_codec());
    options.adopt(&request.options);
    options.set("radix", ["2", "3", "2", "10"][request.content.as_ref().unwrap().bytes().len() % 4]).unwrap();
    let huffman = Analysis::new(&Request { options, ..request.clone() }, &Monitor::default()).unwrap();
    let entry = |id| {
        let word: String = huffman.table().unwrap().word(id).unwrap().chars().rev().collect();
        format!("{}={word} ", name::write(&huffman.source.alphabet.text(id)))
    };
    request.options.set("code", &huffman.source.alphabet.ids().map(entry).collect::<String>()).unwrap();
}

/// Runs `check` on seeded analyses of every lossless codec.
fn for_cases(count: u64, check: impl Fn(&Analysis, &mut Random, &str)) {
    for codec in CODECS.iter().filter(|codec| codec.is_lossless()) {
        let mut refused = 0;
        for seed in 0..count {
            let mut random = Random(seed);
            let (content, unit) = (Some(content(&mut random)), *random.pick(&UNITS));
            let is_default = seed % 4 == 0;
            let options = if is_default { Options::defaults(codec) } else { options(codec, &mut random) };
            let mut request = Request { content, unit, ..Request::new(options) };
            if !is_default && request.options.role(Role::Code).is_some() {
                type_a_code(&mut request);
            }
            let changed: Vec<_> = request.options.changed().map(|(spec, value)| (spec.key, value)).collect();
            let case = format!("{} {changed:?} {unit:?} on {:?}", codec.id, request.content);
            match Analysis::new(&request, &Monitor::default()) {
                Ok(analysis) => check(&analysis, &mut random, &case),
                Err(error) if is_default => panic!("default options must fit every input: {error}: {case}"),
                // Some options contradict each other or the alphabet, such as a dictionary smaller than it.
                Err(_) => refused += 1,
            }
        }
        assert!(refused < count / 2, "{} refused {refused} of {count} cases", codec.id);
    }
}

fn original(analysis: &Analysis) -> Vec<&[u8]> {
    analysis
        .source
        .message
        .iter()
        .flat_map(|message| message.iter())
        .map(|id| analysis.source.alphabet.bytes(id))
        .collect()
}

fn decoded(out: &Output) -> Vec<&[u8]> {
    out.symbols().map(|id| out.alphabet().bytes(id)).collect()
}

fn packet(analysis: &Analysis) -> Packet {
    pack(&analysis.source, analysis.options().unwrap(), &Monitor::default()).unwrap()
}

#[test]
fn the_bits_alone_give_the_message_and_the_tokens_back() {
    for_cases(300, |analysis, _, case| {
        let packet = packet(analysis);
        let digits = packet.payload.len() / analysis.table().map_or(1, |code| code.digit_width().into());
        assert_eq!(analysis.stats.payload_bits, Some(digits.into()), "{case}");
        assert_eq!(analysis.stats.table_bits, Some(packet.table.len().into()), "{case}");
        let mut out = Output::open(analysis.source.alphabet.unit()).tracing(1 << 20);
        unpack(&packet, analysis.options().unwrap(), &mut out)
            .unwrap_or_else(|error| panic!("{error}: {case}"));
        assert_eq!(decoded(&out), original(analysis), "{case}");
        let read = Trace::from(out.take_tokens());
        // Block sorting reads all its tokens before it knows a symbol, so its decoder's spans are its own.
        if read.follows_message() != analysis.trace().follows_message() {
            return assert_eq!(
                (read.len(), read.bit_count()),
                (analysis.token_count(), analysis.bit_count()),
                "{case}"
            );
        }
        let written = (0..analysis.token_count()).filter_map(|index| analysis.token(index));
        let spans =
            |token: bitlens::internals::codec::token::Token| (token.copied(), token.input, token.bits);
        assert_eq!(
            read.iter().map(spans).collect::<Vec<_>>(),
            written.map(spans).collect::<Vec<_>>(),
            "{case}"
        );
    });
}

#[test]
fn the_notation_is_one_printable_line_that_gives_the_message_back() {
    for_cases(300, |analysis, _, case| {
        let text = PrintedNotation(analysis).to_string();
        let has_rows = analysis.options().unwrap().get("rows") == Some("true");
        assert!(!text.contains(|c: char| c.is_control() && !(has_rows && c == '\n')), "{text:?}: {case}");
        let mut options = analysis.options().unwrap().clone();
        // The one codec whose notation is padded is told the length.
        let _ = options.set("length", &analysis.source.message_len().to_string());
        let mut out = notation::output_for(analysis, analysis.options().unwrap());
        notation::read_into(analysis, &options, &text, &mut out)
            .unwrap_or_else(|error| panic!("{error} in {text:?}: {case}"));
        assert_eq!(decoded(&out), original(analysis), "{text:?}: {case}");
    });
}

#[test]
fn every_step_has_a_printable_caption() {
    for_cases(40, |analysis, _, case| {
        for index in 0..analysis.step_count().min(200) {
            let caption = analysis.caption(analysis.step(index));
            assert!(caption.ends_with('.') && !caption.contains(char::is_control), "{caption:?}: {case}");
        }
    });
}

#[test]
fn damaged_bits_and_notations_stay_within_the_limit() {
    const LIMIT: usize = 1 << 16;
    fn damaged(bits: &Bits, random: &mut Random) -> Bits {
        let (mut reader, mut out) = (bits.reader(), Bits::default());
        let (flipped, is_cut) = (random.below(bits.len() as usize + 1) as u64, random.below(4) == 0);
        while let Some(bit) = reader.bit().ok().filter(|_| !is_cut || out.len() < flipped) {
            out.push_bit(bit != (out.len() == flipped));
        }
        out
    }
    for_cases(150, |analysis, random, case| {
        let (whole, text) = (packet(analysis), PrintedNotation(analysis).to_string());
        for round in 0..6 {
            let table = if round == 0 { damaged(&whole.table, random) } else { whole.table.clone() };
            let mut out = Output::open(analysis.source.alphabet.unit()).limited_to(LIMIT);
            let _ = unpack(
                &Packet { table, payload: damaged(&whole.payload, random) },
                analysis.options().unwrap(),
                &mut out,
            );
            assert!(out.len() <= LIMIT * 8, "{case}");

            let at = text.floor_char_boundary(random.below(text.len() + 1));
            let inserted = if round == 1 { "99999999999999999999" } else { random.pick(&PIECES) };
            let edited = format!("{}{inserted}{}", &text[..at], if round == 2 { "" } else { &text[at..] });
            let mut out = notation::output_for(analysis, analysis.options().unwrap()).limited_to(LIMIT);
            let outcome = notation::read_into(analysis, analysis.options().unwrap(), &edited, &mut out);
            assert!(out.len() <= LIMIT * 8, "{case}");
            assert!(
                outcome.err().is_none_or(|error| !error.to_string().contains(char::is_control)),
                "{edited:?}: {case}"
            );
        }
    });
}
