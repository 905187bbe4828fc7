//! Names well-known file formats that bitlens does not read.
//!
//! The `infer` crate has most of the signatures. Where it compares only two or three bytes, which text and
//! noise can start with too, more of the header is checked here.

use infer::{app, archive, audio, font, image, video};

use super::id3;

/// How much of a file's start is enough to name it, apart from any ID3 tags.
pub const HEAD_BYTES: usize = 64 << 10;

#[derive(Debug, Clone, Copy)]
pub struct ForeignFormat {
    /// It completes the sentence "This is …".
    pub name: &'static str,
    pub is_picture: bool,
}

type Signature = (&'static str, fn(&[u8]) -> bool);

const PICTURES: &[Signature] = &[
    ("a BMP picture", is_bmp),
    ("a GIF picture", |file| file.starts_with(b"GIF87a") || file.starts_with(b"GIF89a")),
    ("a WebP picture", |file| file.starts_with(b"RIFF") && image::is_webp(file)),
    ("a Canon raw picture", |file| image::is_cr2(file) || has_brand(file, &[b"crx "])),
    ("a TIFF picture", |file| matches!(file, [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..])),
    ("an AVIF picture", image::is_avif),
    ("a HEIC picture", |file| image::is_heif(file) || has_brand(file, &[b"hevc", b"heim", b"heis"])),
    ("a HEIF picture", |file| has_brand(file, &[b"mif1", b"msf1"])),
    ("a JPEG 2000 picture", |file| image::is_jpeg2000(file) || file.starts_with(b"\xFF\x4F\xFF\x51")),
    ("a JPEG XL picture", image::is_jxl),
    ("a JPEG XR picture", |file| file.starts_with(b"II\xBC\x01")),
    ("an ICO picture", is_icon),
    ("an ICNS picture", |file| file.starts_with(b"icns\0")),
    ("a PSD picture", |file| file.starts_with(b"8BPS\0")),
    ("an XCF picture", |file| file.starts_with(b"gimp xcf ")),
    ("a QOI picture", |file| file.starts_with(b"qoif\0")),
    ("a DDS picture", |file| file.starts_with(b"DDS \x7C\0\0\0")),
    ("an OpenEXR picture", |file| file.starts_with(b"\x76\x2F\x31\x01")),
    ("a PCX picture", is_pcx),
    ("a TGA picture", |file| {
        file.ends_with(b"TRUEVISION-XFILE.\0") && matches!(file, [_, 0 | 1, 1..=11, ..])
    }),
    ("an SGI picture", |file| matches!(file, [0x01, 0xDA, 0 | 1, 1 | 2, 0, 1..=3, ..])),
    ("a DICOM picture", archive::is_dcm),
];

/// These have a header of text.
const TEXT_PICTURES: &[Signature] = &[
    ("an SVG picture", is_svg),
    ("a PAM picture", |file| file.starts_with(b"P7\nWIDTH ")),
    ("a Radiance HDR picture", |file| file.starts_with(b"#?RADIANCE\n")),
];

/// A format comes before the more general one that it is a kind of.
const OTHERS: &[Signature] = &[
    ("FLAC audio", audio::is_flac),
    ("AAC audio", is_aac),
    ("M4A audio", |file| has_brand(file, &[b"M4A ", b"M4B "])),
    ("Opus audio", audio::is_ogg_opus),
    ("an Ogg file", |file| file.starts_with(b"OggS\0")),
    ("WAV audio", audio::is_wav),
    ("AIFF audio", audio::is_aiff),
    ("AMR audio", audio::is_amr),
    ("Monkey's Audio", audio::is_ape),
    ("WavPack audio", |file| file.starts_with(b"wvpk")),
    ("a MIDI file", audio::is_midi),
    ("a QuickTime video", |file| has_brand(file, &[b"qt  "])),
    ("an MP4 file", |file| file.starts_with(b"\0\0") && has_at(file, 4, b"ftyp")),
    ("a Matroska or WebM file", |file| file.starts_with(b"\x1A\x45\xDF\xA3")),
    ("an AVI video", video::is_avi),
    ("a Windows Media file", video::is_wmv),
    ("an FLV video", video::is_flv),
    ("an MPEG video", |file| matches!(file, [0, 0, 1, 0xB3 | 0xBA, ..])),
    ("a Zstandard file", archive::is_zst),
    ("an xz file", archive::is_xz),
    ("an LZMA file", |file| {
        file.starts_with(b"\x5D\0\0") && matches!(file.get(11..14), Some([0, 0, 0] | [0xFF, 0xFF, 0]))
    }),
    ("an LZ4 file", archive::is_lz4),
    ("an lzip file", archive::is_lz),
    ("an lzop file", |file| file.starts_with(b"\x89LZO\0")),
    ("a bzip3 file", archive::is_bz3),
    ("a 7z archive", archive::is_7z),
    ("a RAR archive", archive::is_rar),
    ("a CAB archive", |file| file.starts_with(b"MSCF\0\0\0\0")),
    ("a tar archive", archive::is_tar),
    ("an RPM package", archive::is_rpm),
    ("a DjVu document", image::is_djvu),
    ("an OLE file, such as .doc, .xls or .msi", archive::is_msi),
    ("an SQLite database", |file| file.starts_with(b"SQLite format 3\0")),
    ("a WOFF font", |file| file.starts_with(b"wOFF") || file.starts_with(b"wOF2")),
    ("an OpenType font", font::is_otf),
    ("a TrueType font", |file| {
        font::is_ttf(file) && file.get(12..15).is_some_and(|table| table.iter().all(u8::is_ascii_graphic))
    }),
    ("a Windows program", is_windows_program),
    ("an ELF program", app::is_elf),
    ("a Java class", app::is_java),
    ("a Mach-O program", app::is_mach),
    ("a WebAssembly module", app::is_wasm),
];

/// These have a header of text.
const TEXT_OTHERS: &[Signature] = &[
    ("a PDF document", |file| {
        matches!(file.strip_prefix(b"%PDF-"), Some([b'1' | b'2', b'.', b'0'..=b'9', ..]))
    }),
    ("a Debian package", archive::is_deb),
];

pub fn identify(file: &[u8]) -> Option<ForeignFormat> {
    let file = id3::after_tags(file);
    let name_in =
        |table: &[Signature]| table.iter().find(|(_, matches)| matches(file)).map(|&(name, _)| name);
    let binary_name_in = |table| if has_binary_header(file) { name_in(table) } else { None };
    if let Some(name) = binary_name_in(PICTURES).or_else(|| name_in(TEXT_PICTURES)) {
        return Some(ForeignFormat { name, is_picture: true });
    }
    let name = binary_name_in(OTHERS).or_else(|| name_in(TEXT_OTHERS))?;
    Some(ForeignFormat { name, is_picture: false })
}

/// What to tell of a file whose bytes are coded, if a user might expect more: its pixels, or an MP3 file's frames.
pub fn note(file: &[u8]) -> Option<String> {
    let ForeignFormat { name, is_picture } = identify(file)?;
    if is_picture {
        return Some(format!(
            "This is {name}. That format is not read, so the file is coded as it is, and not its pixels."
        ));
    }
    let is_tagged = id3::tag_length(file).is_some();
    is_tagged.then(|| format!("This is {name} after an ID3 tag. Its bytes are coded."))
}

/// A text may start with the letters of a signature, but it has no control characters after them.
fn has_binary_header(file: &[u8]) -> bool {
    file.iter().take(128).any(|byte| matches!(byte, 0..=0x07 | 0x0E..=0x19))
}

fn has_at(file: &[u8], offset: usize, expected: &[u8]) -> bool {
    file.get(offset..).is_some_and(|rest| rest.starts_with(expected))
}

/// A little-endian number of 32 bits.
fn number_at(file: &[u8], offset: usize) -> Option<usize> {
    Some(u32::from_le_bytes(*file.get(offset..)?.first_chunk()?) as usize)
}

/// The files of MP4's family say in their first box which kind they are.
fn has_brand(file: &[u8], brands: &[&[u8; 4]]) -> bool {
    has_at(file, 4, b"ftyp") && brands.iter().any(|&brand| has_at(file, 8, brand))
}

/// The second header starts with its size, which tells its version.
fn is_bmp(file: &[u8]) -> bool {
    image::is_bmp(file) && matches!(number_at(file, 14), Some(12 | 16 | 40 | 52 | 56 | 64 | 108 | 124))
}

/// The first entry of the directory points to a BMP header or to a PNG file. Cursors have the type 2.
fn is_icon(file: &[u8]) -> bool {
    let points_to_picture = |offset| number_at(file, offset) == Some(40) || has_at(file, offset, b"\x89PNG");
    matches!(file, [0, 0, 1 | 2, 0, 1..=255, 0, ..]) && number_at(file, 18).is_some_and(points_to_picture)
}

/// The version, run-length coding and the bits of a pixel; and later a reserved 0 and the number of planes.
fn is_pcx(file: &[u8]) -> bool {
    matches!(file, [10, 0 | 2..=5, 1, 1 | 2 | 4 | 8, ..]) && matches!(file.get(64..66), Some([0, 1..=4]))
}

/// The first element is `svg`. A declaration, a document type and comments may come before it.
fn is_svg(file: &[u8]) -> bool {
    let head = &file[..file.len().min(HEAD_BYTES)];
    let mut rest = head.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(head).trim_ascii_start();
    while rest.starts_with(b"<?") || rest.starts_with(b"<!") {
        let end: &[u8] = if rest.starts_with(b"<!--") { b"-->" } else { b">" };
        let Some(at) = rest.windows(end.len()).position(|window| window == end) else { return false };
        rest = rest[at + end.len()..].trim_ascii_start();
    }
    matches!(rest.strip_prefix(b"<svg"), Some([b' ' | b'\t' | b'\r' | b'\n' | b'>', ..]))
}

/// An ADTS frame states its length, and the next frame or the end of the file must be there.
fn is_aac(file: &[u8]) -> bool {
    let [0xFF, kind @ (0xF0 | 0xF1 | 0xF8 | 0xF9), _, high, middle, low, ..] = *file else {
        return file.starts_with(b"ADIF");
    };
    let length = usize::from(high & 3) << 11 | usize::from(middle) << 3 | usize::from(low >> 5);
    length >= 7 && (length == file.len() || has_at(file, length, &[0xFF, kind]))
}

/// The DOS header points to the Windows header.
fn is_windows_program(file: &[u8]) -> bool {
    app::is_exe(file) && number_at(file, 60).is_some_and(|offset| has_at(file, offset, b"PE\0\0"))
}
