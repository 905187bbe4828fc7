//! The suffixes that name a format, and how to tell whether some bytes are in it.

use serde::de::IgnoredAny;

use crate::base::Error;
use crate::format::{self, FORMATS, zlib};

/// How much of a file's start is enough to tell its format.
pub const TELLING_BYTES: usize = 64 << 10;

/// What marks the files of a format.
#[derive(Clone, Copy)]
enum FormatSign {
    /// They start with one of these.
    Starts(&'static [&'static [u8]]),
    /// A format of [`FORMATS`], which knows its own signature.
    Signature(fn(&[u8]) -> bool),
    /// They are no text, but start in many ways.
    Binary,
    /// They are text that passes this test, which is given it trimmed and in lower case.
    Text(fn(&str) -> bool),
    Json,
    /// Any text will do, in any encoding.
    AnyText,
}

/// The formats beside those of [`FORMATS`], each with its suffixes.
const OTHER_FORMATS: &[(&str, FormatSign)] = &[
    ("txt md markdown", FormatSign::AnyText),
    ("json ipynb", FormatSign::Json),
    (
        "csv tsv",
        FormatSign::Text(|text| text.contains([',', ';', '\t', '\n', '\r']) && !text.starts_with(['<', '{'])),
    ),
    ("tex", FormatSign::Text(|text| text.contains('\\'))),
    ("dot gv", FormatSign::Text(|text| text.contains("graph") && text.contains('{'))),
    ("svg", FormatSign::Text(|text| text.starts_with('<') && text.contains("svg"))),
    ("htm html xhtml xml", FormatSign::Text(|text| text.contains('<') && text.contains('>'))),
    ("yaml yml", FormatSign::Text(|text| text.contains([':', '-']))),
    ("toml", FormatSign::Text(|text| text.contains(['=', '[']))),
    ("pdf", FormatSign::Starts(&[b"%PDF"])),
    ("ps eps", FormatSign::Starts(&[b"%!", b"\xC5\xD0\xD3\xC6"])),
    ("rtf", FormatSign::Starts(&[b"{\\rtf"])),
    ("doc ppt xls", FormatSign::Starts(&[b"\xD0\xCF\x11\xE0"])),
    ("docx pptx xlsx odp ods odt epub apk jar zipx", FormatSign::Starts(&[b"PK"])),
    ("gif", FormatSign::Starts(&[b"GIF8"])),
    ("bmp", FormatSign::Starts(&[b"BM"])),
    ("tif tiff", FormatSign::Starts(&[b"II", b"MM"])),
    ("pbm", FormatSign::Starts(&[b"P1", b"P4"])),
    ("pgm", FormatSign::Starts(&[b"P2", b"P5"])),
    ("ppm", FormatSign::Starts(&[b"P3", b"P6"])),
    ("pnm pam", FormatSign::Starts(&[b"P1", b"P2", b"P3", b"P4", b"P5", b"P6", b"P7"])),
    ("avi wav webp", FormatSign::Starts(&[b"RIFF", b"RF64"])),
    ("flac", FormatSign::Starts(&[b"fLaC", b"ID3"])),
    ("ogg opus", FormatSign::Starts(&[b"OggS"])),
    ("7z", FormatSign::Starts(&[b"7z\xBC\xAF"])),
    ("rar", FormatSign::Starts(&[b"Rar!"])),
    ("xz txz", FormatSign::Starts(&[b"\xFD7zXZ"])),
    ("arj br cab lha lz lz4 lzh lzma lzo lzw tar tlz tzst zst zstd", FormatSign::Binary),
    ("avif heic ico jp2 jxl pcx psd tga", FormatSign::Binary),
    ("aac m4a mkv mov mp3 mp4 webm", FormatSign::Binary),
];

/// Some formats have rarer suffixes too, which their own lists leave out.
pub fn usual_spelling(suffix: &str) -> &str {
    match suffix {
        "gzip" => "gz",
        "bz" | "bzip2" => "bz2",
        "jfif" | "jpe" => "jpg",
        _ => suffix,
    }
}

fn sign_of(suffix: &str) -> Option<FormatSign> {
    let suffix = usual_spelling(suffix);
    for format in FORMATS {
        if format.suffixes.iter().any(|&(own, _)| own == suffix) {
            return Some(FormatSign::Signature(format.has_signature));
        }
    }
    for &(suffixes, sign) in OTHER_FORMATS {
        if suffixes.split(' ').any(|own| own == suffix) {
            return Some(sign);
        }
    }
    None
}

/// The suffix is in lower case, here and below. One such as `out` or `bin` names no format.
pub fn names_format(suffix: &str) -> bool {
    sign_of(suffix).is_some()
}

/// The refusal of a suffix, with those that can be written instead.
pub fn unwritable<'a>(suffix: &str, writable: impl Iterator<Item = &'a str>) -> Error {
    let mut writable: Vec<String> = writable.map(|suffix| format!(".{suffix}")).collect();
    writable.dedup();
    let choice = match writable.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => writable.concat(),
    };
    Error::usage(format!("a .{suffix} file cannot be written; end the name in {choice}"))
}

/// Whether a file with these bytes may have this suffix. The first [`TELLING_BYTES`] are enough.
pub fn suits(suffix: &str, bytes: &[u8]) -> bool {
    let Some(sign) = sign_of(suffix) else { return true };
    let start = &bytes[..bytes.len().min(TELLING_BYTES)];
    let text = as_text(start);
    match sign {
        FormatSign::Starts(signatures) => signatures.iter().any(|signature| start.starts_with(signature)),
        FormatSign::Signature(has_signature) => start.get(..4).is_some_and(has_signature),
        FormatSign::Binary => !is_printable(start) && !is_packed(start),
        FormatSign::Text(test) => text.is_some_and(|text| test(&text.trim().to_lowercase())),
        FormatSign::Json => text.is_some_and(|text| is_json(&text, start.len() == TELLING_BYTES)),
        FormatSign::AnyText => text.is_some() || !is_packed(start),
    }
}

/// The text without its byte order mark. Only its ASCII matters, so a code page need not be known.
fn as_text(start: &[u8]) -> Option<String> {
    let (text, _, _) = encoding_rs::UTF_8.decode(start);
    (!text.contains('\0')).then(|| text.into_owned())
}

fn is_printable(start: &[u8]) -> bool {
    str::from_utf8(start).is_ok_and(|text| text.chars().all(|c| !c.is_control() || c.is_whitespace()))
}

/// Whether it is in one of [`FORMATS`]. The signature of zlib is too weak to count.
fn is_packed(start: &[u8]) -> bool {
    start.get(..4).is_some_and(|first| format::identify(first).is_some() && !zlib::has_signature(first))
}

/// Files with an object or an array on each line are called JSON too.
fn is_json(text: &str, is_cut: bool) -> bool {
    if !text.trim_start().starts_with(['{', '[']) {
        return serde_json::from_str::<IgnoredAny>(text).is_ok();
    }
    // A cut may fall inside a number, which would then be a wrong one.
    let text = if is_cut { text.trim_end_matches(['-', '+', '.', 'e', 'E']) } else { text };
    for value in serde_json::Deserializer::from_str(text).into_iter::<IgnoredAny>() {
        if let Err(error) = value {
            return is_cut && error.is_eof();
        }
    }
    true
}
