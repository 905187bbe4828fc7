//! What the fuzzer and the mutation test feed: every decoder and parser of the project's own.
//!
//! A target may refuse its input, but must not panic, hang or exhaust memory. Its errors and notes must be
//! plain words.

use std::io::Read;

use bitlens::internals::analysis::Analysis;
use bitlens::internals::analysis::decoding::{self, CodedText};
use bitlens::internals::analysis::request::{Baseline, Request};
use bitlens::internals::base::Bits;
use bitlens::internals::base::bits::low_first::LowFirstReader;
use bitlens::internals::base::error::Result;
use bitlens::internals::base::monitor::Monitor;
use bitlens::internals::codec::{Options, Output, Packet, unpack};
use bitlens::internals::families::deflate::inflate::Inflater;
use bitlens::internals::families::prefix::kernel;
use bitlens::internals::families::registry::{self, CODECS};
use bitlens::internals::format::decompress;
use bitlens::internals::input::{picture, spreadsheet, weight_file};
use bitlens::internals::inspect::Archive;
use bitlens::internals::source::table;
use bitlens::internals::study::marking;

use crate::workbooks;

pub type Target = (&'static str, fn(&[u8]));

pub const TARGETS: &[Target] = &[
    ("blz", blz),
    ("huffman", huffman_block),
    ("deflate", deflate),
    ("files", |data| drop(restored(data))),
    ("archive", archive),
    ("bzip2", bzip2),
    ("jpeg", jpeg),
    ("mp3", recording),
    ("bits", bits),
    ("notation", notation),
    ("weights", weights),
    ("picture", picture),
    ("png", png),
    ("answers", answers),
    ("xlsx", |worksheet| answers(&workbooks::xlsx(worksheet))),
    ("ods", |rows| answers(&workbooks::ods(rows))),
];

const MAX_OUTPUT: usize = 4 << 20;
pub const MESSAGE: &str = "ABRACADABRA AAAAAAAAAB 1100 ΑΒΡΑ";

/// Fails on what Rust's debug text has: `Name { field: 1 }`, `Some(1)`, `io::Error` or `InvalidLength`.
pub fn assert_plain(message: &str) {
    // What stands in quotes is the user's own text.
    let own_words = match message.find('\'').zip(message.rfind('\'')) {
        Some((first, last)) => format!("{} {}", &message[..first], &message[last..]),
        None => message.to_owned(),
    };
    let has_signs = [" { ", "::", "Some(", "Ok(", "Err(", "Os("].iter().any(|sign| own_words.contains(sign));
    let is_joint = |letters: &[u8]| {
        letters.iter().enumerate().all(|(at, letter)| {
            if at == 2 { letter.is_ascii_uppercase() } else { letter.is_ascii_lowercase() }
        })
    };
    assert!(!has_signs && !own_words.as_bytes().windows(5).any(is_joint), "debug text in: {message}");
}

fn plain<T>(outcome: Result<T>) -> Result<T> {
    outcome.inspect_err(|error| assert_plain(&error.to_string()))
}

fn inspected(data: &[u8]) -> Result<Archive> {
    let archive = plain(Archive::read(&data.to_vec().into(), &Default::default()))?;
    for fault in archive.members.iter().filter_map(|member| member.fault.as_ref()).chain(&archive.fault) {
        assert_plain(&fault.to_string());
    }
    archive.extras.remarks.iter().for_each(|remark| assert_plain(remark));
    Ok(archive)
}

/// Stops a bomb, as a full disk would.
fn keep(out: &mut Vec<u8>, bytes: &[u8]) -> Result<()> {
    out.extend_from_slice(bytes);
    if out.len() > MAX_OUTPUT { registry::find("").map(drop) } else { Ok(()) }
}

pub fn restored(mut data: &[u8]) -> Result<Vec<u8>> {
    let mut out = Vec::new();
    plain(decompress(&mut data, &mut |bytes| keep(&mut out, bytes))).map(|_| out)
}

/// Mends the checksums first, so that the damage reaches the decoders.
fn blz(data: &[u8]) {
    let (mut data, mut start, mut head, mut check) = (data.to_vec(), 0, 5, 0);
    while let Some(&[.., low, middle, high]) = data.get(head..head + 7) {
        let end = head + 7 + u32::from_le_bytes([low, middle, high, 0]) as usize;
        if end + 4 > data.len() {
            break;
        }
        let mut crc = crc32fast::Hasher::new_with_initial(check);
        crc.update(&data[start..end]);
        check = crc.finalize();
        data[end..end + 4].copy_from_slice(&check.to_le_bytes());
        (start, head) = (end + 4, end + 4);
    }
    drop(restored(&data));
}

/// The first two bytes are the length. The tuned decoder must agree with its plain twin.
fn huffman_block(data: &[u8]) {
    let Some((length, block)) = data.split_first_chunk() else { return };
    let length = usize::from(u16::from_le_bytes(*length));
    let (mut tuned, mut plain) = (vec![0; length], vec![0; length]);
    let is_read = kernel::HuffmanDecoder::default().decode(block, &mut tuned).is_ok();
    // The twin is slow, and a block too short for its length fails anyway.
    if is_read || length < 2000 {
        assert_eq!(is_read, kernel::decode_plainly(block, &mut plain).is_ok());
        assert!(!is_read || tuned == plain);
    }
}

/// zlib-rs must come to the same verdict, and the same bytes.
fn deflate(data: &[u8]) {
    let (mut ours, mut theirs, mut stream) = (Vec::new(), Vec::new(), data);
    let reader = &mut LowFirstReader::new(&mut stream, 0);
    let is_read = Inflater::default().read_stream(reader, &mut |bytes: &[u8]| keep(&mut ours, bytes)).is_ok();
    let judged = flate2::read::DeflateDecoder::new(data).take(MAX_OUTPUT as u64).read_to_end(&mut theirs);
    if ours.len().max(theirs.len()) < MAX_OUTPUT && !data.is_empty() {
        assert_eq!(is_read, judged.is_ok(), "{judged:?}");
        assert!(!is_read || ours == theirs);
    }
}

/// Whatever decodes must open, and its tokens must account for every bit and byte.
fn archive(data: &[u8]) {
    let Ok(archive) = inspected(data) else { return };
    for member in
        archive.members.iter().filter(|member| member.last_section() == 0 && member.skipped.is_none())
    {
        let (bytes, analysis) = member.open(0).unwrap();
        let tokens = analysis.trace().iter().filter(|token| !token.is_fault());
        let sound_bits: u64 = tokens.map(|token| token.bit_len()).sum();
        assert_eq!(sound_bits, member.stream_bits());
        assert!(bytes.len() as u64 == member.output_bytes || !analysis.is_lossless());
        (0..analysis.step_count().min(200)).for_each(|step| drop(analysis.caption(analysis.step(step))));
    }
}

/// Mends nothing: a checksum must stop every change that alters the data, in both readers alike.
fn bzip2(data: &[u8]) {
    archive(data);
    if let (Ok(bytes), Ok(archive)) = (restored(data), inspected(data)) {
        assert!(archive.is_verified() && archive.output_bytes() == bytes.len() as u64);
    }
}

/// Inspecting, decompressing and reading as a picture must agree on whether the file is damaged.
fn jpeg(data: &[u8]) {
    recording(data);
    let Ok(archive) = Archive::read(&data.to_vec().into(), &Default::default()) else { return };
    if archive.container == "jpeg" && archive.output_bytes() < 1 << 16 {
        let is_damaged = archive.first_fault().is_some();
        let mut notes = Vec::new();
        picture::read(data, &mut notes).unwrap().unwrap();
        assert_eq!(notes.iter().any(|note| note.contains("is damaged")), is_damaged);
        assert_eq!(restored(data).is_err(), is_damaged);
    }
}

/// A JPEG or MP3 file's parts must sum to its size, and every stage must have something to show.
fn recording(data: &[u8]) {
    let Ok(archive) = inspected(data) else { return };
    assert_eq!(archive.parts().iter().map(|part| part.bits).sum::<u64>(), 8 * data.len() as u64);
    // A changed header may state a vast picture, which is only slow.
    for member in
        archive.members.iter().filter(|member| member.output_bytes < 1 << 16 && member.skipped.is_none())
    {
        for section in [0, member.last_section()] {
            show(&member.open(section).unwrap().1);
        }
    }
}

fn show(analysis: &Analysis) {
    let mut view = analysis.view();
    for index in (0..analysis.token_count()).step_by(analysis.token_count() / 4 + 1) {
        (view.selected, view.current) = (Some(index), Some(index));
        drop((analysis.caption(analysis.step(index)), analysis.fields(&analysis.token(index).unwrap())));
        assert!(analysis.stages().iter().all(|stage| stage.exhibit(&view).is_some()));
    }
}

/// The first byte chooses the codec, and the second says how many of the rest are its table.
fn bits(data: &[u8]) {
    let [codec, table, rest @ ..] = data else { return };
    let options = Options::defaults(CODECS[usize::from(*codec) % CODECS.len()]);
    let (table, payload) = rest.split_at(rest.len().min((*table).into()));
    let [table, payload] = [table, payload].map(|bytes| Bits::from_bytes(bytes.to_vec(), u64::MAX));
    let unit = analysis((*codec).into()).source.alphabet.unit();
    drop(plain(unpack(&Packet { table, payload }, &options, &mut Output::open(unit).limited_to(1 << 16))));
}

pub fn analysis(codec: usize) -> Analysis {
    let options = Options::defaults(CODECS[codec % CODECS.len()]);
    Analysis::new(
        &Request { content: Some(MESSAGE.to_owned().into()), ..Request::new(options) },
        &Monitor::default(),
    )
    .unwrap()
}

/// The first byte chooses the codec.
fn notation(data: &[u8]) {
    let Some((&codec, text)) = data.split_first() else { return };
    let coded = CodedText::Typed(String::from_utf8_lossy(text).into_owned().into());
    if let Ok(decoded) =
        plain(decoding::analyse(&analysis(codec.into()), &coded, Baseline::Plain, &Monitor::default()))
    {
        (0..decoded.step_count().min(20)).for_each(|step| drop(decoded.caption(decoded.step(step))));
    }
}

fn weights(data: &[u8]) {
    let text = String::from_utf8_lossy(data);
    let mut custom = Options::defaults(registry::find("custom").unwrap());
    if custom.set("code", &text).is_ok() {
        drop(plain(Analysis::new(&Request::new(custom), &Monitor::default())));
    }
    for table in [table::weights(&text), weight_file::read(data.to_vec(), &Default::default())]
        .into_iter()
        .flat_map(plain)
    {
        let request = Request { weights: Some(table.into()), ..Request::new(Options::defaults(CODECS[0])) };
        drop(plain(Analysis::new(&request, &Monitor::default())));
    }
}

/// Once a sheet is read, each of its answers gets a mark.
fn answers(data: &[u8]) {
    let Ok(handed_in) = plain(spreadsheet::read(data, None)) else { return };
    handed_in.notes.iter().for_each(|note| assert_plain(note));
    let marks = marking::mark(&handed_in.submissions, &Monitor::default()).unwrap();
    assert_eq!(marks.answers.len(), handed_in.submissions.len());
    assert!(marks.answers.iter().all(|answer| (0.0..=1.0).contains(&answer.score)));
}

fn picture(data: &[u8]) {
    let is_bitmap = matches!(data, [b'P', b'1' | b'4', ..]);
    picture_under(if is_bitmap { "bit-runs" } else { "round" }, data);
}

fn picture_under(codec: &str, data: &[u8]) {
    let options = Options::defaults(registry::find(codec).unwrap());
    let request = Request { content: Some(picture::with_reader(data.to_vec())), ..Request::new(options) };
    let monitor = Monitor::giving_up_after(std::time::Duration::from_millis(200));
    if let Ok(analysis) = plain(Analysis::new(&request, &monitor)) {
        analysis.notes.iter().for_each(|note| assert_plain(note));
    }
}

/// Reads the file as it is, and then with its checksums mended, so that the damage reaches what is in the chunks.
fn png(data: &[u8]) {
    picture_under("round", data);
    let mut data = data.to_vec();
    let mut start = 8;
    while let Some(&length) = data.get(start..).and_then(<[u8]>::first_chunk) {
        let end = start + 8 + u32::from_be_bytes(length) as usize;
        if end + 4 > data.len() {
            break;
        }
        let crc = crc32fast::hash(&data[start + 4..end]);
        data[end..end + 4].copy_from_slice(&crc.to_be_bytes());
        start = end + 4;
    }
    picture_under("round", &data);
    picture_under("bit-runs", &data);
}
